//! What a test wants to know and do beyond GL.

use std::ffi::{c_char, c_int, c_uint};
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use super::contexts::{given_or_current, texshim_context};
use super::status::{Failure, attempt, bytes_argument, status_of, texshim_status, text_of};
use super::texts::Text;
use crate::context::Gl;
use crate::context::observe::{self, Picture};
use crate::standalone::contexts;

fn with_context<R>(context: *mut texshim_context, caller: &str, work: impl FnOnce(&mut Gl) -> R) -> Result<R, Failure> {
    Ok(contexts::with(given_or_current(context, caller)?, work)?)
}

/// The log's line for the last call that the context rejected, or "" if there was none; `glGetError` does not clear
/// it. Valid until this thread next calls this function.
///
/// Here and below, a NULL `context` is this thread's, and a failure gives NULL or -1.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_last_error_message(context: *mut texshim_context) -> *const c_char {
    text_of(Text::LastError, || {
        let rejection = with_context(context, "texshim_last_error_message", |gl| gl.context.rejections.last())?;
        Ok(rejection.map(|rejection| rejection.to_string()).unwrap_or_default())
    })
}

/// The log's line for each error of the context since the last call, oldest first, or "" if there was none. Expected
/// errors are left out, and past 4096 they are only counted. Valid until this thread next calls this function.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_take_errors(context: *mut texshim_context) -> *const c_char {
    text_of(Text::Errors, || with_context(context, "texshim_take_errors", |gl| gl.context.rejections.take()))
}

/// Makes this context, and every context that is made or reset from now on, keep its warnings for
/// `texshim_take_warnings`. Call it before the textures are made. It makes GL calls slower.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_keep_warnings(context: *mut texshim_context) -> texshim_status {
    observe::keep_warnings_in_new_contexts();
    status_of(|| with_context(context, "texshim_keep_warnings", |gl| gl.context.observer.keep_warnings()))
}

/// The log's line for each warning since the last call, or "" if there was none. It fails unless
/// `texshim_keep_warnings` came first. Valid until this thread next calls this function.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_take_warnings(context: *mut texshim_context) -> *const c_char {
    text_of(Text::Warnings, || {
        let lines = with_context(context, "texshim_take_warnings", |gl| gl.context.observer.take_warnings())?;
        Ok(lines.ok_or(String::from("this context keeps no warnings; call texshim_keep_warnings first"))?)
    })
}

/// Why the texture is not complete, and so would read black, and what to change; "" if it is complete. `sampler` is a
/// sampler object to judge it with, or 0. Valid until this thread next calls this function.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_why_incomplete(
    context: *mut texshim_context,
    texture: c_uint,
    sampler: c_uint,
) -> *const c_char {
    text_of(Text::Incompleteness, || {
        let reason = with_context(context, "texshim_why_incomplete", |gl| gl.explain_incompleteness(texture, sampler))?;
        Ok(reason?.unwrap_or_default())
    })
}

/// How many textures of the context's share group have not been deleted. A name that was only generated is none.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_live_texture_count(context: *mut texshim_context) -> i64 {
    attempt(|| with_context(context, "texshim_live_texture_count", |gl| gl.live_texture_count() as i64)).unwrap_or(-1)
}

/// Writes up to `capacity` of the live textures' names, in rising order, and returns how many there are in all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_live_texture_names(
    context: *mut texshim_context,
    names: *mut c_uint,
    capacity: usize,
) -> i64 {
    let list = || {
        if names.is_null() && capacity > 0 {
            return Err(String::from("the array of names is null").into());
        }
        let live = with_context(context, "texshim_live_texture_names", |gl| gl.live_texture_names())?;
        for (index, &name) in live.iter().take(capacity).enumerate() {
            // SAFETY: the caller has room for `capacity` names.
            unsafe { names.add(index).write(name) };
        }
        Ok(live.len() as i64)
    };
    attempt(list).unwrap_or(-1)
}

/// The bytes that a GPU would need for the live textures, written or not. Memory that views share counts once.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_live_texture_bytes(context: *mut texshim_context) -> i64 {
    let bytes = attempt(|| with_context(context, "texshim_live_texture_bytes", |gl| gl.live_texture_bytes()));
    bytes.map_or(-1, |bytes| bytes.try_into().unwrap_or(i64::MAX))
}

