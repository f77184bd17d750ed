/* A GLFW program, on each API and each way of making a context. */
#include "dropin.h"

#include <GLFW/glfw3.h>

static void run(int creation, int api, int major, int minor, int profile, const char *version)
{
    EXPECT(glfwInit());
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, creation);
    glfwWindowHint(GLFW_CLIENT_API, api);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
    glfwWindowHint(GLFW_OPENGL_PROFILE, profile);
    GLFWwindow *window = glfwCreateWindow(100, 60, "test", NULL, NULL);
    EXPECT(window);
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    EXPECT_STRING(GL_VERSION, version);
    expect_texshim_to_keep_texels();
    expect_window(100, 60);
    glfwSwapBuffers(window);
    glfwPollEvents();
    glfwTerminate();
}

static void default_hints(void) { run(GLFW_NATIVE_CONTEXT_API, GLFW_OPENGL_API, 1, 0, 0, "4.6 (Compat"); }
static void core(void) { run(GLFW_NATIVE_CONTEXT_API, GLFW_OPENGL_API, 3, 3, GLFW_OPENGL_CORE_PROFILE, "3.3 (Core"); }
static void es(void) { run(GLFW_NATIVE_CONTEXT_API, GLFW_OPENGL_ES_API, 3, 0, 0, "OpenGL ES 3.0"); }
static void core_on_egl(void) { run(GLFW_EGL_CONTEXT_API, GLFW_OPENGL_API, 4, 5, 0, "4.5 (Core"); }
static void es_on_egl(void) { run(GLFW_EGL_CONTEXT_API, GLFW_OPENGL_ES_API, 2, 0, 0, "OpenGL ES 2.0"); }

RUN_CASES(CASE(default_hints), CASE(core), CASE(es), CASE(core_on_egl), CASE(es_on_egl))
