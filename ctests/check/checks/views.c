/* glTextureView. */
#include "formats.h"
#include "images.h"

struct range { GLuint first, count; };
#define RANGE(first, count) ((struct range){first, count})
#define ONE RANGE(0, 1)

/* The view is not bound, so that the caller can claim the error. */
static struct texture view_of(struct texture parent, GLenum target, GLenum format, struct range levels,
                              struct range layers)
{
    struct texture view = {find_target(target), target, NEW(Textures)};
    gl.TextureView(view.name, target, parent.name, format, levels.first, levels.count, layers.first, layers.count);
    return view;
}

static bool can_view(const struct target *parent, const struct target *view)
{
    bool alone = parent->name == GL_TEXTURE_3D || parent->name == GL_TEXTURE_RECTANGLE || view->name == GL_TEXTURE_3D
        || view->name == GL_TEXTURE_RECTANGLE;
    if (alone)
        return parent == view;
    return parent->image_axes == view->image_axes && parent->multisample == view->multisample
        && !(parent->name == GL_TEXTURE_2D && is_cube(view));
}

CHECK(views, targets, "8.18", VIEWS)
{
    EACH_TARGET(from) {
        struct texture parent = stored(from->name, 1, GL_RGBA8, SIZE(6, 6, 6));
        EACH_TARGET(to) {
            view_of(parent, to->name, GL_RGBA8, ONE, RANGE(0, is_cube(to) ? 6 : 1));
            /* A parent with one layer also has too few for a cube. */
            raises(can_view(from, to) ? ACCEPTED : is_cube(to) ? OPERATION | VALUE : OPERATION);
        }
    }
}

/* The bits of a texel, or 0 for a format that table 8.22 does not list. */
static int view_class(const struct format *format)
{
    int bits = format->bits[RED] + format->bits[GREEN] + format->bits[BLUE] + format->bits[ALPHA];
    if (format->name == GL_RGB9_E5)
        return 32;
    return format->required && format->bits[RED] >= 8 ? bits : 0;
}

CHECK(views, classes, "8.18", VIEWS AND "3.0")
{
    static const GLenum parents[] = {
        GL_RGBA32F, GL_RGB32I, GL_RGBA16, GL_RGB16F, GL_RGBA8, GL_RGB8, GL_RG8, GL_R8, GL_RGBA4, GL_DEPTH_COMPONENT32F,
    };
    EACH(name, parents) {
        const struct format *from = formats;
        while (from->name != *name)
            from++;
        struct texture parent = stored_2d(*name, 1, 1);
        EACH_AVAILABLE(to, formats) {
            view_of(parent, GL_TEXTURE_2D, to->name, ONE, ONE);
            raises(from == to || (view_class(from) && view_class(from) == view_class(to)) ? ACCEPTED : OPERATION);
        }
    }
    struct texture blocks = stored_2d(GL_COMPRESSED_RED_RGTC1, 4, 4);
    view_of(blocks, GL_TEXTURE_2D, GL_COMPRESSED_SIGNED_RED_RGTC1, ONE, ONE);
    REFUSED(OPERATION, view_of(blocks, GL_TEXTURE_2D, GL_COMPRESSED_RG_RGTC2, ONE, ONE));
    REFUSED(OPERATION, view_of(blocks, GL_TEXTURE_2D, GL_RG32UI, ONE, ONE));
}

CHECK(views, wrong_arguments, "8.18", VIEWS AND ARRAYS AND CUBE_ARRAYS)
{
    struct texture mutable = new_texture(GL_TEXTURE_2D), array = usual_texture(GL_TEXTURE_2D_ARRAY);
    struct texture square = stored(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, SIZE(4, 4, 8));
    define_rgba(mutable, 0, SIZE(4, 4, 1));
    REFUSED(VALUE, gl.TextureView(0, GL_TEXTURE_2D, array.name, GL_RGBA8, 0, 1, 0, 1));
    REFUSED(OPERATION, gl.TextureView(NOT_A_NAME, GL_TEXTURE_2D, array.name, GL_RGBA8, 0, 1, 0, 1));
    REFUSED(OPERATION, gl.TextureView(mutable.name, GL_TEXTURE_2D, array.name, GL_RGBA8, 0, 1, 0, 1));
    REFUSED(VALUE, gl.TextureView(NEW(Textures), GL_TEXTURE_2D, NOT_A_NAME, GL_RGBA8, 0, 1, 0, 1));
    REFUSED(OPERATION, view_of(mutable, GL_TEXTURE_2D, GL_RGBA8, ONE, ONE));
    REFUSED(VALUE, view_of(array, GL_TEXTURE_2D, GL_RGBA8, RANGE(4, 1), ONE));
    REFUSED(VALUE, view_of(array, GL_TEXTURE_2D, GL_RGBA8, ONE, RANGE(20, 1)));
    REFUSED(VALUE, view_of(array, GL_TEXTURE_2D, GL_RGBA8, ONE, RANGE(0, 2)));
    REFUSED(OPERATION, view_of(array, GL_TEXTURE_CUBE_MAP, GL_RGBA8, ONE, RANGE(0, 6)));
    REFUSED(VALUE, view_of(square, GL_TEXTURE_CUBE_MAP, GL_RGBA8, ONE, RANGE(3, 6)));
    REFUSED(VALUE, view_of(square, GL_TEXTURE_CUBE_MAP_ARRAY, GL_RGBA8, ONE, RANGE(0, 12)));
}

