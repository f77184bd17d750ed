//! The colour endpoint modes of the LDR profile.

pub type Rgba = [i32; 4];

pub fn value_count(mode: u32) -> usize {
    2 * (mode as usize / 4 + 1)
}

/// `None` for an HDR mode.
pub fn decode(mode: u32, values: &[u8]) -> Option<[Rgba; 2]> {
    let value = |index: usize| values.get(index).map_or(255, |&value| i32::from(value));
    let (even, odd) = ([0, 2, 4, 6].map(value), [1, 3, 5, 7].map(value));
    let gray = |[luminance, alpha, ..]: Rgba| [luminance, luminance, luminance, alpha];
    let endpoints = match mode {
        0 | 4 => [gray(even), gray(odd)],
        1 => {
            let first = even[0] >> 2 | odd[0] & 0xc0;
            [first, first + (odd[0] & 0x3f)].map(|luminance| [luminance, luminance, luminance, 255])
        }
        5 => base_and_offset(even, odd, 2).map(gray),
        6 | 10 => {
            let color = [value(0), value(1), value(2), value(5)];
            let [red, green, blue, _] = color.map(|component| (component * value(3)) >> 8);
            [[red, green, blue, value(4)], color]
        }
        8 | 12 => in_order([even, odd]),
        9 | 13 => in_order(base_and_offset(even, odd, values.len() / 2)),
        _ => return None,
    };
    Some(endpoints.map(|color| color.map(|component| component.clamp(0, 255))))
}

/// In the first `count` components, each odd value holds the top bit of a base, and a signed offset from it.
fn base_and_offset(mut even: Rgba, mut odd: Rgba, count: usize) -> [Rgba; 2] {
    for (base, other) in even.iter_mut().zip(&mut odd).take(count) {
        *base = *base >> 1 | *other & 0x80;
        *other = *base + ((*other >> 1 & 0x3f) ^ 0x20) - 0x20;
    }
    [even, odd]
}

/// Endpoints that come brightest first are swapped and contracted towards blue.
fn in_order([first, second]: [Rgba; 2]) -> [Rgba; 2] {
    if second[..3].iter().sum::<i32>() >= first[..3].iter().sum() {
        return [first, second];
    }
    [second, first].map(|[red, green, blue, alpha]| [(red + blue) >> 1, (green + blue) >> 1, blue, alpha])
}
