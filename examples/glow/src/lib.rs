//! The code under test. It knows nothing of texshim.

use glow::HasContext;

/// Makes a mipmapped texture of tightly packed RGB rows, or gives GL's error. `gl`'s context must be current.
pub fn load_texture(gl: &glow::Context, width: u16, height: u16, rgb: &[u8]) -> Result<glow::Texture, u32> {
    assert_eq!(rgb.len(), usize::from(width) * usize::from(height) * 3);
    let levels = (u16::BITS - width.max(height).leading_zeros()) as i32;
    let (width, height) = (width.into(), height.into());
    // SAFETY: with an alignment of 1, GL reads exactly the bytes that were counted above.
    unsafe {
        let texture = gl.create_texture().map_err(|_| glow::OUT_OF_MEMORY)?;
        gl.bind_texture(glow::TEXTURE_2D, Some(texture));
        gl.tex_storage_2d(glow::TEXTURE_2D, levels, glow::RGB8, width, height);
        if let error @ 1.. = gl.get_error() {
            gl.delete_texture(texture);
            return Err(error);
        }
        gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
        let pixels = glow::PixelUnpackData::Slice(Some(rgb));
        gl.tex_sub_image_2d(glow::TEXTURE_2D, 0, 0, 0, width, height, glow::RGB, glow::UNSIGNED_BYTE, pixels);
        gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 4);
        gl.generate_mipmap(glow::TEXTURE_2D);
        Ok(texture)
    }
}
