//! Known findings that are to be silenced.

mod file;
mod rule;

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use texshim_journal::{Set, SiteId};

use super::glossary::Glossary;
use crate::library::Library;
use crate::report::Location;
pub use rule::Subject;
use rule::{Kinds, Rule};

const MOST_BYTES: u64 = 16 << 20;

#[derive(Default)]
pub struct Suppressions {
    kinds: Kinds,
    rules: Vec<Rule>,
    /// The loaded entries as people wrote them, comments and all.
    loaded_text: String,
    /// The text of an entry for each finding that those let through, if a file is to be written.
    new_entries: Option<BTreeSet<String>>,
}

impl Suppressions {
    pub fn load(files: &[PathBuf], will_be_written: bool, library: &Path) -> Result<Self, String> {
        if files.is_empty() && !will_be_written {
            return Ok(Self::default());
        }
        let kinds = Kinds::new(Library::open(library)?.warning_kinds()?);
        let (mut rules, mut loaded_text, mut seen) = (Vec::new(), String::new(), Set::default());
        for path in files {
            let parts = read(path).and_then(|bytes| file::parse(&bytes, &kinds));
            let parts = parts.map_err(|problem| format!("--suppressions: {}: {problem}", path.display()))?;
            // A file that was written from several holds the others' entries too.
            for part in parts.into_iter().filter(|part| seen.insert(part.text.clone())) {
                loaded_text += &format!("\n{}\n", part.text);
                rules.extend(part.rule);
            }
        }
        Ok(Self { kinds, rules, loaded_text, new_entries: will_be_written.then(BTreeSet::new) })
    }

    pub fn silences(&self, subject: &Subject, site: SiteId, glossary: &mut Glossary) -> bool {
        let mut rules = self.rules.iter().filter(|rule| rule.is_about(subject)).peekable();
        rules.peek().is_some() && {
            let all_calls = glossary.all_calls(site).concat();
            let innermost = glossary.stack(site).first();
            rules.any(|rule| rule.is_at(innermost, &all_calls))
        }
    }

    /// Makes sure that the written file silences it. `stack` has the calls that are shown.
    pub fn cover(&mut self, subject: &Subject, stack: &[Location]) {
        if let Some(entries) = &mut self.new_entries {
            entries.insert(file::entry(&rule::keys_for(subject, stack.first(), &self.kinds)));
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), String> {
        let new: String = self.new_entries.iter().flatten().flat_map(|entry| ["\n", entry]).collect();
        fs::write(path, format!("{}\n{}{new}", file::heading(), self.loaded_text))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))
    }
}

fn read(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes)) {
        Ok(size) if size as u64 > MOST_BYTES => Err(format!("it has more than {} MiB", MOST_BYTES >> 20)),
        Ok(_) => Ok(bytes),
        Err(error) => Err(error.to_string()),
    }
}
