//! Generates everything that comes from the Khronos registry, so that no GL constant or signature is typed by hand.

mod codegen;

use std::path::{Path, PathBuf};
use std::{env, fs};

use codegen::registry::Registry;
use codegen::{exports, header, inert, lists, names, tables, texture_sources, types};

/// OSMesa is in no registry. Its functions are only ever passed on, so they go with GLX's and need no signatures.
const OSMESA: &str = "OSMesaColorClamp OSMesaCreateContext OSMesaCreateContextAttribs OSMesaCreateContextExt \
    OSMesaDestroyContext OSMesaGetColorBuffer OSMesaGetCurrentContext OSMesaGetDepthBuffer OSMesaGetIntegerv \
    OSMesaGetProcAddress OSMesaMakeCurrent OSMesaPixelStore OSMesaPostprocess";

fn main() {
    println!("cargo::rerun-if-changed=codegen");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let write = |file: &str, text: String| fs::write(out.join(file), text).expect("OUT_DIR is writable");

    let gl = Registry::parse(khronos_api::GL_XML).with_commands(inert::unregistered());
    let implemented = tables::implemented(&gl);
    let advertised = tables::listed("src/profile", "extensions");
    let (egl, glx) = (Registry::parse(khronos_api::EGL_XML), Registry::parse(khronos_api::GLX_XML));
    let glx = glx.with_commands(OSMESA.split(' '));
    write("gl_constants.rs", [&gl, &egl, &glx].map(names::constants).concat());
    write("gl_names.rs", names::enum_names(&gl) + &names::commands([&gl, &egl, &glx]));
    write("gl_types.rs", types::rust_aliases());
    write("gl_entry_types.rs", exports::entry_types(&implemented));
    write("gl_exports.rs", exports::functions(&implemented, &advertised));
    write("gl_listed.rs", lists::tables(&gl, &implemented));
    write("gl_in_layer.rs", exports::in_layer(&implemented));
    write("gl_texture_sources.rs", texture_sources::table(&implemented, &advertised));
    write("texshim.h", header::text(&gl, &implemented, &advertised, &out));
    write("inert_exports.rs", inert::thunks([&gl, &egl, &glx], &implemented));
    write("inert_arguments.rs", inert::decoders([&gl, &egl, &glx]));
    write("inert_outputs.rs", inert::outputs(&gl, &implemented));
    write("inert_sources.rs", inert::sources(&gl, &advertised));
    link();
    leave_links(&out);
}

fn link() {
    println!("cargo::rerun-if-env-changed=TEXSHIM_SONAME");
    // Unversioned unless it is built to be installed, so that cargo's one file is all that a program needs.
    let soname = env::var("TEXSHIM_SONAME").unwrap_or_else(|_| "libtexshim.so".into());
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{soname}");
    // Thread-exit and fork handlers outlive `dlclose`.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    // texshim's references to its own functions must not bind to a program's symbols of the same name.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-Bsymbolic");
    // The default linkers take this script, but gold and mold would refuse it.
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    if env::var_os("RUSTC_LINKER").is_none() && !flags.contains("link") {
        println!("cargo::rustc-cdylib-link-arg=-T{}/codegen/startup.ld", env!("CARGO_MANIFEST_DIR"));
    }
}

/// Leaves `texshim-gl` beside the library: a folder that, on `LD_LIBRARY_PATH`, makes texshim a program's whole GL.
fn leave_links(out: &Path) {
    // `OUT_DIR` is `<profile>/build/<package>/out`.
    let folder = out.ancestors().nth(3).expect("OUT_DIR is inside the profile's folder").join("texshim-gl");
    fs::create_dir_all(&folder).expect("the target folder is writable");
    let versioned = include_str!("codegen/gl-libraries.txt").lines();
    // Python's `find_library` answers with the SONAME of the file that it finds, and then opens that name.
    for name in versioned
        .chain(["libtexshim.so.0"])
        .flat_map(|name| [name, name.rsplit_once('.').map_or(name, |parts| parts.0)])
    {
        let made = std::os::unix::fs::symlink("../libtexshim.so", folder.join(name));
        assert!(made.is_ok() || folder.join(name).is_symlink(), "cannot link {name}: {made:?}");
    }
}
