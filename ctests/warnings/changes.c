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
        SCENE(it_becomes_the_target, ES3, "[feedback]"),
        SCENE(another_context_changes_it, CORE, "[incomplete]"),
    };
    return PLAY_ALL(scenes);
}
