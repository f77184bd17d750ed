//! Display lists, whose commands the layer sees when they are recorded and not when they run.

use std::collections::BTreeMap;

use super::intercept::no_reason;
use super::{Intercept, driver};
use crate::gl::*;
use crate::guard;
use crate::profile::features::LEGACY;
use crate::rules::draw::Work;

/// What calling a list does to the state that the layer follows.
#[derive(Clone, Copy, Default)]
struct Effects {
    changes_state: bool,
    /// It draws, and changes nothing after that.
    ends_with_draw: bool,
}

#[derive(Clone, Copy)]
pub struct OpenList {
    name: u32,
    mode: GLenum,
    effects: Effects,
}

#[derive(Default)]
pub struct Lists {
    effects: BTreeMap<u32, Effects>,
    any_changes_state: bool,
    /// One has a `glBegin` without its `glEnd`.
    any_leaves_primitive_open: bool,
    /// By the program's name, the lists that have been split for [`Intercept::outside_list`].
    split: BTreeMap<u32, Split>,
}

/// The program's list ends by calling `rest`, which calls each of `parts`.
struct Split {
    rest: u32,
    parts: Vec<u32>,
}

impl Lists {
    fn owner(&self, part: u32) -> Option<u32> {
        self.split.iter().find(|(_, split)| split.parts.contains(&part)).map(|(&name, _)| name)
    }
}

impl Intercept<'_> {
    /// `GL_COMPILE` or `GL_COMPILE_AND_EXECUTE` while a display list is open, which would record the layer's calls too.
    #[inline]
    pub(super) fn list_mode(&self) -> Option<GLenum> {
        if self.is_listening {
            return self.local.list.get().map(|list| list.mode);
        }
        let is_open = self.identity.driver.has(LEGACY) && driver::integer(GL_LIST_INDEX).is_some_and(|list| list != 0);
        is_open.then(|| driver::integer(GL_LIST_MODE)).flatten()
    }

    /// Runs calls that must not be recorded. A list cannot be reopened, so what follows goes into one that it calls.
    pub(super) fn outside_list<T>(&self, work: impl FnOnce() -> T) -> T {
        let Some((mode, open)) = self.list_mode().and_then(|mode| Some((mode, driver::integer(GL_LIST_INDEX)?))) else {
            return work();
        };
        let owner = self.context.objects().lists.owner(open);
        let mut all = std::mem::take(&mut self.context.objects().lists.split);
        let is_gone = |name: u32| name == open || (Some(name) != owner && !driver::is_list(name));
        all.retain(|&name, split| {
            let is_gone = is_gone(name);
            split.parts.iter().chain([&split.rest]).filter(|_| is_gone).copied().for_each(driver::delete_list);
            !is_gone
        });
        let split = all.entry(owner.unwrap_or(open)).or_insert_with(|| {
            let rest = driver::new_list_name();
            driver::call_list(rest);
            Split { rest, parts: Vec::new() }
        });
        driver::close_list();
        let next = driver::new_list_name();
        split.parts.push(next);
        driver::open_list(split.rest, GL_COMPILE);
        split.parts.iter().copied().for_each(driver::call_list);
        driver::close_list();
        self.context.objects().lists.split.append(&mut all);

        let followed = self.local.list.take();
        let result = work();
        self.local.list.set(followed);
        driver::open_list(next, mode);
        result
    }

    /// `GL_LIST_INDEX`, if the driver has another answer than the program expects.
    pub(super) fn split_list_index(&self) -> Option<u32> {
        let open = self.identity.driver.has(LEGACY).then(|| self.aside(|| driver::integer(GL_LIST_INDEX)))??;
        self.context.objects().lists.owner(open)
    }

    /// Whether a list is open, and has now been given these effects.
    fn record(&self, change: impl FnOnce(&mut Effects)) -> bool {
        let Some(mut list) = self.local.list.get() else { return false };
        change(&mut list.effects);
        self.local.list.set(Some(list));
        true
    }

    /// For a change of state that a list records: whether none is open, so that the layer can go by it.
    #[inline]
    pub(super) fn runs_now(&self) -> bool {
        let is_recorded = self.record(|effects| *effects = Effects { changes_state: true, ends_with_draw: false });
        if is_recorded {
            self.forget_state();
        }
        !is_recorded
    }

    /// For a call on a texture that a list records: whether it did not also run. The list may later run on any texture.
    pub(super) fn was_only_recorded(&self) -> bool {
        self.runs_now();
        self.list_mode().inspect(|_| self.context.objects().expose_all()) == Some(GL_COMPILE)
    }

    /// Whether a list is open, in which case a draw cannot be checked.
    pub(super) fn records_draw(&self) -> bool {
        self.record(|effects| effects.ends_with_draw = true)
    }

    pub fn list_opened(&self, name: u32, mode: GLenum) {
        self.local.list.set(Some(OpenList { name, mode, effects: Effects::default() }));
    }

    /// `glEndList`.
    pub fn end_list(&self) {
        let leaves_primitive_open = self.local.is_in_primitive.take();
        let close = || {
            let lists = &mut self.context.objects().lists;
            lists.any_leaves_primitive_open |= leaves_primitive_open;
            if let Some(OpenList { name, effects, .. }) = self.local.list.take() {
                lists.any_changes_state |= effects.changes_state;
                lists.effects.insert(name, effects);
            }
        };
        if leaves_primitive_open { self.carry_out(no_reason, close) } else { self.watch(no_reason, close) }
    }

    /// `None` for `glCallLists`.
    pub fn call_list(&self, name: Option<u32>) {
        self.admit(&no_reason);
        self.forward();
        guard::catch(|| {
            if self.local.list.get().is_some() || !self.context.objects().lists.any_leaves_primitive_open {
                return self.judge(no_reason, || self.list_called(name));
            }
            // It may have begun a primitive, so nothing can be asked until the next `glEnd`.
            self.forget_state();
            self.local.is_in_primitive.set(true);
        });
    }

    fn list_called(&self, name: Option<u32>) {
        let effects = match name {
            Some(name) => self.context.objects().lists.effects.get(&name).copied().unwrap_or_default(),
            None => Effects { changes_state: self.context.objects().lists.any_changes_state, ends_with_draw: false },
        };
        if effects.changes_state && self.runs_now() {
            self.forget_state();
        }
        if effects.ends_with_draw {
            self.draw(Work::Draw);
        }
    }
}
