//! Which GL a context is: its API, version, extensions and limits.

mod advertised;
mod extensions;
pub mod features;
mod inert_extensions;
mod lack;
mod limits;
mod narrowing;
mod working_extensions;

use std::fmt;

use crate::gl::{Command, Extension};
pub use advertised::Advertised;
pub use extensions::Extensions;
pub use features::Features;
pub use lack::{Lack, Provenance};
pub use limits::{FIXED_FUNCTION_UNITS, Limit, Limits, MOST_COLOR_ATTACHMENTS};
pub use narrowing::Narrowing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Api {
    Core,
    /// Also every desktop version before 3.1.
    Compatibility,
    Es,
}

impl Api {
    #[inline]
    pub fn pick<T>(self, desktop: T, es: T) -> T {
        if self == Self::Es { es } else { desktop }
    }

    pub fn newest(self) -> Version {
        self.versions().next_back().unwrap_or(Version(0))
    }

    /// The versions that texshim can be, oldest first.
    pub fn versions(self) -> impl DoubleEndedIterator<Item = Version> {
        self.numbers().iter().copied().map(Version)
    }

    const fn numbers(self) -> &'static [u8] {
        const DESKTOP: &[u8] = &[21, 30, 31, 32, 33, 40, 41, 42, 43, 44, 45, 46];
        match self {
            Self::Core => DESKTOP.split_at(2).1,
            Self::Compatibility => DESKTOP,
            Self::Es => &[11, 20, 30, 31, 32],
        }
    }
}

/// Ten times the major version plus the minor: 46 is 4.6.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u8);

impl Version {
    /// Reads `GL_VERSION` (section 22.2): whether it is ES, and its number.
    pub fn of_driver(text: &str) -> Option<(bool, Self)> {
        let es_number =
            ["OpenGL ES ", "OpenGL ES-CM ", "OpenGL ES-CL "].iter().find_map(|name| text.strip_prefix(name));
        let (is_es, number) = es_number.map_or((false, text), |number| (true, number));
        let &[major @ b'1'..=b'9', b'.', minor @ b'0'..=b'9', ..] = number.as_bytes() else { return None };
        Some((is_es, Self((major - b'0') * 10 + (minor - b'0'))))
    }

    pub fn major(self) -> u8 {
        self.0 / 10
    }

    pub fn minor(self) -> u8 {
        self.0 % 10
    }
}

impl fmt::Display for Version {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}.{}", self.major(), self.minor())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Profile {
    api: Api,
    version: Version,
    /// What messages call it. While a device is imitated, this is the device's.
    name: Name,
    /// Its place in [`Source::since`].
    column: u8,
    extensions: Extensions,
    features: Features,
    pub limits: Limits,
}

impl Profile {
    /// Extensions that cannot extend this version are left out.
    pub fn new(api: Api, version: Version, extensions: Extensions, limits: Limits) -> Self {
        Self::exactly(api, version, extensions.among(Extensions::possible(api, version)), limits)
    }

    /// A real driver's, which may have an extension on an older version than the extension asks for.
    pub fn advertised(api: Api, version: Version, extensions: Extensions, limits: Limits) -> Self {
        let fitting = Extensions::possible(api, api.newest()).with(Extensions::possible(api, version));
        Self::exactly(api, version, extensions.without(Extensions::ALL.without(fitting)), limits)
    }

    fn exactly(api: Api, version: Version, extensions: Extensions, mut limits: Limits) -> Self {
        let features = Features::core_in(api, version).and(extensions.features());
        if !features.contains(features::VERSION_2) {
            limits.set(Limit::TextureUnits, limits[Limit::TextureUnits].min(FIXED_FUNCTION_UNITS));
        }
        let column = match api {
            Api::Core => 0,
            Api::Compatibility => 1,
            Api::Es => 2 + u8::from(version < Version(20)),
        };
        Self { api, version, name: Name(api, version), column, extensions, features, limits }
    }

