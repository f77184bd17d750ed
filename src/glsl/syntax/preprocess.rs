//! Obeys the directives (GLSL section 3.3).

use super::lexer::{self, Word};
use super::macros::Macros;
use super::{condition, on_line};
use crate::glsl::limits::Budget;
use crate::glsl::{Dialect, Result, unreadable};

/// The state of an `#if` that has not ended.
#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    Awaited,
    Past,
}

struct Preprocessor<'a> {
    macros: Macros<'a>,
    open: Vec<Branch>,
    is_es: bool,
    version: u64,
}

/// The words that the compiler proper would see.
pub fn run(source: &[u8], dialect: Dialect, budget: &mut Budget) -> Result<Vec<Word>> {
    let words = lexer::words(source, budget)?;
    let lines = || words.chunk_by(|_, next| !next.starts_line);
    let mut state = Preprocessor::new(dialect, budget, lines().find_map(version));
    let (mut out, mut text) = (Vec::new(), Vec::new());
    for line in lines() {
        match line {
            [hash] if hash.is("#") => {}
            [hash, name, rest @ ..] if hash.is("#") => {
                // The arguments of a macro may have conditions among them.
                if matches!(name.text.as_str(), "define" | "undef" | "line") && state.is_reading() {
                    out.append(&mut state.macros.expand(std::mem::take(&mut text), false, 0)?);
                }
                state.obey(name, rest)?;
            }
            _ if state.is_reading() => text.extend_from_slice(line),
            _ => {}
        }
    }
    if !state.open.is_empty() {
        return Err(unreadable("an #if does not end"));
    }
    out.append(&mut state.macros.expand(text, false, 0)?);
    Ok(out)
}

fn version(line: &[Word]) -> Option<(u64, &str)> {
    match line {
        [hash, name, number, rest @ ..] if hash.is("#") && name.is("version") => {
            Some((number.integer()?, rest.first().map_or("", |profile| &profile.text)))
        }
        _ => None,
    }
}

impl<'a> Preprocessor<'a> {
    fn new(dialect: Dialect<'a>, budget: &'a mut Budget, declared: Option<(u64, &str)>) -> Self {
        let (version, profile) = declared.unwrap_or((if dialect.is_es { 100 } else { 110 }, ""));
        let is_es = version == 100 || profile == "es";
        let mut macros = Macros::new(dialect.has_extension, budget);
        macros.predefine("__VERSION__", version);
        macros.predefine("__FILE__", 0);
        let flags = [
            ("GL_ES", is_es),
            ("GL_FRAGMENT_PRECISION_HIGH", is_es || version >= 130),
            ("GL_core_profile", !is_es && version >= 150 && profile != "compatibility"),
            ("GL_compatibility_profile", profile == "compatibility"),
        ];
        flags.into_iter().filter(|&(_, is_set)| is_set).for_each(|(name, _)| macros.predefine(name, 1));
        Self { macros, open: Vec::new(), is_es, version }
    }

    fn is_reading(&self) -> bool {
        self.open.last().is_none_or(|&branch| branch == Branch::Taken)
    }

    fn branch(&mut self, name: &Word, rest: &[Word]) -> Result<Branch> {
        let holds = match (name.text.as_str(), rest) {
            ("else", _) => true,
            ("ifdef", [operand, ..]) => self.macros.is_defined(operand),
            ("ifndef", [operand, ..]) => !self.macros.is_defined(operand),
            _ => condition::evaluate(name, &self.macros.expand(rest.to_vec(), true, 0)?)? != 0,
        };
        Ok(if holds { Branch::Taken } else { Branch::Awaited })
    }

    fn obey(&mut self, name: &Word, rest: &[Word]) -> Result {
        match (name.text.as_str(), rest) {
            ("if" | "ifdef" | "ifndef", _) => {
                let branch = if self.is_reading() { self.branch(name, rest)? } else { Branch::Past };
                self.open.push(branch);
            }
            ("elif" | "else", _) => {
                let before = self.open.pop().ok_or_else(|| name.unexpected())?;
                let branch = if before == Branch::Awaited { self.branch(name, rest)? } else { Branch::Past };
                self.open.push(branch);
            }
            ("endif", _) => _ = self.open.pop().ok_or_else(|| name.unexpected())?,
            _ if !self.is_reading() => {}
            ("define", [defined, rest @ ..]) if defined.is_name() => self.macros.define(defined, rest)?,
            ("undef", [defined, ..]) => self.macros.undefine(defined),
            ("line", _) => {
                let number = self.macros.expand(rest.to_vec(), false, 0)?.first().and_then(Word::integer);
                // Before GLSL 3.30 the number is that of the directive's own line.
                let numbered = i64::from(name.line) + i64::from(self.is_es || self.version >= 330);
                self.macros.line_shift = number.map_or(0, |number| i64::from(number as u32) - numbered);
            }
            ("version" | "extension" | "pragma", _) => {}
            ("error", _) => return Err(on_line(name.line, "it reaches an #error")),
            _ => return Err(name.unexpected()),
        }
        Ok(())
    }
}
