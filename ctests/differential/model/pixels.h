/* Client pixels: tables 8.2 to 8.8, and which images they may go to and come from. */
#ifndef PIXELS_H
#define PIXELS_H

#include "catalogue.h"

struct field {
    enum component component;
    GLenum type; /* as in `struct internal`; GL_UNSIGNED_INT for stencil */
    int word, shift, bits;
};

/* One pixel, or one compressed block. */
struct layout {
    GLenum format, type;
    const struct internal *compressed;
    unsigned errors; /* of the rules that the pair breaks by itself */
    bool integer, foreign; /* `foreign`: this context lacks the format or the type */
    int bytes, word_bytes, field_count;
    struct field fields[4];
};

enum use { FOR_UPLOAD, FOR_READ, FOR_CLEAR };

struct layout layout_of(GLenum format, GLenum type);
/* Every pair of a format and a type that GL names, legal together or not. */
int pair_count(void);
struct layout layout_of_pair(int index);

/* The pixels, or blocks, that hold the format's texels as they are. */
struct layout native_layout(const struct internal *format);
/* Pixels that show every component of the format, as far as both sides store it. */
struct layout wide_layout(const struct internal *format);

/* The errors of moving such pixels to or from an image of `format`. */
unsigned transfer_errors(const struct layout *layout, const struct internal *format, enum use use);
struct layout random_layout(const struct internal *format, enum use use, bool legal);

/* Floats are finite, and neither denormal nor large: conversions of the others are not fully defined. */
void random_pixel(const struct layout *layout, GLubyte *pixel);
void swap_words(const struct layout *layout, GLubyte *pixel);
uint32_t field_bits(const struct layout *layout, const GLubyte *pixel, int field);
void set_field_bits(const struct layout *layout, GLubyte *pixel, int field, uint32_t bits);
double field_value(const struct layout *layout, const GLubyte *pixel, int field);

#endif
