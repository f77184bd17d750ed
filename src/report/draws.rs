//! Follows each sampler and image of a draw to its texture, and words what the rules find there.

use std::fmt::Write;
use std::hash::Hash;

use super::finding::is_wanted;
use super::place::{digest, here};
use super::suspicion::Suspicion;
use super::{Finding, History, Record, Watcher, journal, title};
use crate::format::Format;
use crate::gl::{Command, GLenum};
use crate::glsl::TextureUse;
use crate::profile::Profile;
use crate::rules::draw::{self, Conflict, Contents, Fault, ImageBinding, Output, Sampled, Sampler, Variable};
use crate::rules::{Target, TextureState};
use crate::settings::WarningKind;

/// A texture that a draw can reach.
pub struct Seen<'a> {
    pub texture: &'a TextureState,
    pub record: &'a Record,
    /// The sampler object on its unit.
    pub sampler: Option<Sampler>,
    pub buffer_format: Option<&'static Format>,
}

/// The state that a draw runs with. What a route does not know is `None`, and draws no warning.
pub trait Scene {
    fn profile(&self) -> &Profile;
    fn history(&self) -> &History;
    fn bound_name(&self, unit: u32, target: Target) -> Option<u32>;
    fn texture<T>(&self, unit: u32, target: Target, look: impl FnOnce(Seen) -> T) -> Option<T>;
    fn image<T>(&self, unit: u32, look: impl FnOnce(Option<(Seen, ImageBinding)>) -> T) -> Option<T>;
    /// Empty for a dispatch.
    fn outputs(&self) -> &[Output];
    /// Whether the masks and tests let the draw change this attachment.
    fn is_written(&self, attachment: GLenum) -> bool;

    /// The imitated device, if [`Self::profile`] is one's.
    fn device(&self) -> Option<&str> {
        None
    }

    /// The draw has a fault that is worth a warning, whether or not that has been given before.
    fn fault_met(&self) {}

    /// Whether the process has ways of writing texels that cannot be seen.
    fn has_other_writers(&self) -> bool {
        false
    }
}

#[derive(Default)]
pub(super) struct Draws {
    /// By unit and target, the textures that were deleted while they were bound.
    lost: Vec<(u32, Target, u32)>,
    uses_barriers: bool,
    /// Stands from a draw that reads what it writes until the next draw, in case a barrier comes between them.
    pub feedback: Option<Suspicion>,
    /// The last draw read what it wrote, perhaps each texel only where it wrote it, which section 9.3.1 allows once.
    has_fetched_its_output: bool,
}

/// A warning that has not been given for its cause and place.
pub struct News {
    key: u64,
    finding: Finding,
    fault: Option<Fault>,
}

struct Check<'a, S> {
    watcher: &'a Watcher,
    scene: &'a S,
    command: Command,
}

impl Watcher {
    pub fn deleted_while_bound(&mut self, unit: u32, target: Target, name: u32) {
        self.draws.lost.retain(|lost| (lost.0, lost.1) != (unit, target));
        self.draws.lost.push((unit, target, name));
    }

    pub fn texture_barrier(&mut self) {
        (self.draws.uses_barriers, self.draws.feedback) = (true, None);
    }

    /// `uses` pairs each variable with its unit. [`Self::drawn`] should follow.
    pub fn check_draw(&self, command: Command, scene: &impl Scene, uses: &[(&TextureUse, u32)]) -> Vec<News> {
        let check = Check { watcher: self, scene, command };
        let mut news: Vec<_> = draw::conflicts(uses).filter_map(|conflict| check.conflict(&conflict)).collect();
        for &(used, unit) in uses.iter().filter(|(used, _)| used.is_made()) {
            news.extend(Variable::of(used.gl_type).and_then(|variable| match variable.is_image {
                true => check.image((used, variable), unit),
                // Its texture is most likely on the unit that it was meant to have.
                false if draw::conflicts(uses).any(|conflict| conflict.unit == unit) => None,
                false => check.sampler((used, variable), unit),
            }));
        }
        news
    }

