//! `glGetIntegerv` and its siblings (section 22.1).

use std::ffi::c_void;

use super::observe::Observation;
use super::{Gl, strings};
use crate::client::Out;
use crate::format::Format;
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Api, Limit, Version};
use crate::rules::pixel_store::{Mode, Side};
use crate::rules::state_names::StateName;
use crate::rules::values::{Answer, Queried};
use crate::rules::{Result, Target, level_query, paletted, require};

/// State, and what a profile needs in order to be asked for it.
pub(super) type Found = Option<(Features, Answer)>;

impl Gl<'_> {
    #[inline(always)]
    pub fn get<T: Queried>(&mut self, pname: GLenum, out: Out<T>) -> Result {
        let Some(name) = self.context.state_names.find(pname) else { return self.again().get_other(pname, out) };
        out.set(T::from_int(self.named_state(name, self.context.active_unit).into()))?;
        if matches!(name, StateName::Store(Mode::Alignment, Side::Unpack)) {
            self.observe(Observation::ModeSet(Mode::Alignment, Side::Unpack));
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn get_other<T: Queried>(mut self, pname: GLenum, out: Out<T>) -> Result {
        StateName::find(pname).map_or(Ok(()), |name| require(&self.context.profile, name.needs(), pname))?;
        if pname == GL_COMPRESSED_TEXTURE_FORMATS {
            let formats: Vec<_> = self.listed_compressed_formats().collect();
            return Ok(out.set_all(formats.into_iter().map(|format| T::from_int(format.into())))?);
        }

        if let Some(switch) = self.switch(pname, None) {
            return Answer::from(*switch?).write(out);
        }
        let found = (self.buffer_texture_state(pname))
            .or_else(|| self.implementation_state(pname))
            .or_else(|| self.framebuffer_state(pname))
            .or_else(|| self.context.raster.state(pname, 0))
            .or_else(|| self.pixel_transfer_state(pname))
            .or_else(|| self.context.debug.state(pname).map(|value| (DEBUG, value.into())));
        match found.is_none().then(|| self.framebuffer_value(pname)).flatten() {
            Some(value) => Answer::from(value?).write(out),
            None => self.deliver(found, pname, None, out),
        }
    }

    pub fn get_indexed<T: Queried>(&mut self, pname: GLenum, index: u32, out: Out<T>) -> Result {
        if let Some(answer) = self.indexed_buffer_state(pname, index) {
            return answer?.write(out);
        }
        let found = match (pname, StateName::find(pname)) {
            (GL_COLOR_WRITEMASK, _) => self.context.raster.state(pname, self.check_draw_buffer(index.into())?),
            (GL_SCISSOR_BOX | GL_VIEWPORT, _) if index == 0 => self.context.raster.state(pname, 0),
            (_, Some(name @ (StateName::Sampler | StateName::Texture(_)))) => {
                Some((name.needs(), self.named_state(name, self.check_unit_index(index)?).into()))
            }
            _ => self.image_unit_state(pname, index)?,
        };
        self.deliver(found, pname, Some(index), out)
    }

    fn deliver<T: Queried>(&mut self, found: Found, pname: GLenum, index: Option<u32>, out: Out<T>) -> Result {
        match found {
            Some((needs, answer)) => require(&self.context.profile, needs, pname).and_then(|()| answer.write(out)),
            None => self.inert_get(pname, index, out),
        }
    }

    pub fn get_pointer(&mut self, pname: GLenum, out: Out<*mut c_void>) -> Result {
        let callback = self.context.debug.callback;
        let address = match pname {
            GL_DEBUG_CALLBACK_FUNCTION => callback.function,
            GL_DEBUG_CALLBACK_USER_PARAM => callback.user,
            _ => self.inert_pointer(pname)?,
        };
        Ok(out.set(std::ptr::with_exposed_provenance_mut(address))?)
    }

    #[inline(always)]
    fn named_state(&self, name: StateName, unit: u32) -> u32 {
        let (context, shared) = (&*self.context, &*self.shared);
        match name {
            StateName::ActiveUnit => GL_TEXTURE0 + context.active_unit,
            StateName::Sampler => context.unit(unit).sampler.map_or(0, |id| shared.samplers[id].name),
            StateName::Texture(target) => {
                context.unit(unit).texture(target).map_or(0, |id| shared.textures[id].state.name)
            }
            StateName::Buffer(row) => self.buffer_name(context.bound_buffers[usize::from(row)]),
            StateName::Store(mode, side) => context.pixel_stores[side as usize].get(mode),
            StateName::Limit(limit) => context.profile.limits[limit],
        }
    }

    fn buffer_texture_state(&self, pname: GLenum) -> Found {
        let unit = self.context.unit(self.context.active_unit);
        let backing = || self.shared.textures[self.context.bound_texture(unit, Target::Buffer)].buffer();
        match pname {
            GL_TEXTURE_BUFFER_DATA_STORE_BINDING => {
                Some((BUFFER_TEXTURE, self.buffer_name(backing().and_then(|backing| backing.buffer)).into()))
            }
            GL_TEXTURE_BUFFER_FORMAT_ARB => Some((
                BUFFER_TEXTURE.and(DESKTOP),
                backing()
                    .map_or(level_query::initial_format(&self.context.profile, Target::Buffer), |backing| {
                        backing.format.gl
                    })
                    .into(),
            )),
            _ => None,
        }
    }

    fn implementation_state(&self, pname: GLenum) -> Found {
        let profile = &self.context.profile;
        let limit = |limit| profile.limits[limit];
        let (needs, value) = match pname {
            GL_MAJOR_VERSION => (VERSION_3, profile.version().major().into()),
            GL_MINOR_VERSION => (VERSION_3, profile.version().minor().into()),
            GL_NUM_EXTENSIONS => (VERSION_3, profile.extensions().count()),
            GL_NUM_SHADING_LANGUAGE_VERSIONS => (DESKTOP, strings::shading_languages(profile).count() as u32),
            GL_NUM_SPIR_V_EXTENSIONS => (DESKTOP, 0),
            GL_CONTEXT_FLAGS => (VERSION_3, self.context.flags),
            GL_CONTEXT_ROBUST_ACCESS => {
                (ROBUSTNESS, (self.context.flags & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT != 0).into())
            }
            GL_RESET_NOTIFICATION_STRATEGY => (ROBUSTNESS, self.context.reset_strategy),
            GL_CONTEXT_PROFILE_MASK if profile.version() >= Version(32) => match profile.api() {
                Api::Core => (DESKTOP, GL_CONTEXT_CORE_PROFILE_BIT),
                _ => (DESKTOP, GL_CONTEXT_COMPATIBILITY_PROFILE_BIT),
            },
            GL_NUM_COMPRESSED_TEXTURE_FORMATS => (Features::NONE, self.listed_compressed_formats().count() as u32),
            GL_MIN_MAP_BUFFER_ALIGNMENT => (DESKTOP, 64),
            GL_MAX_FRAMEBUFFER_WIDTH | GL_MAX_FRAMEBUFFER_HEIGHT => {
                (FRAMEBUFFER_NO_ATTACHMENTS, limit(Limit::RenderbufferSize))
            }
            GL_MAX_FRAMEBUFFER_LAYERS => (FRAMEBUFFER_NO_ATTACHMENTS, limit(Limit::ArrayLayers)),
            GL_MAX_FRAMEBUFFER_SAMPLES => (FRAMEBUFFER_NO_ATTACHMENTS, limit(Limit::Samples)),
            _ => return None,
        };
        Some((needs, value.into()))
    }

    /// Section 8.5. The desktop extensions for RGTC, BPTC, ASTC and sRGB keep their formats off this list.
    fn listed_compressed_formats(&self) -> impl Iterator<Item = GLenum> {
        let profile = &self.context.profile;
        let is_general = |format: &Format| {
            let special = [RGTC, BPTC, ASTC, S3TC_SRGB].iter().any(|&feature| format.needs.contains(feature));
            profile.is_es() || !(special || format.gl == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT)
        };
        let is_listed =
            move |format: &&Format| format.is_compressed() && profile.has(format.needs) && is_general(format);
        let paletted = paletted::FORMATS.filter(|_| profile.has(PALETTED));
        Format::all().iter().filter(is_listed).map(|format| format.gl).chain(paletted)
    }
}
