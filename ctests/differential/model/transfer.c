#include "transfer.h"

#include "differences.h"
#include "random.h"

enum { SPARE_BYTES = 32 };

static size_t offset_of(const struct transfer *transfer, int number)
{
    const int *size = transfer->size, *skip = transfer->skip;
    int row = (transfer->row_length ? transfer->row_length : size[0]) * transfer->layout.bytes;
    if (!transfer->layout.compressed)
        row = (row + transfer->alignment - 1) / transfer->alignment * transfer->alignment;
    int image = row * (transfer->image_height ? transfer->image_height : size[1]);
    int x = number % size[0] + skip[0], y = number / size[0] % size[1] + skip[1];
    int z = transfer->dimensions == 3 ? number / size[0] / size[1] + skip[2] : 0;
    return transfer->start + (size_t)(z * image + y * row + x * transfer->layout.bytes);
}

int pixel_count(const struct transfer *transfer)
{
    return transfer->size[0] * transfer->size[1] * transfer->size[2];
}

void lay_out(struct transfer *transfer)
{
    static _Alignas(16) GLubyte memory[PACK + 1][SIDES + 1][MOST_TRANSFER_BYTES];
    int count = pixel_count(transfer);
    transfer->end = count ? offset_of(transfer, count - 1) + (size_t)transfer->layout.bytes : transfer->start;
    transfer->bytes = transfer->end + SPARE_BYTES;
    if (transfer->bytes > MOST_TRANSFER_BYTES)
        fail("the test made a transfer of %zu bytes", transfer->bytes);
    transfer->memory[OURS] = memory[transfer->direction][OURS];
    transfer->memory[MESA] = memory[transfer->direction][MESA];
    transfer->before = memory[transfer->direction][SIDES];
    for (size_t i = 0; i < transfer->bytes; i++)
        transfer->memory[OURS][i] = (GLubyte)(i * 37 + 11);
}

struct transfer plain_transfer(enum direction direction, struct layout layout, int dimensions, const int texels[3])
{
    struct transfer transfer = {.direction = direction, .layout = layout, .dimensions = dimensions, .alignment = 4};
    const struct block_format *block = layout.compressed ? layout.compressed->block : NULL;
    const int unit[] = {block ? block->width : 1, block ? block->height : 1, 1};
    for (int axis = 0; axis < 3; axis++)
        transfer.size[axis] = (texels[axis] + unit[axis] - 1) / unit[axis];
    lay_out(&transfer);
    return transfer;
}

bool is_windowed(const struct transfer *transfer)
{
    const int *skip = transfer->skip;
    return transfer->row_length || transfer->image_height || skip[0] || skip[1] || skip[2];
}

struct transfer random_transfer(enum direction direction, struct layout layout, int dimensions, const int texels[3])
{
    struct transfer transfer = plain_transfer(direction, layout, dimensions, texels);
    transfer.alignment = 1 << between(0, 3);
    transfer.through_buffer = one_in(3);
    transfer.start = (size_t)(between(0, 3) * (layout.field_count == 2 ? layout.bytes : layout.word_bytes));
    transfer.swap_bytes = !is_es() && !layout.compressed && one_in(5);
    if (!one_in(3) && !(layout.compressed && is_es())) {
        int axes = is_es() && (direction == PACK || !has("es3.0")) ? 2 : 3;
        for (int axis = 0; axis < axes; axis++)
            transfer.skip[axis] = one_in(2) ? between(1, 2) : 0;
        if (one_in(2))
            transfer.row_length = transfer.skip[0] + transfer.size[0] + between(0, 3);
        if (axes == 3 && one_in(2))
            transfer.image_height = transfer.skip[1] + transfer.size[1] + between(0, 2);
    }
    if (transfer.swap_bytes && has_mesa()) {
        bool is_color = layout.fields[0].component < DEPTH;
        transfer.swap_bytes = !allow(SWAPPED_WINDOW, is_windowed(&transfer) || !is_color);
    }
    lay_out(&transfer);
    return transfer;
}

void get_pixel(const struct transfer *transfer, enum side which, int number, GLubyte *pixel)
{
    memcpy(pixel, transfer->memory[which] + offset_of(transfer, number), (size_t)transfer->layout.bytes);
    if (transfer->swap_bytes)
        swap_words(&transfer->layout, pixel);
}

