//! Which internal formats a profile has, and what each may be used for.

use super::foreign::{bad_format, bad_internal_format};
use super::{Error, Result, Target, bad_enum, ensure, paletted, require};
use crate::format::{Channel, Codec, Format, Kind};
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Limit, Profile};

/// A desktop internal format that leaves the resolution to GL (tables 8.11 and 8.14).
struct Unsized {
    /// What texshim chooses.
    sized: GLenum,
    /// What `GL_TEXTURE_INTERNAL_FORMAT` then says.
    reported: GLenum,
    /// The specific format that a generic compressed one becomes where the profile and target allow.
    compressed: GLenum,
    needs: Features,
}

fn unsized_format(gl: GLenum) -> Option<Unsized> {
    let base = |sized, needs| Unsized { sized, reported: gl, compressed: GL_NONE, needs };
    let generic = |plain, compressed| {
        let choice = unsized_format(plain)?;
        Some(Unsized { compressed, reported: Format::find(choice.sized)?.base, ..choice })
    };
    Some(match gl {
        GL_RED => base(GL_R8, RG),
        GL_RG => base(GL_RG8, RG),
        GL_RGB => base(GL_RGB8, DESKTOP),
        GL_RGBA => base(GL_RGBA8, DESKTOP),
        GL_SRGB => base(GL_SRGB8, DESKTOP),
        GL_SRGB_ALPHA => base(GL_SRGB8_ALPHA8, DESKTOP),
        GL_DEPTH_COMPONENT => base(GL_DEPTH_COMPONENT24, DESKTOP),
        GL_DEPTH_STENCIL => base(GL_DEPTH24_STENCIL8, DEPTH_STENCIL),
        GL_STENCIL_INDEX => base(GL_STENCIL_INDEX8, STENCIL8),
        GL_ALPHA => base(GL_ALPHA8, LEGACY),
        GL_LUMINANCE | 1 => base(GL_LUMINANCE8, LEGACY),
        GL_LUMINANCE_ALPHA | 2 => base(GL_LUMINANCE8_ALPHA8, LEGACY),
        3 => base(GL_RGB8, LEGACY),
        4 => base(GL_RGBA8, LEGACY),
        GL_INTENSITY => base(GL_INTENSITY8, LEGACY),
        GL_SLUMINANCE => base(GL_SLUMINANCE8, LEGACY),
        GL_SLUMINANCE_ALPHA => base(GL_SLUMINANCE8_ALPHA8, LEGACY),
        GL_RED_SNORM => base(GL_R8_SNORM, LUMINANCE_SNORM),
        GL_RG_SNORM => base(GL_RG8_SNORM, LUMINANCE_SNORM),
        GL_RGB_SNORM => base(GL_RGB8_SNORM, LUMINANCE_SNORM),
        GL_RGBA_SNORM => base(GL_RGBA8_SNORM, LUMINANCE_SNORM),
        GL_ALPHA_SNORM => base(GL_ALPHA8_SNORM, LEGACY.and(LUMINANCE_SNORM)),
        GL_LUMINANCE_SNORM => base(GL_LUMINANCE8_SNORM, LEGACY.and(LUMINANCE_SNORM)),
        GL_LUMINANCE_ALPHA_SNORM => base(GL_LUMINANCE8_ALPHA8_SNORM, LEGACY.and(LUMINANCE_SNORM)),
        GL_INTENSITY_SNORM => base(GL_INTENSITY8_SNORM, LEGACY.and(LUMINANCE_SNORM)),
        GL_COMPRESSED_RED => generic(GL_RED, GL_COMPRESSED_RED_RGTC1)?,
        GL_COMPRESSED_RG => generic(GL_RG, GL_COMPRESSED_RG_RGTC2)?,
        GL_COMPRESSED_RGB => generic(GL_RGB, GL_COMPRESSED_RGB_S3TC_DXT1_EXT)?,
        GL_COMPRESSED_RGBA => generic(GL_RGBA, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT)?,
        GL_COMPRESSED_SRGB => generic(GL_SRGB, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT)?,
        GL_COMPRESSED_SRGB_ALPHA => generic(GL_SRGB_ALPHA, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT)?,
        GL_COMPRESSED_ALPHA => generic(GL_ALPHA, GL_NONE)?,
        GL_COMPRESSED_LUMINANCE => generic(GL_LUMINANCE, GL_NONE)?,
        GL_COMPRESSED_LUMINANCE_ALPHA => generic(GL_LUMINANCE_ALPHA, GL_NONE)?,
        GL_COMPRESSED_INTENSITY => generic(GL_INTENSITY, GL_NONE)?,
        GL_COMPRESSED_SLUMINANCE => generic(GL_SLUMINANCE, GL_NONE)?,
        GL_COMPRESSED_SLUMINANCE_ALPHA => generic(GL_SLUMINANCE_ALPHA, GL_NONE)?,
        _ => return None,
    })
}

