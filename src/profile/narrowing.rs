//! A driver's profile, less the abilities for textures that some device lacks.

use super::features::*;
use super::{Api, Extensions, Limit, Profile};
use crate::gl::Extension;

/// What means the same in every API: kinds of texture, formats and filters.
#[rustfmt::skip]
const OF_IMAGES: Features = Features::all_of(&[
    TEXTURE_3D, TEXTURE_ARRAY, RECTANGLE, CUBE_MAP_ARRAY, MULTISAMPLE, MULTISAMPLE_ARRAY, BUFFER_TEXTURE, VIEW,
    NON_POWER_OF_TWO, RG, FLOAT16, FLOAT32, FLOAT16_LINEAR, FLOAT32_LINEAR, INTEGER, RGB10_A2UI, SNORM, NORM16, SRGB,
    SRGB_R8, SRGB_RG8, PACKED_FLOAT, SHARED_EXPONENT, RGB10_A2, DEPTH, DEPTH_FLOAT, DEPTH_CUBE_MAP, STENCIL8,
    RGTC, BPTC, ETC1, ETC2, DXT1, S3TC, S3TC_SRGB, FXT1, ATC, THREE_DC, ASTC, ASTC_SLICED_3D,
    SHADOW, SWIZZLE, BORDER_CLAMP, MIRROR_CLAMP_TO_EDGE, ANISOTROPY, SRGB_DECODE,
]);

/// An extension is about textures if it brings one of those, or has one of these in its name.
const WORDS: [&str; 10] = [
    "texture",
    "compress",
    "srgb",
    "sampler",
    "copy_image",
    "subimage",
    "color_buffer",
    "internalformat",
    "direct_state",
    "packed_depth",
];

fn features_of(extension: Option<Extension>) -> Features {
    let rows = Extensions::ALL.with_their_features().filter(|&(each, _)| Some(each) == extension);
    rows.fold(Features::NONE, |all, (_, features)| all.and(features))
}

fn is_about_textures(name: &str) -> bool {
    WORDS.iter().any(|word| name.to_ascii_lowercase().contains(word))
        || features_of(Extension::find(name)).overlaps(OF_IMAGES)
}

pub struct Narrowing<'a> {
    driver: &'a Profile,
    device: Profile,
    /// The device's extensions that texshim lacks.
    foreign: &'a [String],
}

impl<'a> Narrowing<'a> {
    pub fn new(driver: &'a Profile, device: &Profile, foreign: &'a [String]) -> Self {
        let (api, version) = (driver.api, device.version);
        // The program chose between core and compatibility, and a device is taken to have both.
        let device = match api == device.api || api == Api::Es || device.is_es() {
            true => *device,
            false => {
                let more = Extensions::usual(api, version).without(Extensions::possible(device.api, version));
                Profile::advertised(api, version, device.extensions.with(more), device.limits)
            }
        };
        Self { driver, device, foreign }
    }

    /// If not, only [`OF_IMAGES`] and the limits can be taken away.
    pub fn is_same_api(&self) -> bool {
        self.driver.column == self.device.column
    }

    fn device_lists(&self, name: &str) -> bool {
        Extension::find(name).is_some_and(|extension| self.device.extensions.contains(extension))
            || self.foreign.iter().any(|own| own.eq_ignore_ascii_case(name))
    }

    /// Whether the program is still told of one of the driver's extensions.
    pub fn keeps(&self, name: &str) -> bool {
        if self.device_lists(name) || !is_about_textures(name) {
            return true;
        }
        let (brought, has) = (features_of(Extension::find(name)).among(OF_IMAGES), self.device.features);
        match name.to_ascii_lowercase().contains("compress") && name != "GL_ARB_texture_compression" {
            _ if self.is_same_api() => false,
            true => !brought.is_empty() && has.contains(brought),
            false => brought.is_empty() || has.overlaps(brought),
        }
    }

