//! Generates everything that comes from the Khronos registry, so that no GL constant or signature is typed by hand.

#[path = "codegen/names.rs"]
mod names;
#[path = "codegen/registry.rs"]
mod registry;

use std::path::PathBuf;
use std::{env, fs};

use registry::Registry;

fn main() {
    println!("cargo::rerun-if-changed=codegen");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let write = |file: &str, text: String| fs::write(out.join(file), text).expect("OUT_DIR is writable");

    let gl = Registry::parse(khronos_api::GL_XML);
    write("gl_constants.rs", names::constants(&gl));
    write("gl_names.rs", names::enum_names(&gl) + &names::commands(&gl.commands));
}
