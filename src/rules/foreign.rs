//! Formats and targets that are in the registry, but that texshim does not have for the call. A driver may take them.

use super::{Error, bad_enum};
use crate::gl::{Enum, GLenum, Role};
use crate::profile::{Profile, Provenance};

/// What a format or target needs, if the profile's version lacks it.
pub fn origin_of(profile: &Profile, value: GLenum, role: Role) -> Option<Provenance> {
    profile.provenance(Enum(value).origin().filter(|origin| origin.role == role)?)
}

/// The error for a value that is no format, or none that texshim has here.
#[cold]
pub fn bad_format(profile: &Profile, gl: GLenum, what: &'static str) -> Error {
    let foreign = |origin| Error::ForeignFormat { format: Enum(gl), origin };
    origin_of(profile, gl, Role::Format).map_or(bad_enum(gl, what), foreign)
}

#[cold]
pub fn bad_internal_format(profile: &Profile, gl: GLenum) -> Error {
    let format = Enum(gl);
    let foreign = |origin| Error::ForeignInternalFormat { format, origin };
    origin_of(profile, gl, Role::Format).map_or(Error::BadInternalFormat { format }, foreign)
}

#[cold]
pub fn bad_target(profile: &Profile, gl: GLenum, otherwise: Error) -> Error {
    origin_of(profile, gl, Role::Target).map_or(otherwise, |origin| Error::ForeignTarget { target: Enum(gl), origin })
}

impl Error {
    /// Whether the only complaint is a format or target that texshim lacks, although the context lists its extension.
    /// Over a driver that is no fault of the call, and the rules cannot tell what is.
    pub fn is_beyond_the_rules(&self) -> bool {
        match self {
            Self::ForeignTarget { origin, .. }
            | Self::ForeignFormat { origin, .. }
            | Self::ForeignInternalFormat { origin, .. }
            | Self::ForeignBlockFormat { origin, .. } => origin.is_listed(),
            _ => false,
        }
    }
}
