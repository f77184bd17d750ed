//! The registry's extensions, and the versions and extensions that have each enum.

use std::ffi::CStr;
use std::fmt;

use super::names::{ENUM_EXTENSIONS, ENUM_ORIGINS, ENUM_VALUES, ES1_COMMANDS, EXTENSION_NAMES};
use super::{Command, Enum};

/// An extension of GL, whether or not texshim has it, numbered in the order of the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extension(u16);

impl Extension {
    pub const COUNT: usize = EXTENSION_NAMES.len();
    /// Fills the unused places of a list. It has no name.
    pub const NONE: Self = Self(Self::COUNT as u16);

    pub const fn at(index: usize) -> Self {
        Self(index as u16)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Letter case does not matter.
    pub const fn find(name: &str) -> Option<Self> {
        let (name, mut low, mut high) = (name.as_bytes(), 0, Self::COUNT);
        while low < high {
            let middle = low.midpoint(high);
            let other = EXTENSION_NAMES.with_terminator(middle).as_bytes();
            let mut at = 0;
            while at < name.len() && other[at] != 0 && name[at].eq_ignore_ascii_case(&other[at]) {
                at += 1;
            }
            match (at < name.len(), other[at]) {
                (false, 0) => return Some(Self::at(middle)),
                (true, letter) if letter.to_ascii_lowercase() <= name[at].to_ascii_lowercase() => low = middle + 1,
                _ => high = middle,
            }
        }
        None
    }

    pub fn name(self) -> &'static str {
        EXTENSION_NAMES.get(self.index())
    }

    pub fn c_name(self) -> &'static CStr {
        CStr::from_bytes_with_nul(EXTENSION_NAMES.with_terminator(self.index()).as_bytes()).unwrap_or_default()
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

/// What an enum is for, as far as its name tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An internal format, a pixel format or a pixel type.
    Format,
    Target,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EnumOrigin {
    pub role: Role,
    /// The first versions that have it, as ten times their number; 0 for none.
    pub desktop: u8,
    pub es: u8,
    /// Its run in `ENUM_EXTENSIONS`.
    pub(super) first: u16,
    pub(super) count: u8,
}

impl EnumOrigin {
    /// Each extension that has it, and whether that extends desktop GL and ES.
    pub fn extensions(self) -> impl Iterator<Item = (Extension, [bool; 2])> + Clone {
        let run = &ENUM_EXTENSIONS[self.first.into()..][..self.count.into()];
        run.iter().map(|&(index, apis)| (Extension(index), apis))
    }
}

impl Enum {
    pub fn origin(self) -> Option<EnumOrigin> {
        ENUM_VALUES.binary_search(&self.0).ok().map(|index| ENUM_ORIGINS[index])
    }
}

impl Command {
    /// Whether OpenGL ES 1.1 or any of its extensions has it.
    pub fn is_in_es1(self) -> bool {
        ES1_COMMANDS.binary_search(&(self.index() as u16)).is_ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_extension_is_found_by_its_name_alone() {
        for extension in (0..Extension::COUNT).map(Extension::at) {
            assert_eq!(Extension::find(&extension.name().to_uppercase()), Some(extension));
            assert_eq!(Extension::find(&format!("{extension}\0")), None);
        }
        assert_eq!(Extension::find("GL_ARB"), None);
    }
}
