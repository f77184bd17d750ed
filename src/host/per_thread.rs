//! A value for each thread that a signal handler can look at. In a library that was loaded by `dlopen`, a thread's
//! first use of a `thread_local!` allocates.

use std::ffi::c_void;
use std::marker::PhantomData;

use once_cell::race::OnceBox;

pub struct PerThread<T>(OnceBox<Option<libc::pthread_key_t>>, PhantomData<fn() -> T>);

impl<T: Default> PerThread<T> {
    pub const fn new() -> Self {
        Self(OnceBox::new(), PhantomData)
    }

    /// Safe in a signal handler. `None` if this thread has no value yet.
    pub fn peek<R>(&self, work: impl FnOnce(Option<&T>) -> R) -> R {
        // SAFETY: the key holds null or this thread's box, which lasts until the thread ends.
        work(self.0.get().and_then(|&key| unsafe { libc::pthread_getspecific(key?).cast::<T>().as_ref() }))
    }

    /// `None` if the process has run out of keys.
    pub fn with<R>(&self, work: impl FnOnce(Option<&T>) -> R) -> R {
        if self.peek(|value| value.is_none()) {
            self.make();
        }
        self.peek(work)
    }

    #[cold]
    fn make(&self) {
        unsafe extern "C" fn free<T>(value: *mut c_void) {
            // SAFETY: it is the box from below, and the key no longer holds it.
            drop(unsafe { Box::from_raw(value.cast::<T>()) });
        }

        let key = self.0.get_or_init(|| {
            let mut key = 0;
            // SAFETY: the destructor stays mapped, because the library is linked with `-z nodelete`.
            Box::new((unsafe { libc::pthread_key_create(&mut key, Some(free::<T>)) } == 0).then_some(key))
        });
        if let Some(key) = *key {
            // SAFETY: the key is valid.
            unsafe { libc::pthread_setspecific(key, Box::into_raw(Box::<T>::default()).cast()) };
        }
    }
}
