//! The driver's own function of each name.

use std::ffi::{CString, c_char, c_void};
use std::mem::transmute;
use std::ops::Range;
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::linker::{Address, Library};
use super::thread::in_driver;
use super::vendor::{self, Kind, Module, is_foreign_function};
use super::{egl_error, elf, role};
use crate::gl::Command;

/// The interfaces that make contexts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WindowSystem {
    Glx,
    Egl,
    OsMesa,
}

impl WindowSystem {
    pub const ALL: [Self; 3] = [Self::Glx, Self::Egl, Self::OsMesa];

    /// `None` for GL's own commands.
    #[inline]
    pub fn of(command: Command) -> Option<Self> {
        // They are numbered in the order of their names: OSMesa's, EGL's, and then GL's with GLX's among them.
        const FIRST_OF_EGL: usize = Command::count_before("egl");
        const FIRST_OF_GL: usize = Command::count_before("gl");
        const OF_GLX: Range<usize> = Command::count_before("glX")..Command::count_before("glY");
        match command.index() {
            index @ FIRST_OF_GL.. => OF_GLX.contains(&index).then_some(Self::Glx),
            FIRST_OF_EGL.. => Some(Self::Egl),
            _ => Some(Self::OsMesa),
        }
    }

    /// Whether texshim has this one for the program. Otherwise its exports only pass calls on.
    pub fn is_provided(self) -> bool {
        self != Self::OsMesa && !role::is_guest()
    }

    pub fn get_proc_address(self) -> Command {
        [Command::glXGetProcAddressARB, Command::eglGetProcAddress, Command::OSMesaGetProcAddress][self as usize]
    }

    pub fn get_current_context(self) -> Command {
        [Command::glXGetCurrentContext, Command::eglGetCurrentContext, Command::OSMesaGetCurrentContext][self as usize]
    }

    /// Runs a call of the layer's own, which the program must not notice.
    pub fn unnoticed<R>(self, call: impl FnOnce() -> R) -> R {
        in_driver(|| if self == Self::Egl { egl_error::kept_across(call) } else { call() })
    }

    fn libraries(self) -> impl Iterator<Item = &'static str> {
        let starts: &[&str] = [&["libGL.", "libGLX."][..], &["libEGL."], &["libOSMesa."]][self as usize];
        vendor::library_names().filter(|name| starts.iter().any(|start| name.starts_with(start)))
    }
}

static FUNCTIONS: [AtomicPtr<c_void>; Command::COUNT] = [const { AtomicPtr::new(null_mut()) }; _];

/// The driver's own function, or that of a tracer before it. `None` while no loaded driver has it.
#[inline]
pub fn function(command: Command) -> Option<Address> {
    remembered(command).or_else(|| find_and_remember(command))
}

#[inline]
pub fn remembered(command: Command) -> Option<Address> {
    NonNull::new(FUNCTIONS[command.index()].load(Relaxed))
}

/// From now on this is [`function`]'s answer, and its library stays loaded.
pub fn remember(command: Command, function: Address) {
    Module::at(function.addr().get()).and_then(|module| Library::pin(&module.path));
    FUNCTIONS[command.index()].store(function.as_ptr(), Relaxed);
}

#[derive(Clone, Copy)]
struct Found {
    address: Address,
    /// Until a driver is chosen, a library outside the global scope is only a candidate.
    is_final: bool,
}

#[cold]
#[inline(never)]
fn find_and_remember(command: Command) -> Option<Address> {
    let global = vendor::global(command.c_name()).map(|address| Found { address, is_final: true });
    let of_driver = global.filter(|found| !is_of_another_gl(found.address));
    let found = of_driver.or_else(|| exported_locally(command)).or_else(|| looked_up(command)).or(global)?;
    if found.is_final {
        remember(command, found.address);
    }
    Some(found.address)
}

fn is_of_another_gl(function: Address) -> bool {
    let driver = vendor::driver();
    driver.is_some() && matches!(vendor::kind_at(function), Kind::Gl { vendor, .. } if Some(vendor) != driver)
}

/// From a library that the program can have opened with `RTLD_LOCAL`.
fn exported_locally(command: Command) -> Option<Found> {
    let driver = vendor::driver();
    let is_named = |object: &elf::Object| vendor::has_gl_name(object.path()) && !object.is_this_library();
    let mut modules = elf::collect(|object| is_named(object).then(|| Module::of(object)));
    modules.retain(|module| match module.kind {
        Kind::Gl { vendor, is_shipped } => driver.map_or_else(|| !is_shipped || role::is_guest(), |it| it == vendor),
        _ => false,
    });
    // Where ES 1 has functions of its own, they do not serve the other contexts.
    let is_es1 = |module: &Module| elf::file_name(&module.path).starts_with(b"libGLESv1");
    let is_shipped = |module: &Module| matches!(module.kind, Kind::Gl { is_shipped: true, .. });
    modules.sort_by_key(|module| (is_shipped(module), is_es1(module)));
    let in_module = |module: &Module| match module.kind {
        Kind::Gl { vendor, .. } if vendor.has_dispatch() => module.own_function(command.c_name()),
        _ => module.function(command.c_name()),
    };
    let address = modules.iter().find_map(in_module)?;
    Some(Found { address, is_final: driver.is_some() })
}

fn looked_up(command: Command) -> Option<Found> {
    let own_system = WindowSystem::of(command);
    // These are always exported, and the search itself needs them.
    let is_basic = |system: WindowSystem| {
        [system.get_proc_address(), system.get_current_context(), Command::eglGetError].contains(&command)
    };
    let systems = WindowSystem::ALL.into_iter();
    systems.filter(|&system| own_system.is_none_or(|own| own == system && !is_basic(own))).find_map(|system| {
        type GetProcAddress = unsafe extern "C" fn(*const c_char) -> Option<Address>;
        let look_up = function(system.get_proc_address()).filter(|&each| !is_of_another_gl(each))?;
        // SAFETY: each of these takes a name and returns a function.
        let call = || unsafe { transmute::<Address, GetProcAddress>(look_up)(command.c_name().as_ptr()) };
        let is_final = !FUNCTIONS[system.get_proc_address().index()].load(Relaxed).is_null();
        system.unnoticed(call).filter(is_foreign_function).map(|address| Found { address, is_final })
    })
}

/// Whether a call to texshim's function would end in `target`, or in a function that does the same.
pub fn leads_to(command: Command, target: Address) -> bool {
    let is_global = || vendor::global(command.c_name()) == Some(target);
    let is_same = |own| own == target || !matches!(vendor::kind_at(own), Kind::Gl { .. });
    match (vendor::kind_at(target), vendor::driver()) {
        (Kind::Gl { is_shipped, .. }, None) => !is_shipped || is_global(),
        (Kind::Gl { vendor, .. }, Some(driver)) => {
            vendor == driver && (vendor.has_dispatch() || function(command).is_some_and(is_same))
        }
        _ => is_global(),
    }
}

/// Opens the system's library for a function of a window system, as the program would have if it had not found
/// texshim's export by a weak symbol.
pub fn load_for(command: Command) -> Option<Address> {
    let mut names = WindowSystem::of(command)?.libraries().filter_map(|name| CString::new(name).ok());
    let library = names.find_map(|name| in_driver(|| Library::load(&name)))?;
    if role::is_texshim(library) {
        role::note_wanted();
    }
    library.symbol(command.c_name()).filter(is_foreign_function)
}
