//! The text of a suppressions file, which `docs/debugging.md` describes. Every version of it has to keep opening.

use texshim_journal::text::decode;

use super::rule::{Kinds, Rule, squeezed};

const FORMAT: &str = "texshim-suppressions";
const VERSION: u64 = 1;
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
const COMMENT_MARKS: [char; 2] = ['#', ';'];

/// An entry with the comments before it, or the comments that end a file.
pub struct Part {
    pub text: String,
    pub rule: Option<Rule>,
}

pub fn heading() -> String {
    format!("{FORMAT} = {VERSION}")
}

/// A comment starts after a space, since Rust and C++ have names such as `{closure#0}`.
fn without_comment(text: &str) -> &str {
    let mut marks = text.match_indices(COMMENT_MARKS).map(|(position, _)| &text[..position]);
    marks.find(|before| before.ends_with(char::is_whitespace)).unwrap_or(text).trim()
}

/// Without the space and quotes around it, and a comment inside or after them.
fn bare(text: &str) -> Result<&str, String> {
    let trimmed = text.trim();
    let Some((inside, close)) = QUOTES.iter().find_map(|&(open, close)| Some((trimmed.strip_prefix(open)?, close)))
    else {
        return Ok(without_comment(text));
    };
    let is_end = |rest: &str| rest.is_empty() || rest.starts_with(COMMENT_MARKS);
    let mut ends = inside.match_indices(close).filter(|(end, quote)| is_end(inside[end + quote.len()..].trim()));
    ends.next()
        .map(|(end, _)| without_comment(&inside[..end]))
        .ok_or_else(|| format!("{trimmed} does not end with its quote"))
}

fn key_and_value(line: &str) -> Result<(&str, &str), String> {
    let Some((key, value)) = line.split_once(['=', ':']) else {
        let start: String = line.chars().take(80).collect();
        return Err(format!("{start:?} is neither a [title] nor of the form KEY = VALUE"));
    };
    match (bare(key)?, bare(value)?) {
        (key, "") => Err(format!("{key} has no value")),
        pair => Ok(pair),
    }
}

fn check_heading(line: &str) -> Result<(), String> {
    let version = key_and_value(line).ok().filter(|(key, _)| squeezed(key) == squeezed(FORMAT));
    match version.and_then(|(_, version)| version.parse().ok()) {
        Some(1..=VERSION) => Ok(()),
        Some(newer @ 1..) => Err(format!("the file has version {newer}, and this texshim reads up to {VERSION}")),
        _ => Err(format!("a suppressions file starts with \"{}\"", heading())),
    }
}

pub fn parse(bytes: &[u8], kinds: &Kinds) -> Result<Vec<Part>, String> {
    let (text, damaged) = decode(bytes);
    if let Some(number) = damaged.or_else(|| Some(text.lines().position(|line| line.contains('\0'))? + 1)) {
        return Err(format!("line {number} is not UTF-8 or UTF-16; save the file as UTF-8"));
    }
    let (mut has_heading, mut comments) = (false, String::new());
    // Each with the number of its title's line.
    let mut entries: Vec<(usize, String, Rule)> = Vec::new();
    let mut read_line = |number, line: &str| {
        if line.is_empty() || line.starts_with(COMMENT_MARKS) {
            comments.extend([line, "\n"]);
            return Ok(());
        }
        if !std::mem::replace(&mut has_heading, true) {
            return check_heading(line);
        }
        if line.starts_with('[') {
            entries.push((number, std::mem::take(&mut comments) + line, Rule::default()));
            return Ok(());
        }
        let (key, value) = key_and_value(line)?;
        if squeezed(key) == squeezed(FORMAT) {
            // Files were joined.
            return check_heading(line);
        }
        let (_, text, rule) = entries.last_mut().ok_or("an entry starts with a line such as [its title]")?;
        text.extend(["\n", &std::mem::take(&mut comments), line]);
        rule.set(key, value, kinds)
    };
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        read_line(number, line).map_err(|problem| format!("line {number}: {problem}"))?;
    }
    if !has_heading {
        return Err(format!("line 1: the file is empty, but must start with \"{}\"", heading()));
    }
    if let Some((number, ..)) = entries.iter().find(|(.., rule)| rule.is_empty()) {
        return Err(format!("line {number}: this entry has no key; give it a kind, call, function, module or at"));
    }
    let parts = entries.into_iter().map(|(_, text, rule)| (text, Some(rule))).chain([(comments, None)]);
    Ok(parts.map(|(text, rule)| Part { text: text.trim().into(), rule }).filter(|part| !part.text.is_empty()).collect())
}

/// A pattern that matches `name` and is read back as it is written.
fn pattern_for(name: &str) -> String {
    let is_unsafe = |letter: char| letter.is_control() || matches!(letter, '\u{feff}' | char::REPLACEMENT_CHARACTER);
    let name = name.replace(is_unsafe, "?");
    if !name.is_empty() && bare(&format!(" {name}")) == Ok(&name) {
        return name;
    }
    let is_syntax = |letter: char| {
        letter.is_whitespace() || COMMENT_MARKS.contains(&letter) || QUOTES.iter().any(|&(open, _)| open == letter)
    };
    if name.is_empty() { "*".into() } else { name.replace(is_syntax, "?") }
}

pub fn entry(keys: &[(&str, &str)]) -> String {
    let (mut title, mut lines) = (Vec::new(), String::new());
    for &(key, value) in keys {
        let pattern = pattern_for(value);
        lines += &format!("{key} = {pattern}\n");
        title.push(match key {
            "kind" => pattern,
            "call" => format!("from {pattern}"),
            _ => format!("in {pattern}"),
        });
    }
    format!("[{}]\n{lines}", title.join(" "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::Location;
    use crate::run::suppressions::rule::{Subject, keys_for};

    #[test]
    fn any_name_that_is_written_matches_when_read() {
        let names = [
            "game::main::{closure#0}",
            "Sky::load(char const*) const",
            "(anonymous namespace)::load(int)",
            "<&'a [u8; 4] as game::Load>::load",
            "operator=",
            "'quoted' #1",
            " two\nlines ",
            "İ#",
            "",
        ];
        let call = |function: Option<&str>, module: &str| Location {
            function: function.map(String::from),
            file: None,
            line: None,
            module: module.into(),
            address: 1,
        };
        let (kinds, other) = (Kinds::new(Vec::new()), call(Some("other"), "/bin/other"));
        for call in names.into_iter().flat_map(|name| [call(Some(name), "/bin/game"), call(None, name)]) {
            let text = format!("{}\n{}", heading(), entry(&keys_for(&Subject::LEAK, Some(&call), &kinds)));
            let rule = parse(text.as_bytes(), &kinds).unwrap().remove(0).rule.unwrap();
            assert!(rule.is_at(Some(&call), std::slice::from_ref(&call)), "{text}");
            assert_eq!(rule.is_at(Some(&other), std::slice::from_ref(&other)), text.ends_with("= *\n"), "{text}");
        }
    }
}
