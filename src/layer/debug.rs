//! The driver's debug output. The layer stands between it and the program's callback, so that the callback hears
//! nothing of the layer's own calls, and never runs inside them.

use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_void};
use std::mem::ManuallyDrop;
use std::sync::Mutex;

use super::context::lock;
use super::errors::{self, Failure};
use super::{Intercept, driver, thread};
use crate::client::{In, Out};
use crate::gl::*;
use crate::host::{Callback, DebugProc, Message};
use crate::profile::features::DEBUG;
use crate::report::{self, Rejection};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// This thread is in no call that the layer sees; it may be one of the driver's own.
    Direct,
    Kept,
    Muted,
}

type Messages = Vec<(Callback, Message)>;

/// Where a thread's messages go.
pub struct Inbox {
    mode: Cell<Mode>,
    kept: ManuallyDrop<RefCell<Messages>>,
}

/// While it lasts, messages are kept.
pub struct OpenInbox<'a>(&'a Inbox);

impl Inbox {
    pub const fn new() -> Self {
        Self { mode: Cell::new(Mode::Direct), kept: ManuallyDrop::new(RefCell::new(Vec::new())) }
    }

    #[inline]
    pub fn open(&self) -> OpenInbox<'_> {
        self.mode.set(Mode::Kept);
        OpenInbox(self)
    }

    /// Gives the kept messages to their callbacks.
    pub fn deliver(&self) {
        self.kept.take().into_iter().for_each(|(callback, message)| callback.call(message));
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.kept.borrow().is_empty()
    }

    #[inline]
    fn in_mode<T>(&self, mode: Mode, work: impl FnOnce() -> T) -> T {
        let former = self.mode.replace(mode);
        let result = work();
        self.mode.set(former);
        result
    }

    #[inline]
    pub fn muted<T>(&self, work: impl FnOnce() -> T) -> T {
        self.in_mode(Mode::Muted, work)
    }

    fn keep(&self, callback: Callback, message: Message) {
        self.kept.borrow_mut().push((callback, message));
    }
}

impl Drop for OpenInbox<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.mode.set(Mode::Direct);
    }
}

/// What the driver has as its callback. `user` is null, or leads to the program's.
unsafe extern "C-unwind" fn relay(
    source: GLenum,
    kind: GLenum,
    id: u32,
    severity: GLenum,
    length: i32,
    text: *const c_char,
    user: *const c_void,
) {
    // SAFETY: `user` is what `lasting` gave, and the text is as section 20.2 describes it.
    let (callback, text) = unsafe { (user.cast::<Callback>().as_ref().copied().unwrap_or_default(), In::new(text)) };
    let message = || Message { source, kind, id, severity, text: text.text(length).unwrap_or_default().into() };
    thread::with(|thread| match thread.inbox.mode.get() {
        Mode::Direct => callback.call(message()),
        Mode::Kept => thread.inbox.keep(callback, message()),
        Mode::Muted => {}
    });
}

/// The address of a copy that is never freed, since a driver's thread may be about to use it.
fn lasting(callback: Callback) -> usize {
    static ALL: Mutex<Vec<&'static Callback>> = Mutex::new(Vec::new());
    let mut all = lock(&ALL);
    let copy = all.iter().copied().find(|&&known| known == callback).unwrap_or_else(|| {
        let copy = &*Box::leak(Box::new(callback));
        all.push(copy);
        copy
    });
    std::ptr::from_ref(copy).expose_provenance()
}

fn relay_to(user: usize) -> Callback {
    Callback { function: relay as DebugProc as usize, user }
}

