/* Fills textures in many ways, each with a colour of its own. It prints those, and the names that GL gives it. */
#include <stdio.h>

#include "expect.h"
#include "stage.h"

static void shows(const char *rgba, const char *how)
{
    printf("%s %s\n", rgba, how);
}

static GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

static void uploads(void)
{
    static const GLubyte rows[2][8] = {{0}, {0, 0, 0, 0, 1, 2, 3, 4}}, grey = 5, dot[] = {6, 7, 8, 9};
    static const GLfloat floats[] = {0.2f, 0.4f, 0.6f, 1};
    /* Red from 5:6:5, and every texel takes the first colour. */
    static const GLubyte block[8] = {0x00, 0xf8};

    bind_new(GL_TEXTURE_2D);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 2), glPixelStorei(GL_UNPACK_SKIP_ROWS, 1), glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, rows);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0), glPixelStorei(GL_UNPACK_SKIP_ROWS, 0), glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
    shows("01020304", "skipped rows and pixels");

    bind_new(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, &grey);
    shows("050505ff", "luminance");

    sound_texture();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, dot);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, green);
    shows("06070809", "two updates in one row");

    bind_new(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT, floats);
    shows("336699ff", "floats");

    bind_new(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, sizeof block, block);
    shows("ff0000ff", "blocks");

    GLuint buffer;
    GLint is_mapped = GL_TRUE;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 12, (GLubyte[]){0, 0, 0, 0, 10, 11, 12, 13, 14, 15, 16, 17}, GL_STREAM_DRAW);
    bind_new(GL_TEXTURE_2D_ARRAY);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, 1, 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
    glGetBufferParameteriv(GL_PIXEL_UNPACK_BUFFER, GL_BUFFER_MAPPED, &is_mapped);
    EXPECT_EQUAL(is_mapped, GL_FALSE);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    shows("0e0f1011", "a second layer from a buffer");
}

static void texels_of_the_driver(void)
{
    static const GLubyte quarters[4][4] = {{40, 80, 120, 160}};
    bind_new(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, quarters);
    glGenerateMipmap(GL_TEXTURE_2D);
    shows("0a141e28", "mipmaps");

    GLuint target = storage(GL_RGBA8, 1);
    attach(GL_COLOR_ATTACHMENT0, target, 0);
    glClearColor(0, 0.2f, 0.4f, 0.6f);
    glClear(GL_COLOR_BUFFER_BIT);
    shows("00336699", "a clear, and then deletion");
    bind_new(GL_TEXTURE_2D);
    glDeleteTextures(1, &target);

    attach(GL_COLOR_ATTACHMENT0, storage(GL_RGBA8, 1), 0);
    glClearColor(1, 0.2f, 0.4f, 0.6f);
    glClear(GL_COLOR_BUFFER_BIT);
    shows("ff336699", "a clear, and then the context's end");
}

int main(int count, char **arguments)
{
    bool is_es = count > 1 && strcmp(arguments[1], "es") == 0;
    EGLContext context = open_stage(is_es ? ES3 : COMPAT, EGL_NO_CONTEXT);
    glActiveTexture(GL_TEXTURE3);
    glPixelStorei(GL_PACK_ALIGNMENT, 8), glPixelStorei(GL_PACK_SKIP_ROWS, 1000);
    uploads();
    if (!is_es)
        texels_of_the_driver();
    EXPECT(integer(GL_PACK_ALIGNMENT) == 8 && integer(GL_PACK_SKIP_ROWS) == 1000);
    EXPECT_EQUAL(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE3);
    glActiveTexture(GL_TEXTURE0);
    EXPECT_EQUAL(integer(GL_TEXTURE_BINDING_2D), 0);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);

    GLuint texture, framebuffer;
    glGenTextures(1, &texture), glGenFramebuffers(1, &framebuffer);
    printf("names %u %u\n", texture, framebuffer);
    close_stage(context);
    return 0;
}
