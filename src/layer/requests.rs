//! Storage, uploads, read-backs and mipmaps: explained if the driver rejects them, and otherwise accounted for.

use std::ffi::c_void;

use super::Intercept;
use super::errors::Outcome;
use super::inspect::PixelState;
use super::objects::Texture;
use super::select::Chosen;
use crate::client::In;
use crate::gl::{GL_TEXTURE, GLenum};
use crate::profile::Profile;
use crate::report::{self, Upload, Warning};
use crate::rules::footprint::Footprint;
use crate::rules::pixel_store::{Mode, Side};
use crate::rules::region::{Level, Transfer};
use crate::rules::request::{Define, Read, Request, Source, Update};
use crate::rules::select::Selected;
use crate::rules::values::Argument;
use crate::rules::{self, Images, Result, TextureState};

impl Intercept<'_> {
    pub fn request(&self, request: Request) {
        if self.is_refused(&|| self.explain(&request)) {
            return;
        }
        let served = self.serve_supplied(&request);
        if let Some(Err(failure)) = served {
            return self.raise(failure);
        }
        if !self.is_listening {
            return served.map_or_else(|| self.pass(), drop);
        }
        let pixels = request.side().map(|side| self.aside(|| self.pixel_state(side)));
        let footprint = pixels.as_ref().and_then(|pixels| self.aside(|| self.footprint(&request, pixels)));
        let accepted = || {
            let _ = self.account_for(&request, pixels.as_ref());
            if let (Request::Read(Read { capacity: None, .. }), Some(pack), Some(read)) = (request, &pixels, &footprint)
            {
                self.local.watcher.borrow_mut().check_read_back(self.call, &pack.store, read);
            }
        };
        match served {
            Some(_) => self.aside(accepted),
            None => self.watch_transfer(
                request.side().unwrap_or(Side::Unpack),
                footprint.as_ref(),
                || self.explain(&request),
                accepted,
            ),
        }
    }

    fn footprint(&self, request: &Request, pixels: &PixelState) -> Option<Footprint> {
        Footprint::of(&self.identity.profile, pixels.path(), request, |level| {
            let chosen @ Chosen { selected, .. } = self.choose(request.texture(), request.accepts()).ok()?;
            let image = self.with_current(chosen, |texture| texture.state.image(level, selected.first_face()))??;
            Some(Level { selected, level, image })
        })
    }

    fn explain(&self, request: &Request) -> Outcome {
        self.local.units.borrow_mut().forget();
        let chosen = self.choose(request.texture(), request.accepts())?;
        let state = match request {
            Request::Storage(_) | Request::Define(_) => self.state(chosen).unwrap_or_else(|_| chosen.fresh_state()),
            _ => self.state(chosen)?,
        };
        self.check(chosen, &state, request)?;
        self.check_budget(GL_TEXTURE, chosen.name, || {
            let mut grown = state.clone();
            let grows = !chosen.selected.proxy
                && follow_shape(self.rules(), chosen.selected, &mut grown, request, None).is_ok();
            if grows && grown != state { report::extent(&grown).2 } else { 0 }
        })
    }

    pub(super) fn check(&self, Chosen { selected, .. }: Chosen, state: &TextureState, request: &Request) -> Result {
        let (profile, pixels) = (self.rules(), |side| self.pixel_state(side));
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
    fn account_for(&self, request: &Request, pixels: Option<&PixelState>) -> Outcome {
        let may_be_listed = !matches!(request, Request::Storage(_) | Request::Read(_));
        if may_be_listed && self.was_only_recorded() {
            return Ok(());
        }
        let (profile, chosen) = (&self.identity.profile, self.choose(request.texture(), request.accepts())?);
        if chosen.selected.proxy && self.identity.imitation.is_some() {
            return self.hold_proxy_to_device(request);
        }
        let followed = self.remembered(chosen, |texture| {
            if follow_shape(profile, chosen.selected, &mut texture.state, request, pixels).is_err() {
                (texture.has_foreign_image, texture.era) = (true, None);
            } else if is_drivers_choice(request) {
                texture.era = None;
            }
        });
        if followed.is_none() {
            return Ok(());
        }
        let mut warning = None;
        self.with_current(chosen, |texture| warning = self.warning_for(chosen.selected, texture, request, pixels));
        let charge = self.known(chosen, |texture| {
            note_texels(texture, chosen.selected, request, pixels);
            if chosen.name == 0 || matches!(request, Request::Update(_) | Request::Read(_)) {
                return None;
            }
            texture.record.defined(&texture.state, self.context.history());
            self.budget().map(|_| report::extent(&texture.state).2)
        });
        charge.flatten().into_iter().for_each(|bytes| self.charge(GL_TEXTURE, chosen.name, bytes));
        if warning.is_some() {
            self.local.watcher.borrow_mut().warn(self.call, warning, self.subject_id());
        }
        if report::wishes().thumbnails {
            self.picture(chosen, request, pixels);
        }
        Ok(())
    }

    fn picture(&self, chosen: Chosen, request: &Request, pixels: Option<&PixelState>) {
        let pictured = |texture: &mut Texture| texture.record.wants_thumbnails().then(|| texture.state.clone());
        let Some(state) = self.known(chosen, pictured).flatten() else { return };
        if let Some(pixels) = pixels
            && let Some((data, transfer)) = upload_of(&self.identity.profile, chosen.selected, &state, request, pixels)
        {
            self.picture_upload(chosen, data, &transfer, pixels.buffer.is_some());
        }
        if let Request::Define(Define { level, source: Source::Framebuffer { .. }, .. })
        | Request::Update(Update { level, source: Source::Framebuffer { .. }, .. }) = request
        {
            self.picture_later(chosen.name, level.cast_unsigned());
        }
        if let Some(base) = state.base_image().filter(|_| generates_mipmaps(&state, request)) {
            let levels = state.level_range().0 + 1..=state.last_level(&base);
            levels.for_each(|level| self.picture_later(chosen.name, level));
        }
        self.take_pictures();
    }

    fn warning_for(
        &self,
        selected: Selected,
        texture: &mut Texture,
        request: &Request,
        pixels: Option<&PixelState>,
    ) -> Option<Warning> {
        let (profile, Texture { state, record, .. }) = (&self.identity.profile, texture);
        match request {
            Request::GenerateMipmap(_) => return record.once(Warning::for_generating_mipmaps(state)),
            Request::Read(read) => {
                let level = read.level.cast_unsigned();
                return state.image(level, 0).and_then(|_| record.read_back(state.name, level));
            }
            Request::Define(Define { source: Source::Pixels(..), .. })
            | Request::Update(Update { source: Source::Pixels(..), .. }) => {}
            _ => return None,
        }
        let (data, Transfer { region, placement }) = upload_of(profile, selected, state, request, pixels?)?;
        record.once(self.local.watcher.borrow_mut().check_upload(&Upload {
            texture: state.name,
            region: &region,
            store: &pixels?.store,
            placement: &placement,
            address: data.address(),
            bytes: pixels?.buffer.is_none().then(|| data.bytes(placement.start, placement.len).ok()).flatten(),
        }))
    }

    pub fn check_mode(&self, pname: GLenum, argument: Argument) -> Outcome {
        Ok(rules::pixel_store::check_setting(self.rules(), pname, argument).map(drop)?)
    }

    /// `glPixelStore*`.
    pub fn mode_set(&self, pname: u32) {
        Mode::find(pname).into_iter().for_each(|(mode, side)| self.local.watcher.borrow_mut().mode_set(mode, side));
    }
}

