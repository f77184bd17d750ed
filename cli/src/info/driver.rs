//! A context on the installed driver.

use std::error::Error;

use khronos_egl as egl;

use crate::library::GetProcAddress;

type Egl = egl::DynamicInstance<egl::EGL1_4>;

#[derive(Clone, Copy)]
pub enum Flavour {
    Core,
    Compatibility,
    Es,
}

impl Flavour {
    /// Core is the default profile, so it gives way on a driver that is too old for it or has only ES.
    pub fn to_try(profile_name: &str) -> &'static [Self] {
        match profile_name {
            name if name.starts_with("OpenGL ES") => &[Self::Es],
            name if name.contains("core") => &[Self::Core, Self::Compatibility, Self::Es],
            _ => &[Self::Compatibility],
        }
    }

    /// The oldest version is asked for, and drivers answer with their newest.
    fn request(self) -> (egl::Enum, egl::Int, &'static [egl::Int]) {
        use egl::{CONTEXT_MAJOR_VERSION as MAJOR, CONTEXT_MINOR_VERSION as MINOR, NONE};
        match self {
            Self::Core => (egl::OPENGL_API, egl::OPENGL_BIT, &[MAJOR, 3, MINOR, 2, NONE]),
            Self::Compatibility => (egl::OPENGL_API, egl::OPENGL_BIT, &[NONE]),
            Self::Es => (egl::OPENGL_ES_API, egl::OPENGL_ES2_BIT, &[MAJOR, 2, NONE]),
        }
    }
}

fn open(egl: &Egl, flavour: Flavour) -> Result<(), Box<dyn Error>> {
    // SAFETY: the default display is no pointer.
    let display = unsafe { egl.get_display(egl::DEFAULT_DISPLAY) }.ok_or("there is no display")?;
    egl.initialize(display)?;
    let (api, renderable, attributes) = flavour.request();
    egl.bind_api(api)?;
    let wanted = [egl::RENDERABLE_TYPE, renderable, egl::SURFACE_TYPE, 0, egl::NONE];
    let config = egl.choose_first_config(display, &wanted)?.ok_or("the display has no config for it")?;
    Ok(egl.make_current(display, None, None, Some(egl.create_context(display, config, None, attributes)?))?)
}

/// The context stays current until the command ends.
pub fn make_current(flavours: &[Flavour]) -> Result<GetProcAddress, String> {
    if ["DISPLAY", "WAYLAND_DISPLAY", "EGL_PLATFORM"]
        .iter()
        .all(|name| std::env::var_os(name).is_none_or(|value| value.is_empty()))
    {
        // SAFETY: the command has one thread.
        unsafe { std::env::set_var("EGL_PLATFORM", "surfaceless") };
    }
    let attempt = || -> Result<_, Box<dyn Error>> {
        // SAFETY: this is the system's EGL, with the signatures that its specification gives.
        let (egl, lookup) = unsafe {
            let library = libloading::Library::new("libEGL.so.1")?;
            let lookup = *library.get::<GetProcAddress>(b"eglGetProcAddress")?;
            (Box::leak(Box::new(Egl::load_required_from(library)?)), lookup)
        };
        let mut outcome = Err("no profile was asked for".into());
        for &flavour in flavours {
            outcome = outcome.or_else(|_| open(egl, flavour));
        }
        outcome.map(|()| lookup)
    };
    attempt().map_err(|error| {
        format!("cannot get a context from an EGL driver (with no display, try EGL_PLATFORM=surfaceless): {error}")
    })
}
