//! Describing profiles, and recording a real device's.

use std::ffi::{CStr, c_char, c_void};
use std::path::Path;

use super::config::{change, texshim_config};
use super::status::{Failure, bytes_argument, status_of, texshim_status, text_of};
use super::texts::Text;
use crate::gl::*;
use crate::profile::{Advertised, Limit, Limits, Profile};
use crate::report::Description;
use crate::settings::{Config, Device};

/// `eglGetProcAddress`, `SDL_GL_GetProcAddress` or the like.
pub type texshim_lookup = Option<unsafe extern "C" fn(name: *const c_char) -> *mut c_void>;

/// # Safety
/// `config` is null or came from `texshim_config_create`.
unsafe fn given<'a>(config: *const texshim_config) -> Result<&'a Config, Failure> {
    // SAFETY: the caller's promise.
    Ok(&unsafe { config.as_ref() }.ok_or(String::from("the config is null"))?.0)
}

/// The version, limits, extensions and formats that the config stands for, as `texshim info` prints them; or NULL.
/// Valid until this thread next calls this function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_describe(config: *const texshim_config) -> *const c_char {
    // SAFETY: the pointer is null or what the header says.
    text_of(Text::Config, || Ok(Description(unsafe { given(config) }?).to_string()))
}

/// Writes the config's version, limits and extensions as a profile file, whose path can then be given as a profile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_save(config: *const texshim_config, path: *const c_char) -> texshim_status {
    status_of(|| {
        // SAFETY: each pointer is null or what the header says.
        let (config, path) = unsafe { (given(config)?, Path::new(bytes_argument("path", path)?)) };
        std::fs::write(path, config.device().to_string()).map_err(|error| Failure::writing(path, error))
    })
}

/// Replaces the config's version, limits and extensions with those of the GL that `lookup` leads to, which has a
/// context current on this thread. That context's error flags are cleared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_copy_driver(
    config: *mut texshim_config,
    lookup: texshim_lookup,
) -> texshim_status {
    // SAFETY: each pointer is null or what the header says.
    unsafe { change(config, |config| Ok(Driver::find(lookup)?.device().map(|device| config.replace_device(device))?)) }
}

struct Driver {
    get_error: unsafe extern "C" fn() -> GLenum,
    get_integer: unsafe extern "C" fn(GLenum, *mut i32),
    get_string: unsafe extern "C" fn(GLenum) -> *const c_char,
    get_indexed_string: Option<unsafe extern "C" fn(GLenum, u32) -> *const c_char>,
}

impl Driver {
    /// # Safety
    /// `lookup` returns null or the GL function of each name.
    unsafe fn find(lookup: texshim_lookup) -> Result<Self, String> {
        let lookup = lookup.ok_or("the lookup function is null")?;
        /// # Safety
        /// `F` is a pointer to a function of the type that is at `address`.
        unsafe fn typed<F>(address: *mut c_void) -> Result<F, String> {
            // SAFETY: the caller's promise.
            let function = (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) });
            function.ok_or_else(|| "the driver lacks GL's basic queries".into())
        }
        // SAFETY: the caller's promise, and each field has its function's signature.
        unsafe {
            let address = |command: Command| lookup(command.c_name().as_ptr());
            Ok(Self {
                get_error: typed(address(Command::glGetError))?,
                get_integer: typed(address(Command::glGetIntegerv))?,
                get_string: typed(address(Command::glGetString))?,
                get_indexed_string: typed(address(Command::glGetStringi)).ok(),
            })
        }
    }

    /// `None` if the driver has no such state.
    fn integer(&self, pname: GLenum) -> Option<u32> {
        let mut value = -1;
        // SAFETY: only states of one value are asked for.
        unsafe {
            (self.get_integer)(pname, &mut value);
            (self.get_error)();
        }
        value.try_into().ok()
    }

    fn string(&self, name: GLenum, index: Option<u32>) -> Option<String> {
        // SAFETY: both functions return null or a C string.
        unsafe {
            let text = match index {
                Some(index) => self.get_indexed_string?(name, index),
                None => (self.get_string)(name),
            };
            (!text.is_null()).then(|| CStr::from_ptr(text).to_string_lossy().into_owned())
        }
    }

    fn device(&self) -> Result<Device, String> {
        let text = self.string(GL_VERSION, None).ok_or("the driver has no current context")?;
        let too_old = || format!("the driver's version, {text}, is older than any that texshim can be");
        let advertised = Advertised::ask(|name, index| self.string(name, index), |pname| self.integer(pname));
        let Advertised { api, version, extensions } = advertised.ok_or_else(too_old)?;
        let version = api.versions().rfind(|&known| known <= version).ok_or_else(too_old)?;
        let least = Limits::minimum(api, version);
        let limits: Vec<_> =
            Limit::ALL.iter().map(|&limit| (limit, self.integer(limit.pname()).unwrap_or(least[limit]))).collect();
        Ok(Device::new(self.string(GL_RENDERER, None), &Profile::usual(api, version), &limits, extensions))
    }
}
