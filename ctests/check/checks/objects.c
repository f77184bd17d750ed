/* Texture names, bindings, and the context's own state. */
#include "textures.h"

CHECK(objects, names, "8.1", ANY)
{
    GLuint names[2] = {0};
    gl.GenTextures(2, names);
    expect(names[0] && names[1] && names[0] != names[1], true);
    expect(gl.IsTexture(names[0]), GL_FALSE);
    gl.BindTexture(GL_TEXTURE_2D, names[0]);
    expect(gl.IsTexture(names[0]), GL_TRUE);
    gl.DeleteTextures(4, (const GLuint[]){0, names[0], NOT_A_NAME, names[1]});
    expect(gl.IsTexture(names[0]), GL_FALSE);
    expect(gl.IsTexture(0), GL_FALSE);
    REFUSED(VALUE, gl.GenTextures(-1, names));
    REFUSED(VALUE, gl.DeleteTextures(-1, names));
}

/* Only the core profile insists on names from glGenTextures. */
CHECK(objects, own_name, "8.1", ANY)
{
    GLuint name = adopt(NOT_A_NAME + 1, raw.DeleteTextures);
    gl.BindTexture(GL_TEXTURE_2D, name);
    bool accepted = raises(has("core") ? OPERATION : ACCEPTED);
    expect(gl.IsTexture(name), accepted);
}

CHECK(objects, target_is_fixed, "8.1", ANY)
{
    EACH_AVAILABLE_TARGET(target) {
        struct texture texture = new_texture(target->name);
        EACH_AVAILABLE_TARGET(other)
            if (other != target)
                REFUSED(OPERATION, gl.BindTexture(other->name, texture.name));
        expect(get_integer(target->binding), texture.name);
    }
}

CHECK(objects, bind_wrong_target, "8.1", ANY)
{
    REFUSED(ENUM, gl.BindTexture(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0));
    REFUSED(ENUM, gl.BindTexture(NOT_AN_ENUM, 0));
    EACH(target, targets)
        if (!has(target->needs))
            REFUSED(ENUM, gl.BindTexture(target->name, 0));
}

static GLint binding_on(GLuint unit, GLenum binding)
{
    gl.ActiveTexture(GL_TEXTURE0 + unit);
    return get_integer(binding);
}

