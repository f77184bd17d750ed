//! The GL calls that the layer makes itself, in the driver's current context.

use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::transmute;
use std::ptr::{null, null_mut};

use super::libraries::function;
use super::linker::Address;
use super::thread;
use crate::gl::*;
use crate::host::Callback;
use crate::rules::request::{PixelType, Samples};
use crate::rules::values::Reply;

/// Calls the driver's function with arguments of the types given. The result is zero if it has none of that name.
macro_rules! call {
    ($command:expr $(, $argument:expr => $type:ty)*) => {
        function($command).map_or_else(Default::default, |function| {
            thread::with(|thread| thread.is_clean.set(false));
            // SAFETY: the types are the registry's, and each pointer is good for what the command does with it.
            unsafe { transmute::<Address, unsafe extern "C" fn($($type),*) -> _>(function)($($argument),*) }
        })
    };
}

/// `None` if the query wrote nothing, as between `glBegin` and `glEnd`.
fn answer(query: impl FnOnce(*mut i32)) -> Option<u32> {
    let mut value = -1;
    query(&raw mut value);
    value.try_into().ok()
}

/// It raises no error, and so leaves the driver clean.
#[inline]
pub fn error() -> GLenum {
    // SAFETY: this is the function's signature.
    function(Command::glGetError)
        .map_or(0, |it| unsafe { transmute::<Address, unsafe extern "C" fn() -> GLenum>(it)() })
}

/// `pname` has one value, here and in the other queries.
pub fn integer(pname: GLenum) -> Option<u32> {
    answer(|out| call!(Command::glGetIntegerv, pname => GLenum, out => *mut i32))
}

pub fn indexed_integer(pname: GLenum, index: u32) -> Option<u32> {
    answer(|out| call!(Command::glGetIntegeri_v, pname => GLenum, index => u32, out => *mut i32))
}

pub fn compressed_formats() -> Vec<GLenum> {
    let mut formats = vec![0; integer(GL_NUM_COMPRESSED_TEXTURE_FORMATS).unwrap_or(0) as usize];
    if !formats.is_empty() {
        let () =
            call!(Command::glGetIntegerv, GL_COMPRESSED_TEXTURE_FORMATS => GLenum, formats.as_mut_ptr() => *mut u32);
    }
    formats
}

/// A query such as `glGetProgramiv`, whose first argument is an object or a target.
pub fn property(command: Command, object: u32, pname: GLenum) -> Option<u32> {
    answer(|out| call!(command, object => u32, pname => GLenum, out => *mut i32))
}

/// `glGetFramebufferAttachmentParameteriv`, or a named form.
pub fn attachment_property(command: Command, framebuffer: u32, attachment: GLenum, pname: GLenum) -> Option<u32> {
    answer(|out| call!(command, framebuffer => u32, attachment => GLenum, pname => GLenum, out => *mut i32))
}

/// Whether the mask of a draw buffer, or else of the first, lets any channel through.
pub fn writes_color(draw_buffer: Option<u32>) -> bool {
    let mut mask = [0; 4];
    let (pname, out) = (GL_COLOR_WRITEMASK, mask.as_mut_ptr());
    let () = match draw_buffer {
        Some(index) => call!(Command::glGetIntegeri_v, pname => GLenum, index => u32, out => *mut i32),
        None => call!(Command::glGetIntegerv, pname => GLenum, out => *mut i32),
    };
    mask != [0; 4]
}

pub fn is_renderbuffer(name: u32) -> bool {
    is(Command::glIsRenderbuffer, name)
}

/// A question such as `glIsTexture`.
fn is(command: Command, argument: u32) -> bool {
    let answer: u8 = call!(command, argument => u32);
    answer != 0
}

pub fn framebuffer_status(target: GLenum) -> GLenum {
    call!(Command::glCheckFramebufferStatus, target => GLenum)
}

pub fn bind_renderbuffer(name: u32) {
    call!(Command::glBindRenderbuffer, GL_RENDERBUFFER => GLenum, name => u32)
}

