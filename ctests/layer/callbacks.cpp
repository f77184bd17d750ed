// Test frameworks leave a debug callback by throwing or by longjmp. Later callbacks must still come.
#include <EGL/egl.h>
#include <EGL/eglext.h>
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include <csetjmp>
#include <cstdio>
#include <stdexcept>

static std::jmp_buf landing;

static void leave(GLenum, GLenum type, GLuint, GLenum, GLsizei, const GLchar *text, const void *throws)
{
    if (type == GL_DEBUG_TYPE_ERROR && throws)
        throw std::runtime_error(text);
    if (type == GL_DEBUG_TYPE_ERROR)
        std::longjmp(landing, 1);
}

// One with a signature of texshim's own, and one that is only a thunk.
static void make_mistake(int round)
{
    if (round % 2)
        glTexStorage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4);
    else
        glUseProgram(77);
}

static bool is_caught(int round)
{
    glDebugMessageCallback(leave, "throws");
    try {
        make_mistake(round);
    } catch (const std::runtime_error &) {
        return true;
    }
    return false;
}

static bool has_landed(int round)
{
    glDebugMessageCallback(leave, nullptr);
    if (setjmp(landing))
        return true;
    make_mistake(round);
    return false;
}

int main()
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    if (!eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API))
        return 2;
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, nullptr);
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
        return 2;
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    int left = 0;
    for (int round = 0; round < 4; round++)
        left += is_caught(round) + has_landed(round);
    std::printf("%d of 8 callbacks came\n", left);
    return left != 8;
}
