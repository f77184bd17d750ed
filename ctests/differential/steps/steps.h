/* The steps of a sequence. Each makes a call on a texture whose every level has texels, at times with one mistake,
 * and compares what follows. A step deletes a texture that the sides no longer agree on. */
#ifndef STEPS_H
#define STEPS_H

#include "commands.h"
#include "random.h"
#include "texels.h"

/* definition.c */
struct texture *create_texture(const struct internal *format, const struct texture *keep);
/* Gives a level new texels, through glTexImage* if `defining`. */
void send_level(const struct texture *texture, int level, enum content content, bool defining);
void tame_level(const struct texture *texture, int level);
void expect_view_classes(const struct internal *a, const struct internal *b);
void step_redefine(struct texture *texture);
void step_view(struct texture *texture);

/* transfers.c */
enum mistake { NO_MISTAKE, BAD_LEVEL, UNDEFINED_LEVEL, OUTSIDE, NEGATIVE_SIZE, SPLIT_BLOCK, BAD_PIXELS, SHORT_BUFFER };

enum mistake random_mistake(void);
/* Makes the mistake in `place` if it can be made there, and states its error; `outside` is that of OUTSIDE. */
void spoil_place(struct place *place, enum mistake mistake, unsigned outside);
void expect_pixel_errors(const struct layout *layout, const struct internal *format, enum use use);
/* How far apart storing such pixels may leave the sides. */
struct slack upload_slack(const struct internal *format, const struct layout *layout);
void upload(struct texture *texture, struct layout layout, enum mistake mistake);
void read_back(struct texture *texture, struct layout layout, enum mistake mistake);
void finish_write(struct texture *texture, int level, enum outcome outcome, struct slack slack);
void finish_read(const struct transfer *read, const struct internal *format, enum outcome outcome);
void step_upload(struct texture *texture);
void step_read(struct texture *texture);

/* images.c */
void step_mipmaps(struct texture *texture);
void step_clear(struct texture *texture);
void step_copy_image(struct texture *texture);

/* parameters.c */
void step_parameter(struct texture *texture);
void step_sampler(struct texture *texture);
void step_format_query(struct texture *texture);

/* framebuffers.c */
void step_framebuffer_clear(struct texture *texture);
void step_read_pixels(struct texture *texture);
void step_copy_pixels(struct texture *texture);
void step_blit(struct texture *texture);

static inline int random_level(const struct texture *texture)
{
    return between(0, texture->levels - 1);
}

/* The other levels of a mutable texture can be copied or attached only if its chain is complete. */
static inline int random_complete_level(const struct texture *texture)
{
    return texture->immutable ? random_level(texture) : 0;
}

#endif
