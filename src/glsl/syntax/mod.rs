//! From a shader's source to its syntax tree.
//!
//! The grammar is `glsl-lang`'s. The preprocessor is ours, because that crate's cannot be stopped inside a macro that
//! grows without bound, and does not expand a macro's arguments before it substitutes them.

mod classify;
mod condition;
mod lexer;
mod macros;
mod nesting;
mod preprocess;

use glsl_lang::ast::{FileId, NodeSpan, SmolStr, TranslationUnit};
use glsl_lang::lexer::{HasLexerError, min::LexicalError};
use glsl_lang::parse::{HasParser, LangParser, ParseContext};

use super::limits::Budget;
use super::{Dialect, Result, unreadable};

pub struct Shader {
    pub tree: TranslationUnit,
    /// The names in it that start with `gl_`, and `ftransform`.
    pub built_ins: Vec<SmolStr>,
}

/// Gives an iterator the trait that the parser asks of a lexer.
struct Feed<I>(I);

impl<I: Iterator> Iterator for Feed<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

impl<I> HasLexerError for Feed<I> {
    type Error = LexicalError;
}

pub fn parse(source: &[u8], dialect: Dialect, budget: &mut Budget) -> Result<Shader> {
    let words = preprocess::run(source, dialect, budget)?;
    let tokens = classify::tokens(&words)?;
    nesting::check(&tokens)?;
    let (nowhere, mut latest) = (NodeSpan::new_start(FileId::default()).start(), 0);
    let mut feed = Feed(tokens.into_iter().map(|(token, origin)| {
        latest = origin;
        Ok((nowhere, token, nowhere))
    }));
    let parser = <<TranslationUnit as HasParser>::Parser as LangParser>::new();
    let tree = LangParser::parse(&parser, ParseContext::new(), &mut feed).map_err(|_| words[latest].unexpected())?;
    let mut built_ins: Vec<_> = words
        .into_iter()
        .map(|word| word.text)
        .filter(|text| text.starts_with("gl_") || text == "ftransform")
        .collect();
    built_ins.sort_unstable();
    built_ins.dedup();
    Ok(Shader { tree, built_ins })
}

fn on_line(line: u32, what: impl std::fmt::Display) -> super::Unreadable {
    unreadable(format_args!("line {line}: {what}"))
}
