//! What holds for every format and every client layout.

use super::*;
use crate::format::{Channel, DataType, Group, Kind};
use crate::texels::convert::{Converter, Rules};
use crate::texels::simd::Cpu;

/// The layouts that GL allows, found by trying every enum.
fn client_layouts() -> Vec<Layout> {
    let groups: Vec<_> = (0..=0xffff).filter_map(|format| Some((format, Group::of(format)?))).collect();
    let mut layouts = Vec::new();
    for (gl_type, data_type) in (0..=0xffff).filter_map(|gl_type| Some((gl_type, DataType::of(gl_type)?))) {
        for (format, group) in &groups {
            let packs_it = data_type.packing.is_empty() || data_type.packing.len() == group.channels.len();
            let both_or_neither_depth_stencil = (data_type.packing.len() == 2) == (*format == GL_DEPTH_STENCIL);
            if packs_it && both_or_neither_depth_stencil && !(group.integer && data_type.kind == Kind::Float) {
                layouts.push(layout((*format, gl_type)));
            }
        }
    }
    layouts
}

fn plain_formats() -> impl Iterator<Item = &'static Format> {
    Format::all().iter().filter(|format| !format.is_compressed())
}

fn fits(client: &Layout, format: &Format) -> bool {
    client.fields().iter().all(|field| match field.channel {
        Channel::Depth => format.has_depth(),
        Channel::Stencil => format.has_stencil(),
        _ => format.is_color() && field.kind.is_integer() == format.is_integer_color(),
    })
}

fn converted(converter: &Converter, from: &[u8]) -> Vec<u8> {
    let mut to = vec![0x5a; from.len() / converter.from_bytes * converter.to_bytes];
    converter.convert(from, &mut to);
    to
}

#[test]
fn every_method_gives_the_bytes_of_the_general_one() {
    let (mut random, clients) = (Random(1), client_layouts());
    for format in plain_formats() {
        for client in clients.iter().filter(|client| fits(client, format)) {
            let (swap, width) = (random.below(4) == 0, 1 + (random.below(1100) >> random.below(10)));
            let (from, to, rules) = match random.below(2) {
                0 => (client, &format.layout, Rules { swap_source: swap, ..Rules::UPLOAD }),
                _ => (&format.layout, client, Rules { swap_destination: swap, ..Rules::default() }),
            };
            if from == to {
                continue;
            }
            let (height, gap) = (1 + random.below(1 + 100 / width), random.below(3) as usize);
            let [from_row, to_row] = [from, to].map(|layout| width as usize * usize::from(layout.bytes));
            let pixels = random.bytes(height as usize * (from_row + gap));
            let general = Converter::general(from, to, rules);
            let rows = pixels.chunks(from_row + gap).map(|row| converted(&general, &row[..from_row]));
            let expected: Vec<u8> = rows.flat_map(|row| [row, vec![0x5a; gap]]).flatten().collect();
            let converter =
                Converter::between(from, to, rules).into_owned().on(Cpu::levels()[random.below(3) as usize]);
            let mut actual = vec![0x5a; expected.len()];
            converter.convert_rows((&pixels, from_row + gap), (&mut actual, to_row + gap), width, height);
            assert_eq!(actual, expected, "{from:?} {to:?} {rules:?}");
        }
    }
}

#[test]
fn conversions_within_words_agree_with_the_general_method_for_every_word() {
    let clients = client_layouts();
    let words: Vec<u16> = (0..=u16::MAX).collect();
    let mut checked = Vec::new();
    for (format, client) in plain_formats().flat_map(|format| clients.iter().map(move |client| (format, client))) {
        for (from, to, rules) in [(client, &format.layout, Rules::UPLOAD), (&format.layout, client, Rules::default())] {
            let converter = Converter::new(from, to, rules);
            let numbers = |layout: &Layout| layout.fields().iter().map(|field| field.bits).collect::<Vec<_>>();
            let shape = (numbers(from), numbers(to), from.bytes, to.bytes);
            if !fits(client, format) || from.bytes > 4 || !converter.stays_within_words() || checked.contains(&shape) {
                continue;
            }
            checked.push(shape);
            // Each word fills a pixel, so that every field sees every value.
            let size = usize::from(from.bytes);
            let pixels: Vec<u8> = match size {
                1 | 3 => (0..=u8::MAX).flat_map(|byte| [byte; 3]).collect(),
                _ if from.word_bytes == 1 => words[..256].iter().flat_map(|&byte| [byte as u8; 4]).collect(),
                _ => words.iter().flat_map(|word| word.to_le_bytes().into_iter().cycle().take(size)).collect(),
            };
            let expected = converted(&Converter::general(from, to, rules), &pixels);
            assert!(converted(&converter, &pixels) == expected, "{from:?} {to:?}");
        }
    }
    assert!(checked.len() > 20);
}

