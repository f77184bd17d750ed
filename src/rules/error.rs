//! Every way in which a call can be rejected: its GL code, the offending values, and its words.

use std::fmt;

use super::draw::Variable;
use super::framebuffer::Flaw;
use super::{Breach, ByteCount, Shape, Targets};
use crate::client::BadPointer;
use crate::gl::*;
use crate::profile::{Lack, Name, Provenance};
use crate::texels::OutOfMemory;

pub type Result<T = ()> = std::result::Result<T, Breach>;

type Text = &'static str;

macro_rules! errors {
    ($($code:ident { $($rule:ident $({ $($field:ident: $type:ty),* })? => $words:literal;)* })*) => {
        /// Holds numbers only; text is made when someone listens.
        #[derive(Clone, Copy, Debug, PartialEq)]
        // With a tag of one byte, the compiler moves errors a few bytes at a time.
        #[repr(u32)]
        pub enum Error { $($($rule $({ $($field: $type),* })?,)*)* }

        impl Error {
            #[inline]
            pub fn code(&self) -> GLenum {
                match self { $($(Self::$rule { .. })|* => $code,)* }
            }

            /// The same for every breach of one rule.
            pub fn rule(&self) -> &'static str {
                match self { $($(Self::$rule { .. } => stringify!($rule),)*)* }
            }
        }

        impl fmt::Display for Error {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                match self { $($(Self::$rule $({ $($field),* })? => write!(out, $words),)*)* }
            }
        }
    };
}

