use super::*;

fn compressed_formats() -> impl Iterator<Item = &'static Format> {
    Format::all().iter().filter(|format| format.is_compressed())
}

fn encodable_formats() -> impl Iterator<Item = &'static Format> {
    compressed_formats().filter(|format| format.block.codec.is_some_and(|codec| codec.has_encoder()))
}

/// The first row of a 4x4 block.
fn first_row(format: GLenum, block: &[u8]) -> Image {
    Image::new(format, 4, 1).with(block.to_vec())
}

#[test]
fn dxt1_is_transparent_only_with_alpha() {
    let block = [0x1f, 0x00, 0x00, 0xf8, 0b11_10_01_00, 0, 0, 0];
    for (format, alpha) in [(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 255), (GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 0)] {
        let expected = [[0, 0, 255, 255], [255, 0, 0, 255], [128, 0, 128, 255], [0, 0, 0, alpha]];
        assert_eq!(first_row(format, &block).get::<[u8; 4]>(RGBA8), expected);
    }
}

#[test]
fn rgtc_is_finer_than_eight_bits() {
    let row = first_row(GL_COMPRESSED_RED_RGTC1, &[1, 0, 0b10_001_000, 0b1110, 0, 0, 0, 0]);
    assert_eq!(row.get::<f32>(RED_FLOAT), [1.0 / 255.0, 0.0, 6.0 / 1785.0, 1.0 / 1785.0]);
    let row = first_row(GL_COMPRESSED_SIGNED_RED_RGTC1, &[0x80, 0, 0b10_001_000, 0b1110, 0, 0, 0, 0]);
    assert_eq!(row.get::<f32>(RED_FLOAT), [-1.0, 0.0, -0.8, 1.0]);
}

#[test]
fn atc_has_two_modes_and_two_kinds_of_alpha() {
    // Red and blue, with the indices 0 to 3; then white with the mode bit, and blue.
    let (mixed, subtracted) = ([0x00, 0x7c, 0x1f, 0, 0xe4, 0, 0, 0], [0xff, 0xff, 0x1f, 0, 0xe4, 0, 0, 0]);
    let colors = |block: &[u8]| first_row(GL_ATC_RGB_AMD, block).get::<[u8; 4]>(RGBA8);
    assert_eq!(colors(&mixed), [[255, 0, 0, 255], [159, 0, 95, 255], [95, 0, 159, 255], [0, 0, 255, 255]]);
    assert_eq!(colors(&subtracted), [[0, 0, 0, 255], [255, 255, 192, 255], [255; 4], [0, 0, 255, 255]]);
    for (format, alpha, expected) in [
        (GL_ATC_RGBA_EXPLICIT_ALPHA_AMD, [0xc3, 0, 0], [[255, 0, 0, 51], [159, 0, 95, 204]]),
        (GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD, [210, 70, 1 | 2 << 3], [[255, 0, 0, 70], [159, 0, 95, 190]]),
    ] {
        assert_eq!(first_row(format, &[&alpha[..], &[0; 5], &mixed].concat()).get::<[u8; 4]>(RGBA8)[..2], expected);
    }
}

#[test]
fn three_dc_fills_red_and_green() {
    let (x, y) = ([210, 70, 2 << 3, 0, 0, 0, 0, 0], [9, 5, 1, 0, 0, 0, 0, 0]);
    assert_eq!(first_row(GL_3DC_X_AMD, &x).get::<[u8; 4]>(RGBA8)[..2], [[210, 0, 0, 255], [190, 0, 0, 255]]);
    let both = first_row(GL_3DC_XY_AMD, &[x, y].concat());
    assert_eq!(both.get::<[u8; 4]>(RGBA8)[..2], [[210, 5, 0, 255], [190, 9, 0, 255]]);
}

#[test]
fn eac_keeps_eleven_bits() {
    // Table 13 and multiplier 2. Texel (0, 0) has index 7, worth 9, and the others index 0, worth -1.
    let block = |base| [base, 0x2d, 0xe0, 0, 0, 0, 0, 0];
    let unsigned = first_row(GL_COMPRESSED_R11_EAC, &block(100)).get::<u16>((GL_RED, GL_UNSIGNED_SHORT));
    assert_eq!(unsigned[..2], [948 << 5 | 948 >> 6, 788 << 5 | 788 >> 6]);
    let signed = first_row(GL_COMPRESSED_SIGNED_R11_EAC, &block(0x80)).get::<i16>((GL_RED, GL_SHORT));
    assert_eq!(signed[..2], [-(872 << 5 | 872 >> 5), -32767]);
}

