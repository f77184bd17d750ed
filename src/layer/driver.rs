//! The GL calls that the layer makes itself, in the driver's current context.

use std::ffi::{CStr, c_char, c_void};
use std::mem::transmute;
use std::ptr::null;

use super::libraries::function;
use super::linker::Address;
use crate::gl::*;
use crate::rules::request::{PixelType, Samples};

/// Calls the driver's function with arguments of the types given. The result is zero if it has none of that name.
macro_rules! call {
    ($command:expr $(, $argument:expr => $type:ty)*) => {
        function($command).map_or_else(Default::default, |function| {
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

pub fn error() -> GLenum {
    call!(Command::glGetError)
}

/// `pname` has one value, here and in the other queries.
pub fn integer(pname: GLenum) -> Option<u32> {
    answer(|out| call!(Command::glGetIntegerv, pname => GLenum, out => *mut i32))
}

pub fn parameter(target: GLenum, pname: GLenum) -> Option<u32> {
    answer(|out| call!(Command::glGetTexParameteriv, target => GLenum, pname => GLenum, out => *mut i32))
}

pub fn level_parameter(target: GLenum, level: u32, pname: GLenum) -> Option<u32> {
    let command = Command::glGetTexLevelParameteriv;
    answer(|out| call!(command, target => GLenum, level => u32, pname => GLenum, out => *mut i32))
}

pub fn buffer_parameter(target: GLenum, pname: GLenum) -> Option<u32> {
    answer(|out| call!(Command::glGetBufferParameteriv, target => GLenum, pname => GLenum, out => *mut i32))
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
    let answer: u8 = call!(Command::glIsEnabled, capability => GLenum);
    answer != 0
}

pub fn is_texture(name: u32) -> bool {
    let answer: u8 = call!(Command::glIsTexture, name => u32);
    answer != 0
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
pub fn query_into(command: Command, target: GLenum, level: Option<i32>, pname: GLenum, out: usize) {
    match level {
        None => call!(command, target => GLenum, pname => GLenum, out => usize),
        Some(level) => call!(command, target => GLenum, level => i32, pname => GLenum, out => usize),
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