    /// If not, a draw without news need not be told of.
    #[inline]
    pub fn awaits_draw(&self) -> bool {
        let Draws { lost, feedback, has_fetched_its_output, .. } = &self.draws;
        !lost.is_empty() || feedback.is_some() || *has_fetched_its_output
    }

    #[inline]
    pub fn drawn(&mut self, scene: &impl Scene, news: Vec<News>) {
        if !news.is_empty() || self.awaits_draw() {
            self.settle(scene, news);
        }
    }

    fn settle(&mut self, scene: &impl Scene, news: Vec<News>) {
        let line = self.draws.feedback.take().and_then(Suspicion::confirm);
        self.keep(line);
        let had_fetched = std::mem::take(&mut self.draws.has_fetched_its_output);
        // ES has no texture barriers.
        let may_be_sound = !scene.profile().is_es() && !had_fetched;
        for News { key, finding, fault } in news {
            match fault {
                Some(Fault::Feedback { is_only_fetched: true, .. }) if may_be_sound => {
                    self.draws.has_fetched_its_output = true;
                }
                _ if !self.given.insert(key) => {}
                Some(Fault::NeverWritten { .. } | Fault::UnwrittenMipmap { .. } | Fault::StaleMipmap { .. })
                    if scene.has_other_writers() => {}
                Some(Fault::Feedback { .. }) if may_be_sound && self.draws.feedback.is_none() => {
                    self.draws.feedback = Some(self.suspect(finding));
                }
                _ => self.give(finding),
            }
        }
        self.draws.lost.retain(|&(unit, target, _)| scene.bound_name(unit, target) == Some(0));
    }
}

fn kind_of(fault: &Fault, used: &TextureUse, variable: Variable) -> WarningKind {
    match fault {
        Fault::Incomplete(_) if !fault.is_empty() && !variable.is_image => WarningKind::Incomplete,
        _ if !used.is_certain => WarningKind::Guarded,
        _ if variable.is_image => WarningKind::Image,
        Fault::Incomplete(_) => WarningKind::Incomplete,
        Fault::WrongKind { .. } => WarningKind::SamplerType,
        Fault::ShadowOfColor { .. } | Fault::ShadowWithoutCompare { .. } | Fault::CompareWithoutShadow { .. } => {
            WarningKind::Shadow
        }
        Fault::Feedback { .. } => WarningKind::Feedback,
        Fault::NeverWritten { .. } => WarningKind::UnwrittenSample,
        Fault::UnwrittenMipmap { .. } => WarningKind::UnwrittenMipmap,
        Fault::StaleMipmap { .. } => WarningKind::StaleMipmap,
        _ => WarningKind::Unbound,
    }
}

impl Seen<'_> {
    fn judged<T>(&self, rule: impl FnOnce(&Sampled) -> T) -> T {
        let (unknown, sampler) = (Contents::default(), self.sampler.unwrap_or_else(|| Sampler::of(self.texture)));
        let contents = self.record.contents().unwrap_or(&unknown);
        rule(&Sampled { texture: self.texture, sampler, contents, buffer_format: self.buffer_format })
    }
}

