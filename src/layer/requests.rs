//! Storage, uploads, read-backs and mipmaps: explained if the driver rejects them, and otherwise accounted for.

use super::Intercept;
use super::errors::Outcome;
use super::inspect::Chosen;
use super::objects::Texture;
use crate::report::{self, Upload, Warning};
use crate::rules::pixel_store::Side;
use crate::rules::region::Transfer;
use crate::rules::request::{Define, Request, Source, Update};
use crate::rules::{self, Images, Result, TextureState};

impl Intercept<'_> {
    pub fn request(&self, request: Request) {
        let accepted = || _ = self.account_for(&request);
        match self.serve_supplied(&request) {
            Some(Ok(())) if report::is_listening() => self.aside(accepted),
            Some(Ok(())) => {}
            Some(Err(failure)) => self.raise(failure),
            None if report::is_listening() => self.watch(|| self.explain(&request), accepted),
            None => self.forward(),
        }
    }

    fn explain(&self, request: &Request) -> Outcome {
        let chosen = self.choose(request.texture(), request.accepts())?;
        let state = match request {
            Request::Storage(_) | Request::Define(_) => self.state(chosen).unwrap_or_else(|_| chosen.fresh_state()),
            _ => self.state(chosen)?,
        };
        Ok(self.check(chosen, &state, request)?)
    }

    pub(super) fn check(&self, Chosen { selected, .. }: Chosen, state: &TextureState, request: &Request) -> Result {
        let (profile, pixels) = (&self.identity.profile, |side| self.pixel_state(side));
        match request {
            Request::Storage(storage) => rules::storage::check(profile, selected, state, storage).map(drop),
            Request::Define(define) => {
                rules::define::check(profile, selected, state, pixels(Side::Unpack).path(), define).map(drop)
            }
            Request::Update(update) => {
                rules::update::check(profile, selected, state, pixels(Side::Unpack).path(), update).map(drop)
            }
            Request::Read(read) => {
                rules::readback::check(profile, selected, state, pixels(Side::Pack).path(), read).map(drop)
            }
            Request::GenerateMipmap(_) => rules::mipmap::check(profile, state).map(drop),
        }
    }

    /// Follows an accepted request.
    fn account_for(&self, request: &Request) -> Outcome {
        let may_be_listed = !matches!(request, Request::Storage(_) | Request::Read(_));
        if may_be_listed && self.was_only_recorded() {
            return Ok(());
        }
        let chosen = self.choose(request.texture(), request.accepts())?;
        if !self.remember(chosen) {
            return Ok(());
        }
        self.follow_shape(chosen, request);
        let state = self.state(chosen);
        let warning = state.as_ref().ok().and_then(|state| self.warning_for(chosen, state, request));
        let is_blank = self.is_blank(request);
        let warning = self.context.objects().get(chosen.name).and_then(|texture| {
            let warning = note_texels(texture, request, is_blank).or_else(|| texture.record.once(warning));
            texture.record.defined(&texture.state);
            warning.filter(|_| state.is_ok())
        });
        warning.into_iter().for_each(|warning| report::warning(self.call, warning));
        Ok(())
    }

    /// Gives the remembered texture the images that the rules say it has now.
    fn follow_shape(&self, chosen: Chosen, request: &Request) {
        let (profile, selected, fresh) = (&self.identity.profile, chosen.selected, chosen.fresh_state());
        let unpack = matches!(request, Request::Define(_)).then(|| self.pixel_state(Side::Unpack));
        let mut objects = self.context.objects();
        let Some(Texture { state, has_foreign_image, .. }) = objects.get(chosen.name) else { return };
        let followed = match (request, unpack) {
            (Request::Storage(storage), _) => {
                rules::storage::check(profile, selected, &fresh, storage).map(|storage| {
                    storage.into_iter().for_each(|storage| state.images = Images::Immutable(storage));
                })
            }
            (Request::Define(define), Some(unpack)) => {
                rules::define::check(profile, selected, &fresh, unpack.path(), define)
                    .map(|defined| state.set_image(defined.level, selected.face.unwrap_or(0), defined.image))
            }
            (Request::GenerateMipmap(_), _) => rules::mipmap::check(profile, state).map(|chain| {
                let Some(chain) = chain else { return };
                for (steps, level) in (0..).zip(chain.levels) {
                    let image = chain.base.shrunk(selected.target, steps);
                    (0..selected.target.faces()).for_each(|face| state.set_image(level, face, Some(image)));
                }
            }),
            _ => Ok(()),
        };
        *has_foreign_image |= followed.is_err();
    }

    fn warning_for(&self, chosen: Chosen, state: &TextureState, request: &Request) -> Option<Warning> {
        let (profile, selected) = (&self.identity.profile, chosen.selected);
        let data = match *request {
            Request::Define(Define { source: Source::Pixels(_, data), .. })
            | Request::Update(Update { source: Source::Pixels(_, data), .. }) => data,
            Request::GenerateMipmap(_) => return Warning::for_generating_mipmaps(state),
            _ => return None,
        };
        let unpack = self.pixel_state(Side::Unpack);
        let Transfer { region, placement } = match request {
            Request::Define(define) => {
                rules::define::check(profile, selected, state, unpack.path(), define).ok()?.upload?
            }
            Request::Update(update) => {
                let change = rules::update::check(profile, selected, state, unpack.path(), update).ok()?;
                Transfer { region: change.region, placement: change.placement? }
            }
            _ => return None,
        };
        self.context.uploads().check(&Upload {
            texture: chosen.name,
            region: &region,
            store: &unpack.store,
            placement: &placement,
            address: data.address(),
            bytes: unpack.buffer.is_none().then(|| data.bytes(placement.start, placement.len).ok()).flatten(),
        })
    }

    /// Whether the request defines an image and gives it no texels.
    fn is_blank(&self, request: &Request) -> bool {
        match request {
            Request::Define(Define { source: Source::Pixels(_, data) | Source::Blocks { data, .. }, .. }) => {
                data.is_null() && self.unpack_buffer().is_none()
            }
            _ => false,
        }
    }

    /// `glPixelStore*`.
    pub fn pixel_store(&self, pname: u32) {
        self.forward();
        if let Some((mode, Side::Unpack)) = rules::pixel_store::Mode::find(pname) {
            self.context.uploads().mode_set(mode);
        }
    }
}

/// Tells the record which levels an accepted request wrote or read.
fn note_texels(Texture { state, record, .. }: &mut Texture, request: &Request, is_blank: bool) -> Option<Warning> {
    let base = state.level_range().0;
    let generated = state.base_image().map_or(0..0, |image| base + 1..state.last_level(&image) + 1);
    match *request {
        Request::Define(Define { level, .. }) | Request::Update(Update { level, .. }) if !is_blank => {
            record.written(level.cast_unsigned());
            if state.parameters.generate_mipmap {
                generated.for_each(|level| record.written(level));
            }
        }
        Request::GenerateMipmap(_) => generated.for_each(|level| record.written(level)),
        Request::Read(read) => {
            let level = read.level.cast_unsigned();
            return state.image(level, 0).and_then(|_| record.read_back(state.name, level));
        }
        _ => {}
    }
    None
}
