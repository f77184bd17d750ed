/* The internal formats, as the specification describes them, and which of them both sides have. */
#ifndef CATALOGUE_H
#define CATALOGUE_H

#include "formats.h"

struct internal {
    GLenum name, base, type;
    const char *text;
    int bits[COMPONENTS];             /* as the tables give them; 8 for an unsized or compressed format */
    int mesa_bits[COMPONENTS];        /* as llvmpipe stores them */
    const struct block_format *block; /* null unless it is compressed */
    bool sized, required, srgb;
    bool legal;  /* this context has it */
    bool shared; /* and Mesa makes textures of it */
};

enum { LAST_ENUM = 0x9FFF };

/* Fails if both sides make storage of a format that the tables lack. */
void build_catalogue(void);

/* The shared formats, each in turn. */
const struct internal *format_in_turn(unsigned long turn);
const struct internal *random_format(void);
const struct internal *random_format_of_any_context(void);
const struct internal *find_format(GLenum name);

void mark_covered(const struct internal *format);
/* False unless every shared format is covered. */
bool report_coverage(void);

bool name_has(const struct internal *format, const char *part);
bool holds_color(const struct internal *format);
bool holds_integers(const struct internal *format);
bool is_legacy(const struct internal *format);
bool is_renderable(const struct internal *format);
/* ETC, EAC and ASTC, which llvmpipe keeps decoded beside their blocks. */
bool is_emulated(const struct internal *format);
/* Whether GL compresses plain pixels into it. */
bool takes_pixels(const struct internal *format);
/* Whether the two sides keep the same bits of each texel. */
bool stored_alike(const struct internal *format);
/* The size of its view class (table 8.22), or 0. */
int view_bits(const struct internal *format);
bool share_view_class(const struct internal *a, const struct internal *b);

extern const GLenum size_queries[COMPONENTS], type_queries[COMPONENTS];
bool has_component_query(enum component component);

#endif
