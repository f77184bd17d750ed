//! Texture targets and their geometry.

use std::fmt;

use super::size::AXES;
use super::{Error, Result, Shape, Size, ensure, index_below};
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Limit, Profile};

macro_rules! targets {
    ($($name:ident: $gl:ident, $proxy:ident, $binding:ident, $dimensions:literal, $limit:ident, [$($needs:ident),*];)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Target { $($name),* }

        impl Target {
            pub const ALL: [Self; Self::COUNT] = [$(Self::$name),*];
            pub const COUNT: usize = [$($gl),*].len();

            #[inline]
            pub fn of(gl: GLenum) -> Option<Self> {
                match gl { $($gl => Some(Self::$name),)* _ => None }
            }

            /// Inlines `work` once for each target, where all that follows from the target is a constant.
            #[inline(always)]
            pub fn specialize<R>(self, work: impl FnOnce(Self) -> R) -> R {
                match self { $(Self::$name => work(Self::$name)),* }
            }

            #[cold]
            pub fn of_proxy(gl: GLenum) -> Option<Self> {
                Self::ALL.into_iter().find(|target| gl != GL_NONE && target.proxy() == gl)
            }

            #[inline]
            pub fn gl(self) -> GLenum {
                match self { $(Self::$name => $gl),* }
            }

            /// `GL_NONE` for a buffer texture.
            #[inline]
            pub fn proxy(self) -> GLenum {
                match self { $(Self::$name => $proxy),* }
            }

            /// The `glGet` name of what is bound to it.
            pub const fn binding(self) -> GLenum {
                match self { $(Self::$name => $binding),* }
            }

            /// The `N` of the `glTexStorageND` that makes it.
            #[inline]
            pub const fn dimensions(self) -> u8 {
                match self { $(Self::$name => $dimensions),* }
            }

            #[inline]
            pub fn size_limit(self) -> Limit {
                match self { $(Self::$name => Limit::$limit),* }
            }

            #[inline]
            pub fn needs(self) -> Features {
                // A `match` would become a jump table.
                static NEEDS: [Features; Target::COUNT] = [$(Features::all_of(&[$($needs),*])),*];
                NEEDS[self as usize]
            }
        }
    };
}

targets! {
    D1: GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D, 1, TextureSize, [DESKTOP];
    D2: GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D, 2, TextureSize, [];
    D3: GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D, 3, Texture3DSize, [TEXTURE_3D];
    D1Array: GL_TEXTURE_1D_ARRAY, GL_PROXY_TEXTURE_1D_ARRAY, GL_TEXTURE_BINDING_1D_ARRAY,
        2, TextureSize, [DESKTOP, TEXTURE_ARRAY];
    D2Array: GL_TEXTURE_2D_ARRAY, GL_PROXY_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY,
        3, TextureSize, [TEXTURE_ARRAY];
    Rectangle: GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE,
        2, RectangleSize, [RECTANGLE];
    CubeMap: GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP,
        2, CubeMapSize, [CUBE_MAP];
    CubeMapArray: GL_TEXTURE_CUBE_MAP_ARRAY, GL_PROXY_TEXTURE_CUBE_MAP_ARRAY, GL_TEXTURE_BINDING_CUBE_MAP_ARRAY,
        3, CubeMapSize, [CUBE_MAP_ARRAY];
    Multisample: GL_TEXTURE_2D_MULTISAMPLE, GL_PROXY_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_BINDING_2D_MULTISAMPLE,
        2, TextureSize, [MULTISAMPLE];
    MultisampleArray: GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL_PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY,
        GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, 3, TextureSize, [MULTISAMPLE_ARRAY];
    Buffer: GL_TEXTURE_BUFFER, GL_NONE, GL_TEXTURE_BINDING_BUFFER, 1, BufferTexels, [BUFFER_TEXTURE];
}

use Target::*;

impl Target {
    #[inline]
    pub fn name(self) -> Enum {
        Enum(self.gl())
    }

    /// How many separate images make one level.
    #[inline]
    pub fn faces(self) -> u32 {
        if self == CubeMap { 6 } else { 1 }
    }

    #[inline]
    pub fn is_cube(self) -> bool {
        matches!(self, CubeMap | CubeMapArray)
    }