errors! {
    GL_INVALID_ENUM {
        BadEnum { value: Enum, what: Text } => "{value} is not {what}";
        EnumUnavailable { value: Enum, lack: Lack } => "{value} {lack}";
        PixelsUnavailable { value: Enum, lack: Lack, good_format: Enum, good_type: Enum } =>
            "{value} {lack}; {good_format} with {good_type} would work here";
        ForeignFormat { format: Enum, origin: Provenance } => "{format} {origin}";
        ForeignTarget { target: Enum, origin: Provenance } => "{target} {origin}";
        WrongTarget { target: Enum, accepted: Targets } => "the target is {target}, but this call takes {accepted}";
        NoSuchUnit { unit: Enum, count: u32 } => "{unit} is not one of the {count} texture units from GL_TEXTURE0";
        UnsizedFormat { format: Enum, sized: Enum } => "{format} is not a sized format; use one such as {sized}";
        PalettedStorage { format: Enum } => "{format} is paletted, and storage cannot be";
        NoCompressedTarget { format: Enum, target: Enum } => "{format} is compressed, and a {target} cannot be";
        NotRenderable { format: Enum } => "{format} is not color-, depth- or stencil-renderable";
        DepthStencilType { data_type: Enum } =>
            "GL_DEPTH_STENCIL needs GL_UNSIGNED_INT_24_8 or GL_FLOAT_32_UNSIGNED_INT_24_8_REV, not {data_type}";
        BadParameterValue { pname: Enum, value: Enum } => "{value} is not a value of {pname}";
        NotScalar { pname: Enum } => "{pname} has four values, so it needs the vector form of this call";
        RectangleParameter { pname: Enum, value: Enum } => "a rectangle texture cannot have {pname} {value}";
        MultisampleSampling { pname: Enum } => "a multisample texture has no sampler state such as {pname}";
        CopyTargetMismatch { name: u32, actual: Enum, target: Enum } => "texture {name} is a {actual}, not a {target}";
    }

    GL_INVALID_VALUE {
        Negative { what: Text, value: i64 } => "{what} is {value}, and cannot be negative";
        LessThanOne { what: Text, value: i64 } => "{what} is {value}, and must be at least 1";
        OutOfRange { what: Text, value: i64, most: i64 } => "{what} is {value}, and must be from 0 to {most}";
        OverLimit { what: Text, value: u32, limit: Enum, most: u32 } => "{what} is {value}, but {limit} is {most}";
        OverLevelLimit { what: Text, value: u32, level: u32, limit: Enum, most: u32 } =>
            "{what} is {value}, but {limit} allows {most} at level {level}";
        NullPointer => "a pointer that this call has to follow is null";
        NoSuchImage { address: usize } => "{address:#x} is not an EGL image";
        ImageAttributes => "the attribute list must be null or empty";
        ZeroName => "the texture name is 0";
        UnknownObject { kind: Text, name: u32 } => "{name} is not the name of a {kind}";
        BadInternalFormat { format: Enum } => "{format} is not an internal format";
        InternalFormatUnavailable { format: Enum, lack: Lack } => "{format} {lack}";
        ForeignInternalFormat { format: Enum, origin: Provenance } => "{format} {origin}";
        OnlyForStorage { format: Enum } => "in OpenGL ES only glTexStorage* takes {format}";
        OnlyAsBlocks { format: Enum } => "OpenGL ES does not compress into {format}; upload blocks with glCompressedTex*";
        PalettedLevel { level: i32, lowest: i32 } =>
            "level is {level}; for a paletted image it is 1 less the number of levels, from {lowest} to 0";
        BadMapSize { map: Enum, size: i32, most: u32 } =>
            "{map} cannot have {size} entries; a map has 1 to {most}, and a power of two if indices are looked up in it";
        NotPowerOfTwo { size: Shape, needs: Text } => "in OpenGL ES 1.1 a {size} image needs {needs}";
        NoSuchSample { index: u32, samples: u32 } => "index is {index}, but the draw framebuffer has {samples} samples";
        NotAnImageFormat { format: Enum } => "{format} is not a format of image units";
        BadBorder { border: i32, allowed: Text } => "border is {border}, and must be {allowed}";
        SmallerThanBorder { size: Shape } => "a {size} image has no room for its border";
        CubeNotSquare { width: u32, height: u32 } => "cube map faces must be square, not {width}x{height}";
        CubeLayers { layers: u32 } => "a cube map array has six layers to a cube, and {layers} is not a multiple of 6";
        NonPowerOfTwoLevel { size: Shape } => "without GL_OES_texture_npot, only level 0 can be {size}";
        OutsideImage { axis: char, offset: i64, length: u32, level: u32, size: Shape } =>
            "{axis} offset {offset} and size {length} reach outside level {level}, which is {size}";
        WrongImageSize { given: i32, format: Enum, size: Shape, needed: u64 } =>
            "imageSize is {given}, but {size} texels of {format} take {needed} bytes";
        SplitsBlocks { format: Enum, width: u8, height: u8 } =>
            "the region must cover whole {width}x{height} blocks of {format}";
        BadAlignment { value: i32 } => "the alignment is {value}, and must be 1, 2, 4 or 8";
        AnisotropyBelowOne { value: f32 } => "GL_TEXTURE_MAX_ANISOTROPY is {value}, and must be at least 1";
        ViewLayers { target: Enum, layers: u32, needed: Text } => "a {target} view needs {needed}, not {layers}";
        NoLevelToCopy { name: u32, level: i32 } => "object {name} has no level {level}";
        OutsideBuffer { offset: i64, length: i64, size: u64 } =>
            "{length} bytes at offset {offset} do not lie within {size} bytes";
        NotAMultiple { what: Text, value: u64, step: u32 } => "{what} is {value}, and must be a multiple of {step}";
        UnknownBits { what: Text, bits: u32 } => "{what} has bits that it does not take: {bits:#x}";
        BadStorageFlags { flag: Text, needs: Text } => "{flag} needs {needs}";
        NoBufferToClear { target: Enum } => "no buffer is bound to {target}";
        OverlappingCopy => "the source and destination ranges overlap";
        BadClearPixel { format: Enum, data_type: Enum } => "{format} and {data_type} do not describe a color";
        TextTooLong { length: usize, limit: Enum, most: usize } =>
            "the text has {length} bytes, and must be shorter than {limit}, {most}";
    }

    GL_INVALID_OPERATION {
        ListIsOpen { name: u32 } => "display list {name} is still open; call glEndList first";
        NoListIsOpen => "no display list is open";
        CommandUnavailable { context: Name } => "this function is not in this {context} context or its extensions";
        UnmappedPointer { address: usize, bytes: u64 } =>
            "{bytes} bytes from {address:#x} are not mapped memory; check the pixel-store state and buffer binding";
        NoSuchObject { kind: Text, name: u32 } => "{name} is not the name of an existing {kind}";
        NeverBound { kind: Text, name: u32 } =>
            "{kind} {name} was generated but never bound, so it does not exist yet; bind it or use glCreate*";
        NotGenerated { kind: Text, name: u32 } => "{kind} name {name} was not generated, or has been deleted";
        BoundAsAnother { name: u32, actual: Enum, target: Enum } => "texture {name} is a {actual}, not a {target}";
        WrongTextureKind { name: u32, actual: Enum, accepted: Targets } =>
            "texture {name} is a {actual}, but this call takes {accepted}";
        NamedProxy { name: u32 } => "a proxy target needs texture name 0, not {name}";
        PastLastUnit { first: u32, count: u32, units: u32 } =>
            "{count} units from unit {first} go past the {units} that there are";
        DefaultTexture { target: Enum } => "no texture is bound to {target}, and the default one cannot have storage";
        Immutable { name: u32, size: Shape, format: Enum } =>
            "texture {name} already has immutable storage ({size} {format}); glTexSubImage* changes its texels";
        TooManyLevels { size: Shape, most: u32 } => "a {size} texture has at most {most} levels";
        OnlyOneLevel { size: Shape } => "a {size} texture has only 1 level";
        RectangleLevels => "a rectangle texture has only 1 level";
        PartialChain { size: Shape, full: u32 } => "in OpenGL ES 2.0 a {size} texture has 1 level or all {full}";
        NonPowerOfTwoMipmaps { size: Shape } => "without GL_OES_texture_npot, a {size} texture cannot have mipmaps";
        FormatForTarget { format: Enum, target: Enum } => "a {target} cannot have the format {format}";
        CompressedBorder { format: Enum } => "{format} is compressed, so it cannot have a border";
        NoEncoder { format: Enum } => "GL does not compress into {format}; upload blocks with glCompressedTex*";
        TooManySamples { samples: u32, format: Enum, most: u32 } => "{format} allows {most} samples, not {samples}";
        TypeForFormat { format: Enum, data_type: Enum } => "the type {data_type} does not go with the format {format}";
        PixelsForTexture { format: Enum, internal: Enum, needed: Text } =>
            "an image of {internal} needs {needed}, not {format}";
        EsCombination { format: Enum, data_type: Enum, internal: Enum, good_format: Enum, good_type: Enum } =>
            "OpenGL ES does not convert between {format} with {data_type} and {internal}; use {good_format} with {good_type}";
        EsInternalFormat { format: Enum, data_type: Enum, internal: Enum, good_internal: Enum } =>
            "OpenGL ES does not convert {format} with {data_type} to {internal}; use the internal format {good_internal}";
        EsReadsOnlyColor { format: Enum } => "OpenGL ES reads only color buffers, not {format}";
        CopyChangesSizes { from: Enum, to: Enum } =>
            "OpenGL ES copies only between components of equal size, and those of {from} and {to} differ";
        CopyNeedsSizedFormat { from: Enum, to: Enum } =>
            "OpenGL ES gives {to} at most 8 bits to a component, so a copy from {from} needs a sized format like it";
        UndefinedLevel { name: u32, level: u32 } => "level {level} of texture {name} has not been defined";
        PastStorageLevels { name: u32, level: u32, levels: u32 } =>
            "texture {name} has no level {level}: its storage was made with levels = {levels}";
        CubeIncomplete { name: u32, level: u32 } =>
            "the six faces of texture {name} do not all have one size and format at level {level}";
        Incomplete { name: u32 } => "texture {name} is not complete for its minification filter";
        OutsideClearedImage { axis: char, offset: i64, length: u32, level: u32, size: Shape } =>
            "{axis} offset {offset} and size {length} reach outside level {level}, which is {size}";
        UnalignedBlocks { format: Enum, width: u8, height: u8 } =>
            "the region must cover whole {width}x{height} blocks of {format}";
        UnalignedSkip { pname: Enum, value: u32, block: u32 } => "{pname} is {value}, not a multiple of {block}";
        BlockFormatMismatch { format: Enum, internal: Enum } => "the blocks are {format}, but the image is {internal}";
        NotBlocks { format: Enum } => "{format} is not the compressed format of the image";
        BlockFormatUnavailable { format: Enum, lack: Lack } => "{format} {lack}";
        ForeignBlockFormat { format: Enum, origin: Provenance } => "{format} {origin}";
        WholeImagesOnly { format: Enum } =>
            "part of an image of {format} can be replaced only with GL_EXT_texture_storage; use glCompressedTexImage*";
        PalettedPart { format: Enum } => "an image of {format} can only be replaced whole, by glCompressedTexImage2D";
        NotCompressed { format: Enum } => "the image is {format}, which is not compressed";
        ProxyImageSize => "a proxy has no compressed image size";
        ClearCompressed { format: Enum } => "the image is {format}, and compressed images cannot be cleared";
        NoMipmapsFor { format: Enum } => "mipmaps cannot be generated for {format}";
        NonZeroBaseLevel { target: Enum, level: i32 } => "a {target} has only level 0, so its base cannot be {level}";
        NamedMultisampleSampling { pname: Enum } => "a multisample texture has no sampler state such as {pname}";
        MutableImageTexture { name: u32 } =>
            "OpenGL ES binds only immutable textures to image units; make texture {name} with glTexStorage*";
        TextureNotForImages { name: u32, format: Enum } => "texture {name} is {format}, which image units do not take";
        ViewNameInUse { name: u32 } => "a view needs a name from glGenTextures that was never bound, and {name} is not";
        ViewOfMutable { name: u32 } => "texture {name} has no immutable storage to view";
        ViewTarget { original: Enum, target: Enum } => "a {original} cannot be viewed as a {target}";
        ViewShape { size: Shape, target: Enum } => "a {size} texture cannot be viewed as a {target}";
        EmptyView => "the view would have no levels or no layers";
        IncompatibleFormats { from: Enum, to: Enum } => "{from} and {to} are not compatible formats";
        SampleMismatch { from: u32, to: u32 } => "the source has {from} samples and the destination {to}";

        PixelsPastBuffer { buffer: u32, offset: u64, bytes: u128, size: u64 } =>
            "pixel buffer {buffer} is bound, so the pointer is an offset: {bytes} bytes at {offset} do not fit its {size}";
        UnalignedOffset { offset: u64, step: u8 } => "the pixel buffer offset {offset} is not a multiple of {step}";
        OutputTooSmall { needed: u128, capacity: u32 } => "the pixels take {needed} bytes, but bufSize is {capacity}";
        NoBufferBound { target: Enum } => "no buffer is bound to {target}";
        BufferMapped { name: u32 } => "buffer {name} is mapped";
        BufferNotMapped { name: u32, how: Text } => "buffer {name} is not mapped{how}";
        BufferImmutable { name: u32 } => "buffer {name} has immutable storage";
        BufferLacksFlag { name: u32, flag: Text } => "the storage of buffer {name} lacks {flag}";
        PastLastBinding { first: u32, count: u32, points: u32 } =>
            "{count} binding points from point {first} go past the {points} that there are";
        FeedbackActive => "transform feedback is active, so its buffers cannot change";
        BadMapping { why: Text } => "{why}";

        NoneBound { kind: Text } => "no {kind} object is bound";
        BadAttachmentPoint { attachment: Enum } => "{attachment} is not a buffer that this framebuffer can have";
        NotAttachable { name: u32, actual: Enum } => "texture {name} is a {actual}, which this call cannot attach";
        NothingAttached { attachment: Enum, pname: Enum } => "{attachment} has no image, so no {pname}";
        DepthStencilQuery { pname: Enum } => "the depth and stencil attachments have no one {pname}";
        DrawBufferRepeated { buffer: Enum } => "{buffer} is listed twice";
        DrawBufferPosition { buffer: Enum, position: u32 } => "{buffer} cannot be draw buffer {position} here";
        NoSourceBuffer { buffer: Text } => "the read framebuffer has no {buffer} buffer to read";
        MultisampleSource => "the read framebuffer is multisampled; resolve it with glBlitFramebuffer";
        BadBlit { why: Text } => "{why}";
        AmbiguousMessageIds => "message ids need one source, one type, and GL_DONT_CARE as the severity";

        NotLinked { name: u32 } => "program {name} has not been linked";
        NotSeparable { name: u32 } => "program {name} was not linked with GL_PROGRAM_SEPARABLE";
        NoProgramInUse => "no program is in use; call glUseProgram first";
        NoSuchLocation { program: u32, location: i32 } => "program {program} has no uniform at location {location}";
        UniformType { location: i32, actual: Enum } =>
            "the uniform at location {location} is a {actual}, which this call cannot set";
        UniformNotArray { location: i32, count: u32 } =>
            "the uniform at location {location} is no array, so count cannot be {count}";
        UnusableImage { why: Text } => "the EGL image cannot be used here: {why}";
        SamplerConflict { unit: u32, first: Variable, second: Variable } =>
            "unit {unit} is used by samplers of two types, {first} and {second}";
        BadProgramUse { why: Text } => "{why}";
        Inert => "texshim does not draw, and TEXSHIM_STRICT is on";
    }

    GL_INVALID_FRAMEBUFFER_OPERATION {
        FramebufferIncomplete { name: u32, status: Enum, flaw: Flaw } =>
            "framebuffer {name} is not complete: {status}: {flaw}";
    }

    GL_STACK_OVERFLOW {
        StackFull { stack: Text } => "the {stack} stack is full";
    }

    GL_STACK_UNDERFLOW {
        StackEmpty { stack: Text } => "the {stack} stack has nothing to pop";
    }

    GL_OUT_OF_MEMORY {
        OverBudget { bytes: ByteCount, used: ByteCount, budget: ByteCount } =>
            "this needs {bytes}, and {used} of the {budget} of texture memory are in use";
        NoMemory => "the system has no memory for this";
        InjectedFailure => "this allocation was told to fail";
        Internal => "texshim failed inside this call, which is a bug in texshim";
    }
}

impl From<BadPointer> for Error {
    fn from(pointer: BadPointer) -> Self {
        match pointer {
            BadPointer::Null => Self::NullPointer,
            BadPointer::Unmapped { address, bytes } => Self::UnmappedPointer { address, bytes },
        }
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::NoMemory
    }
}

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::NoMemory
    }
}
