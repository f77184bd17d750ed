/* What only shaders use: indexed buffer bindings, image units and sample positions. */
#include "textures.h"

#define UNIFORM_BUFFERS "3.1 es3.0"
#define IMAGE_UNITS "4.2 es3.1"
#define MULTI_BIND "4.4"

static GLint indexed(GLenum name, GLuint index)
{
    GLint value = UNWRITTEN;
    gl.GetIntegeri_v(name, index, &value);
    return value;
}

CHECK(indexed_buffers, ranges, "6.1.1", UNIFORM_BUFFERS)
{
    const GLenum target = GL_UNIFORM_BUFFER;
    GLint step = get_integer(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT), points = get_integer(GL_MAX_UNIFORM_BUFFER_BINDINGS);
    GLuint buffer = new_buffer(GL_ARRAY_BUFFER, 1024, NULL), last = (GLuint)points - 1;
    REFUSED(VALUE, gl.BindBufferRange(target, last, buffer, 0, 0));
    REFUSED(VALUE, gl.BindBufferRange(target, last, buffer, -step, 4));
    REFUSED(VALUE, gl.BindBufferRange(target, last + 1, buffer, 0, 4));
    REFUSED(ENUM, gl.BindBufferRange(GL_ARRAY_BUFFER, 0, buffer, 0, 4));
    if (step > 1)
        REFUSED(VALUE, gl.BindBufferRange(target, last, buffer, 1, 4));
    REFUSED(VALUE, gl.BindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 4, 5));
    REFUSED(VALUE, gl.BindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 2, 4));
    expect(indexed(GL_UNIFORM_BUFFER_BINDING, last), 0);

    gl.BindBufferRange(target, last, buffer, step, 12);
    expect(get_integer(GL_UNIFORM_BUFFER_BINDING), buffer);
    expect(indexed(GL_UNIFORM_BUFFER_BINDING, last), buffer);
    expect(indexed(GL_UNIFORM_BUFFER_START, last), step);
    expect(indexed(GL_UNIFORM_BUFFER_SIZE, last), 12);
    gl.BindBufferBase(target, last, buffer);
    expect(indexed(GL_UNIFORM_BUFFER_SIZE, last), 0);
    REFUSED(VALUE, indexed(GL_UNIFORM_BUFFER_BINDING, last + 1));
    cite("5.1.2");
    gl.DeleteBuffers(1, &buffer);
    expect(indexed(GL_UNIFORM_BUFFER_BINDING, last), 0);
}

CHECK(indexed_buffers, belong_to_the_feedback_object, "13.3.1", "4.0 es3.0")
{
    GLuint buffer = new_buffer(GL_ARRAY_BUFFER, 16, NULL), object = NEW(TransformFeedbacks);
    gl.BindTransformFeedback(GL_TRANSFORM_FEEDBACK, object);
    gl.BindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 1, buffer);
    gl.BindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
    expect(indexed(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 1), 0);
    gl.BindTransformFeedback(GL_TRANSFORM_FEEDBACK, object);
    expect(indexed(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 1), buffer);
}

CHECK(indexed_buffers, several_at_once, "6.1.1", MULTI_BIND)
{
    const GLenum target = GL_SHADER_STORAGE_BUFFER, binding = GL_SHADER_STORAGE_BUFFER_BINDING;
    GLuint buffer = new_buffer(GL_ARRAY_BUFFER, 1024, NULL), names[] = {buffer, NOT_A_NAME, buffer};
    REFUSED(ENUM, gl.BindBuffersBase(GL_ARRAY_BUFFER, 0, 1, names));
    REFUSED(OPERATION, gl.BindBuffersBase(target, (GLuint)get_integer(GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS), 1, names));
    REFUSED(OPERATION, gl.BindBuffersBase(target, 0, 3, names));
    expect_ints(INTS(indexed(binding, 0), indexed(binding, 1), indexed(binding, 2)),
                INTS((GLint)buffer, 0, (GLint)buffer), 3);
    expect(get_integer(binding), 0);

    gl.BindBuffersRange(target, 0, 3, NULL, NULL, NULL);
    names[1] = buffer;
    REFUSED(VALUE, gl.BindBuffersRange(target, 0, 2, names, (GLintptr[]){0, 256}, (GLsizeiptr[]){0, 32}));
    expect(indexed(binding, 0), 0);
    expect(indexed(GL_SHADER_STORAGE_BUFFER_START, 1), 256);
    expect(indexed(GL_SHADER_STORAGE_BUFFER_SIZE, 1), 32);
    expect(indexed(binding, 2), 0);
}

static void expect_image_unit(GLuint unit, const GLint expected[6])
{
    static const GLenum names[] = {
        GL_IMAGE_BINDING_NAME,  GL_IMAGE_BINDING_LEVEL,  GL_IMAGE_BINDING_LAYERED,
        GL_IMAGE_BINDING_LAYER, GL_IMAGE_BINDING_ACCESS, GL_IMAGE_BINDING_FORMAT,
    };
    EACH(name, names)
        expect(indexed(*name, unit), expected[name - names]);
}

