//! Pure validation: a profile, state and a request go in; a checked request or an [`Error`] comes out.
//!
//! Standalone contexts and the layer share these rules. Section numbers are those of OpenGL 4.6 core unless a comment
//! names another text. Where a call breaks several rules GL allows any of their errors.

mod breach;
pub mod buffer;
pub mod copy;
pub mod define;
pub mod draw;
mod error;
mod es_pixels;
pub mod fixed;
pub mod footprint;
pub mod foreign;
pub mod format_query;
pub mod formats;
pub mod framebuffer;
pub mod image_unit;
pub mod indexed_buffer;
pub mod level_query;
pub mod mipmap;
pub mod paletted;
pub mod parameters;
pub mod pixel_store;
pub mod pixels;
pub mod readback;
pub mod region;
pub mod request;
pub mod select;
mod size;
mod state;
pub mod state_names;
pub mod storage;
mod target;
pub mod update;
pub mod values;
pub mod view;

pub use breach::Breach;
pub use error::{Error, Result};
pub use size::{ByteCount, Shape, Size};
pub use state::{Image, Images, Immutable, TextureState};
pub use target::{Target, Targets};

use crate::gl::{Enum, GLenum};
use crate::profile::{Features, Profile};

#[inline]
pub fn ensure(holds: bool, error: impl FnOnce() -> Error) -> Result {
    if holds { Ok(()) } else { Err(error().into()) }
}

/// Section 2.3.1: a negative size or count is `GL_INVALID_VALUE`.
#[inline]
pub fn non_negative(what: &'static str, value: i32) -> Result<u32> {
    u32::try_from(value).map_err(|_| Error::Negative { what, value: value.into() }.into())
}

/// A level, layer or other index.
#[inline]
pub fn index_below(what: &'static str, value: i64, count: u32) -> Result<u32> {
    let index = u32::try_from(value).ok().filter(|&index| index < count);
    index.ok_or_else(|| Error::OutOfRange { what, value, most: i64::from(count) - 1 }.into())
}

/// An enum that the profile lacks is as invalid as one that does not exist.
#[inline]
pub fn require(profile: &Profile, needs: Features, value: GLenum) -> Result {
    if profile.has(needs) { Ok(()) } else { Err(unavailable(profile, needs, value)) }
}

#[cold]
#[inline(never)]
fn unavailable(profile: &Profile, needs: Features, value: GLenum) -> Breach {
    Error::EnumUnavailable { value: Enum(value), lack: profile.lack(needs) }.into()
}

#[inline]
pub fn bad_enum(value: GLenum, what: &'static str) -> Error {
    Error::BadEnum { value: Enum(value), what }
}
