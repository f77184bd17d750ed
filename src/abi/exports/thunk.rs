//! The assembly that lets one routine stand behind thousands of exports, whatever their signatures.
//!
//! An export loads its command's number and jumps to [`enter`]. That saves the argument registers, asks
//! [`super::dispatch`], and then either returns its value or jumps on with registers and stack as the caller left them.

use std::arch::naked_asm;
use std::ffi::c_void;
use std::ptr::NonNull;

use crate::gl::{Call, Command};

/// What [`enter`] does next. It comes back in two registers.
#[repr(C)]
pub struct Outcome {
    /// The address to jump to, or 0 to return `value`.
    destination: usize,
    value: u64,
}

impl Outcome {
    /// Without a function, the call returns zero.
    pub fn jump(function: Option<NonNull<c_void>>) -> Self {
        Self { destination: function.map_or(0, |it| it.addr().get()), value: 0 }
    }

    pub fn value(value: u64) -> Self {
        Self { destination: 0, value }
    }
}

/// The argument registers, as [`enter`] saves them.
#[repr(C)]
pub struct Registers {
    pub integers: [u64; INTEGER_REGISTERS],
    floats: [u64; 8],
}

#[derive(Default)]
pub struct Arguments {
    pub words: [u64; Call::MOST_ARGUMENTS],
    /// How many found no register.
    pub on_stack: usize,
}

/// How the layer can come by a command's arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    /// They are all integers or pointers, and all in [`Registers::integers`], as most commands' are.
    InRegisters,
    Scattered,
    /// [`Registers::call`] cannot pass the arguments or the result.
    Impossible,
}

impl Passing {
    #[inline]
    pub fn of(command: Command) -> Self {
        static ALL: [Passing; Command::COUNT] = {
            let (mut all, mut index) = ([Passing::Scattered; _], 0);
            while index < all.len() {
                // These have too many arguments, or no signature in the registry.
                if matches!(Command::name_with_terminator(index), [.., b'N', b'V', b'X', 0]) {
                    all[index] = Passing::Impossible;
                } else if matches!(Command::integer_argument_count(index), Some(..=INTEGER_REGISTERS)) {
                    all[index] = Passing::InRegisters;
                }
                index += 1;
            }
            all[Command::glGetPathLengthNV.index()] = Passing::Impossible;
            all[Command::glMulticastCopyImageSubDataNV.index()] = Passing::Impossible;
            all
        };
        ALL[command.index()]
    }
}

/// Calls a function with the values that have these indices.
macro_rules! call {
    ($function:ident; $($values:expr => $type:ty: $($index:literal)*;)*) => {{
        type Function = unsafe extern "C-unwind" fn($($(call!(@type $index $type),)*)*) -> u64;
        // SAFETY: the promise of the caller of the method that this is in.
        unsafe { std::mem::transmute::<NonNull<c_void>, Function>($function)($($($values($index),)*)*) }
    }};
    (@type $index:literal $type:ty) => { $type };
}

impl Registers {
    /// # Safety
    /// These and `stack` are those of a call to `command`.
    pub unsafe fn arguments(&self, command: Command, stack: *const u64) -> Arguments {
        let mut arguments = Arguments::default();
        let Arguments { words, on_stack } = &mut arguments;
        let (mut integers, mut floats) = (self.integers.iter(), self.floats.iter());
        command.gather(words, |is_float| {
            if is_float { floats.next() } else { integers.next() }.copied().unwrap_or_else(|| {
                *on_stack += 1;
                // SAFETY: each argument that found no register has the next eight bytes of the stack.
                unsafe { stack.add(*on_stack - 1).read() }
            })
        });
        arguments
    }

    /// Like [`Self::call`], and quicker.
    ///
    /// # Safety
    /// `function` has the signature of the command that these came with, which is [`Passing::InRegisters`].
    #[inline]
    pub unsafe fn call_with_integers(&self, function: NonNull<c_void>) -> u64 {
        let integer = |index: usize| self.integers[index];
        #[cfg(target_arch = "x86_64")]
        return call! { function; integer => u64: 0 1 2 3 4 5; };
        #[cfg(target_arch = "aarch64")]
        return call! { function; integer => u64: 0 1 2 3 4 5 6 7; };
    }

