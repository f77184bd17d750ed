//! Shaders and programs (chapter 7). Every one compiles and links, and has any variable that it is asked for.

use std::collections::BTreeMap;
use std::ffi::c_char;

use super::Kind::{Program, Shader};
use super::initial::VERTEX_ATTRIBUTES;
use super::objects::Object;
use crate::client::{In, Out};
use crate::context::Gl;
use crate::gl::*;
use crate::rules::values::Queried;
use crate::rules::{Error, Result, bad_enum, ensure, non_negative};

#[derive(Default)]
pub struct Code {
    /// A shader's source, or those that a program was linked from.
    source: Vec<u8>,
    attached: Vec<u32>,
    /// The programs and contexts that keep it from being deleted.
    users: u32,
    /// By interface and name.
    locations: BTreeMap<(GLenum, Vec<u8>), i32>,
}

impl Code {
    /// How many numbers a uniform has, going by the word before its name, so that a query can write them all.
    fn components(&self, location: i32) -> Option<usize> {
        let ((_, path), _) = self.locations.iter().find(|&(key, &at)| key.0 == GL_UNIFORM && at == location)?;
        let name = words(path).rfind(|word| !word[0].is_ascii_digit())?;
        let (kind, _) = words(&self.source).zip(words(&self.source).skip(1)).find(|&(_, word)| word == name)?;
        let length = |digit: &u8| usize::from(digit - b'0');
        match kind {
            [.., b'v', b'e', b'c', rows @ b'2'..=b'4'] => Some(length(rows)),
            [.., b'm', b'a', b't', side @ b'2'..=b'4'] => Some(length(side).pow(2)),
            [.., b'm', b'a', b't', columns @ b'2'..=b'4', b'x', rows @ b'2'..=b'4'] => {
                Some(length(columns) * length(rows))
            }
            _ => None,
        }
    }
}

fn words(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_').filter(|word| !word.is_empty())
}

fn append(text: &mut Vec<u8>, more: &[u8]) -> Result {
    text.try_reserve(more.len())?;
    text.extend(more);
    Ok(())
}

fn joined(count: i32, strings: In<In<c_char>>, lengths: Option<In<i32>>) -> Result<Vec<u8>> {
    let (count, mut source) = (non_negative("count", count)? as usize, Vec::new());
    let mut lengths = lengths.filter(|lengths| !lengths.is_null()).map(|lengths| lengths.iter(count)).transpose()?;
    for string in strings.iter(count)? {
        append(&mut source, string.text(lengths.as_mut().and_then(Iterator::next).unwrap_or(-1))?)?;
    }
    Ok(source)
}

impl Object {
    pub(super) fn is_shader(&self) -> bool {
        self.values.get(GL_SHADER_TYPE, 0).is_some()
    }
}