    /// Also lists the inert ones among `extensions`, whichever API or version they were written for.
    pub fn with_inert(self, extensions: Extensions) -> Self {
        match extensions.without(Extensions::WORKING) {
            Extensions::NONE => self,
            inert => Self::exactly(self.api, self.version, self.extensions.with(inert), self.limits),
        }
    }

    /// What it lists beyond the extensions that texshim offers for its version.
    pub fn added_extensions(&self) -> Extensions {
        self.extensions.without(Extensions::possible(self.api, self.version))
    }

    /// This version with its usual extensions and limits.
    pub fn usual(api: Api, version: Version) -> Self {
        Self::new(api, version, Extensions::usual(api, version), Limits::USUAL)
    }

    /// For what a driver has from an extension that texshim does not know.
    pub fn with_features(self, features: Features) -> Self {
        Self { features: self.features.and(features), ..self }
    }

    /// Programs that make their contexts through EGL or GLX were written against drivers. Many count on one
    /// `glGetError` to clear every error.
    pub fn for_window_system(self) -> Self {
        Self { features: self.features.without(features::ERROR_QUEUE), ..self }
    }

    pub fn api(&self) -> Api {
        self.api
    }

    pub fn version(&self) -> Version {
        self.version
    }

    pub fn name(&self) -> Name {
        self.name
    }

    pub fn extensions(&self) -> Extensions {
        self.extensions
    }

    #[inline]
    pub fn is_es(&self) -> bool {
        self.api == Api::Es
    }

    #[inline]
    pub fn has(&self, features: Features) -> bool {
        self.features.contains(features)
    }

    #[inline(always)]
    pub fn offers(&self, source: &Source) -> bool {
        // Folds away for a command that every profile has.
        matches!(source.since, [..=31, ..=21, ..=20, 0])
            || self.version.0 >= source.since[usize::from(self.column % 4)]
            || self.lists_any(&source.extensions)
    }

    #[inline]
    fn lists_any(&self, extensions: &[Extension]) -> bool {
        extensions.iter().take_while(|&&it| it != Extension::NONE).any(|&it| self.extensions.contains(it))
    }

    /// Whether an inert command may be called. Only ES 1.1 is told apart, since it shares so few with the others.
    pub fn admits_inert(&self, command: Command) -> bool {
        self.has(features::VERSION_2) || command.is_in_es1()
    }
}

/// Prints as the name that `TEXSHIM_PROFILE` takes.
impl fmt::Display for Profile {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.name.fmt(out)
    }
}

/// An API and version, for messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name(pub Api, pub Version);

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self(api, version) = self;
        match api {
            Api::Es => write!(out, "OpenGL ES {version}"),
            Api::Core => write!(out, "OpenGL {version} core"),
            Api::Compatibility if version.0 < 31 => write!(out, "OpenGL {version}"),
            Api::Compatibility => write!(out, "OpenGL {version} compatibility"),
        }
    }
}

/// The versions and extensions that bring a command.
pub struct Source {
    /// The first version of core, compatibility, ES from 2.0 on, and ES 1.
    pub since: [u8; 4],
    pub extensions: extensions::FewExtensions,
}

impl Source {
    pub const EVERYWHERE: Self = Self { since: [0; _], extensions: Extensions::few(&[]) };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_version_strings_of_each_api() {
        assert_eq!(Version::of_driver("4.6.0 NVIDIA 535.54"), Some((false, Version(46))));
        assert_eq!(Version::of_driver("1.4 (2.1 Mesa 7.0)"), Some((false, Version(14))));
        assert_eq!(Version::of_driver("OpenGL ES 2.0 Mesa 22.3.6"), Some((true, Version(20))));
        assert_eq!(Version::of_driver("OpenGL ES-CM 1.1 Mesa 22.3.6"), Some((true, Version(11))));
    }
}
