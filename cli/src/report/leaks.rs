//! The summary's account of the textures that were never deleted.

use std::cmp::Reverse;
use std::fmt::{self, Formatter};

use texshim_journal::ByteCount;

use super::text::{counted, write_stack};
use super::{Growth, Location, Place, Process, Texture};

const MOST_GROWING: usize = 5;
const MOST_LINES_OF_CODE: usize = 10;
const MOST_CALLERS: usize = 3;
const MOST_EXAMPLES: usize = 3;

/// Leaks whose stacks are the same as far as anyone is looking.
#[derive(Clone, Copy)]
struct Pile<'a> {
    stack: &'a [Location],
    leaks: u64,
    bytes: u64,
}

fn spot(stack: &[Location], depth: usize) -> Option<(&str, u64)> {
    stack.get(depth).map(Location::spot)
}

/// Adds up those that have the same line at `depth`. The largest come first.
fn fold<'a>(piles: impl IntoIterator<Item = Pile<'a>>, depth: usize) -> Vec<Pile<'a>> {
    let mut folded: Vec<Pile> = Vec::new();
    for pile in piles {
        match folded.iter_mut().find(|old| spot(old.stack, depth) == spot(pile.stack, depth)) {
            Some(old) => {
                (old.leaks, old.bytes) = (old.leaks.saturating_add(pile.leaks), old.bytes.saturating_add(pile.bytes));
            }
            None => folded.push(pile),
        }
    }
    folded.sort_by_key(|pile| Reverse((pile.bytes, pile.leaks)));
    folded
}

fn sum(counts: impl Iterator<Item = u64>) -> u64 {
    counts.fold(0, u64::saturating_add)
}

pub fn write(out: &mut Formatter, process: &Process) -> fmt::Result {
    let growing: Vec<_> =
        process.places.iter().enumerate().filter_map(|(index, place)| Some((index, place, place.growth?))).collect();
    for &(index, place, growth) in growing.iter().take(MOST_GROWING) {
        write_growing(out, place, growth, process.textures.iter().find(|texture| texture.place == Some(index)))?;
    }
    if growing.len() > MOST_GROWING {
        writeln!(
            out,
            "  and {} growing; --report lists more",
            counted((growing.len() - MOST_GROWING) as u64, "other place")
        )?;
    }
    let totals = &process.totals;
    if totals.leaks == 0 {
        return Ok(());
    }
    write!(out, "  {} never deleted, {}", counted(totals.leaks, "texture"), ByteCount(totals.leaked_bytes))?;
    let lasting = totals.leaks.saturating_sub(sum(growing.iter().map(|(_, place, _)| place.leaks)));
    let lasted = "merely lasted until the context or process ended";
    match lasting {
        0 => return writeln!(out, ", all from the growth above"),
        _ if lasting < totals.leaks => writeln!(out, "; apart from the growth above, {lasting} {lasted}:")?,
        _ if totals.leaks > 1 && process.frames > 0 => writeln!(out, "; no place kept growing, and they {lasted}:")?,
        _ => writeln!(out, ":")?,
    }
    write_lasting(out, process, lasting)
}

fn write_growing(out: &mut Formatter, place: &Place, growth: Growth, example: Option<&Texture>) -> fmt::Result {
    let Growth { first_frame, last_frame, first_count, last_count } = growth;
    writeln!(
        out,
        "  leak: one place's live textures grew from {first_count} in frame {first_frame} to {last_count} in frame \
         {last_frame}; delete each when you are done with it, or reuse one"
    )?;
    let left =
        if place.leaks == 0 { "all deleted in the end".into() } else { format!("{} never deleted", place.leaks) };
    writeln!(out, "    {}, {}, {left}", counted(place.textures, "texture"), ByteCount(place.bytes))?;
    write_stack(out, "      ", "made at", &place.stack)?;
    example.iter().try_for_each(|texture| writeln!(out, "      such as {texture}"))
}

fn write_lasting(out: &mut Formatter, process: &Process, count: u64) -> fmt::Result {
    let is_lasting = |place: &Place| place.growth.is_none() && place.leaks > 0;
    let is_example = |texture: &&Texture| {
        texture.leaked && texture.place.and_then(|index| process.places.get(index)).is_none_or(is_lasting)
    };
    let examples = || process.textures.iter().filter(is_example);
    // The first release wrote no places.
    let piles: Vec<_> = if process.places.is_empty() {
        examples().map(|texture| Pile { stack: &texture.stack, leaks: 1, bytes: texture.bytes }).collect()
    } else {
        let lasting = process.places.iter().filter(|place| is_lasting(place));
        lasting.map(|place| Pile { stack: &place.stack, leaks: place.leaks, bytes: place.leaked_bytes }).collect()
    };
    let mut lines = fold(piles.iter().copied(), 0);
    lines.truncate(MOST_LINES_OF_CODE);
    for &line in &lines {
        let is_here = |stack| spot(stack, 0) == spot(line.stack, 0);
        let callers = fold(piles.iter().copied().filter(|pile| is_here(pile.stack)), 1);
        let examples: Vec<_> = examples().filter(|texture| is_here(&texture.stack)).take(MOST_EXAMPLES).collect();
        write_line_of_code(out, line, &callers, &examples)?;
    }
    match count.saturating_sub(sum(lines.iter().map(|line| line.leaks))) {
        0 => Ok(()),
        rest => writeln!(out, "    and {rest} more; --report lists their places"),
    }
}

fn write_line_of_code(out: &mut Formatter, line: Pile, callers: &[Pile], examples: &[&Texture]) -> fmt::Result {
    if let (1, [texture]) = (line.leaks, examples) {
        writeln!(out, "    {texture}")?;
        return write_stack(out, "      ", "made at", &texture.stack[..texture.stack.len().min(2)]);
    }
    let place = line.stack.first().map(|call| format!(", made at {call}")).unwrap_or_default();
    writeln!(out, "    {}, {}{place}", counted(line.leaks, "texture"), ByteCount(line.bytes))?;
    let mut callers: Vec<_> = callers.iter().filter_map(|pile| Some((pile.leaks, pile.stack.get(1)?))).collect();
    callers.sort_by_key(|&(leaks, _)| Reverse(leaks));
    let (named, others) = callers.split_at(callers.len().min(MOST_CALLERS));
    named.iter().try_for_each(|(leaks, caller)| writeln!(out, "      {leaks} from {caller}"))?;
    if !others.is_empty() {
        let leaks = sum(others.iter().map(|&(leaks, _)| leaks));
        writeln!(out, "      {leaks} from {}", counted(others.len() as u64, "other caller"))?;
    }
    examples.iter().try_for_each(|texture| writeln!(out, "      {texture}"))
}
