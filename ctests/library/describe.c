/* Knows nothing of texshim: prints what its GL is, and makes one mistake. environment.sh runs it. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <stdio.h>

int main(void)
{
    GLuint texture = 0;
    GLint levels = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200);
    GLenum first = glGetError();
    glTexStorage2D(GL_TEXTURE_2D, 9, GL_RGBA8, 300, 200);
    GLenum second = glGetError();
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_LEVELS, &levels);
    printf("%.13s|%#x|%#x|%d\n", (const char *)glGetString(GL_VERSION), first, second, levels);
    return 0;
}
