/* What the fuzzers have found, and its like. It needs a log, and most cases stand on the fake driver. */
#include <EGL/egl.h>
#include <limits.h>
#include <sys/resource.h>

#include "driver.h"

#include "../library/expect.h"

enum { COMPILE = 0x1300 };

static void stand_on_driver(void)
{
    static struct driver_config config = {"4.6 compat", "all"};
    texshim_context_destroy(texshim_context_create(NULL, NULL));
    unsetenv("TEXSHIM_LOG");
    driver_start();
    EGLContext context = eglCreateContext(EGL_NO_DISPLAY, &config, EGL_NO_CONTEXT, NULL);
    EXPECT(context && eglMakeCurrent(EGL_NO_DISPLAY, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
}

static void limit_address_space(void)
{
    unsigned long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    EXPECT(file && fscanf(file, "%lu", &pages) == 1);
    fclose(file);
    rlim_t most = pages * (rlim_t)sysconf(_SC_PAGESIZE) + (32 << 20);
    EXPECT_EQ(setrlimit(RLIMIT_AS, &(struct rlimit){most, most}), 0);
}

static void error_flags_pile_up_while_a_list_is_open(void)
{
    stand_on_driver();
    glNewList(1, COMPILE);
    glPixelStorei(GL_NONE, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 3);
    glEndList();
    EXPECT_ERROR(GL_INVALID_ENUM);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glCallList(1);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void a_list_records_any_unit(void)
{
    stand_on_driver();
    limit_address_space();
    glNewList(1, COMPILE);
    glEnablei(GL_TEXTURE_2D, INT_MAX);
    glBindMultiTextureEXT(0, GL_TEXTURE_2D, 0);
    glEndList();
    glRecti(0, 0, 1, 1);
    EXPECT_ERROR(GL_NO_ERROR);
}

/* Some count leaves room for the textures, but would leave none for watching them all. */
static void more_names_each_time_end_in_an_error(void)
{
    static GLuint names[1 << 22];
    EXPECT_ERROR(GL_NO_ERROR);
    limit_address_space();
    GLenum error = GL_NO_ERROR;
    for (GLsizei count = 1 << 14; error == GL_NO_ERROR; count += count / 2) {
        glGenTextures(count, names);
        glDeleteTextures(count, names);
        glCreateTextures(GL_TEXTURE_2D, count, names);
        error = glGetError();
        glDeleteTextures(count, names);
    }
    EXPECT_EQ(error, GL_OUT_OF_MEMORY);
}

static void more_names_each_time_end_in_the_drivers_error(void)
{
    stand_on_driver();
    more_names_each_time_end_in_an_error();
}

RUN_CASES(CASE(error_flags_pile_up_while_a_list_is_open), CASE(a_list_records_any_unit),
          CASE(more_names_each_time_end_in_an_error), CASE(more_names_each_time_end_in_the_drivers_error))
