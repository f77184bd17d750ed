//! One call of the program's on its way to the driver, and what becomes of its errors.

use std::cell::Cell;

use super::context::Context;
use super::contexts;
use super::driver;
use super::errors::{self, Failure, Outcome};
use super::identity::Identity;
use crate::gl::*;
use crate::profile::Source;
use crate::profile::features::{DEBUG, LEGACY};
use crate::report::debug::{Callback, Message};
use crate::report::{self, Rejection};

pub struct Intercept<'a, R = ()> {
    pub(super) context: &'a Context,
    pub(super) identity: &'a Identity,
    pub(super) call: Call<'a>,
    source: &'a Source,
    forward: &'a dyn Fn() -> R,
    for_callback: Cell<Option<(Callback, Message)>>,
}

/// Lets `work` decide what a call does. `forward` gives it to the driver unchanged. With the result comes any message
/// that the program's debug callback is due.
pub fn intercept<R>(
    call: Call,
    source: &Source,
    forward: &dyn Fn() -> R,
    work: &dyn Fn(&Intercept<R>) -> R,
) -> (R, Option<(Callback, Message)>) {
    let context = contexts::current().filter(|_| !contexts::is_in_driver());
    let Some((context, identity)) = context.as_deref().and_then(|context| Some((context, context.identity()?))) else {
        return (forward(), None);
    };
    let layer = Intercept { context, identity, call, source, forward, for_callback: Cell::new(None) };
    (contexts::in_driver(|| work(&layer)), layer.for_callback.into_inner())
}

impl<R> Intercept<'_, R> {
    pub fn forward(&self) -> R {
        (self.forward)()
    }

    /// Whether the driver advertises the command.
    pub(super) fn driver_offers(&self) -> bool {
        self.identity.driver.offers(self.source)
    }

    /// Sets the driver's errors aside for the program, and returns the first.
    fn keep_errors(&self) -> Option<GLenum> {
        let codes = errors::take_from_driver();
        self.context.errors().keep_drivers(&codes);
        codes.first().copied()
    }

    /// Runs calls of the layer's own, whose errors the program never sees.
    pub(super) fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        self.keep_errors();
        let result = work();
        errors::take_from_driver();
        result
    }

    /// `GL_COMPILE` or `GL_COMPILE_AND_EXECUTE` while a display list is open, which would record the layer's calls too.
    pub(super) fn list_mode(&self) -> Option<GLenum> {
        let is_open = self.identity.driver.has(LEGACY) && driver::integer(GL_LIST_INDEX).is_some_and(|list| list != 0);
        is_open.then(|| driver::integer(GL_LIST_MODE)).flatten()
    }

    /// For a call that a display list records: whether it did not also run. The list may later run on any texture.
    pub(super) fn was_only_recorded(&self) -> bool {
        self.list_mode().inspect(|_| self.context.objects().expose_all()) == Some(GL_COMPILE)
    }

    fn report(&self, failure: Failure) {
        match failure {
            _ if !report::is_listening() => {}
            Failure::Rule(error) => report::error(&Rejection::new(self.call, error)),
            Failure::Code(code) => report::driver_error(self.call, code),
        }
    }

    /// Makes a call that the driver never sees fail, after any error that the driver holds.
    pub(super) fn raise(&self, failure: Failure) {
        self.aside(|| self.tell_debug_output(failure));
        self.context.errors().raise(failure.code());
        self.report(failure);
    }

    /// Section 20.2. Only the driver can log a message from `GL_DEBUG_SOURCE_API`, so a callback is called directly.
    fn tell_debug_output(&self, failure: Failure) {
        let driver = &self.identity.driver;
        if !driver.has(DEBUG) || !driver::is_enabled(GL_DEBUG_OUTPUT) {
            return;
        }
        let (id, text) = match failure {
            Failure::Rule(error) => {
                let rejection = Rejection::new(self.call, error);
                (rejection.message_id(), rejection.to_string())
            }
            Failure::Code(code) => (code, format!("{}: {}", self.call, Enum(code))),
        };
        let [function, user] = [GL_DEBUG_CALLBACK_FUNCTION, GL_DEBUG_CALLBACK_USER_PARAM]
            .map(|pname| driver::pointer(driver.is_es(), pname));
        if function == 0 {
            return driver::insert_error_message(driver.is_es(), id, &text);
        }
        self.for_callback.set(Some((Callback { function, user }, Message::error(id, text))));
    }
}

impl Intercept<'_> {
    /// Forwards the call. If the driver rejects it, `explain` may say why; otherwise `accepted` runs.
    pub(super) fn watch(&self, explain: impl FnOnce() -> Outcome, accepted: impl FnOnce()) {
        self.keep_errors();
        self.forward();
        match self.keep_errors() {
            None => accepted(),
            Some(code) if report::is_listening() => {
                self.report(explain().err().filter(|reason| reason.code() == code).unwrap_or(Failure::Code(code)));
            }
            Some(_) => {}
        }
        errors::take_from_driver();
    }

    /// For a call that matters only to reports.
    pub(super) fn watch_for_reports(&self, explain: impl FnOnce() -> Outcome, accepted: impl FnOnce()) {
        if report::is_listening() { self.watch(explain, accepted) } else { self.forward() }
    }
}

impl Intercept<'_, GLenum> {
    pub fn get_error(&self) -> GLenum {
        if self.context.errors().is_empty() {
            return self.forward();
        }
        self.keep_errors();
        self.context.errors().pop()
    }
}
