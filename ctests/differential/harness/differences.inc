/* Every way in which texshim and llvmpipe may differ: DIFFERENCE(name, section, text).
 * A bare number is a section of the OpenGL 4.6 core specification. */

/* What the specification leaves open. */
DIFFERENCE(SEVERAL_RULES, "2.3.1", "a call that breaks several rules may give the error of any")
DIFFERENCE(RESOLUTION, "8.5.1", "a GL chooses the bits that it stores, above the minimum of a required format")
DIFFERENCE(BLOCK_RESOLUTION, "8.11.3", "the sizes and types of a compressed image are those of a like plain format")
DIFFERENCE(SAMPLE_COUNT, "8.8", "a GL may give more samples than were asked for")
DIFFERENCE(ROUNDING, "2.3.5", "a conversion may give either of the two nearest values")
DIFFERENCE(BLOCK_DECODING, "appendix D", "S3TC, RGTC and ASTC texels may be decoded to 8 bits")
DIFFERENCE(BLOCK_ENCODING, "8.5.3", "a GL chooses how it compresses; only flat images are compared")
DIFFERENCE(FILTERING, "8.14.4, 18.3.1", "filters have no stated precision; odd sizes are compared on flat images")
DIFFERENCE(UNSUPPORTED_FRAMEBUFFER, "9.4.3", "a GL need not render to a format that is not required")
DIFFERENCE(UNDEFINED_STENCIL, "8.5.3", "depth pixels leave the stencil of a depth-stencil texture undefined")
DIFFERENCE(DEPTH_CHOICE, "18.3.1", "whether two depth or stencil buffers match depends on the bits that the GL chose")

/* Where Mesa 22.3 departs from the specification. */
DIFFERENCE(TALL_CUBE, "8.19", "Mesa counts a cube map's levels from its width alone")
DIFFERENCE(STALE_LEVELS, "8.19", "Mesa keeps the levels that storage does not replace")
DIFFERENCE(MULTISAMPLE_PROXY, "8.22", "Mesa refuses multisample storage on a proxy as if it were the default texture")
DIFFERENCE(FOREIGN_FORMAT, "8.19", "Mesa takes for storage some formats that are unsized or not in this context")
DIFFERENCE(COMPRESSED_TARGET, "8.7, 8.19", "Mesa gives the other error for a target that cannot be compressed")
DIFFERENCE(CUBE_ARRAY_PROXY, "8.5.3", "Mesa gives no error for a cube map array proxy of the wrong shape")
DIFFERENCE(SHARED_EXPONENT_RENDERS, "9.4", "Mesa takes GL_RGB9_E5 as color-renderable")
DIFFERENCE(NARROW_SRGB_SAMPLES, "9.4", "Mesa does not take sRGB formats of one or two channels as color-renderable")
DIFFERENCE(LEVELS_PAST_LIMIT, "8.19, 8.22", "Mesa refuses the levels of a size past the limit, and not the size")
DIFFERENCE(COMPRESSED_3D_PROXY, "8.22", "Mesa refuses every compressed format on the 3D proxy")
DIFFERENCE(EXT_TARGET, "ARB_texture_storage", "Mesa gives GL_INVALID_OPERATION for a wrong target of an EXT form")
DIFFERENCE(EXT_PROXY, "EXT_direct_state_access", "Mesa's EXT forms of storage take no proxy")
DIFFERENCE(LOWEST_SNORM, "2.3.5.1", "Mesa reads the lowest signed normalized value as less than -1")
DIFFERENCE(ONE_OVERFLOWS, "2.3.5.2", "Mesa overflows when it converts 1.0 to a 32-bit normalized value")
DIFFERENCE(OLD_SIGNED_DEPTH, "2.3.5.1", "Mesa converts signed depth values by the equation from before 4.2")
DIFFERENCE(SNORM_FLOOR, "2.3.5.2", "Mesa narrows a negative normalized value by a shift, up to two steps down")
DIFFERENCE(ETC1_ARRAY, "OES_compressed_ETC1_RGB8_texture", "Mesa takes ETC1 for array targets")
DIFFERENCE(CLAMPED_LEVELS, "8.17", "Mesa clamps the base and maximum level of an immutable texture when they are set")
DIFFERENCE(RECTANGLE_MAX_LEVEL, "8.10", "Mesa refuses a maximum level above 0 for a rectangle texture")
DIFFERENCE(ES_VIEW_CLASSES, "ARB_internalformat_query2", "Mesa has the view classes of ETC2 and ASTC only on ES")
DIFFERENCE(CLEAR_SIZE, "8.21", "Mesa gives GL_INVALID_OPERATION for a clear of negative size")
DIFFERENCE(FOREIGN_PIXELS, "8.4.4", "Mesa takes pixel formats and types that only other contexts have")
DIFFERENCE(MIPMAP_QUERY, "22.3", "Mesa answers GL_MIPMAP by whether it can generate them")
DIFFERENCE(BLOCK_QUERY, "22.3", "Mesa divides the width and height of a block into its bytes")
DIFFERENCE(NAMED_MIPMAP_TARGET, "8.14.4",
           "Mesa gives GL_INVALID_ENUM for the wrong kind of texture in glGenerateTextureMipmap")
