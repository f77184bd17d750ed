/* Textures that are hard to show. */
#include <texshim.h>

#include "stage.h"

#include <string.h>

enum { SIDE = 16 };

static GLuint make(GLenum target, const char *label)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glObjectLabel(GL_TEXTURE, texture, -1, label);
    return texture;
}

/* The first half of its rows is opaque grey, and the rest is transparent green. */
static void upload_halves(GLenum target, GLubyte grey)
{
    GLubyte pixels[SIDE * SIDE][4];
    for (int i = 0; i < SIDE * SIDE; i++)
        memcpy(pixels[i], i < SIDE * SIDE / 2 ? (GLubyte[]){grey, grey, grey, 255} : (GLubyte[]){0, 255, 0, 0}, 4);
    glTexImage2D(target, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void pictures(void)
{
    make(GL_TEXTURE_2D, "white ink");
    upload_halves(GL_TEXTURE_2D, 255);
    make(GL_TEXTURE_2D, "black ink");
    upload_halves(GL_TEXTURE_2D, 0);
    make(GL_TEXTURE_CUBE_MAP, "cube");
    for (int face = 0; face < 6; face++)
        upload_halves(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 50 * face);
    make(GL_TEXTURE_2D_MULTISAMPLE, "samples");
    glTexStorage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, SIDE, SIDE, GL_TRUE);
    make(GL_TEXTURE_2D, "target");
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 100, 100);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3);
}

static void named(void)
{
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, scene_arguments[0]);
    make(GL_TEXTURE_2D, scene_arguments[0]);
    upload_halves(GL_TEXTURE_2D, 255);
    glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, SIDE, SIDE);
    glPopDebugGroup();
}

int main(int argc, char **argv)
{
    (void)argc;
    static const struct scene scenes[] = {SCENE(pictures), SCENE(named)};
    return play_scene(argv, scenes, sizeof scenes / sizeof *scenes);
}
