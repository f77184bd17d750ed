/* Each reason for which a texture is not complete: section 8.17, and its versions in ES. */
#include "stage.h"

#define BLACK "glDrawArrays: warning: \"albedo\" on unit 0 reads black: "

static void draw_plainly(void)
{
    shade_plainly();
    draw();
}

static void default_filter(bool is_wrong)
{
    glObjectLabel(GL_TEXTURE, bind_new(GL_TEXTURE_2D), -1, "grass");
    define(GL_TEXTURE_2D, 0, SIDE);
    if (!is_wrong)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    shade_plainly();
    for (int frame = 0; frame < 3; frame++)
        draw();
}

static void default_texture(bool is_wrong)
{
    define(GL_TEXTURE_2D, 0, SIDE);
    if (!is_wrong)
        glGenerateMipmap(GL_TEXTURE_2D);
    draw_plainly();
}

static void no_image(bool is_wrong)
{
    is_wrong ? bind_new(GL_TEXTURE_2D) : sound_texture();
    draw_plainly();
}

static void empty_image(bool is_wrong)
{
    sound_texture();
    define(GL_TEXTURE_2D, 0, is_wrong ? 0 : 1);
    draw_plainly();
}

static void chain(int levels)
{
    bind_new(GL_TEXTURE_2D);
    for (int level = 0; level < levels; level++)
        define(GL_TEXTURE_2D, level, SIDE >> level);
}

static void short_chain(bool is_wrong)
{
    chain(3);
    if (!is_wrong)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
    draw_plainly();
}

static void resized_base(bool is_wrong)
{
    chain(4);
    define(GL_TEXTURE_2D, 0, 2 * SIDE);
    if (!is_wrong)
        glGenerateMipmap(GL_TEXTURE_2D);
    draw_plainly();
}

static void level_of_another_format(bool is_wrong)
{
    GLenum format = is_wrong ? GL_RGB : GL_RGBA;
    chain(4);
    glTexImage2D(GL_TEXTURE_2D, 3, format, 1, 1, 0, format, GL_UNSIGNED_BYTE, green);
    draw_plainly();
}

static void level_of_another_type(bool is_wrong)
{
    chain(4);
    glTexImage2D(GL_TEXTURE_2D, 3, GL_RGBA, 1, 1, 0, GL_RGBA, is_wrong ? GL_UNSIGNED_SHORT_4_4_4_4 : GL_UNSIGNED_BYTE, green);
    draw_plainly();
}

static void base_level_undefined(bool is_wrong)
{
    sound_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, is_wrong);
    draw_plainly();
}

static void base_above_maximum(bool is_wrong)
{
    chain(4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 2);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, is_wrong ? 1 : 2);
    draw_plainly();
}

static void draw_cube(int faces, int last_side)
{
    bind_new(GL_TEXTURE_CUBE_MAP);
    set_filters(GL_TEXTURE_CUBE_MAP, GL_LINEAR);
    for (int face = 0; face < faces; face++)
        define(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, face == 5 ? last_side : SIDE);
    shade("uniform samplerCube albedo;", "texture(albedo, uv.xyy)");
    draw();
}

static void missing_face(bool is_wrong)
{
    draw_cube(is_wrong ? 5 : 6, SIDE);
}

static void smaller_face(bool is_wrong)
{
    draw_cube(6, is_wrong ? SIDE / 2 : SIDE);
}

static void filtered_integers(bool is_wrong)
{
    storage(GL_RGBA8UI, 1);
    fill(0, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE);
    if (is_wrong)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    shade("uniform usampler2D albedo;", "texelFetch(albedo, ivec2(0), 0)");
    draw();
}

static void filtered_stencil(bool is_wrong)
{
    storage(GL_DEPTH24_STENCIL8, 1);
    fill(0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
    set_filters(GL_TEXTURE_2D, is_wrong ? GL_LINEAR : GL_NEAREST);
    shade("uniform usampler2D albedo;", "texture(albedo, uv)");
    draw();
}

static void filtered_depth(bool is_wrong)
{
    storage(GL_DEPTH_COMPONENT24, 1);
    fill(0, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT);
    set_filters(GL_TEXTURE_2D, is_wrong ? GL_LINEAR : GL_NEAREST);
    draw_plainly();
}

static void filtered_floats(bool is_wrong)
{
    storage(is_wrong ? GL_RGBA32F : GL_RGBA16F, 1);
    fill(0, GL_RGBA, GL_FLOAT);
    set_filters(GL_TEXTURE_2D, GL_LINEAR);
    draw_plainly();
}

static void sampler_object(bool is_wrong)
{
    GLuint sampler;
    sound_texture();
    glGenSamplers(1, &sampler);
    glBindSampler(0, sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    draw_plainly();
    if (is_wrong)
        glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    draw();
}

static void sampler_object_mends_it(bool is_wrong)
{
    GLuint sampler;
    chain(1);
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glBindSampler(is_wrong, sampler);
    draw_plainly();
}

static void every_way_to_draw(bool is_wrong)
{
    static const GLint first = 0, count = 3;
    is_wrong ? chain(1) : chain(4);
    shade_plainly();
    glDrawArrays(GL_TRIANGLES, 0, 0);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 2);
    glMultiDrawArrays(GL_TRIANGLES, &first, &count, 1);
    compute("uniform sampler2D albedo; buffer Sums { vec4 sum; };", "sum = textureLod(albedo, vec2(0), 0);");
    glDispatchCompute(1, 1, 1);
}

static void pipeline(bool is_wrong)
{
    const char *vertex = "#version 450\nout gl_PerVertex { vec4 gl_Position; }; void main() { gl_Position = vec4(0); }";
    const char *fragment = "#version 450\nuniform sampler2D albedo; out vec4 color; void main() { color = texture(albedo, vec2(0)); }";
    GLuint name, program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &fragment);
    glCreateProgramPipelines(1, &name);
    glUseProgramStages(name, GL_VERTEX_SHADER_BIT, glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &vertex));
    glUseProgramStages(name, GL_FRAGMENT_SHADER_BIT, program);
    glBindProgramPipeline(name);
    sound_texture();
    draw();
    glActiveTexture(GL_TEXTURE2);
    is_wrong ? chain(1) : chain(4);
    glProgramUniform1i(program, glGetUniformLocation(program, "albedo"), 2);
    draw();
}

