//! GL's types, and for each entry of [`super::commands`] the tuple that it takes and what it gives back.

#![allow(non_camel_case_types, clippy::type_complexity, clippy::upper_case_acronyms, clippy::unused_unit)]

use std::ffi::{c_char, c_void};

use crate::client::{In, Out};

include!(concat!(env!("OUT_DIR"), "/gl_types.rs"));
include!(concat!(env!("OUT_DIR"), "/gl_entry_types.rs"));

/// An entry's arguments, from a call that arrived as words.
pub trait FromWords {
    /// # Safety
    /// The words are those that a program gave to a command with these arguments.
    unsafe fn from_words(words: &[u64]) -> Self;
}

macro_rules! from_word {
    ($word:ident; $($(<$generic:ident>)? [$type:ty] => $value:expr;)*) => {$(
        impl$(<$generic>)? FromWords for $type {
            unsafe fn from_words(words: &[u64]) -> Self {
                let $word = words[0];
                $value
            }
        }
    )*};
}

from_word! {
    word;
    [bool] => word as u8 != 0;
    [i32] => word as _;
    [u32] => word as _;
    [isize] => word as _;
    [f32] => f64::from_bits(word) as _;
    [f64] => f64::from_bits(word);
    // SAFETY: the caller's promise.
    <T> [In<T>] => unsafe { In::new(std::ptr::with_exposed_provenance(word as _)) };
    // SAFETY: the caller's promise.
    <T> [Out<T>] => unsafe { Out::new(std::ptr::with_exposed_provenance_mut(word as _)) };
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: FromWords, $($rest: FromWords),*> FromWords for ($first, $($rest),*) {
            unsafe fn from_words(words: &[u64]) -> Self {
                let mut left = (0..).map(|position| &words[position..]);
                let mut next = || left.next().unwrap_or_default();
                // SAFETY: the caller's promise.
                unsafe { ($first::from_words(next()), $($rest::from_words(next())),*) }
            }
        }
        tuples!($($rest)*);
    };
}
tuples!(A B C D E F G H I J K L M N O);
