/* Samplers and images that do not fit what their units hold: sections 7.11, 8.26 and 11.1.3.5. */
#include "stage.h"

static void on_another_unit(bool is_wrong)
{
    glActiveTexture(GL_TEXTURE3);
    sound_texture();
    set_unit(shade_plainly(), "albedo", is_wrong ? 2 : 3);
    draw();
}

static void on_another_target(bool is_wrong)
{
    sound_texture();
    is_wrong ? shade("uniform sampler3D albedo;", "texture(albedo, uv.xyy)") : shade_plainly();
    draw();
}

static void element_of_a_struct(bool is_wrong)
{
    static const GLint units[] = {0, 1, 5};
    sound_texture();
    glActiveTexture(is_wrong ? GL_TEXTURE2 : GL_TEXTURE1);
    sound_texture();
    GLuint program = shade("struct Material { sampler2D maps[3]; }; uniform Material material;"
                           "vec4 look(sampler2D map) { return texture(map, uv); }",
                           "look(material.maps[0]) + look(material.maps[1])");
    glUniform1iv(glGetUniformLocation(program, "material.maps"), 3, units);
    draw();
}

static void bound_by_layout(bool is_wrong)
{
    glBindTextureUnit(is_wrong ? 0 : 4, sound_texture());
    shade("layout(binding = 4) uniform sampler2D albedo;", "texture(albedo, uv)");
    draw();
}

static void integers_as_floats(bool is_wrong)
{
    storage(GL_RGBA8I, 1);
    fill(0, GL_RGBA_INTEGER, GL_BYTE);
    is_wrong ? shade_plainly() : shade("uniform isampler2D albedo;", "texture(albedo, uv)");
    draw();
}

static void draw_shadow(GLenum format, GLenum mode, bool is_shadow)
{
    storage(format, 1);
    fill(0, format == GL_R32F ? GL_RED : GL_DEPTH_COMPONENT, GL_FLOAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, mode);
    is_shadow ? shade("uniform sampler2DShadow albedo;", "texture(albedo, uv.xyy)") : shade_plainly();
    draw();
}

static void shadow_without_compare(bool is_wrong)
{
    draw_shadow(GL_DEPTH_COMPONENT24, is_wrong ? GL_NONE : GL_COMPARE_REF_TO_TEXTURE, true);
}

static void compare_without_shadow(bool is_wrong)
{
    draw_shadow(GL_DEPTH_COMPONENT24, is_wrong ? GL_COMPARE_REF_TO_TEXTURE : GL_NONE, false);
}

static void shadow_of_color(bool is_wrong)
{
    draw_shadow(GL_R32F, GL_COMPARE_REF_TO_TEXTURE, is_wrong);
}

static void two_types_on_one_unit(bool is_wrong)
{
    sound_texture();
    glActiveTexture(GL_TEXTURE1);
    bind_new(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, green);
    GLuint program = shade("uniform sampler2D a; uniform sampler3D b;", "texture(a, uv) + texture(b, uv.xyy)");
    set_unit(program, "b", !is_wrong);
    draw();
}

static void never_reached(bool unused)
{
    (void)unused;
    sound_texture();
    GLuint program = shade_with("uniform sampler2D albedo, spare, detail, late; uniform bool has_detail;"
                                "vec4 not_called() { return texture(spare, uv); }",
                                "color = texture(albedo, uv);"
                                "if (has_detail) color *= texture(detail, uv);"
                                "if (!has_detail) return;"
                                "color += texture(late, uv);");
    set_unit(program, "spare", 1);
    set_unit(program, "detail", 2);
    set_unit(program, "late", 3);
    glActiveTexture(GL_TEXTURE2);
    bind_new(GL_TEXTURE_2D);
    draw();
}

static void incomplete_behind_a_branch(bool is_wrong)
{
    sound_texture();
    if (is_wrong)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    shade("uniform sampler2D albedo; uniform bool is_textured;", "is_textured ? texture(albedo, uv) : vec4(1)");
    draw();
}

static void only_measured(bool unused)
{
    (void)unused;
    storage(GL_RGBA8UI, 1);
    shade("uniform sampler2D albedo;", "textureSize(albedo, 0), 0, 1");
    draw();
}

static void store(GLuint texture, int level, GLenum access, GLenum format)
{
    compute("layout(rgba8) uniform image2D picture;", "imageStore(picture, ivec2(0), imageLoad(picture, ivec2(1)));");
    glBindImageTexture(0, texture, level, GL_FALSE, 0, access, format);
    glDispatchCompute(1, 1, 1);
}

