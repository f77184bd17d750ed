//! The one place that decides where a call to any exported GL, EGL or GLX function goes.

use std::fmt::Display;

use crate::gl::Command;
use crate::report::{self, Warning};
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

/// For any function.
pub fn of(command: Command) -> Route {
    match command.is_window_system() {
        false => of_gl(command),
        true if window_system::is_in_use(command) || layer::function(command).is_none() => Route::Standalone,
        true => Route::Layer,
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
            report::warning(caller, Warning::NoContext);
            Route::Nowhere
        }
    })
}

/// Whether a GL call on this thread would go to a standalone context that no window system made.
pub fn is_without_window_system() -> bool {
    !contexts::is_window_system_in_use() && !layer::contexts::driver_has_thread()
}