CHECK(objects, units, "8.1", ANY)
{
    GLuint last = (GLuint)get_integer(has(ES1) ? GL_MAX_TEXTURE_UNITS : GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
    struct texture texture = new_texture(GL_TEXTURE_2D);
    expect(binding_on(last, GL_TEXTURE_BINDING_2D), 0);
    bind(texture);
    REFUSED(ENUM, gl.ActiveTexture(GL_TEXTURE0 - 1));
    if (!has("compat")) /* where texture coordinate sets may outnumber the units */
        REFUSED(ENUM, gl.ActiveTexture(GL_TEXTURE0 + last + 1));
    expect(get_integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0 + last);
    gl.DeleteTextures(1, &texture.name);
    expect(binding_on(last, GL_TEXTURE_BINDING_2D), 0);
    expect(binding_on(0, GL_TEXTURE_BINDING_2D), 0);
}

CHECK(objects, create, "8.1", DSA)
{
    GLuint name = 0;
    EACH_AVAILABLE_TARGET(target) {
        gl.CreateTextures(target->name, 1, &name);
        struct texture texture = {target, target->name, adopt(name, raw.DeleteTextures)};
        expect(gl.IsTexture(name), GL_TRUE);
        expect(get_integer(target->binding), 0);
        bind(texture);
        expect(parameter(texture, GL_TEXTURE_TARGET), target->name);
    }
    REFUSED(ENUM, gl.CreateTextures(GL_PROXY_TEXTURE_2D, 1, &name));
    REFUSED(VALUE, gl.CreateTextures(GL_TEXTURE_2D, -1, &name));
}

CHECK(objects, bind_texture_unit, "8.1", DSA)
{
    GLuint flat = new_texture(GL_TEXTURE_2D).name, cube = new_texture(GL_TEXTURE_CUBE_MAP).name;
    gl.BindTextureUnit(2, flat);
    gl.BindTextureUnit(2, cube);
    REFUSED(OPERATION, gl.BindTextureUnit(2, NOT_A_NAME));
    REFUSED(OPERATION, gl.BindTextureUnit(2, NEW(Textures)));
    REFUSED(OPERATION | VALUE, gl.BindTextureUnit(UINT_MAX, flat));
    expect(get_integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
    expect(binding_on(2, GL_TEXTURE_BINDING_2D), flat);
    expect(binding_on(2, GL_TEXTURE_BINDING_CUBE_MAP), cube);
    gl.BindTextureUnit(2, 0);
    expect(binding_on(2, GL_TEXTURE_BINDING_2D), 0);
    expect(binding_on(2, GL_TEXTURE_BINDING_CUBE_MAP), 0);
}

/* A wrong name spoils only its own unit. */
CHECK(objects, bind_textures, "8.1", "4.4 ARB_multi_bind")
{
    const GLuint names[] = {new_texture(GL_TEXTURE_2D).name, NOT_A_NAME, new_texture(GL_TEXTURE_3D).name};
    GLuint units = (GLuint)get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    REFUSED(OPERATION, gl.BindTextures(1, 3, names));
    expect(get_integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
    expect(binding_on(1, GL_TEXTURE_BINDING_2D), names[0]);
    expect(binding_on(3, GL_TEXTURE_BINDING_3D), names[2]);
    gl.BindTextures(1, 3, NULL);
    expect(binding_on(3, GL_TEXTURE_BINDING_3D), 0);
    REFUSED(OPERATION, gl.BindTextures(units, 1, names));
    REFUSED(VALUE, gl.BindTextures(0, -1, names));
}

/* A GL may keep one flag or several, but the first error is never lost and a code is never queued twice. */
CHECK(context, error_flags, "2.3.1", STORAGE)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    raw.TexStorage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4);
    raw.TexStorage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4);
    raw.TexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    expect(gl.GetError(), GL_INVALID_VALUE);
    expect(parameter(texture, GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);

    raw.BindTexture(NOT_AN_ENUM, 0);
    raw.TexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    if (gl.GetError() == GL_INVALID_ENUM)
        raises(ACCEPTED | OPERATION);
    else
        raises(ENUM);
    gl.Flush();
    gl.Finish();
}

CHECK(context, minimum_limits, "23", ANY)
{
    static const struct { GLenum name; GLint least; const char *needs; } limits[] = {
        {GL_MAX_TEXTURE_SIZE, 64, ANY},
        {GL_MAX_TEXTURE_SIZE, 1024, "3.0"},
        {GL_MAX_TEXTURE_SIZE, 2048, "es3.0"},
        {GL_MAX_TEXTURE_SIZE, 16384, "4.1"},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16, CUBE_MAPS},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16384, "4.1"},
        {GL_MAX_3D_TEXTURE_SIZE, 256, MODERN},
        {GL_MAX_3D_TEXTURE_SIZE, 2048, "4.1"},
        {GL_MAX_ARRAY_TEXTURE_LAYERS, 256, MODERN},
        {GL_MAX_ARRAY_TEXTURE_LAYERS, 2048, "4.1"},
        {GL_MAX_RECTANGLE_TEXTURE_SIZE, 1024, "3.1"},
        {GL_MAX_TEXTURE_BUFFER_SIZE, 65536, BUFFER_TEXTURES},
        {GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 80, "4.0"},
        {GL_MAX_SAMPLES, 4, MODERN},
        {GL_MAX_COLOR_TEXTURE_SAMPLES, 1, MULTISAMPLE},
        {GL_MAX_DEPTH_TEXTURE_SAMPLES, 1, MULTISAMPLE},
        {GL_MAX_INTEGER_SAMPLES, 1, MULTISAMPLE},
    };
    EACH(limit, limits)
        if (has(limit->needs))
            expect_between(get_integer(limit->name), limit->least, INT_MAX);
}

CHECK(context, query_types, "2.2.2", ANY)
{
    GLint size = get_integer(GL_MAX_TEXTURE_SIZE);
    GLboolean as_boolean = GL_FALSE;
    GLfloat as_float = 0;
    GLdouble as_double = 0;
    GLint64 as_int64 = 0;
    gl.GetBooleanv(GL_MAX_TEXTURE_SIZE, &as_boolean);
    expect(as_boolean, GL_TRUE);
    gl.GetFloatv(GL_MAX_TEXTURE_SIZE, &as_float);
    expect((GLint)as_float, size);
    if (has(DESKTOP)) {
        gl.GetDoublev(GL_MAX_TEXTURE_SIZE, &as_double);
        expect((GLint)as_double, size);
    }
    if (has("3.2 es3.0")) {
        gl.GetInteger64v(GL_MAX_TEXTURE_SIZE, &as_int64);
        expect(as_int64, size);
    }
    REFUSED(ENUM, get_integer(NOT_AN_ENUM));
}

CHECK(context, strings, "22.2", ANY)
{
    static const GLenum names[] = {GL_VENDOR, GL_RENDERER, GL_VERSION};
    EACH(name, names)
        expect(gl.GetString(*name) != NULL, true);
    if (!has(ES1))
        expect(gl.GetString(GL_SHADING_LANGUAGE_VERSION) != NULL, true);
    REFUSED(ENUM, gl.GetString(NOT_AN_ENUM));
    gl.GetString(GL_EXTENSIONS);
    raises(has("core") ? ENUM : ACCEPTED);
    if (has(MODERN))
        REFUSED(VALUE, gl.GetStringi(GL_EXTENSIONS, (GLuint)get_integer(GL_NUM_EXTENSIONS)));
}
