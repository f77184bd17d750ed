/* A harness reads warnings, and asks why a texture is incomplete. */
#include "expect.h"

static GLuint one_level(void)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLuint[4]){0});
    return texture;
}

static void warnings_are_taken_once(void)
{
    EXPECT(!texshim_take_warnings(NULL));
    EXPECT_EQ(texshim_keep_warnings(NULL), TEXSHIM_OK);
    EXPECT(!*texshim_take_warnings(NULL));
    read_texel(new_texture(4));
    glGenerateMipmap(GL_TEXTURE_2D);
    const char *lines = texshim_take_warnings(NULL);
    EXPECT(strstr(lines, "[unwritten-read]\n") && strstr(lines, "[one-level-mipmap]\n"));
    EXPECT(!*texshim_take_warnings(NULL));
    EXPECT_ERROR(GL_NO_ERROR);
}

static void incompleteness_needs_no_draw(void)
{
    GLuint texture = one_level(), sampler;
    EXPECT(strstr(texshim_why_incomplete(NULL, texture, 0), "has one level, but its GL_TEXTURE_MIN_FILTER is still"));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    EXPECT(!*texshim_why_incomplete(NULL, texture, 0));
    glGenSamplers(1, &sampler);
    EXPECT(strstr(texshim_why_incomplete(NULL, texture, sampler), "sampler 1"));
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT(!*texshim_why_incomplete(NULL, texture, sampler));
    EXPECT(!texshim_why_incomplete(NULL, texture + 1, 0) && !texshim_why_incomplete(NULL, texture, sampler + 1));
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(warnings_are_taken_once), CASE(incompleteness_needs_no_draw))
