//! Bounds the depth of a syntax tree before it is built, since even dropping it takes a stack frame for each level.

use glsl_lang::lexer::Token::{self, *};

use crate::glsl::{Result, limits};

/// What lies between a pair of brackets.
#[derive(Default)]
struct Level {
    /// Whether commas part the items of a list, as opposed to chaining expressions.
    is_list: bool,
    /// Whether the closing bracket ends a statement.
    is_body: bool,
    /// Of the current item: its operators and keywords, each of which may add a level, and its deepest brackets.
    links: usize,
    inner: usize,
    deepest: usize,
}

impl Level {
    fn end_item(&mut self) {
        (self.links, self.inner) = (0, 0);
    }
}

pub fn check(tokens: &[(Token, usize)]) -> Result {
    let (mut level, mut outer) = (Level::default(), Vec::new());
    for (at, (token, _)) in tokens.iter().enumerate() {
        let near = |at: usize| tokens.get(at).map(|(token, _)| token);
        let (before, statement_goes_on) = (near(at.wrapping_sub(1)), matches!(near(at + 1), Some(Else | While)));
        match token {
            LeftParen | LeftBracket | LeftBrace => {
                let is_call = *token == LeftParen && matches!(before, Some(Identifier(_) | RightBracket | Layout));
                let is_initializer = *token == LeftBrace
                    && (before == Some(&Equal) || (level.is_list && matches!(before, Some(Comma | LeftBrace))));
                let is_body = *token == LeftBrace && !is_initializer && !matches!(before, Some(Identifier(_) | Struct));
                level.links += 1;
                let inside = Level { is_list: is_call || is_initializer, is_body, ..Level::default() };
                outer.push(std::mem::replace(&mut level, inside));
                limits::BRACKETS.check(outer.len())?;
            }
            RightParen | RightBracket | RightBrace => {
                let closed = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                level.inner = level.inner.max(closed.deepest);
                level.deepest = level.deepest.max(level.links + level.inner);
                if closed.is_body && !statement_goes_on {
                    level.end_item();
                }
            }
            Semicolon if !statement_goes_on => level.end_item(),
            // After `?`, a comma chains expressions even in a list.
            Question => (level.is_list, level.links) = (false, level.links + 1),
            Comma if level.is_list => level.end_item(),
            Semicolon | Identifier(_) | TypeName(_) | BoolConstant(_) | IntConstant(_) | UIntConstant(_) => {}
            FloatConstant(_) | DoubleConstant(_) => {}
            _ => level.links += 1,
        }
        level.deepest = level.deepest.max(level.links + level.inner);
        limits::TREE_DEPTH.check(level.deepest)?;
    }
    Ok(())
}