void put_pixel(struct transfer *transfer, int number, const GLubyte *pixel)
{
    GLubyte *place = transfer->memory[OURS] + offset_of(transfer, number);
    memcpy(place, pixel, (size_t)transfer->layout.bytes);
    if (transfer->swap_bytes)
        swap_words(&transfer->layout, place);
}

void fill_pixels(struct transfer *transfer, enum content content)
{
    GLubyte pixel[MOST_PIXEL_BYTES];
    for (int number = 0; number < pixel_count(transfer); number++) {
        if (content == NOISE || number == 0)
            random_pixel(&transfer->layout, pixel);
        put_pixel(transfer, number, pixel);
    }
}

/* Sets, or puts back, the state that differs from the initial. */
static void apply_store(const struct transfer *transfer, bool opening)
{
    const struct block_format *block = transfer->layout.compressed ? transfer->layout.compressed->block : NULL;
    const int *skip = transfer->skip, across = block ? block->width : 1, down = block ? block->height : 1;
    bool windowed = block && is_windowed(transfer);
#define STATE(name, initial, value) {{GL_UNPACK_##name, GL_PACK_##name}, initial, value}
    const struct { GLenum names[PACK + 1]; int initial, value; } states[] = {
        STATE(ALIGNMENT, 4, transfer->alignment),
        STATE(ROW_LENGTH, 0, transfer->row_length * across),
        STATE(IMAGE_HEIGHT, 0, transfer->image_height * down),
        STATE(SKIP_PIXELS, 0, skip[0] * across),
        STATE(SKIP_ROWS, 0, skip[1] * down),
        STATE(SKIP_IMAGES, 0, skip[2]),
        STATE(SWAP_BYTES, 0, transfer->swap_bytes),
        STATE(COMPRESSED_BLOCK_WIDTH, 0, windowed ? across : 0),
        STATE(COMPRESSED_BLOCK_HEIGHT, 0, windowed ? down : 0),
        STATE(COMPRESSED_BLOCK_DEPTH, 0, windowed),
        STATE(COMPRESSED_BLOCK_SIZE, 0, windowed ? block->bytes : 0),
    };
    EACH(state, states)
        if (state->value != state->initial)
            MUST(gl.PixelStorei(state->names[transfer->direction], opening ? state->value : state->initial));
}

static GLenum buffer_target(const struct transfer *transfer)
{
    return transfer->direction == PACK ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
}

void open_transfer(struct transfer *transfer)
{
    memcpy(transfer->before, transfer->memory[OURS], transfer->bytes);
    memcpy(transfer->memory[MESA], transfer->memory[OURS], transfer->bytes);
    apply_store(transfer, true);
    if (!transfer->through_buffer)
        return;
    MUST(gl.GenBuffers(1, &transfer->buffer[side]));
    MUST(gl.BindBuffer(buffer_target(transfer), transfer->buffer[side]));
    MUST(gl.BufferData(buffer_target(transfer), (GLsizeiptr)transfer->bytes, transfer->before, GL_STREAM_DRAW));
}

void *pointer_to(const struct transfer *transfer)
{
    return transfer->through_buffer ? (void *)transfer->start : transfer->memory[side] + transfer->start;
}

void close_transfer(struct transfer *transfer)
{
    apply_store(transfer, false);
    if (!transfer->through_buffer)
        return;
    QUIETLY {
        GLenum target = buffer_target(transfer);
        const void *mapped = gl.MapBufferRange(target, 0, (GLsizeiptr)transfer->bytes, GL_MAP_READ_BIT);
        if (mapped)
            memcpy(transfer->memory[side], mapped, transfer->bytes);
        gl.UnmapBuffer(target);
    }
    require_no_error("mapping the pixel buffer");
    MUST(gl.DeleteBuffers(1, &transfer->buffer[side]));
}

void require_rest_untouched(const struct transfer *transfer, bool refused)
{
    int count = refused || transfer->direction == UNPACK ? 0 : pixel_count(transfer);
    size_t byte = 0;
    for (int number = 0; number <= count; number++) {
        for (size_t stop = number < count ? offset_of(transfer, number) : transfer->bytes; byte < stop; byte++)
            if (transfer->memory[OURS][byte] != transfer->before[byte])
                fail("texshim changed byte %td from the pointer, which is in no pixel that it should write",
                     (ptrdiff_t)(byte - transfer->start));
        byte += (size_t)transfer->layout.bytes;
    }
}
