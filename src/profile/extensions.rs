//! The extensions that texshim can advertise, and the features that each brings.

use super::features::*;
use super::{Api, Version};

pub struct Extension {
    pub name: &'static str,
    pub name_with_terminator: &'static str,
    apis: Apis,
    /// The oldest version that it can extend.
    oldest: u8,
    /// Profiles older than this, the version that made it core, leave it off unless asked.
    usual_from: u8,
    features: Features,
}

#[derive(Clone, Copy)]
enum Apis {
    Desktop,
    Compatibility,
    Es,
    Both,
}
use Apis::*;

/// In the `usual_from` column: on wherever it can be.
const ALWAYS: u8 = 0;

macro_rules! extensions {
    ($($name:ident: $apis:ident, $oldest:expr, $usual_from:expr, [$($feature:ident),*];)*) => {
        const COUNT: usize = [$(stringify!($name)),*].len();
        static TABLE: [Extension; COUNT] = [$(Extension {
            name: stringify!($name),
            name_with_terminator: concat!(stringify!($name), "\0"),
            apis: $apis,
            oldest: $oldest,
            usual_from: $usual_from,
            features: Features::NONE$(.and($feature))*,
        }),*];
    };
}

// Name: APIs, oldest version, on by default from version, features.
extensions! {
    GL_3DFX_texture_compression_FXT1: Desktop, 21, ALWAYS, [FXT1];
    GL_APPLE_texture_max_level: Es, 20, 30, [MAX_LEVEL];
    GL_ARB_ES2_compatibility: Desktop, 21, 41, [RGB565];
    GL_ARB_ES3_compatibility: Desktop, 33, 43, [ETC2, IMMUTABLE_LEVELS];
    GL_ARB_buffer_storage: Desktop, 21, 44, [BUFFER_STORAGE];
    GL_ARB_clear_buffer_object: Desktop, 21, 43, [];
    GL_ARB_clear_texture: Desktop, 21, 44, [];
    GL_ARB_color_buffer_float: Compatibility, 21, 30, [COLOR_BUFFER_FLOAT, COLOR_BUFFER_HALF_FLOAT];
    GL_ARB_compatibility: Compatibility, 31, ALWAYS, [];
    GL_ARB_compressed_texture_pixel_storage: Desktop, 21, 42, [COMPRESSED_PIXEL_STORE];
    GL_ARB_copy_buffer: Desktop, 21, 31, [COPY_BUFFER];
    GL_ARB_copy_image: Desktop, 21, 43, [];
    GL_ARB_debug_output: Desktop, 21, ALWAYS, [];
    GL_ARB_depth_buffer_float: Desktop, 21, 30, [DEPTH_FLOAT];
    GL_ARB_depth_texture: Compatibility, 21, ALWAYS, [];
    GL_ARB_direct_state_access: Desktop, 21, 45, [NAMED_ACCESS];
    GL_ARB_draw_buffers: Desktop, 21, ALWAYS, [];
    GL_ARB_framebuffer_no_attachments: Desktop, 30, 43, [FRAMEBUFFER_NO_ATTACHMENTS];
    GL_ARB_framebuffer_object: Desktop, 21, 30, [FRAMEBUFFER, FRAMEBUFFER_BLIT, DEPTH_STENCIL];
    GL_ARB_framebuffer_sRGB: Desktop, 21, 30, [FRAMEBUFFER_SRGB];
    GL_ARB_get_texture_sub_image: Desktop, 21, 45, [];
    GL_ARB_half_float_pixel: Desktop, 21, 30, [HALF_FLOAT_PIXELS];
    GL_ARB_internalformat_query: Desktop, 21, 42, [];
    GL_ARB_internalformat_query2: Desktop, 21, 43, [INTERNALFORMAT_QUERY2];
    GL_ARB_invalidate_subdata: Desktop, 21, 43, [];
    GL_ARB_map_buffer_alignment: Desktop, 21, 42, [];
    GL_ARB_map_buffer_range: Desktop, 21, 30, [BUFFER_RANGE_MAPPING];
    GL_ARB_multi_bind: Desktop, 30, 44, [];
    GL_ARB_multitexture: Compatibility, 21, ALWAYS, [];
    GL_ARB_pixel_buffer_object: Desktop, 21, ALWAYS, [];
    GL_ARB_robustness: Desktop, 21, 45, [ROBUSTNESS];
    GL_ARB_sampler_objects: Desktop, 21, 33, [SAMPLER_OBJECTS];
    GL_ARB_seamless_cubemap_per_texture: Desktop, 32, ALWAYS, [SEAMLESS_PER_TEXTURE];
    GL_ARB_shadow: Compatibility, 21, ALWAYS, [];
    GL_ARB_stencil_texturing: Desktop, 21, 43, [STENCIL_TEXTURING];
    GL_ARB_texture_border_clamp: Compatibility, 21, ALWAYS, [];
    GL_ARB_texture_buffer_object: Desktop, 21, 31, [BUFFER_TEXTURE];
    GL_ARB_texture_buffer_object_rgb32: Desktop, 30, 40, [BUFFER_TEXTURE_RGB32];
    GL_ARB_texture_buffer_range: Desktop, 30, 43, [BUFFER_TEXTURE_RANGE];
    GL_ARB_texture_compression: Compatibility, 21, ALWAYS, [];
    GL_ARB_texture_compression_bptc: Desktop, 21, 42, [BPTC];
    GL_ARB_texture_compression_rgtc: Desktop, 21, 30, [RGTC];
    GL_ARB_texture_cube_map: Compatibility, 21, ALWAYS, [];
    GL_ARB_texture_cube_map_array: Desktop, 21, 40, [CUBE_MAP_ARRAY];
    GL_ARB_texture_filter_anisotropic: Desktop, 21, 46, [ANISOTROPY];
    GL_ARB_texture_float: Desktop, 21, 30,
        [FLOAT16, FLOAT32, FLOAT16_LINEAR, FLOAT32_LINEAR, LUMINANCE_FLOAT16, LUMINANCE_FLOAT32, COMPONENT_TYPES];
    GL_ARB_texture_mirror_clamp_to_edge: Desktop, 21, 44, [MIRROR_CLAMP_TO_EDGE];
    GL_ARB_texture_mirrored_repeat: Compatibility, 21, ALWAYS, [];
    GL_ARB_texture_multisample: Desktop, 21, 32, [MULTISAMPLE, MULTISAMPLE_ARRAY];
    GL_ARB_texture_non_power_of_two: Desktop, 21, ALWAYS, [];
    GL_ARB_texture_rectangle: Desktop, 21, 31, [RECTANGLE];
    GL_ARB_texture_rg: Desktop, 21, 30, [RG];
    GL_ARB_texture_rgb10_a2ui: Desktop, 30, 33, [RGB10_A2UI];
    GL_ARB_texture_stencil8: Desktop, 21, 44, [STENCIL8];
    GL_ARB_texture_storage: Desktop, 21, ALWAYS, [STORAGE];
    GL_ARB_texture_storage_multisample: Desktop, 21, 32, [STORAGE_MULTISAMPLE];
    GL_ARB_texture_swizzle: Desktop, 21, 33, [SWIZZLE];
    GL_ARB_texture_view: Desktop, 21, 43, [VIEW, IMMUTABLE_LEVELS];
    GL_ARB_vertex_buffer_object: Compatibility, 21, ALWAYS, [];
    GL_EXT_EGL_image_storage: Both, 30, ALWAYS, [];
    GL_EXT_abgr: Compatibility, 21, ALWAYS, [ABGR];
    GL_EXT_bgra: Compatibility, 21, ALWAYS, [];
    GL_EXT_buffer_storage: Es, 31, ALWAYS, [BUFFER_STORAGE];
    GL_EXT_clear_texture: Es, 31, ALWAYS, [];
    GL_EXT_color_buffer_float: Es, 30, 32, [COLOR_BUFFER_FLOAT];
    GL_EXT_color_buffer_half_float: Es, 30, ALWAYS, [COLOR_BUFFER_HALF_FLOAT];
    GL_EXT_copy_image: Es, 30, 32, [];
    GL_EXT_direct_state_access: Desktop, 21, ALWAYS, [];
    GL_EXT_discard_framebuffer: Es, 20, ALWAYS, [];
    GL_EXT_draw_buffers: Es, 20, 30, [DRAW_BUFFERS];
    GL_EXT_framebuffer_blit: Desktop, 21, 30, [FRAMEBUFFER_BLIT];
    GL_EXT_framebuffer_multisample: Desktop, 21, 30, [FRAMEBUFFER_BLIT];
    GL_EXT_framebuffer_object: Desktop, 21, ALWAYS, [FRAMEBUFFER];
    GL_EXT_framebuffer_sRGB: Desktop, 21, 30, [FRAMEBUFFER_SRGB];
    GL_EXT_map_buffer_range: Es, 20, 30, [BUFFER_RANGE_MAPPING];
    GL_EXT_packed_depth_stencil: Desktop, 21, 30, [DEPTH_STENCIL];
    GL_EXT_packed_float: Desktop, 21, 30, [PACKED_FLOAT];
    GL_EXT_pixel_buffer_object: Desktop, 21, ALWAYS, [];
    GL_EXT_read_format_bgra: Es, 20, ALWAYS, [];
    GL_EXT_robustness: Es, 20, 32, [ROBUSTNESS];
    GL_EXT_sRGB_write_control: Es, 30, ALWAYS, [FRAMEBUFFER_SRGB];
    GL_EXT_texture3D: Compatibility, 21, ALWAYS, [];
    GL_EXT_texture_array: Desktop, 21, 30, [TEXTURE_ARRAY];
    GL_EXT_texture_border_clamp: Es, 20, 32, [BORDER_CLAMP];
    GL_EXT_texture_buffer: Es, 31, 32, [BUFFER_TEXTURE, BUFFER_TEXTURE_RANGE, BUFFER_TEXTURE_RGB32];
    GL_EXT_texture_compression_bptc: Es, 30, ALWAYS, [BPTC];
    GL_EXT_texture_compression_rgtc: Both, 21, 30, [RGTC];
    GL_EXT_texture_compression_s3tc: Both, 20, ALWAYS, [S3TC];
    GL_EXT_texture_compression_s3tc_srgb: Es, 30, ALWAYS, [S3TC_SRGB];
    GL_EXT_texture_cube_map_array: Es, 31, 32, [CUBE_MAP_ARRAY];
    GL_EXT_texture_filter_anisotropic: Both, 20, ALWAYS, [ANISOTROPY];
    GL_EXT_texture_format_BGRA8888: Es, 20, ALWAYS, [BGRA8];
    GL_EXT_texture_integer: Desktop, 21, 30, [INTEGER, LUMINANCE_INTEGER];
    GL_EXT_texture_norm16: Es, 31, ALWAYS, [NORM16];
    GL_EXT_texture_rg: Es, 20, 30, [RG, UNSIZED_RG];
    GL_EXT_texture_sRGB: Desktop, 21, ALWAYS, [S3TC_SRGB];
    GL_EXT_texture_sRGB_R8: Both, 30, ALWAYS, [SRGB_R8];
    GL_EXT_texture_sRGB_RG8: Both, 30, ALWAYS, [SRGB_RG8];
    GL_EXT_texture_sRGB_decode: Both, 21, ALWAYS, [SRGB_DECODE];
    GL_EXT_texture_shared_exponent: Desktop, 21, 30, [SHARED_EXPONENT];
    GL_EXT_texture_snorm: Desktop, 21, 31, [SNORM, LUMINANCE_SNORM];
    GL_EXT_texture_storage: Es, 20, ALWAYS, [STORAGE, LUMINANCE];
    GL_EXT_texture_swizzle: Desktop, 21, 33, [SWIZZLE];
    GL_EXT_texture_type_2_10_10_10_REV: Es, 20, ALWAYS, [RGB10_A2, RGB10];
    GL_EXT_texture_view: Es, 31, ALWAYS, [VIEW];
    GL_EXT_unpack_subimage: Es, 20, 30, [UNPACK_SUBIMAGE];
    GL_KHR_debug: Both, 20, ALWAYS, [DEBUG];
    GL_KHR_robustness: Both, 20, 32, [ROBUSTNESS];
    GL_KHR_texture_compression_astc_ldr: Both, 20, 32, [ASTC];
    GL_KHR_texture_compression_astc_sliced_3d: Both, 30, 32, [ASTC_SLICED_3D];
    GL_NV_copy_image: Desktop, 21, 43, [];
    GL_NV_pack_subimage: Es, 20, 30, [PACK_SUBIMAGE];
    GL_NV_pixel_buffer_object: Es, 20, 30, [PIXEL_BUFFER];
    GL_NV_texture_rectangle: Compatibility, 21, 31, [RECTANGLE];
    GL_OES_EGL_image: Both, 20, ALWAYS, [];
    GL_OES_compressed_ETC1_RGB8_texture: Es, 20, ALWAYS, [ETC1];
    GL_OES_copy_image: Es, 30, 32, [];
    GL_OES_depth24: Es, 20, ALWAYS, [];
    GL_OES_depth_texture: Es, 20, ALWAYS, [DEPTH, DEPTH32];
    GL_OES_depth_texture_cube_map: Es, 20, 30, [DEPTH_CUBE_MAP];
    GL_OES_fbo_render_mipmap: Es, 20, ALWAYS, [];
    GL_OES_mapbuffer: Es, 20, ALWAYS, [];
    GL_OES_packed_depth_stencil: Es, 20, ALWAYS, [DEPTH_STENCIL];
    GL_OES_rgb8_rgba8: Es, 20, ALWAYS, [];
    GL_OES_texture_3D: Es, 20, ALWAYS, [TEXTURE_3D];
    GL_OES_texture_border_clamp: Es, 20, 32, [BORDER_CLAMP];
    GL_OES_texture_buffer: Es, 31, 32, [BUFFER_TEXTURE, BUFFER_TEXTURE_RANGE, BUFFER_TEXTURE_RGB32];
    GL_OES_texture_cube_map_array: Es, 31, 32, [CUBE_MAP_ARRAY];
    GL_OES_texture_float: Es, 20, 30, [FLOAT32, LUMINANCE_FLOAT32];
    GL_OES_texture_float_linear: Es, 20, 30, [FLOAT32_LINEAR];
    GL_OES_texture_half_float: Es, 20, 30, [FLOAT16, LUMINANCE_FLOAT16];
    GL_OES_texture_half_float_linear: Es, 20, 30, [FLOAT16_LINEAR];
    GL_OES_texture_npot: Es, 20, 30, [NON_POWER_OF_TWO];
    GL_OES_texture_stencil8: Es, 30, 32, [STENCIL8];
    GL_OES_texture_storage_multisample_2d_array: Es, 31, 32, [MULTISAMPLE_ARRAY];
    GL_OES_texture_view: Es, 31, ALWAYS, [VIEW];
    GL_SGIS_generate_mipmap: Compatibility, 21, ALWAYS, [];
}

