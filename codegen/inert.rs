//! The exports that have no Rust signature: the rest of GL, and all of EGL and GLX.

use std::collections::BTreeSet;

use super::registry::{Command, Enum, Param, Registry};
use super::tables::{self, Implemented};

pub fn unregistered() -> impl Iterator<Item = &'static str> {
    include_str!("unregistered.txt").lines().filter(|line| !line.starts_with('#'))
}

fn unimplemented<'a>(registry: &'a Registry, implemented: &[Implemented]) -> Vec<&'a Command> {
    let taken: BTreeSet<_> = implemented.iter().map(|function| &function.command.name).collect();
    registry.commands.iter().filter(|command| !taken.contains(&command.name)).collect()
}

pub fn thunks(registries: [&Registry; 3], implemented: &[Implemented]) -> String {
    let commands = registries.into_iter().flat_map(|registry| unimplemented(registry, implemented));
    commands.map(|command| format!("export!({});\n", command.name)).collect()
}

/// A scalar's Rust type and size. What is not named here is a handle or as wide as one.
pub fn scalar(c_type: &str) -> (&'static str, u8) {
    match c_type {
        "void" | "GLvoid" => ("c_void", 1),
        "char" | "GLchar" | "GLcharARB" => ("c_char", 1),
        "GLboolean" | "GLubyte" | "GLbyte" => ("u8", 1),
        "GLushort" | "GLshort" | "GLhalfNV" => ("u16", 2),
        "int" | "Bool" | "EGLint" | "GLint" | "GLsizei" | "GLfixed" => ("i32", 4),
        "unsigned int" | "EGLenum" | "EGLBoolean" | "GLenum" | "GLuint" | "GLbitfield" | "GLhandleARB" => ("u32", 4),
        "GLfloat" | "GLclampf" => ("f32", 4),
        "GLdouble" | "GLclampd" => ("f64", 8),
        "EGLAttrib" | "GLint64" | "GLuint64" | "GLintptr" | "GLsizeiptr" => ("i64", 8),
        _ => ("usize", 8),
    }
}

/// What a pointer leads to, and whether that may be written. Xlib's `Display *` counts as a handle.
pub fn pointee(c_type: &str) -> Option<(&str, bool)> {
    let target = c_type.strip_suffix('*')?.trim();
    (target != "Display").then(|| target.strip_prefix("const ").map_or((target, true), |target| (target, false)))
}

/// The type that a table entry sees for the argument in `word`, and the expression that makes it.
fn decoded(param: &Param, word: &str) -> (String, String) {
    // GLX has a function's name as bytes.
    match pointee(if param.name == "procName" { "const char *" } else { &param.c_type }) {
        Some((target, is_output)) => {
            let (wrapper, kind) = if is_output { ("Out", "mut") } else { ("In", "const") };
            let element = match target {
                "void *" => "i64",
                _ if target.starts_with("GLchar *") => "In<c_char>",
                _ => scalar(target).0,
            };
            (format!("{wrapper}<{element}>"), format!("unsafe {{ {wrapper}::new({word} as *{kind} _) }}"))
        }
        None => match scalar(&param.c_type).0 {
            "f32" | "f64" => ("f64".into(), format!("f64::from_bits({word})")),
            integer => (integer.into(), format!("{word} as _")),
        },
    }
}

/// For each entry of a `serve!` table, a function from words to arguments of the registry's types.
pub fn decoders(registries: [&Registry; 3]) -> String {
    let folders = ["src/abi/inert", "src/window_system/egl", "src/window_system/glx"];
    let served: BTreeSet<_> = folders.iter().flat_map(|folder| tables::listed(folder, "serve")).collect();
    let served = &served | &tables::listed("src/abi/hooks", "layered");
    let commands = registries.into_iter().flat_map(|registry| &registry.commands);
    let decoder = |command: &Command| {
        let name = &command.name;
        assert!(command.alias_of.is_none(), "{name} is an alias: list its original");
        let (types, values): (String, String) = (command.params.iter().enumerate())
            .map(|(position, param)| decoded(param, &format!("words[{position}]")))
            .map(|(rust, value)| (rust + ",", value + ","))
            .unzip();
        format!("pub unsafe fn {name}(words: &[u64]) -> ({types}) {{ ({values}) }}\n")
    };
    commands.filter(|command| served.contains(&command.name)).map(decoder).collect()
}

/// How much of an output a query that knows nothing can safely write, as an `Extent`.
fn extent(command: &Command, output: &Param, target: &str) -> Option<String> {
    let position =
        |name: &str| command.params.iter().position(|param| param.name == name && !param.c_type.contains('*'));
    let len = output.len.as_deref().unwrap_or_default();
    let is_untyped = scalar(target).0 == "c_void";
    let capacity = position(len).or_else(|| position("bufSize").filter(|_| len.is_empty() && output.name != "length"));
    Some(match (len.parse::<u8>(), capacity) {
        (Ok(count), _) if count > 1 || position("pname").is_none() => format!("Fixed({count})"),
        (_, Some(capacity)) if scalar(target).0 == "c_char" => format!("AtMost({capacity})"),
        (_, Some(capacity)) if command.name.starts_with("glGetn") => format!("Bytes({capacity})"),
        (_, Some(count)) if !command.name.starts_with("glGet") => format!("Counted({count})"),
        (_, Some(capacity)) => format!("AtMost({capacity})"),
        _ if is_untyped => return None,
        _ => position("pname").map_or("Fixed(1)".into(), |pname| format!("Named({pname})")),
    })
}

/// The outputs of every inert query, in the order of the commands.
pub fn outputs(registry: &Registry, implemented: &[Implemented]) -> String {
    // The registry leaves `const` off some inputs, so the verb decides.
    const VERBS: [&str; 8] = ["Get", "Gen", "Create", "Are", "Query", "Poll", "ExtGet", "PointAlong"];
    let mut rows = String::new();
    for command in unimplemented(registry, implemented) {
        let Some(verb) = VERBS.into_iter().find(|verb| command.name[2..].starts_with(verb)) else { continue };
        for (position, param) in command.params.iter().enumerate() {
            let Some((target, true)) = pointee(&param.c_type) else { continue };
            let Some(extent) = extent(command, param, target).filter(|_| !target.starts_with("struct")) else {
                continue;
            };
            let (name, size, is_name) = (&command.name, scalar(target).1, matches!(verb, "Gen" | "Create"));
            rows += &format!(
                "Output {{ command: Command::{name}, position: {position}, size: {size},
                    extent: {extent}, is_name: {is_name} }},\n"
            );
        }
    }
    format!("static OUTPUTS: &[Output] = &[\n{rows}];\n")
}

/// The versions and extensions that have each enum in the table of inert state.
pub fn sources(registry: &Registry, advertised: &BTreeSet<String>) -> String {
    const TABLE: &str = "src/context/inert/initial.rs";
    println!("cargo::rerun-if-changed={TABLE}");
    let text = std::fs::read_to_string(TABLE).expect("a readable source file");
    let words: BTreeSet<_> = text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    let source = |Enum { name, origin, .. }: &Enum| {
        format!("pub const {name}: Source = {};\n", super::exports::source(&[origin], advertised))
    };
    registry.enums.iter().filter(|entry| words.contains(entry.name.as_str())).map(source).collect()
}
