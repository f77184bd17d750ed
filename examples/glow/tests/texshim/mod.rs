//! The few functions of texshim.h that the tests use. A null context is this thread's.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null;
use std::sync::LazyLock;

static LIBRARY: LazyLock<libloading::Library> = LazyLock::new(|| {
    let path = std::env::var_os("TEXSHIM_LIBRARY").expect("set TEXSHIM_LIBRARY=$(texshim-config --library-path)");
    // SAFETY: texshim runs nothing as it loads.
    unsafe { libloading::Library::new(path) }.unwrap()
});

macro_rules! call {
    ($name:ident($($argument:expr => $type:ty),*) -> $returns:ty) => {{
        type Function = unsafe extern "C" fn($($type),*) -> $returns;
        // SAFETY: the signature is the header's.
        unsafe { LIBRARY.get::<Function>(stringify!($name).as_bytes()).unwrap()($($argument),*) }
    }};
}

/// A fresh context for this thread.
pub fn context() -> glow::Context {
    assert_eq!(call!(texshim_context_reset(null() => *const c_void, null() => *const c_void) -> c_int), 0);
    let look_up = |name: &CStr| call!(texshim_get_proc_address(name.as_ptr() => *const c_char) -> *const c_void);
    // SAFETY: the context is current, and the addresses are those of its functions.
    unsafe { glow::Context::from_loader_function_cstr(look_up) }
}

/// Marks this thread's next error of this code as one that the test means to cause.
pub fn expect_error(code: u32) {
    assert_eq!(call!(texshim_expect_error(code => u32) -> c_int), 0);
}

/// Every unexpected error since the last call.
pub fn take_errors() -> Vec<String> {
    let lines = call!(texshim_take_errors(null() => *const c_void) -> *const c_char);
    assert!(!lines.is_null());
    // SAFETY: texshim has just returned this string.
    unsafe { CStr::from_ptr(lines) }.to_string_lossy().lines().map(String::from).collect()
}

pub fn fail_allocation(nth: u64) {
    assert_eq!(call!(texshim_fail_allocation(null() => *const c_void, nth => u64) -> c_int), 0);
}

/// For the end of a test.
#[track_caller]
pub fn assert_clean() {
    assert_eq!(take_errors(), [""; 0], "unexpected errors");
    assert_eq!(call!(texshim_drop_expectations() -> i64), 0, "expected errors that did not come");
    assert_eq!(call!(texshim_live_texture_count(null() => *const c_void) -> i64), 0, "leaked textures");
}
