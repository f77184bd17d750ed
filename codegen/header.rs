//! `texshim.h`: the C API from its Rust source, then as much of GL as lets the header stand alone.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use cbindgen::{Builder, Config, DocumentationStyle, Language, SortKey, Style};

use super::registry::{Enum, Registry};
use super::tables::{self, Implemented};
use super::{exports, types};

fn cbindgen(sources: Vec<PathBuf>, line_length: usize) -> String {
    let config = Config {
        language: Language::C,
        style: Style::Type,
        no_includes: true,
        documentation_style: DocumentationStyle::C99,
        usize_is_size_t: true,
        sort_by: SortKey::None,
        line_length,
        ..Config::default()
    };
    let builder = sources.into_iter().fold(Builder::new().with_config(config), Builder::with_src);
    let mut text = Vec::new();
    builder.generate().expect("cbindgen can read the exports").write(&mut text);
    String::from_utf8(text).expect("a header is text").trim().into()
}

/// The enums of every version and of the extensions that work, spelled as Khronos spells them, so that a GL header
/// which follows repeats them harmlessly.
fn defines(registry: &Registry, advertised: &BTreeSet<String>) -> String {
    let inert = tables::entries(Path::new("src/profile/inert_extensions.rs"), "extensions");
    let working = advertised - &BTreeSet::from_iter(inert);
    let is_wanted = |entry: &&Enum| {
        entry.origin.desktop.or(entry.origin.es).is_some() || !entry.origin.extensions.is_disjoint(&working)
    };
    registry
        .enums
        .iter()
        .filter(is_wanted)
        .map(|entry| format!("#define {} {}\n", entry.name, entry.spelling))
        .collect()
}

pub fn text(registry: &Registry, implemented: &[Implemented], advertised: &BTreeSet<String>, scratch: &Path) -> String {
    let api_files = tables::sources("src/abi/api").into_iter().filter(|file| !file.ends_with("mod.rs"));
    let api = cbindgen(api_files.collect(), 120);

    let declare = |function: &Implemented| {
        format!(
            "#[no_mangle] pub extern \"C\" fn {}{} {{}}\n",
            function.command.name,
            exports::signature(function.command)
        )
    };
    let declarations = scratch.join("gl_declarations.rs");
    std::fs::write(&declarations, implemented.iter().map(declare).collect::<String>()).expect("OUT_DIR is writable");
    let prototypes = cbindgen(vec![declarations], usize::MAX).replace("\n\n", "\n");

    include_str!("texshim.h.in")
        .replace("@API@", &api)
        .replace("@TYPES@\n", &types::c_typedefs())
        .replace("@ENUMS@\n", &defines(registry, advertised))
        .replace("@PROTOTYPES@", &prototypes)
}
