//! What a GL can do, and the versions from which each ability is core.

use super::{Api, Version};

/// A set of features. Rules ask for features, never for versions or extension names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features(u128);

impl Features {
    pub const NONE: Self = Self(0);

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn all_of(features: &[Self]) -> Self {
        match features {
            [] => Self::NONE,
            [first, rest @ ..] => first.and(Self::all_of(rest)),
        }
    }

    #[inline]
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(super) const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) const fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub(super) const fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(super) const fn among(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(super) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) fn core_in(api: Api, version: Version) -> Self {
        let legacy = match api {
            Api::Compatibility => LEGACY.and(LUMINANCE).and(FIXED_FUNCTION),
            Api::Es if version < Version(20) => FIXED_FUNCTION.and(PALETTED),
            _ => Self::NONE,
        };
        let core = CORE_SINCE.iter().filter(|&&(_, desktop, es)| version.0 >= api.pick(desktop, es));
        core.fold(legacy, |all, &(feature, ..)| all.and(feature))
    }

    /// The first version of `api` that has all of these.
    pub(super) fn core_since(self, api: Api) -> Option<Version> {
        let wanted = CORE_SINCE.iter().filter(|(feature, ..)| self.contains(*feature));
        wanted.map(|&(_, desktop, es)| api.pick(desktop, es)).max().filter(|&since| since != NEVER).map(Version)
    }
}

/// In a version column: no version of that API has it.
pub(super) const NEVER: u8 = u8::MAX;

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident: $desktop:expr, $es:expr;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit { $($name),* }
        $($(#[$doc])* pub const $name: Features = Features(1 << Bit::$name as u32);)*
        const CORE_SINCE: &[(Features, u8, u8)] = &[$(($name, $desktop, $es)),*];
    };
}