#[test]
fn an_illegal_astc_block_is_magenta() {
    let hdr_void_extent = (u128::MAX << 9 | 0x1fc).to_le_bytes();
    for format in [GL_COMPRESSED_RGBA_ASTC_4x4, GL_COMPRESSED_SRGB8_ALPHA8_ASTC_12x12] {
        for block in [[0; 16], hdr_void_extent] {
            assert_eq!(first_row(format, &block).get::<[u8; 4]>(RGBA8), [[255, 0, 255, 255]; 4]);
        }
    }
}

#[test]
fn an_astc_void_extent_is_one_colour() {
    let block = 0xffff_0000_4000_8000_ffff_ffff_ffff_fdfc_u128.to_le_bytes();
    assert_eq!(first_row(GL_COMPRESSED_RGBA_ASTC_6x5, &block).get::<[f32; 4]>(RGBA_FLOAT), [[0.5, 0.25, 0.0, 1.0]; 4]);
}

#[test]
fn any_rectangle_of_any_bytes_decodes_as_in_the_whole() {
    let mut random = Random(6);
    for format in compressed_formats() {
        let image = random.image(format.gl, 150, 29);
        let whole = image.get::<[u16; 4]>((GL_RGBA, GL_HALF_FLOAT));
        let (x, y) = (random.below(20), random.below(20));
        let rect = Rect { x, y, width: 150 - x - random.below(20), height: 1 + random.below(29 - y) };
        let part = get::<[u16; 4]>(image.as_ref(), rect, (GL_RGBA, GL_HALF_FLOAT), ReadOptions::default());
        for (row, whole_row) in part.chunks(rect.width as usize).zip(whole.chunks(150).skip(y as usize)) {
            assert_eq!(row, &whole_row[x as usize..][..row.len()], "format {:#x}", format.gl);
        }
    }
}

/// What a format with the same channels and no loss would give back.
fn without_loss(format: &Format, pixels: &[[u8; 4]]) -> Vec<u8> {
    let kept = |texel: &[u8; 4]| {
        let mut result = [0, 0, 0, 255];
        let count = format.layout.fields().len();
        result[..count].copy_from_slice(&texel[..count]);
        result
    };
    pixels.iter().flat_map(kept).collect()
}

#[test]
fn encoders_follow_a_gradient() {
    let pixels: Vec<_> = (0..13 * 7).map(|at| at % 13 * 6 + at / 13 * 2).map(|t| [100 + t, 220 - t, 90, 255]).collect();
    for format in encodable_formats() {
        let decoded = Image::new(format.gl, 13, 7).holding(RGBA8, &pixels).get(RGBA8);
        assert_close(&decoded, &without_loss(format, &pixels), 8, format.gl);
    }
}

#[test]
fn a_write_to_part_of_a_block_keeps_the_rest() {
    let (black, white) = ([0, 0, 0, 255], [255; 4]);
    for format in encodable_formats() {
        let mut image = Image::new(format.gl, 4, 4).holding(RGBA8, &[white; 16]);
        write(image.as_mut(), Rect { x: 0, y: 0, width: 1, height: 1 }, tight(RGBA8, 1, &black));
        let mut expected = [white; 16];
        expected[0] = black;
        assert_close(&image.get(RGBA8), &without_loss(format, &expected), 2, format.gl);
    }
}

#[test]
fn signed_encoders_keep_the_sign_and_take_any_float() {
    for format in [GL_COMPRESSED_SIGNED_RG_RGTC2, GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT] {
        assert_eq!(Image::row(format, RED_FLOAT, &[-1f32; 4]).get::<i8>((GL_RED, GL_BYTE)), [-127; 4]);
    }
    let mut random = Random(7);
    for format in encodable_formats() {
        let decoded =
            Image::new(format.gl, 32, 32).holding(RGBA_FLOAT, &random.bytes(32 * 32 * 16)).get::<f32>(RGBA_FLOAT);
        assert!(decoded.iter().all(|value| value.is_finite()), "format {:#x}", format.gl);
    }
}