/* Offsets add up, and counts are clamped to what the parent has. */
CHECK(views, of_views, "8.18", VIEWS AND ARRAYS)
{
    struct texture parent = usual_texture(GL_TEXTURE_2D_ARRAY);
    struct image image = paint(parent, 2, 1);
    struct texture middle = view_of(parent, GL_TEXTURE_2D_ARRAY, GL_RGBA8, RANGE(1, UINT_MAX), RANGE(3, 10));
    struct texture view = view_of(middle, GL_TEXTURE_2D_ARRAY, GL_RGBA8, RANGE(1, 9), RANGE(4, UINT_MAX));
    bind(view);
    expect(parameter(view, GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    expect(parameter(view, GL_TEXTURE_IMMUTABLE_LEVELS), 4);
    expect(parameter(view, GL_TEXTURE_VIEW_MIN_LEVEL), 2);
    expect(parameter(view, GL_TEXTURE_VIEW_NUM_LEVELS), 2);
    expect(parameter(view, GL_TEXTURE_VIEW_MIN_LAYER), 7);
    expect(parameter(view, GL_TEXTURE_VIEW_NUM_LAYERS), 6);
    expect_level(view, 0, SIZE(2, 1, 6));
    expect_no_level(view, 2);
    expect_image(view, 0, crop(image, AT(0, 0, 7), SIZE(2, 1, 6)));
    REFUSED(OPERATION, storage(view, 1, GL_RGBA8, SIZE(2, 1, 6)));
}

CHECK(views, share_texels, "8.18", VIEWS)
{
    struct texture parent = usual_texture(GL_TEXTURE_CUBE_MAP);
    struct texture face = view_of(parent, GL_TEXTURE_2D, GL_RGBA8, RANGE(1, 1), RANGE(4, 1));
    struct image image = paint(parent, 1, 1), patch = pattern(SIZE(4, 4, 1), 2);
    expect_image(face, 0, crop(image, AT(0, 0, 4), patch.size));
    write_image(face, 0, ORIGIN, patch);
    paste(&image, AT(0, 0, 4), patch);
    expect_image(parent, 1, image);
    gl.DeleteTextures(1, &parent.name);
    expect_image(face, 0, patch);
}

CHECK(views, reinterpret_bits, "8.18", VIEWS AND "3.0")
{
    GLuint bits = 0;
    struct texture parent = stored_2d(GL_R32F, 1, 1), view = view_of(parent, GL_TEXTURE_2D, GL_R32UI, ONE, ONE);
    upload(parent, 0, ORIGIN, SIZE(1, 1, 1), GL_RED, GL_FLOAT, FLOATS(1.5f));
    bind(view);
    expect(level_parameter(view, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_R32UI);
    download(view, 0, GL_RED_INTEGER, GL_UNSIGNED_INT, sizeof bits, &bits);
    expect(bits, 0x3FC00000);
}

CHECK(views, clear_reaches_only_the_view, "8.21", VIEWS AND ARRAYS AND CLEARS)
{
    struct texture parent = usual_texture(GL_TEXTURE_2D_ARRAY);
    struct image image = paint(parent, 1, 1);
    for (GLuint layer = 1; layer < 20; layer += 6) {
        const GLubyte colour[4] = {(GLubyte)layer, 2, 3, 4};
        struct texture view = view_of(parent, GL_TEXTURE_2D, GL_RGBA8, RANGE(1, 1), RANGE(layer, 1));
        gl.ClearTexImage(view.name, 0, GL_RGBA, GL_UNSIGNED_BYTE, colour);
        paste(&image, AT(0, 0, (int)layer), solid(SIZE(4, 2, 1), colour));
        expect_image(parent, 1, image);
    }
}
