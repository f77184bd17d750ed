//! The exported GL functions that texshim implements.

use std::collections::BTreeSet;

use super::registry::Command;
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

pub fn entry_types(implemented: &[Implemented]) -> String {
    let own = implemented.iter().filter(|function| function.command.name == function.entry.name);
    own.map(|&Implemented { entry, is_request, .. }| {
        let (name, params) = (&entry.name, joined(entry, |name, c_type| types::wrapped(c_type, name).0));
        let returns = if entry.returns == "GLboolean" { "bool".into() } else { types::rust(&entry.returns) };
        match is_request {
            true => format!("pub type {name} = fn({params}) -> Request;\n"),
            false => format!("pub type {name} = fn(&mut Gl, {params}) -> crate::rules::Result<{returns}>;\n"),
        }
    })
    .chain([layered_types(implemented)])
    .collect()
}

/// The type of each entry of the layer's table.
fn layered_types(implemented: &[Implemented]) -> String {
    let own = implemented.iter().filter(|function| function.is_layered && function.command.name == function.entry.name);
    let types = own.map(|&Implemented { entry, .. }| {
        let (params, returns) =
            (joined(entry, |name, c_type| types::wrapped(c_type, name).0), types::rust(&entry.returns));
        format!("pub type {} = fn(&Intercept<{returns}>, {params}) -> {returns};\n", entry.name)
    });
    format!("pub mod layered {{\nuse super::*;\n{}}}\n", types.collect::<String>())
}

/// A command is there if any of its aliases is, as on a driver, where they share a dispatch slot.
fn source(function: &Implemented, all: &[Implemented], advertised: &BTreeSet<String>) -> String {
    let origins: Vec<_> =
        all.iter().filter(|other| other.entry.name == function.entry.name).map(|other| &other.command.origin).collect();
    let since = |version: fn(&super::registry::Origin) -> Option<u8>| {
        origins.iter().filter_map(|origin| version(origin)).min().unwrap_or(u8::MAX)
    };
    let core = since(|origin| origin.desktop.filter(|_| !origin.removed_from_core));
    let (compatibility, es) = (since(|origin| origin.desktop), since(|origin| origin.es));
    let extensions: BTreeSet<_> =
        origins.iter().flat_map(|origin| origin.extensions.intersection(advertised)).collect();
    let extensions: Vec<_> = extensions.into_iter().collect();
    format!(
        "Source {{ core: {core}, compatibility: {compatibility}, es: {es}, extensions: Extensions::named(&{extensions:?}) }}"
    )
}

/// The commands of a texture's usual life, which try `route::hurry` first. Each costs code and build time.
const HOT: [&str; 6] =
    ["glGenTextures", "glBindTexture", "glTexStorage2D", "glGetTexParameteriv", "glDeleteTextures", "glGetError"];

fn function(function: &Implemented, source: &str) -> String {
    let Implemented { command, entry, is_request, is_layered } = *function;
    let (name, entry, signature) = (&command.name, &entry.name, signature(command));
    let names = joined(command, |name, _| name.into());
    let words = joined(command, |name, _| format!("{name}.word()"));
    let wrapped = joined(command, |name, c_type| types::wrapped(c_type, name).1);
    let run = match (is_request, command.returns.as_str()) {
        (true, _) => format!("gl.execute(&commands::{entry}({wrapped}))"),
        (false, "GLboolean") => format!("commands::{entry}(gl, {wrapped}).map(u8::from)"),
        (false, _) => format!("commands::{entry}(gl, {wrapped})"),
    };
    let intercepted = |work: String| {
        format!("hooks::intercept(Command::{name}, &SOURCE, move || [{words}], forward, move |intercept| {work})")
    };
    let in_layer = match (is_request, is_layered) {
        (true, _) => intercepted(format!("intercept.request(commands::{entry}({wrapped}))")),
        (_, true) => intercepted(format!("hooks::layered::{entry}(intercept, {wrapped})")),
        _ => "forward()".into(),
    };
    let short_cut = match (HOT.contains(&name.as_str()), is_request) {
        (false, _) => "None".into(),
        (true, false) => format!("route::hurry(&SOURCE, #[inline(always)] move |gl| {run}.ok())"),
        (true, true) => {
            format!("route::hurry_request(Command::{name}, &SOURCE, [{words}], commands::{entry}({wrapped}))")
        }
    };
    format!(
        r#"
#[cfg_attr(not(test), unsafe(no_mangle))]
pub unsafe extern "C" fn {name}{signature} {{
    const SOURCE: Source = {source};
    #[inline(never)]
    unsafe extern "C" fn routed{signature} {{
        let forward = move || layer::function(Command::{name}).map_or_else(Default::default, |function| unsafe {{
            std::mem::transmute::<std::ptr::NonNull<c_void>, unsafe extern "C" fn{signature}>(function)({names})
        }});
        unsafe {{
            match route::of(Command::{name}) {{
                Route::Standalone => route::standalone(Call {{ command: Command::{name}, arguments: &[{words}] }}, &SOURCE, move |gl| {run}),
                Route::Layer => {in_layer},
                Route::Nowhere => Default::default(),
            }}
        }}
    }}
    unsafe {{ if let Some(result) = {short_cut} {{ result }} else {{ routed({names}) }} }}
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
    let intercepted = implemented.iter().filter(|function| function.is_request || function.is_layered);
    let patterns: Vec<_> = intercepted.map(|function| format!("Command::{}", function.command.name)).collect();
    let is_intercepted = format!(
        "pub fn is_intercepted(command: Command) -> bool {{\n    matches!(command, {})\n}}\n",
        patterns.join(" | ")
    );
    let functions = implemented.iter().map(|each| function(each, &source(each, implemented, advertised)));
    functions.chain([address, is_intercepted]).collect()
}
