/* What a display list records of textures, and what it does not. */
#include "images.h"

#define LISTS "compat" AND STORAGE
#define SECTION "4.6 compatibility, 21.4"

static void delete_lists(GLsizei count, const GLuint *names)
{
    raw.DeleteLists(*names, count);
}

static GLuint open_list(GLenum mode)
{
    GLuint list = adopt(gl.GenLists(1), delete_lists);
    gl.NewList(list, mode);
    return list;
}

static void define_image(struct size size, const void *pixels)
{
    gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.width, size.height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

CHECK(display_lists, wait_to_be_called, SECTION, LISTS)
{
    struct texture listed = new_texture(GL_TEXTURE_2D), other = new_texture(GL_TEXTURE_2D);
    struct image image = pattern(SIZE(4, 2, 1), 1), given = image;
    GLfloat border[] = {0.25f, 0.5f, 0.75f, 1}, actual[4];
    GLuint list = open_list(GL_COMPILE);
    bind(listed);
    define_image(given.size, given.bytes);
    gl.TexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, border);
    gl.EndList();
    expect(get_integer(GL_TEXTURE_BINDING_2D), other.name);
    expect_no_level(other, 0);

    memset(given.bytes, 0, sizeof given.bytes);
    border[3] = 0;
    gl.CallList(list);
    expect(get_integer(GL_TEXTURE_BINDING_2D), listed.name);
    expect_image(listed, 0, image);
    gl.GetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, actual);
    expect_floats(actual, FLOATS(0.25f, 0.5f, 0.75f, 1), 4, 0);
}

CHECK(display_lists, may_run_as_they_are_made, SECTION, LISTS)
{
    struct texture first = new_texture(GL_TEXTURE_2D);
    struct image image = pattern(SIZE(2, 2, 1), 1);
    GLuint list = open_list(GL_COMPILE_AND_EXECUTE);
    define_image(image.size, image.bytes);
    expect(get_integer(GL_LIST_INDEX), list);
    gl.EndList();
    expect_image(first, 0, image);
    struct texture second = new_texture(GL_TEXTURE_2D);
    gl.CallList(list);
    expect_image(second, 0, image);
}

CHECK(display_lists, unpack_when_they_record, SECTION, LISTS)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    struct image sheet = pattern(SIZE(8, 4, 1), 1), other = pattern(sheet.size, 2);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, image_bytes(&sheet), sheet.bytes);
    pixel_store(GL_UNPACK_ROW_LENGTH, 8);
    pixel_store(GL_UNPACK_SKIP_ROWS, 1);
    GLuint list = open_list(GL_COMPILE);
    pixel_store(GL_UNPACK_SKIP_PIXELS, 2);
    define_image(SIZE(4, 2, 1), NULL);
    gl.EndList();

    gl.BufferSubData(GL_PIXEL_UNPACK_BUFFER, 0, image_bytes(&other), other.bytes);
    pixel_store(GL_UNPACK_SKIP_PIXELS, 1);
    gl.CallList(list);
    expect_image(texture, 0, crop(sheet, AT(2, 1, 0), SIZE(4, 2, 1)));
    expect(get_integer(GL_UNPACK_SKIP_PIXELS), 1);
}

CHECK(display_lists, keep_compressed_blocks, SECTION, LISTS AND RGTC)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    GLubyte blocks[32], given[32], actual[32];
    fill_pattern(blocks, sizeof blocks, 1);
    memcpy(given, blocks, sizeof given);
    GLuint list = open_list(GL_COMPILE);
    gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RED_RGTC1, 8, 8, 0, sizeof given, given);
    gl.EndList();
    memset(given, 0, sizeof given);
    gl.CallList(list);
    download_blocks(texture, 0, sizeof actual, actual);
    expect_bytes(actual, blocks, sizeof blocks);
}

CHECK(display_lists, never_hold_storage, "ARB_texture_storage, issue 26", LISTS)
{
    struct texture first = new_texture(GL_TEXTURE_2D);
    GLuint list = open_list(GL_COMPILE);
    gl.TexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 2);
    expect(parameter(first, GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    gl.EndList();
    struct texture second = new_texture(GL_TEXTURE_2D);
    gl.CallList(list);
    expect_no_storage(second);
}

CHECK(display_lists, cannot_redefine_storage, "8.19.1", LISTS)
{
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    GLuint list = open_list(GL_COMPILE);
    define_image(SIZE(2, 2, 1), NULL);
    gl.EndList();
    REFUSED(OPERATION, gl.CallList(list));
    expect_level(texture, 0, SIZE(4, 4, 1));
}

CHECK(display_lists, try_proxies_at_once, SECTION, LISTS)
{
    open_list(GL_COMPILE);
    gl.TexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA8, 32, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    gl.EndList();
    expect(level_parameter(proxy_of(find_target(GL_TEXTURE_2D)), 0, GL_TEXTURE_WIDTH), 32);
}

CHECK(display_lists, call_each_other, SECTION, LISTS)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    GLuint inner = open_list(GL_COMPILE);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3);
    gl.CallList(inner);
    gl.EndList();
    GLuint outer = open_list(GL_COMPILE);
    gl.ListBase(inner - 0x102);
    gl.CallLists(1, GL_2_BYTES, BYTES(1, 2));
    gl.ListBase(0);
    gl.EndList();
    gl.CallList(outer);
    expect(parameter(texture, GL_TEXTURE_MAX_LEVEL), 3);

    set_parameter(texture, GL_TEXTURE_MAX_LEVEL, 5);
    gl.DeleteLists(inner, 1);
    gl.CallList(outer);
    expect(parameter(texture, GL_TEXTURE_MAX_LEVEL), 5);
}

CHECK(display_lists, refuse_misuse, SECTION, LISTS)
{
    REFUSED(OPERATION, gl.EndList());
    REFUSED(VALUE, gl.NewList(0, GL_COMPILE));
    REFUSED(ENUM, gl.NewList(1, NOT_AN_ENUM));
    GLuint list = open_list(GL_COMPILE);
    REFUSED(OPERATION, gl.NewList(list, GL_COMPILE));
    gl.BindTexture(NOT_AN_ENUM, 0);
    gl.EndList();
    REFUSED(ENUM, gl.CallList(list));
}
