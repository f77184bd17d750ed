/* A user's first program: it needs nothing but the header and the library. */
#include <stdio.h>
#include <texshim.h>

int main(void)
{
    GLuint texture = 0;
    GLint levels = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200);
    GLenum error = glGetError();
    glTexStorage2D(GL_TEXTURE_2D, 9, GL_RGBA8, 300, 200);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_LEVELS, &levels);
    printf("error 0x%X, then %d levels\n", error, levels);
    return !(error == GL_INVALID_OPERATION && levels == 9);
}
