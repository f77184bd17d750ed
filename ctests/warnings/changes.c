/* A texture that has been drawn with soundly, many times, and then goes wrong by one change. */
#include "stage.h"

static void draw_often(void)
{
    for (int frame = 0; frame < 3; frame++)
        draw();
}

static GLuint settled_texture(void)
{
    GLuint texture = sound_texture();
    shade_plainly();
    draw_often();
    return texture;
}

static GLuint new_sampler(GLint filter)
{
    GLuint sampler;
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, filter);
    return sampler;
}

static void filter_changes(bool is_wrong)
{
    settled_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, is_wrong ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    draw_often();
}

static void image_changes(bool is_wrong)
{
    settled_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, is_wrong ? NULL : green);
    draw_often();
}

static void base_level_is_written(bool is_wrong)
{
    sound_texture();
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    shade_plainly();
    draw_often();
    fill(0, GL_RGBA, GL_UNSIGNED_BYTE);
    if (!is_wrong)
        glGenerateMipmap(GL_TEXTURE_2D);
    draw_often();
}

static void sampler_is_bound(bool is_wrong)
{
    GLuint sampler = new_sampler(is_wrong ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    settled_texture();
    glBindSampler(0, sampler);
    draw_often();
}

static void sampler_changes(bool is_wrong)
{
    GLuint sampler = new_sampler(GL_NEAREST);
    glBindSampler(0, sampler);
    settled_texture();
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, is_wrong ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    draw_often();
}

static void program_changes(bool is_wrong)
{
    settled_texture();
    shade(is_wrong ? "uniform usampler2D ids;" : "uniform sampler2D ids;", "texture(ids, uv)");
    draw_often();
}

static void unit_changes(bool is_wrong)
{
    sound_texture();
    GLuint program = shade_plainly();
    draw_often();
    set_unit(program, "albedo", is_wrong);
    draw_often();
}

static void unit_changes_by_array(bool is_wrong)
{
    sound_texture();
    GLuint program = shade_plainly();
    draw_often();
    glUniform1iv(glGetUniformLocation(program, "albedo"), 1, (GLint[]){is_wrong});
    draw_often();
}

static void another_is_bound_by_name(bool is_wrong)
{
    GLuint other = is_wrong ? storage(GL_RGBA8, 1) : sound_texture();
    settled_texture();
    glBindTextureUnit(0, other);
    draw_often();
}

static void its_unit_is_reset(bool is_wrong)
{
    settled_texture();
    glBindTextureUnit(is_wrong ? 0 : 1, 0);
    draw_often();
}

static void others_are_bound_together(bool is_wrong)
{
    GLuint blank = storage(GL_RGBA8, 1), texture = settled_texture();
    glBindTextures(0, 2, is_wrong ? (GLuint[]){blank, texture} : (GLuint[]){texture, blank});
    draw_often();
}

static void units_are_reset_together(bool is_wrong)
{
    settled_texture();
    glBindTextures(is_wrong ? 0 : 1, 2, NULL);
    draw_often();
}

static void a_stronger_target_is_enabled(bool is_wrong)
{
    bind_new(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < (is_wrong ? 5 : 6); face++)
        define(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, SIDE);
    set_filters(GL_TEXTURE_CUBE_MAP, GL_NEAREST);
    sound_texture();
    glEnable(GL_TEXTURE_2D);
    draw_often();
    glEnable(GL_TEXTURE_CUBE_MAP);
    draw_often();
}

static void an_earlier_framebuffer_returns(bool is_wrong)
{
    GLuint first = sound_texture(), second = sound_texture(), third = settled_texture();
    GLuint framebuffer = attach(GL_COLOR_ATTACHMENT0, first, 0);
    draw_often();
    attach(GL_COLOR_ATTACHMENT0, second, 0);
    glBindTexture(GL_TEXTURE_2D, is_wrong ? first : third);
    draw_often();
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    draw_often();
}

static void it_becomes_the_target(bool is_wrong)
{
    GLuint other = sound_texture(), texture = settled_texture();
    attach(GL_COLOR_ATTACHMENT0, is_wrong ? texture : other, 0);
    draw_often();
}

static void another_context_changes_it(bool is_wrong)
{
    GLuint texture = settled_texture();
    EGLContext first = eglGetCurrentContext(), second = open_stage(CORE, first);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, is_wrong ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    close_stage(second);
    enter_stage(first);
    glBindTexture(GL_TEXTURE_2D, texture);
    draw_often();
}

int main(int count, char **arguments)
{
    static const struct scene scenes[] = {
        SCENE(filter_changes, CORE, "[incomplete]"),
        SCENE(image_changes, ES3, "[unwritten-sample]"),
        SCENE(base_level_is_written, CORE, "[stale-mipmap]"),
        SCENE(sampler_is_bound, CORE, "[incomplete]"),
        SCENE(sampler_changes, ES3, "[incomplete]"),
        SCENE(program_changes, CORE, "[sampler-type]"),
        SCENE(unit_changes, CORE, "[unbound]"),
        SCENE(unit_changes_by_array, CORE, "[unbound]"),
        SCENE(another_is_bound_by_name, CORE, "[unwritten-sample]"),
        SCENE(its_unit_is_reset, CORE, "[unbound]"),
        SCENE(others_are_bound_together, CORE, "[unwritten-sample]"),
        SCENE(units_are_reset_together, CORE, "[unbound]"),
        SCENE(a_stronger_target_is_enabled, COMPAT, "[incomplete]"),
        SCENE(an_earlier_framebuffer_returns, ES3, "[feedback]"),
        SCENE(it_becomes_the_target, ES3, "[feedback]"),
        SCENE(another_context_changes_it, CORE, "[incomplete]"),
    };
    return PLAY_ALL(scenes);
}
