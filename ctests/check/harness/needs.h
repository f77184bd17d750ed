/* What a check, a target or a format needs of the GL.
 *
 * Terms are "4.3" or "es3.1" (that version or later), "gl", "es", "core", "compat", or an extension without its
 * "GL_"; "!" negates one. From tightest to loosest, "+" is and, a space is or, and ";" is and. */
#ifndef NEEDS_H
#define NEEDS_H

#include "gl_context.h"

bool gl_meets(const struct gl_context *context, const char *needs);

/* The same, for the GL under test. */
bool has(const char *needs);

#define AND "; "
#define ANY "gl es"
#define DESKTOP "gl"
#define ES1 "es+!es2.0"
#define MODERN "3.0 es3.0"
#define DESKTOP_OR_ES3 "gl es3.0"

#define STORAGE "4.2 es3.0 ARB_texture_storage EXT_texture_storage"
#define MULTISAMPLE_STORAGE "4.3 es3.1 ARB_texture_storage_multisample"
#define DSA "4.5 ARB_direct_state_access"
#define EXT_DSA "EXT_direct_state_access"

#define NPOT "gl es3.0 OES_texture_npot"
#define MAX_LEVEL "gl es3.0 APPLE_texture_max_level"
#define LEVEL_QUERIES "gl es3.1"
#define LEVELS_QUERY "4.3 es3.0 ARB_texture_view"
#define TYPE_QUERIES "3.0 es3.1 ARB_texture_float"

#define CUBE_MAPS "gl es2.0 OES_texture_cube_map"
#define TEXTURE_3D "gl es3.0 OES_texture_3D"
#define ARRAYS "3.0 es3.0 EXT_texture_array"
#define RECTANGLES "3.1 ARB_texture_rectangle"
#define CUBE_ARRAYS "4.0 es3.2 ARB_texture_cube_map_array OES_texture_cube_map_array EXT_texture_cube_map_array"
#define MULTISAMPLE "3.2 es3.1 ARB_texture_multisample"
#define MULTISAMPLE_ARRAYS "3.2 es3.2 ARB_texture_multisample OES_texture_storage_multisample_2d_array"
#define BUFFER_TEXTURES "3.1 es3.2"

#define RG "3.0 es3.0 ARB_texture_rg EXT_texture_rg"
#define FLOATING "3.0 es3.0 ARB_texture_float"
#define INTEGER "3.0 es3.0 EXT_texture_integer"
#define PACKED_DEPTH "3.0 es3.0 EXT_packed_depth_stencil ARB_framebuffer_object OES_packed_depth_stencil"
#define RGTC "3.0 ARB_texture_compression_rgtc EXT_texture_compression_rgtc"
#define S3TC "EXT_texture_compression_s3tc"
#define BPTC "4.2 ARB_texture_compression_bptc EXT_texture_compression_bptc"
#define ETC2 "4.3 es3.0 ARB_ES3_compatibility"

#define FRAMEBUFFERS "3.0 es2.0 ARB_framebuffer_object OES_framebuffer_object"
#define MIPMAPS FRAMEBUFFERS
#define VIEWS "4.3 ARB_texture_view OES_texture_view EXT_texture_view"
#define CLEARS "4.4 ARB_clear_texture EXT_clear_texture"
#define COPIES "4.3 es3.2 ARB_copy_image OES_copy_image"
#define SAMPLERS "3.3 es3.0 ARB_sampler_objects"
#define SWIZZLES "3.3 es3.0 ARB_texture_swizzle EXT_texture_swizzle"
#define SUB_IMAGE_READS "4.5 ARB_get_texture_sub_image"
#define FORMAT_QUERIES "4.2 es3.0 ARB_internalformat_query"
#define FORMAT_QUERIES_2 "4.3 ARB_internalformat_query2"
#define DEBUG_OUTPUT "4.3 es3.2 KHR_debug"

#endif
