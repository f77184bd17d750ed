//! What the program is told of the imitated device: its limits, its formats, and what fits in a proxy.

use crate::client::Out;
use crate::gl::*;
use crate::layer::errors::Outcome;
use crate::layer::inspect::PixelState;
use crate::layer::{Intercept, driver};
use crate::profile::Limit;
use crate::rules::request::Request;
use crate::rules::values::Queried;
use crate::rules::{self, format_query, require};

/// No stage has more units than all stages together.
const UNITS_OF_A_STAGE: [GLenum; 8] = [
    GL_MAX_TEXTURE_IMAGE_UNITS,
    GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS,
    GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS,
    GL_MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS,
    GL_MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS,
    GL_MAX_COMPUTE_TEXTURE_IMAGE_UNITS,
    GL_MAX_TEXTURE_UNITS,
    GL_MAX_TEXTURE_COORDS,
];

impl Intercept<'_> {
    fn answer<T: Queried>(&self, values: impl ExactSizeIterator<Item = i64>, out: Out<T>) {
        out.set_all(values.map(T::from_int)).unwrap_or_else(|error| self.raise(rules::Error::from(error).into()));
    }

    /// `glGet*`. False if the driver's answer is the device's too.
    pub(in crate::layer) fn get_for_device<T: Queried>(&self, pname: GLenum, out: Out<T>) -> bool {
        let Some(imitation) = &self.identity.imitation else { return false };
        let (limits, formats) = (&imitation.profile.limits, &imitation.compressed_formats);
        let values = match (pname, Limit::find(pname)) {
            (GL_COMPRESSED_TEXTURE_FORMATS, _) => formats.clone(),
            (GL_NUM_COMPRESSED_TEXTURE_FORMATS, _) => vec![formats.len() as u32],
            (_, Some(limit)) if self.is_refused(&|| Ok(require(self.rules(), limit.needs(), pname)?)) => return true,
            (_, Some(limit)) if limits[limit] != self.identity.profile.limits[limit] => vec![limits[limit]],
            _ if UNITS_OF_A_STAGE.contains(&pname) => match self.aside(|| driver::integer(pname)) {
                Some(units) => vec![units.min(limits[Limit::TextureUnits])],
                None => return false,
            },
            _ => return false,
        };
        self.answer(values.into_iter().map(i64::from), out);
        true
    }

    /// `glGetInternalformat*`.
    pub fn get_internal_format<T: Queried>(
        &self,
        target: GLenum,
        format: GLenum,
        pname: GLenum,
        room: i32,
        out: Out<T>,
    ) {
        let ask = || format_query::get(self.rules(), target, format, pname);
        if self.is_refused(&|| Ok(ask().map(drop)?)) {
            return;
        }
        let devices = self.identity.imitation.as_ref().and_then(|_| self.on_device(ask).ok());
        match devices.filter(|devices| ask().is_ok_and(|own| own != *devices)).zip(usize::try_from(room).ok()) {
            Some((values, room)) => self.answer(values.into_iter().take(room), out),
            None => self.pass(),
        }
    }

    /// After the driver has had a request for a proxy: zeroes what the device has no room for (section 8.22).
    pub(in crate::layer) fn hold_proxy_to_device(&self, request: &Request) -> Outcome {
        let chosen = self.choose(request.texture(), request.accepts())?;
        let (device, target, state) = (self.identity.strictest(), chosen.target(), chosen.fresh_state());
        let (bytes, levels) = match request {
            Request::Storage(storage) => (
                rules::storage::check(device, chosen.selected, &state, storage)?.map(|storage| storage.bytes(target)),
                0..target.level_count(&self.identity.profile),
            ),
            Request::Define(define) => {
                let made = rules::define::check(device, chosen.selected, &state, PixelState::plain().path(), define)?;
                (made.image.map(|image| image.bytes() * u64::from(target.faces())), made.level..made.level + 1)
            }
            _ => return Ok(()),
        };
        if bytes.is_none_or(|bytes| self.budget().is_some_and(|budget| bytes > budget)) {
            self.without_unpack_state(|| self.zero_proxy(target, levels));
        }
        Ok(())
    }
}
