//! The one place that decides where a call to any exported GL, EGL, GLX or OSMesa function goes.

use std::fmt::Display;

use crate::gl::Command;
use crate::layer::libraries::{self, WindowSystem};
use crate::layer::linker::Address;
use crate::layer::{bindings, egl_error, vendor};
use crate::report::{self, log};
use crate::standalone::contexts;
use crate::{guard, layer, window_system};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Route {
    /// To texshim's own GL, EGL or GLX.
    Standalone,
    Layer,
    #[default]
    Nowhere,
}

/// A call that is settled before it takes a route.
pub enum Shortcut {
    /// To a GL that is not the layer's driver.
    Jump(Address),
    Return(u64),
}

/// `caller` is where the call returns to.
#[inline]
pub fn shortcut(command: Command, caller: usize) -> Option<Shortcut> {
    let system = WindowSystem::of(command)?;
    if system == WindowSystem::Egl
        && !layer::contexts::is_in_driver()
        && let Some(code) = egl_error::take()
        && command == Command::eglGetError
    {
        return Some(Shortcut::Return(code.into()));
    }
    if system.is_provided() {
        return None;
    }
    let has_driver = has_driver(command);
    let loaded = || (!has_driver).then(|| libraries::load_for(command))?.filter(|_| layer::function(command).is_none());
    bindings::of_caller(command, caller).or_else(loaded).map(Shortcut::Jump)
}

fn has_driver(command: Command) -> bool {
    layer::function(command).inspect(|&function| vendor::choose_unless_shipped(command.c_name(), function)).is_some()
}

/// For any function.
#[inline]
pub fn of(command: Command) -> Route {
    let Some(system) = WindowSystem::of(command) else { return of_gl(command) };
    if system != WindowSystem::OsMesa && window_system::is_in_use(command) {
        Route::Standalone
    } else if has_driver(command) {
        Route::Layer
    } else if system.is_provided() {
        Route::Standalone
    } else {
        log::once_for(
            command,
            "is in no driver on this system; `texshim run --standalone` has EGL and GLX without one",
        );
        Route::Nowhere
    }
}

/// Where this thread's GL calls go. If it is `Standalone`, the thread has its context now.
#[inline]
pub fn of_gl(caller: impl Display) -> Route {
    match contexts::current_handle().is_null() {
        false => Route::Standalone,
        true if layer::contexts::is_followed() => Route::Layer,
        true => decide_by_asking(caller),
    }
}

/// For a thread without a standalone context: the driver's function, if the layer is known to have nothing to do.
#[inline]
pub fn past_layer(command: Command) -> Option<Address> {
    layer::contexts::is_passive().then(|| libraries::remembered(command))?
}

#[cold]
#[inline(never)]
fn decide_by_asking(caller: impl Display) -> Route {
    guard::quietly(|| {
        if layer::contexts::driver_has_thread() {
            contexts::note_window_system();
            Route::Layer
        } else if !contexts::is_window_system_in_use() && contexts::make_implicit_current().is_ok() {
            Route::Standalone
        } else {
            report::no_context(caller);
            Route::Nowhere
        }
    })
}

/// Whether a GL call on this thread would go to a standalone context that no window system made.
pub fn is_without_window_system() -> bool {
    !contexts::is_window_system_in_use() && !layer::contexts::driver_has_thread()
}
