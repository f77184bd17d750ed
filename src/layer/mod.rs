//! A real driver beneath texshim: finding it, following its contexts, explaining its errors and supplying storage.
//!
//! The driver does the work and decides the errors. Unless someone listens or storage is missing, a context is passive
//! and its calls go straight through.

#![allow(unsafe_code)]

mod context;
pub mod contexts;
mod driver;
mod errors;
mod identity;
mod inspect;
mod intercept;
pub mod libraries;
mod lifecycle;
pub mod linker;
mod objects;
mod parameters;
mod requests;
mod strings;
mod supply;

pub use intercept::{Intercept, intercept};
pub use libraries::function;