    pub fn profile(&self) -> Profile {
        let Self { driver, device, .. } = *self;
        let hidden: Vec<_> =
            driver.extensions.members().map(Extension::name).filter(|name| !self.keeps(name)).collect();
        let extensions = driver.extensions.without(Extensions::named(&hidden));
        let (version, features) = match self.is_same_api() {
            true => {
                (driver.version.min(device.version), driver.features.among(device.features.and(extensions.features())))
            }
            false => (driver.version, driver.features.without(OF_IMAGES.without(device.features))),
        };
        let mut limits = driver.limits;
        for &limit in Limit::ALL.iter().filter(|limit| device.has(limit.needs())) {
            let stricter = if limit == Limit::BufferOffsetAlignment { u32::max } else { u32::min };
            limits.set(limit, stricter(driver.limits[limit], device.limits[limit]));
        }
        Profile { version, extensions, features, limits, name: device.name, ..*driver }
    }

    /// The device's texture extensions that the driver cannot stand in for. `lists` asks the driver.
    pub fn missing_extensions(&self, lists: impl Fn(&str) -> bool) -> Vec<&str> {
        let is_missing = |name: &&str| {
            let brought = features_of(Extension::find(name)).among(OF_IMAGES);
            let is_covered = if brought.is_empty() { !self.is_same_api() } else { self.driver.has(brought) };
            is_about_textures(name) && !lists(name) && !is_covered
        };
        let known = self.device.extensions.members().map(|extension| extension.name());
        known.chain(self.foreign.iter().map(String::as_str)).filter(is_missing).collect()
    }

    /// Those in which the device goes beyond the driver.
    pub fn missing_limits(&self) -> impl Iterator<Item = Limit> {
        let Self { driver, device, .. } = *self;
        Limit::ALL.iter().copied().filter(move |&limit| {
            let is_shared = driver.has(limit.needs()) && device.has(limit.needs());
            is_shared && limit != Limit::BufferOffsetAlignment && device.limits[limit] > driver.limits[limit]
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::{Limits, Version};

    fn bare(api: Api, version: u8) -> Profile {
        Profile::new(api, Version(version), Extensions::NONE, Limits::minimum(api, Version(version)))
    }

    #[test]
    fn a_phone_takes_formats_and_filters_from_a_desktop_but_not_its_calls() {
        let driver = Profile::usual(Api::Compatibility, Version(46));
        let narrowing = Narrowing::new(&driver, &bare(Api::Es, 30), &[]);
        let profile = narrowing.profile();
        assert!(profile.has(FLOAT32.and(ETC2).and(DESKTOP).and(NAMED_ACCESS)));
        assert!(![FLOAT32_LINEAR, S3TC, BPTC, ANISOTROPY].into_iter().any(|feature| profile.has(feature)));
        assert_eq!(profile.limits[Limit::TextureSize], 2048);
        let kept = ["GL_ARB_multitexture", "GL_ARB_texture_float", "GL_EXT_texture_sRGB", "GL_ARB_texture_compression"];
        assert!(kept.into_iter().all(|name| narrowing.keeps(name)));
        assert!(
            !narrowing.keeps("GL_EXT_texture_compression_s3tc") && !narrowing.keeps("GL_EXT_texture_compression_latc")
        );
    }

    #[test]
    fn a_core_device_leaves_a_compatibility_context_its_own() {
        let driver = Profile::usual(Api::Compatibility, Version(46));
        let narrowing = Narrowing::new(&driver, &Profile::usual(Api::Core, Version(33)), &[]);
        assert!(narrowing.profile().has(LEGACY) && narrowing.keeps("GL_ARB_multitexture"));
        assert!(!narrowing.profile().has(BPTC) && narrowing.keeps("GL_ARB_compute_shader"));
    }

    #[test]
    fn nothing_is_added() {
        let driver = bare(Api::Es, 20);
        let narrowing = Narrowing::new(&driver, &Profile::usual(Api::Es, Version(32)), &[]);
        assert_eq!(Profile { name: driver.name, ..narrowing.profile() }, driver);
        assert!(narrowing.missing_extensions(|_| false).contains(&"GL_KHR_texture_compression_astc_ldr"));
        assert!(narrowing.missing_limits().any(|limit| limit == Limit::TextureSize));
    }
}
