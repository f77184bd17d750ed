use super::*;
use crate::texels::mipmap::downsample_on;
use crate::texels::simd::Cpu;

fn halved(from: &Image) -> Image {
    let mut to = Image::new(from.format.gl, (from.width / 2).max(1), (from.height / 2).max(1));
    downsample((from.as_ref(), 1), (to.as_mut(), 1)).unwrap();
    to
}

#[test]
fn an_odd_side_weighs_texels_by_area() {
    assert_eq!(halved(&Image::row(GL_R8, RED8, &[30u8, 60, 120])).bytes, [70]);
    assert_eq!(halved(&Image::row(GL_R8, RED8, &[10u8, 20, 100, 0, 0])).bytes, [32, 20]);
}

#[test]
fn depth_is_filtered_and_layers_are_not() {
    let from = Slice { bytes: vec![0, 10, 20, 30, 40, 50, 60, 70], ..Image::new(GL_R8, 2, 2) };
    for (depth, expected) in [(1, &[35][..]), (2, &[15, 55])] {
        let mut to = Slice { bytes: vec![0; expected.len()], ..Image::new(GL_R8, 1, 1) };
        downsample((from.as_ref(), 2), (to.as_mut(), depth)).unwrap();
        assert_eq!(to.bytes, expected);
    }
}

/// The source texels under texel `index` of an axis that shrinks from `from` to `to`, and their shares.
fn shares(index: usize, from: usize, to: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
    let overlap = move |texel: usize| ((index + 1) * from).min((texel + 1) * to) - (index * from).max(texel * to);
    (index * from / to..((index + 1) * from).div_ceil(to))
        .map(move |texel| (texel, overlap(texel) as f64 / from as f64))
}

#[test]
fn eight_bit_formats_give_the_nearest_code_in_linear_light_on_every_processor() {
    let light =
        |code: f64| if code <= 10.31475 { code / 255.0 / 12.92 } else { ((code / 255.0 + 0.055) / 1.055).powf(2.4) };
    let mut random = Random(4);
    let linear = [GL_R8, GL_RG8, GL_RGB8, GL_RGBA8];
    let srgb = [GL_SR8_EXT, GL_SRG8_EXT, GL_SLUMINANCE8_ALPHA8, GL_SRGB8, GL_SRGB8_ALPHA8];
    let sizes = [[150, 16, 1], [1601, 3, 1], [770, 5, 1], [77, 6, 1], [1, 9, 1], [9, 1, 1], [35, 7, 5], [4, 4, 4usize]];
    let small = linear.into_iter().chain(srgb).flat_map(|format| sizes.map(|size| (format, size)));
    let shared_among_threads = [[600, 302, 1], [301, 203, 7]].map(|size| (GL_SRGB8_ALPHA8, size));
    for (format, from_size) in small.chain(shared_among_threads) {
        let ([width, height, depth], to_size) = (from_size, from_size.map(|side| (side / 2).max(1)));
        let mut from = Slice { height: height as u32, ..random.image(format, width as u32, (height * depth) as u32) };
        let dark = from.bytes.len() / 2;
        from.bytes[..dark].iter_mut().for_each(|byte| *byte /= 16);
        let [codes, others @ ..] = Cpu::levels().map(|cpu| {
            let to = random.image(format, to_size[0] as u32, (to_size[1] * to_size[2]) as u32);
            let mut to = Slice { height: to_size[1] as u32, ..to };
            downsample_on(cpu, (from.as_ref(), depth as u32), (to.as_mut(), to_size[2] as u32)).unwrap();
            to.bytes
        });
        assert!(others.iter().all(|other| *other == codes), "format {format:#x} at {from_size:?}");
        let fields = from.format.layout.fields();
        for (at, &code) in codes.iter().enumerate() {
            let (texel, component) = (at / fields.len(), at % fields.len());
            let is_srgb = from.format.srgb && fields[component].channel != crate::format::Channel::Alpha;
            let value = |code: f64| if is_srgb { light(code) } else { code };
            let mut mean = 0.0;
            for (z, z_share) in shares(texel / to_size[0] / to_size[1], depth, to_size[2]) {
                for (y, y_share) in shares(texel / to_size[0] % to_size[1], height, to_size[1]) {
                    for (x, x_share) in shares(texel % to_size[0], width, to_size[0]) {
                        let source = from.bytes[((z * height + y) * width + x) * fields.len() + component];
                        mean += value(source.into()) * x_share * y_share * z_share;
                    }
                }
            }
            let nearest = value(f64::from(code) - 0.501)..=value(f64::from(code) + 0.501);
            assert!(nearest.contains(&mean), "format {format:#x} at {from_size:?}: {mean} became {code} at {at}");
        }
    }
}

#[test]
fn half_floats_give_the_same_bits_on_every_processor() {
    let mut random = Random(5);
    let formats = [GL_R16F, GL_RG16F, GL_RGB16F, GL_RGBA16F, GL_ALPHA16F_ARB, GL_LUMINANCE_ALPHA16F_ARB];
    let sizes = [[2, 2], [6, 4], [16, 2], [54, 10], [1024, 512]];
    for (format, [width, height]) in formats.into_iter().flat_map(|format| sizes.map(|size| (format, size))) {
        let mut from = random.image(format, width, height);
        // Which NaN comes of two is the processor's choice.
        for half in from.bytes.as_chunks_mut::<2>().0.iter_mut().filter(|half| half[1] & 0x7c == 0x7c) {
            *half = 0x7c00_u16.to_le_bytes();
        }
        let first_rows = 2 * from.row_bytes();
        if height > 2 {
            from.bytes[..first_rows].as_chunks_mut().0.fill(0x8000_u16.to_le_bytes());
        }
        let [portable, others @ ..] = Cpu::levels().map(|cpu| {
            let mut to = random.image(format, width / 2, height / 2);
            downsample_on(cpu, (from.as_ref(), 1), (to.as_mut(), 1)).unwrap();
            to.bytes
        });
        assert!(others.iter().all(|other| *other == portable), "format {format:#x} at {width}x{height}");
    }
}

