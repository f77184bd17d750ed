//! What a draw or dispatch needs of the textures that it uses. Few faults are GL errors: mostly the draw goes ahead, and
//! reads black or undefined values.

mod commands;
mod completeness;
mod contents;
mod fault;
mod image;
mod sampler;
mod variable;

pub use commands::Work;
pub use completeness::{Sampler, incompleteness};
pub use contents::Contents;
pub use fault::Fault;
pub use image::{ImageBinding, check_image};
pub use sampler::{Conflict, Crowding, FIXED_TARGETS, Output, Sampled, check_sampler, conflicts, fixed_function_use};
pub use variable::Variable;
