/* Draws with random texture and sampler state, and prints whether texshim called the texture incomplete. Over
 * llvmpipe the pixel must agree: every texel is white, so only an incomplete texture reads black.
 *
 *   verdicts [FIRST_SEED [COUNT]]
 *
 * Mesa 22.3 itself crashes on a few later seeds, the first being 223. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expect.h"
#include "stage.h"

struct format {
    GLenum internal, other, format, type;
    const char *prefix;
};
static const struct format formats[] = {
    {GL_RGBA8, GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, ""},
    {GL_RGBA8UI, GL_RGBA8UI, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, "u"},
    {GL_R32F, GL_R16F, GL_RED, GL_FLOAT, ""},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, ""},
    {GL_DEPTH24_STENCIL8, GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, "u"},
};

struct target {
    GLenum name;
    const char *sampler, *coordinates;
};
static const struct target targets[] = {
    {GL_TEXTURE_2D, "2D", "uv"},
    {GL_TEXTURE_CUBE_MAP, "Cube", "vec3(uv, 2)"},
    {GL_TEXTURE_2D_ARRAY, "2DArray", "vec3(uv, 0)"},
    {GL_TEXTURE_3D, "3D", "vec3(uv, 0)"},
};

static uint64_t state;

static int below(int count)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)((state >> 33) % (unsigned)count);
}

#define ANY_OF(array) (array)[below(sizeof(array) / sizeof *(array))]

static int shrunk(int length, int level)
{
    return length >> level ? length >> level : 1;
}

static const void *white(const struct format *format)
{
    static union { GLfloat number; GLuint bits; } texels[512];
    for (int i = 0; i < 512; i++)
        texels[i].bits = format->type == GL_FLOAT ? 0x3f800000 : 0xffffffff;
    return texels;
}

/* Now and then an image is left out, or has the wrong size or format. */
static void make_images(GLenum target, const struct format *format)
{
    bool is_cube = target == GL_TEXTURE_CUBE_MAP, is_flat = is_cube || target == GL_TEXTURE_2D;
    bool is_immutable = below(4) == 0;
    int width = 4 + below(4), height = is_cube ? width : 1 + below(7), depth = 1 + below(4);
    int levels = below(3) ? 3 : 1 + below(2), odds = is_cube ? 60 : 14;
    if (is_immutable && is_flat)
        glTexStorage2D(target, levels, format->internal, width, height);
    else if (is_immutable)
        glTexStorage3D(target, levels, format->internal, width, height, depth);
    for (int level = 0; level < levels; level++) {
        for (int face = 0; face < (is_cube ? 6 : 1); face++) {
            GLenum image = is_cube ? (GLenum)(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face) : target;
            int flaw = is_immutable ? -1 : below(odds), grown = flaw == 1;
            int w = shrunk(width, level) + grown, h = shrunk(height, level) + (grown && is_cube);
            int d = target == GL_TEXTURE_3D ? shrunk(depth, level) : depth;
            GLint internal = flaw == 2 ? format->other : format->internal;
            if (is_immutable && is_flat)
                glTexSubImage2D(image, level, 0, 0, w, h, format->format, format->type, white(format));
            else if (is_immutable)
                glTexSubImage3D(image, level, 0, 0, 0, w, h, d, format->format, format->type, white(format));
            else if (flaw != 0 && is_flat)
                glTexImage2D(image, level, internal, w, h, 0, format->format, format->type, white(format));
            else if (flaw != 0)
                glTexImage3D(image, level, internal, w, h, d, 0, format->format, format->type, white(format));
        }
    }
}

static void set_state(GLenum target)
{
    static const GLint filters[] = {GL_NEAREST,
                                    GL_NEAREST_MIPMAP_NEAREST,
                                    GL_NEAREST_MIPMAP_NEAREST,
                                    GL_LINEAR,
                                    GL_LINEAR_MIPMAP_NEAREST,
                                    GL_NEAREST_MIPMAP_LINEAR,
                                    GL_LINEAR_MIPMAP_LINEAR};
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, ANY_OF(filters));
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, below(4) ? GL_NEAREST : GL_LINEAR);
    if (below(3) == 0)
        glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, below(4));
    if (below(3) == 0)
        glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, below(3));
    if (below(3) == 0) {
        GLuint sampler;
        glGenSamplers(1, &sampler);
        glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, ANY_OF(filters));
        glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, below(4) ? GL_NEAREST : GL_LINEAR);
        glBindSampler(0, sampler);
    }
}

static bool agrees(unsigned seed)
{
    char declaration[80], color[80];
    GLubyte pixel[4] = {0};
    state = seed * 0x9e3779b97f4a7c15u;
    enum api api = below(2) ? CORE : ES3;
    /* A context of its own, since a place draws each warning once. */
    EGLContext context = open_stage(api, EGL_NO_CONTEXT);
    const struct format *format = &formats[below(2) ? 0 : below(api == CORE ? 5 : 4)];
    const struct target *target = &targets[below(format - formats >= 3 ? 3 : 4)];
    bind_new(target->name);
    make_images(target->name, format);
    set_state(target->name);
    if (format->format == GL_DEPTH_STENCIL)
        glTexParameteri(target->name, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
    snprintf(declaration, sizeof declaration, "uniform highp %ssampler%s image;", format->prefix, target->sampler);
    snprintf(color, sizeof color, "texture(image, %s).r", target->coordinates);
    shade(declaration, color);
    draw();
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);

    const char *log = read_log();
    bool is_incomplete = strstr(log, "[incomplete]"), draws = strstr((const char *)glGetString(GL_RENDERER), "llvmpipe");
    /* Mesa filters ES's depth textures although section 8.17 forbids it, and the warning allows for that. */
    bool is_right = !draws || strstr(log, "on a strict driver") || is_incomplete == (pixel[0] == 0);
    printf("%u %s\n", seed, is_incomplete ? "incomplete" : "complete");
    if (!is_right)
        fprintf(stderr, "seed %u, %s: the pixel is %d, and the log has: %s\n", seed, api == CORE ? "core" : "ES", pixel[0], log);
    close_stage(context);
    return is_right;
}

int main(int count, char **arguments)
{
    unsigned first = count > 1 ? atoi(arguments[1]) : 0, total = count > 2 ? atoi(arguments[2]) : 200, wrong = 0;
    for (unsigned seed = first; seed < first + total; seed++)
        wrong += !agrees(seed);
    return wrong != 0;
}