/// The format that texshim stores an internal format as, sized or not, whatever the profile.
pub fn effective(gl: GLenum) -> Option<&'static Format> {
    Format::find(gl).or_else(|| Format::find(unsized_format(gl)?.sized))
}

pub fn is_generic_compressed(gl: GLenum) -> bool {
    unsized_format(gl).is_some_and(|format| format.reported != gl)
}

/// Section 8.19: storage takes sized and specific compressed formats only.
#[inline]
pub fn sized(profile: &Profile, gl: GLenum) -> Result<&'static Format> {
    let format = Format::find(gl).ok_or_else(|| not_sized(profile, gl))?;
    require(profile, format.needs, gl)?;
    Ok(format)
}

#[cold]
fn not_sized(profile: &Profile, gl: GLenum) -> Error {
    let format = Enum(gl);
    match unsized_format(gl) {
        Some(Unsized { sized, .. }) => Error::UnsizedFormat { format, sized: Enum(sized) },
        // ARB_texture_storage, "Dependencies on OES_compressed_paletted_texture".
        None if paletted::FORMATS.contains(&gl) => Error::PalettedStorage { format },
        None if gl == GL_BGRA && profile.has(BGRA8) => Error::UnsizedFormat { format, sized: Enum(GL_BGRA8_EXT) },
        None => bad_format(profile, gl, "a sized internal format"),
    }
}

/// Section 8.5: the effective format of a desktop image, and the internal format that it reports.
pub fn for_image(
    profile: &Profile,
    gl: GLenum,
    may_compress: impl Fn(&Format) -> bool,
) -> Result<(&'static Format, GLenum)> {
    let available = |needs| {
        ensure(profile.has(needs), || Error::InternalFormatUnavailable { format: Enum(gl), lack: profile.lack(needs) })
    };
    if let Some(format) = Format::find(gl) {
        return available(format.needs).map(|()| (format, gl));
    }
    let choice = unsized_format(gl).and_then(|choice| Some((Format::find(choice.sized)?, choice)));
    let (format, Unsized { reported, compressed, needs, .. }) =
        choice.ok_or_else(|| bad_internal_format(profile, gl))?;
    available(needs)?;
    let specific = Format::find(compressed).filter(|specific| profile.has(specific.needs) && may_compress(specific));
    Ok(specific.map_or((format, reported), |specific| (specific, specific.gl)))
}

/// Sections 8.5 and 8.7, and the extension that defines each codec.
#[inline(always)]
pub fn check_target(profile: &Profile, format: &Format, target: Target) -> Result {
    use Target::*;
    let Some(codec) = format.block.codec else {
        let fits = format.is_color() || (target != D3 && (target != CubeMap || profile.has(DEPTH_CUBE_MAP)));
        return ensure(fits, || Error::FormatForTarget { format: Enum(format.gl), target: target.name() });
    };
    let (format_needs, format, name) = (format.needs, Enum(format.gl), target.name());
    let fits = match target {
        D2 | CubeMap => true,
        // ES 3.1 (section 8.7) has them only in 2D arrays, and its cube map array extensions leave it so.
        CubeMapArray if format_needs.contains(ETC2) => profile.has(ETC2_CUBE_MAP_ARRAY),
        D2Array | CubeMapArray => codec != Codec::Etc1,
        D3 => codec.is_bptc() || codec.is_atc_or_3dc() || (codec == Codec::Astc && profile.has(ASTC_SLICED_3D)),
        D1 => return Err(Error::NoCompressedTarget { format, target: name }.into()),
        // Section 8.19 names `GL_INVALID_OPERATION` for the others; these have only section 8.7's error.
        Rectangle if codec.is_bptc() || codec.is_s3tc() || matches!(codec, Codec::Astc | Codec::Fxt1) => {
            return Err(Error::NoCompressedTarget { format, target: name }.into());
        }
        _ => false,
    };
    ensure(fits, || Error::FormatForTarget { format, target: name })
}

