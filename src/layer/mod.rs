//! A real driver beneath texshim: finding it, following its contexts, explaining its errors and supplying storage.
//!
//! The driver does the work and decides the errors. Unless someone listens or storage is missing, a context is passive
//! and its calls go straight through.

#![allow(unsafe_code)]

pub mod bindings;
mod context;
pub mod contexts;
mod debug;
mod draws;
mod driver;
pub mod egl_error;
pub mod elf;
mod errors;
mod etc1;
mod framebuffers;
mod habits;
mod identity;
mod imitation;
mod inspect;
mod intercept;
pub mod interposers;
pub mod libraries;
mod lifecycle;
pub mod linker;
mod lists;
mod objects;
mod parameters;
mod pictures;
mod programs;
mod requests;
pub mod role;
mod select;
mod strings;
mod supply;
mod thread;
mod units;
pub mod vendor;

pub use errors::Outcome;
pub use framebuffers::FramebufferRef;
pub use intercept::{Intercept, intercept};
pub use libraries::function;