/// The text that a query such as `glGetShaderSource` writes, given room for `capacity` bytes.
fn text(capacity: u32, query: impl FnOnce(i32, *mut i32, *mut u8)) -> Option<Vec<u8>> {
    let (mut bytes, mut length) = (Vec::new(), 0);
    bytes.try_reserve_exact(capacity as usize).ok()?;
    bytes.resize(capacity as usize, 0);
    query(capacity.cast_signed(), &raw mut length, bytes.as_mut_ptr());
    bytes.truncate(length.try_into().ok()?);
    Some(bytes)
}

/// The stage and source of each shader that is attached to a program.
pub fn sources(program: u32) -> Option<Vec<(GLenum, Vec<u8>)>> {
    let mut shaders = vec![0; property(Command::glGetProgramiv, program, GL_ATTACHED_SHADERS)? as usize];
    let (count, names) = (shaders.len() as i32, shaders.as_mut_ptr());
    let () =
        call!(Command::glGetAttachedShaders, program => u32, count => i32, null_mut() => *mut i32, names => *mut u32);
    let source = |shader: u32| {
        let ask = |pname| property(Command::glGetShaderiv, shader, pname);
        let source = text(
            ask(GL_SHADER_SOURCE_LENGTH).filter(|&length| length > 0)?,
            |capacity, length, out| call!(Command::glGetShaderSource, shader => u32, capacity => i32, length => *mut i32, out => *mut u8),
        );
        ask(GL_SHADER_TYPE).zip(source)
    };
    shaders.into_iter().map(source).collect()
}

/// The name, type and array size of each active uniform.
pub fn uniforms(program: u32) -> impl Iterator<Item = (String, GLenum, u32)> {
    let ask = move |pname| property(Command::glGetProgramiv, program, pname).unwrap_or(0);
    let longest = ask(GL_ACTIVE_UNIFORM_MAX_LENGTH);
    (0..ask(GL_ACTIVE_UNIFORMS)).filter_map(move |index| {
        let (mut size, mut gl_type) = (0, GL_NONE);
        let name = text(longest, |capacity, length, out| {
            call!(
                Command::glGetActiveUniform, program => u32, index => u32, capacity => i32, length => *mut i32,
                &raw mut size => *mut u32, &raw mut gl_type => *mut GLenum, out => *mut u8
            )
        });
        Some((String::from_utf8(name?).ok()?, gl_type, size))
    })
}

pub fn uniform_location(program: u32, name: &str) -> Option<u32> {
    let name = CString::new(name).ok()?;
    let location: i32 = call!(Command::glGetUniformLocation, program => u32, name.as_ptr() => *const c_char);
    location.try_into().ok()
}

pub fn is_program(name: u32) -> bool {
    is(Command::glIsProgram, name)
}

pub fn switch(capability: GLenum, is_on: bool) {
    call!(if is_on { Command::glEnable } else { Command::glDisable }, capability => GLenum)
}

/// `command` is some form of `glDebugMessageCallback`.
pub fn set_callback(command: Command, Callback { function, user }: Callback) {
    call!(command, function => usize, user => usize)
}

/// Runs `work` in a debug group, whose end puts back the program's choice of messages.
pub fn with_every_error_message<T>(is_es: bool, work: impl FnOnce() -> T) -> T {
    let [push, control, pop] = match is_es {
        true => [Command::glPushDebugGroupKHR, Command::glDebugMessageControlKHR, Command::glPopDebugGroupKHR],
        false => [Command::glPushDebugGroup, Command::glDebugMessageControl, Command::glPopDebugGroup],
    };
    let () =
        call!(push, GL_DEBUG_SOURCE_THIRD_PARTY => GLenum, 0 => u32, -1 => i32, c"texshim".as_ptr() => *const c_char);
    let () = call!(
        control, GL_DONT_CARE => GLenum, GL_DEBUG_TYPE_ERROR => GLenum, GL_DONT_CARE => GLenum, 0 => i32,
        null() => *const u32, 1 => u8
    );
    let result = work();
    let () = call!(pop);
    result
}

pub fn upload_blocks(target: GLenum, level: u32, format: GLenum, [width, height]: [u32; 2], blocks: &[u8]) {
    call!(
        Command::glCompressedTexImage2D, target => GLenum, level => u32, format => GLenum, width => u32, height => u32,
        0 => i32, blocks.len() as i32 => i32, blocks.as_ptr() => *const u8
    )
}

