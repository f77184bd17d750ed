//! The one thread-local that every GL call reads.
//!
//! In a shared library `thread_local!` calls `__tls_get_addr`, which costs a third of a simple query. A TLS descriptor
//! is four instructions and spares the caller's registers, and unlike initial-exec TLS it cannot make `dlopen` fail.
//! Other processors use descriptors anyway; on x86-64, stable Rust needs assembly for one.

use std::cell::Cell;

use super::holding::Handle;

type Slot = Cell<*const Handle>;

#[cfg(target_arch = "x86_64")]
std::arch::global_asm!(
    ".pushsection .tbss, \"awT\", @nobits",
    ".balign 8",
    ".globl texshim_thread_slot",
    ".hidden texshim_thread_slot",
    ".type texshim_thread_slot, @object",
    "texshim_thread_slot: .zero 8",
    ".popsection",
);

#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn with<R>(work: impl FnOnce(&Slot) -> R) -> R {
    let slot: *const Slot;
    // SAFETY: this is the ABI's sequence for a descriptor, and yields this thread's zeroed, aligned word. Before 2.40,
    // glibc's resolver could change vector registers.
    unsafe {
        std::arch::asm!(
            "leaq texshim_thread_slot@TLSDESC(%rip), %rax",
            "call *texshim_thread_slot@TLSCALL(%rax)",
            "addq %fs:0, %rax",
            out("rax") slot,
            out("xmm0") _, out("xmm1") _, out("xmm2") _, out("xmm3") _, out("xmm4") _, out("xmm5") _,
            out("xmm6") _, out("xmm7") _, out("xmm8") _, out("xmm9") _, out("xmm10") _, out("xmm11") _,
            out("xmm12") _, out("xmm13") _, out("xmm14") _, out("xmm15") _,
            options(att_syntax),
        );
        work(&*slot)
    }
}

#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub fn with<R>(work: impl FnOnce(&Slot) -> R) -> R {
    thread_local!(static SLOT: Slot = const { Cell::new(std::ptr::null()) });
    SLOT.with(work)
}
