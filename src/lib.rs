//! OpenGL's textures without the GPU. `docs/architecture.md` describes the folders; imports point down this list.

#![deny(unsafe_code)]

#[cfg(not(all(target_os = "linux", target_endian = "little", target_pointer_width = "64")))]
compile_error!("texshim supports 64-bit little-endian Linux");

mod abi;

mod layer;
mod window_system;

mod standalone;

mod context;

mod guard;

mod report;

mod rules;
mod settings;

mod words;

mod client;
mod glsl;
mod host;
mod texels;

mod format;
mod profile;

mod gl;
mod name_table;

#[cfg(test)]
mod generated_files;