    #[inline]
    pub fn is_multisample(self) -> bool {
        matches!(self, Multisample | MultisampleArray)
    }

    #[inline]
    pub fn is_array(self) -> bool {
        matches!(self, D1Array | D2Array | CubeMapArray | MultisampleArray)
    }

    #[inline]
    pub fn has_mipmaps(self) -> bool {
        Targets::MIPMAPPED.contains(self)
    }

    /// How many leading axes are made of texels, and so shrink with each level and carry the border.
    #[inline]
    pub fn texel_axes(self) -> usize {
        match self {
            D1 | D1Array | Buffer => 1,
            D3 => 3,
            _ => 2,
        }
    }

    #[inline]
    pub fn shape(self, size: Size) -> Shape {
        Shape(size, self.dimensions())
    }

    /// `GL_TEXTURE_VIEW_NUM_LAYERS` (section 8.19).
    #[inline]
    pub fn layers(self, size: Size) -> u32 {
        if self.is_array() { size.array()[self.texel_axes()] } else { self.faces() }
    }

    /// An image's size as a stack of two-dimensional slices, which is how texels are kept: a 1D array's rows are slices.
    #[inline]
    pub fn stacked(self, size: Size) -> Size {
        if self == D1Array { Size { width: size.width, height: 1, depth: size.height } } else { size }
    }

    /// Like [`Self::stacked`], for a whole level: a cube's faces are slices too.
    #[inline]
    pub fn stacked_level(self, size: Size) -> Size {
        let size = self.stacked(size);
        Size { depth: size.depth * self.faces(), ..size }
    }

    /// Section 8.14.3, for fewer than 32 steps.
    #[inline]
    pub fn shrunk(self, size: Size, steps: u32) -> Size {
        self.map_texel_axes(size, |length| (length >> steps).max(1))
    }

    #[inline]
    pub fn map_texel_axes(self, size: Size, change: impl Fn(u32) -> u32) -> Size {
        let along = |axis, length| if axis < self.texel_axes() { change(length) } else { length };
        Size { width: change(size.width), height: along(1, size.height), depth: along(2, size.depth) }
    }

    /// The length of a full mipmap chain.
    #[inline]
    pub fn chain_length(self, size: Size) -> u32 {
        let along = |axis, length| if axis < self.texel_axes() { length } else { 0 };
        (size.width | along(1, size.height) | along(2, size.depth) | 1).ilog2() + 1
    }

    /// How many levels the profile lets any texture of this target have.
    #[inline]
    pub fn level_count(self, profile: &Profile) -> u32 {
        if self.has_mipmaps() { profile.limits[self.size_limit()].ilog2() + 1 } else { 1 }
    }

    /// Sections 8.6 and 8.11.3.
    #[inline]
    pub fn check_level(self, profile: &Profile, level: i32) -> Result<u32> {
        if level == 0 { Ok(0) } else { index_below("level", level.into(), self.level_count(profile)) }
    }

    /// Section 8.5.3, for an image without its border.
    #[inline(always)]
    pub fn check_limits(self, profile: &Profile, level: u32, size: Size) -> Result {
        let most = profile.limits[self.size_limit()] >> level;
        let along = |axis| if axis < self.texel_axes() { most } else { profile.limits[Limit::ArrayLayers] };
        match size.width <= most && size.height <= along(1) && size.depth <= along(2) {
            true => Ok(()),
            false => self.name_limit(profile, level, size.width, size.height, size.depth),
        }
    }

    #[cold]
    fn name_limit(self, profile: &Profile, level: u32, width: u32, height: u32, depth: u32) -> Result {
        for (axis, value) in [width, height, depth].into_iter().enumerate().take(self.dimensions().into()) {
            let (limit, level) =
                if axis < self.texel_axes() { (self.size_limit(), level) } else { (Limit::ArrayLayers, 0) };
            let most = profile.limits[limit] >> level;
            ensure(value <= most, || {
                let (what, limit) = (AXES[axis], Enum(limit.pname()));
                match level {
                    0 => Error::OverLimit { what, value, limit, most },
                    _ => Error::OverLevelLimit { what, value, level, limit, most },
                }
            })?;
        }
        Ok(())
    }

