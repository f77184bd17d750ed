/* What errors say that a format or target needs, and which extensions a context lists. */
#include "expect.h"

enum { PVRTC_RGB = 0x8C00, TEXTURE_EXTERNAL = 0x8D65, MAX_SPARSE_TEXTURE_SIZE = 0x9198 };

static void be(const char *profile, const char *extensions)
{
    texshim_config *config = texshim_config_create();
    EXPECT_EQ(texshim_config_set_profile(config, profile), TEXSHIM_OK);
    EXPECT_EQ(texshim_config_set_extensions(config, extensions), TEXSHIM_OK);
    EXPECT_EQ(texshim_context_reset(NULL, config), TEXSHIM_OK);
    texshim_config_destroy(config);
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
}

static int says(const char *words)
{
    const char *message = texshim_last_error_message(NULL);
    if (!strstr(message, words))
        fprintf(stderr, "the message is: %s\n", message);
    return strstr(message, words) != NULL;
}

#define EXPECT_REFUSAL(call, code, words) \
    do { \
        call; \
        EXPECT_ERROR(code); \
        EXPECT(says(words)); \
    } while (0)

static void image(GLenum internal, GLenum format, GLenum type)
{
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal, 4, 4, 0, format, type, NULL);
}

static void storage(GLenum format)
{
    glTexStorage2D(GL_TEXTURE_2D, 1, format, 4, 4);
}

static int lists(const char *name)
{
    for (GLint index = integer(GL_NUM_EXTENSIONS); index--;)
        if (!strcmp((const char *)glGetStringi(GL_EXTENSIONS, (GLuint)index), name))
            return 1;
    return 0;
}

static void a_missing_format_or_target_names_what_brings_it(void)
{
    be("es 3.0", "-GL_EXT_texture_storage");
    EXPECT_REFUSAL(storage(GL_BGRA8_EXT), GL_INVALID_ENUM, "it needs GL_EXT_texture_storage");
    EXPECT_REFUSAL(storage(PVRTC_RGB), GL_INVALID_ENUM, "it needs GL_IMG_texture_compression_pvrtc");
    EXPECT_REFUSAL(storage(GL_R16), GL_INVALID_ENUM, "it needs version 3.1 and GL_EXT_texture_norm16");
    EXPECT_REFUSAL(image(GL_SRGB_ALPHA, GL_RGBA, GL_UNSIGNED_BYTE), GL_INVALID_VALUE, "it needs GL_EXT_sRGB");
    EXPECT_REFUSAL(glBindTexture(TEXTURE_EXTERNAL, 0), GL_INVALID_ENUM, "GL_OES_EGL_image_external");
    be("4.6 core", "");
    EXPECT_REFUSAL(storage(GL_ETC1_RGB8_OES), GL_INVALID_ENUM, "OpenGL ES with GL_OES_compressed_ETC1_RGB8_texture");
    EXPECT_REFUSAL(storage(PVRTC_RGB), GL_INVALID_ENUM, "OpenGL ES with GL_IMG_texture_compression_pvrtc");
    EXPECT_REFUSAL(storage(GL_TEXTURE_MAX_ANISOTROPY), GL_INVALID_ENUM, "is not a sized internal format");
}

static void es_names_what_would_work(void)
{
    be("es 3.0", "");
    EXPECT_REFUSAL(image(GL_RGBA8, GL_RGB, GL_UNSIGNED_BYTE), GL_INVALID_OPERATION, "use GL_RGBA with GL_UNSIGNED_BYTE");
    EXPECT_REFUSAL(image(GL_R8UI, GL_RED, GL_UNSIGNED_BYTE), GL_INVALID_OPERATION, "use GL_RED_INTEGER with");
    EXPECT_REFUSAL(image(GL_RGB, GL_RGBA, GL_UNSIGNED_BYTE), GL_INVALID_OPERATION, "use the internal format GL_RGBA");
    EXPECT_REFUSAL(image(GL_RGBA8, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8), GL_INVALID_ENUM, "GL_UNSIGNED_BYTE would work");
    be("es 3.0", "none");
    EXPECT_REFUSAL(image(GL_RED, GL_RED, GL_UNSIGNED_BYTE), GL_INVALID_OPERATION, "use the internal format GL_R8");
    EXPECT_REFUSAL(image(GL_RGBA, GL_RGBA, GL_FLOAT), GL_INVALID_OPERATION, "use the internal format GL_RGBA32F");
    GLfloat pixel[4];
    EXPECT_REFUSAL(glReadPixels(0, 0, 1, 1, GL_RGB, GL_FLOAT, pixel), GL_INVALID_OPERATION,
                   "use GL_RGBA with GL_UNSIGNED_BYTE");
}

static void a_version_lists_the_extensions_that_it_includes(void)
{
    be("3.3 compat", "");
    EXPECT(lists("GL_ARB_point_parameters") && lists("GL_ARB_sync") && !lists("GL_ARB_compute_shader"));
    EXPECT_EQ(integer(0x864B /* GL_PROGRAM_ERROR_POSITION_ARB */), -1);
    EXPECT_ERROR(GL_NO_ERROR);
    be("4.3 core", "");
    EXPECT(lists("GL_ARB_compute_shader") && !lists("GL_ARB_point_parameters") && !lists("GL_ARB_sparse_texture"));
    be("es 3.0", "");
    EXPECT(lists("GL_OES_vertex_array_object") && lists("GL_OES_EGL_sync") && lists("GL_OES_surfaceless_context"));
}

static void an_added_extension_is_listed_and_inert(void)
{
    be("4.6 core", "+GL_ARB_sparse_texture, +GL_IMG_texture_compression_pvrtc");
    EXPECT(lists("GL_ARB_sparse_texture"));
    EXPECT_EQ(integer(MAX_SPARSE_TEXTURE_SIZE), 0);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_REFUSAL(storage(PVRTC_RGB), GL_INVALID_ENUM, "which texshim does not implement");

    texshim_config *config = texshim_config_create();
    EXPECT_EQ(texshim_config_set_extensions(config, "GL_ARB_sparse_texture"), TEXSHIM_OK);
    EXPECT(strstr(texshim_config_describe(config), "GL_ARB_sparse_texture (inert)\n"));
    EXPECT(strstr(texshim_config_describe(config), "GL_ARB_texture_storage\n"));
    EXPECT(texshim_config_set_extensions(config, "GL_ARB_sparse_textures") != TEXSHIM_OK);
    texshim_config_destroy(config);
}

static void es_1_refuses_the_texture_functions_of_later_versions(void)
{
    be("es 1.1", "");
    EXPECT(!strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES-CM 1.1 ", 17));
    EXPECT_REFUSAL(glStencilMaskSeparate(GL_FRONT, 0), GL_INVALID_OPERATION, "is not in this OpenGL ES 1.1 context");
    EXPECT_REFUSAL(glBindSampler(0, 0), GL_INVALID_OPERATION, "is not in this OpenGL ES 1.1 context");
    be("es 1.1", "-GL_OES_framebuffer_object");
    EXPECT_REFUSAL(glBindFramebuffer(GL_FRAMEBUFFER, 0), GL_INVALID_OPERATION, "is not in this OpenGL ES 1.1 context");
}

RUN_CASES(CASE(a_missing_format_or_target_names_what_brings_it), CASE(es_names_what_would_work),
          CASE(a_version_lists_the_extensions_that_it_includes), CASE(an_added_extension_is_listed_and_inert),
          CASE(es_1_refuses_the_texture_functions_of_later_versions))
