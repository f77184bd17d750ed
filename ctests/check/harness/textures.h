/* Texture targets, and GL's texture commands for any target and form. */
#ifndef TEXTURES_H
#define TEXTURES_H

#include "check.h"

struct size { int width, height, depth; };
struct offset { int x, y, z; };
#define SIZE(width, height, depth) ((struct size){width, height, depth})
#define AT(x, y, z) ((struct offset){x, y, z})
#define ORIGIN AT(0, 0, 0)

struct target {
    GLenum name, proxy, binding, size_limit;
    int dimensions; /* of its storage command */
    int image_axes; /* how many of those are not layers */
    bool multisample;
    int levels;        /* in a full chain of the usual size */
    struct size usual; /* powers of two, with more layers than texels across; a cube map's depth is its faces */
    const char *needs;
};

enum { TARGET_COUNT = 10 };
extern const struct target targets[TARGET_COUNT];

const struct target *find_target(GLenum name);
bool has_storage(const struct target *target);
bool is_cube(const struct target *target);
int layer_count(const struct target *target, struct size size);
int *axis_of(struct size *size, int axis);
struct size level_size(const struct target *target, struct size base, int level);

/* One texel thick in every direction. */
struct size smallest_size(const struct target *target);

/* The smallest size, with one axis this long, or as little longer as a cube's shape allows. */
struct size stretched_size(const struct target *target, int axis, int length);
int axis_limit(const struct target *target, int axis);

#define EACH_AVAILABLE_TARGET(target) EACH(target, targets) if (has(target->needs))
#define EACH_TARGET(target) EACH(target, targets) if (has_storage(target))
#define EACH_IMAGE_TARGET(target) EACH(target, targets) if (has_storage(target) && !target->multisample)

struct texture {
    const struct target *kind; /* chooses the command */
    GLenum target;             /* is passed to it */
    GLuint name;
};

/* These leave the texture bound. */
struct texture new_texture(GLenum target);
struct texture stored(GLenum target, int levels, GLenum format, struct size size);
struct texture stored_2d(GLenum format, int width, int height);
struct texture proxy_of(const struct target *target);
void bind(struct texture texture);

/* A named command has no target argument, so its wrong target is an invalid operation. */
unsigned wrong_target(void);

/* On a multisample target, `levels` is the number of samples. */
void storage(struct texture texture, int levels, GLenum format, struct size size);

/* glTexImage*. Of a cube map, define_level defines the first face and define_rgba all six. */
void define_level(struct texture texture, int level, GLenum internal, struct size size, GLenum format, GLenum type,
                  const void *pixels);
void define_rgba(struct texture texture, int level, struct size size);

/* On a cube map, the bound and EXT forms reach only one face: that of `at.z`, or the first. */
void upload(struct texture texture, int level, struct offset at, struct size size, GLenum format, GLenum type,
            const void *pixels);
void upload_blocks(struct texture texture, int level, struct offset at, struct size size, GLenum format, int bytes,
                   const void *blocks);
void download(struct texture texture, int level, GLenum format, GLenum type, size_t room, void *pixels);
void download_blocks(struct texture texture, int level, size_t room, void *blocks);

void generate_mipmap(struct texture texture);
void set_parameter(struct texture texture, GLenum name, GLint value);
GLint parameter(struct texture texture, GLenum name);
GLint level_parameter(struct texture texture, int level, GLenum name);

/* Where levels cannot be queried, these probe an RGBA8 texture with uploads, which change a texel. */
void expect_level(struct texture texture, int level, struct size size);
void expect_no_level(struct texture texture, int level);
void expect_no_storage(struct texture texture);

GLuint new_buffer(GLenum target, size_t bytes, const void *data);
GLuint new_framebuffer(void);
void attach(GLenum attachment, struct texture texture, int level, int layer);

#endif
