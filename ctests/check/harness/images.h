/* Small RGBA8 images: what a check writes into a texture, and what it expects to find there. */
#ifndef IMAGES_H
#define IMAGES_H

#include "textures.h"

/* Reading a level back takes glGetTexImage, or on ES a framebuffer that can hold any level. */
#define TEXELS STORAGE AND DESKTOP_OR_ES3

enum { UNTOUCHED = 0xCD }; /* fills memory before GL writes to it */

struct image {
    struct size size;
    GLubyte bytes[8192];
};

size_t image_bytes(const struct image *image);
GLubyte *texel_at(struct image *image, int x, int y, int z);

/* Bytes that differ from their neighbours, and from those of another seed. */
void fill_pattern(void *bytes, size_t count, unsigned seed);
struct image pattern(struct size size, unsigned seed);
struct image solid(struct size size, const GLubyte colour[4]);
struct image crop(struct image image, struct offset at, struct size size);
void paste(struct image *into, struct offset at, struct image part);

void write_image(struct texture texture, int level, struct offset at, struct image image);

/* Writes a pattern over a whole level of a texture of its target's usual size, and returns it. */
struct image paint(struct texture texture, int level, unsigned seed);

/* A one-level 2D RGBA8 texture that holds the image. */
struct texture texture_of(struct image image);

/* A full chain of the target's usual size, in RGBA8. */
struct texture usual_texture(GLenum target);

void expect_image_near(struct texture texture, int level, struct image expected, int tolerance);
void expect_image(struct texture texture, int level, struct image expected);

#endif
