//! What each GL command means. An entry here is all it takes to export a command and its aliases: `codegen` reads
//! these tables, and takes the argument types from the registry, with pointers wrapped and `GLboolean` as `bool`.

#![allow(non_upper_case_globals)]

/// Commands that a standalone context runs, and that the layer hands to the driver.
macro_rules! commands {
    ($gl:ident; $($name:ident($($argument:pat),*) => $body:expr;)*) => {
        $(
            #[allow(unused_variables)]
            pub const $name: crate::abi::exports::entry::$name =
                std::convert::identity::<crate::abi::exports::entry::$name>(#[inline(always)] |$gl, $($argument),*| $body);
        )*
    };
}

/// Commands that decode to a `Request`, which the layer can also explain.
macro_rules! requests {
    ($($name:ident($($argument:pat),*) => $body:expr;)*) => {
        $(
            pub const $name: crate::abi::exports::entry::$name =
                std::convert::identity::<crate::abi::exports::entry::$name>(#[inline(always)] |$($argument),*| $body);
        )*
    };
}

mod attributes;
mod buffers;
mod framebuffers;
mod images;
mod parameters;
mod state;
mod textures;

pub use attributes::*;
pub use buffers::*;
pub use framebuffers::*;
pub use images::*;
pub use parameters::*;
pub use state::*;
pub use textures::*;
