//! Which texture a call means. The bound, named and `EXT` forms of every command meet here.

use std::num::NonZeroU8;

use super::foreign::bad_target;
use super::{Breach, Error, Result, Target, Targets, ensure, require};
use crate::gl::*;
use crate::profile::features::{DESKTOP, Features};
use crate::profile::{Limit, Profile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextureRef {
    /// `glTex*`: whatever is bound to the target on the active unit.
    Bound(GLenum),
    /// `glTexture*`: an existing texture.
    Named(u32),
    /// `glTexture*EXT`: a name and its target; the texture is created if need be, and 0 is the default one.
    Ext(u32, GLenum),
    /// `glMultiTex*EXT`: a unit (`GL_TEXTURE0` and up) and a target.
    Unit(GLenum, GLenum),
}

/// The targets that a command takes as an argument, and those that it takes from a named texture.
#[derive(Clone, Copy, Debug)]
pub struct Accepts {
    pub spelled: Targets,
    pub named: Targets,
}

impl Accepts {
    #[inline]
    pub const fn any_form_of(spelled: Targets) -> Self {
        let mut named = spelled;
        (named.by_face, named.proxies) = (false, false);
        Self { spelled, named }
    }
}

/// A target as a call spelled it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selected {
    pub target: Target,
    /// Counted from 1, so that `None`, the whole texture, leaves no bit of a register undefined for Valgrind to object to.
    pub face: Option<NonZeroU8>,
    pub proxy: bool,
}

impl Selected {
    #[inline]
    pub fn whole(target: Target) -> Self {
        Self { target, face: None, proxy: false }
    }

    #[inline]
    pub fn face(target: Target, index: u32) -> Self {
        Self { face: NonZeroU8::new(index as u8 + 1), ..Self::whole(target) }
    }

    #[inline]
    pub fn of(gl: GLenum) -> Option<Self> {
        if let Some(target) = Target::of(gl) {
            return Some(Self::whole(target));
        }
        if let face @ 0..6 = gl.wrapping_sub(GL_TEXTURE_CUBE_MAP_POSITIVE_X) {
            return Some(Self::face(Target::CubeMap, face));
        }
        Target::of_proxy(gl).map(|proxied| Self { proxy: true, ..Self::whole(proxied) })
    }

    #[inline]
    pub fn first_face(self) -> u32 {
        self.face.map_or(0, |face| u32::from(face.get()) - 1)
    }

    /// All six faces, addressed as layers.
    #[inline]
    pub fn is_whole_cube(self) -> bool {
        self.target == Target::CubeMap && self.face.is_none() && !self.proxy
    }
}

/// The targets that a profile has, each in the slot of its low bits, which no two share.
pub struct OfferedTargets([(GLenum, Target); 64]);

impl OfferedTargets {
    pub fn new(profile: &Profile) -> Self {
        // No enum in an empty slot has that slot's low bits.
        let mut slots = std::array::from_fn(|slot| (!slot as GLenum, Target::D2));
        for target in Target::ALL.into_iter().filter(|target| profile.has(target.needs())) {
            slots[target.gl() as usize % slots.len()] = (target.gl(), target);
        }
        Self(slots)
    }

    /// Does as [`spelled_target`], given the profile that it was made for.
    #[inline]
    pub fn spelled(&self, profile: &Profile, gl: GLenum, accepted: Targets) -> Result<Selected> {
        let (known, target) = self.0[gl as usize % self.0.len()];
        match known == gl && accepted.spelled_whole().contains(target) {
            true => Ok(Selected::whole(target)),
            false if accepted.by_face || accepted.proxies => uncommon_target(profile, gl, accepted),
            false => Err(refused_target(profile, gl, accepted)),
        }
    }
}

#[cold]
#[inline(never)]
fn uncommon_target(profile: &Profile, gl: GLenum, accepted: Targets) -> Result<Selected> {
    spelled_target(profile, gl, accepted)
}