// Name: desktop version, ES version.
features! {
    /// What every desktop GL has and no ES has: 1D textures, proxies, free conversion of pixels.
    DESKTOP: 21, NEVER;
    /// What only compatibility profiles keep.
    LEGACY: NEVER, NEVER;
    /// An error flag for each code, where section 2.3.1 also allows a single flag.
    ERROR_QUEUE: 21, 11;
    /// Texture environments, matrices and the rest of what compatibility profiles and ES 1.1 have.
    FIXED_FUNCTION: NEVER, NEVER;
    /// What every version but ES 1.1 has, and no extension gives it: a shading language, for one.
    VERSION_2: 21, 20;

    CUBE_MAP: 21, 20;
    TEXTURE_3D: 21, 30;
    TEXTURE_ARRAY: 30, 30;
    RECTANGLE: 31, NEVER;
    CUBE_MAP_ARRAY: 40, 32;
    MULTISAMPLE: 32, 31;
    MULTISAMPLE_ARRAY: 32, 32;
    BUFFER_TEXTURE: 31, 32;
    BUFFER_TEXTURE_RANGE: 43, 32;
    BUFFER_TEXTURE_RGB32: 40, 32;
    NON_POWER_OF_TWO: 21, 30;
    /// Two-dimensional textures of any size, if they have one level.
    LIMITED_NON_POWER_OF_TWO: 21, 20;

    STORAGE: 42, 30;
    /// The formats that only EXT_texture_storage lets storage have, even in ES 3.
    EXT_STORAGE: NEVER, NEVER;
    STORAGE_MULTISAMPLE: 43, 31;
    IMMUTABLE_LEVELS: 43, 30;
    VIEW: 43, NEVER;
    NAMED_ACCESS: 45, NEVER;
    SAMPLER_OBJECTS: 33, 30;
    DEBUG: 43, 32;
    ROBUSTNESS: 45, 32;
    INTERNALFORMAT_QUERY2: 43, NEVER;
    /// What came with 3.0, on the desktop and in ES, and has no extension: `glGetStringi`, for one.
    VERSION_3: 30, 30;

    /// The sized internal formats that `glTexImage*` takes; ES 2.0 derives them from the format and type.
    SIZED_IMAGES: 21, 30;
    /// The few that OES_required_internalformat adds.
    REQUIRED_FORMATS: NEVER, NEVER;
    RG: 30, 30;
    /// `GL_RED` and `GL_RG` as internal formats in ES.
    UNSIZED_RG: NEVER, NEVER;
    FLOAT16: 30, 30;
    FLOAT32: 30, 30;
    FLOAT16_LINEAR: 30, 30;
    FLOAT32_LINEAR: 30, NEVER;
    INTEGER: 30, 30;
    RGB10_A2UI: 33, 30;
    SNORM: 31, 30;
    NORM16: 21, NEVER;
    SRGB: 21, 30;
    SRGB_R8: NEVER, NEVER;
    SRGB_RG8: NEVER, NEVER;
    PACKED_FLOAT: 30, 30;
    SHARED_EXPONENT: 30, 30;
    RGB565: 41, 11;
    RGB10_A2: 21, 30;
    RGB10: 21, NEVER;
    BGRA8: NEVER, NEVER;
    DEPTH: 21, 30;
    DEPTH32: 21, NEVER;
    DEPTH_FLOAT: 30, 30;
    DEPTH_STENCIL: 30, 30;
    DEPTH_CUBE_MAP: 30, 30;
    STENCIL8: 44, 32;
    /// `GL_ALPHA8` and its two luminance siblings.
    LUMINANCE: NEVER, NEVER;
    LUMINANCE_FLOAT16: NEVER, NEVER;
    LUMINANCE_FLOAT32: NEVER, NEVER;
    LUMINANCE_INTEGER: NEVER, NEVER;
    LUMINANCE_SNORM: NEVER, NEVER;
    RGTC: 30, NEVER;
    BPTC: 42, NEVER;
    ETC1: NEVER, NEVER;
    ETC1_SUB_IMAGE: NEVER, NEVER;
    ETC2: 43, 30;
    ETC2_CUBE_MAP_ARRAY: 21, 32;
    DXT1: NEVER, NEVER;
    /// DXT3 and DXT5.
    S3TC: NEVER, NEVER;
    S3TC_SRGB: NEVER, NEVER;
    FXT1: NEVER, NEVER;
    ATC: NEVER, NEVER;
    THREE_DC: NEVER, NEVER;
    PALETTED: NEVER, NEVER;
    ASTC: NEVER, 32;
    ASTC_SLICED_3D: NEVER, NEVER;

    /// The base level and the level-of-detail range.
    LEVEL_RANGE: 21, 30;
    MAX_LEVEL: 21, 30;
    SHADOW: 21, 30;
    SWIZZLE: 33, 30;
    STENCIL_TEXTURING: 43, 31;
    BORDER_CLAMP: 21, 32;
    MIRRORED_REPEAT: 21, 20;
    MIRROR_CLAMP_TO_EDGE: 44, NEVER;
    ANISOTROPY: 46, NEVER;
    SRGB_DECODE: NEVER, NEVER;
    SEAMLESS_PER_TEXTURE: NEVER, NEVER;
    COMPONENT_TYPES: 30, 31;
    IMAGE_UNITS: 42, 31;
    TESSELLATION: 40, 32;
    GATHER: 40, 31;

    HALF_FLOAT_PIXELS: 30, 30;
    ABGR: NEVER, NEVER;
    UNPACK_SUBIMAGE: 21, 30;
    PACK_SUBIMAGE: 21, 30;
    COMPRESSED_PIXEL_STORE: 42, NEVER;

    PIXEL_BUFFER: 21, 30;
    BUFFER_RANGE_MAPPING: 30, 30;
    BUFFER_STORAGE: 44, NEVER;
    COPY_BUFFER: 31, 30;
    TRANSFORM_FEEDBACK_BUFFER: 30, 30;
    UNIFORM_BUFFER: 31, 30;
    DRAW_INDIRECT_BUFFER: 40, 31;
    ATOMIC_COUNTER_BUFFER: 42, 31;
    COMPUTE_BUFFERS: 43, 31;
    STORAGE_BUFFER: 43, 31;
    QUERY_BUFFER: 44, NEVER;
    PARAMETER_BUFFER: 46, NEVER;

    FRAMEBUFFER: 30, 20;
    /// Separate read and draw framebuffers, mixed sizes and multisample renderbuffers.
    FRAMEBUFFER_BLIT: 30, 30;
    FRAMEBUFFER_LAYERS: 32, 32;
    FRAMEBUFFER_NO_ATTACHMENTS: 43, 31;
    FRAMEBUFFER_SRGB: 30, NEVER;
    DRAW_BUFFERS: 21, 30;
    READ_BUFFER: 21, 30;
    COLOR_ATTACHMENTS: 21, 30;
    RGB8_BUFFERS: 21, 30;
    DEPTH24_BUFFERS: 21, 30;
    COLOR_BUFFER_FLOAT: 30, 32;
    COLOR_BUFFER_HALF_FLOAT: 30, NEVER;
}