/// `glGetTexImage` or, if `is_bounded`, the form that is told how much room there is.
///
/// # Safety
/// The image fits in `out` under the present pack state.
pub unsafe fn read_image(target: GLenum, level: u32, pixels: PixelType, out: &mut [u8], is_bounded: bool) {
    let (PixelType { format, data_type }, room, out) = (pixels, out.len() as i32, out.as_mut_ptr());
    match is_bounded {
        true => call!(
            Command::glGetnTexImageARB, target => GLenum, level => u32, format => GLenum, data_type => GLenum,
            room => i32, out => *mut u8
        ),
        false => call!(
            Command::glGetTexImage, target => GLenum, level => u32, format => GLenum, data_type => GLenum, out => *mut u8
        ),
    }
}

/// Looks at part of the unpack buffer, unless the driver will not map it for reading.
pub fn with_unpack_bytes(start: u64, len: u64, look: impl FnOnce(&[u8])) {
    let target = GL_PIXEL_UNPACK_BUFFER;
    let address: usize =
        call!(Command::glMapBufferRange, target => GLenum, start => u64, len => u64, GL_MAP_READ_BIT => u32);
    if address != 0 {
        // SAFETY: the driver has mapped this many bytes there.
        look(unsafe { std::slice::from_raw_parts(std::ptr::with_exposed_provenance(address), len as usize) });
        is(Command::glUnmapBuffer, target);
    }
}

pub fn parameter(target: GLenum, pname: GLenum) -> Option<u32> {
    property(Command::glGetTexParameteriv, target, pname)
}

pub fn level_parameter(target: GLenum, level: u32, pname: GLenum) -> Option<u32> {
    let command = Command::glGetTexLevelParameteriv;
    answer(|out| call!(command, target => GLenum, level => u32, pname => GLenum, out => *mut i32))
}

pub fn buffer_parameter(target: GLenum, pname: GLenum) -> Option<u32> {
    property(Command::glGetBufferParameteriv, target, pname)
}

pub fn pointer(is_es: bool, pname: GLenum) -> usize {
    let (mut address, command) = (0, if is_es { Command::glGetPointervKHR } else { Command::glGetPointerv });
    let () = call!(command, pname => GLenum, &raw mut address => *mut usize);
    address
}