#[cold]
#[inline(never)]
fn refused_target(profile: &Profile, gl: GLenum, accepted: Targets) -> Breach {
    spelled_target(profile, gl, accepted).err().unwrap_or_else(|| Error::Internal.into())
}

#[inline]
pub fn spelled_target(profile: &Profile, gl: GLenum, accepted: Targets) -> Result<Selected> {
    match Target::of(gl).filter(|&target| accepted.spelled_whole().contains(target)) {
        Some(target) => require(profile, target.needs(), gl).map(|()| Selected::whole(target)),
        None if accepted.by_face || accepted.proxies => face_or_proxy(profile, gl, accepted),
        None => Err(wrong_target(profile, gl, accepted)),
    }
}

fn face_or_proxy(profile: &Profile, gl: GLenum, accepted: Targets) -> Result<Selected> {
    let fits = |it: &Selected| if it.proxy { accepted.proxies } else { it.face.is_some() && accepted.by_face };
    let selected = Selected::of(gl).filter(|selected| accepted.contains(selected.target) && fits(selected));
    let selected = selected.ok_or_else(|| wrong_target(profile, gl, accepted))?;
    require(profile, selected.target.needs(), gl)?;
    require(profile, if selected.proxy { DESKTOP } else { Features::NONE }, gl).map(|()| selected)
}

#[cold]
fn wrong_target(profile: &Profile, gl: GLenum, accepted: Targets) -> Breach {
    bad_target(profile, gl, Error::WrongTarget { target: Enum(gl), accepted: accepted.within(profile) }).into()
}

#[inline]
pub fn named_target(profile: &Profile, name: u32, target: Target, accepted: Targets) -> Result<Selected> {
    let wrong = || Error::WrongTextureKind { name, actual: target.name(), accepted: accepted.within(profile) };
    ensure(accepted.contains(target), wrong)?;
    Ok(Selected::whole(target))
}

/// Section 8.1: a texture keeps the target that it was first bound to.
#[inline]
pub fn same_target(name: u32, actual: Target, target: Target) -> Result {
    ensure(actual == target, move || Error::BoundAsAnother { name, actual: actual.name(), target: target.name() })
}

/// The target of a `glTexture*EXT` call (EXT_direct_state_access, section 3.8.1).
#[inline]
pub fn ext_target(profile: &Profile, name: u32, gl: GLenum, accepted: Targets) -> Result<Selected> {
    let selected = spelled_target(profile, gl, accepted)?;
    ensure(!selected.proxy || name == 0, || Error::NamedProxy { name })?;
    Ok(selected)
}

/// `GL_TEXTURE0 + i` as `i`.
#[inline]
pub fn unit(profile: &Profile, unit: GLenum) -> Result<u32> {
    let (index, count) = (unit.wrapping_sub(GL_TEXTURE0), profile.limits[Limit::TextureUnits]);
    ensure(index < count, || Error::NoSuchUnit { unit: Enum(unit), count })?;
    Ok(index)
}

/// The textures that have parameters (section 8.10), and those that have level parameters (section 8.11.3).
pub const WITH_PARAMETERS: Accepts = Accepts::any_form_of(Targets::WITH_IMAGES);
pub const WITH_LEVELS: Accepts = Accepts::any_form_of(Targets::ALL.by_face().with_proxies());

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Api;

    #[test]
    fn the_table_of_targets_agrees_with_the_rule() {
        for api in [Api::Core, Api::Compatibility, Api::Es] {
            for profile in api.versions().map(|version| Profile::usual(api, version)) {
                let offered = OfferedTargets::new(&profile);
                for gl in Target::ALL.into_iter().flat_map(|it| [it.gl(), !it.gl(), it.gl() % 64, it.proxy()]) {
                    assert_eq!(offered.spelled(&profile, gl, Targets::ALL), spelled_target(&profile, gl, Targets::ALL));
                }
            }
        }
    }
}