    /// Makes the same call again. A function ignores the registers and stack words that it has no parameters for.
    ///
    /// # Safety
    /// `function` has the signature of the command that these and `stack` came with, with `on_stack` words there.
    #[inline]
    pub unsafe fn call(&self, function: NonNull<c_void>, stack: *const u64, on_stack: usize) -> u64 {
        let float = |index: usize| f64::from_bits(self.floats[index]);
        // Past the registers, integers go on the stack in order.
        let integer = |index: usize| match index.checked_sub(INTEGER_REGISTERS) {
            None => self.integers[index],
            // SAFETY: the caller has put this many there.
            Some(word) if word < on_stack => unsafe { stack.add(word).read() },
            Some(_) => 0,
        };
        match on_stack {
            0 => call! { function; float => f64: 0 1 2 3 4 5 6 7; integer => u64: 0 1 2 3 4 5 6 7; },
            _ => call! {
                function; float => f64: 0 1 2 3 4 5 6 7; integer => u64: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16;
            },
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[macro_use]
mod machine {
    pub const INTEGER_REGISTERS: usize = 6;
    pub const WORDS_DOWN_TO_RETURN_ADDRESS: usize = 1;

    macro_rules! thunk {
        ($number:literal) => {
            concat!("mov r11d, ", $number, "\njmp {enter}")
        };
    }

    macro_rules! enter {
        () => {
            "sub rsp, 120; .cfi_adjust_cfa_offset 120
            mov [rsp], rdi; mov [rsp + 8], rsi; mov [rsp + 16], rdx
            mov [rsp + 24], rcx; mov [rsp + 32], r8; mov [rsp + 40], r9
            .irp n, 0,1,2,3,4,5,6,7; movq [rsp + 48 + 8 * \\n], xmm\\n; .endr
            mov edi, r11d; mov rsi, rsp; lea rdx, [rsp + 128]
            call {dispatch}
            test rax, rax; jnz 2f
            mov rax, rdx; movq xmm0, rdx
            add rsp, 120; .cfi_adjust_cfa_offset -120
            ret; .cfi_adjust_cfa_offset 120
            2: mov r11, rax
            mov rdi, [rsp]; mov rsi, [rsp + 8]; mov rdx, [rsp + 16]
            mov rcx, [rsp + 24]; mov r8, [rsp + 32]; mov r9, [rsp + 40]
            .irp n, 0,1,2,3,4,5,6,7; movq xmm\\n, [rsp + 48 + 8 * \\n]; .endr
            add rsp, 120; .cfi_adjust_cfa_offset -120
            jmp r11"
        };
    }
}

#[cfg(target_arch = "aarch64")]
#[macro_use]
mod machine {
    pub const INTEGER_REGISTERS: usize = 8;
    pub const WORDS_DOWN_TO_RETURN_ADDRESS: usize = 17;

    macro_rules! thunk {
        ($number:literal) => {
            concat!("mov w9, #", $number, "\nb {enter}")
        };
    }

    macro_rules! enter {
        () => {
            "stp x29, x30, [sp, #-144]!; .cfi_adjust_cfa_offset 144; .cfi_offset x29, -144; .cfi_offset x30, -136
            mov x29, sp
            stp x0, x1, [sp, #16]; stp x2, x3, [sp, #32]; stp x4, x5, [sp, #48]; stp x6, x7, [sp, #64]
            stp d0, d1, [sp, #80]; stp d2, d3, [sp, #96]; stp d4, d5, [sp, #112]; stp d6, d7, [sp, #128]
            mov w0, w9; add x1, sp, #16; add x2, sp, #144
            bl {dispatch}
            mov x16, x0; mov x9, x1
            ldp x0, x1, [sp, #16]; ldp x2, x3, [sp, #32]; ldp x4, x5, [sp, #48]; ldp x6, x7, [sp, #64]
            ldp d0, d1, [sp, #80]; ldp d2, d3, [sp, #96]; ldp d4, d5, [sp, #112]; ldp d6, d7, [sp, #128]
            ldp x29, x30, [sp], #144; .cfi_adjust_cfa_offset -144; .cfi_restore x29; .cfi_restore x30
            cbz x16, 2f
            br x16
            2: mov x0, x9; fmov d0, x9; ret"
        };
    }
}

use machine::{INTEGER_REGISTERS, WORDS_DOWN_TO_RETURN_ADDRESS};

/// Where the call returns to.
///
/// # Safety
/// `stack` is what [`enter`] passed on.
pub unsafe fn caller(stack: *const u64) -> usize {
    // SAFETY: the caller's promise.
    unsafe { stack.sub(WORDS_DOWN_TO_RETURN_ADDRESS).read() as usize }
}

#[unsafe(naked)]
unsafe extern "C" fn enter() {
    naked_asm!(".cfi_startproc", enter!(), ".cfi_endproc", dispatch = sym super::dispatch)
}

macro_rules! export {
    ($name:ident) => {
        #[cfg(not(test))]
        #[unsafe(no_mangle)]
        #[unsafe(naked)]
        unsafe extern "C" fn $name() {
            naked_asm!(thunk!("{number}"), number = const Command::$name.index(), enter = sym enter)
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/inert_exports.rs"));

const STRIDE: usize = 16;

/// A second thunk for every command, evenly spaced: a table of the exports' addresses would need a relocation for each.
#[unsafe(naked)]
unsafe extern "C" fn numbered_thunks() {
    naked_asm!(
        ".set .Lnumber, 0",
        ".rept {count}",
        "3:",
        thunk!("(.Lnumber + 0)"),
        ".org 3b + {stride}",
        ".set .Lnumber, .Lnumber + 1",
        ".endr",
        count = const Command::COUNT,
        stride = const STRIDE,
        enter = sym enter,
    )
}

/// A function that does what the export of this name does.
pub fn address(command: Command) -> *mut c_void {
    (numbered_thunks as *mut c_void).wrapping_byte_add(command.index() * STRIDE)
}
