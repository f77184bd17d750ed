//! Which GL a driver's context is, and what the layer adds to it.

use std::ffi::CString;

use super::driver;
use super::errors::{self, Errors};
use super::imitation::Imitation;
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Advertised, Extensions, Limit, Limits, Profile, Version};
use crate::report;
use crate::rules::Error;
use crate::settings;

/// A view needs storage that the driver itself made.
const VIEW_EXTENSIONS: [&str; 3] = ["GL_ARB_texture_view", "GL_EXT_texture_view", "GL_OES_texture_view"];

/// Extensions that texshim does not offer, and that lift one of its rules.
const UNLISTED: [(&str, Features); 3] = [
    ("GL_EXT_gpu_shader4", DEPTH_CUBE_MAP),
    ("GL_IMG_texture_npot", NON_POWER_OF_TWO),
    ("GL_NV_texture_npot_2D_mipmap", NON_POWER_OF_TWO),
];

pub struct Identity {
    /// What the driver advertises.
    pub driver: Profile,
    /// The same with the storage that is supplied.
    pub profile: Profile,
    pub supplies_storage: bool,
    pub supplies_multisample: bool,
    pub has_shaders: bool,
    /// What the program is told, one by one and as one string.
    pub extensions: Vec<CString>,
    pub extension_string: CString,
    pub imitation: Option<Box<Imitation>>,
}

impl Identity {
    /// Asks the current context. `None` if it needs no storage and nobody listens.
    pub fn ask(errors: &mut Errors) -> Option<Self> {
        let (is_es, version) = Version::of_driver(&driver::string(GL_VERSION)?)?;
        let has_all_storage = version >= Version(if is_es { 30 } else { 43 });
        if !settings::environment().storage.unwrap_or(!has_all_storage) && !report::is_listening() {
            return None;
        }
        let string = |name, index: Option<u32>| {
            index.map_or_else(|| driver::string(name), |at| driver::indexed_string(name, at))
        };
        let Advertised { api, extensions: names, .. } = Advertised::ask(string, driver::integer)?;
        // An older driver refuses what it lacks.
        let (has_shaders, version) = (version >= Version(20), if is_es { version } else { version.max(Version(21)) });
        let extensions = Extensions::named(&names.iter().map(String::as_str).collect::<Vec<_>>());
        let mut identity = Self::new(Profile::advertised(api, version, extensions, Limits::USUAL), names, has_shaders);
        if !identity.supplies() && !report::is_listening() {
            return None;
        }
        errors.keep_drivers(errors::take_from_driver());
        identity.profile.limits = limits(&identity.driver);
        if let Some(device) = settings::environment().config.imitated() {
            identity.imitation = Some(Imitation::new(&identity.profile, &mut identity.extensions, &device).into());
        }
        errors::take_from_driver();
        // Programs search for a name with a space after it, which Mesa's last name has too.
        let spaced = identity.extensions.iter().flat_map(|name| name.as_bytes().iter().chain(b" "));
        identity.extension_string = CString::new(spaced.copied().collect::<Vec<_>>()).unwrap_or_default();
        Some(identity)
    }

    fn new(driver: Profile, mut names: Vec<String>, has_shaders: bool) -> Self {
        let supplies = |feature| settings::environment().storage.unwrap_or(!driver.has(feature));
        let supplies_storage = supplies(STORAGE);
        // ES has no `glTexImage2DMultisample` to build on.
        let supplies_multisample =
            driver.has(DESKTOP.and(MULTISAMPLE)) && (supplies_storage || supplies(STORAGE_MULTISAMPLE));
        let storage = driver.api().pick("GL_ARB_texture_storage", "GL_EXT_texture_storage");
        let added = [(supplies_storage, storage), (supplies_multisample, "GL_ARB_texture_storage_multisample")];
        let added: Vec<_> = added.into_iter().filter_map(|(is_supplied, name)| is_supplied.then_some(name)).collect();

        let hidden = if supplies_storage { &VIEW_EXTENSIONS[..] } else { &[] };
        names.retain(|name| !added.iter().chain(hidden).any(|other| name == other));
        names.extend(added.iter().map(|&name| name.into()));
        let extensions = driver.extensions().with(Extensions::named(&added));
        let unlisted = UNLISTED.iter().filter(|(own, _)| names.iter().any(|name| name == own));
        let unlisted = unlisted.fold(Features::NONE, |all, &(_, features)| all.and(features));
        Self {
            driver,
            profile: Profile::advertised(driver.api(), driver.version(), extensions, driver.limits)
                .with_features(unlisted),
            supplies_storage,
            supplies_multisample,
            has_shaders,
            imitation: None,
            extension_string: CString::default(),
            extensions: names.into_iter().filter_map(|name| CString::new(name).ok()).collect(),
        }
    }

    /// The context is current.
    pub fn describe(&self) -> texshim_journal::Gl {
        let [renderer, version] = [GL_RENDERER, GL_VERSION].map(|name| driver::string(name).unwrap_or_default());
        texshim_journal::Gl { is_standalone: false, renderer, version, imitates: self.device().map(Into::into) }
    }

    pub fn supplies(&self) -> bool {
        self.supplies_storage || self.supplies_multisample
    }

    /// Whether the program is told of other extensions than the driver's.
    pub fn has_own_extensions(&self) -> bool {
        self.supplies() || self.imitation.is_some()
    }

    pub fn has_extension(&self, name: &str) -> bool {
        self.extensions.iter().any(|own| own.as_bytes() == name.as_bytes())
    }

    /// ES has no `glGetTexLevelParameter*` before 3.1.
    pub fn has_level_queries(&self) -> bool {
        self.driver.has(DESKTOP) || self.driver.has(MULTISAMPLE)
    }
}

/// The rules know only texshim's own extensions, and the profile may have a format or target from another.
pub fn may_blame(profile: &Profile, error: &Error) -> bool {
    let unknown = profile.extensions().without(Extensions::ALL);
    match *error {
        Error::EnumUnavailable { value, .. }
        | Error::PixelsUnavailable { value, .. }
        | Error::InternalFormatUnavailable { format: value, .. }
        | Error::BlockFormatUnavailable { format: value, .. } => {
            !value.origin().is_some_and(|origin| origin.extensions().any(|(other, _)| unknown.contains(other)))
        }
        _ => !error.is_beyond_the_rules(),
    }
}

/// Asks only for what the context has: a wrong query would reach the program's debug output.
fn limits(profile: &Profile) -> Limits {
    let mut limits = Limits::USUAL;
    use Limit::*;
    let sizes = [TextureSize, CubeMapSize, Texture3DSize, RectangleSize, ArrayLayers];
    let used = sizes.into_iter().chain([TextureUnits, ColorSamples, DepthSamples, IntegerSamples]);
    let used: Vec<_> = if settings::environment().config.imitates() { Limit::ALL.into() } else { used.collect() };
    for limit in used.into_iter().filter(|limit| profile.has(limit.needs())) {
        if let Some(value) = driver::integer(limit.pname()) {
            limits.set(limit, value);
        }
    }
    limits
}
