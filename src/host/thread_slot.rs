//! The thread-locals that every GL call reads: a pointer for each route.
//!
//! In a shared library `thread_local!` calls `__tls_get_addr`, which costs a third of a simple query. A TLS descriptor
//! spares the caller's registers, and unlike initial-exec TLS it cannot make `dlopen` fail. Other processors use
//! descriptors anyway; on x86-64, stable Rust needs assembly for one.
//!
//! Even the descriptor's call is a fifth of a simple query. Mostly the loader has put the slots at one distance from
//! every thread's pointer, and the descriptor says so. They are then read from there.

use std::marker::PhantomData;

const COUNT: usize = 2;
pub const OF_STANDALONE: usize = 0;
pub const OF_LAYER: usize = 1;

/// It is null on a new thread.
pub struct ThreadSlot<T, const INDEX: usize>(PhantomData<T>);

impl<T, const INDEX: usize> ThreadSlot<T, INDEX> {
    #[inline]
    pub fn get() -> *const T {
        slots::get::<INDEX>().cast()
    }

    pub fn set(value: *const T) {
        const { assert!(INDEX < COUNT) };
        slots::set(INDEX, value.cast());
    }
}

#[cfg(target_arch = "x86_64")]
mod slots {
    use std::arch::{asm, global_asm};
    use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

    global_asm!(
        ".pushsection .tbss, \"awT\", @nobits",
        ".balign 8",
        ".globl texshim_thread_slot",
        ".hidden texshim_thread_slot",
        ".type texshim_thread_slot, @object",
        "texshim_thread_slot: .zero {bytes}",
        ".popsection",
        bytes = const 8 * super::COUNT,
    );

    /// Of the slots from the pointer of any thread; zero unless that is known to be the same for all.
    static COMMON_OFFSET: AtomicIsize = AtomicIsize::new(0);

    /// The descriptor, and the offset of the slots from this thread's pointer.
    #[inline]
    fn look_up() -> (*const [isize; 2], isize) {
        let (descriptor, offset);
        // SAFETY: this is the ABI's sequence for a descriptor. Before 2.40, glibc's resolver could change vector
        // registers.
        unsafe {
            asm!(
                "leaq texshim_thread_slot@TLSDESC(%rip), %rax",
                "movq %rax, {}",
                "call *texshim_thread_slot@TLSCALL(%rax)",
                out(reg) descriptor,
                out("rax") offset,
                out("xmm0") _, out("xmm1") _, out("xmm2") _, out("xmm3") _, out("xmm4") _, out("xmm5") _,
                out("xmm6") _, out("xmm7") _, out("xmm8") _, out("xmm9") _, out("xmm10") _, out("xmm11") _,
                out("xmm12") _, out("xmm13") _, out("xmm14") _, out("xmm15") _,
                options(att_syntax),
            );
        }
        (descriptor, offset)
    }

    #[inline]
    pub fn get<const INDEX: usize>() -> *const () {
        let mut offset = COMMON_OFFSET.load(Relaxed);
        if offset == 0 {
            crate::host::rarely();
            offset = look_up().1;
        }
        let value;
        // SAFETY: this thread's slots, words that start as zero, lie at that offset.
        unsafe {
            asm!(
                "mov {}, fs:[{} + {}]", lateout(reg) value, in(reg) offset, const 8 * INDEX,
                options(nostack, readonly, preserves_flags),
            )
        };
        value
    }

    pub fn set(index: usize, value: *const ()) {
        let (descriptor, offset) = look_up();
        // In an executable the linker puts the offset itself in place of the descriptor. Otherwise the second word is
        // the resolver's argument: the offset of a static block, which is negative, or else an address.
        // SAFETY: what is not the offset is the address of a descriptor.
        if offset < 0 && (descriptor.addr().cast_signed() == offset || unsafe { (*descriptor)[1] } == offset) {
            COMMON_OFFSET.store(offset, Relaxed);
        }
        // SAFETY: this thread's slots lie at that offset.
        unsafe {
            asm!(
                "mov fs:[{} + 8 * {}], {}", in(reg) offset, in(reg) index, in(reg) value,
                options(nostack, preserves_flags),
            )
        };
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod slots {
    use std::cell::Cell;

    thread_local!(static SLOTS: [Cell<*const ()>; super::COUNT] = const { [const { Cell::new(std::ptr::null()) }; _] });

    #[inline]
    pub fn get<const INDEX: usize>() -> *const () {
        SLOTS.with(|slots| slots[INDEX].get())
    }

    pub fn set(index: usize, value: *const ()) {
        SLOTS.with(|slots| slots[index].set(value));
    }
}