    /// ES 1.1, section 3.7.1, and APPLE_texture_2D_limited_npot, which leaves cube maps as they were.
    #[inline]
    pub fn check_power_of_two(self, profile: &Profile, size: Size) -> Result {
        if profile.has(VERSION_2) || size.is_power_of_two() {
            return Ok(());
        }
        let (feature, needs) = match self {
            D2 => (LIMITED_NON_POWER_OF_TWO, "GL_APPLE_texture_2D_limited_npot or GL_OES_texture_npot"),
            _ => (NON_POWER_OF_TWO, "GL_OES_texture_npot"),
        };
        ensure(profile.has(feature), || Error::NotPowerOfTwo { size: self.shape(size), needs })
    }

    /// Section 8.5.3.
    #[inline]
    pub fn check_cube(self, Size { width, height, depth }: Size) -> Result {
        ensure(!self.is_cube() || width == height, || Error::CubeNotSquare { width, height })?;
        ensure(self != CubeMapArray || depth % 6 == 0, || Error::CubeLayers { layers: depth })
    }
}

/// A set of targets, and the other spellings of them that a call takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Targets {
    set: u16,
    /// A cube map is named by one of its faces.
    pub by_face: bool,
    pub proxies: bool,
}

impl Targets {
    pub const ALL: Self = Self::of(&Target::ALL);
    pub const MIPMAPPED: Self = Self::of(&[D1, D2, D3, D1Array, D2Array, CubeMap, CubeMapArray]);
    /// Those whose texels can be uploaded and read back.
    pub const TRANSFERABLE: Self = Self::MIPMAPPED.and(Rectangle);
    pub const WITH_IMAGES: Self = Self::ALL.but(Buffer);

    pub const fn of(targets: &[Target]) -> Self {
        match targets {
            [] => Self { set: 0, by_face: false, proxies: false },
            [first, rest @ ..] => Self::of(rest).and(*first),
        }
    }

    /// The targets of `glTexImage1D`, `2D` or `3D`, or of their multisample forms.
    #[inline]
    pub fn with_dimensions(dimensions: u8, multisample: bool) -> Self {
        match (dimensions, multisample) {
            (1, _) => const { Self::of(&[D1]) },
            (2, false) => const { Self::of(&[D2, D1Array, Rectangle, CubeMap]) },
            (2, true) => const { Self::of(&[Multisample]) },
            (_, false) => const { Self::of(&[D3, D2Array, CubeMapArray]) },
            (_, true) => const { Self::of(&[MultisampleArray]) },
        }
    }

    pub const fn and(self, target: Target) -> Self {
        Self { set: self.set | 1 << target as u16, ..self }
    }

    pub const fn but(self, target: Target) -> Self {
        Self { set: self.set & !(1 << target as u16), ..self }
    }

    pub const fn by_face(self) -> Self {
        Self { by_face: true, ..self }
    }

    pub const fn with_proxies(self) -> Self {
        Self { proxies: true, ..self }
    }

    /// Those that are named by their own enum.
    #[inline]
    pub const fn spelled_whole(self) -> Self {
        if self.by_face { self.but(CubeMap) } else { self }
    }

    #[inline]
    pub const fn contains(self, target: Target) -> bool {
        self.set >> target as u16 & 1 != 0
    }

    /// Narrowed to what the profile has, so that a message suggests nothing that would fail too.
    #[cold]
    pub fn within(self, profile: &Profile) -> Self {
        let lacking = Target::ALL.into_iter().filter(|target| !profile.has(target.needs()));
        Self { proxies: self.proxies && !profile.is_es(), ..lacking.fold(self, Self::but) }
    }
}

impl fmt::Display for Targets {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let members = Target::ALL.into_iter().filter(|&target| self.contains(target));
        let mut names: Vec<String> =
            members
                .map(|target| {
                    if target == CubeMap && self.by_face { "a cube map face".into() } else { target.name().to_string() }
                })
                .collect();
        if self.proxies {
            names.push("a proxy of that kind".into());
        }
        match names.split_last() {
            None => out.write_str("no target of this context"),
            Some((only, [])) => out.write_str(only),
            Some((last, others)) => write!(out, "{} or {last}", others.join(", ")),
        }
    }
}
