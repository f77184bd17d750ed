//! What each GL command means. An entry here is all it takes to export a command and its aliases: `codegen` reads
//! these tables, and takes the argument types from the registry, with pointers wrapped and `GLboolean` as `bool`.

#![allow(non_snake_case)]

use super::signatures::{arguments, results};
use crate::context::Gl;
use crate::rules::request::Request;

/// Commands that a standalone context runs, and that the layer hands to the driver.
macro_rules! commands {
    ($gl:ident; $($name:ident($($argument:pat),*) => $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_variables)]
        pub fn $name($gl: &mut super::Gl, ($($argument,)*): super::arguments::$name) -> super::results::$name {
            $body
        }
    )*};
}

/// Commands that the layer has a method of the same name for, so that one line serves both routes. That method guards
/// its own work against a panic.
macro_rules! watched {
    ($gl:ident; $($name:ident($($argument:pat),*) => $body:expr;)*) => {
        commands! { $gl; $($name($($argument),*) => $body;)* }

        impl super::InLayer {$(
            pub fn $name($gl: &crate::layer::Intercept, ($($argument,)*): super::arguments::$name) {
                $body
            }
        )*}
    };
}

/// Holds the layer's version of each `watched!` command.
pub struct InLayer;

/// Commands that decode to a `Request`, which the layer can also explain.
macro_rules! requests {
    ($($name:ident($($argument:pat),*) => $body:expr;)*) => {$(
        #[inline]
        pub fn $name(($($argument,)*): super::arguments::$name) -> super::Request {
            $body
        }
    )*};
}

mod attributes;
mod buffers;
mod egl_images;
mod fixed_point;
mod framebuffers;
mod images;
mod parameters;
mod pixel_transfer;
mod state;
mod textures;

pub use attributes::*;
pub use buffers::*;
pub use egl_images::*;
pub use fixed_point::*;
pub use framebuffers::*;
pub use images::*;
pub use parameters::*;
pub use pixel_transfer::*;
pub use state::*;
pub use textures::*;
