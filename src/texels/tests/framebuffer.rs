//! Fills, clears and blits.

use super::*;

const ALL: WriteMask = WriteMask { color: [true; 4], depth: true, stencil: u32::MAX };

fn cleared(mut image: Image, value: ClearValue, mask: WriteMask, encode_srgb: bool) -> Image {
    let rect = image.rect();
    clear(image.as_mut(), rect, value, mask, encode_srgb);
    image
}

fn color(color: [f64; 4]) -> ClearValue {
    ClearValue { color, ..ClearValue::default() }
}

#[test]
fn a_fill_converts_its_pixel_and_stays_in_its_rectangle() {
    let mut image = Image::new(GL_RGB8, 20, 2);
    fill(
        image.as_mut(),
        Rect { x: 1, y: 1, width: 18, height: 1 },
        Some((layout((GL_BGR, GL_UNSIGNED_BYTE)), &[1, 2, 3])),
    );
    fill(image.as_mut(), Rect { x: 2, y: 0, width: 1, height: 2 }, None);
    let expected: Vec<_> =
        (0..40).map(|at| if at == 21 || (23..39).contains(&at) { [3, 2, 1] } else { [0; 3] }).collect();
    assert_eq!(image.bytes, expected.as_flattened());
}

#[test]
fn a_clear_clamps_to_the_format() {
    let clear = |format, value| cleared(Image::new(format, 1, 1), color(value), ALL, true);
    assert_eq!(clear(GL_RGBA8, [-1.0, 0.25, 2.0, f64::NAN]).bytes, [0, 64, 255, 0]);
    assert_eq!(clear(GL_SRGB8_ALPHA8, [0.5, 0.0, 1.0, 0.25]).bytes, [188, 0, 255, 64]);
    assert_eq!(clear(GL_RG16F, [-1.0, 3.0, 0.0, 0.0]).get::<f32>(RGBA_FLOAT), [-1.0, 3.0, 0.0, 1.0]);
    assert_eq!(clear(GL_RG8I, [-200.0, 200.0, 0.0, 0.0]).bytes, [0x80, 0x7f]);
    assert_eq!(clear(GL_R32UI, [4_294_967_293.0; 4]).bytes, [0xfd, 0xff, 0xff, 0xff]);
}

#[test]
fn a_clear_obeys_its_masks() {
    let red_only = WriteMask { color: [true, false, false, false], ..ALL };
    let image = Image::row(GL_RGB565, (GL_RGB, GL_UNSIGNED_SHORT_5_6_5), &[0x0123u16; 30]);
    assert_eq!(cleared(image, color([1.0; 4]), red_only, false).bytes, [0x23, 0xf9].repeat(30));
    let image = Image::row(GL_RGB9_E5, RGBA_FLOAT, &[0.5f32; 4]);
    assert_eq!(cleared(image, color([8.0; 4]), red_only, false).get::<f32>(RGBA_FLOAT), [8.0, 0.5, 0.5, 1.0]);
    let image = Image::row(GL_DEPTH24_STENCIL8, DEPTH_STENCIL, &[0x1234_5678u32]);
    let value = ClearValue { depth: 1.0, stencil: 0x1ab, ..ClearValue::default() };
    let image = cleared(image, value, WriteMask { depth: false, stencil: 0x0f, ..ALL }, false);
    assert_eq!(image.get::<u32>(DEPTH_STENCIL), [0x1234_567b]);
    assert_eq!(cleared(image, value, ALL, false).get::<u32>(DEPTH_STENCIL), [0xffff_ffab]);
}

fn along_x(from: [i32; 2], to: [i32; 2], width: u32) -> Blit {
    let clip = Rect { x: 0, y: 0, width, height: 1 };
    Blit { from: [from[0], 0, from[1], 1], to: [to[0], 0, to[1], 1], clip, linear: false, srgb: false, mask: ALL }
}

fn blitted(from: &Image, mut to: Image, request: Blit) -> Vec<u8> {
    blit(from.as_ref(), to.as_mut(), request);
    to.bytes
}

#[test]
fn a_nearest_blit_scales_mirrors_and_clips() {
    let source = Image::row(GL_R8, RED8, &[1u8, 2, 3, 4]);
    let run = |from, to| blitted(&source, Image::row(GL_R8, RED8, &[9u8; 4]), along_x(from, to, 4));
    assert_eq!(run([0, 4], [4, 0]), [4, 3, 2, 1]);
    assert_eq!(run([1, 3], [0, 4]), [2, 2, 3, 3]);
    assert_eq!(run([0, 3], [1, 2]), [9, 2, 9, 9]);
    assert_eq!(run([-2, 2], [0, 4]), [9, 9, 1, 2]);
    assert_eq!(run([0, 4], [-3, 1]), [4, 9, 9, 9]);
    assert_eq!(run([i32::MIN, i32::MAX], [i32::MIN, i32::MAX]), [1, 2, 3, 4]);
    assert_eq!(run([0, 3], [i32::MAX, i32::MIN]), [2; 4]);
    assert_eq!([run([2, 2], [0, 4]), run([0, 4], [2, 2]), run([i32::MIN, i32::MAX], [0, 4])], [[9; 4]; 3]);
}

#[test]
fn a_linear_blit_interpolates_and_clamps_to_the_edge() {
    let source = Image::row(GL_R8, RED8, &[0u8, 200]);
    assert_eq!(
        blitted(&source, Image::new(GL_R8, 4, 1), Blit { linear: true, ..along_x([0, 2], [0, 4], 4) }),
        [0, 50, 150, 200]
    );
}

#[test]
fn a_blit_converts_srgb_only_when_asked() {
    let source = Image::row(GL_SRGB8_ALPHA8, RGBA8, &[188u8; 4]);
    let run = |srgb| blitted(&source, Image::new(GL_RGBA8, 1, 1), Blit { srgb, ..along_x([0, 1], [0, 1], 1) });
    assert_eq!([run(false), run(true)], [[188; 4], [128, 128, 128, 188]]);
}

#[test]
fn a_blit_of_depth_leaves_stencil() {
    let [from, to] =
        [0x1111_1111u32, 0x2222_2222].map(|texel| Image::row(GL_DEPTH24_STENCIL8, DEPTH_STENCIL, &[texel]));
    let request = Blit { mask: WriteMask { stencil: 0, ..ALL }, ..along_x([0, 1], [0, 1], 1) };
    assert_eq!(blitted(&from, to, request), [0x22, 0x11, 0x11, 0x11]);
}
