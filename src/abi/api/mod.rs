//! The `texshim_*` functions. Their documentation comments become `texshim.h`.

#![allow(non_camel_case_types)]
// The header states each pointer's contract in C's terms.
#![allow(clippy::missing_safety_doc)]

mod config;
mod contexts;
mod devices;
mod harness;
mod status;
mod testing;
mod texts;
