#include "images.h"

#include <assert.h>

enum { TEXEL_BYTES = 4 };

#define EACH_TEXEL(size)                         \
    for (int z = 0; z < (size).depth; z++)       \
        for (int y = 0; y < (size).height; y++)  \
            for (int x = 0; x < (size).width; x++)

size_t image_bytes(const struct image *image)
{
    size_t bytes = (size_t)(image->size.width * image->size.height * image->size.depth) * TEXEL_BYTES;
    assert(bytes < sizeof image->bytes);
    return bytes;
}

GLubyte *texel_at(struct image *image, int x, int y, int z)
{
    return image->bytes + ((z * image->size.height + y) * image->size.width + x) * TEXEL_BYTES;
}

void fill_pattern(void *bytes, size_t count, unsigned seed)
{
    /* The period is prime, so that no row or layer repeats another. */
    for (size_t i = 0; i < count; i++)
        ((GLubyte *)bytes)[i] = (GLubyte)((i * 7 + seed * 31) % 251 + 1);
}

struct image pattern(struct size size, unsigned seed)
{
    struct image image = {.size = size};
    fill_pattern(image.bytes, image_bytes(&image), seed);
    return image;
}

struct image solid(struct size size, const GLubyte colour[4])
{
    struct image image = {.size = size};
    EACH_TEXEL(size)
        memcpy(texel_at(&image, x, y, z), colour, TEXEL_BYTES);
    return image;
}

struct image crop(struct image image, struct offset at, struct size size)
{
    struct image part = {.size = size};
    EACH_TEXEL(size)
        memcpy(texel_at(&part, x, y, z), texel_at(&image, at.x + x, at.y + y, at.z + z), TEXEL_BYTES);
    return part;
}

void paste(struct image *into, struct offset at, struct image part)
{
    EACH_TEXEL(part.size)
        memcpy(texel_at(into, at.x + x, at.y + y, at.z + z), texel_at(&part, x, y, z), TEXEL_BYTES);
}

static bool goes_by_face(struct texture texture)
{
    return texture.target == GL_TEXTURE_CUBE_MAP && form != NAMED;
}

void write_image(struct texture texture, int level, struct offset at, struct image image)
{
    bind(texture);
    for (int z = 0; z < (goes_by_face(texture) ? image.size.depth : 1); z++)
        upload(texture, level, AT(at.x, at.y, at.z + z), image.size, GL_RGBA, GL_UNSIGNED_BYTE,
               texel_at(&image, 0, 0, z));
}

struct image paint(struct texture texture, int level, unsigned seed)
{
    struct image image = pattern(level_size(texture.kind, texture.kind->usual, level), seed);
    write_image(texture, level, ORIGIN, image);
    return image;
}

struct texture texture_of(struct image image)
{
    struct texture texture = stored(GL_TEXTURE_2D, 1, GL_RGBA8, image.size);
    write_image(texture, 0, ORIGIN, image);
    return texture;
}

struct texture usual_texture(GLenum target)
{
    return stored(target, find_target(target)->levels, GL_RGBA8, find_target(target)->usual);
}

static void read_through_framebuffer(struct texture texture, int level, struct image *image)
{
    GLuint previous = (GLuint)get_integer(GL_FRAMEBUFFER_BINDING);
    new_framebuffer();
    for (int z = 0; z < image->size.depth; z++) {
        attach(GL_COLOR_ATTACHMENT0, texture, level, z);
        gl.ReadPixels(0, 0, image->size.width, image->size.height, GL_RGBA, GL_UNSIGNED_BYTE, texel_at(image, 0, 0, z));
    }
    raw.BindFramebuffer(GL_FRAMEBUFFER, previous);
}

void expect_image_near(struct texture texture, int level, struct image expected, int tolerance)
{
    struct image actual = {.size = expected.size};
    size_t bytes = image_bytes(&expected);
    memset(actual.bytes, UNTOUCHED, sizeof actual.bytes);
    raw.BindTexture(texture.target, texture.name);
    if (has("es")) {
        read_through_framebuffer(texture, level, &actual);
    } else if (goes_by_face(texture)) {
        for (int face = 0; face < 6; face++)
            gl.GetTexImage(GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face, level, GL_RGBA, GL_UNSIGNED_BYTE,
                           texel_at(&actual, 0, 0, face));
    } else {
        download(texture, level, GL_RGBA, GL_UNSIGNED_BYTE, bytes, actual.bytes);
    }
    expected.bytes[bytes] = UNTOUCHED;
    expect_bytes_near(actual.bytes, expected.bytes, bytes + 1, tolerance);
}

void expect_image(struct texture texture, int level, struct image expected)
{
    expect_image_near(texture, level, expected, 0);
}
