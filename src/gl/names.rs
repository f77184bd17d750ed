//! Enums, commands and whole calls as a person would write them.

use std::ffi::CStr;
use std::fmt;

use super::{EnumOrigin, GLenum, Role};

/// NUL-terminated strings, end to end.
pub(super) struct Strings {
    text: &'static str,
    starts: &'static [u32],
}

impl Strings {
    pub const fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub const fn with_terminator(&self, index: usize) -> &'static str {
        self.text.split_at(self.starts[index + 1] as usize).0.split_at(self.starts[index] as usize).1
    }

    #[inline]
    fn bytes(&self, index: usize) -> &'static [u8] {
        &self.text.as_bytes()[self.starts[index] as usize..self.starts[index + 1] as usize - 1]
    }

    #[inline]
    pub fn get(&self, index: usize) -> &'static str {
        let string = self.with_terminator(index);
        &string[..string.len() - 1]
    }
}

include!(concat!(env!("OUT_DIR"), "/gl_names.rs"));

/// A GL enum that prints as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Enum(pub GLenum);

impl Enum {
    pub fn name(self) -> Option<&'static str> {
        ENUM_VALUES.binary_search(&self.0).ok().map(|index| ENUM_NAMES.get(index))
    }
}

impl fmt::Display for Enum {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.name() {
            Some(name) => out.write_str(name),
            None if self.0 < 0x100 => write!(out, "{}", self.0),
            None => write!(out, "{:#06X}", self.0),
        }
    }
}

/// A function of GL, EGL or GLX, numbered in the order of the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Command(u16);

impl Command {
    pub fn find(name: &[u8]) -> Option<Self> {
        let (mut low, mut high) = (0, Self::COUNT);
        while low < high {
            let middle = low.midpoint(high);
            match COMMAND_NAMES.get(middle).as_bytes().cmp(name) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Greater => high = middle,
                std::cmp::Ordering::Equal => return Some(Self(middle as u16)),
            }
        }
        None
    }

    /// How many names sort before those that begin so.
    pub const fn count_before(start: &str) -> usize {
        let (start, mut low, mut high) = (start.as_bytes(), 0, Self::COUNT);
        while low < high {
            let middle = low.midpoint(high);
            let (name, mut same) = (COMMAND_NAMES.with_terminator(middle).as_bytes(), 0);
            while same < start.len() && name[same] == start[same] {
                same += 1;
            }
            if same < start.len() && name[same] < start[same] { low = middle + 1 } else { high = middle }
        }
        low
    }

    pub const fn at(index: usize) -> Self {
        assert!(index < Self::COUNT);
        Self(index as u16)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn name(self) -> &'static str {
        COMMAND_NAMES.get(self.index())
    }

    pub const fn name_with_terminator(index: usize) -> &'static [u8] {
        COMMAND_NAMES.with_terminator(index).as_bytes()
    }

    /// The command that this is an alias of, or else itself.
    #[inline]
    pub const fn original(self) -> Self {
        Self(ORIGINALS[self.index()])
    }

    /// The arguments as [`Word`]s, from the raw bits that `next` yields for each; it is told which are floating-point.
    #[inline]
    pub fn gather(self, words: &mut [u64; Call::MOST_ARGUMENTS], mut next: impl FnMut(bool) -> u64) {
        for (word, letter) in words.iter_mut().zip(ARGUMENT_LETTERS.bytes(self.index())) {
            let bits = next(matches!(letter, b'f' | b'd'));
            *word = if *letter == b'f' { f32::from_bits(bits as u32).word() } else { narrowed(*letter, bits) };
        }
    }

    /// How many arguments it has, unless some are floating-point.
    pub const fn integer_argument_count(index: usize) -> Option<usize> {
        let (letters, mut count) = (ARGUMENT_LETTERS.with_terminator(index).as_bytes(), 0);
        while !matches!(letters[count], 0 | b'f' | b'd') {
            count += 1;
        }
        if letters[count] == 0 { Some(count) } else { None }
    }

    pub fn argument_count(self) -> usize {
        ARGUMENT_LETTERS.get(self.index()).len()
    }

    pub fn c_name(self) -> &'static CStr {
        CStr::from_bytes_with_nul(COMMAND_NAMES.with_terminator(self.index()).as_bytes()).unwrap_or_default()
    }
}

/// A register's bits beyond an integer's type are undefined.
fn narrowed(letter: u8, bits: u64) -> u64 {
    match letter {
        b'b' => (bits as u8).word(),
        b'i' | b'v' => (bits as i32).word(),
        b'u' | b'e' | b'x' => (bits as u32).word(),
        _ => bits,
    }
}

impl fmt::Display for Command {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

/// An argument as 64 bits; the command's signature says how to read them.
pub trait Word: Copy {
    fn word(self) -> u64;
}

macro_rules! integer_words {
    ($($integer:ty),*) => {$(
        impl Word for $integer {
            fn word(self) -> u64 {
                self as u64
            }
        }
    )*};
}

impl Word for () {
    fn word(self) -> u64 {
        0
    }
}

integer_words!(bool, u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

impl Word for f64 {
    fn word(self) -> u64 {
        self.to_bits()
    }
}

impl Word for f32 {
    fn word(self) -> u64 {
        f64::from(self).word()
    }
}

impl<T> Word for *const T {
    fn word(self) -> u64 {
        self.addr() as u64
    }
}

impl<T> Word for *mut T {
    fn word(self) -> u64 {
        self.addr() as u64
    }
}

/// A command with its arguments. In the layer, an integer's word may have any bits beyond its type.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub command: Command,
    pub arguments: &'a [u64],
}

impl Call<'_> {
    /// `glCopyImageSubData` has this many.
    pub const MOST_ARGUMENTS: usize = 15;
}

impl fmt::Display for Call<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}(", self.command)?;
        let letters = ARGUMENT_LETTERS.get(self.command.index()).chars();
        for (position, (letter, &word)) in letters.zip(self.arguments).enumerate() {
            out.write_str(if position == 0 { "" } else { ", " })?;
            let word = narrowed(letter as u8, word);
            let as_enum = Enum(word as GLenum);
            match (letter, word) {
                ('e', _) => write!(out, "{as_enum}"),
                // A parameter's value may be an enum or a number; sizes are likelier than the enums that equal them.
                ('v', _) if word as i64 > 0 && !word.is_power_of_two() && as_enum.name().is_some() => {
                    write!(out, "{as_enum}")
                }
                ('b', 0) => out.write_str("GL_FALSE"),
                ('b', 1) => out.write_str("GL_TRUE"),
                ('p', 0) => out.write_str("NULL"),
                ('p' | 'x', _) => write!(out, "{word:#x}"),
                ('f' | 'd', _) => write!(out, "{:?}", f64::from_bits(word) as f32),
                _ => write!(out, "{}", word as i64),
            }?;
        }
        out.write_str(")")
    }
}
