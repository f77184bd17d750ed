//! Enum constants, and the tables that turn numbers back into names.
//!
//! The tables hold offsets into one string, not pointers, so that loading the library relocates nothing for them.

use std::collections::BTreeMap;

use super::registry::{Command, Enum, Param, Registry};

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
    format!("static {name}: Strings = Strings {{ text: {text:?}, starts: &{starts:?} }};\n")
}

pub fn enum_names(registry: &Registry) -> String {
    // Small values mean something different to every command, so they stay numbers.
    const FIRST_UNAMBIGUOUS: u32 = 0x100;
    let mut best = BTreeMap::<u32, &Enum>::new();
    for entry in registry.enums.iter().filter(|entry| !entry.is_bit && entry.value >= FIRST_UNAMBIGUOUS) {
        let slot = best.entry(entry.value).or_insert(entry);
        if obscurity(entry) < obscurity(slot) {
            *slot = entry;
        }
    }
    let values: Vec<_> = best.keys().collect();
    format!("static ENUM_VALUES: [u32; {}] = {values:?};\n", values.len())
        + &string_table("ENUM_NAMES", best.values().map(|entry| entry.name.as_str()))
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
    string_table("COMMAND_NAMES", commands.iter().map(|command| command.name.as_str()))
        + &string_table("ARGUMENT_LETTERS", letters.iter().map(String::as_str))
        + &format!("static ORIGINALS: [u16; Command::COUNT] = {originals:?};\n")
        + "#[allow(non_upper_case_globals, dead_code)]\nimpl Command {\n"
        + &format!("    pub const COUNT: usize = {};\n{numbers}}}\n", commands.len())
}
