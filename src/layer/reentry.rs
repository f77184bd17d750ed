//! Telling the program's calls from those that come back to texshim while it is calling the driver.

use crate::host::Mark;

thread_local!(static MARK: Mark = const { Mark::new() });

/// Runs `work` with every GL call that comes back to texshim passed straight to the driver.
#[inline]
pub fn in_driver<R>(work: impl FnOnce() -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    MARK.with(|mark| mark.enter(&mut || result = work.take().map(|work| work())));
    result.expect("`enter` runs the work once")
}

/// Whether whatever calls GL now is the driver, or a callback that the driver runs.
#[inline]
pub fn is_in_driver() -> bool {
    MARK.with(Mark::is_inside)
}
