//! The exported GL functions that texshim implements.

use std::collections::BTreeSet;

use super::registry::{Command, Origin};
use super::tables::Implemented;
use super::types;

/// Parameter names that are Rust keywords get a trailing underscore.
pub fn identifier(name: &str) -> String {
    if matches!(name, "type" | "ref" | "in" | "box") { format!("{name}_") } else { name.into() }
}

fn joined(command: &Command, each: impl Fn(&str, &str) -> String) -> String {
    command.params.iter().map(|param| each(&identifier(&param.name), &param.c_type)).collect::<Vec<_>>().join(", ")
}

/// `(name: Type, ..) -> Type`
pub fn signature(command: &Command) -> String {
    format!(
        "({}) -> {}",
        joined(command, |name, c_type| format!("{name}: {}", types::rust(c_type))),
        types::rust(&command.returns)
    )
}

/// For each table entry: the tuple that it takes, and what it gives in a standalone context.
pub fn entry_types(implemented: &[Implemented]) -> String {
    let module = |name: &str, each: fn(&Command) -> String| {
        let own = implemented.iter().filter(|function| function.command.name == function.entry.name);
        let aliases: String =
            own.map(|function| format!("    pub type {} = {};\n", function.entry.name, each(function.entry))).collect();
        format!("#[allow(dead_code)]\npub mod {name} {{\n    use super::*;\n{aliases}}}\n")
    };
    let result = |entry: &Command| match entry.returns.as_str() {
        "GLboolean" => "crate::rules::Result<bool>".into(),
        c_type => format!("crate::rules::Result<{}>", types::rust(c_type)),
    };
    module("arguments", |entry| tuple(entry, |name, c_type| types::wrapped(c_type, name).0))
        + &module("results", result)
}

fn tuple(command: &Command, each: impl Fn(&str, &str) -> String) -> String {
    format!("({}{})", joined(command, each), if command.params.len() == 1 { "," } else { "" })
}

/// The `Source` of a name that is there if any of `origins` is.
pub fn source(origins: &[&Origin], advertised: &BTreeSet<String>) -> String {
    let since = |version: fn(&Origin) -> Option<u8>| {
        origins.iter().filter_map(|origin| version(origin)).min().unwrap_or(u8::MAX)
    };
    let core = since(|origin| origin.desktop.filter(|_| !origin.removed_from_core));
    let (compatibility, es) = (since(|origin| origin.desktop), since(|origin| origin.es));
    let extensions: BTreeSet<_> =
        origins.iter().flat_map(|origin| origin.extensions.intersection(advertised)).collect();
    let extensions: Vec<_> = extensions.into_iter().collect();
    let es1 = if origins.iter().any(|origin| origin.es1) { 0 } else { es };
    format!(
        "Source {{ since: [{core}, {compatibility}, {es}, {es1}], extensions: const {{ Extensions::few(&{extensions:?}) }} }}"
    )
}

fn function(function: &Implemented, source: &str) -> String {
    let Implemented { command, entry, is_request, .. } = *function;
    let (name, entry, signature) = (&command.name, &entry.name, signature(command));
    let (names, arguments) = (joined(command, |name, _| name.into()), tuple(command, |name, _| name.into()));
    let wrapped = tuple(command, |name, c_type| types::wrapped(c_type, name).1);
    let has_message = entry.contains("Debug");
    let run = match (is_request, command.returns.as_str()) {
        (true, _) => format!("gl.execute(&commands::{entry}({wrapped}))"),
        (false, "GLboolean") => format!("commands::{entry}(gl, {wrapped}).map(u8::from)"),
        (false, _) => format!("commands::{entry}(gl, {wrapped})"),
    };
    format!(
        r#"
#[cfg_attr(not(test), unsafe(no_mangle))]
pub unsafe extern "C-unwind" fn {name}{signature} {{
    const SOURCE: Source = {source};
    #[inline(never)]
    unsafe extern "C-unwind" fn without_context{signature} {{
        type Function = unsafe extern "C-unwind" fn{signature};
        unsafe {{ std::mem::transmute::<*mut c_void, Function>(super::without_context(Command::{name}))({names}) }}
    }}
    unsafe {{
        let Some(handle) = current_handle().as_ref() else {{ return without_context({names}) }};
        run::standalone(handle, Command::{name}, &SOURCE, {has_message}, {arguments}, |gl, {arguments}| {run})
    }}
}}
"#
    )
}

pub fn functions(implemented: &[Implemented], advertised: &BTreeSet<String>) -> String {
    let names = implemented.iter().map(|function| &function.command.name);
    let arms: String = names.map(|name| format!("        Command::{name} => {name} as *mut c_void,\n")).collect();
    let address = format!(
        "pub fn address(command: Command) -> Option<*mut c_void> {{\n    Some(match command {{\n{arms}        _ => return None,\n    }})\n}}\n"
    );
    let functions = implemented.iter().map(|each| {
        // A command is there if any of its aliases is, as on a driver, where they share a dispatch slot.
        let aliases = implemented.iter().filter(|other| other.entry.name == each.entry.name);
        function(each, &source(&aliases.map(|alias| &alias.command.origin).collect::<Vec<_>>(), advertised))
    });
    functions.chain([address]).collect()
}

/// The layer's entry for each request and `watched!` command.
pub fn in_layer(implemented: &[Implemented]) -> String {
    let arm = |&Implemented { command, entry, is_request, is_watched }: &Implemented| {
        let (name, entry) = (&command.name, &entry.name);
        let arguments = "unsafe { FromWords::from_words(words) }";
        let work = match (is_request, is_watched) {
            (true, _) => format!("layer.guarded(|| layer.request({entry}({arguments})))"),
            (_, true) => format!("InLayer::{entry}(layer, {arguments})"),
            _ => return None,
        };
        Some(format!("        Command::{name} => |layer, words| {work},\n"))
    };
    let arms: String = implemented.iter().filter_map(arm).collect();
    format!(
        "#[inline]\npub const fn entry(command: Command) -> Option<Entry> {{\n    Some(match command {{\n{arms}        _ => return None,\n    }})\n}}\n"
    )
}
