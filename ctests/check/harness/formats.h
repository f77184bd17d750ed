/* The internal formats of tables 8.12 to 8.14, of the compatibility profile, of ES and of extensions. */
#ifndef FORMATS_H
#define FORMATS_H

#include "check.h"

enum component { RED, GREEN, BLUE, ALPHA, LUMINANCE, INTENSITY, DEPTH, STENCIL, COMPONENTS };

struct format {
    GLenum name;
    GLenum type; /* of its components, other than stencil */
    int bits[COMPONENTS];
    bool required; /* a GL must give it at least these bits, and this type (section 8.5.1) */
    const char *needs;
};

struct block_format {
    GLenum name, type;
    int channels, width, height, bytes;
    const char *needs, *needs_for_3d;
};

extern const struct format formats[];
extern const struct block_format block_formats[];

#define EACH_ROW(row, table) for (__typeof__(&(table)[0]) row = (table); row->name; row++)
#define EACH_AVAILABLE(row, table) EACH_ROW(row, table) if (has(row->needs))

bool is_colour(const struct format *format);
bool is_integer(const struct format *format);
int image_size(const struct block_format *format, int width, int height);

#endif