/// Where an upload's pixels or blocks lie, and where they go.
fn upload_of(
    profile: &Profile,
    selected: Selected,
    state: &TextureState,
    request: &Request,
    pixels: &PixelState,
) -> Option<(In<c_void>, Transfer)> {
    match request {
        Request::Define(define @ Define { source: Source::Pixels(_, data) | Source::Blocks { data, .. }, .. }) => {
            Some((*data, rules::define::check(profile, selected, state, pixels.path(), define).ok()?.upload?))
        }
        Request::Update(update @ Update { source: Source::Pixels(_, data) | Source::Blocks { data, .. }, .. }) => {
            let change = rules::update::check(profile, selected, state, pixels.path(), update).ok()?;
            Some((*data, Transfer { region: change.region, placement: change.placement? }))
        }
        _ => None,
    }
}

/// Whether the driver may have made another image than the rules say.
fn is_drivers_choice(request: &Request) -> bool {
    match request {
        Request::Storage(storage) => storage.samples.is_some(),
        Request::Define(Define { internal_format, border, source, .. }) => {
            let is_plain = matches!(source, Source::Pixels(..) | Source::Blocks { .. });
            !is_plain || *border != 0 || rules::formats::is_generic_compressed(*internal_format)
        }
        _ => false,
    }
}

