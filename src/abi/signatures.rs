//! GL's types, and for each entry of [`super::commands`] the tuple that it takes and what it gives back.

#![allow(non_camel_case_types, clippy::type_complexity, clippy::upper_case_acronyms, clippy::unused_unit)]

use std::ffi::{c_char, c_void};

use crate::client::{In, Out};

include!(concat!(env!("OUT_DIR"), "/gl_types.rs"));
include!(concat!(env!("OUT_DIR"), "/gl_entry_types.rs"));
