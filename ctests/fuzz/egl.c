/* A fuzz target: texshim's own EGL, mixed with GL calls, on this thread and on others that soon end.
 *
 * A call fails if and only if it leaves an error, a failed one changes nothing that is current, and no handle outlives
 * eglTerminate. */
#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <limits.h>
#include <pthread.h>
#include <string.h>

#include "steps.h"

/* Handles stay here after they are destroyed, to be used again. */
static struct handles {
    EGLDisplay displays[3];
    EGLConfig configs[4];
    void *contexts[4], *surfaces[4], *images[4], *syncs[2];
} all;

static EGLDisplay any_display(void)
{
    size_t choice = any_below(16);
    return all.displays[choice < 14 ? 0 : choice - 13];
}

/* Rarely it is a handle of another kind. */
#define ANY(kind) (any_below(32) == 31 ? ((void **)&all)[any_below(sizeof all / sizeof(void *))] : ONE_OF(all.kind))

static EGLint any_word(void)
{
    static const EGLint numbers[] = {0, 1, 1, 2, 3, 4, 5, 6, 8, 16, 17, 24, -1, 1 << 20, INT_MAX, INT_MIN};
    size_t choice = any_below(8);
    /* EGL's own enums lie in these two ranges. */
    return choice < 4 ? ONE_OF(numbers) : (EGLint)((choice < 7 ? 0x3020 : 0x31B0) + any_below(choice < 7 ? 224 : 16));
}

/* Starts with one of the `usual` lists, and may go on with anything. */
static EGLint *any_attributes(const EGLint (*usual)[12], size_t count)
{
    static EGLint list[24];
    const EGLint *start = usual[any_below(count)];
    size_t length = 0;
    for (; start[length]; length += 2)
        list[length] = start[length], list[length + 1] = any_below(8) == 7 ? any_word() : start[length + 1];
    for (size_t extra = any_below(16); extra > 12; extra--)
        list[length++] = any_word(), list[length++] = any_word();
    list[length] = EGL_NONE;
    return list;
}
#define ATTRIBUTES(...) any_attributes((const EGLint[][12]){__VA_ARGS__}, COUNT(((const EGLint[][12]){__VA_ARGS__})))

static bool keep(void **slot, void *handle)
{
    if (handle)
        *slot = handle;
    return handle != NULL;
}

static bool choose_config(EGLDisplay display)
{
    EGLConfig found[64];
    EGLint count = 0, *list = ATTRIBUTES({EGL_SURFACE_TYPE, EGL_PBUFFER_BIT}, {EGL_SURFACE_TYPE, 0, EGL_DEPTH_SIZE, 1}, {0});
    bool succeeded = eglChooseConfig(display, list, found, COUNT(found), &count);
    if (succeeded && count > 0)
        keep(&ONE_OF(all.configs), found[any_below((size_t)count)]);
    return succeeded;
}

static bool create_context(EGLDisplay display)
{
    EGLConfig config = ANY(configs);
    void *share = ANY(contexts), **slot = &ONE_OF(all.contexts);
    EGLint *list = ATTRIBUTES({0}, {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2},
                              {EGL_CONTEXT_MAJOR_VERSION, 2, EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE});
    return keep(slot, eglCreateContext(display, config, share, list));
}

static bool create_pbuffer(EGLDisplay display)
{
    EGLConfig config = ANY(configs);
    void **slot = &ONE_OF(all.surfaces);
    EGLint *list = ATTRIBUTES({EGL_WIDTH, 8, EGL_HEIGHT, 8},
                              {EGL_WIDTH, 8, EGL_HEIGHT, 4, EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGB, EGL_TEXTURE_TARGET,
                               EGL_TEXTURE_2D, EGL_MIPMAP_TEXTURE, EGL_TRUE});
    /* A large one is sound, but slow to clear. */
    for (EGLint *name = list; *name != EGL_NONE; name += 2)
        if (*name == EGL_LARGEST_PBUFFER || ((*name == EGL_WIDTH || *name == EGL_HEIGHT) && name[1] >> 14 == 0))
            name[1] &= *name == EGL_LARGEST_PBUFFER ? 0 : 31;
    return keep(slot, eglCreatePbufferSurface(display, config, list));
}

static bool create_image(EGLDisplay display)
{
    static const EGLenum targets[] = {EGL_GL_TEXTURE_2D, EGL_GL_TEXTURE_3D, EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Y,
                                      EGL_GL_RENDERBUFFER, EGL_NONE};
    void *context = any_below(4) ? eglGetCurrentContext() : ANY(contexts), **slot = &ONE_OF(all.images);
    EGLenum target = ONE_OF(targets);
    EGLClientBuffer name = (EGLClientBuffer)any_below(8);
    EGLint *list = ATTRIBUTES({0}, {EGL_GL_TEXTURE_LEVEL, 1}, {EGL_GL_TEXTURE_ZOFFSET, 1, EGL_IMAGE_PRESERVED, EGL_TRUE});
    return keep(slot, eglCreateImageKHR(display, context, target, name, list));
}

static bool make_current(EGLDisplay display)
{
    void *context = ANY(contexts), *draw = ANY(surfaces), *read = any_below(4) == 3 ? ANY(surfaces) : draw;
    return eglMakeCurrent(display, draw, read, context);
}