#[test]
fn half_floats_are_averaged_without_clamping() {
    let mut from = Image::new(GL_RG16F, 2, 2);
    // 1, 2, 3 and 4 in red, and the lowest finite number in green.
    from.bytes = [0x3c00, 0x4000, 0x4200, 0x4400].map(|red| [red, 0xfbff_u16].map(u16::to_le_bytes)).concat().concat();
    assert_eq!(halved(&from).bytes, [0x4100, 0xfbff].map(u16::to_le_bytes).concat());
}

#[test]
fn a_float_level_that_threads_share_has_every_row_in_its_place() {
    let ([width, height, depth], [new_width, new_height, new_depth]) = ([256, 301, 7], [128, 150, 3]);
    let ramp = |at: usize| (at / width % height + 1000 * (at / width / height)) as f32;
    let bytes = (0..width * height * depth).flat_map(|at| ramp(at).to_le_bytes()).collect();
    let from = Slice { bytes, ..Image::new(GL_R32F, width as u32, height as u32) };
    let bytes = vec![0; 4 * new_width * new_height * new_depth];
    let mut to = Slice { bytes, ..Image::new(GL_R32F, new_width as u32, new_height as u32) };
    downsample((from.as_ref(), depth as u32), (to.as_mut(), new_depth as u32)).unwrap();
    let centre = |index, from, to| shares(index, from, to).map(|(at, share)| at as f64 * share).sum::<f64>();
    for (at, texel) in to.bytes.as_chunks().0.iter().enumerate() {
        let (y, z) = (at / new_width % new_height, at / new_width / new_height);
        let expected = centre(y, height, new_height) + 1000.0 * centre(z, depth, new_depth);
        assert!((f64::from(f32::from_le_bytes(*texel)) - expected).abs() < 0.01, "row {y} of slice {z}");
    }
}

#[test]
fn a_compressed_level_that_threads_share_has_every_block_in_its_place() {
    let stripes = |width: usize, height: usize, rows: usize| -> Vec<[u8; 4]> {
        (0..width * height).map(|at| [(at / width / rows) as u8, 0, 0, 255]).collect()
    };
    let from = Image::new(GL_COMPRESSED_RED_RGTC1, 512, 1012).holding(RGBA8, &stripes(512, 1012, 8));
    assert!(halved(&from).get::<u8>(RGBA8) == stripes(256, 506, 4).as_flattened());
}

#[test]
fn the_vector_encoder_agrees_with_the_portable_one_around_every_boundary() {
    let code = |level: i32, is_srgb| srgb::code_of_level(level as u32, is_srgb);
    let top = srgb::TOP_LEVEL as i32;
    for (lanes, is_srgb) in [(0b1111, true), (0, false)] {
        let coarse = (0..top).step_by(1024).filter(|&level| code(level, is_srgb) != code(level + 1024, is_srgb));
        let levels: Vec<i32> = coarse
            .flat_map(|level| level..=level + 1024)
            .chain((0..top).step_by(997))
            .chain(top - 3..top + 9)
            .collect();
        let expected: Vec<u8> = levels.iter().map(|&level| code(level, is_srgb)).collect();
        let mut codes = vec![0; levels.len()];
        let done = Cpu::detect().encode_srgb(lanes, &levels, &mut codes);
        assert!(codes[..done] == expected[..done]);
    }
}

#[test]
fn a_level_does_not_depend_on_what_its_memory_held() {
    let mut random = Random(6);
    let is_set_whole =
        |format: &&Format| !format.has_stencil() && format.block.codec.is_none_or(|codec| codec.has_encoder());
    for format in Format::all().iter().filter(is_set_whole) {
        let (from, mut to) = (random.image(format.gl, 11, 6), random.image(format.gl, 5, 3));
        downsample((from.as_ref(), 1), (to.as_mut(), 1)).unwrap();
        assert_eq!(to.bytes, halved(&from).bytes, "format {:#x}", format.gl);
    }
}

#[test]
fn depth_is_averaged_and_stencil_picked() {
    let to = halved(&Image::row(GL_DEPTH24_STENCIL8, DEPTH_STENCIL, &[0x0000_1007u32, 0x0000_3007]));
    assert_eq!(to.get::<u32>(DEPTH_STENCIL), [0x0000_2007]);
}

#[test]
fn one_colour_stays_that_colour_in_every_format() {
    let can_encode = |format: &&Format| format.block.codec.is_none_or(|codec| codec.has_encoder());
    for format in
        Format::all().iter().filter(can_encode).filter(|format| format.is_color() && !format.is_integer_color())
    {
        for (width, height) in [(8, 8), (11, 13)] {
            let from = Image::new(format.gl, width, height).holding(RGBA8, &[[255u8, 0, 255, 255]; 11 * 13]);
            let pixels = halved(&from).get::<u8>(RGBA8);
            assert_close(&pixels, &from.get::<u8>(RGBA8)[..pixels.len()], u8::from(format.is_compressed()), format.gl);
        }
    }
}

#[test]
fn an_unwritten_level_gives_zeros() {
    let mut to = Random(5).image(GL_RGBA8, 1, 1);
    downsample((Image::new(GL_RGBA8, 2, 2).with(None), 1), (to.as_mut(), 1)).unwrap();
    assert_eq!(to.bytes, [0; 4]);
}
