//! texshim's own EGL and GLX.

mod egl;
mod glx;

use crate::gl::Call;

/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn serve(call: Call) -> u64 {
    super::inert::name_once(call.command, "is not implemented");
    0
}
