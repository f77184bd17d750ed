/* The families of GL commands that differ only in their form and dimensions. Each is one call on the current side. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "textures.h"

struct storage {
    enum form form;
    int dimensions;
    bool multisample, fixed_locations;
    GLenum target, format;
    GLsizei levels_or_samples, size[3];
};

/* Part of a level, and how the call names it. */
struct place {
    const struct texture *texture;
    enum form form;
    int level;
    struct area area;
};

enum form random_form(void);

/* Only the named form reaches more than one face of a cube map, so the others narrow the area. */
struct place make_place(const struct texture *texture, enum form form, int level, struct area area);
int dimensions_of(const struct place *place);
/* Random pixel-store state for the place. */
struct transfer transfer_for(const struct place *place, enum direction direction, struct layout layout);
/* Binds the texture if the form needs that, and otherwise makes sure that it is not bound. */
void select_texture(const struct texture *texture, enum form form);

void call_storage(const struct storage *storage, GLuint name);
/* These take compressed blocks too. The first defines the level of the bound texture. */
void call_image(const struct place *place, const struct transfer *transfer);
void call_sub_image(const struct place *place, const struct transfer *transfer);
void call_get_image(const struct place *place, const struct transfer *transfer);
void call_get_sub_image(const struct place *place, const struct transfer *transfer);
void call_copy_sub_image(const struct place *place, GLint x, GLint y);

/* Gives a texture whose shape is chosen its storage, and binds it. */
void allocate(struct texture *texture);

#endif