fn owned(text: *const c_char) -> Option<String> {
    // SAFETY: GL's strings are terminated.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

pub fn string(name: GLenum) -> Option<String> {
    owned(call!(Command::glGetString, name => GLenum))
}

pub fn indexed_string(name: GLenum, index: u32) -> Option<String> {
    owned(call!(Command::glGetStringi, name => GLenum, index => u32))
}

pub fn is_enabled(capability: GLenum) -> bool {
    is(Command::glIsEnabled, capability)
}

pub fn is_texture(name: u32) -> bool {
    is(Command::glIsTexture, name)
}

pub fn is_list(name: u32) -> bool {
    is(Command::glIsList, name)
}

pub fn new_list_name() -> u32 {
    call!(Command::glGenLists, 1 => i32)
}

pub fn open_list(name: u32, mode: GLenum) {
    call!(Command::glNewList, name => u32, mode => GLenum)
}

pub fn close_list() {
    call!(Command::glEndList)
}

pub fn call_list(name: u32) {
    call!(Command::glCallList, name => u32)
}

pub fn delete_list(name: u32) {
    call!(Command::glDeleteLists, name => u32, 1 => i32)
}

pub fn active_texture(unit: GLenum) {
    call!(Command::glActiveTexture, unit => GLenum)
}

pub fn bind_texture(target: GLenum, name: u32) {
    call!(Command::glBindTexture, target => GLenum, name => u32)
}

pub fn bind_unpack_buffer(name: u32) {
    call!(Command::glBindBuffer, GL_PIXEL_UNPACK_BUFFER => GLenum, name => u32)
}

pub fn pixel_store(pname: GLenum, value: u32) {
    call!(Command::glPixelStorei, pname => GLenum, value => u32)
}

pub fn set_parameter(target: GLenum, pname: GLenum, value: u32) {
    call!(Command::glTexParameteri, target => GLenum, pname => GLenum, value => u32)
}

/// One of `glGetTexParameter*v`, or with a level of `glGetTexLevelParameter*v`, into the program's own memory.
pub fn query_into(target: GLenum, level: Option<i32>, pname: GLenum, reply: Reply) {
    let (command, of_level, out) = match reply {
        Reply::Ints(out) => (Command::glGetTexParameteriv, Command::glGetTexLevelParameteriv, out.address()),
        Reply::Floats(out) => (Command::glGetTexParameterfv, Command::glGetTexLevelParameterfv, out.address()),
        Reply::Fixeds(out) => (Command::glGetTexParameterxv, Command::glGetTexLevelParameterxvOES, out.address()),
        Reply::PureInts(out) => (Command::glGetTexParameterIiv, Command::glGetTexLevelParameteriv, out.address()),
        Reply::PureUints(out) => (Command::glGetTexParameterIuiv, Command::glGetTexLevelParameteriv, out.address()),
    };
    match level {
        None => call!(command, target => GLenum, pname => GLenum, out => usize),
        Some(level) => call!(of_level, target => GLenum, level => i32, pname => GLenum, out => usize),
    }
}

pub fn insert_error_message(is_es: bool, id: u32, text: &str) {
    call!(
        if is_es { Command::glDebugMessageInsertKHR } else { Command::glDebugMessageInsert },
        GL_DEBUG_SOURCE_THIRD_PARTY => GLenum, GL_DEBUG_TYPE_ERROR => GLenum, id => u32,
        GL_DEBUG_SEVERITY_HIGH => GLenum, text.len() as i32 => i32, text.as_ptr() => *const u8
    )
}

/// Which kind of `glTexImage*` defines an image.
#[derive(Clone, Copy)]
pub enum Contents {
    Pixels(PixelType),
    Blocks { image_size: i32 },
    Samples(Samples),
}

/// An image without texels.
#[derive(Clone, Copy)]
pub struct Blank {
    pub dimensions: u8,
    pub internal_format: GLenum,
    pub size: [u32; 3],
    pub contents: Contents,
    /// ES 2.0 has three dimensions only under the names of OES_texture_3D.
    pub is_es2: bool,
}

/// No unpack buffer may be bound.
pub fn define(target: GLenum, level: u32, blank: Blank) {
    let Blank { dimensions, internal_format, size: [width, height, depth], contents, is_es2 } = blank;
    macro_rules! image {
        ($command:expr, $second:expr, [$($length:ident),*] $(, $argument:expr => $type:ty)*) => {
            call!($command, target => GLenum, $second => u32, internal_format => GLenum
                $(, $length => u32)* $(, $argument => $type)*)
        };
    }
    macro_rules! in_dimensions {
        ($one:ident, $two:ident, $three:ident, $three_es2:ident, $($rest:tt)*) => {
            match dimensions {
                1 => image!(Command::$one, level, [width], 0 => i32, $($rest)*),
                2 => image!(Command::$two, level, [width, height], 0 => i32, $($rest)*),
                _ => image!(
                    if is_es2 { Command::$three_es2 } else { Command::$three },
                    level, [width, height, depth], 0 => i32, $($rest)*
                ),
            }
        };
    }
    match contents {
        Contents::Pixels(PixelType { format, data_type }) => in_dimensions!(
            glTexImage1D, glTexImage2D, glTexImage3D, glTexImage3DOES,
            format => GLenum, data_type => GLenum, null() => *const c_void
        ),
        Contents::Blocks { image_size } => in_dimensions!(
            glCompressedTexImage1D, glCompressedTexImage2D, glCompressedTexImage3D, glCompressedTexImage3DOES,
            image_size => i32, null() => *const c_void
        ),
        Contents::Samples(Samples { count, fixed_locations }) => {
            let (count, fixed) = (count.cast_unsigned(), u8::from(fixed_locations));
            match dimensions {
                2 => image!(Command::glTexImage2DMultisample, count, [width, height], fixed => u8),
                _ => image!(Command::glTexImage3DMultisample, count, [width, height, depth], fixed => u8),
            }
        }
    }
}
