#include "commands.h"

#include "differences.h"
#include "random.h"

#define XY(array) (array)[0], (array)[1]
#define XYZ(array) XY(array), (array)[2]

/* Mesa has EXT_direct_state_access only in its compatibility profile. */
enum form random_form(void)
{
    return !has(DSA) ? BOUND : (enum form)between(BOUND, has(EXT_DSA) ? NAMED_EXT : NAMED);
}

struct place make_place(const struct texture *texture, enum form form, int level, struct area area)
{
    if (face_count(texture) > 1 && form != NAMED) {
        /* Mesa's EXT_direct_state_access takes no face. */
        form = BOUND;
        area.size[2] = 1;
    }
    return (struct place){texture, form, level, area};
}

int dimensions_of(const struct place *place)
{
    return face_count(place->texture) > 1 && place->form == NAMED ? 3 : place->texture->target->dimensions;
}

struct transfer transfer_for(const struct place *place, enum direction direction, struct layout layout)
{
    struct transfer transfer = random_transfer(direction, layout, dimensions_of(place), place->area.size);
    if (!has_mesa())
        return transfer;
    GLenum target = place->texture->target->name;
    if (allow(ARRAY_IMAGE_HEIGHT, target == GL_TEXTURE_1D_ARRAY && direction == PACK && transfer.image_height))
        transfer.image_height = 0;
    if (allow(CUBE_SKIP_IMAGES, target == GL_TEXTURE_CUBE_MAP && transfer.dimensions == 3 && transfer.skip[2]))
        transfer.skip[2] = 0;
    if (allow(CUBE_BLOCK_WINDOW, target == GL_TEXTURE_CUBE_MAP && transfer.dimensions == 3 && layout.compressed))
        transfer.row_length = transfer.image_height = transfer.skip[0] = transfer.skip[1] = 0;
    lay_out(&transfer);
    return transfer;
}

void select_texture(const struct texture *texture, enum form form)
{
    MUST(gl.BindTexture(texture->target->name, form == BOUND ? texture->name[side] : 0));
}