static bool terminate(EGLDisplay display)
{
    EGLint value;
    if (!eglTerminate(display))
        return false;
    require(eglInitialize(display, NULL, NULL), "eglInitialize", "it failed after eglTerminate");
    for (size_t i = 0; i < COUNT(all.contexts); i++) {
        bool is_alive = eglQueryContext(display, all.contexts[i], EGL_CONFIG_ID, &value)
                     || eglQuerySurface(display, all.surfaces[i], EGL_WIDTH, &value)
                     || eglDestroyImage(display, all.images[i]);
        require(!is_alive, "eglTerminate", "a handle is still valid");
    }
    return any_below(4) == 3 ? eglTerminate(display) : eglInitialize(display, NULL, NULL);
}

/* Whether it succeeded. */
static bool any_egl_call(void)
{
    EGLDisplay display = any_display();
    EGLint value;
    void *handle;
    switch (any_below(28)) {
    case 0: return eglInitialize(display, NULL, &value);
    case 1: return eglBindAPI(any_below(2) ? EGL_OPENGL_API : EGL_OPENGL_ES_API);
    case 2: return choose_config(display);
    case 3: case 4: return create_context(display);
    case 5: case 6: return create_pbuffer(display);
    case 7: case 8: return create_image(display);
    case 9: case 10: case 11: return make_current(display);
    case 12: return eglDestroyContext(display, ANY(contexts));
    case 13: return eglDestroySurface(display, ANY(surfaces));
    case 14: return eglDestroyImage(display, ANY(images));
    case 15: return eglBindTexImage(display, ANY(surfaces), EGL_BACK_BUFFER);
    case 16: return eglReleaseTexImage(display, ANY(surfaces), EGL_BACK_BUFFER);
    case 17: return eglSwapBuffers(display, ANY(surfaces));
    case 18: handle = ANY(surfaces), value = any_word(); return eglSurfaceAttrib(display, handle, value, any_word());
    case 19: handle = ANY(surfaces); return eglQuerySurface(display, handle, any_word(), &value);
    case 20: handle = ANY(contexts); return eglQueryContext(display, handle, any_word(), &value);
    case 21: handle = ANY(configs); return eglGetConfigAttrib(display, handle, any_word(), &value);
    case 22: handle = eglCreateSyncKHR(display, EGL_SYNC_FENCE, ATTRIBUTES({0})); return keep(&ONE_OF(all.syncs), handle);
    case 23: handle = ANY(syncs); return eglGetSyncAttribKHR(display, handle, any_word(), &value);
    case 24: handle = ANY(syncs); return any_below(2) ? eglDestroySync(display, handle) : eglWaitSync(display, handle, 0);
    case 25: return eglQueryString(display, any_word());
    case 26: return any_below(2) ? eglWaitClient() : eglReleaseThread();
    default: return terminate(display);
    }
}

static void checked_egl_call(void)
{
    void *context = eglGetCurrentContext(), *surface = eglGetCurrentSurface(EGL_DRAW);
    bool succeeded = any_egl_call();
    require(succeeded == (eglGetError() == EGL_SUCCESS), "an EGL call", "its result and its error disagree");
    bool is_same = context == eglGetCurrentContext() && surface == eglGetCurrentSurface(EGL_DRAW);
    require(succeeded || is_same, "an EGL call", "it failed, but changed what is current");
}

static void use_image(void)
{
    void *image = ANY(images);
    switch (any_below(3)) {
    case 0: glEGLImageTargetTexture2DOES(any_below(2) ? GL_TEXTURE_2D : 0x8D65 /* GL_TEXTURE_EXTERNAL_OES */, image); break;
    case 1: glEGLImageTargetTexStorageEXT(any_enum("target"), image, NULL); break;
    default: glEGLImageTargetRenderbufferStorageOES(GL_RENDERBUFFER, image);
    }
}

static void step(void)
{
    size_t choice = any_below(16);
    if (choice < 7)
        checked_egl_call();
    else if (choice == 7)
        use_image();
    else if (choice == 8)
        glBindTexture(GL_TEXTURE_2D, (GLuint)any_below(12));
    else
        any_step();
}

/* It may end with a context current. */
static void *visit(void *unused)
{
    make_current(all.displays[0]);
    for (size_t steps = any_below(8); steps > 0; steps--)
        step();
    return unused;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    prepare();
    input_start(bytes, count);
    steps_start();
    all = (struct handles){.displays = {eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL),
                                        eglGetDisplay(EGL_DEFAULT_DISPLAY), EGL_NO_DISPLAY}};
    EGLDisplay display = all.displays[0];
    require(eglInitialize(display, NULL, NULL) && !strcmp(eglQueryString(display, EGL_VENDOR), "texshim"), "set-up",
            "the EGL is not texshim's");
    bool is_es = any_below(2);
    eglBindAPI(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    all.contexts[0] = eglCreateContext(display, NULL, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    require(eglMakeCurrent(display, NULL, NULL, all.contexts[0]), "set-up", "there is no context");
    furnish();
    choose_config(display);
    while (input_left()) {
        pthread_t thread;
        if (any_below(32) != 31)
            step();
        else if (pthread_create(&thread, NULL, visit, NULL) == 0)
            pthread_join(thread, NULL);
    }
    eglReleaseThread();
    eglTerminate(all.displays[0]);
    eglTerminate(all.displays[1]);
    return 0;
}
