//! GL's vocabulary, generated from the Khronos registry: scalar types, enum values, and the names of both.

mod index;
mod names;
mod origins;

pub use constants::*;
pub use index::EnumIndex;
pub use names::{Call, Command, Enum, Word};
pub use origins::{EnumOrigin, Extension, Role};

pub type GLenum = u32;

#[allow(dead_code, non_upper_case_globals)]
mod constants {
    include!(concat!(env!("OUT_DIR"), "/gl_constants.rs"));
}
