//! How to get from a frame to its caller's, by the module's `.eh_frame` (DWARF 5, section 6.4).

use std::hash::BuildHasher;
use std::ops::Range;

use gimli::{BaseAddresses, CfaRule, EhFrame, EhFrameHdr, NativeEndian, RegisterRule, UnwindContext, UnwindSection};

use super::machine::{FRAME_POINTER, STACK_POINTER, VENDOR};
use super::module::{Module, is_interpreter};

/// What is known of one call instruction.
#[derive(Clone, Copy, Default)]
pub struct Rule {
    pub step: Step,
    /// A hash of its module's name.
    pub module: u64,
    pub is_texshim: bool,
    pub is_interpreter: bool,
    pub may_be_unloaded: bool,
}

#[derive(Clone, Copy, Default)]
pub enum Step {
    /// The outermost frame, or code without a table.
    #[default]
    End,
    Plain(Layout),
    /// A signal frame or a realigned one, say.
    Unusual,
}

#[derive(Clone, Copy)]
pub struct Layout {
    /// The caller's stack pointer is `size` past the frame pointer, or else past the stack pointer.
    pub uses_frame_pointer: bool,
    pub size: i32,
    /// Where these are saved, from the caller's stack pointer.
    pub return_address: i32,
    pub frame_pointer: Option<i32>,
}

impl Rule {
    /// # Safety
    /// The code at `address` stays loaded meanwhile.
    pub unsafe fn of(address: usize) -> Self {
        Module::at(address).map_or_else(Self::default, |module| Self {
            // SAFETY: the caller keeps the module loaded.
            step: unsafe { read_step(&module, address as u64) }.unwrap_or_default(),
            module: rustc_hash::FxBuildHasher.hash_one(&module.path),
            is_texshim: module.is_texshim(),
            is_interpreter: is_interpreter(&module.file()),
            may_be_unloaded: module.may_be_unloaded(),
        })
    }
}

/// # Safety
/// The module stays loaded meanwhile.
unsafe fn read_step(module: &Module, address: u64) -> Option<Step> {
    // SAFETY: both ranges below are in the module's segments.
    let bytes = |range: Range<usize>| unsafe { std::slice::from_raw_parts(range.start as *const u8, range.len()) };
    let index = module.unwind_index.clone().filter(|index| module.segment_at(index.start).is_some())?;
    let bases = BaseAddresses::default().set_eh_frame_hdr(index.start as u64);
    let index = EhFrameHdr::new(bytes(index), NativeEndian).parse(&bases, size_of::<usize>() as u8).ok()?;
    let start = index.eh_frame_ptr().direct().ok()? as usize;
    let bases = bases.set_eh_frame(start as u64);
    let mut section = EhFrame::new(bytes(start..module.segment_at(start)?.end), NativeEndian);
    section.set_vendor(VENDOR);
    let Some(table) = index.table() else { return Some(Step::Unusual) };
    let function = table.fde_for_address(&section, &bases, address, EhFrame::cie_from_offset).ok()?;

    let mut context = UnwindContext::new();
    let Ok(row) = function.unwind_info_for_address(&section, &bases, &mut context, address) else {
        return Some(Step::Unusual);
    };
    let return_address = row.register(function.cie().return_address_register());
    if return_address == Some(RegisterRule::Undefined) {
        return Some(Step::End);
    }
    let layout = || {
        let (&CfaRule::RegisterAndOffset { register, offset }, Some(RegisterRule::Offset(return_address))) =
            (row.cfa(), return_address)
        else {
            return None;
        };
        let frame_pointer = match row.register(FRAME_POINTER) {
            None | Some(RegisterRule::SameValue) => None,
            Some(RegisterRule::Offset(offset)) => Some(offset.try_into().ok()?),
            Some(_) => return None,
        };
        let is_plain = [STACK_POINTER, FRAME_POINTER].contains(&register) && row.register(STACK_POINTER).is_none();
        (is_plain && !function.is_signal_trampoline()).then_some(Layout {
            uses_frame_pointer: register == FRAME_POINTER,
            size: offset.try_into().ok()?,
            return_address: return_address.try_into().ok()?,
            frame_pointer,
        })
    };
    Some(layout().map_or(Step::Unusual, Step::Plain))
}
