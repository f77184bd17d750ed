//! Gives a library that is linked to another GL its own functions back.
//!
//! The dynamic linker binds every library to a preload's exports, even one that was opened with `RTLD_LOCAL` beside its
//! own ANGLE. A call does not say which library it comes from, so those bindings are set to what they would have been.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::elf::{self, Object};
use super::linker::{self, Address};
use super::thread::{in_driver, is_in_driver};
use super::vendor::{self, Kind, Module};
use super::{libraries, role};
use crate::gl::Command;

/// How the names of the commands begin.
pub const PREFIXES: [&[u8]; 3] = [b"gl", b"egl", b"OSMesa"];

static HAS_RESTORED: AtomicBool = AtomicBool::new(false);

/// An object that refers to texshim's exports.
struct Importer {
    module: Module,
    slots: Vec<(Command, usize)>,
}

impl Importer {
    fn of(object: &Object) -> Option<Self> {
        let imports = object.imports().filter(|(name, _)| PREFIXES.iter().any(|it| name.to_bytes().starts_with(it)));
        let known = imports.filter_map(|(name, slot)| Some((Command::find(name.to_bytes())?, slot)));
        let slots: Vec<_> = known.filter(|&(_, slot)| object.has_data_at(slot) && slot.is_multiple_of(8)).collect();
        (!slots.is_empty()).then(|| Self { module: Module::of(object), slots })
    }

    fn restore(&self) {
        for &(command, slot) in &self.slots {
            // These look-ups also wait for a thread that is still loading the object.
            let Some(own) = elsewhere(command, &self.module) else { continue };
            // SAFETY: `RTLD_DEFAULT` is always a handle.
            let first = unsafe { linker::symbol(libc::RTLD_DEFAULT, command.c_name()) };
            if let Some(export) = first.filter(|&first| vendor::kind_at(first) == Kind::Texshim) {
                let is_same =
                    |object: &Object| object.bias() == self.module.bias && *object.path() == *self.module.path;
                elf::find(|object| is_same(object).then(|| rebind(object, slot, export, own)));
            }
        }
    }
}

/// Only one thread at a time can borrow objects, so no other changes the page's protection meanwhile.
fn rebind(object: &Object, slot: usize, from: Address, to: Address) {
    // SAFETY: the slot is an aligned word of the object's data, and `sysconf` has no preconditions.
    let (word, size) = unsafe { (AtomicUsize::from_ptr(slot as *mut _), libc::sysconf(libc::_SC_PAGESIZE) as usize) };
    // A call that is not bound yet leads to the object's own code.
    if word.load(Relaxed) != from.addr().get() && !object.has_code_at(word.load(Relaxed)) {
        return;
    }
    // The linker seals whole pages only.
    let (page_of, sealed) = (|address: usize| address & !(size - 1), object.sealed());
    let is_sealed = (page_of(sealed.start)..page_of(sealed.end)).contains(&slot);
    // SAFETY: the page is the object's data, and ends up as it was.
    let protect = |access| !is_sealed || unsafe { libc::mprotect(page_of(slot) as *mut _, size, access) } == 0;
    if protect(libc::PROT_READ | libc::PROT_WRITE) {
        HAS_RESTORED.store(true, Relaxed);
        word.store(to.addr().get(), Relaxed);
        protect(libc::PROT_READ);
    }
}

/// What `module` would be bound to without texshim.
pub fn without_texshim(command: Command, module: Option<&Module>) -> Option<Address> {
    vendor::global(command.c_name()).or_else(|| module?.function(command.c_name()))
}

/// The same, if texshim's function would not lead there.
fn elsewhere(command: Command, module: &Module) -> Option<Address> {
    without_texshim(command, Some(module)).filter(|&own| !libraries::leads_to(command, own))
}

/// Goes through the objects that were loaded since the last time, and through all once the driver is chosen.
pub fn restore() {
    /// Twice the number of loads, plus one if there was a driver.
    static SEEN: AtomicU64 = AtomicU64::new(0);
    if !role::is_guest() {
        return;
    }
    let (before, now) = (SEEN.load(Relaxed), elf::loads() * 2 + u64::from(vendor::driver().is_some()));
    if before == now || is_in_driver() {
        return;
    }
    // New objects are the last in the list.
    let new = if before % 2 == now % 2 { now.saturating_sub(before) / 2 } else { u64::MAX };
    let mut old = (elf::collect(|_| Some(())).len() as u64).saturating_sub(new);
    let if_new = |object: &Object| {
        let is_new = old == 0;
        old = old.saturating_sub(1);
        is_new.then(|| Importer::of(object))?
    };
    in_driver(|| elf::collect(if_new).iter().for_each(Importer::restore));
    SEEN.store(now, Relaxed);
}

/// Where a call belongs that came before its library's bindings were restored, as from a constructor.
pub fn of_caller(command: Command, caller: usize) -> Option<Address> {
    restore();
    if !HAS_RESTORED.load(Relaxed) {
        return None;
    }
    let imports = |object: &Object| object.imports().any(|(name, _)| name == command.c_name());
    let module = elf::find(|object| object.contains(caller).then(|| imports(object).then(|| Module::of(object))))??;
    elsewhere(command, &module)
}
