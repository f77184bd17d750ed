//! Run with `TEXSHIM_LIBRARY=$(texshim-config --library-path) cargo test`.

mod texshim;

use glow::HasContext;
use texture_loader::load_texture;

#[test]
fn rows_of_an_odd_width_arrive_unchanged() {
    let gl = texshim::context();
    let rgb: Vec<u8> = (0..3 * 2 * 3).collect();
    let texture = load_texture(&gl, 3, 2, &rgb).unwrap();
    let mut stored = vec![0; rgb.len()];
    // SAFETY: `stored` has room for the packed level.
    unsafe {
        gl.pixel_store_i32(glow::PACK_ALIGNMENT, 1);
        let pixels = glow::PixelPackData::Slice(Some(&mut stored));
        gl.get_tex_image(glow::TEXTURE_2D, 0, glow::RGB, glow::UNSIGNED_BYTE, pixels);
        gl.delete_texture(texture);
    }
    assert_eq!(stored, rgb);
    texshim::assert_clean();
}

#[test]
fn running_out_of_memory_leaks_nothing() {
    let gl = texshim::context();
    texshim::fail_allocation(1);
    texshim::expect_error(glow::OUT_OF_MEMORY);
    assert_eq!(load_texture(&gl, 1, 1, &[0; 3]), Err(glow::OUT_OF_MEMORY));
    texshim::assert_clean();
}

#[test]
fn an_empty_image_is_refused_with_a_reason() {
    let gl = texshim::context();
    assert_eq!(load_texture(&gl, 0, 4, &[]), Err(glow::INVALID_VALUE));
    let errors = texshim::take_errors();
    assert!(matches!(&errors[..], [only] if only.starts_with("glTexStorage2D")), "{errors:?}");
    texshim::assert_clean();
}
