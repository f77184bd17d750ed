//! A standalone context as a draw finds it.

use super::Observation;
use crate::context::Gl;
use crate::context::objects::Id;
use crate::context::texture::Texture;
use crate::gl::*;
use crate::glsl::TextureUse;
use crate::profile::Profile;
use crate::report::{self, History, Scene, Seen};
use crate::rules::draw::{self, ImageBinding, Output, Sampler, Work};
use crate::rules::{Result, Target};

struct Standalone<'a> {
    gl: &'a Gl<'a>,
    outputs: Vec<Output>,
    /// The attachments that the draw can change.
    written: Vec<GLenum>,
}

impl Standalone<'_> {
    fn seen(&self, id: Id<Texture>, sampler: Option<Sampler>) -> Seen<'_> {
        let texture = &self.gl.shared.textures[id];
        let buffer_format = texture.buffer().filter(|backing| backing.buffer.is_some()).map(|backing| backing.format);
        Seen { texture: &texture.state, record: &texture.record, sampler, buffer_format }
    }
}

impl Scene for Standalone<'_> {
    fn profile(&self) -> &Profile {
        &self.gl.context.profile
    }

    fn history(&self) -> &History {
        &self.gl.shared.history
    }

    fn bound_name(&self, unit: u32, target: Target) -> Option<u32> {
        self.texture(unit, target, |seen| seen.texture.name)
    }

    fn texture<T>(&self, unit: u32, target: Target, look: impl FnOnce(Seen) -> T) -> Option<T> {
        let unit = self.gl.context.unit(unit);
        let sampler = unit.sampler.map(|id| &self.gl.shared.samplers[id]);
        let sampler = sampler.map(|sampler| Sampler { name: sampler.name, sampling: sampler.sampling });
        Some(look(self.seen(self.gl.context.bound_texture(unit, target), sampler)))
    }

    fn image<T>(&self, unit: u32, look: impl FnOnce(Option<(Seen, ImageBinding)>) -> T) -> Option<T> {
        Some(look(self.gl.context.image_unit(unit).map(|bound| {
            let binding =
                ImageBinding { level: bound.level, layer: bound.layer, access: bound.access, format: bound.format };
            (self.seen(bound.texture, None), binding)
        })))
    }

    fn outputs(&self) -> &[Output] {
        &self.outputs
    }

    fn is_written(&self, attachment: GLenum) -> bool {
        self.written.contains(&attachment)
    }
}

impl Gl<'_> {
    #[cold]
    pub(in crate::context) fn watch_draw(&mut self, work: Work) {
        let (attached, fixed) = match work {
            Work::Draw => (self.drawn_textures(), self.fixed_function_uses()),
            Work::Dispatch => Default::default(),
        };
        let outputs = attached.iter().map(|&(_, output, _)| output).collect();
        let changed = || attached.iter().filter(|(.., is_written)| *is_written);
        let written = changed().map(|(_, output, _)| output.attachment).collect();
        // Put back even if a check panics, so that a harness goes on getting its warnings.
        let Some(mut watching) = self.context.observer.0.take() else { return };
        crate::guard::catch(|| {
            let fixed = fixed.iter().map(|(used, unit)| (used, *unit));
            let uses: Vec<(&TextureUse, u32)> = self.texture_uses(work == Work::Dispatch).chain(fixed).collect();
            let scene = Standalone { gl: self, outputs, written };
            let news = watching.watcher.check_draw(watching.call.call().command, &scene, &uses);
            watching.watcher.drawn(&scene, news);
        });
        self.context.observer.0 = Some(watching);
        changed().for_each(|&(id, output, _)| self.observe(Observation::Drawn(id, output.level)));
    }

    pub(super) fn note_lost_bindings(&mut self, id: Id<Texture>) {
        let (context, state) = (&*self.context, &self.shared.textures[id].state);
        let holds_it = |&unit: &u32| context.bound_texture(context.unit(unit), state.target) == id;
        let units: Vec<_> = (0..self.units_in_use()).filter(holds_it).collect();
        if let Some(watching) = &mut self.context.observer.0 {
            units.into_iter().for_each(|unit| watching.watcher.deleted_while_bound(unit, state.target, state.name));
        }
    }

    /// Why a texture would read black through a sampler object, or with 0 by its own parameters.
    pub fn explain_incompleteness(&self, name: u32, sampler: u32) -> Result<Option<String>> {
        let Texture { state, label, .. } = &self.shared.textures[self.shared.texture_names.get(name)?];
        let object = (sampler != 0).then(|| self.shared.sampler_names.get(sampler)).transpose()?;
        let sampling = object.map_or(state.parameters.sampling, |id| self.shared.samplers[id].sampling);
        let reason = draw::incompleteness(&self.context.profile, state, &Sampler { name: sampler, sampling });
        Ok(reason.map(|reason| format!("{} {reason}", report::title(state, &String::from_utf8_lossy(label.bytes())))))
    }
}