#[test]
fn the_vector_kernels_agree_with_the_general_method_at_every_boundary() {
    let halves: Vec<u16> = (0..=u16::MAX).collect();
    let near = |bits: u32| [bits.wrapping_sub(1), bits, bits + 1];
    let between_halves = (0..1 << 14).flat_map(|step| near(step << 18 | 1 << 12));
    let between_bytes = (0..256).flat_map(|code| near(((code as f32 + 0.5) / 255.0).to_bits()));
    let floats: Vec<u32> = between_halves.chain(between_bytes).collect();
    let half = (GL_RED, GL_HALF_FLOAT);
    let cases = [(RED8, RED_FLOAT), (half, RED_FLOAT), (RED_FLOAT, half), (RED_FLOAT, RED8)];
    for (from, to) in cases {
        let pixels = if from == RED_FLOAT { cast_slice(&floats) } else { cast_slice(&halves) };
        let [fast, general] =
            [Converter::new, Converter::general].map(|new| new(&layout(from), &layout(to), Rules::UPLOAD));
        assert!(converted(&fast, pixels) == converted(&general, pixels), "{from:x?} to {to:x?}");
    }
}

#[test]
fn normalized_numbers_round_to_nearest() {
    let mut layouts = client_layouts();
    layouts.retain(|layout| matches!(layout.fields()[0].channel, Channel::Red | Channel::Depth));
    layouts.retain(|layout| matches!(layout.fields()[0].kind, Kind::Unorm | Kind::Snorm));
    let fraction = |layout: &Layout, pixel: &[u8]| {
        let field = layout.fields()[0];
        let number = pixel.iter().rev().fold(0u128, |number, &byte| number << 8 | u128::from(byte));
        let top = number >> field.shift << (128 - field.bits);
        let max = (1i128 << (field.bits - u8::from(field.kind == Kind::Snorm))) - 1;
        let code = if field.kind == Kind::Snorm {
            top as i128 >> (128 - field.bits)
        } else {
            (top >> (128 - field.bits)) as i128
        };
        (code.max(-max), max)
    };
    let mut random = Random(2);
    for from in &layouts {
        for to in layouts.iter().filter(|to| to.fields()[0].channel == from.fields()[0].channel) {
            let pixels = random.bytes(64 * usize::from(from.bytes));
            let results = converted(&Converter::new(from, to, Rules::default()), &pixels);
            for (pixel, result) in pixels.chunks(from.bytes.into()).zip(results.chunks(to.bytes.into())) {
                let ((code, max), (new_code, new_max)) = (fraction(from, pixel), fraction(to, result));
                let code = if to.fields()[0].kind == Kind::Unorm { code.max(0) } else { code };
                assert!(2 * (new_code * max - code * new_max).abs() < max, "{code}/{max} became {new_code}/{new_max}");
            }
        }
    }
}

#[test]
fn texels_survive_a_trip_through_their_own_and_through_wider_client_types() {
    let mut random = Random(3);
    for format in plain_formats() {
        let own = (format.pixel_format(), format.data_type);
        let wider = match format.kind() {
            _ if format.has_stencil() => own.1,
            Kind::Float => GL_FLOAT,
            Kind::Unorm if format.bits(Channel::Depth) < 32 && random.below(2) == 0 => GL_FLOAT,
            Kind::Unorm | Kind::Uint => GL_UNSIGNED_INT,
            Kind::Snorm | Kind::Int => GL_INT,
        };
        let through = |image: &Image, client| Image::new(format.gl, 9, 9).holding(client, &image.get::<u8>(client));
        // The first trip settles the bits that have two spellings: padding, NaN and the lowest signed code.
        let image = through(&random.image(format.gl, 9, 9), (own.0, wider));
        for client in [own, (own.0, wider)] {
            assert_eq!(through(&image, client).bytes, image.bytes, "format {:#x} as {client:x?}", format.gl);
        }
    }
}
