/* Programs on llvmpipe that are held to the devices in this folder. Errors are those of the ES specifications. */
#include <stdio.h>

#include "expect.h"
#include "stage.h"

#define REFUSED(code, words) (EXPECT_EQUAL(glGetError(), code), EXPECT_LOGGED(words))
#define ACCEPTED() (EXPECT_EQUAL(glGetError(), GL_NO_ERROR), EXPECT_NOTHING_LOGGED())

static GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

static GLint width_of(GLenum target)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, 0, GL_TEXTURE_WIDTH, &value);
    return value;
}

static bool lists(const char *name)
{
    bool is_indexed = false;
    for (int i = 0; i < integer(GL_NUM_EXTENSIONS); i++)
        is_indexed |= strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), name) == 0;
    char spaced[100];
    snprintf(spaced, sizeof spaced, "%s ", name);
    EXPECT_EQUAL(strstr((const char *)glGetString(GL_EXTENSIONS), spaced) != NULL, is_indexed);
    return is_indexed;
}

static void image(GLenum target, GLint format, int width, int height)
{
    glTexImage2D(target, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static void expect_green_picture(void)
{
    GLint pixel = 0;
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    EXPECT_EQUAL(pixel, GREEN);
}

/* For the tests of messages: two contexts, and the largest size with the error for twice that. */
static void plain(void)
{
    open_stage(ES3, open_stage(ES3, EGL_NO_CONTEXT));
    bind_new(GL_TEXTURE_2D);
    image(GL_TEXTURE_2D, GL_RGBA, 4096, 1);
    printf("%d %#x\n", integer(GL_MAX_TEXTURE_SIZE), glGetError());
}

static void limits(void)
{
    open_stage(ES3, EGL_NO_CONTEXT);
    GLfloat size = 0;
    glGetFloatv(GL_MAX_TEXTURE_SIZE, &size);
    EXPECT(size == 2048 && integer(GL_MAX_SAMPLES) == 2 && integer(GL_MAX_TEXTURE_IMAGE_UNITS) <= 32);
    bind_new(GL_TEXTURE_2D);
    image(GL_TEXTURE_2D, GL_RGBA8, 2048, 1);
    ACCEPTED();
    image(GL_TEXTURE_2D, GL_RGBA8, 2049, 1);
    REFUSED(GL_INVALID_VALUE, "imitating A small phone: width is 2049, but GL_MAX_TEXTURE_SIZE is 2048");
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 4096);
    REFUSED(GL_INVALID_VALUE, "A small phone");
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D), 2048);
    glActiveTexture(GL_TEXTURE0 + 32);
    REFUSED(GL_INVALID_ENUM, "A small phone");
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4096, 1);
    REFUSED(GL_INVALID_VALUE, "GL_MAX_RENDERBUFFER_SIZE is 2048");
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, 1, 1);
    REFUSED(GL_INVALID_OPERATION, "allows 2 samples");
    GLint samples = 0;
    glGetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES, 1, &samples);
    EXPECT_EQUAL(samples, 2);

    /* A mistake on any GL is the driver's to refuse. */
    image(GL_TEXTURE_2D, GL_RGBA8, -1, 1);
    EXPECT_EQUAL(glGetError(), GL_INVALID_VALUE);
    EXPECT(!strstr(read_log(), "phone"));
}

static void extensions_and_formats(void)
{
    open_stage(ES3, EGL_NO_CONTEXT);
    EXPECT(!lists("GL_EXT_texture_compression_s3tc") && !lists("GL_OES_texture_float_linear"));
    EXPECT(lists("GL_OES_element_index_uint") && !lists("GL_IMG_texture_compression_pvrtc"));

    /* Table 8.19 of ES 3.1 has ten formats. */
    GLint formats[11] = {0};
    EXPECT_EQUAL(integer(GL_NUM_COMPRESSED_TEXTURE_FORMATS), 10);
    glGetIntegerv(GL_COMPRESSED_TEXTURE_FORMATS, formats);
    for (int i = 0; i < 10; i++)
        EXPECT(formats[i] >= GL_COMPRESSED_R11_EAC && formats[i] <= GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC);
    EXPECT_EQUAL(formats[10], 0);

    bind_new(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB8_ETC2, 4, 4, 0, 8, green);
    ACCEPTED();
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, green);
    REFUSED(GL_INVALID_ENUM, "A small phone: GL_COMPRESSED_RGB_S3TC_DXT1_EXT is not in this OpenGL ES 3.1 context");
    bind_new(GL_TEXTURE_CUBE_MAP_ARRAY);
    REFUSED(GL_INVALID_ENUM, "A small phone");
}

static void filters(void)
{
    open_stage(ES3, EGL_NO_CONTEXT);
    static const GLfloat texel[] = {0, 1, 0, 1};
    GLuint sampler;
    shade_plainly();
    bind_new(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
    set_filters(GL_TEXTURE_2D, GL_LINEAR);
    draw();
    EXPECT_LOGGED("reads black on A small phone: texture 1 is GL_RGBA32F, which cannot be filtered");
    expect_green_picture();

    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 2);
    REFUSED(GL_INVALID_ENUM, "A small phone");
    integer(GL_MAX_TEXTURE_MAX_ANISOTROPY);
    REFUSED(GL_INVALID_ENUM, "A small phone");
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    REFUSED(GL_INVALID_ENUM, "A small phone");
}

