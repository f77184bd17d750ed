/* Pixels in client or buffer memory, placed as sections 8.4.4.1 and 8.7 say. */
#ifndef TRANSFER_H
#define TRANSFER_H

#include "pixels.h"
#include "sides.h"

enum { MOST_TRANSFER_BYTES = 1 << 19, MOST_PIXEL_BYTES = 16 };

enum direction { UNPACK, PACK };

/* Lengths count blocks if the layout is compressed. */
struct transfer {
    enum direction direction;
    struct layout layout;
    int dimensions, size[3];

    int alignment, row_length, image_height, skip[3];
    bool swap_bytes, through_buffer;
    size_t start; /* the pointer's offset in the memory */

    size_t end; /* just past the last pixel */
    size_t bytes; /* of the memory, which goes on past `end` */
    GLuint buffer[SIDES];
    GLubyte *memory[SIDES], *before; /* `before` is how the memory was when it was opened */
};

/* Tight rows in client memory, full of noise. There is memory for one transfer in each direction at a time. */
struct transfer plain_transfer(enum direction direction, struct layout layout, int dimensions, const int texels[3]);
/* The same under random pixel-store state, at times through a buffer. */
struct transfer random_transfer(enum direction direction, struct layout layout, int dimensions, const int texels[3]);
/* Call this after changing the state. */
void lay_out(struct transfer *transfer);

/* Whether the pixels are part of a larger image. */
bool is_windowed(const struct transfer *transfer);
int pixel_count(const struct transfer *transfer);
/* A pixel by its number in the image, with its bytes in the machine's order. */
void get_pixel(const struct transfer *transfer, enum side side, int number, GLubyte *pixel);
void put_pixel(struct transfer *transfer, int number, const GLubyte *pixel);

enum content { NOISE, FLAT };
void fill_pixels(struct transfer *transfer, enum content content);

/* Between these, the state is set and pointer_to() is the argument of the call. */
void open_transfer(struct transfer *transfer);
void *pointer_to(const struct transfer *transfer);
void close_transfer(struct transfer *transfer);

/* Fails if texshim changed a byte outside the pixels, or if `refused` any byte. */
void require_rest_untouched(const struct transfer *transfer, bool refused);

#endif
