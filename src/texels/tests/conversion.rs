//! Known bytes.

use super::*;

#[track_caller]
fn check<A: Pod, B: Pod + PartialEq + std::fmt::Debug>(format: GLenum, sent: (Client, &[A]), expected: (Client, &[B])) {
    assert_eq!(Image::row(format, sent.0, sent.1).get::<B>(expected.0), expected.1);
}

#[test]
fn components_are_reordered_and_completed() {
    check(GL_RGBA8, ((GL_BGRA, GL_UNSIGNED_BYTE), &[1u8, 2, 3, 4]), (RGBA8, &[3u8, 2, 1, 4]));
    check(GL_RGBA8, ((GL_RGBA, GL_UNSIGNED_INT_8_8_8_8), &[0x0102_0304u32]), (RGBA8, &[1u8, 2, 3, 4]));
    check(GL_RGBA8, ((GL_GREEN, GL_UNSIGNED_BYTE), &[7u8]), (RGBA8, &[0u8, 7, 0, 255]));
    check(GL_RG8, (RGBA8, &[1u8, 2, 3, 4]), (RGBA_FLOAT, &[1.0f32 / 255.0, 2.0 / 255.0, 0.0, 1.0]));
    check(GL_R8UI, ((GL_RED_INTEGER, GL_BYTE), &[9i8]), ((GL_RGBA_INTEGER, GL_SHORT), &[9i16, 0, 0, 1]));
    check(GL_SRGB8_ALPHA8, (RGBA8, &[10u8, 128, 200, 3]), (RGBA8, &[10u8, 128, 200, 3]));
}

#[test]
fn packed_types_place_their_components() {
    check(GL_RGBA8, ((GL_RGB, GL_UNSIGNED_SHORT_5_6_5), &[0xf810u16]), (RGBA8, &[255u8, 0, 132, 255]));
    check(GL_RGBA8, ((GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV), &[0x801fu16]), (RGBA8, &[0u8, 0, 255, 255]));
    check(GL_RGBA8, (RGBA8, &[255u8, 0, 128, 85]), ((GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV), &[0x6020_03ffu32]));
    check(GL_RGB8, (RGBA8, &[255u8, 73, 85, 0]), ((GL_RGB, GL_UNSIGNED_BYTE_3_3_2), &[0b1110_1001u8]));
}

#[test]
fn luminance_intensity_and_alpha_follow_the_compatibility_profile() {
    let color = (RGBA8, &[1u8, 2, 3, 4][..]);
    check(GL_LUMINANCE8, color, (RGBA8, &[1u8, 0, 0, 255]));
    check(GL_INTENSITY8, color, (RGBA8, &[1u8, 0, 0, 255]));
    check(GL_ALPHA8, color, (RGBA8, &[0u8, 0, 0, 4]));
    check(GL_LUMINANCE8_ALPHA8, color, (RGBA8, &[1u8, 0, 0, 4]));
    check(GL_RGBA8, color, ((GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE), &[1u8, 4]));
    check(GL_RGBA8, ((GL_LUMINANCE, GL_UNSIGNED_BYTE), &[9u8]), (RGBA8, &[9u8, 9, 9, 255]));
}

#[test]
fn a_framebuffer_read_sums_spreads_and_clamps() {
    let plain = ReadOptions::default();
    let image = Image::row(GL_RGBA8, RGBA8, &[1u8, 2, 3, 4, 200, 200, 0, 9]);
    let summed = ReadOptions { sum_luminance: true, ..plain };
    assert_eq!(get::<u8>(image.as_ref(), image.rect(), (GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE), summed), [6, 4, 255, 9]);
    let image = Image::row(GL_INTENSITY8, RED8, &[5u8]);
    assert_eq!(get::<u8>(image.as_ref(), image.rect(), RGBA8, ReadOptions { spread_luminance: true, ..plain }), [5; 4]);
    let image = Image::row(GL_R32F, RED_FLOAT, &[-1.0f32, 0.25, 3.0]);
    let clamped = get::<f32>(image.as_ref(), image.rect(), RED_FLOAT, ReadOptions { clamp: true, ..plain });
    assert_eq!(clamped, [0.0, 0.25, 1.0]);
}