impl<S: Scene> Check<'_, S> {
    /// `name` is that of the texture, or 0.
    fn news(&self, kind: WarningKind, cause: impl Hash, name: u32, text: impl FnOnce() -> String) -> Option<News> {
        is_wanted(kind).then(|| self.scene.fault_met())?;
        let key = Some(here(&cause, || name)).filter(|key| !self.watcher.given.contains(key))?;
        let finding = Finding::of_kind(kind, journal::site(), self.command, text()).caused_by(digest(cause));
        Some(News { key, finding, fault: None })
    }

    fn conflict(&self, conflict: &Conflict) -> Option<News> {
        let Conflict { unit, samplers: [(first, its_type), (second, other_type)] } = *conflict;
        self.news(WarningKind::UnitConflict, unit, 0, || {
            let (first, second) = (&first.name, &second.name);
            format!(
                "{first:?}, a {its_type}, and {second:?}, a {other_type}, are both on unit {unit}, and a driver may \
                 refuse the draw; give each a unit of its own with glUniform1i, even one that is not used"
            )
        })
    }

    fn sampler(&self, used: (&TextureUse, Variable), unit: u32) -> Option<News> {
        let (scene, target) = (self.scene, used.1.target);
        let may_feed_back = |output: &Output| {
            !self.watcher.draws.uses_barriers
                && scene.bound_name(unit, target) == Some(output.texture)
                && scene.is_written(output.attachment)
        };
        let written: Vec<_> = scene.outputs().iter().copied().filter(may_feed_back).collect();
        let found = scene.texture(unit, target, |seen| {
            let fault = seen.judged(|sampled| draw::check_sampler(scene.profile(), used, sampled, &written)).err();
            seen.record.sampled(used.0.is_certain || matches!(fault, Some(Fault::Incomplete(_))));
            match fault? {
                fault @ Fault::Unbound { .. } => Some(Err(fault)),
                fault => self.fault(used, unit, fault, Some(&seen)).map(Ok),
            }
        });
        found??.map_or_else(|unbound| self.fault(used, unit, unbound, None), Some)
    }

    fn image(&self, used: (&TextureUse, Variable), unit: u32) -> Option<News> {
        self.scene.image(unit, |bound| {
            let Some((seen, binding)) = bound else { return self.fault(used, unit, Fault::NoImageBound, None) };
            let fault = seen.judged(|sampled| draw::check_image(self.scene.profile(), used, sampled, binding));
            self.fault(used, unit, fault.err()?, Some(&seen))
        })?
    }

    fn fault(
        &self,
        (used, variable): (&TextureUse, Variable),
        unit: u32,
        fault: Fault,
        seen: Option<&Seen>,
    ) -> Option<News> {
        let made = seen.and_then(|seen| Some((seen.texture.name, seen.record.site()?))).filter(|made| made.0 != 0);
        let mut past = None;
        let cause = (fault.cause(), &used.name, used.name.is_empty().then_some(unit), made.map(|made| made.1));
        let news = self.news(kind_of(&fault, used, variable), cause, made.map_or(0, |made| made.0), || {
            let kind = if variable.is_image { "image unit" } else { "unit" };
            let mut text = match (used.name.as_str(), fault) {
                ("", Fault::Incomplete(_)) => format!("unit {unit} draws no texture"),
                ("", _) => format!("unit {unit} {}", fault.effect(false)),
                (name, _) => format!("{name:?} on {kind} {unit} {}", fault.effect(variable.is_image)),
            };
            text.extend(self.scene.device().map(|device| format!(" on {device}")));
            text += if used.is_certain { ": " } else { " if the shader reaches it: " };
            text += &seen.map_or("the unit".into(), |seen| title(seen.texture, seen.record.label()));
            let (history, lost) = (self.scene.history(), &self.watcher.draws.lost);
            past = match seen {
                Some(seen) => fault.is_empty().then(|| history.past(seen.texture.name)).flatten(),
                None if variable.is_image => None,
                None => lost
                    .iter()
                    .find(|lost| (lost.0, lost.1) == (unit, variable.target))
                    .and_then(|lost| history.deletion(lost.2)),
            };
            let _ = match (past, seen) {
                (Some(past), Some(_)) => write!(text, " has no image: {past}"),
                (Some(past), None) => write!(text, " lost its texture when {past}"),
                (None, None) if !variable.is_image => write!(text, " {fault}{}", self.other_target(unit)),
                (None, _) => write!(text, " {fault}"),
            };
            text
        })?;
        let making = made.map(|(name, site)| (format!("texture {name} was made"), site));
        let finding = news.finding.about(seen.and_then(|seen| seen.record.id())).with_place(making).with_past(past);
        Some(News { finding, fault: Some(fault), ..news })
    }

    fn other_target(&self, unit: u32) -> String {
        let targets = Target::ALL.into_iter().filter(|target| self.scene.profile().has(target.needs()));
        let mut bound = targets.filter_map(|target| Some((self.scene.bound_name(unit, target)?, target.name())));
        let other = bound.find(|&(name, _)| name != 0);
        other.map(|(name, target)| format!(" (it has texture {name}, but that is a {target})")).unwrap_or_default()
    }
}