DIFFERENCE(IDLE_MIPMAPS, "8.14.4", "Mesa checks no format if there is no level to generate")
DIFFERENCE(EIGHT_BIT_SAMPLING, "2.3.5.1", "llvmpipe widens narrow components to 8 bits before it copies them")
DIFFERENCE(FLOAT_TYPE_PAIR, "8.4.4", "Mesa gives GL_INVALID_ENUM for a floating-point type with the wrong format")
DIFFERENCE(STENCIL_QUERY, "22.3", "Mesa says that a stencil format has no stencil components")
DIFFERENCE(ES_HALF_RGB_MIPMAPS, "EXT_color_buffer_half_float", "Mesa makes no mipmaps of GL_RGB16F on ES")
DIFFERENCE(ES_COPY_FORMATS, "ES 3.2, 8.6", "Mesa does not hold glCopyTexSubImage* to table 8.13")
DIFFERENCE(ES_RGB16_RENDERS, "EXT_texture_norm16", "Mesa renders to 16-bit normalized RGB on ES")
DIFFERENCE(ES_LOD_BIAS, "ES 3.2, 8.2", "Mesa gives ES samplers a level-of-detail bias")
DIFFERENCE(STENCIL_MIPMAPS, "8.14.4", "Mesa gives no error for mipmaps of a stencil texture")
DIFFERENCE(LUMINANCE_ENCODING, "22.3", "Mesa says that sRGB luminance formats are linear")
DIFFERENCE(STENCIL_PIXELS, "8.5.3", "Mesa takes color pixels for a stencil texture")
DIFFERENCE(IGNORED_BUFFER, "18.3.1", "Mesa checks the filter against an integer buffer that the blit ignores")
DIFFERENCE(SRGB_SAMPLING, "8.24", "llvmpipe decodes sRGB with an approximation")
DIFFERENCE(COPY_ENCODING, "8.6", "Mesa lets glCopyTexImage* change between sRGB and linear")

/* Calls that Mesa 22.3 gets wrong or crashes on, which the tests change or leave out. */
DIFFERENCE(SWAPPED_WINDOW, "8.4.4.1", "Mesa swaps bytes only in tight color images, and overruns memory in others")
DIFFERENCE(ARRAY_IMAGE_HEIGHT, "8.11.4", "Mesa reads the rows of a 1D array as if they were images")
DIFFERENCE(CUBE_SKIP_IMAGES, "8.6, 8.11.4", "Mesa skips no images when it moves a whole cube map")
DIFFERENCE(PACKED_ABGR, "EXT_abgr", "Mesa pairs GL_ABGR_EXT only with packed types of equal fields")
DIFFERENCE(WIDE_STENCIL_READ, "8.11.4", "Mesa reads the stencil of a texture as bytes, whatever the type")
DIFFERENCE(ES_DEPTH32, "OES_required_internalformat",
           "on ES, Mesa makes GL_DEPTH_COMPONENT32 storage that it cannot use")
DIFFERENCE(EMULATED_READ, "8.11.4", "Mesa decodes ETC2 and ASTC only from immutable storage, and only to some types")
DIFFERENCE(EMULATED_MIPMAPS, "8.14.4", "Mesa tries to make mipmaps of ETC2 and ASTC, which it cannot encode")
DIFFERENCE(CUBE_BLOCK_WINDOW, "8.7", "Mesa takes the compressed faces of a cube map as whole and tightly packed")
DIFFERENCE(STENCIL_COPY, "8.6", "Mesa copies nothing into a stencil texture")
DIFFERENCE(SHARED_EXPONENT_READ, "18.2.8", "Mesa always clamps a float buffer that is read as shared-exponent pixels")
DIFFERENCE(EMULATED_VIEW, "8.18", "Mesa finds the wrong blocks in a view of ETC2 or ASTC; its state is compared")
DIFFERENCE(COPY_OUTSIDE_CUBE, "18.3.2", "Mesa crashes on an image copy outside the faces of a cube map")
DIFFERENCE(LOOSE_BOUNDS, "8.7, 8.11.4",
           "Mesa under-counts the bytes of blocks, skipped images and cube maps, and overruns")
DIFFERENCE(FLOAT_DEPTH_ALONE, "8.5.3", "Mesa misplaces depth pixels in GL_DEPTH32F_STENCIL8")
DIFFERENCE(LUMINANCE_READ, "compatibility 8.11.4",
           "Mesa spreads luminance and intensity to other components, except in RGBA floats and integers")
DIFFERENCE(NARROW_SRGB_MIPMAPS, "8.14.4",
           "Mesa filters sRGB of one or two channels without decoding it; flat images are compared")
DIFFERENCE(ARRAY_ROW_BLIT, "18.3.1", "Mesa blits the wrong layer of a 1D array")
DIFFERENCE(VIEW_BLIT, "18.3.1", "Mesa blits from the first level and layer of the original, not of the view")
DIFFERENCE(SIGNED_LUMINANCE_SUM, "compatibility 18.2.7",
           "Mesa sums luminance rightly only from unsigned normalized buffers")
DIFFERENCE(MUTABLE_MIPMAPS, "8.14.4", "Mesa may make no mipmaps of a mutable texture unless level 0 was defined last")
DIFFERENCE(VIEW_MIPMAPS, "8.14.4", "Mesa makes the mipmaps of a view in the wrong levels and layers of the original")
DIFFERENCE(MUTABLE_ROW_ARRAY, "8.5.3", "Mesa loses layers when it gathers the levels of a mutable 1D array")
DIFFERENCE(NARROW_BLOCK_ENCODING, "EXT_texture_compression_s3tc",
           "Mesa encodes the wrong pixels into a block that the edge cuts")
DIFFERENCE(VIEW_CLEAR, "8.21", "Mesa does not clear a view in its own format")
DIFFERENCE(RESERVED_VOID_EXTENT, "KHR_texture_compression_astc_ldr",
           "Mesa decodes a one-color block with wrong reserved bits")

#undef DIFFERENCE
