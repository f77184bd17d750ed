//! The value of an `#if` whose macros have been expanded.

use super::lexer::Word;
use crate::glsl::{Result, limits};

pub fn evaluate(directive: &Word, mut words: &[Word]) -> Result<i64> {
    let value = binary(directive, &mut words, 0, 0)?;
    words.first().map_or(Ok(value), |extra| Err(extra.unexpected()))
}

fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => 4,
        "&" => 5,
        "==" | "!=" => 6,
        "<" | ">" | "<=" | ">=" => 7,
        "<<" | ">>" => 8,
        "+" | "-" => 9,
        "*" | "/" | "%" => 10,
        _ => return None,
    })
}

/// Takes operators that bind more tightly than `above`.
fn binary(directive: &Word, words: &mut &[Word], above: u8, depth: usize) -> Result<i64> {
    let mut left = unary(directive, words, depth)?;
    while let [operator, rest @ ..] = *words
        && let Some(level) = precedence(&operator.text).filter(|&level| level > above)
    {
        *words = rest;
        let right = binary(directive, words, level, depth)?;
        left = match operator.text.as_str() {
            "||" => (left != 0 || right != 0).into(),
            "&&" => (left != 0 && right != 0).into(),
            "|" => left | right,
            "^" => left ^ right,
            "&" => left & right,
            "==" => (left == right).into(),
            "!=" => (left != right).into(),
            "<" => (left < right).into(),
            ">" => (left > right).into(),
            "<=" => (left <= right).into(),
            ">=" => (left >= right).into(),
            "<<" => left.wrapping_shl(right as u32),
            ">>" => left.wrapping_shr(right as u32),
            "+" => left.wrapping_add(right),
            "-" => left.wrapping_sub(right),
            "*" => left.wrapping_mul(right),
            "/" => left.checked_div(right).unwrap_or(0),
            _ => left.checked_rem(right).unwrap_or(0),
        };
    }
    Ok(left)
}

fn unary(directive: &Word, words: &mut &[Word], depth: usize) -> Result<i64> {
    limits::BRACKETS.check(depth)?;
    let word = words.split_off_first().ok_or_else(|| directive.unexpected())?;
    let mut operand = || unary(directive, words, depth + 1);
    match word.text.as_str() {
        "+" => operand(),
        "-" => operand().map(i64::wrapping_neg),
        "~" => operand().map(|value| !value),
        "!" => operand().map(|value| (value == 0).into()),
        "(" => {
            let value = binary(directive, words, 0, depth + 1)?;
            words.split_off_first().filter(|close| close.is(")")).map(|_| value).ok_or_else(|| word.unexpected())
        }
        _ if word.is_name() => Ok(0),
        _ => word.integer().map(u64::cast_signed).ok_or_else(|| word.unexpected()),
    }
}
