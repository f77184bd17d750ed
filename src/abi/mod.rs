//! The exported functions: raw arguments to typed requests, the route of a call, and the panic guard. No GL rules.

#![allow(unsafe_code)]

mod api;
mod commands;
mod contexts;
mod exports;
mod guard;
mod holding;
mod hooks;
mod inert;
mod listeners;
mod route;
mod thread_slot;
mod window_system;