static void triangle(void)
{
    glBegin(GL_TRIANGLES);
    for (int corner = 0; corner < 3; corner++)
        glVertex2i(corner & 1, corner >> 1);
    glEnd();
}

static void fixed_function(bool is_wrong)
{
    glEnable(GL_TEXTURE_2D);
    triangle();
    glActiveTexture(GL_TEXTURE1);
    chain(1);
    triangle();
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_TEXTURE_2D);
    if (!is_wrong)
        glPopAttrib();
    triangle();
}

static void fixed_function_from_a_list(bool is_wrong)
{
    glNewList(1, GL_COMPILE);
    triangle();
    glEndList();
    glEnable(GL_TEXTURE_2D);
    is_wrong ? chain(1) : chain(4);
    glCallList(1);
}

static void odd_size(bool is_wrong)
{
    sound_texture();
    define(GL_TEXTURE_2D, 0, 6);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, is_wrong ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    draw_plainly();
}

int main(int count, char **arguments)
{
    static const struct scene scenes[] = {
        SCENE(default_filter, CORE,
              BLACK "texture 1 \"grass\" has one level, but its GL_TEXTURE_MIN_FILTER is still the default, "
                    "GL_NEAREST_MIPMAP_LINEAR; set GL_LINEAR or call glGenerateMipmap [incomplete]"),
        SCENE(default_texture, ES2, BLACK "the default GL_TEXTURE_2D has one level"),
        SCENE(no_image, ES3, BLACK "texture 1 has no image; give it one"),
        SCENE(empty_image, CORE, BLACK "texture 1 "),
        SCENE(short_chain, ES3, "which needs every level down to 3; define the rest, or set GL_TEXTURE_MAX_LEVEL to 2"),
        SCENE(resized_base, CORE, "is 4x4 at level 1, where its base level calls for 8x8"),
        SCENE(level_of_another_format, CORE, "is GL_RGB at level 3, but GL_RGBA at its base level"),
        SCENE(level_of_another_type, ES2, "was given another type at level 3"),
        SCENE(base_level_undefined, CORE, "has no image at level 1, its GL_TEXTURE_BASE_LEVEL"),
        SCENE(base_above_maximum, CORE, "has GL_TEXTURE_BASE_LEVEL 2, above its GL_TEXTURE_MAX_LEVEL of 1"),
        SCENE(missing_face, ES3, "lacks level 0 of GL_TEXTURE_CUBE_MAP_NEGATIVE_Z"),
        SCENE(smaller_face, CORE, "is 4x4 at level 0 of GL_TEXTURE_CUBE_MAP_NEGATIVE_Z"),
        SCENE(filtered_integers, CORE, "integers cannot be filtered, but its GL_TEXTURE_MAG_FILTER is GL_LINEAR"),
        SCENE(filtered_stencil, CORE, "is read as stencil, which cannot be filtered"),
        SCENE(filtered_depth, ES3, "which OpenGL ES filters only while comparing"),
        SCENE(filtered_floats, ES3, "is GL_RGBA32F, which cannot be filtered without GL_OES_texture_float_linear"),
        SCENE(odd_size, ES2, "is 6x6, not a power of two, and its GL_TEXTURE_WRAP_T is GL_REPEAT"),
        SCENE(sampler_object, CORE, "the GL_TEXTURE_MIN_FILTER of sampler 1, which overrides its own, is GL_LINEAR_MIPMAP"),
        SCENE(sampler_object_mends_it, CORE, BLACK "texture 1 has one level"),
        SCENE(every_way_to_draw, CORE,
              "glDrawArraysInstanced: warning\nglMultiDrawArrays: warning\nglDispatchCompute: warning"),
        SCENE(pipeline, CORE, "\"albedo\" on unit 2 reads black: texture 2 has one level"),
        SCENE(fixed_function, COMPAT, "glBegin: warning: unit 1 draws no texture: texture 1 has one level"),
        SCENE(fixed_function_from_a_list, COMPAT, "warning: unit 0 draws no texture"),
    };
    return PLAY_ALL(scenes);
}
