//! The versions and extensions that have each command for textures, so that the layer can refuse one for a device.

use std::collections::BTreeSet;

use super::exports::source;
use super::tables::Implemented;

const WORDS: [&str; 4] = ["Tex", "Sampler", "Image", "Mipmap"];

pub fn table(implemented: &[Implemented], advertised: &BTreeSet<String>) -> String {
    let entries = implemented.iter().filter(|each| each.command.name == each.entry.name).map(|each| &each.entry.name);
    let arms = entries.filter(|name| WORDS.iter().any(|word| name.contains(word))).map(|name| {
        let aliases: Vec<_> =
            implemented.iter().filter(|alias| alias.entry.name == *name).map(|it| it.command).collect();
        let names: Vec<_> = aliases.iter().map(|alias| format!("Command::{}", alias.name)).collect();
        let origins: Vec<_> = aliases.iter().map(|alias| &alias.origin).collect();
        format!("{} => const {{ &{} }},\n", names.join(" | "), source(&origins, advertised))
    });
    let arms: String = arms.collect();
    format!(
        "pub fn source(command: Command) -> Option<&'static Source> {{\nSome(match command {{\n{arms}_ => return None,\n}})\n}}\n"
    )
}