/// Section 9.4, and table 8.10 of ES 3.2.
pub fn is_color_renderable(profile: &Profile, format: &Format) -> bool {
    if !format.is_color() || format.is_compressed() || format.layout.shared_exponent {
        return false;
    }
    if !profile.is_es() {
        return true;
    }
    let (bits, three_channels) = (format.bits(Channel::Red), format.base == GL_RGB);
    match format.kind() {
        _ if format.is_legacy() => false,
        Kind::Unorm if format.srgb => format.base == GL_RGBA,
        // EXT_texture_type_2_10_10_10_REV adds only textures; ES 3.0 renders to the sized format.
        Kind::Unorm if bits == 10 => !three_channels && !format.es_unsized && profile.has(SIZED_IMAGES),
        Kind::Unorm => !three_channels || bits <= 8,
        Kind::Snorm => false,
        Kind::Uint | Kind::Int => !three_channels,
        Kind::Float if bits == 16 && profile.has(COLOR_BUFFER_HALF_FLOAT) => true,
        Kind::Float => profile.has(COLOR_BUFFER_FLOAT) && !format.es_unsized && (!three_channels || bits < 16),
    }
}

pub fn is_renderable(profile: &Profile, format: &Format) -> bool {
    !format.is_color() || is_color_renderable(profile, format)
}

/// Section 8.17, and table 8.10 of ES 3.2.
pub fn is_filterable(profile: &Profile, format: &Format) -> bool {
    match (format.kind(), format.layout.fields()[0].bits) {
        (Kind::Uint | Kind::Int, _) => false,
        _ if !format.is_color() => !profile.is_es(),
        (Kind::Float, 16) if !format.is_compressed() => profile.has(FLOAT16_LINEAR),
        (Kind::Float, 32) => profile.has(FLOAT32_LINEAR),
        _ => true,
    }
}

/// A renderable format for a multisample texture or a renderbuffer, sized or not (sections 8.8 and 9.2.4).
pub fn renderable(
    profile: &Profile,
    gl: GLenum,
    needs: impl Fn(&Format, Features) -> Features,
) -> Result<&'static Format> {
    let format = effective(gl).filter(|_| gl > 4).ok_or_else(|| bad_format(profile, gl, "an internal format"))?;
    let own_needs = unsized_format(gl).map_or(format.needs, |choice| choice.needs.and(DESKTOP));
    require(profile, needs(format, own_needs), gl)?;
    ensure(is_renderable(profile, format) && !is_generic_compressed(gl), || Error::NotRenderable { format: Enum(gl) })?;
    Ok(format)
}

/// The sample counts of a format are this and the powers of two below it, down to 2.
pub fn most_samples(profile: &Profile, format: &Format, for_texture: bool) -> u32 {
    let limit = match format {
        // ES 3.0, section 4.4.2.1: integer formats cannot be multisampled before 3.1.
        _ if format.is_integer_color() && profile.is_es() && !profile.has(MULTISAMPLE) => return 0,
        _ if format.is_integer_color() => Limit::IntegerSamples,
        _ if !for_texture => Limit::Samples,
        _ if format.is_color() => Limit::ColorSamples,
        _ => Limit::DepthSamples,
    };
    profile.limits[limit]
}

/// Section 8.8: the least supported count that is no smaller than `samples`.
pub fn sample_count(profile: &Profile, format: &Format, samples: u32, for_texture: bool) -> Result<u8> {
    let most = most_samples(profile, format, for_texture);
    ensure(samples <= most, || Error::TooManySamples { samples, format: Enum(format.gl), most })?;
    Ok(if samples == 0 { 0 } else { samples.max(2).next_power_of_two().min(most) as u8 })
}

/// Table 8.16, with the legacy formats that ARB_texture_buffer_object adds to it.
pub fn for_buffer(profile: &Profile, gl: GLenum) -> Result<&'static Format> {
    let listed = |format: &&Format| {
        let whole_words = format.layout.fields().iter().all(|field| field.bits == 8 * format.layout.word_bytes);
        let channels_fit = match format.base {
            GL_RGB => format.layout.word_bytes == 4 && profile.has(BUFFER_TEXTURE_RGB32),
            _ if format.is_legacy() => profile.has(LEGACY),
            _ => format.view_class != GL_NONE,
        };
        let plain_color = format.is_color() && !format.is_compressed() && !format.srgb && format.kind() != Kind::Snorm;
        plain_color && whole_words && channels_fit
    };
    let what = "a format of buffer textures";
    let format = Format::find(gl).ok_or_else(|| bad_format(profile, gl, what))?;
    ensure(listed(&format), || bad_enum(gl, what))?;
    require(profile, format.needs, gl)?;
    Ok(format)
}

/// Table 8.22.
pub fn share_view_class(a: &Format, b: &Format) -> bool {
    a == b || (a.view_class != GL_NONE && a.view_class == b.view_class)
}
