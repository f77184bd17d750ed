//! Reads the names that the library's own tables list, so that nothing is listed twice.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::registry::{Command, Registry};

/// The Rust files of a folder, in order; cargo is told to watch it.
pub fn sources(folder: &str) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={folder}");
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let files: BTreeSet<_> = entries.map(|entry| entry.expect("a readable folder").path()).collect();
    files.into_iter().filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The names that begin the entries of each top-level `table! { .. }` in a file.
pub fn entries(file: &Path, table: &str) -> Vec<String> {
    let text = fs::read_to_string(file).expect("a readable source file");
    let blocks =
        text.split(&format!("\n{table}! {{\n")).skip(1).filter_map(|rest| rest.split("\n}").next()).collect::<Vec<_>>();
    let starts = blocks
        .iter()
        .flat_map(|block| block.lines())
        .filter_map(|line| line.strip_prefix("    ")?.split_once(['(', ':']));
    let is_name =
        |name: &&str| !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    starts.map(|(name, _)| name).filter(is_name).map(Into::into).collect()
}

/// The entries of every `table! { .. }` in a folder.
pub fn listed(folder: &str, table: &str) -> BTreeSet<String> {
    sources(folder).iter().flat_map(|file| entries(file, table)).collect()
}

/// A GL function that texshim implements.
pub struct Implemented<'a> {
    pub command: &'a Command,
    /// The command whose table entry serves it: itself, or the one that it is an alias of.
    pub entry: &'a Command,
    pub is_request: bool,
    pub is_watched: bool,
}

pub fn implemented(registry: &Registry) -> Vec<Implemented<'_>> {
    let [mut commands, requests, watched] =
        ["commands", "requests", "watched"].map(|table| listed("src/abi/commands", table));
    commands.extend(watched.iter().cloned());
    let by_name: BTreeMap<_, _> = registry.commands.iter().map(|command| (&command.name, command)).collect();
    if let Some(unknown) = commands.union(&requests).find(|name| !by_name.contains_key(name)) {
        panic!("{unknown} is not a command of the registry");
    }
    let implement = |command: &Command| {
        let mut names = std::iter::once(&command.name).chain(&command.alias_of);
        let entry = by_name[names.find(|&name| commands.contains(name) || requests.contains(name))?];
        let (is_request, is_watched) = (requests.contains(&entry.name), watched.contains(&entry.name));
        Some(Implemented { command: by_name[&command.name], entry, is_request, is_watched })
    };
    registry.commands.iter().filter_map(implement).collect()
}
