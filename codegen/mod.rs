//! The generators that `build.rs` runs.

pub mod exports;
pub mod header;
pub mod inert;
pub mod lists;
pub mod names;
pub mod registry;
pub mod tables;
pub mod texture_sources;
pub mod types;
