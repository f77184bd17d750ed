//! The exported GL functions. `codegen/exports.rs` writes one for each entry of [`crate::abi::commands`] and for each of its
//! aliases, with the registry's signature.

#![allow(unused_unsafe, non_snake_case, non_camel_case_types, clippy::too_many_arguments, clippy::type_complexity)]
#![allow(
    clippy::upper_case_acronyms,
    clippy::undocumented_unsafe_blocks,
    clippy::unused_unit,
    clippy::redundant_closure
)]

use std::ffi::c_void;

use crate::abi::signatures::*;
use crate::abi::{commands, run};
use crate::client::{In, Out};
use crate::gl::Command;
use crate::profile::{Extensions, Source};
use crate::standalone::contexts::current_handle;

include!(concat!(env!("OUT_DIR"), "/gl_exports.rs"));
