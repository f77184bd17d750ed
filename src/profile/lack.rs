//! What a context would need in order to have something, in words.

use std::fmt;

use super::features::{DESKTOP, FIXED_FUNCTION, LEGACY, LUMINANCE};
use super::{Api, Extensions, Features, Name, Profile, Version};
use crate::gl::{EnumOrigin, Extension};

/// Features that a profile lacks. Prints as the end of a sentence that starts with what needs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lack {
    api: Api,
    version: Version,
    missing: Features,
}

/// Where an enum that texshim does not know in some place comes from. Prints as [`Lack`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Provenance {
    context: Name,
    origin: EnumOrigin,
    /// One of its extensions that the context lists.
    listed: Option<Extension>,
}

impl Profile {
    /// What this profile would need in order to have `features`.
    pub fn lack(&self, features: Features) -> Lack {
        Lack { api: self.name.0, version: self.name.1, missing: features.without(self.features) }
    }

    /// `None` if this version has the enum, or if nothing has.
    pub fn provenance(&self, origin: EnumOrigin) -> Option<Provenance> {
        let since = self.api.pick(origin.desktop, origin.es);
        let mut extensions = origin.extensions().map(|(extension, _)| extension);
        let listed = extensions.clone().find(|&extension| self.extensions.contains(extension));
        let is_own = (1..=self.version.0).contains(&since);
        let exists = origin.desktop.max(origin.es) > 0 || extensions.next().is_some();
        (exists && !is_own).then_some(Provenance { context: self.name, origin, listed })
    }
}

impl Provenance {
    /// Whether the context lists an extension that has the enum.
    pub fn is_listed(&self) -> bool {
        self.listed.is_some()
    }
}

/// Extensions of `offered` that between them bring all of `missing`, as few as a greedy choice finds.
fn cover(offered: Extensions, mut missing: Features) -> Option<Vec<&'static str>> {
    let mut names = Vec::new();
    while !missing.is_empty() {
        let useful = offered.with_their_features().filter(|(_, features)| features.overlaps(missing));
        let (extension, features) = useful.min_by_key(|&(_, features)| missing.without(features).count())?;
        names.push(extension.name());
        missing = missing.without(features);
    }
    Some(names)
}

impl Lack {
    /// The ways in which a version of `api`, from `version` on, comes by the missing features.
    fn ways(&self, api: Api, version: Version) -> Option<String> {
        let newest = Extensions::possible(api, api.newest());
        let own = cover(Extensions::possible(api, version), self.missing).map(|names| names.join(" and "));
        match (self.missing.core_since(api), own) {
            (Some(since), Some(names)) => Some(format!("version {since} or {names}")),
            (Some(since), None) => Some(format!("version {since}")),
            (None, Some(names)) => Some(names),
            (None, None) => api.versions().filter(|&later| later > version).find_map(|later| {
                let rest = self.missing.without(Features::core_in(api, later));
                let names = cover(Extensions::possible(api, later).among(newest), rest)?;
                Some(format!("version {later} and {}", names.join(" and ")))
            }),
        }
    }
}

impl fmt::Display for Lack {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { api, version, missing } = *self;
        write!(out, "is not in this {} context", Name(api, version))?;
        if api == Api::Core && missing.overlaps(LEGACY.and(LUMINANCE).and(FIXED_FUNCTION)) {
            return out.write_str("; it needs a compatibility profile");
        }
        if missing.overlaps(DESKTOP.and(LEGACY).and(FIXED_FUNCTION)) {
            return out.write_str("; it needs desktop OpenGL");
        }
        let (other, other_name) = api.pick((Api::Es, "OpenGL ES"), (Api::Compatibility, "desktop OpenGL"));
        match (self.ways(api, version), self.ways(other, other.newest())) {
            (Some(ways), _) => write!(out, "; it needs {ways}"),
            (None, Some(ways)) if api == Api::Core && self.ways(Api::Compatibility, version).is_some() => {
                write!(out, "; it needs a compatibility profile, or {other_name} with {ways}")
            }
            (None, Some(ways)) => write!(out, "; it needs {other_name} with {ways}"),
            (None, None) => match self.ways(Api::Compatibility, version) {
                Some(ways) if api == Api::Core => write!(out, "; it needs a compatibility profile with {ways}"),
                _ => Ok(()),
            },
        }
    }
}

impl fmt::Display for Provenance {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { context: context @ Name(api, _), origin, listed } = *self;
        match listed {
            Some(extension) if Extensions::WORKING.contains(extension) => {
                return write!(out, "is from {extension}, which does not allow it here");
            }
            Some(extension) => return write!(out, "is from {extension}, which texshim does not implement"),
            None => write!(out, "is not in this {context} context; it needs ")?,
        }
        let ways = |is_es: bool| {
            let since = Some(if is_es { origin.es } else { origin.desktop }).filter(|&since| since > 0);
            let extensions = origin.extensions().filter(|(_, apis)| apis[usize::from(is_es)]);
            let version = since.map(|since| format!("version {}", Version(since)));
            version.into_iter().chain(extensions.map(|(extension, _)| extension.to_string())).collect::<Vec<_>>()
        };
        let (own, other) = (ways(api == Api::Es), ways(api != Api::Es));
        match own.is_empty() {
            false => out.write_str(&own.join(" or ")),
            true => write!(out, "{} with {}", api.pick("OpenGL ES", "desktop OpenGL"), other.join(" or ")),
        }
    }
}
