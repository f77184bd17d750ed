use super::*;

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

#[test]
fn eight_bit_formats_give_the_nearest_code_in_linear_light() {
    let light =
        |code: f64| if code <= 10.31475 { code / 255.0 / 12.92 } else { ((code / 255.0 + 0.055) / 1.055).powf(2.4) };
    let mut random = Random(4);
    for format in [GL_R8, GL_RG8, GL_RGB8, GL_RGBA8, GL_SR8_EXT, GL_SRGB8, GL_SRGB8_ALPHA8] {
        let mut from = random.image(format, 150, 16);
        from.bytes[..1200].iter_mut().for_each(|byte| *byte /= 16);
        let (to, size) = (halved(&from), usize::from(from.format.block.bytes));
        for (at, &code) in to.bytes.iter().enumerate() {
            let (x, y, component) = (at / size % 75, at / size / 75, at % size);
            let value = |code: f64| if from.format.srgb && component < 3 { light(code) } else { code };
            let square = [0, 1, 150, 151].map(|offset| from.bytes[(y * 300 + x * 2 + offset) * size + component]);
            let mean = square.into_iter().map(|code| value(code.into())).sum::<f64>() / 4.0;
            let nearest = value(f64::from(code) - 0.501)..=value(f64::from(code) + 0.501);
            assert!(nearest.contains(&mean), "format {format:#x}: {square:?} became {code}");
        }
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