/// Gives a remembered texture the images that the rules say it has now.
fn follow_shape(
    profile: &Profile,
    selected: Selected,
    state: &mut TextureState,
    request: &Request,
    pixels: Option<&PixelState>,
) -> Result {
    let fresh = TextureState::new(state.name, state.target);
    match request {
        Request::Storage(storage) => {
            let storage = rules::storage::check(profile, selected, &fresh, storage)?;
            storage.into_iter().for_each(|storage| state.images = Images::Immutable(storage));
        }
        Request::Define(define) => {
            let plain = PixelState::plain();
            let defined = rules::define::check(profile, selected, &fresh, pixels.unwrap_or(&plain).path(), define)?;
            state.set_image(defined.level, selected.first_face(), defined.image);
        }
        _ => {}
    }
    let base = generates_mipmaps(state, request).then(|| state.image(state.level_range().0, selected.first_face()));
    if let Some(base) = base.flatten().filter(|base| !base.size.is_empty()) {
        let faces = selected.first_face()..selected.face.map_or(selected.target.faces(), |_| selected.first_face() + 1);
        for (steps, level) in (0..).zip(rules::mipmap::chain_from(profile, state, base)?.levels) {
            faces.clone().for_each(|face| state.set_image(level, face, Some(base.shrunk(selected.target, steps))));
        }
    }
    Ok(())
}

fn generates_mipmaps(state: &TextureState, request: &Request) -> bool {
    match *request {
        Request::Define(Define { level, .. }) | Request::Update(Update { level, .. }) => {
            state.parameters.generate_mipmap
                && level.cast_unsigned() == state.level_range().0
                && state.target.has_mipmaps()
        }
        _ => matches!(request, Request::GenerateMipmap(_)),
    }
}

/// Tells the record which levels an accepted request wrote, or left without texels.
fn note_texels(
    Texture { state, record, .. }: &mut Texture,
    selected: Selected,
    request: &Request,
    pixels: Option<&PixelState>,
) {
    let is_blank = |source| match source {
        Source::Pixels(_, data) | Source::Blocks { data, .. } => {
            data.is_null() && pixels.is_some_and(|it| it.buffer.is_none())
        }
        _ => matches!(source, Source::Samples(_)),
    };
    match *request {
        Request::Storage(_) => record.left_blank(None),
        // One blank face says nothing of the other five.
        Request::Define(Define { source, .. }) if is_blank(source) && selected.first_face() > 0 => {}
        Request::Define(Define { level, source, .. }) if is_blank(source) => {
            record.left_blank(Some(level.cast_unsigned()))
        }
        Request::Define(Define { level, .. }) | Request::Update(Update { level, .. }) => {
            record.written(state, level.cast_unsigned())
        }
        _ => {}
    }
    if generates_mipmaps(state, request) {
        record.generated(state);
    }
}
