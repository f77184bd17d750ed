//! The layer's versions of GL, EGL and GLX functions, and of `dlsym`.

use std::ffi::c_void;
use std::ptr::NonNull;

use crate::gl::Command;
use crate::layer;

/// Where a thunk jumps: the layer's hook, or else the driver's own function. `None` if no loaded driver has it.
pub fn destination(command: Command) -> Option<NonNull<c_void>> {
    layer::function(command)
}
