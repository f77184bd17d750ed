//! The exported GL functions. `codegen/exports.rs` writes one for each entry of [`super::commands`] and for each of its
//! aliases, with the registry's signature.

#![allow(
    unused_unsafe,
    irrefutable_let_patterns,
    non_snake_case,
    non_camel_case_types,
    clippy::too_many_arguments,
    clippy::type_complexity
)]
#![allow(
    clippy::upper_case_acronyms,
    clippy::undocumented_unsafe_blocks,
    clippy::unused_unit,
    clippy::redundant_closure
)]

use std::ffi::{c_char, c_void};

use super::route::{self, Route};
use super::{commands, hooks};
use crate::client::{In, Out};
use crate::gl::{Call, Command, Word};
use crate::layer;
use crate::profile::{Extensions, Source};

include!(concat!(env!("OUT_DIR"), "/gl_types.rs"));
include!(concat!(env!("OUT_DIR"), "/gl_exports.rs"));
include!(concat!(env!("OUT_DIR"), "/gl_entry_types.rs"));