/// A line for each live texture, with its name, label, format, size and bytes; "" if there is none.
/// Valid until this thread next calls this function.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_describe_live_textures(context: *mut texshim_context) -> *const c_char {
    text_of(Text::LiveTextures, || {
        with_context(context, "texshim_describe_live_textures", |gl| gl.describe_live_textures())
    })
}

/// Makes the `nth` allocation from now in the context's share group fail, once, with `GL_OUT_OF_MEMORY`; 1 is the next,
/// and 0 calls it off. An allocation is a call that gives a texture, renderbuffer or buffer storage or new images.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_fail_allocation(context: *mut texshim_context, nth: u64) -> texshim_status {
    status_of(|| with_context(context, "texshim_fail_allocation", |gl| gl.fail_allocation(nth)))
}

/// Saves one level of a texture as an 8-bit RGBA PNG file, with row 0 at the top, and changes no GL state. `slice` is
/// the cube face, array layer or depth, and otherwise 0. Values are clamped, and depth and stencil are grey.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_save_png(
    context: *mut texshim_context,
    texture: c_uint,
    level: c_int,
    slice: c_int,
    path: *const c_char,
) -> texshim_status {
    status_of(|| {
        // SAFETY: the pointer is null or a C string.
        let path = Path::new(unsafe { bytes_argument("path", path) }?);
        let picture = with_context(context, "texshim_save_png", |gl| gl.picture(texture, level, slice))??;
        write_png(path, &picture).map_err(|error| Failure::writing(path, error))
    })
}

fn write_png(path: &Path, picture: &Picture) -> std::io::Result<()> {
    let mut encoder = png::Encoder::new(BufWriter::new(File::create(path)?), picture.width, picture.height);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    // As a stream, so that no second copy of a large level is made.
    let mut stream = writer.stream_writer()?;
    stream.write_all(&picture.rgba)?;
    stream.finish()?;
    Ok(writer.finish()?)
}

#[cfg(test)]
mod tests {
    use std::ffi::CString;
    use std::io::BufReader;
    use std::ptr::null_mut;

    use super::*;
    use crate::abi::exports::typed::*;
    use crate::gl::*;

    /// The pixels of the file for layer 1 of a texture that is one texel wide and two high.
    fn saved(internal_format: u32, format: u32, data_type: u32, texels: &[u8]) -> Vec<u8> {
        let file = std::env::temp_dir().join(format!("texshim-test-{}.png", std::process::id()));
        let (path, mut texture) = (CString::new(file.as_os_str().as_encoded_bytes()).unwrap(), 0);
        // SAFETY: the pointers are to one name, two texels and a C string.
        let status = unsafe {
            glCreateTextures(GL_TEXTURE_2D_ARRAY, 1, &mut texture);
            glTextureStorage3D(texture, 1, internal_format, 1, 2, 2);
            glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
            glTextureSubImage3D(texture, 0, 0, 0, 1, 1, 2, 1, format, data_type, texels.as_ptr().cast());
            texshim_save_png(null_mut(), texture, 0, 1, path.as_ptr())
        };
        assert_eq!(status, 0);
        let mut pixels = vec![0; 8];
        png::Decoder::new(BufReader::new(File::open(&file).unwrap()))
            .read_info()
            .unwrap()
            .next_frame(&mut pixels)
            .unwrap();
        std::fs::remove_file(file).unwrap();
        pixels
    }

    #[test]
    fn a_png_holds_the_texels_of_each_kind_of_format() {
        let bytes = [10, 20, 30, 40, 50, 60, 70, 80];
        let floats = [-1.0_f32, 2.0].map(f32::to_le_bytes).concat();
        assert_eq!(saved(GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, &bytes), bytes);
        assert_eq!(saved(GL_RG8UI, GL_RG_INTEGER, GL_UNSIGNED_BYTE, &bytes), [10, 20, 0, 255, 30, 40, 0, 255]);
        assert_eq!(saved(GL_R32F, GL_RED, GL_FLOAT, &floats), [0, 0, 0, 255, 255, 0, 0, 255]);
        assert_eq!(
            saved(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, &bytes),
            [10, 10, 10, 255, 20, 20, 20, 255]
        );
        assert_eq!(
            saved(GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &bytes),
            [10, 10, 10, 255, 20, 20, 20, 255]
        );
    }
}