impl Gl<'_> {
    pub fn create_program(&mut self) -> Result<u32> {
        self.pool(Program).add()
    }

    pub fn create_shader(&mut self, stage: GLenum) -> Result<u32> {
        let is_stage = matches!(stage, GL_VERTEX_SHADER | GL_FRAGMENT_SHADER | GL_GEOMETRY_SHADER | GL_COMPUTE_SHADER)
            || matches!(stage, GL_TESS_CONTROL_SHADER | GL_TESS_EVALUATION_SHADER);
        ensure(is_stage, || bad_enum(stage, "a type of shader"))?;
        let name = self.pool(Shader).add()?;
        self.pool(Shader).make(name, false)?.set(GL_SHADER_TYPE, stage);
        Ok(name)
    }

    pub fn create_shader_program(&mut self, count: i32, strings: In<In<c_char>>) -> Result<u32> {
        let (source, name) = (joined(count, strings, None)?, self.create_program()?);
        let program = self.inert(Program, name)?;
        program.code.source = source;
        program.set(GL_LINK_STATUS, true);
        program.set(GL_PROGRAM_SEPARABLE, true);
        Ok(name)
    }

    pub fn shader_source(&mut self, name: u32, count: i32, strings: In<In<c_char>>, lengths: In<i32>) -> Result {
        let shader = self.inert(Shader, name)?;
        shader.code.source = joined(count, strings, Some(lengths))?;
        shader.set(GL_SHADER_SOURCE_LENGTH, shader.code.source.len() as f64 + 1.0);
        Ok(())
    }

    pub fn get_shader_source(&mut self, name: u32, capacity: i32, length: Out<i32>, text: Out<c_char>) -> Result {
        let (capacity, mut length) = (non_negative("bufSize", capacity)? as usize, length.optional_slots(1)?);
        length.push(text.set_text(capacity, &self.inert(Shader, name)?.code.source)? as i32);
        Ok(())
    }

    /// Attaches a shader or detaches it.
    pub fn attach_shader(&mut self, program: u32, shader: u32, attaches: bool) -> Result {
        self.inert(Shader, shader)?;
        let program = self.inert(Program, program)?;
        let kind = if attaches { "shader that is not attached" } else { "attached shader" };
        ensure(program.code.attached.contains(&shader) != attaches, || Error::NoSuchObject { kind, name: shader })?;
        program.code.attached.retain(|&attached| attached != shader);
        program.code.attached.extend(attaches.then_some(shader));
        program.set(GL_ATTACHED_SHADERS, program.code.attached.len() as f64);
        self.count_users(shader, if attaches { 1 } else { -1 });
        Ok(())
    }

    pub fn get_attached_shaders(&mut self, program: u32, capacity: i32, count: Out<i32>, out: Out<u32>) -> Result {
        let (capacity, mut count) = (non_negative("maxCount", capacity)? as usize, count.optional_slots(1)?);
        let shaders = self.inert(Program, program)?.code.attached.iter().copied().take(capacity);
        out.set_all(shaders.clone())?;
        count.push(shaders.len() as i32);
        Ok(())
    }

    pub fn link_program(&mut self, name: u32) -> Result {
        let mut source = Vec::new();
        for shader in self.inert(Program, name)?.code.attached.clone() {
            append(&mut source, &self.inert(Shader, shader)?.code.source)?;
            append(&mut source, b"\n")?;
        }
        let program = self.inert(Program, name)?;
        program.code.source = source;
        program.set(GL_LINK_STATUS, true);
        Ok(())
    }

    pub fn use_program(&mut self, name: u32) -> Result {
        if name != 0 {
            self.inert(Program, name)?;
        }
        let previous = self.drawing().values.word(GL_CURRENT_PROGRAM, 0);
        self.remember(GL_CURRENT_PROGRAM, [name]);
        self.count_users(name, 1);
        self.count_users(previous, -1);
        Ok(())
    }

    pub fn delete_code(&mut self, kind: super::Kind, name: u32) -> Result {
        if name != 0 {
            self.inert(kind, name)?.set(GL_DELETE_STATUS, true);
            self.count_users(name, 0);
        }
        Ok(())
    }

    /// Section 5.1.3: a deleted shader or program goes with its last user.
    fn count_users(&mut self, name: u32, change: i32) {
        let Some(object) = self.pool(Program).find(name) else { return };
        object.code.users = object.code.users.saturating_add_signed(change);
        if object.code.users == 0 && object.values.word(GL_DELETE_STATUS, 0) != 0 {
            let attached = self.pool(Program).remove(name).map(|object| object.code.attached);
            attached.into_iter().flatten().for_each(|shader| self.count_users(shader, -1));
        }
    }

    /// The location or index of a variable or block, which is `bound` or else the lowest free one when first asked for.
    pub fn locate(&mut self, program: u32, interface: GLenum, name: In<c_char>, bound: Option<u32>) -> Result<i32> {
        let (locations, name) = (&mut self.inert(Program, program)?.code.locations, name.text(-1)?);
        if name.starts_with(b"gl_") {
            return Ok(-1);
        }
        let key = (interface, name.strip_suffix(b"[0]").unwrap_or(name).to_vec());
        let location = bound.map(u32::cast_signed).or_else(|| locations.get(&key).copied()).unwrap_or_else(|| {
            let taken = || locations.iter().filter(|(key, _)| key.0 == interface).map(|(_, &location)| location);
            match interface {
                GL_PROGRAM_INPUT => {
                    (0..VERTEX_ATTRIBUTES as i32).find(|&free| taken().all(|at| at != free)).unwrap_or(0)
                }
                _ => taken().max().map_or(0, |last| last.saturating_add(1)),
            }
        });
        locations.insert(key, location);
        Ok(location)
    }

    /// Every uniform is zero.
    pub fn get_uniform<T: Queried>(&mut self, program: u32, location: i32, out: Out<T>) -> Result {
        let components = self.inert(Program, program)?.code.components(location).unwrap_or(1);
        Ok(out.set_all(std::iter::repeat_n(T::from_int(0), components))?)
    }
}
