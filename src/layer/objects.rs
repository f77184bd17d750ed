//! What the layer remembers of a share group's objects.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use texshim_journal::Map;

use super::imitation::Charges;
use super::lists::Lists;
use super::programs::Program;
use crate::format::Format;
use crate::gl::GL_TEXTURE;
use crate::glsl::Manner;
use crate::name_table::NameTable;
use crate::report::{self, Record};
use crate::rules::parameters::Sampling;
use crate::rules::{Error, Target, TextureState};

pub struct Texture {
    /// As it was last seen. Of supplied storage, this is the only account.
    pub state: TextureState,
    /// Tells it from an earlier texture of the same name.
    pub serial: u64,
    /// The [`Objects::era`] in which `state` is known to be the driver's.
    pub era: Option<u64>,
    pub is_supplied: bool,
    /// It has an image that `state` lacks: one of a format that texshim does not know, or from a window system.
    pub has_foreign_image: bool,
    pub buffer_format: Option<&'static Format>,
    /// By level and face, the blocks of supplied storage that the driver cannot change in part.
    pub blocks: BTreeMap<(u32, u32), Vec<u8>>,
    /// A bit for each level that has been read back for a thumbnail.
    pub read_levels: u32,
    pub record: Record,
    /// What draws last did with it. Anything else that reaches the texture clears this.
    pub habit: Cell<Option<Habit>>,
}

/// A use that would change nothing, and draw no warning, if the next draw repeated it.
#[derive(Clone, Copy, PartialEq)]
pub enum Habit {
    /// Through the sampler object of this name, which like the texture has not been doubted or changed since `era`.
    Sampled {
        how: Manner,
        sampler: u32,
        era: u64,
    },
    DrawnInto {
        level: u32,
    },
}

impl Texture {
    pub fn new(name: u32, target: Target, serial: u64, era: Option<u64>) -> Self {
        let (is_supplied, has_foreign_image, buffer_format, blocks, read_levels, record) = Default::default();
        let state = TextureState::new(name, target);
        Self {
            habit: Cell::new(None),
            state,
            serial,
            era,
            is_supplied,
            has_foreign_image,
            buffer_format,
            blocks,
            read_levels,
            record,
        }
    }
}

#[derive(Default)]
pub struct Objects {
    /// `None` for a name that is generated, and not yet bound.
    textures: NameTable<Option<Box<Texture>>>,
    last_serial: u64,
    /// It moves on whenever objects may have changed unseen.
    era: u64,
    /// A display list holds texture commands, and may run them on any texture at any time.
    has_unseen_changes: bool,
    /// Those whose state has been asked for, and has not changed since.
    pub samplers: Map<u32, Sampling>,
    /// It moves on whenever one of those is forgotten.
    sampler_changes: u64,
    pub programs: NameTable<Option<Arc<Program>>>,
    pub lists: Lists,
    pub charges: Charges,
}

impl Objects {
    pub fn era(&self) -> u64 {
        self.era
    }

    /// Makes the layer ask the driver again before it relies on any object's state.
    pub fn doubt(&mut self) {
        self.era += 1;
        self.samplers.clear();
    }

    pub fn forget_sampler(&mut self, name: u32) {
        self.sampler_changes += u64::from(self.samplers.remove(&name).is_some());
    }

    /// What a texture that is sampled in this way now would have as its habit.
    #[inline]
    pub fn habit_of_sampling(&self, how: Manner, sampler: u32) -> Habit {
        Habit::Sampled { how, sampler, era: self.era + if sampler == 0 { 0 } else { self.sampler_changes } }
    }

    pub fn reserve(&mut self, name: u32) {
        self.textures.entry(name);
    }

    pub fn is_reserved(&self, name: u32) -> bool {
        matches!(self.textures.get(name), Some(None))
    }

    #[inline]
    pub fn get(&mut self, name: u32) -> Option<&mut Texture> {
        self.textures.get_mut(name)?.as_deref_mut().inspect(|texture| texture.habit.set(None))
    }

    /// Leaves its [`Habit`] as it is.
    #[inline]
    pub fn peek(&self, name: u32) -> Option<&Texture> {
        self.textures.get(name)?.as_deref()
    }

    /// False for a texture that is not known.
    #[inline]
    pub fn lacks_habit(&self, name: u32, habit: Option<Habit>) -> bool {
        self.peek(name).is_some_and(|texture| texture.habit.get() != habit)
    }

    /// Zero if there is no such texture.
    #[inline]
    pub fn serial_of(&self, name: u32) -> u64 {
        self.peek(name).map_or(0, |texture| texture.serial)
    }

    /// The texture that a named command needs.
    pub fn target_of(&self, name: u32) -> Result<Target, Error> {
        let (kind, target) = ("texture", self.peek(name).map(|texture| texture.state.target));
        target.ok_or_else(|| match self.is_reserved(name) {
            true => Error::NeverBound { kind, name },
            false => Error::NoSuchObject { kind, name },
        })
    }

    /// Notes that the driver has this texture. Only one whose name was seen generated is known to be new.
    pub fn add(&mut self, name: u32, target: Target) -> &mut Texture {
        let era = self.is_reserved(name).then_some(self.era);
        let texture = self.textures.entry(name).get_or_insert_with(|| {
            self.last_serial += 1;
            let mut texture = Box::new(Texture::new(name, target, self.last_serial, era));
            if self.has_unseen_changes {
                texture.record.exposed(None);
            }
            texture
        });
        texture.habit.set(None);
        texture
    }

    pub fn remove(&mut self, name: u32) -> Option<Box<Texture>> {
        self.charges.release(GL_TEXTURE, name);
        self.textures.remove(name)?
    }

    #[inline]
    pub fn program(&self, name: u32) -> Option<&Program> {
        self.programs.get(name)?.as_deref()
    }

    pub fn expose_all(&mut self) {
        if report::is_listening() && !std::mem::replace(&mut self.has_unseen_changes, true) {
            self.textures.values_mut().flatten().for_each(|texture| texture.record.exposed(None));
        }
    }
}
