//! Turns words into the grammar's tokens.
//!
//! Which words are reserved depends on the version and the extensions, so a word's neighbours decide instead: `buffer`
//! is a qualifier before a name and a variable elsewhere, and a name before a name is a type. A constructor reaches the
//! tree as an ordinary call. Qualifiers that have no bearing on the interface are left out.

use std::collections::BTreeSet;

use glsl_lang::lexer::Token::{self, *};

use super::lexer::Word;
use crate::glsl::Result;
use crate::glsl::types::Basic;

#[rustfmt::skip]
fn fixed(text: &str) -> Option<Token> {
    Some(match text {
        "(" => LeftParen, ")" => RightParen, "[" => LeftBracket, "]" => RightBracket, "{" => LeftBrace,
        "}" => RightBrace, "." => Dot, "," => Comma, ":" => Colon, ";" => Semicolon, "?" => Question, "=" => Equal,
        "+" => Plus, "-" => Dash, "*" => Star, "/" => Slash, "%" => Percent, "!" => Bang, "~" => Tilde,
        "<" => LeftAngle, ">" => RightAngle, "&" => Ampersand, "|" => VerticalBar, "^" => Caret, "++" => IncOp,
        "--" => DecOp, "<<" => LeftOp, ">>" => RightOp, "<=" => LeOp, ">=" => GeOp, "==" => EqOp, "!=" => NeOp,
        "&&" => AndOp, "||" => OrOp, "^^" => XorOp, "+=" => AddAssign, "-=" => SubAssign, "*=" => MulAssign,
        "/=" => DivAssign, "%=" => ModAssign, "<<=" => LeftAssign, ">>=" => RightAssign, "&=" => AndAssign,
        "|=" => OrAssign, "^=" => XorAssign,
        "void" => Void, "struct" => Struct, "const" => Const, "uniform" => Uniform, "attribute" => Attribute,
        "varying" => Varying, "in" => In, "out" => Out, "inout" => InOut, "if" => If, "else" => Else, "for" => For,
        "while" => While, "do" => Do, "switch" => Switch, "default" => Default, "break" => Break,
        "continue" => Continue, "return" => Return, "discard" => Discard,
        "true" => BoolConstant(true), "false" => BoolConstant(false),
        _ => return None,
    })
}

fn is_ignored_qualifier(text: &str) -> bool {
    matches!(text, "highp" | "mediump" | "lowp" | "invariant" | "precise" | "centroid" | "sample" | "flat" | "smooth")
        || matches!(text, "noperspective" | "coherent" | "volatile" | "restrict" | "readonly" | "writeonly")
}

fn number(word: &Word) -> Option<Token> {
    let text = word.text.as_str();
    match word.integer() {
        // A name that nothing declares is not constant, and a 64-bit integer is best treated so.
        Some(_) if text.ends_with(['l', 'L']) => Some(Identifier(word.text.clone())),
        Some(value) if text.ends_with(['u', 'U']) => Some(UIntConstant(value as u32)),
        Some(value) => Some(IntConstant(value as i32)),
        None => match text.strip_suffix("lf").or_else(|| text.strip_suffix("LF")) {
            Some(digits) => digits.parse().ok().map(DoubleConstant),
            None => text.trim_end_matches(['f', 'F']).parse().ok().map(FloatConstant),
        },
    }
}

/// For each position, the first one from there on that is not in square brackets.
fn past_brackets(words: &[Word]) -> Vec<usize> {
    let (mut past, mut closes): (Vec<_>, _) = ((0..=words.len()).collect(), Vec::new());
    for (at, word) in words.iter().enumerate().rev() {
        if word.is("]") {
            closes.push(at);
        } else if let Some(close) = closes.pop_if(|_| word.is("[")) {
            past[at] = past[close + 1];
        }
    }
    past
}

/// Each token comes with the position of its word.
pub fn tokens(words: &[Word]) -> Result<Vec<(Token, usize)>> {
    let (mut tokens, mut structs, past) = (Vec::with_capacity(words.len()), BTreeSet::new(), past_brackets(words));
    let text = |at: usize| words.get(at).map_or("", |word| word.text.as_str());
    let is_name = |at: usize| words.get(at).is_some_and(Word::is_name);
    let find = |from: usize, wanted: &str| (from..words.len()).find(|&at| text(at) == wanted).unwrap_or(words.len());
    let (mut next, mut braces) = (0, 0);
    while let Some(word) = words.get(next) {
        let at = next;
        next += 1;
        let before = tokens.last().map(|(token, _)| token);
        let is_declared = matches!(before, Some(Dot | Struct | TypeName(_) | Void));
        let qualifies = is_name(next) && !is_declared && !structs.contains(text(at));
        let token = match text(at) {
            other if !word.is_name() => fixed(other).or_else(|| number(word)).ok_or_else(|| word.unexpected())?,
            "precision" if qualifies => {
                next = find(at, ";");
                continue;
            }
            "invariant" | "precise"
                if qualifies && matches!(text(at + 2), ";" | ",") && fixed(text(next)).is_none() =>
            {
                let is_unnamed_parameter = Basic::named(text(next)).is_some();
                next = if is_unnamed_parameter { next } else { find(at, ";") };
                continue;
            }
            qualifier if qualifies && is_ignored_qualifier(qualifier) => continue,
            "buffer" if qualifies || (braces == 0 && before == Some(&RightParen)) => Buffer,
            "unsigned" if text(next) == "int" => {
                next += 1;
                if is_name(next) { TypeName("uint".into()) } else { Identifier("uint".into()) }
            }
            "shared" if qualifies => Shared,
            "patch" if qualifies => Patch,
            "layout" if text(next) == "(" && !is_declared => Layout,
            "case" if matches!(before, Some(Semicolon | Colon | LeftBrace | RightBrace)) && text(next) != "=" => Case,
            "subroutine" if braces == 0 && !is_declared && (qualifies || text(next) == "(") => {
                next = if qualifies { next } else { find(at, ")") + 1 };
                Subroutine
            }
            name => fixed(name).unwrap_or_else(|| {
                let is_known = || Basic::named(name).is_some() || structs.contains(name);
                let is_type = match text(past[next]) {
                    _ if is_declared => false,
                    "(" => past[next] > next && is_known(),
                    "," | ")" => {
                        braces == 0
                            && matches!(before, Some(LeftParen | Comma | In | Out | InOut | Const))
                            && is_known()
                    }
                    ";" => before == Some(&Uniform) && is_known(),
                    _ => is_name(past[next]),
                };
                if is_type { TypeName(word.text.clone()) } else { Identifier(word.text.clone()) }
            }),
        };
        if before == Some(&Struct) {
            structs.insert(text(at));
        }
        braces += i32::from(token == LeftBrace) - i32::from(token == RightBrace);
        tokens.push((token, at));
    }
    Ok(tokens)
}
