//! One call of the program's on its way to the driver, and what becomes of its errors.

use std::cell::Cell;
use std::fmt::Display;

use texshim_journal::TextureId;

use super::context::{Context, Local};
use super::errors::{self, Failure, Outcome};
use super::identity::{Identity, may_blame};
use super::select::Chosen;
use super::thread::{self, Thread};
use crate::context::ErrorQueue;
use crate::gl::*;
use crate::report::{self, Finding, expectations};
use crate::rules::Error;
use crate::rules::footprint::Footprint;
use crate::rules::pixel_store::Side;
use crate::{guard, host};

pub struct Intercept<'a> {
    pub(super) thread: &'a Thread,
    pub(super) context: &'a Context,
    pub(super) identity: &'a Identity,
    pub(super) local: &'a Local,
    pub(super) is_listening: bool,
    pub call: Call<'a>,
    forward: &'a dyn Fn() -> u64,
    /// What the call returns.
    pub(super) value: Cell<u64>,
    is_aside: Cell<bool>,
    is_guarded: Cell<bool>,
    pub(super) is_on_device: Cell<bool>,
    /// The texture that the call means, once that has been worked out.
    pub(super) subject: Cell<Option<Chosen>>,
}

/// Lets `work` decide what a call does, and returns its result. `forward` gives it to the driver unchanged.
///
/// `call` is made where it is kept, since a copy of what was written in parts stalls the processor.
///
/// `work` must not panic: it does all that could in [`Intercept::guarded`], or in the closures of a method that watches.
///
/// The program's debug callback is called last, with nothing held, since it may call GL, throw or `longjmp`.
#[inline]
pub fn intercept<'a>(call: impl Fn() -> Call<'a>, forward: &impl Fn() -> u64, work: impl Fn(&Intercept)) -> u64 {
    thread::with(|thread| {
        let watch = move |context: Option<&Context>| {
            let (context, identity) = context.and_then(|context| Some((context, context.identity()?)))?;
            let (call, local) = (call(), &context.local);
            let ends_primitive = || matches!(call.command, Command::glEnd | Command::glEndList | Command::glGetError);
            if local.is_in_primitive.get() && !ends_primitive() {
                return None;
            }
            let (value, is_aside, is_guarded, is_on_device, subject) = Default::default();
            let layer = Intercept {
                thread,
                context,
                identity,
                local,
                is_listening: report::is_listening(),
                call,
                forward,
                value,
                is_aside,
                is_guarded,
                is_on_device,
                subject,
            };
            thread.is_clean.set(false);
            thread.raised.take();
            let _inbox = thread.inbox.open();
            work(&layer);
            Some(layer.value.get())
        };
        let watched = (!thread.is_in_driver()).then(|| thread.in_driver(move || thread.with_context(watch)));
        let Some(value) = watched.flatten() else { return forward() };
        if !thread.raised.get().is_empty() || !thread.inbox.is_empty() {
            tell_program(thread);
        }
        value
    })
}

#[cold]
fn tell_program(thread: &Thread) {
    let raised = thread.raised.take();
    thread.inbox.deliver();
    // As in Mesa, a callback cannot yet read the error, and one that does not return leaves none.
    thread.with_context(|context| _ = context.inspect(|it| it.local.errors.borrow_mut().keep_drivers(raised)));
}

pub(super) fn no_reason() -> Outcome {
    Ok(())
}

