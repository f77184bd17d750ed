//! The lives of standalone contexts, and exclusive access to one for the length of a call.

#![allow(unsafe_code)]

pub mod contexts;
pub mod holding;
