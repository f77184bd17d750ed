/* What may and may not be done to a texture once it has storage. */
#include "images.h"

CHECK_FORMS(immutable, second_storage, "8.19.1", STORAGE)
{
    EACH_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        REFUSED(OPERATION, storage(texture, target->levels, GL_RGBA8, target->usual));
        REFUSED(OPERATION, storage(texture, 1, GL_RGBA8, smallest_size(target)));
        expect_level(texture, 0, target->usual);
    }
}

CHECK_FORMS(immutable, tex_image, "8.19.1", STORAGE)
{
    GLenum internal = has(DESKTOP_OR_ES3) ? GL_RGBA8 : GL_RGBA;
    EACH_IMAGE_TARGET(target) {
        struct texture texture = stored(target->name, 1, GL_RGBA8, target->usual);
        for (int level = 0; level < target->levels; level++) {
            struct size size = level_size(target, target->usual, level);
            REFUSED(OPERATION, define_level(texture, level, internal, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        }
        expect_level(texture, 0, target->usual);
        if (target->levels > 1)
            expect_no_level(texture, 1);
    }
}

CHECK(immutable, every_cube_face, "8.19.1", STORAGE)
{
    usual_texture(GL_TEXTURE_CUBE_MAP);
    for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z; face++)
        REFUSED(OPERATION, gl.TexImage2D(face, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

/* New texels go in through glTexSubImage*; glTexImage* must not deliver them. */
CHECK_FORMS(immutable, texels_can_change, "8.19.1", TEXELS)
{
    struct image old = pattern(SIZE(3, 5, 1), 1), new = pattern(old.size, 2);
    struct texture texture = texture_of(old);
    REFUSED(OPERATION, define_level(texture, 0, GL_RGBA8, new.size, GL_RGBA, GL_UNSIGNED_BYTE, new.bytes));
    expect_image(texture, 0, old);
    write_image(texture, 0, ORIGIN, new);
    expect_image(texture, 0, new);
}

CHECK(immutable, compressed_tex_image, "8.19.1", STORAGE AND S3TC " " ETC2 " " RGTC)
{
    static const GLubyte block[8];
    GLenum format = has(S3TC) ? GL_COMPRESSED_RGB_S3TC_DXT1_EXT : has(ETC2) ? GL_COMPRESSED_RGB8_ETC2
                                                                            : GL_COMPRESSED_RED_RGTC1;
    stored_2d(format, 4, 4);
    REFUSED(OPERATION, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, sizeof block, block));
    if (has(ARRAYS)) {
        stored(GL_TEXTURE_2D_ARRAY, 1, format, SIZE(4, 4, 1));
        REFUSED(OPERATION, gl.CompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, format, 4, 4, 1, 0, sizeof block, block));
    }
}

CHECK(immutable, copy_tex_image, "8.19.1", STORAGE AND FRAMEBUFFERS)
{
    new_framebuffer();
    attach(GL_COLOR_ATTACHMENT0, stored_2d(GL_RGBA8, 4, 4), 0, 0);
    stored_2d(GL_RGBA8, 4, 4);
    REFUSED(OPERATION, gl.CopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 4, 4, 0));
    gl.CopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 4, 4);
    if (has(DESKTOP)) {
        usual_texture(GL_TEXTURE_1D);
        REFUSED(OPERATION, gl.CopyTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 0, 0, 4, 0));
    }
}

CHECK(immutable, tex_image_multisample, "8.8", DESKTOP AND MULTISAMPLE_STORAGE)
{
    usual_texture(GL_TEXTURE_2D_MULTISAMPLE);
    REFUSED(OPERATION, gl.TexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 1, GL_RGBA8, 4, 8, GL_TRUE));
    usual_texture(GL_TEXTURE_2D_MULTISAMPLE_ARRAY);
    REFUSED(OPERATION, gl.TexImage3DMultisample(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 1, GL_RGBA8, 4, 8, 3, GL_TRUE));
}

CHECK(immutable, belongs_to_the_object, "8.19.1", STORAGE)
{
    struct texture texture = stored_2d(GL_RGBA8, 4, 4), other = new_texture(GL_TEXTURE_2D);
    define_rgba(other, 0, SIZE(4, 4, 1));
    define_rgba(other, 0, SIZE(2, 2, 1));
    expect(parameter(other, GL_TEXTURE_IMMUTABLE_FORMAT), GL_FALSE);
    gl.ActiveTexture(GL_TEXTURE1);
    bind(texture);
    REFUSED(OPERATION, define_rgba(texture, 0, SIZE(4, 4, 1)));
}

CHECK(immutable, ends_with_deletion, "8.1", STORAGE)
{
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    gl.DeleteTextures(1, &texture.name);
    expect_no_storage((struct texture){texture.kind, texture.target, 0});
    if (has("core"))
        texture = new_texture(GL_TEXTURE_2D);
    bind(texture);
    expect_no_storage(texture);
    storage(texture, 1, GL_RGBA8, SIZE(2, 2, 1));
}
