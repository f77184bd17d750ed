//! State that only drawing would use. It is kept so that programs reach their texture code, and affects nothing.

mod attributes;
mod initial;
mod objects;
mod queries;
mod state;
mod vertex_arrays;

pub use initial::{VERTEX_ATTRIBUTES, property};
pub use objects::Kind;

use objects::{Object, Pool};
use state::Values;

pub struct Shared {
    syncs: Pool,
}

impl Default for Shared {
    fn default() -> Self {
        Self { syncs: Pool::new("sync") }
    }
}

/// Made on first use, since most contexts never need it.
#[derive(Default)]
pub struct Local(Option<Box<Drawing>>);

struct Drawing {
    values: Values,
    /// By target and stream.
    active_queries: Values,
    queries: Pool,
    vertex_arrays: Pool,
    feedbacks: Pool,
    default_vertex_array: Object,
    default_feedback: Object,
    stack: Vec<attributes::Saved>,
    client_stack: Vec<attributes::SavedClient>,
}

impl Local {
    fn drawing(&mut self) -> &mut Drawing {
        self.0.get_or_insert_with(|| {
            Box::new(Drawing {
                values: Values::default(),
                active_queries: Values::default(),
                queries: Pool::new("query"),
                vertex_arrays: Pool::new("vertex array"),
                feedbacks: Pool::new("transform feedback object"),
                default_vertex_array: Object::default(),
                default_feedback: Object::default(),
                stack: Vec::new(),
                client_stack: Vec::new(),
            })
        })
    }
}

impl super::Gl<'_> {
    fn drawing(&mut self) -> &mut Drawing {
        self.context.inert.drawing()
    }

    pub(super) fn release_inert(&mut self) {
        if self.context.inert.0.is_some() {
            self.release_element_buffers();
        }
    }
}
