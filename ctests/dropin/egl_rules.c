/* The finer rules of EGL 1.5 and its extensions: attribute lists, sharing, robustness, syncs and dead handles. */
#include "dropin.h"

#include <sys/resource.h>

static EGLDisplay display;
static EGLConfig config;
static EGLint value;

#define PBUFFERS EGL_SURFACE_TYPE, EGL_PBUFFER_BIT
#define LOSES_CONTEXT EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET

static void set_up(void)
{
    display = open_display();
    config = choose_config(display, LIST(PBUFFERS, EGL_ALPHA_SIZE, 8));
    EXPECT(config);
}

static EGLint config_value(EGLConfig chosen, EGLint name)
{
    EXPECT(eglGetConfigAttrib(display, chosen, name, &value));
    return value;
}

static void impossible_wishes_are_errors(void)
{
    static const EGLint wishes[][2] = {
        {EGL_BIND_TO_TEXTURE_RGB, 2}, {EGL_BIND_TO_TEXTURE_RGBA, 2},  {EGL_NATIVE_RENDERABLE, 2},
        {EGL_COLOR_BUFFER_TYPE, 1},   {EGL_CONFIG_CAVEAT, EGL_WIDTH}, {EGL_TRANSPARENT_TYPE, 1},
        {EGL_LEVEL, EGL_DONT_CARE},   {EGL_DEPTH_SIZE, -2},           {EGL_MATCH_NATIVE_PIXMAP, EGL_DONT_CARE},
        {EGL_RENDERABLE_TYPE, 1 << 20}, {EGL_SURFACE_TYPE, 1 << 20},
    };
    set_up();
    for (size_t i = 0; i < sizeof wishes / sizeof *wishes; i++)
        EXPECT_FAILURE(eglChooseConfig(display, LIST(wishes[i][0], wishes[i][1]), NULL, 0, &value), EGL_BAD_ATTRIBUTE);
}

static void the_last_mention_wins(void)
{
    set_up();
    EXPECT(choose_config(display, LIST(EGL_RED_SIZE, 99, PBUFFERS, EGL_RED_SIZE, 1)));
    EXPECT(!choose_config(display, LIST(EGL_RED_SIZE, 1, PBUFFERS, EGL_RED_SIZE, 99)));
    EGLSurface surface = eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 3, EGL_HEIGHT, 1, EGL_WIDTH, 5));
    EXPECT(eglQuerySurface(display, surface, EGL_WIDTH, &value) && value == 5);
}

static void a_long_list_needs_no_memory(void)
{
    enum { ELEMENTS = 1 << 20 };
    set_up();
    EGLint *list = malloc((ELEMENTS + 1) * sizeof *list);
    for (int i = 0; i < ELEMENTS; i++)
        list[i] = i % 2 ? 2 : EGL_HEIGHT;
    list[ELEMENTS] = EGL_NONE;
    size_t pages = 0;
    EXPECT(fscanf(fopen("/proc/self/statm", "r"), "%zu", &pages) == 1);
    rlim_t little_more = pages * sysconf(_SC_PAGESIZE) + ELEMENTS;
    EXPECT(!setrlimit(RLIMIT_AS, &(struct rlimit){little_more, little_more}));
    EXPECT(eglCreatePbufferSurface(display, config, list));
}

static void deep_and_float_configs_hold_their_values(void)
{
    display = open_display();
    const EGLint *wishes[] = {LIST(PBUFFERS, EGL_RED_SIZE, 10, EGL_ALPHA_SIZE, 2),
                              LIST(PBUFFERS, EGL_ALPHA_SIZE, 16, EGL_COLOR_COMPONENT_TYPE_EXT,
                                   EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT)};
    const GLfloat reds[] = {1 / 1023.f, 1 / 4096.f};
    for (int i = 0; i < 2; i++) {
        config = choose_config(display, wishes[i]);
        EXPECT_EQ(config_value(config, EGL_RED_SIZE), i ? 16 : 10);
        EGLSurface surface = eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 1, EGL_HEIGHT, 1));
        EXPECT(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
        GLfloat red = 0;
        glClearColor(reds[i], 0, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &red);
        EXPECT(red - reds[i] < 1e-6 && reds[i] - red < 1e-6);
    }
    EXPECT(!choose_config(display, LIST(PBUFFERS, EGL_RED_SIZE, 16))); /* fixed point is the default */
}

static void surface_attributes(void)
{
    set_up();
#define EXPECT_NO_PBUFFER(code, ...) EXPECT_FAILURE(eglCreatePbufferSurface(display, config, LIST(__VA_ARGS__)), code)
    EXPECT_NO_PBUFFER(EGL_BAD_MATCH, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D);
    EXPECT_NO_PBUFFER(EGL_BAD_MATCH, EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGB);
    EXPECT_NO_PBUFFER(EGL_BAD_ATTRIBUTE, EGL_TEXTURE_FORMAT, EGL_TEXTURE_2D);
    EXPECT_NO_PBUFFER(EGL_BAD_ATTRIBUTE, EGL_RENDER_BUFFER, EGL_BACK_BUFFER);
    EXPECT_NO_PBUFFER(EGL_BAD_ATTRIBUTE, EGL_RED_SIZE, 1, EGL_HEIGHT, -1);
    WHERE_MESA_DIFFERS EXPECT_NO_PBUFFER(EGL_BAD_MATCH, EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_PRE);

    EGLSurface surface = eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 2, EGL_HEIGHT, 2));
    EXPECT(eglSurfaceAttrib(display, surface, EGL_MIPMAP_LEVEL, 3));
    EXPECT(eglQuerySurface(display, surface, EGL_MIPMAP_LEVEL, &value) && value == 3);
    EXPECT_FAILURE(eglSurfaceAttrib(display, surface, EGL_SWAP_BEHAVIOR, EGL_NONE), EGL_BAD_ATTRIBUTE);
    EXPECT_FAILURE(eglSurfaceAttrib(display, surface, EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_BOX),
                   EGL_BAD_MATCH);
    EXPECT_FAILURE(eglCopyBuffers(display, NULL, 0), EGL_BAD_SURFACE);
}

