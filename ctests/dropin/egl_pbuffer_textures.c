/* Pbuffers that are bound to textures: EGL 1.5, section 3.6. */
#include "dropin.h"

static EGLDisplay display;
static EGLConfig config;

/* A current 4x2 pbuffer, cleared to green with no alpha. */
static EGLSurface green_pbuffer(EGLint format, EGLBoolean has_mipmaps)
{
    display = open_display();
    config = choose_config(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_BIND_TO_TEXTURE_RGBA, EGL_TRUE,
                                         EGL_ALPHA_SIZE, 8));
    const EGLint *attributes = LIST(EGL_WIDTH, 4, EGL_HEIGHT, 2, EGL_TEXTURE_FORMAT, format, EGL_TEXTURE_TARGET,
                                    EGL_TEXTURE_2D, EGL_MIPMAP_TEXTURE, has_mipmaps);
    EGLSurface surface = eglCreatePbufferSurface(display, config, attributes);
    EXPECT(surface && eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
    clear_to(GREEN);
    return surface;
}

static GLuint texture_from(EGLSurface surface)
{
    GLuint texture = empty_texture(GL_TEXTURE_2D);
    EXPECT(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    return texture;
}

static GLuint first_texel(GLint level)
{
    GLuint texels[8] = {0};
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return texels[0];
}

static void another_context_sees_the_pixels_until_release(void)
{
    EGLSurface surface = green_pbuffer(EGL_TEXTURE_RGBA, EGL_FALSE);
    EXPECT(eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, config, NULL, NULL)));
    texture_from(surface);
    EXPECT(level_value(0, GL_TEXTURE_WIDTH) == 4 && level_value(0, GL_TEXTURE_HEIGHT) == 2);
    EXPECT_EQ(first_texel(0), GREEN);
    EXPECT_FAILURE(eglBindTexImage(display, surface, EGL_BACK_BUFFER), EGL_BAD_ACCESS);
    EXPECT(eglReleaseTexImage(display, surface, EGL_BACK_BUFFER));
    EXPECT_EQ(level_value(0, GL_TEXTURE_WIDTH), 0);
    EXPECT(eglReleaseTexImage(display, surface, EGL_BACK_BUFFER));
}

static void an_rgb_texture_is_opaque(void)
{
    texture_from(green_pbuffer(EGL_TEXTURE_RGB, EGL_FALSE));
    EXPECT_EQ(level_value(0, GL_TEXTURE_ALPHA_SIZE), 0);
    EXPECT_EQ(first_texel(0), 0xFF000000 | GREEN);
}

static void deleting_or_redefining_the_texture_releases(void)
{
    EGLSurface surface = green_pbuffer(EGL_TEXTURE_RGBA, EGL_FALSE);
    GLuint texture = texture_from(surface);
    glDeleteTextures(1, &texture);
    texture_from(surface);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &(GLuint){RED});
    EXPECT(eglReleaseTexImage(display, surface, EGL_BACK_BUFFER));
    EXPECT_EQ(first_texel(0), RED);
    for (int level = 0; level < 2; level++) {
        texture_from(surface);
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, 4, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLuint[8]){0});
        EXPECT_EQ(level_value(0, GL_TEXTURE_WIDTH), level ? 0 : 4);
    }
    texture_from(surface);
}

static void each_mipmap_level_is_drawn_to_or_generated(void)
{
    EGLSurface surface = green_pbuffer(EGL_TEXTURE_RGBA, EGL_TRUE);
    EXPECT(eglSurfaceAttrib(display, surface, EGL_MIPMAP_LEVEL, 1));
    clear_to(RED);
    texture_from(surface);
    EXPECT(first_texel(0) == GREEN && first_texel(1) == RED && level_value(2, GL_TEXTURE_WIDTH) == 1);

    EXPECT(eglReleaseTexImage(display, surface, EGL_BACK_BUFFER));
    EXPECT(eglSurfaceAttrib(display, surface, EGL_MIPMAP_LEVEL, 0));
    clear_to(GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    EXPECT(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    EXPECT(first_texel(1) == GREEN && first_texel(2) == GREEN);
}

static void refusals(void)
{
    EGLSurface surface = green_pbuffer(EGL_TEXTURE_RGBA, EGL_FALSE);
    EGLSurface plain = eglCreatePbufferSurface(display, config, NULL);
    EXPECT_FAILURE(eglBindTexImage(display, plain, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    EXPECT_FAILURE(eglReleaseTexImage(display, plain, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    EXPECT_FAILURE(eglBindTexImage(display, surface, EGL_SINGLE_BUFFER), EGL_BAD_PARAMETER);

    /* ARB_texture_storage */
    new_texture(1);
    EXPECT_FAILURE(eglBindTexImage(display, surface, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    EXPECT_EQ(level_value(0, GL_TEXTURE_WIDTH), 1);
    EXPECT_ERROR(GL_NO_ERROR);

    EGLClientBuffer bound = (EGLClientBuffer)(size_t)texture_from(surface);
    EXPECT_FAILURE(eglCreateImage(display, eglGetCurrentContext(), EGL_GL_TEXTURE_2D, bound, NULL), EGL_BAD_ACCESS);
}

RUN_CASES(CASE(another_context_sees_the_pixels_until_release), CASE(an_rgb_texture_is_opaque),
          CASE(deleting_or_redefining_the_texture_releases), CASE(each_mipmap_level_is_drawn_to_or_generated),
          CASE(refusals))
