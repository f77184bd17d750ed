//! What a program's GLSL declares and uses. No shader is compiled or run.

mod texture_use;

pub use texture_use::{Levels, TextureUse};
