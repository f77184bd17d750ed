/* Every kind of argument passes through a thunk unchanged: in integer and floating-point registers, and on the stack.
 * Built as a driver that keeps what it is given, and as a program that is linked to it. */
#include <stdlib.h>

#include "linked.h"

extern double received[16];

#ifdef DRIVER
double received[16];
#define KEEP(...) memcpy(received, (double[16]){__VA_ARGS__}, sizeof received)

/* Twelve integers, four of them on the stack. */
void glBlitNamedFramebuffer(GLuint a, GLuint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h, GLint i, GLint j,
                            GLbitfield k, GLenum l)
{
    KEEP(a, b, c, d, e, f, g, h, i, j, k, l);
}

/* Nine floats, the last of them on the stack. */
void glDrawTextureNV(GLuint a, GLuint b, GLfloat c, GLfloat d, GLfloat e, GLfloat f, GLfloat g, GLfloat h, GLfloat i,
                     GLfloat j, GLfloat k)
{
    KEEP(a, b, c, d, e, f, g, h, i, j, k);
}

void glMapGrid2d(GLint a, GLdouble b, GLdouble c, GLint d, GLdouble e, GLdouble f)
{
    KEEP(a, b, c, d, e, f);
}

GLfloat glGetPathLengthNV(GLuint a, GLsizei b, GLsizei c)
{
    return a + b + c + 0.5f;
}

GLuint64 glGetTextureHandleARB(GLuint texture)
{
    return (GLuint64)texture << 40;
}
#else
#define EXPECT_RECEIVED(...) EXPECT(!memcmp(received, (double[16]){__VA_ARGS__}, sizeof received))
#define EXPECT_PASSED(function, ...) (function(__VA_ARGS__), EXPECT_RECEIVED(__VA_ARGS__))

#define EXPECT_THUNKS(GL)                                                                          \
    do {                                                                                           \
        EXPECT_PASSED(GL(BlitNamedFramebuffer), 1, 2, -3, 4, 5, 6, 7, 8, -9, 10, 0x4000, 0x2600);  \
        EXPECT_PASSED(GL(DrawTextureNV), 1, 2, 0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, -8.5);      \
        EXPECT_PASSED(GL(MapGrid2d), 1, 0.1, 0.2, 2, 0.3, 1e300);                                  \
        EXPECT(GL(GetPathLengthNV)(1, 2, 3) == 6.5f);                                              \
        EXPECT_EQUAL(GL(GetTextureHandleARB)(3), 3LL << 40);                                       \
    } while (0)

int main(void)
{
    use_new_context();
    EXPECT(is_in_texshim((void (*)(void))glDrawTextureNV));
    EXPECT_THUNKS(BY_NAME);
    /* A look-up gives a thunk only while someone listens. */
    if (is_in_texshim((void (*)(void))LOOKED_UP(DrawTextureNV)))
        EXPECT_THUNKS(LOOKED_UP);
    else
        EXPECT(!getenv("TEXSHIM_LOG"));
}
#endif
