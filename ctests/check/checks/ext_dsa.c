/* What EXT_direct_state_access has beyond the "/ext" form of the other checks. */
#include "images.h"

CHECK(ext_dsa, first_use_creates, "EXT_direct_state_access", STORAGE AND EXT_DSA)
{
    struct texture bystander = new_texture(GL_TEXTURE_2D), texture = bystander;
    texture.name = NEW(Textures);
    gl.TextureStorage2DEXT(texture.name, GL_TEXTURE_2D, 1, GL_RGBA8, 4, 2);
    expect(gl.IsTexture(texture.name), GL_TRUE);
    expect(get_integer(GL_TEXTURE_BINDING_2D), bystander.name);
    expect_no_storage(bystander);
    REFUSED(OPERATION, gl.TextureStorage3DEXT(texture.name, GL_TEXTURE_3D, 1, GL_RGBA8, 4, 4, 4));
    REFUSED(OPERATION, gl.TextureParameteriEXT(texture.name, GL_TEXTURE_3D, GL_TEXTURE_MAX_LEVEL, 0));
    bind(texture);
    expect_level(texture, 0, SIZE(4, 2, 1));
}

CHECK(ext_dsa, zero_is_the_default_texture, "EXT_direct_state_access", STORAGE AND EXT_DSA)
{
    struct texture bystander = new_texture(GL_TEXTURE_2D);
    GLint filter = UNWRITTEN;
    set_parameter(bystander, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl.GetTextureParameterivEXT(0, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, &filter);
    expect(filter, GL_LINEAR);
    cite("ARB_texture_storage, Errors");
    REFUSED(VALUE, gl.TextureStorage2DEXT(0, GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4));
    expect_no_storage(bystander);
}

CHECK(ext_dsa, by_unit, "EXT_direct_state_access", EXT_DSA)
{
    const GLenum unit = GL_TEXTURE1, target = GL_TEXTURE_2D;
    struct image image = pattern(SIZE(4, 4, 1), 1), patch = pattern(SIZE(2, 1, 1), 2), actual;
    GLint value = UNWRITTEN;
    gl.BindMultiTextureEXT(unit, target, NEW(Textures));
    gl.MultiTexImage2DEXT(unit, target, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, image.bytes);
    gl.MultiTexSubImage2DEXT(unit, target, 0, 1, 2, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, patch.bytes);
    paste(&image, AT(1, 2, 0), patch);
    gl.GetMultiTexImageEXT(unit, target, 0, GL_RGBA, GL_UNSIGNED_BYTE, actual.bytes);
    expect_bytes(actual.bytes, image.bytes, image_bytes(&image));
    gl.MultiTexParameteriEXT(unit, target, GL_TEXTURE_MAX_LEVEL, 1);
    gl.GetMultiTexParameterivEXT(unit, target, GL_TEXTURE_MAX_LEVEL, &value);
    expect(value, 1);
    gl.GenerateMultiTexMipmapEXT(unit, target);
    gl.GetMultiTexLevelParameterivEXT(unit, target, 1, GL_TEXTURE_WIDTH, &value);
    expect(value, 2);
    expect(get_integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
    expect(get_integer(GL_TEXTURE_BINDING_2D), 0);
}

CHECK(ext_dsa, unit_commands_respect_storage, "8.19.1", STORAGE AND EXT_DSA)
{
    stored_2d(GL_RGBA8, 4, 4);
    gl.ActiveTexture(GL_TEXTURE1);
    REFUSED(OPERATION, gl.MultiTexImage2DEXT(GL_TEXTURE0, GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_FLOAT,
                                             NULL));
}
