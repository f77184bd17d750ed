//! Everything that can be chosen about a new context.

use std::ffi::OsStr;

use super::Device;
use super::parse::{self, ExtensionEdit, LimitEdit};
use crate::profile::{Api, Extensions, Limits, Profile, Version};

/// Changes to extensions and limits are kept apart from the profile, so the order of settings does not matter.
#[derive(Clone, Debug, Default)]
pub struct Config {
    /// `None` until a profile is chosen.
    pub(super) chosen: Option<Device>,
    /// What a driver is held to. Without a driver, it stands in for a chosen profile.
    imitated: Option<Box<Device>>,
    pub(super) extension_edits: Vec<ExtensionEdit>,
    pub(super) limit_edits: Vec<LimitEdit>,
    /// `None` unless it was set.
    pub memory: Option<u64>,
    pub debug: bool,
}

impl Config {
    const SETTINGS: [&str; 6] = ["profile", "imitate", "extensions", "limits", "memory", "debug"];

    /// A wrong value changes nothing; the error says what is wrong and what would be right.
    pub fn set(&mut self, setting: &str, raw: impl AsRef<OsStr>) -> Result<(), String> {
        let value = &raw.as_ref().to_string_lossy();
        match parse::setting(setting).as_str() {
            "profile" => self.chosen = Some(Device::find(raw.as_ref())?),
            "imitate" => self.imitated = Some(Device::find(raw.as_ref())?.into()),
            "extensions" => self.extension_edits.extend(parse::extensions(value)?),
            "limits" => self.limit_edits.extend(parse::limits(value)?),
            "memory" => self.memory = Some(parse::byte_count(value)?),
            "debug" => self.debug = parse::switch(value)?,
            _ => return Err(format!("{setting:?} is not a setting; choose from {}", Self::SETTINGS.join(", "))),
        }
        Ok(())
    }

    pub fn edit_limit(&mut self, edit: LimitEdit) {
        self.limit_edits.push(edit);
    }

    pub fn profile(&self) -> Profile {
        self.edited(self.chosen_profile().unwrap_or_else(|| Profile::usual(Api::Core, Version(46))))
    }

    /// That of a standalone share group.
    pub fn memory_budget(&self) -> u64 {
        self.memory.unwrap_or(8 << 30)
    }

    fn chosen_device(&self) -> Option<&Device> {
        self.chosen.as_ref().or(self.imitated.as_deref())
    }

    fn chosen_profile(&self) -> Option<Profile> {
        self.chosen_device().map(|device| device.profile)
    }

    pub fn imitates(&self) -> bool {
        self.imitated.is_some()
    }

    /// With the changes to its extensions and limits.
    pub fn imitated(&self) -> Option<Device> {
        self.imitated.as_deref().map(|device| Device { profile: self.edited(device.profile), ..device.clone() })
    }

    /// The name of the device that standalone contexts imitate.
    pub fn standalone_imitation(&self) -> Option<String> {
        self.imitated.as_ref().filter(|_| self.chosen.is_none()).map(|device| device.title())
    }

    pub fn device(&self) -> Device {
        let profile = self.profile();
        self.chosen_device().cloned().map_or(profile.into(), |device| Device { profile, ..device })
    }

    /// Earlier changes to extensions and limits are dropped.
    pub fn replace_device(&mut self, device: Device) {
        (self.chosen, self.extension_edits, self.limit_edits) = (Some(device), Vec::new(), Vec::new());
    }

    /// The profile for a version that a program asks a window system for, or `None` if that is beyond the chosen one.
    /// With no profile chosen, texshim is like a driver: it offers any version, with every extension that it has.
    pub fn profile_for(&self, api: Api, version: Version) -> Option<Profile> {
        let base = match self.chosen_profile() {
            None => Profile::new(api, version, Extensions::ALL, Limits::USUAL),
            Some(chosen) if chosen.is_es() != (api == Api::Es) || version > chosen.version() => return None,
            // ES 1.1 is an API of its own, whose extensions a later version's list says nothing about.
            Some(chosen) if version < Version(20) && version != chosen.version() => {
                Profile::new(api, version, Extensions::usual(api, version), chosen.limits)
            }
            Some(chosen) => {
                Profile::new(api, version, chosen.extensions(), chosen.limits).with_inert(chosen.added_extensions())
            }
        };
        api.versions().any(|known| known == version).then(|| self.edited(base))
    }

    fn edited(&self, base: Profile) -> Profile {
        if self.extension_edits.is_empty() && self.limit_edits.is_empty() {
            return base;
        }
        let (api, version) = (base.api(), base.version());
        let extensions = self.extension_edits.iter().fold(base.extensions(), |set, edit| match *edit {
            ExtensionEdit::AddAll => set.with(Extensions::possible(api, version)),
            ExtensionEdit::Add(more) => set.with(more),
            ExtensionEdit::RemoveAll => Extensions::NONE,
            ExtensionEdit::Remove(fewer) => set.without(fewer),
        });
        let mut limits = base.limits;
        for edit in &self.limit_edits {
            match *edit {
                LimitEdit::Minimum => limits = Limits::minimum(api, version),
                LimitEdit::Set(limit, value) => limits.set(limit, value),
            }
        }
        Profile::new(api, version, extensions, limits).with_inert(extensions)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Limit;
    use crate::profile::features::STENCIL8;

    fn configured(settings: &[(&str, &str)]) -> Profile {
        let mut config = Config::default();
        settings.iter().for_each(|(setting, value)| config.set(setting, value).unwrap());
        config.profile()
    }

    #[test]
    fn stencil_textures_need_their_version_or_their_extension() {
        assert!(configured(&[("profile", "4.4")]).has(STENCIL8));
        assert!(!configured(&[("profile", "4.3")]).has(STENCIL8));
        assert!(configured(&[("extensions", "+GL_ARB_texture_stencil8"), ("profile", "4.3")]).has(STENCIL8));
        assert!(!configured(&[("profile", "4.3"), ("extensions", "all, -arb_texture_stencil8")]).has(STENCIL8));
    }

    #[test]
    fn any_name_of_the_registry_can_be_added_and_taken_away() {
        let (sparse, name) = (Extensions::named(&["GL_ARB_sparse_texture"]), "arb_sparse_texture");
        assert_eq!(configured(&[("extensions", name)]).added_extensions(), sparse);
        assert_eq!(configured(&[("extensions", "all")]).added_extensions(), Extensions::NONE);
        assert_eq!(configured(&[("extensions", name), ("extensions", "none")]).extensions(), Extensions::NONE);
    }

    #[test]
    fn minimum_limits_follow_the_profile_and_can_be_overridden() {
        let limits = configured(&[("limits", "minimum, max_3d_texture_size = 512"), ("profile", "es3")]).limits;
        assert_eq!(
            (limits[Limit::TextureSize], limits[Limit::ArrayLayers], limits[Limit::Texture3DSize]),
            (2048, 256, 512)
        );
    }
}