#[test]
fn floats_are_clamped_and_rounded_into_normalized_formats() {
    let floats = [f32::NAN, f32::NEG_INFINITY, -0.25, 0.002, 0.75, 1.0, f32::INFINITY];
    check(GL_R8, (RED_FLOAT, &floats), (RED8, &[0u8, 0, 0, 1, 191, 255, 255]));
    check(GL_R8_SNORM, (RED_FLOAT, &floats), ((GL_RED, GL_BYTE), &[0i8, -127, -32, 0, 95, 127, 127]));
    check(GL_R32F, (RED_FLOAT, &[0.25f32, 1.0]), ((GL_RED, GL_UNSIGNED_INT), &[1 << 30, u32::MAX]));
    check(GL_R32F, (RED_FLOAT, &[-1.0f32, 1.0]), ((GL_RED, GL_INT), &[-i32::MAX, i32::MAX]));
}

#[test]
fn the_lowest_signed_code_is_minus_one() {
    let codes = ((GL_RED, GL_BYTE), &[-128i8, -127, 127][..]);
    check(GL_R8_SNORM, codes, (RED_FLOAT, &[-1.0f32, -1.0, 1.0]));
    check(GL_R16_SNORM, codes, ((GL_RED, GL_SHORT), &[-32767i16, -32767, 32767]));
    check(GL_R8, codes, (RED8, &[0u8, 0, 255]));
    check(GL_R32F, ((GL_RED, GL_INT), &[i32::MIN]), (RED_FLOAT, &[-1.0f32]));
}

#[test]
fn integers_are_clamped_and_otherwise_exact() {
    let (int, uint) = ((GL_RED_INTEGER, GL_INT), (GL_RED_INTEGER, GL_UNSIGNED_INT));
    check(GL_R8I, (int, &[-1000, -5, 1000]), (int, &[-128, -5, 127]));
    check(GL_R32UI, (int, &[-1, 0x7fff_fffd]), (uint, &[0u32, 0x7fff_fffd]));
    check(GL_R32I, (uint, &[u32::MAX, 0x0100_0001]), (int, &[i32::MAX, 0x0100_0001]));
    check(GL_RGB10_A2UI, ((GL_RGBA_INTEGER, GL_INT), &[5000, 7, -1, 9]), ((GL_RGBA_INTEGER, GL_INT), &[1023, 7, 0, 3]));
}

#[test]
fn half_floats_round_to_even_and_keep_their_special_values() {
    let floats = [1.0f32, -2.0, 65519.0, 65520.0, 5.9604645e-8, 2.9802322e-8, 2049.0, 2051.0, -0.0, f32::NAN];
    let halves = [0x3c00u16, 0xc000, 0x7bff, 0x7c00, 1, 0, 0x6800, 0x6802, 0x8000, 0x7e00];
    check(GL_R16F, (RED_FLOAT, &floats), ((GL_RED, GL_HALF_FLOAT), &halves));
    let halves = ((GL_RED, GL_HALF_FLOAT), &[1u16, 0x3555, 0xfc00][..]);
    check(GL_R32F, halves, (RED_FLOAT, &[5.9604645e-8, 1365.0 / 4096.0, f32::NEG_INFINITY]));
}

#[test]
fn unsigned_floats_have_no_negative_or_overflowing_values() {
    let floats = [1.0f32, -3.0, 1e9, f32::INFINITY, f32::NEG_INFINITY, -f32::NAN];
    let packed = [0x3c0u32 | 0x3df << 22, 0x7c0 | 0x3f0 << 22];
    check(GL_R11F_G11F_B10F, ((GL_RGB, GL_FLOAT), &floats), ((GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV), &packed));
    check(GL_R11F_G11F_B10F, ((GL_RGB, GL_FLOAT), &[1e9f32; 3]), ((GL_RGB, GL_FLOAT), &[65024f32, 65024.0, 64512.0]));
}

#[test]
fn a_shared_exponent_suits_the_largest_component() {
    let (floats, packed) = ((GL_RGB, GL_FLOAT), (GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV));
    check(GL_RGB9_E5, (floats, &[1.0f32, 0.5, 0.0]), (packed, &[256u32 | 128 << 9 | 16 << 27]));
    check(GL_RGB9_E5, (floats, &[0.9995f32, -1.0, f32::NAN]), (packed, &[256u32 | 16 << 27]));
    check(GL_RGB9_E5, (floats, &[f32::INFINITY, 64.0, 63.0]), (floats, &[65408f32, 128.0, 0.0]));
    check(GL_RGB9_E5, (floats, &[5.9604645e-8f32, 0.0, 0.0]), (packed, &[1u32]));
}

