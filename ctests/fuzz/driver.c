#include "driver.h"

#include <EGL/egl.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

#define IN_COPY(name) ((__typeof__(&name))plain_dlsym(copy, #name))
#define ONE_OF(array) ((array)[noise() % (sizeof(array) / sizeof *(array))])

static void *copy, *(*plain_dlsym)(void *, const char *);
static GLenum (*take_error)(void);
static texshim_context *current;

static unsigned fault_rarity;
static uint32_t noise_state;
static GLenum made_up_error;

void driver_start(void)
{
    Dl_info texshim;
    char path[64];
    int file = memfd_create("driver", 0);
    if (!dladdr((void *)texshim_version, &texshim))
        abort();
    int original = open(texshim.dli_fname, O_RDONLY);
    while (sendfile(file, original, NULL, 1 << 30) > 0) {}
    close(original);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);

    /* texshim's dlsym would give its own functions in place of the copy's. */
    plain_dlsym = (__typeof__(plain_dlsym))dlsym(dlopen("libdl.so.2", RTLD_NOW), "dlsym");
    copy = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!copy || !plain_dlsym)
        abort();
    take_error = IN_COPY(glGetError);
}

void driver_misbehave(unsigned rarity, uint32_t seed)
{
    fault_rarity = rarity;
    noise_state = seed;
    made_up_error = GL_NO_ERROR;
}

static uint32_t noise(void)
{
    noise_state = noise_state * 1664525u + 1013904223u;
    return noise_state >> 12;
}

static bool misbehaves(void)
{
    return fault_rarity && noise() % fault_rarity == 0;
}

bool driver_admits(const char *name, void **function)
{
    static const GLenum errors[] = {GL_OUT_OF_MEMORY, GL_INVALID_ENUM, GL_INVALID_VALUE, GL_INVALID_OPERATION,
                                    GL_INVALID_FRAMEBUFFER_OPERATION, GL_CONTEXT_LOST, GL_NO_ERROR, 0x1234};
    if (!*function)
        *function = plain_dlsym(copy, name);
    if (!misbehaves())
        return current != NULL;
    made_up_error = ONE_OF(errors);
    return false;
}

void driver_returns(GLint *answer)
{
    static const GLint lies[] = {0, 1, 2, 3, 7, 40, 255, 4097, -1, GL_RGBA, GL_DEPTH24_STENCIL8, GL_TEXTURE, GL_TEXTURE31,
                                 GL_RENDERBUFFER, GL_COLOR_ATTACHMENT5, GL_SAMPLER_CUBE, GL_IMAGE_3D};
    /* A small pointer is an offset into a buffer. */
    if ((uintptr_t)answer > 4096 && misbehaves())
        *answer = ONE_OF(lies);
    if (misbehaves())
        take_error();
}

GLenum glGetError(void)
{
    GLenum error = made_up_error;
    made_up_error = GL_NO_ERROR;
    return error || !current ? error : take_error();
}

EGLContext eglCreateContext(EGLDisplay display, EGLConfig wanted, EGLContext share, const EGLint *attributes)
{
    (void)display, (void)attributes;
    texshim_config *config = IN_COPY(texshim_config_create)();
    IN_COPY(texshim_config_set_profile)(config, ((struct driver_config *)wanted)->profile);
    IN_COPY(texshim_config_set_extensions)(config, ((struct driver_config *)wanted)->extensions);
    texshim_context *context = IN_COPY(texshim_context_create)(config, share);
    IN_COPY(texshim_config_destroy)(config);
    return context;
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
    (void)display, (void)draw, (void)read;
    if (IN_COPY(texshim_make_current)(context) != TEXSHIM_OK)
        return EGL_FALSE;
    current = context;
    return EGL_TRUE;
}

/* Of a context that is not current. */
EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext context)
{
    (void)display;
    return IN_COPY(texshim_context_destroy)(context) == TEXSHIM_OK;
}

EGLContext eglGetCurrentContext(void)
{
    return current;
}

EGLint eglGetError(void)
{
    return EGL_SUCCESS;
}
