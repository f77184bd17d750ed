//! Tables of the commands that arrive as words.

#![allow(unsafe_code)]

/// Makes `serve`, which runs a command's entry if it has one. `codegen` reads these tables, and takes the argument
/// types from the registry: pointers are wrapped, handles are `usize`, and floats are `f64`.
/// An entry also serves its aliases.
macro_rules! serve {
    (($($state:ident: $State:ty)?) -> $Error:ty; $($name:ident($($argument:pat),*) => $body:expr;)*) => {
        #[allow(dead_code)]
        pub fn serves(command: crate::gl::Command) -> bool {
            matches!(command.original(), $(crate::gl::Command::$name)|*)
        }

        /// # Safety
        /// The arguments are those that a program gave to this command.
        #[allow(unused_variables)]
        pub unsafe fn serve($($state: $State,)? call: crate::gl::Call) -> Option<std::result::Result<u64, $Error>> {
            Some(match call.command.original() {
                $(crate::gl::Command::$name => {
                    // SAFETY: the caller's promise.
                    let ($($argument,)*) = unsafe { crate::words::decode::$name(call.arguments) };
                    crate::words::as_word(|| $body)
                })*
                _ => return None,
            })
        }
    };
}
pub(crate) use serve;

pub fn as_word<T: crate::gl::Word, E>(entry: impl FnOnce() -> Result<T, E>) -> Result<u64, E> {
    entry().map(T::word)
}

#[allow(
    non_snake_case,
    unused_variables,
    clippy::type_complexity,
    clippy::undocumented_unsafe_blocks,
    clippy::unused_unit
)]
pub mod decode {
    use std::ffi::{c_char, c_void};

    use crate::client::{In, Out};

    include!(concat!(env!("OUT_DIR"), "/inert_arguments.rs"));
}
