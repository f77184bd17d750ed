//! Choosing what kind of context to make.

use std::ffi::{c_char, c_uint};

use super::status::{Failure, attempt, bytes_argument, status_of, texshim_status};
use crate::gl::Enum;
use crate::profile::Limit;
use crate::settings::parse::{self, LimitEdit};
use crate::settings::{self, Config};

/// The choices for a new context. The order in which different settings are made does not matter.
pub struct texshim_config(pub(super) Config);

/// # Safety
/// `config` is null or came from `texshim_config_create`.
pub(super) unsafe fn change(
    config: *mut texshim_config,
    edit: impl FnOnce(&mut Config) -> Result<(), Failure>,
) -> texshim_status {
    // SAFETY: the caller's promise.
    status_of(|| edit(&mut unsafe { config.as_mut() }.ok_or(String::from("the config is null"))?.0))
}

/// A config that starts from the `TEXSHIM_*` environment variables.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_config_create() -> *mut texshim_config {
    attempt(|| Ok(Box::into_raw(Box::new(texshim_config(settings::environment().config.clone()))))).unwrap_or_default()
}

/// Contexts made from the config live on. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_destroy(config: *mut texshim_config) {
    if !config.is_null() {
        // SAFETY: it came from `texshim_config_create`, and the caller gives it up.
        drop(unsafe { Box::from_raw(config) });
    }
}

/// Sets "profile", "extensions", "limits", "memory" or "debug", with a value as its environment variable takes it.
/// A wrong value changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_set(
    config: *mut texshim_config,
    setting: *const c_char,
    value: *const c_char,
) -> texshim_status {
    // SAFETY: each pointer is null or what the header says.
    unsafe {
        change(config, |config| {
            Ok(config.set(&bytes_argument("setting", setting)?.to_string_lossy(), bytes_argument("value", value)?)?)
        })
    }
}

/// Whether `value` is right for any `TEXSHIM_*` variable, such as "log" or "warnings". A log file is created.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_setting_check(setting: *const c_char, value: *const c_char) -> texshim_status {
    status_of(|| {
        // SAFETY: each pointer is null or a C string.
        let (setting, value) = unsafe { (bytes_argument("setting", setting)?, bytes_argument("value", value)?) };
        Ok(settings::Environment::default().set(&setting.to_string_lossy(), value)?)
    })
}

/// For example "4.6 core", "3.3 compat", "es 3.0", or the path of a profile file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_set_profile(
    config: *mut texshim_config,
    profile: *const c_char,
) -> texshim_status {
    // SAFETY: the same contract.
    unsafe { texshim_config_set(config, c"profile".as_ptr(), profile) }
}

/// For example "all, -GL_ARB_texture_view". Each call adds to the earlier ones. Any name in the OpenGL registry
/// can be added; one that texshim does not implement is listed, but inert.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_set_extensions(
    config: *mut texshim_config,
    list: *const c_char,
) -> texshim_status {
    // SAFETY: the same contract.
    unsafe { texshim_config_set(config, c"extensions".as_ptr(), list) }
}

/// Sets a limit by its `glGetIntegerv` name, such as `GL_MAX_TEXTURE_SIZE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_set_limit(
    config: *mut texshim_config,
    pname: c_uint,
    value: i64,
) -> texshim_status {
    let edit = |config: &mut Config| {
        let limit = Limit::find(pname).ok_or_else(|| parse::unknown_limit(&Enum(pname).to_string()))?;
        config.edit_limit(LimitEdit::Set(limit, parse::limit_value(limit, value)?));
        Ok(())
    };
    // SAFETY: the pointer is null or what the header says.
    unsafe { change(config, edit) }
}

/// The bytes that a share group's textures and renderbuffers may take before `GL_OUT_OF_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_config_set_memory_budget(config: *mut texshim_config, bytes: u64) -> texshim_status {
    let edit = |config: &mut Config| {
        config.memory = Some(bytes);
        Ok(())
    };
    // SAFETY: the pointer is null or what the header says.
    unsafe { change(config, edit) }
}