impl Extension {
    fn extends(&self, api: Api, version: Version) -> bool {
        let fits_api = match self.apis {
            Desktop => api != Api::Es,
            Compatibility => api == Api::Compatibility,
            Es => api == Api::Es,
            Both => true,
        };
        fits_api && version.0 >= self.oldest
    }
}

/// A set of the table's extensions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extensions([u64; COUNT.div_ceil(64)]);

impl Extensions {
    pub const NONE: Self = Self([0; _]);
    pub const ALL: Self = Self([u64::MAX; _]);

    /// Those of `names` that are in the table.
    pub const fn named(names: &[&str]) -> Self {
        let mut set = Self::NONE;
        let mut pair = 0;
        while pair < names.len() * COUNT {
            let (name, index) = (names[pair / COUNT], pair % COUNT);
            if name.eq_ignore_ascii_case(TABLE[index].name) {
                set.0[index / 64] |= 1 << (index % 64);
            }
            pair += 1;
        }
        set
    }

    fn matching(wanted: impl Fn(&Extension) -> bool) -> Self {
        let mut set = Self::NONE;
        for (index, extension) in TABLE.iter().enumerate() {
            set.0[index / 64] |= u64::from(wanted(extension)) << (index % 64);
        }
        set
    }

    /// Every extension that can extend this version.
    pub fn possible(api: Api, version: Version) -> Self {
        Self::matching(|extension| extension.extends(api, version))
    }

    /// What a profile advertises unless told otherwise: nothing that would pass for a later version's feature.
    pub fn usual(api: Api, version: Version) -> Self {
        Self::matching(|extension| extension.extends(api, version) && version.0 >= extension.usual_from)
    }

    /// The extensions that bring any of `features`.
    pub(super) fn bringing(features: Features) -> Self {
        Self::matching(|extension| extension.features.overlaps(features))
    }

    fn combine(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| operation(self.0[word], other.0[word])))
    }

    pub fn with(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    pub fn without(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }

    #[inline]
    pub fn among(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    pub fn iter(self) -> impl Iterator<Item = &'static Extension> {
        let chosen = TABLE.iter().enumerate().filter(move |(index, _)| self.0[index / 64] >> (index % 64) & 1 != 0);
        chosen.map(|(_, extension)| extension)
    }

    pub(super) fn features(self) -> Features {
        self.iter().fold(Features::NONE, |all, extension| all.and(extension.features))
    }
}
