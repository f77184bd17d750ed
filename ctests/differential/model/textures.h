/* Targets, and the textures that exist on both sides. */
#ifndef TEXTURES_H
#define TEXTURES_H

#include "transfer.h"

struct target {
    GLenum name, proxy, binding, size_limit;
    int dimensions; /* of its storage call */
    int texel_axes; /* the axes that shrink from level to level */
    bool multisample;
    const char *needs;
};

enum { TARGET_COUNT = 10, MOST_TEXTURES = 6, FACES = 6 };

extern const struct target targets[TARGET_COUNT];

const struct target *find_target(GLenum name);
bool is_cube(const struct target *target);
GLint limit_of(GLenum name);
/* The largest size along an axis. */
GLint axis_limit(const struct target *target, int axis);
int chain_length(const struct target *target, const int size[3]);
/* The errors of giving the target an image of this format. */
unsigned target_errors(const struct target *target, const struct internal *format);

/* Levels 0 to `levels` - 1 form a chain. A cube map is six deep. */
struct texture {
    GLuint name[SIDES];
    const struct target *target;
    const struct internal *format;
    int size[3], levels;
    bool immutable, is_view;
    int storage; /* textures with the same number share their texels */
};

extern struct texture textures[MOST_TEXTURES];

struct area { int offset[3], size[3]; };

/* An unused entry of `textures`, with a name that was never bound; another texture may be deleted for it. */
struct texture *new_texture(const struct texture *keep);
void delete_texture(struct texture *texture);
void delete_textures(void);
void forget_textures(void);
void bind(const struct texture *texture);

/* Picks a small size and a level count, and a target unless the texture has one. */
void choose_shape(struct texture *texture, const struct internal *format);
struct area whole_level(const struct texture *texture, int level);
/* Part of a level, in whole blocks. */
struct area random_area(const struct texture *texture, int level);

/* The target that names a face of a cube map, or else the texture's own. */
GLenum image_target(const struct texture *texture, int face);
int face_count(const struct texture *texture);

#endif