#[test]
fn depth_is_clamped_and_stencil_masked() {
    let depth = (GL_DEPTH_COMPONENT, GL_FLOAT);
    check(GL_DEPTH_COMPONENT32F, (depth, &[-1.0f32, 0.3, 2.0]), (depth, &[0.0f32, 0.3, 1.0]));
    let uint = (GL_DEPTH_COMPONENT, GL_UNSIGNED_INT);
    check(GL_DEPTH_COMPONENT24, (uint, &[0x1234_5612, u32::MAX]), (uint, &[0x1234_5612, u32::MAX]));
    let stencil = |data_type| (GL_STENCIL_INDEX, data_type);
    check(GL_STENCIL_INDEX8, (stencil(GL_INT), &[0x1234, -1]), (stencil(GL_FLOAT), &[52f32, 255.0]));
    check(GL_STENCIL_INDEX8, (stencil(GL_FLOAT), &[3.9f32, 511.0]), (stencil(GL_BYTE), &[3i8, 127]));
    let wide = (GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV);
    check(GL_DEPTH32F_STENCIL8, (wide, &[2f32.to_bits(), 0xabcd_ef12]), (wide, &[1f32.to_bits(), 0x12]));
    check(GL_DEPTH32F_STENCIL8, (DEPTH_STENCIL, &[0xffff_ff07u32]), (wide, &[1f32.to_bits(), 7]));
}

#[test]
fn depth_and_stencil_leave_each_other_alone() {
    let image = Image::row(GL_DEPTH24_STENCIL8, DEPTH_STENCIL, &[0x1234_5678u32]);
    let image = image.holding((GL_STENCIL_INDEX, GL_UNSIGNED_BYTE), &[9u8]);
    assert_eq!(image.get::<u32>(DEPTH_STENCIL), [0x1234_5609]);
    assert_eq!(image.holding((GL_DEPTH_COMPONENT, GL_FLOAT), &[1f32]).get::<u32>(DEPTH_STENCIL), [0xffff_ff09]);
}

#[test]
fn swapping_reverses_each_word() {
    let mut image = Image::new(GL_RG16, 1, 1);
    let (rect, shorts) = (image.rect(), (GL_RG, GL_UNSIGNED_SHORT));
    write(image.as_mut(), rect, Pixels { swap_bytes: true, ..tight(shorts, 1, &[0xff, 0xff, 0x12, 0x34]) });
    assert_eq!(image.get::<u16>(shorts), [0xffff, 0x1234]);
    let mut bytes = [0; 4];
    read(image.as_ref(), rect, Pixels { swap_bytes: true, ..tight(RED_FLOAT, 1, &mut bytes) }, ReadOptions::default());
    assert_eq!(bytes, [0x3f, 0x80, 0, 0]);
}

#[test]
fn rows_may_have_gaps_or_overlap() {
    let mut image = Image::new(GL_R8, 3, 3);
    let rect = Rect { x: 1, y: 1, width: 2, height: 2 };
    write(image.as_mut(), rect, Pixels { row_stride: 1, ..tight(RED8, 2, &[1, 2, 3]) });
    assert_eq!(image.bytes, [0, 0, 0, 0, 1, 2, 0, 2, 3]);
    let mut bytes = [9; 5];
    read(image.as_ref(), rect, Pixels { row_stride: 3, ..tight(RED8, 2, &mut bytes) }, ReadOptions::default());
    assert_eq!(bytes, [1, 2, 9, 2, 3]);
}

#[test]
fn unwritten_texels_are_zero() {
    for (format, alpha) in [(GL_RGB8, 255), (GL_RGBA16F, 0), (GL_COMPRESSED_RGBA_ASTC_5x5, 0)] {
        let image = Image::new(format, 2, 1);
        let pixels = get::<[u8; 4]>(image.with(None), image.rect(), RGBA8, ReadOptions::default());
        assert_eq!(pixels, [[0, 0, 0, alpha]; 2]);
    }
}