impl Intercept<'_> {
    /// `glDebugMessageCallback`.
    pub fn set_callback(&self, function: usize, user: usize) {
        self.watch(
            || Ok(()),
            || {
                let callback = (function != 0).then_some(Callback { function, user });
                callback.inspect(|&it| driver::set_callback(self.call.command, relay_to(lasting(it))));
                self.local.callback.set(callback);
            },
        );
    }

    pub fn group_pushed(&self, length: i32, name: In<c_char>) {
        self.local.watcher.borrow_mut().group_pushed(name.text(length).unwrap_or_default());
    }

    pub fn group_popped(&self) {
        self.local.watcher.borrow_mut().group_popped();
    }

    /// `glGetPointerv`.
    pub fn get_pointer(&self, pname: GLenum, out: Out<i64>) {
        self.pass();
        let own = self.local.callback.get().and_then(|callback| match pname {
            GL_DEBUG_CALLBACK_FUNCTION => Some(callback.function),
            GL_DEBUG_CALLBACK_USER_PARAM => Some(callback.user),
            _ => None,
        });
        // A null pointer was the driver's to answer for.
        let _ = own.map(|address| out.set(address as i64));
    }

    fn drivers_callback(&self) -> Callback {
        let ask = |pname| driver::pointer(self.identity.driver.is_es(), pname);
        Callback { function: ask(GL_DEBUG_CALLBACK_FUNCTION), user: ask(GL_DEBUG_CALLBACK_USER_PARAM) }
    }

    /// Section 20.2. Only the driver can log a message from `GL_DEBUG_SOURCE_API`, so a callback is called directly.
    pub(super) fn tell_debug_output(&self, failure: &Failure, device: Option<&str>) {
        let is_es = self.identity.driver.is_es();
        if !self.identity.driver.has(DEBUG) || !self.aside(|| driver::is_enabled(GL_DEBUG_OUTPUT)) {
            return;
        }
        let (id, text) = match failure {
            Failure::Rule(error) => {
                let rejection = Rejection::new(self.call, **error);
                (rejection.message_id(), report::imitating(rejection.to_string(), device))
            }
            &Failure::Code(code) => (code, format!("{}: {}", self.call, Enum(code))),
        };
        self.aside(|| match self.local.callback.get().unwrap_or_else(|| self.drivers_callback()) {
            Callback { function: 0, .. } => driver::insert_error_message(is_es, id, &text),
            callback => self.thread.inbox.keep(callback, Message::error(id, text)),
        });
    }

    /// Runs calls that raise errors on purpose, and returns what the driver says of them. Whatever the program has
    /// set, it sees neither, and finds its debug output as it left it.
    pub(super) fn in_private<T>(&self, work: impl FnOnce() -> T) -> (T, Messages) {
        let inbox = &self.thread.inbox;
        if !self.identity.driver.has(DEBUG) {
            return (inbox.muted(work), Vec::new());
        }
        let is_es = self.identity.driver.is_es();
        let setter = if is_es { Command::glDebugMessageCallbackKHR } else { Command::glDebugMessageCallback };
        let (former, earlier) = (self.drivers_callback(), inbox.kept.take());
        // An open list would record these switches.
        let may_switch = self.list_mode().is_none();
        let mut off = vec![GL_DEBUG_OUTPUT, GL_DEBUG_OUTPUT_SYNCHRONOUS];
        off.retain(|&capability| may_switch && !driver::is_enabled(capability));
        let result = inbox.in_mode(Mode::Kept, || {
            driver::set_callback(setter, relay_to(0));
            off.iter().for_each(|&capability| driver::switch(capability, true));
            let has_room = may_switch
                && driver::integer(GL_DEBUG_GROUP_STACK_DEPTH) < driver::integer(GL_MAX_DEBUG_GROUP_STACK_DEPTH);
            let result = if has_room { driver::with_every_error_message(is_es, work) } else { work() };
            off.iter().for_each(|&capability| driver::switch(capability, false));
            driver::set_callback(setter, former);
            result
        });
        errors::take_from_driver();
        (result, inbox.kept.replace(earlier))
    }

    /// The driver's debug text for the error that this call has just raised.
    pub(super) fn drivers_words(&self, code: GLenum) -> Option<String> {
        let first_error = |messages: &Messages| {
            let (_, message) = messages.iter().find(|(_, message)| message.kind == GL_DEBUG_TYPE_ERROR)?;
            Some(String::from_utf8_lossy(&message.text).trim_end_matches(['\0', '\n', ' ']).replace('\n', " "))
        };
        let heard = first_error(&self.thread.inbox.kept.borrow());
        heard.or_else(|| {
            // Section 2.3.1: a rejected call has no effect, and so can be made again. These may have had one.
            let may_have_acted = matches!(code, GL_OUT_OF_MEMORY | GL_CONTEXT_LOST)
                || ["glCallList", "glEnd", "glPop", "glPush", "glDebug"]
                    .iter()
                    .any(|it| self.call.command.name().starts_with(it));
            let can_repeat = self.identity.driver.has(DEBUG) && !may_have_acted && self.list_mode().is_none();
            can_repeat.then(|| first_error(&self.in_private(|| self.repeat()).1)).flatten()
        })
    }
}
