/* GLFW makes the context, through GLX or with the argument "egl" through EGL. GLEW, libepoxy or glad loads GL. */
#if defined(WITH_GLEW)
#include <GL/glew.h>
#elif defined(WITH_EPOXY)
#include <epoxy/gl.h>
#elif defined(WITH_GLAD)
#define GLAD_GL_IMPLEMENTATION
#include <glad/gl.h>
#else
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLEXT
#endif
#include <GLFW/glfw3.h>

#include "expect.h"

#define FROM_GLFW(name) ((__typeof__(&gl##name))glfwGetProcAddress("gl" #name))

/* Each loader offers glTexStorage2D only if the extension is advertised. */
static void load_and_use(void)
{
#if defined(WITH_GLEW)
    GLenum status = glewInit();
    EXPECT(status == GLEW_OK || status == GLEW_ERROR_NO_GLX_DISPLAY);
    EXPECT(GLEW_ARB_texture_storage);
    EXPECT_LAYER(BY_NAME);
#elif defined(WITH_EPOXY)
    EXPECT(epoxy_has_gl_extension("GL_ARB_texture_storage"));
    EXPECT_LAYER(BY_NAME);
#elif defined(WITH_GLAD)
    EXPECT(gladLoaderLoadGL() && GLAD_GL_ARB_texture_storage);
    EXPECT_LAYER(BY_NAME);
    EXPECT(gladLoadGL(glfwGetProcAddress) && GLAD_GL_ARB_texture_storage);
    EXPECT_LAYER(BY_NAME);
#else
    EXPECT(glfwExtensionSupported("GL_ARB_texture_storage"));
    EXPECT_LAYER(FROM_GLFW);
#endif
}

int main(int count, char **arguments)
{
    bool is_egl = count > 1 && !strcmp(arguments[1], "egl");
    /* GLFW closes the driver's libraries when it ends, and opens them again. */
    for (int round = 0; round < 2; round++) {
        EXPECT(glfwInit());
        glfwWindowHint(GLFW_CONTEXT_CREATION_API, is_egl ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
        GLFWwindow *window = glfwCreateWindow(16, 16, "layer", NULL, NULL);
        EXPECT(window);
        glfwMakeContextCurrent(window);
        load_and_use();
        glfwSwapBuffers(window);
        glfwTerminate();
    }
}
