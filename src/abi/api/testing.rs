//! What a test or its framework says about the calls to come, whichever context they go to.

use std::ffi::{c_char, c_uint};

use super::status::{bytes_argument, status_of, texshim_status, text_of};
use super::texts::Text;
use crate::gl::Enum;
use crate::report::{expectations, test_findings};

/// Says that this thread will make an error with this code, or with `GL_DONT_CARE` any. `glGetError` and debug output
/// still give that one error, but it is no finding: it is not logged or taken, and does not fail `--fail-on-error`.
/// Over a driver, it is met only while `texshim run` or a log listens.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_expect_error(code: c_uint) -> texshim_status {
    status_of(|| Ok(expectations::add(code).ok_or_else(|| format!("{} is no GL error, nor GL_DONT_CARE", Enum(code)))?))
}

/// Returns how many of the errors that this thread expected have not come, and expects them no longer.
/// `texshim_context_reset` drops them too.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_drop_expectations() -> i64 {
    expectations::drop_all()
}

/// Forgets what `texshim_test_findings` has, and starts keeping the findings of every texshim context that is made or
/// reset from now on, on any thread. It makes their GL calls slower.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_begin_test() -> texshim_status {
    status_of(|| {
        test_findings::begin();
        Ok(())
    })
}

/// A line for each finding of a kind since `texshim_begin_test`, or "" if there is none. "errors" and "warnings" are
/// given once. "leaks" are the textures that were made and not deleted, even if their context has ended. Valid until
/// this thread next calls this function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_test_findings(kind: *const c_char) -> *const c_char {
    // SAFETY: the pointer is null or a C string.
    text_of(Text::TestFindings, || match unsafe { bytes_argument("kind", kind) }?.to_str() {
        _ if !test_findings::is_on() => Err(String::from("no test has begun; call texshim_begin_test first").into()),
        Some("errors") => Ok(test_findings::take_errors()),
        Some("warnings") => Ok(test_findings::take_warnings()),
        Some("leaks") => Ok(test_findings::leaks()),
        _ => Err(String::from("the kind is not \"errors\", \"warnings\" or \"leaks\"").into()),
    })
}
