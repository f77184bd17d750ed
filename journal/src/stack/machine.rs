//! What a walk needs to know of the processor.

use std::arch::naked_asm;

pub use processor::*;

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Registers {
    pub returns_to: usize,
    pub stack_pointer: usize,
    pub frame_pointer: usize,
}

/// Gives the caller's registers as they are when this returns.
#[unsafe(naked)]
pub extern "C" fn read(registers: &mut Registers) {
    #[cfg(target_arch = "x86_64")]
    naked_asm!("mov rax, [rsp]; mov [rdi], rax; lea rax, [rsp + 8]; mov [rdi + 8], rax; mov [rdi + 16], rbp; ret");
    #[cfg(target_arch = "aarch64")]
    naked_asm!("mov x1, sp; stp x30, x1, [x0]; str x29, [x0, #16]; ret");
}

#[cfg(target_arch = "x86_64")]
mod processor {
    pub const VENDOR: gimli::Vendor = gimli::Vendor::Default;
    pub const STACK_POINTER: gimli::Register = gimli::X86_64::RSP;
    pub const FRAME_POINTER: gimli::Register = gimli::X86_64::RBP;

    pub fn code_address(saved: usize) -> usize {
        saved
    }
}

#[cfg(target_arch = "aarch64")]
mod processor {
    pub const VENDOR: gimli::Vendor = gimli::Vendor::AArch64;
    pub const STACK_POINTER: gimli::Register = gimli::AArch64::SP;
    pub const FRAME_POINTER: gimli::Register = gimli::AArch64::X29;

    /// A saved return address may be signed.
    pub fn code_address(mut saved: usize) -> usize {
        // SAFETY: this is `xpaclri`, which changes only x30, and does nothing without pointer authentication.
        unsafe { std::arch::asm!("hint #7", inout("x30") saved, options(nomem, nostack, pure, preserves_flags)) };
        saved
    }
}