/* ES 3.1 renders to floats only with an extension. */
static void render_targets(void)
{
    open_stage(ES3, EGL_NO_CONTEXT);
    shade("", "1");
    GLuint texture = bind_new(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, SIDE, SIDE, 0, GL_RGBA, GL_FLOAT, NULL);
    attach(GL_COLOR_ATTACHMENT0, texture, 0);
    EXPECT_EQUAL(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    REFUSED(GL_INVALID_FRAMEBUFFER_OPERATION, "A small phone: framebuffer 2 is not complete");
    image(GL_TEXTURE_2D, GL_RGBA8, SIDE, SIDE);
    EXPECT_EQUAL(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    ACCEPTED();
}

static void count_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const char *text,
                          const void *count)
{
    (void)source, (void)id, (void)severity, (void)length;
    *(int *)count += type == GL_DEBUG_TYPE_ERROR && strstr(text, "imitating A small phone") ? 1 : 100;
}

static void debug_output(void)
{
    open_stage(ES3, EGL_NO_CONTEXT);
    int count = 0;
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(count_message, &count);
    sound_texture();
    bind_new(GL_TEXTURE_2D);
    image(GL_TEXTURE_2D, GL_RGBA8, 4096, 1);
    EXPECT_EQUAL(count, 1);
}

static void desktop_program(void)
{
    open_stage(COMPAT, EGL_NO_CONTEXT);
    EXPECT(lists("GL_ARB_multitexture") && !lists("GL_EXT_texture_compression_s3tc"));
    bind_new(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, 4, SIDE, SIDE, 0, GL_BGRA, GL_UNSIGNED_BYTE, green);
    set_filters(GL_TEXTURE_2D, GL_LINEAR);
    shade_plainly();
    draw();
    expect_green_picture();
    ACCEPTED();
    image(GL_TEXTURE_2D, GL_RGBA, 4096, 1);
    REFUSED(GL_INVALID_VALUE, "A small phone");
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_COMPRESSED_RGBA_BPTC_UNORM, 4, 4);
    REFUSED(GL_INVALID_ENUM, "is not in this OpenGL ES 3.1 context; it needs GL_EXT_texture_compression_bptc");
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_LUMINANCE_LATC1_EXT, 4, 4, 0, 8, green);
    REFUSED(GL_INVALID_ENUM, "A small phone");
}

static void proxies(void)
{
    open_stage(COMPAT, EGL_NO_CONTEXT);
    image(GL_PROXY_TEXTURE_2D, GL_RGBA, 2048, 1);
    EXPECT_EQUAL(width_of(GL_PROXY_TEXTURE_2D), 2048);
    image(GL_PROXY_TEXTURE_2D, GL_RGBA, 4096, 1);
    EXPECT_EQUAL(width_of(GL_PROXY_TEXTURE_2D), 0);
    glTexStorage2D(GL_PROXY_TEXTURE_2D, 2, GL_RGBA8, 4096, 1);
    EXPECT_EQUAL(width_of(GL_PROXY_TEXTURE_2D), 0);
    ACCEPTED();
}

/* The stage's renderbuffer has 256 bytes of the 1 MiB. */
static void memory(void)
{
    open_stage(ES3, EGL_NO_CONTEXT);
    GLuint first = bind_new(GL_TEXTURE_2D);
    image(GL_TEXTURE_2D, GL_RGBA8, 512, 256);
    image(GL_TEXTURE_2D, GL_RGBA8, 512, 511);
    ACCEPTED();
    glGenerateMipmap(GL_TEXTURE_2D);
    REFUSED(GL_OUT_OF_MEMORY, "A small phone");
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 512, 2);
    REFUSED(GL_OUT_OF_MEMORY, "A small phone");
    bind_new(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 512, 1);
    REFUSED(GL_OUT_OF_MEMORY, "this needs 2.0 KiB");
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D), 0);
    glDeleteTextures(1, &first);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 512, 511);
    ACCEPTED();
}

static void es2_rules(void)
{
    open_stage(ES2, EGL_NO_CONTEXT);
    shade_plainly();
    bind_new(GL_TEXTURE_2D);
    image(GL_TEXTURE_2D, GL_RGBA8, 4, 4);
    REFUSED(GL_INVALID_VALUE, "An old phone");
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    REFUSED(GL_INVALID_OPERATION, "this function is not in this OpenGL ES 2.0 context");
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 8);
    REFUSED(GL_INVALID_ENUM, "GL_EXT_unpack_subimage");
    EXPECT_EQUAL(integer(GL_UNPACK_ROW_LENGTH), 0);
    define(GL_TEXTURE_2D, 0, 6);
    ACCEPTED();
    glGenerateMipmap(GL_TEXTURE_2D);
    REFUSED(GL_INVALID_OPERATION, "GL_OES_texture_npot");
    set_filters(GL_TEXTURE_2D, GL_LINEAR);
    draw();
    EXPECT_LOGGED("reads black on An old phone: texture 1 is 6x6, not a power of two");
}

static void newer_commands(void)
{
    open_stage(CORE, EGL_NO_CONTEXT);
    GLuint texture = 0;
    GLint is_supported = GL_TRUE;
    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    REFUSED(GL_INVALID_OPERATION, "imitating OpenGL 3.3 core: this function is not");
    EXPECT_EQUAL(texture, 0);
    storage(GL_RGBA8, 1);
    ACCEPTED();
    glGetInternalformativ(GL_TEXTURE_2D, GL_RGBA8, GL_INTERNALFORMAT_SUPPORTED, 1, &is_supported);
    REFUSED(GL_INVALID_ENUM, "imitating OpenGL 3.3 core");
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(plain),           CASE(limits),  CASE(extensions_and_formats), CASE(filters),   CASE(render_targets),
        CASE(debug_output),    CASE(proxies), CASE(desktop_program),        CASE(memory),    CASE(es2_rules),
        CASE(newer_commands),
    };
    return count == 2 ? RUN_NAMED_CASE(arguments[1], cases) : 2;
}
