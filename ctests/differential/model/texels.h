/* Compares texels within the precision that the specification allows. */
#ifndef TEXELS_H
#define TEXELS_H

#include "differences.h"
#include "textures.h"

/* How far apart the sides may be, beyond the last place of the pixels that are compared. */
struct slack {
    enum difference reason;
    int steps;                     /* in the last place of the texture's format */
    const struct internal *source; /* the texels came from this format, which the sides may store differently */
    double absolute;
};

#define EXACT ((struct slack){ROUNDING, 0, NULL, 0})
#define ROUNDED ((struct slack){ROUNDING, 1, NULL, 0})

/* Compares pixels that both sides have read from an image of `format`. */
void compare_pixels(const struct transfer *read, const struct internal *format, struct slack slack);

/* False if Mesa is known to give wrong pixels when a texture is read back in this way. */
bool mesa_can_read(const struct texture *texture, const struct layout *layout);

/* After a write: compares the level, and then gives Mesa texshim's texels, so that rounding does not add up. */
void settle_level(const struct texture *texture, int level, struct slack slack);
/* Every level of the texture, and of those that share its texels, must be the same. */
void compare_storage(const struct texture *texture);

/* False if a level holds floats that conversions may treat in several ways, as views and copies leave them. */
bool is_tame(const struct texture *texture, int level);

#endif
