//! What a query writes when texshim has nothing to say: zeros, empty strings and fresh names.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::client::Out;
use crate::context::Gl;
use crate::context::inert::property;
use crate::gl::{Call, Command, GL_PIXEL_PACK_BUFFER, GL_QUERY_BUFFER};

/// How many elements to write. Each number but that of `Fixed` is the position of an argument.
#[derive(Clone, Copy)]
enum Extent {
    Fixed(u8),
    Counted(u8),
    /// One, which for text is the terminator, if the capacity allows.
    AtMost(u8),
    Bytes(u8),
    /// As many as the state of this name has.
    Named(u8),
}
use Extent::*;

struct Output {
    command: Command,
    position: u8,
    /// Of one element, in bytes.
    size: u8,
    extent: Extent,
    is_name: bool,
}

include!(concat!(env!("OUT_DIR"), "/inert_outputs.rs"));

/// A name for an object of an extension that texshim does not advertise. Nothing is kept for it.
fn fresh_name() -> u32 {
    static LAST: AtomicU32 = AtomicU32::new(0);
    LAST.fetch_add(1, Relaxed).wrapping_add(1)
}

/// Whether a bound buffer has turned the command's pointer into an offset.
fn is_offset(gl: &Gl, command: Command) -> bool {
    const PACKED: [&str; 7] = ["PixelMap", "Stipple", "ColorTable", "Filter", "Histogram", "Minmax", "TexImage"];
    let name = command.name();
    let is_packed = || PACKED.iter().any(|part| name.contains(part)) && !name.contains("Parameter");
    (gl.has_buffer(GL_QUERY_BUFFER) && name.starts_with("glGetQueryObject"))
        || (gl.has_buffer(GL_PIXEL_PACK_BUFFER) && is_packed())
}

/// Writes every output of a call. Names are 0 unless the call `succeeds`.
///
/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn fill(gl: &Gl, Call { command, arguments }: Call, succeeds: bool) {
    if is_offset(gl, command) {
        return;
    }
    let first = OUTPUTS.partition_point(|output| output.command.index() < command.index());
    for output in OUTPUTS[first..].iter().take_while(|output| output.command == command) {
        let argument = |position: u8| arguments.get(usize::from(position)).copied().unwrap_or_default();
        let (count, size) = (|position| (argument(position) as i32).max(0) as u64, u64::from(output.size));
        let length = match output.extent {
            Fixed(elements) => u64::from(elements) * size,
            Counted(position) => count(position) * size,
            AtMost(position) => count(position).min(1) * size,
            Bytes(position) => count(position),
            Named(position) => property(argument(position) as u32).as_slice().len() as u64 * size,
        };
        // SAFETY: the registry says that the command writes at least this much there.
        let mut out = unsafe { Out::new(argument(output.position) as *mut std::ffi::c_void) };
        let Ok(bytes) = out.bytes(0, length) else { continue };
        bytes.fill(0);
        if output.is_name && succeeds {
            bytes.as_chunks_mut().0.iter_mut().for_each(|name| *name = fresh_name().to_ne_bytes());
        }
    }
}