static void expect_robust(EGLenum api, const EGLint *attributes, GLint strategy)
{
    EXPECT(eglBindAPI(api) && eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, attributes)));
    EXPECT(integer(GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT);
    EXPECT_EQ(integer(GL_RESET_NOTIFICATION_STRATEGY), strategy);
}

static void robust_contexts(void)
{
    set_up();
    expect_robust(EGL_OPENGL_API, LIST(VERSION(4, 5), EGL_CONTEXT_OPENGL_ROBUST_ACCESS, 1, LOSES_CONTEXT),
                  GL_LOSE_CONTEXT_ON_RESET);
    expect_robust(EGL_OPENGL_API, LIST(VERSION(3, 3), EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR),
                  GL_NO_RESET_NOTIFICATION);
    expect_robust(EGL_OPENGL_ES_API,
                  LIST(VERSION(3, 2), EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, 1, EGL_CONTEXT_FLAGS_KHR, 0,
                       EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT, EGL_LOSE_CONTEXT_ON_RESET),
                  GL_LOSE_CONTEXT_ON_RESET);
    /* EGL_KHR_create_context has this flag for desktop GL alone. */
    const EGLint *flagged = LIST(VERSION(3, 0), EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR);
    EXPECT_FAILURE(eglCreateContext(display, NULL, NULL, flagged), EGL_BAD_ATTRIBUTE);
}

static void sharing_needs_like_contexts(void)
{
    set_up();
    EGLContext first = eglCreateContext(display, config, NULL, NULL);
    WHERE_MESA_DIFFERS {
        EXPECT_FAILURE(eglCreateContext(display, config, first, LIST(LOSES_CONTEXT)), EGL_BAD_MATCH);
        EGLDisplay other = eglGetDisplay(EGL_DEFAULT_DISPLAY);
        EXPECT(eglInitialize(other, NULL, NULL));
        EXPECT_FAILURE(eglCreateContext(other, NULL, first, NULL), EGL_BAD_MATCH);
        EXPECT(eglBindAPI(EGL_OPENGL_ES_API));
        EXPECT_FAILURE(eglCreateContext(display, config, first, LIST(VERSION(3, 0))), EGL_BAD_CONTEXT);
    }
    EXPECT(eglBindAPI(EGL_OPENGL_API) && eglCreateContext(display, config, first, LIST(VERSION(3, 3))));
}

static void syncs(void)
{
    FUNCTION(PFNEGLCREATESYNCKHRPROC, eglCreateSyncKHR);
    set_up();
    EXPECT(eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, config, NULL, NULL)));
    EXPECT_FAILURE(eglCreateSync(display, EGL_NONE, NULL), EGL_BAD_PARAMETER);
    EXPECT_FAILURE(eglCreateSyncKHR(display, EGL_NONE, NULL), EGL_BAD_ATTRIBUTE);
    EGLSync sync = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    EXPECT(eglWaitSync(display, sync, 0));
    EXPECT_FAILURE(eglWaitSync(display, sync, 1), EGL_BAD_PARAMETER);
    EXPECT(eglMakeCurrent(display, NULL, NULL, NULL));
    EXPECT_FAILURE(eglWaitSync(display, sync, 0), EGL_BAD_MATCH);
}

/* Section 3.2. */
static void handles_die_at_once_even_if_current(void)
{
    set_up();
    EGLContext context = eglCreateContext(display, config, NULL, NULL);
    EGLSurface surface = eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 2, EGL_HEIGHT, 2));
    EXPECT(eglMakeCurrent(display, surface, surface, context));
    EXPECT(eglTerminate(display) && eglInitialize(display, NULL, NULL));
    WHERE_MESA_DIFFERS EXPECT(eglGetCurrentContext() == context);
    EXPECT_FAILURE(eglQueryContext(display, context, EGL_CONFIG_ID, &value), EGL_BAD_CONTEXT);
    EXPECT_FAILURE(eglQuerySurface(display, surface, EGL_WIDTH, &value), EGL_BAD_SURFACE);
    EXPECT_FAILURE(eglDestroyContext(display, context), EGL_BAD_CONTEXT);
    EXPECT_FAILURE(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    EXPECT_FAILURE(eglWaitClient(), EGL_BAD_CURRENT_SURFACE);
}

RUN_CASES(CASE(impossible_wishes_are_errors), CASE(the_last_mention_wins), CASE(a_long_list_needs_no_memory),
          CASE(deep_and_float_configs_hold_their_values), CASE(surface_attributes), CASE(robust_contexts),
          CASE(sharing_needs_like_contexts), CASE(syncs), CASE(handles_die_at_once_even_if_current))