impl Intercept<'_> {
    /// Stops a panic. A cancelled thread could not unwind through that, so the driver's call then puts cancellation off,
    /// which costs two atomic operations.
    #[inline]
    pub fn guarded(&self, work: impl FnOnce()) {
        let was_guarded = self.is_guarded.replace(true);
        guard::catch(work);
        self.is_guarded.set(was_guarded);
    }

    #[inline]
    pub(super) fn forward(&self) {
        self.thread.is_clean.set(false);
        self.value.set(if self.is_guarded.get() { self.forward_uncancelled() } else { (self.forward)() });
    }

    #[inline(never)]
    fn forward_uncancelled(&self) -> u64 {
        host::unnoticed(self.forward)
    }

    #[inline]
    fn is_clean(&self) -> bool {
        self.thread.is_clean.get()
    }

    #[inline]
    fn take_errors(&self) -> ErrorQueue {
        if self.thread.is_clean.replace(true) { ErrorQueue::default() } else { errors::take_from_driver() }
    }

    /// Sets aside for the program any error that the driver holds from before.
    #[inline]
    fn keep_earlier_errors(&self) {
        let codes = self.take_errors();
        if !codes.is_empty() {
            self.keep_unseen_errors(codes);
        }
    }

    #[cold]
    fn keep_unseen_errors(&self, codes: ErrorQueue) {
        self.weigh(codes);
        self.local.errors.borrow_mut().keep_drivers(codes);
        let subject = format_args!("before {}", self.call.command);
        codes.first().inspect(|&first| self.report_code(subject, first, "raised by a call that texshim did not see"));
    }

    /// Finds out whether the driver has more than one flag (section 2.3.1), if that is about to matter.
    fn weigh(&self, codes: ErrorQueue) {
        if self.local.errors.borrow().depends_on_flags(codes) {
            let has_many = self.in_private(errors::has_many_flags).0;
            self.local.errors.borrow_mut().has_many_flags = Some(has_many);
        }
    }

    /// Runs calls of the layer's own, whose errors and messages the program never sees.
    #[inline]
    pub(super) fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        let was_aside = self.is_aside.get();
        if !was_aside {
            self.keep_earlier_errors();
            self.is_aside.set(true);
        }
        let result = if was_aside { work() } else { self.thread.inbox.muted(work) };
        self.is_aside.set(was_aside);
        if !was_aside && !self.is_clean() {
            self.drop_own_errors();
        }
        result
    }

    #[cold]
    fn drop_own_errors(&self) {
        if self.take_errors().any(|code| code == GL_CONTEXT_LOST) {
            self.local.errors.borrow_mut().is_lost = true;
        }
    }

    fn report_code(&self, subject: impl Display, code: GLenum, reason: &str) {
        let is_repeat =
            code == GL_CONTEXT_LOST && std::mem::replace(&mut self.local.errors.borrow_mut().was_loss_told, true);
        if self.is_listening && !is_repeat {
            self.report_error(code, || Finding::error(subject, code, "Driver", reason));
        }
    }

    fn report_error(&self, code: GLenum, finding: impl FnOnce() -> Finding) {
        if !expectations::meet(code) {
            self.local.watcher.borrow_mut().give(finding().about(self.subject_id()));
        }
    }

    pub(super) fn subject_id(&self) -> Option<TextureId> {
        self.known(self.subject.get()?, |texture| texture.record.id())?
    }

    fn report_breach(&self, code: GLenum, error: &Error, device: Option<&str>) {
        if let Error::FramebufferIncomplete { name, .. } = error {
            self.local.watcher.borrow_mut().framebuffer_dealt_with(Some(*name));
        }
        self.report_error(code, || {
            Finding::breach(self.call, code, error, self.context.history().behind(error)).imitating(device)
        });
    }

    /// Makes a call that the driver never sees fail, after any error that the driver holds.
    pub(super) fn raise(&self, failure: Failure) {
        self.raise_for(failure, None);
    }

    /// `device` is the imitated one, if it is the reason.
    pub(super) fn raise_for(&self, failure: Failure, device: Option<&str>) {
        self.aside(|| ());
        // Section 2.3.2.
        let failure = if self.local.errors.borrow().is_lost { Failure::Code(GL_CONTEXT_LOST) } else { failure };
        self.tell_debug_output(&failure, device);
        self.local.errors.borrow_mut().raise(failure.code());
        match failure {
            Failure::Rule(error) if self.is_listening => self.report_breach(error.code(), &error, device),
            Failure::Rule(_) => {}
            Failure::Code(code) => self.report_code(self.call, code, "the driver rejected this call"),
        }
    }

    /// After the call has been forwarded: if the driver rejected it, `explain` may say why; otherwise `accepted` runs.
    #[inline]
    pub(super) fn judge(&self, explain: impl FnOnce() -> Outcome, accepted: impl FnOnce()) {
        let codes = self.take_errors();
        if codes.is_empty() { self.aside(accepted) } else { self.rejected(codes, explain) }
    }

    #[cold]
    fn rejected(&self, codes: ErrorQueue, explain: impl FnOnce() -> Outcome) {
        self.weigh(codes);
        self.thread.raised.set(codes);
        if let Some(code) = codes.first().filter(|_| self.is_listening) {
            self.explain_error(code, explain);
        }
    }

    #[cold]
    fn explain_error(&self, code: GLenum, explain: impl FnOnce() -> Outcome) {
        let reason = self.aside(|| match code {
            GL_INVALID_FRAMEBUFFER_OPERATION => self.check_framebuffers(),
            // No rule of a call's arguments accounts for these.
            GL_OUT_OF_MEMORY | GL_CONTEXT_LOST => Ok(()),
            _ => explain(),
        });
        match reason {
            Err(Failure::Rule(error)) if may_blame(&self.identity.driver, &error) => {
                self.report_breach(code, &error, None)
            }
            _ => {
                let words = self.drivers_words(code).map(|words| format!("the driver says: {words}"));
                let is_group = matches!(self.call.command, Command::glEnd | Command::glCallList | Command::glCallLists);
                let plain = if is_group {
                    "the driver rejected this call, or one that it ends or runs"
                } else {
                    "the driver rejected this call"
                };
                self.report_code(self.call, code, words.as_deref().unwrap_or(plain));
            }
        }
    }

    /// Gives the call to the driver, and leaves its result and errors to the caller.
    pub(super) fn repeat(&self) {
        (self.forward)();
    }

    /// Returns whether the call is to go to the driver.
    #[inline]
    pub(super) fn admit(&self, check: &impl Fn() -> Outcome) -> bool {
        let is_refused = guard::catch(|| {
            self.keep_earlier_errors();
            self.is_refused(check)
        });
        is_refused != Some(true)
    }

    /// Forwards the call, and judges it.
    #[inline]
    pub(super) fn carry_out(&self, explain: impl FnOnce() -> Outcome, accepted: impl FnOnce()) {
        self.forward();
        guard::catch(|| self.judge(explain, accepted));
    }

    /// `explain` also says whether an imitated device would refuse the call.
    pub fn watch(&self, explain: impl Fn() -> Outcome, accepted: impl FnOnce()) {
        if self.admit(&explain) {
            self.carry_out(explain, accepted);
        }
    }

    /// For a call that may read or write the program's memory.
    pub(super) fn watch_transfer(
        &self,
        side: Side,
        footprint: Option<&Footprint>,
        explain: impl FnOnce() -> Outcome,
        accepted: impl FnOnce(),
    ) {
        self.keep_earlier_errors();
        report::transferring(self.call, side, footprint, || self.forward());
        self.judge(explain, accepted);
    }

    /// For a call that matters only to reports.
    pub(super) fn watch_for_reports(&self, explain: impl Fn() -> Outcome, accepted: impl FnOnce()) {
        if self.is_listening { self.watch(explain, accepted) } else { self.forward() }
    }

    pub(super) fn pass(&self) {
        self.watch_for_reports(no_reason, || ());
    }

    pub fn get_error(&self) {
        if self.local.is_in_primitive.get() {
            self.forward();
            // Inside a primitive it returns zero, so `glBegin` must have failed.
            if let code @ 1.. = self.value.get() as GLenum {
                self.local.is_in_primitive.set(false);
                self.report_code(Command::glBegin, code, "the driver rejected this call");
            }
        } else if self.is_listening || !self.local.errors.borrow().is_empty() {
            self.keep_earlier_errors();
            self.value.set(self.local.errors.borrow_mut().pop().into());
        } else {
            self.forward();
        }
    }
}