/* Calls the form of a command that `form` names; `target` and `name` are in scope. */
#define IN_FORM(form, prefix, command, ...)                            \
    ((form) == BOUND   ? gl.prefix##Tex##command(target, __VA_ARGS__)   \
     : (form) == NAMED ? gl.prefix##Texture##command(name, __VA_ARGS__) \
                       : gl.prefix##Texture##command##EXT(name, target, __VA_ARGS__))

void call_storage(const struct storage *storage, GLuint name)
{
    const GLsizei *size = storage->size, count = storage->levels_or_samples;
    GLenum target = storage->target, format = storage->format;
    if (storage->multisample && storage->dimensions == 2)
        IN_FORM(storage->form, , Storage2DMultisample, count, format, XY(size), storage->fixed_locations);
    else if (storage->multisample)
        IN_FORM(storage->form, , Storage3DMultisample, count, format, XYZ(size), storage->fixed_locations);
    else if (storage->dimensions == 1)
        IN_FORM(storage->form, , Storage1D, count, format, size[0]);
    else if (storage->dimensions == 2)
        IN_FORM(storage->form, , Storage2D, count, format, XY(size));
    else
        IN_FORM(storage->form, , Storage3D, count, format, XYZ(size));
}

static GLenum target_of(const struct place *place)
{
    return image_target(place->texture, place->area.offset[2]);
}

static GLsizei block_bytes(const struct transfer *transfer)
{
    return pixel_count(transfer) * transfer->layout.bytes;
}

void call_image(const struct place *place, const struct transfer *transfer)
{
    GLenum target = target_of(place), internal = place->texture->format->name;
    GLenum format = transfer->layout.format, type = transfer->layout.type;
    const int *size = place->area.size, level = place->level, dimensions = dimensions_of(place);
    const void *pixels = pointer_to(transfer);
    if (transfer->layout.compressed && dimensions == 2)
        gl.CompressedTexImage2D(target, level, internal, XY(size), 0, block_bytes(transfer), pixels);
    else if (transfer->layout.compressed)
        gl.CompressedTexImage3D(target, level, internal, XYZ(size), 0, block_bytes(transfer), pixels);
    else if (dimensions == 1)
        gl.TexImage1D(target, level, (GLint)internal, size[0], 0, format, type, pixels);
    else if (dimensions == 2)
        gl.TexImage2D(target, level, (GLint)internal, XY(size), 0, format, type, pixels);
    else
        gl.TexImage3D(target, level, (GLint)internal, XYZ(size), 0, format, type, pixels);
}

void call_sub_image(const struct place *place, const struct transfer *transfer)
{
    const struct internal *compressed = transfer->layout.compressed;
    GLenum target = target_of(place), format = compressed ? compressed->name : transfer->layout.format;
    GLenum type = transfer->layout.type;
    GLuint name = place->texture->name[side];
    const int *at = place->area.offset, *size = place->area.size, level = place->level;
    const void *pixels = pointer_to(transfer);
    int dimensions = dimensions_of(place), bytes = block_bytes(transfer);
    if (compressed && dimensions == 2)
        IN_FORM(place->form, Compressed, SubImage2D, level, XY(at), XY(size), format, bytes, pixels);
    else if (compressed)
        IN_FORM(place->form, Compressed, SubImage3D, level, XYZ(at), XYZ(size), format, bytes, pixels);
    else if (dimensions == 1)
        IN_FORM(place->form, , SubImage1D, level, at[0], size[0], format, type, pixels);
    else if (dimensions == 2)
        IN_FORM(place->form, , SubImage2D, level, XY(at), XY(size), format, type, pixels);
    else
        IN_FORM(place->form, , SubImage3D, level, XYZ(at), XYZ(size), format, type, pixels);
}

static GLsizei capacity(const struct transfer *transfer)
{
    return (GLsizei)((transfer->end < transfer->bytes ? transfer->end : transfer->bytes) - transfer->start);
}

void call_get_image(const struct place *place, const struct transfer *transfer)
{
    GLenum target = target_of(place), format = transfer->layout.format, type = transfer->layout.type;
    GLuint name = place->texture->name[side];
    void *pixels = pointer_to(transfer);
    bool blocks = transfer->layout.compressed;
    if (place->form == BOUND)
        blocks ? gl.GetCompressedTexImage(target, place->level, pixels)
               : gl.GetTexImage(target, place->level, format, type, pixels);
    else if (place->form == NAMED)
        blocks ? gl.GetCompressedTextureImage(name, place->level, capacity(transfer), pixels)
               : gl.GetTextureImage(name, place->level, format, type, capacity(transfer), pixels);
    else
        blocks ? gl.GetCompressedTextureImageEXT(name, target, place->level, pixels)
               : gl.GetTextureImageEXT(name, target, place->level, format, type, pixels);
}

void call_get_sub_image(const struct place *place, const struct transfer *transfer)
{
    GLuint name = place->texture->name[side];
    const int *at = place->area.offset, *size = place->area.size;
    if (transfer->layout.compressed)
        gl.GetCompressedTextureSubImage(name, place->level, XYZ(at), XYZ(size), capacity(transfer),
                                        pointer_to(transfer));
    else
        gl.GetTextureSubImage(name, place->level, XYZ(at), XYZ(size), transfer->layout.format, transfer->layout.type,
                              capacity(transfer), pointer_to(transfer));
}

void call_copy_sub_image(const struct place *place, GLint x, GLint y)
{
    GLenum target = target_of(place);
    GLuint name = place->texture->name[side];
    const int *at = place->area.offset, *size = place->area.size, level = place->level;
    bool named = place->form == NAMED;
    if (dimensions_of(place) == 1)
        named ? gl.CopyTextureSubImage1D(name, level, at[0], x, y, size[0])
              : gl.CopyTexSubImage1D(target, level, at[0], x, y, size[0]);
    else if (dimensions_of(place) == 2)
        named ? gl.CopyTextureSubImage2D(name, level, XY(at), x, y, XY(size))
              : gl.CopyTexSubImage2D(target, level, XY(at), x, y, XY(size));
    else
        named ? gl.CopyTextureSubImage3D(name, level, XYZ(at), x, y, XY(size))
              : gl.CopyTexSubImage3D(target, level, XYZ(at), x, y, XY(size));
}

void allocate(struct texture *texture)
{
    const struct storage storage = {
        .form = random_form(), .dimensions = texture->target->dimensions, .target = texture->target->name,
        .format = texture->format->name, .levels_or_samples = texture->levels, .size = {XYZ(texture->size)},
    };
    bind(texture);
    MUST(call_storage(&storage, texture->name[side]));
    texture->immutable = true;
}