static void image_not_bound(bool is_wrong)
{
    GLuint texture = storage(GL_RGBA8, 1);
    store(is_wrong ? 0 : texture, 0, GL_READ_WRITE, GL_RGBA8);
}

static void image_of_another_size(bool is_wrong)
{
    store(storage(is_wrong ? GL_RGBA16F : GL_R32UI, 1), 0, GL_READ_WRITE, GL_RGBA8);
}

static void image_of_three_channels(bool is_wrong)
{
    store(storage(is_wrong ? GL_RGB8 : GL_RGBA8, 1), 0, GL_READ_WRITE, GL_RGBA8);
}

static void image_unlike_its_qualifier(bool is_wrong)
{
    store(storage(GL_RGBA8, 1), 0, GL_READ_WRITE, is_wrong ? GL_R32F : GL_RGBA8);
}

static void image_read_only(bool is_wrong)
{
    store(storage(GL_RGBA8, 1), 0, is_wrong ? GL_READ_ONLY : GL_READ_WRITE, GL_RGBA8);
}

static void image_past_its_levels(bool is_wrong)
{
    store(storage(GL_RGBA8, 2), is_wrong ? 2 : 1, GL_READ_WRITE, GL_RGBA8);
}

static void image_not_layered(bool is_wrong)
{
    GLuint texture = bind_new(GL_TEXTURE_3D);
    glTexStorage3D(GL_TEXTURE_3D, 1, GL_RGBA8, 4, 4, 4);
    compute("writeonly uniform image3D picture;", "imageStore(picture, ivec3(0), vec4(1));");
    glBindImageTexture(0, texture, 0, !is_wrong, 0, GL_WRITE_ONLY, GL_RGBA8);
    glDispatchCompute(1, 1, 1);
}

int main(int count, char **arguments)
{
    static const struct scene scenes[] = {
        SCENE(on_another_unit, ES2, "\"albedo\" on unit 2 reads black: the unit has no texture bound to GL_TEXTURE_2D"),
        SCENE(on_another_target, CORE, "(it has texture 1, but that is a GL_TEXTURE_2D) [unbound]"),
        SCENE(element_of_a_struct, CORE, "\"material.maps[1]\" on unit 1 reads black"),
        SCENE(bound_by_layout, CORE, "\"albedo\" on unit 4 reads black"),
        SCENE(integers_as_floats, CORE, "is read as GL_RGBA8I, but the variable's type is sampler2D; declare it as isampler2D"),
        SCENE(shadow_without_compare, CORE, "its GL_TEXTURE_COMPARE_MODE is GL_NONE; set GL_COMPARE_REF_TO_TEXTURE [shadow]"),
        SCENE(compare_without_shadow, CORE, "set GL_NONE, or declare a shadow sampler [shadow]"),
        SCENE(shadow_of_color, CORE, "is GL_R32F, but a sampler2DShadow needs depth"),
        SCENE(two_types_on_one_unit, CORE,
              "\"a\", a sampler2D, and \"b\", a sampler3D, are both on unit 0\n"
              "GL_INVALID_OPERATION: unit 0 is used by samplers of two types"),
        SCENE(never_reached, CORE, NULL),
        SCENE(incomplete_behind_a_branch, CORE, "reads black if the shader reaches it: texture 1 has one level"),
        SCENE(only_measured, CORE, NULL),
        SCENE(image_not_bound, CORE, "\"picture\" on image unit 0 loads zeros and stores nothing: the unit has no texture"),
        SCENE(image_of_another_size, CORE, "is GL_RGBA16F, with 8-byte texels, but is bound as GL_RGBA8, with 4"),
        SCENE(image_of_three_channels, CORE, "is GL_RGB8, which is not a format of images"),
        SCENE(image_unlike_its_qualifier, CORE, "is bound as GL_R32F, but the shader's layout qualifier says GL_RGBA8"),
        SCENE(image_read_only, CORE, "is bound as GL_READ_ONLY, but the shader stores to it"),
        SCENE(image_past_its_levels, CORE, "is bound at level 2, but its levels in use are 0 to 1"),
        SCENE(image_not_layered, CORE, "bound with layered = GL_FALSE, but the variable's type is image3D"),
    };
    return PLAY_ALL(scenes);
}
