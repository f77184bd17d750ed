//! Splits source into the preprocessor's tokens (GLSL sections 3.1 to 3.4).

use glsl_lang::ast::SmolStr;

use super::on_line;
use crate::glsl::limits::{self, Budget};
use crate::glsl::{Result, Unreadable};

/// A name, a number or an operator.
#[derive(Clone)]
pub struct Word {
    pub text: SmolStr,
    pub line: u32,
    pub starts_line: bool,
    pub follows_space: bool,
    /// It named a macro inside that macro's own expansion, and so is never replaced.
    pub is_spent: bool,
}

impl Word {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_name(&self) -> bool {
        self.text.starts_with(|letter: char| letter.is_ascii_alphabetic() || letter == '_')
    }

    pub fn replaced(&self, text: impl Into<SmolStr>) -> Self {
        Self { text: text.into(), is_spent: false, ..*self }
    }

    pub fn unexpected(&self) -> Unreadable {
        on_line(self.line, format_args!("unexpected \"{}\"", self.text.escape_default()))
    }

    /// The value of a decimal, octal or hexadecimal literal, whatever its suffix.
    pub fn integer(&self) -> Option<u64> {
        let digits = self.text.trim_end_matches(['u', 'U', 'l', 'L']);
        match digits.as_bytes() {
            [b'0', b'x' | b'X', ..] => u64::from_str_radix(&digits[2..], 16).ok(),
            [b'0', ..] => u64::from_str_radix(digits, 8).ok(),
            _ => digits.parse().ok(),
        }
    }
}

fn newline_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// Joins continued lines and makes every line end in `\n`. The breaks that go are put back after the joined line.
fn joined_lines(mut source: &[u8]) -> Vec<u8> {
    let (mut text, mut owed) = (Vec::with_capacity(source.len()), 0);
    while let [byte, rest @ ..] = source {
        source = match (newline_length(source), newline_length(rest)) {
            (0, length @ 1..) if *byte == b'\\' => {
                owed += 1;
                &rest[length..]
            }
            (0, _) => {
                text.push(*byte);
                rest
            }
            (length, _) => {
                text.extend(std::iter::repeat_n(b'\n', std::mem::take(&mut owed) + 1));
                &source[length..]
            }
        };
    }
    text
}

fn word_length(text: &[u8]) -> usize {
    let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    match *text {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let is_hex = matches!(text, [b'0', b'x' | b'X', ..]);
            let continues = |pair: &&[u8]| match **pair {
                [b'e' | b'E', b'+' | b'-'] => !is_hex,
                _ => is_letter(pair[1]) || pair[1] == b'.',
            };
            1 + text.windows(2).take_while(continues).count()
        }
        [first, ..] if is_letter(first) => text.iter().take_while(|&&byte| is_letter(byte)).count(),
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => 3,
        [first, b'=', ..] if b"+-*/%<>=!&|^".contains(&first) => 2,
        [first, second, ..] if first == second && b"+-<>&|^#".contains(&first) => 2,
        _ => 1,
    }
}

pub fn words(source: &[u8], budget: &mut Budget) -> Result<Vec<Word>> {
    limits::SOURCE_BYTES.check(source.len())?;
    // Drivers stop at a terminator that the given length includes.
    let text = joined_lines(source.split(|&byte| byte == 0).next().unwrap_or_default());
    let (mut rest, mut words) = (text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&text), Vec::new());
    let (mut line, mut starts_line, mut follows_space) = (1, true, false);
    while let [first, ..] = *rest {
        let blank = match rest {
            [b'/', b'/', ..] => rest.iter().take_while(|&&byte| byte != b'\n').count(),
            [b'/', b'*', inside @ ..] => {
                let end = inside.windows(2).position(|pair| pair == b"*/");
                end.ok_or_else(|| on_line(line, "a comment does not end"))? + 4
            }
            _ => usize::from(first.is_ascii_whitespace() || first == 0x0B),
        };
        let taken;
        (taken, rest) = rest.split_at(if blank > 0 { blank } else { word_length(rest) });
        if blank > 0 {
            line += taken.iter().filter(|&&byte| byte == b'\n').count() as u32;
            (starts_line, follows_space) = (starts_line || first == b'\n', true);
        } else {
            budget.spend(1)?;
            limits::NAME_BYTES.check(taken.len())?;
            let text = String::from_utf8_lossy(taken).into();
            words.push(Word { text, line, starts_line, follows_space, is_spent: false });
            (starts_line, follows_space) = (false, false);
        }
    }
    Ok(words)
}
