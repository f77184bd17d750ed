//! Defines and expands macros, as C++ does (GLSL section 3.3).

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use glsl_lang::ast::SmolStr;

use super::lexer::Word;
use super::on_line;
use crate::glsl::Result;
use crate::glsl::limits::{self, Budget};

struct Macro {
    /// How many arguments it takes, if it is like a function.
    arity: Option<usize>,
    /// Each word, with the position of the parameter that it names.
    body: Vec<(Word, Option<usize>)>,
    is_expanding: Cell<bool>,
}

/// What is left to scan, last first.
enum Pending {
    Word(Word),
    EndOf(Rc<Macro>),
}

fn next_word(pending: &mut Vec<Pending>) -> Option<Word> {
    loop {
        match pending.pop()? {
            Pending::Word(word) => return Some(word),
            Pending::EndOf(finished) => finished.is_expanding.set(false),
        }
    }
}

pub struct Macros<'a> {
    defined: BTreeMap<SmolStr, Rc<Macro>>,
    has_extension: &'a dyn Fn(&str) -> bool,
    budget: &'a mut Budget,
    /// What `#line` adds to `__LINE__`.
    pub line_shift: i64,
}

impl<'a> Macros<'a> {
    pub fn new(has_extension: &'a dyn Fn(&str) -> bool, budget: &'a mut Budget) -> Self {
        Self { defined: BTreeMap::new(), has_extension, budget, line_shift: 0 }
    }

    pub fn predefine(&mut self, name: &str, value: u64) {
        let word =
            Word { text: value.to_string().into(), line: 0, starts_line: false, follows_space: true, is_spent: false };
        self.defined
            .insert(name.into(), Rc::new(Macro { arity: None, body: vec![(word, None)], is_expanding: false.into() }));
    }

    pub fn define(&mut self, name: &Word, rest: &[Word]) -> Result {
        let (parameters, body) = match rest {
            [open, rest @ ..] if open.is("(") && !open.follows_space => {
                let close = rest.iter().position(|word| word.is(")")).ok_or_else(|| open.unexpected())?;
                let names = rest[..close].iter().filter(|word| !word.is(",")).map(|word| &word.text);
                (Some(names.zip(0..).collect::<BTreeMap<_, usize>>()), &rest[close + 1..])
            }
            _ => (None, rest),
        };
        let position = |word: &Word| parameters.as_ref()?.get(&word.text).copied();
        let body = body.iter().map(|word| (word.clone(), position(word))).collect();
        let arity = parameters.as_ref().map(|names| names.values().max().map_or(0, |last| last + 1));
        self.defined.insert(name.text.clone(), Rc::new(Macro { arity, body, is_expanding: false.into() }));
        Ok(())
    }

    pub fn undefine(&mut self, name: &Word) {
        self.defined.remove(&name.text);
    }

    pub fn is_defined(&self, name: &Word) -> bool {
        self.defined.contains_key(&name.text) || self.built_in(name).is_some()
    }

    fn built_in(&self, name: &Word) -> Option<i64> {
        match name.text.as_str() {
            "__LINE__" => Some(self.line_shift.wrapping_add(name.line.into())),
            text => (text.starts_with("GL_") && (self.has_extension)(text)).then_some(1),
        }
    }

    /// In a condition, `defined` and its operand become 0 or 1.
    pub fn expand(&mut self, words: Vec<Word>, is_condition: bool, depth: usize) -> Result<Vec<Word>> {
        limits::BRACKETS.check(depth)?;
        let mut out = Vec::with_capacity(words.len());
        let mut pending: Vec<_> = words.into_iter().rev().map(Pending::Word).collect();
        while let Some(mut word) = next_word(&mut pending) {
            if is_condition && word.is("defined") {
                let mut next = || next_word(&mut pending).ok_or_else(|| word.unexpected());
                let mut name = next()?;
                if name.is("(") {
                    (name, _) = (next()?, next()?);
                }
                out.push(word.replaced(if self.is_defined(&name) { "1" } else { "0" }));
                continue;
            }
            let Some(found) = self.defined.get(&word.text).filter(|_| !word.is_spent).cloned() else {
                out.push(self.built_in(&word).map(|value| word.replaced(value.to_string())).unwrap_or(word));
                continue;
            };
            word.is_spent = found.is_expanding.get();
            let arguments = match found.arity {
                _ if word.is_spent => None,
                Some(arity) => self.arguments(&word, arity, &mut pending)?,
                None => Some(Vec::new()),
            };
            let Some(arguments) = arguments else {
                out.push(word);
                continue;
            };
            let replacement = self.substitute(&found, &arguments, is_condition, depth)?;
            found.is_expanding.set(true);
            pending.push(Pending::EndOf(found));
            pending.extend(replacement.into_iter().rev().map(|new| Pending::Word(Word { line: word.line, ..new })));
        }
        Ok(out)
    }

    /// `None` if no parenthesis follows the name.
    fn arguments(&mut self, name: &Word, arity: usize, pending: &mut Vec<Pending>) -> Result<Option<Vec<Vec<Word>>>> {
        let next = next_word(pending);
        if !next.as_ref().is_some_and(|word| word.is("(")) {
            pending.extend(next.map(Pending::Word));
            return Ok(None);
        }
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0);
        loop {
            let word = next_word(pending).ok_or_else(|| on_line(name.line, "a macro's arguments do not end"))?;
            self.budget.spend(1)?;
            match (word.text.as_str(), depth) {
                (")", 0) => break,
                (",", 0) => arguments.push(std::mem::take(&mut current)),
                (text, _) => {
                    depth += i32::from(text == "(") - i32::from(text == ")");
                    current.push(word);
                }
            }
        }
        if arity > 0 || !current.is_empty() {
            arguments.push(current);
        }
        match arguments.len() == arity {
            true => Ok(Some(arguments)),
            false => Err(on_line(name.line, format_args!("the macro {} takes {arity} arguments", name.text))),
        }
    }

    fn substitute(
        &mut self,
        found: &Macro,
        arguments: &[Vec<Word>],
        is_condition: bool,
        depth: usize,
    ) -> Result<Vec<Word>> {
        let (mut out, mut expanded) = (Vec::<Word>::new(), vec![None; arguments.len()]);
        let is_paste = |at: usize| found.body.get(at).is_some_and(|(word, _)| word.is("##"));
        // Where the left operand of a paste starts. It can be empty.
        let mut operand = 0;
        self.budget.spend(found.body.len() + 1)?;
        for (at, (word, parameter)) in found.body.iter().enumerate().filter(|&(at, _)| !is_paste(at)) {
            let follows_paste = is_paste(at.wrapping_sub(1));
            let mut words = match *parameter {
                None => std::slice::from_ref(word),
                Some(position) if follows_paste || is_paste(at + 1) => &arguments[position],
                Some(position) => {
                    if expanded[position].is_none() {
                        expanded[position] = Some(self.expand(arguments[position].clone(), is_condition, depth + 1)?);
                    }
                    expanded[position].as_deref().unwrap_or_default()
                }
            };
            self.budget.spend(words.len().saturating_sub(1))?;
            if !follows_paste {
                operand = out.len();
            } else if let (Some(left), [right, rest @ ..]) = (out[operand..].last_mut(), words) {
                limits::NAME_BYTES.check(left.text.len() + right.text.len())?;
                self.budget.spend(left.text.len() / 16)?;
                (*left, words) = (left.replaced(format!("{}{}", left.text, right.text)), rest);
            }
            out.extend_from_slice(words);
        }
        Ok(out)
    }
}
