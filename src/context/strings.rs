//! `glGetString` and `glGetStringi` (section 22.2).

use super::Gl;
use super::observe::Observation;
use crate::gl::*;
use crate::profile::features::{LEGACY, VERSION_2};
use crate::profile::{Api, Profile, Version};
use crate::rules::{Error, Result, bad_enum, index_below, require};

/// Strings that depend on the profile. Each is made on first use, ends in NUL, and lasts as long as the context.
#[derive(Default)]
pub struct Strings {
    version: Option<String>,
    shading_language: Option<String>,
    extensions: Option<String>,
}

pub(super) const RENDERER: &str = "texshim (textures only, no drawing)\0";
const PRODUCT: &str = concat!("texshim ", env!("CARGO_PKG_VERSION"));

pub(super) fn version(profile: &Profile) -> String {
    let number = profile.version();
    match profile.api() {
        Api::Es if number < Version(20) => format!("OpenGL ES-CM {number} {PRODUCT}\0"),
        Api::Es => format!("OpenGL ES {number} {PRODUCT}\0"),
        _ if number < Version(32) => format!("{number} {PRODUCT}\0"),
        Api::Core => format!("{number} (Core Profile) {PRODUCT}\0"),
        Api::Compatibility => format!("{number} (Compatibility Profile) {PRODUCT}\0"),
    }
}

fn shading_language(profile: &Profile) -> String {
    match (profile.is_es(), profile.version()) {
        (true, Version(20)) => "OpenGL ES GLSL ES 1.00\0".into(),
        (true, number) => format!("OpenGL ES GLSL ES {number}0\0"),
        (false, Version(21)) => "1.20\0".into(),
        (false, number @ Version(30..=32)) => format!("1.{}0\0", number.minor() + 3),
        (false, number) => format!("{number}0\0"),
    }
}

/// Those that the version has to accept. Any text passes for a shader, so texshim does.
pub(super) fn shading_languages(profile: &Profile) -> impl Iterator<Item = &'static str> {
    const BY_VERSION: [&str; 12] =
        ["120\0", "130\0", "140\0", "150\0", "330\0", "400\0", "410\0", "420\0", "430\0", "440\0", "450\0", "460\0"];
    let accepted = Api::Compatibility.versions().zip(BY_VERSION).filter(|&(version, _)| version <= profile.version());
    accepted.map(|(_, language)| language)
}

fn extensions(profile: &Profile) -> String {
    profile.extensions().members().map(Extension::name).collect::<Vec<_>>().join(" ") + "\0"
}

impl Gl<'_> {
    pub fn get_string(&mut self, name: GLenum) -> Result<*const u8> {
        self.observe(Observation::StringRead(name));
        let (profile, strings) = (&self.context.profile, &mut self.context.strings);
        let text: &str = match name {
            GL_VENDOR => "texshim\0",
            GL_RENDERER => RENDERER,
            GL_VERSION => strings.version.get_or_insert_with(|| version(profile)),
            GL_SHADING_LANGUAGE_VERSION => {
                require(profile, VERSION_2, name)?;
                strings.shading_language.get_or_insert_with(|| shading_language(profile))
            }
            GL_PROGRAM_ERROR_STRING_ARB if profile.has(LEGACY) => "\0",
            GL_EXTENSIONS if profile.api() != Api::Core => {
                strings.extensions.get_or_insert_with(|| extensions(profile))
            }
            GL_EXTENSIONS => return Err(bad_enum(name, "one string in a core profile; use glGetStringi").into()),
            _ => return Err(bad_enum(name, "a string").into()),
        };
        Ok(text.as_ptr())
    }

    pub fn get_indexed_string(&mut self, name: GLenum, index: u32) -> Result<*const u8> {
        self.observe(Observation::StringRead(name));
        let profile = &self.context.profile;
        let within = |count| index_below("index", index.into(), count).map(|index| index as usize);
        let text = match name {
            GL_EXTENSIONS => {
                let extension = profile.extensions().members().nth(within(profile.extensions().count())?);
                extension.map(|extension| extension.c_name().as_ptr().cast())
            }
            GL_SHADING_LANGUAGE_VERSION if !profile.is_es() => {
                shading_languages(profile).nth(within(shading_languages(profile).count() as u32)?).map(str::as_ptr)
            }
            GL_SPIR_V_EXTENSIONS if !profile.is_es() => within(0).map(|_| None)?,
            _ => return Err(bad_enum(name, "a list of strings").into()),
        };
        text.ok_or_else(|| Error::Internal.into())
    }
}