CHECK(image_units, binding, "8.26", IMAGE_UNITS)
{
    const GLint empty[] = {0, 0, GL_FALSE, 0, GL_READ_ONLY, has("es") ? GL_R32UI : GL_R8};
    GLuint last = (GLuint)get_integer(GL_MAX_IMAGE_UNITS) - 1;
    GLuint name = stored(GL_TEXTURE_2D_ARRAY, 2, GL_RGBA8, SIZE(4, 4, 3)).name;
    REFUSED(VALUE, gl.BindImageTexture(last + 1, name, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8));
    REFUSED(VALUE, gl.BindImageTexture(last, NOT_A_NAME, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8));
    REFUSED(VALUE, gl.BindImageTexture(last, name, -1, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8));
    REFUSED(VALUE, gl.BindImageTexture(last, name, 0, GL_FALSE, -1, GL_READ_ONLY, GL_RGBA8));
    REFUSED(ENUM | VALUE, gl.BindImageTexture(last, name, 0, GL_FALSE, 0, NOT_AN_ENUM, GL_RGBA8));
    REFUSED(VALUE, gl.BindImageTexture(last, name, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGB8));
    REFUSED(VALUE, gl.BindImageTexture(last, name, 0, GL_FALSE, 0, GL_READ_ONLY, GL_SRGB8_ALPHA8));
    expect_image_unit(last, empty);

    gl.BindImageTexture(last, name, 1, GL_FALSE, 2, GL_WRITE_ONLY, GL_R32F);
    expect_image_unit(last, INTS((GLint)name, 1, GL_FALSE, 2, GL_WRITE_ONLY, GL_R32F));
    REFUSED(VALUE, indexed(GL_IMAGE_BINDING_NAME, last + 1));
    gl.DeleteTextures(1, &name);
    expect(indexed(GL_IMAGE_BINDING_NAME, last), 0);
}

CHECK(image_units, in_es, "OpenGL ES 3.2, section 8.23", IMAGE_UNITS)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    define_rgba(texture, 0, SIZE(4, 4, 1));
    gl.BindImageTexture(0, texture.name, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8);
    raises(has("es") ? OPERATION : ACCEPTED);
    gl.BindImageTexture(0, stored_2d(GL_RG8, 4, 4).name, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RG8);
    raises(has("gl NV_image_formats") ? ACCEPTED : VALUE);
}

CHECK(image_units, several_at_once, "8.26", MULTI_BIND)
{
    GLuint good = stored(GL_TEXTURE_3D, 1, GL_RG16F, SIZE(2, 2, 2)).name;
    const GLuint bad[] = {NOT_A_NAME, stored_2d(GL_RGB8, 2, 2).name, new_texture(GL_TEXTURE_2D).name};
    REFUSED(OPERATION, gl.BindImageTextures((GLuint)get_integer(GL_MAX_IMAGE_UNITS), 1, &good));
    EACH(name, bad) {
        REFUSED(OPERATION, gl.BindImageTextures(1, 2, (GLuint[]){*name, good}));
        expect(indexed(GL_IMAGE_BINDING_NAME, 1), 0);
        expect_image_unit(2, INTS((GLint)good, 0, GL_TRUE, 0, GL_READ_WRITE, GL_RG16F));
        gl.BindImageTextures(1, 2, NULL);
        expect_image_unit(2, INTS(0, 0, GL_FALSE, 0, GL_READ_ONLY, GL_R8));
    }
}

CHECK(multisample, sample_positions, "14.3.1", MULTISAMPLE_STORAGE AND MULTISAMPLE)
{
    GLfloat position[2];
    struct texture plain = stored_2d(GL_RGBA8, 4, 4);
    new_framebuffer();
    attach(GL_COLOR_ATTACHMENT0, plain, 0, 0);
    REFUSED(VALUE, gl.GetMultisamplefv(GL_SAMPLE_POSITION, 0, position));
    attach(GL_COLOR_ATTACHMENT0, stored(GL_TEXTURE_2D_MULTISAMPLE, 1, GL_RGBA8, SIZE(4, 4, 1)), 0, 0);
    GLuint samples = (GLuint)get_integer(GL_SAMPLES);
    for (GLuint index = 0; index < samples; index++) {
        gl.GetMultisamplefv(GL_SAMPLE_POSITION, index, position);
        expect_floats(position, FLOATS(0.5f, 0.5f), 2, 0.5);
    }
    REFUSED(VALUE, gl.GetMultisamplefv(GL_SAMPLE_POSITION, samples, position));
    REFUSED(ENUM, gl.GetMultisamplefv(GL_SAMPLES, 0, position));
}

CHECK(context, robustness, "2.3.2", "4.5 es3.2 KHR_robustness EXT_robustness")
{
    enum { CONTEXT_ROBUST_ACCESS = 0x90F3 };
    expect(get_integer(GL_RESET_NOTIFICATION_STRATEGY), GL_NO_RESET_NOTIFICATION);
    expect(get_integer(CONTEXT_ROBUST_ACCESS), GL_FALSE);
}

CHECK(format_queries, shader_images, "22.3", "4.3")
{
    static const struct { GLenum format, name; GLint value; } rows[] = {
        {GL_RGBA8, GL_SHADER_IMAGE_LOAD, GL_FULL_SUPPORT},    {GL_RGBA8, GL_IMAGE_TEXEL_SIZE, 32},
        {GL_R32UI, GL_SHADER_IMAGE_ATOMIC, GL_FULL_SUPPORT}, {GL_RGB8, GL_SHADER_IMAGE_LOAD, GL_NONE},
        {GL_RGBA8, GL_COMPUTE_TEXTURE, GL_FULL_SUPPORT},      {GL_RGBA8, GL_TEXTURE_GATHER, GL_FULL_SUPPORT},
    };
    EACH(row, rows) {
        GLint value = UNWRITTEN;
        gl.GetInternalformativ(GL_TEXTURE_2D, row->format, row->name, 1, &value);
        expect(value, row->value);
    }
}
