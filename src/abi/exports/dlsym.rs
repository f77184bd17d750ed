//! The exported `dlsym`, for programs that open the driver's libraries themselves.
//!
//! `RTLD_NEXT` and `RTLD_DEFAULT` depend on who calls, so a name that is not texshim's goes on by a jump, not a call.

use std::arch::naked_asm;
use std::ffi::{CStr, c_char, c_void};

use super::lookup::{self, Answer};
use crate::guard;
use crate::layer::bindings;
use crate::layer::linker::{self, Address};

/// It comes back in two registers.
#[repr(C)]
struct Decision {
    answer: Option<Address>,
    /// Where to jump if there is no answer.
    next: *mut c_void,
}

#[cfg(target_arch = "x86_64")]
macro_rules! answer_or_jump {
    () => {
        "mov rdx, [rsp]
        sub rsp, 24; .cfi_adjust_cfa_offset 24
        mov [rsp], rdi; mov [rsp + 8], rsi
        call {decide}
        mov rdi, [rsp]; mov rsi, [rsp + 8]
        add rsp, 24; .cfi_adjust_cfa_offset -24
        test rax, rax; jnz 2f
        jmp rdx
        2: ret"
    };
}

#[cfg(target_arch = "aarch64")]
macro_rules! answer_or_jump {
    () => {
        "mov x2, x30
        stp x29, x30, [sp, #-32]!; .cfi_adjust_cfa_offset 32; .cfi_offset x29, -32; .cfi_offset x30, -24
        stp x0, x1, [sp, #16]
        bl {decide}
        mov x9, x0; mov x16, x1
        ldp x0, x1, [sp, #16]
        ldp x29, x30, [sp], #32; .cfi_adjust_cfa_offset -32; .cfi_restore x29; .cfi_restore x30
        cbnz x9, 2f
        br x16
        2: mov x0, x9; ret"
    };
}

#[cfg_attr(not(test), unsafe(no_mangle))]
#[unsafe(naked)]
unsafe extern "C" fn dlsym(handle: *mut c_void, name: *const c_char) -> *mut c_void {
    naked_asm!(".cfi_startproc", answer_or_jump!(), ".cfi_endproc", decide = sym decide)
}

/// AddressSanitizer stops a program if any library is loaded before its own. texshim replaces nothing that it checks.
#[unsafe(no_mangle)]
extern "C" fn __asan_default_options() -> *const c_char {
    c"verify_asan_link_order=0".as_ptr()
}

/// Fails as `dlsym` does, with a message for `dlerror`.
unsafe extern "C" fn fail(_: *mut c_void, name: *const c_char) -> *mut c_void {
    // SAFETY: the name is the program's, and `RTLD_NEXT` is always a handle.
    linker::libc_dlsym().map(|dlsym| unsafe { dlsym(libc::RTLD_NEXT, name) });
    std::ptr::null_mut()
}

/// # Safety
/// The first two arguments are those of a call to `dlsym`.
unsafe extern "C" fn decide(handle: *mut c_void, name: *const c_char, caller: usize) -> Decision {
    // This is how a program first reaches a library that it has opened. Wrappers of `malloc` or `stat` come this way
    // too, before they can serve a call.
    // SAFETY: any other handle came from `dlopen`.
    if handle != libc::RTLD_NEXT && handle != libc::RTLD_DEFAULT && !unsafe { linker::is_c_library(handle) } {
        guard::quietly(bindings::restore);
    }
    // Sanitizers call this before their own `strlen` and `malloc` work, so other names get no further than this.
    // SAFETY: each byte is read only if the one before it was not the terminator.
    let starts_with = |prefix: &[u8]| (0..prefix.len()).all(|index| unsafe { *name.add(index) } as u8 == prefix[index]);
    let may_be_ours = !name.is_null() && bindings::PREFIXES.into_iter().any(starts_with);
    // SAFETY: the caller's promise.
    let answer = || guard::quietly(|| unsafe { lookup::for_dlsym(handle, CStr::from_ptr(name), caller) });
    match may_be_ours.then(answer).flatten() {
        Some(Answer::Function(function)) => Decision { answer: Some(function), next: std::ptr::null_mut() },
        Some(Answer::Absent) => Decision { answer: None, next: fail as *mut c_void },
        None => Decision { answer: None, next: linker::next_dlsym() },
    }
}
