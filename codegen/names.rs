//! Enum constants, and the tables that turn numbers back into names and say where they come from.
//!
//! The tables hold offsets into one string, not pointers, so that loading the library relocates nothing for them.

use std::collections::{BTreeMap, BTreeSet};

use super::registry::{Command, Enum, Origin, Param, Registry};

pub fn constants(registry: &Registry) -> String {
    registry.enums.iter().map(|entry| format!("pub const {}: u32 = {:#x};\n", entry.name, entry.value)).collect()
}

/// Lower is better: of several names for one value, messages use the one that a reader knows best.
fn obscurity(entry: &Enum) -> u8 {
    let suffix = entry.name.rsplit('_').next();
    match (entry.origin.desktop.or(entry.origin.es), suffix) {
        (Some(_), _) => u8::from(entry.origin.removed_from_core),
        (None, Some("EXT" | "KHR")) => 2,
        (None, Some("ARB" | "OES")) => 3,
        (None, _) => 4,
    }
}

fn string_table<'a>(name: &str, strings: impl Iterator<Item = &'a str>) -> String {
    let (mut text, mut starts) = (String::new(), vec![0]);
    for string in strings {
        text += string;
        text.push('\0');
        starts.push(text.len());
    }
    format!("pub(super) static {name}: Strings = Strings {{ text: {text:?}, starts: &{starts:?} }};\n")
}

pub fn enum_names(registry: &Registry) -> String {
    // Small values mean something different to every command, so they stay numbers.
    const FIRST_UNAMBIGUOUS: u32 = 0x100;
    let mut by_value = BTreeMap::<u32, Vec<&Enum>>::new();
    for entry in registry.enums.iter().filter(|entry| !entry.is_bit && entry.value >= FIRST_UNAMBIGUOUS) {
        by_value.entry(entry.value).or_default().push(entry);
    }
    let best = by_value.values().filter_map(|names| names.iter().min_by_key(|entry| obscurity(entry)));
    let values: Vec<_> = by_value.keys().collect();
    format!("pub(super) static ENUM_VALUES: [u32; {}] = {values:?};\n", values.len())
        + &string_table("ENUM_NAMES", best.map(|entry| entry.name.as_str()))
        + &origins(registry, by_value.values())
}

/// The registry's groups leave out most formats and targets of extensions, so their names have to tell.
fn role(name: &str) -> &'static str {
    const TARGETS: &str = "TEXTURE_EXTERNAL_OES TEXTURE_RENDERBUFFER_NV TEXTURE_4D_SGIS DETAIL_TEXTURE_2D_SGIS
        TEXTURE_1D_STACK_MESAX TEXTURE_2D_STACK_MESAX";
    const FORMAT_STARTS: &str = "3DC_ 422_ ALPHA ATC_ BGR CMYK COLOR_INDEX COMPRESSED_ DEPTH DSDT DU8 DUAL_ DUDV ETC1_
        FLOAT_R FORMAT_SUBSAMPLE HALF_ HILO INTENSITY LUMINANCE PALETTE QUAD_ RG SIGNED_ SLUMINANCE SRGB UNSIGNED_BYTE_
        UNSIGNED_INT_ UNSIGNED_SHORT_ YC";
    const OTHER_WORDS: &str =
        "ACCESS ATTACHMENT BIAS BITS BOUNDS BUFFER CLAMP CLEAR COMPONENTS DECODE DOT FUNC IDENTITY
        IMAGE INDEXES MAX MESH MIN MODE NEGATE NORMALIZED PASS RANGE READ REF RENDERABLE SAMPLER SAMPLES SCALE STRIP
        TEST TEXTURE TO WRITE WRITEMASK ATOMIC VEC2 VEC3 VEC4";
    let name = &name["GL_".len()..];
    let is_other = || name.split('_').any(|word| OTHER_WORDS.split_whitespace().any(|other| other == word));
    if TARGETS.split_whitespace().any(|target| name.trim_start_matches("PROXY_") == target) {
        "Target"
    } else if FORMAT_STARTS.split_whitespace().any(|start| name.starts_with(start)) && !is_other() {
        "Format"
    } else {
        "Other"
    }
}

