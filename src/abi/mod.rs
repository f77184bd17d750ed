//! The boundary: exported functions, their arguments as typed requests, and the route of a call. No GL rules.
//!
//! Imports point down this list.

#![allow(unsafe_code)]

mod api;

mod exports;

mod commands;
mod hooks;
mod inert;
mod lists;

mod route;
mod run;

mod listeners;
mod signatures;
