//! Shaders, programs and pipelines (chapter 7).

/// What a share group has in common.
#[derive(Default)]
pub struct Shared {}

/// What belongs to one context.
#[derive(Default)]
pub struct Local {}

impl super::Gl<'_> {
    pub(super) fn release_programs(&mut self) {}
}