#[test]
fn bptc_keeps_a_block_of_one_colour_exactly() {
    for code in 0..=255 {
        let color = [code, 255 - code, code / 2, code];
        assert_eq!(Image::row(GL_COMPRESSED_RGBA_BPTC_UNORM, RGBA8, &[color]).get::<u8>(RGBA8), color);
        let (client, halves) = ((GL_RGB, GL_HALF_FLOAT), [1, 77, 124].map(|scale| u16::from(code) * scale));
        for format in [GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT] {
            assert_eq!(Image::row(format, client, &[halves]).get::<u16>(client), halves);
        }
    }
}

/// Blocks of noise, but no ASTC void extents, whose reserved bits Mesa does not check.
fn noise(format: GLenum) -> Image {
    let block = Format::find(format).unwrap().block;
    let mut image = Random(format.into()).image(format, 64 * u32::from(block.width), 32 * u32::from(block.height));
    image.bytes.iter_mut().step_by(16).filter(|byte| **byte == 0xfc).for_each(|byte| *byte = 0x42);
    image
}

fn fnv1a(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The hashes are of what llvmpipe (Mesa 22.3) reads back from the same blocks, in formats that decode exactly.
#[test]
fn noise_decodes_as_on_a_real_driver() {
    let hashes = [
        (GL_COMPRESSED_RGBA_BPTC_UNORM, 0x2be5_4a8f),
        (GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, 0x63ca_77e5),
        (GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, 0x1cf4_75ee),
        (GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, 0x1756_6b9e),
        (GL_COMPRESSED_RGBA8_ETC2_EAC, 0x5b8b_8efc),
        (GL_COMPRESSED_RG11_EAC, 0xe651_655b),
        (GL_COMPRESSED_SIGNED_R11_EAC, 0x3ee3_856f),
        (GL_COMPRESSED_SRGB8_ALPHA8_ASTC_4x4, 0x1584_9d6e),
        (GL_COMPRESSED_SRGB8_ALPHA8_ASTC_6x5, 0x9374_d980),
        (GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x8, 0xe012_014d),
        (GL_COMPRESSED_SRGB8_ALPHA8_ASTC_12x12, 0xf0c9_90a3),
    ];
    for (format, hash) in hashes {
        let image = noise(format);
        let pixels = image.get((image.format.pixel_format(), image.format.data_type));
        assert_eq!(fnv1a(&pixels), hash, "format {format:#x}");
    }
}

/// A block of each mode, with four of the texels that llvmpipe (Mesa 22.3) reads from it. It widens colours by rounding.
#[test]
fn fxt1_decodes_as_on_a_real_driver() {
    let format = GL_COMPRESSED_RGBA_FXT1_3DFX;
    let blocks: [(u128, [u32; 4]); 6] = [
        (0x1f4060704b4b6b3eb9ef44b98a270059, [0xb9306eff, 0x7ba500ff, 0xa05f42ff, 0xac4858ff]),
        (0x4a72340c0563576319a2e947dc340fa9, [0x10b531ff, 0xa5e68cff, 0xa50884ff, 0xadde19ff]),
        (0x6804bb92eb488a54aa8f0252563b2b6a, [0xde945a84, 0xde945a84, 0x00000000, 0xde945a84]),
        (0x72d397cfea20d755922265ec89fa32ff, [0xad1008a5, 0xadd6ade6, 0xb24f5a7c, 0xb24f5a7c]),
        (0xa757c48fcb9e0fc97643b3ec0e0282d2, [0x24dab2ff, 0x19f34aff, 0x73aaf7ff, 0x3c95fcff]),
        (0xdee526c54cffd5c5f540fc78487e136c, [0xad7329ff, 0xad7329ff, 0x31c5adff, 0x00000000]),
    ];
    for (block, expected) in blocks {
        let texels = Image::new(format, 8, 4).with(block.to_le_bytes().to_vec()).get::<[u8; 4]>(RGBA8);
        let picked = [0, 9, 20, 31].map(|position| texels[position]);
        assert_close(picked.as_flattened(), expected.map(u32::to_be_bytes).as_flattened(), 1, format);
    }
}
