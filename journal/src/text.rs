//! Text files as editors and shells save them. The library reads profiles, and the command reports.

/// With `\n` between lines, and the number of the first line that is neither UTF-8 nor UTF-16, if there is one.
pub fn decode(bytes: &[u8]) -> (String, Option<usize>) {
    let wide = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let (text, is_damaged) = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (wide(u16::from_le_bytes), false),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (wide(u16::from_be_bytes), false),
        _ => (String::from_utf8_lossy(bytes).into_owned(), str::from_utf8(bytes).is_err()),
    };
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{1a}', "").replace("\n\u{feff}", "\n");
    let damaged = text.lines().position(|line| is_damaged && line.contains(char::REPLACEMENT_CHARACTER));
    (text.trim_start_matches('\u{feff}').into(), damaged.map(|index| index + 1))
}
