/* Immutable storage, one mistake, and texels read back. There is no context and no set-up: linked with texshim, or
 * preloaded with it, a thread gets a context with its first call. scripts/example runs it both ways. */
#ifdef USE_SYSTEM_GL
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#else
#include <texshim.h>
#endif
#include <stdio.h>

int main(void)
{
    const GLubyte *renderer = glGetString(GL_RENDERER);
    if (!renderer) {
        fputs("No GL answers. Link texshim, or run this with LD_PRELOAD=libtexshim.so.\n", stderr);
        return 1;
    }
    printf("renderer: %s\n", renderer);
    fflush(stdout);

    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);

    glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200); /* one level too many */
    GLenum mistake = glGetError();
    printf("10 levels: error %#x\n", mistake);

    GLint levels = 0;
    glTexStorage2D(GL_TEXTURE_2D, 9, GL_RGBA8, 300, 200);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_LEVELS, &levels);
    printf("%d levels: immutable\n", levels);

    static const GLubyte orange[4] = {255, 128, 0, 255};
    GLubyte smallest[4] = {0};
    glClearTexImage(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, orange);
    glGenerateMipmap(GL_TEXTURE_2D);
    glGetTexImage(GL_TEXTURE_2D, levels - 1, GL_RGBA, GL_UNSIGNED_BYTE, smallest);
    printf("the 1x1 level: %d %d %d %d\n", smallest[0], smallest[1], smallest[2], smallest[3]);

    glDeleteTextures(1, &texture);
    return mistake == GL_INVALID_OPERATION && smallest[1] == orange[1] && glGetError() == GL_NO_ERROR ? 0 : 1;
}
