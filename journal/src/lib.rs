//! What the library tells `texshim run` about a process, and how it gets there.
//!
//! All processes of a run write [`Event`]s to one [`Ring`] in shared memory, which each maps as the library is loaded.
//! So an event takes no system call and no descriptor, outlives a crash, and still arrives after `setuid`. A command
//! that falls behind slows the program down instead of losing events. Nothing here is stored, and it may change with
//! [`VERSION`].

mod byte_count;
mod descriptors;
mod encoding;
mod event;
pub mod invitation;
mod ring;
mod stack;
mod sync;
pub mod text;

pub use byte_count::ByteCount;
pub use descriptors::avoiding_standard_streams;
pub use event::*;
pub use ring::{Position, Reader, Ring, Sender, Wishes};
/// Quick for small keys. It also asks for no random seed, and `getrandom` is a cancellation point.
pub use rustc_hash::{FxHashMap as Map, FxHashSet as Set};
pub use stack::{Stack, StackId, is_interpreter};
pub use sync::clock;

pub const VERSION: u32 = 3;