/// The names of all extensions, and for each value's names the versions and extensions that have any of them.
fn origins<'a>(registry: &Registry, values: impl Iterator<Item = &'a Vec<&'a Enum>>) -> String {
    let newer = include_str!("newer_extensions.txt").lines().filter(|line| !line.starts_with('#'));
    let mut extensions: Vec<_> = registry.extensions.keys().map(String::as_str).chain(newer).collect();
    extensions.sort_by_cached_key(|name| name.to_ascii_lowercase());
    let numbers: BTreeMap<_, _> = extensions.iter().copied().zip(0..).collect();

    let (mut rows, mut runs) = (Vec::new(), Vec::<(u16, [bool; 2])>::new());
    for names in values {
        let role = names.iter().map(|entry| role(&entry.name)).find(|&role| role != "Other").unwrap_or("Other");
        let origins = || names.iter().map(|entry| &entry.origin);
        let desktop = origins().filter_map(|origin| origin.desktop).min().unwrap_or(0);
        let es = origins().filter_map(|origin| origin.es).min().unwrap_or(0);
        let own: BTreeSet<_> = origins().flat_map(|origin| &origin.extensions).collect();
        let (first, count) = (runs.len(), own.len());
        rows.push(format!(
            "EnumOrigin {{ role: Role::{role}, desktop: {desktop}, es: {es}, first: {first}, count: {count} }}"
        ));
        runs.extend(own.into_iter().map(|name| {
            let extends = registry.extensions[name];
            (numbers[name.as_str()], [extends.desktop, extends.es1 || extends.es2])
        }));
    }
    string_table("EXTENSION_NAMES", extensions.into_iter())
        + &format!("pub(super) static ENUM_ORIGINS: [EnumOrigin; {}] = [{}];\n", rows.len(), rows.join(",\n"))
        + &format!("pub(super) static ENUM_EXTENSIONS: [(u16, [bool; 2]); {}] = {runs:?};\n", runs.len())
}

/// The letter by which `gl::Call` knows how to read and print an argument.
fn argument_letter(command: &Command, param: &Param) -> char {
    match param.c_type.as_str() {
        pointer if pointer.contains(['*', '[']) || pointer.contains("PROC") => 'p',
        "GLenum" => 'e',
        "GLint" if param.name.eq_ignore_ascii_case("internalformat") => 'e',
        "GLint" if param.name == "param" && !command.name.starts_with("glPixelStore") => 'v',
        "GLboolean" => 'b',
        "GLbitfield" => 'x',
        "GLfloat" | "GLclampf" => 'f',
        "GLdouble" | "GLclampd" => 'd',
        "GLint" | "GLsizei" | "GLshort" | "GLbyte" | "GLfixed" | "GLclampx" => 'i',
        "GLuint" | "GLushort" | "GLubyte" | "GLhalfNV" | "GLhandleARB" => 'u',
        _ => 'l',
    }
}

pub fn commands(registries: [&Registry; 3]) -> String {
    let mut commands: Vec<_> = registries.iter().flat_map(|registry| &registry.commands).collect();
    commands.sort_by_key(|command| &command.name);
    let letters: Vec<String> = commands
        .iter()
        .map(|command| command.params.iter().map(|param| argument_letter(command, param)).collect())
        .collect();
    let numbers: String = commands
        .iter()
        .enumerate()
        .map(|(number, command)| format!("    pub const {}: Self = Self({number});\n", command.name))
        .collect();
    let number_of = |name: &String| commands.binary_search_by_key(&name, |command| &command.name).ok();
    let originals: Vec<_> = (commands.iter().enumerate())
        .map(|(number, command)| command.alias_of.as_ref().and_then(number_of).unwrap_or(number))
        .collect();
    let extends_es1 = |name: &String| registries[0].extensions.get(name).is_some_and(|extends| extends.es1);
    let is_in_es1 = |origin: &Origin| origin.es1 || origin.extensions.iter().any(extends_es1);
    let es1: Vec<_> = (0..commands.len()).filter(|&number| is_in_es1(&commands[number].origin)).collect();
    string_table("COMMAND_NAMES", commands.iter().map(|command| command.name.as_str()))
        + &string_table("ARGUMENT_LETTERS", letters.iter().map(String::as_str))
        + &format!("static ORIGINALS: [u16; Command::COUNT] = {originals:?};\n")
        + &format!("pub(super) static ES1_COMMANDS: [u16; {}] = {es1:?};\n", es1.len())
        + "#[allow(non_upper_case_globals, dead_code)]\nimpl Command {\n"
        + &format!("    pub const COUNT: usize = {};\n{numbers}}}\n", commands.len())
}
