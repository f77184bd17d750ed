/* EGL 1.5, by its specification. */
#include "dropin.h"

#include <pthread.h>

static EGLDisplay display;
static EGLConfig config;
static EGLContext context;
static EGLSurface surface;

static EGLConfig choose(const EGLint *wishes)
{
    return choose_config(display, wishes);
}

static EGLint config_value(EGLConfig chosen, EGLint name)
{
    EGLint value = -1;
    EXPECT(eglGetConfigAttrib(display, chosen, name, &value));
    return value;
}

static EGLSurface pbuffer(EGLint width, EGLint height)
{
    return eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, width, EGL_HEIGHT, height));
}

static void set_up(void)
{
    display = open_display();
    config = choose(LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8));
    context = eglCreateContext(display, config, NULL, NULL);
    surface = pbuffer(8, 4);
    EXPECT(context && surface);
}

static void every_platform_works_without_xlib(void)
{
    FUNCTION(PFNEGLQUERYDEVICESEXTPROC, eglQueryDevicesEXT);
    EGLDeviceEXT device;
    EGLint count, major, minor, es3[] = {VERSION(3, 0), EGL_NONE};
    EXPECT(eglQueryDevicesEXT(1, &device, &count) && count == 1);
    EGLDisplay displays[] = {eglGetDisplay(EGL_DEFAULT_DISPLAY),
                             eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL),
                             eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)};
    for (int i = 0; i < 3; i++) {
        EXPECT(eglInitialize(displays[i], &major, &minor) && major == 1 && minor == 5);
        EXPECT(eglMakeCurrent(displays[i], NULL, NULL, eglCreateContext(displays[i], NULL, NULL, es3)));
        EXPECT_EQ(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
        expect_texshim_to_keep_texels();
    }
    EXPECT(eglGetDisplay(EGL_DEFAULT_DISPLAY) == displays[0]);
    char line[512];
    for (FILE *maps = fopen("/proc/self/maps", "r"); fgets(line, sizeof line, maps);)
        EXPECT(!strstr(line, "libX11") && !strstr(line, "mesa"));
}

static void configs_match_and_sort(void)
{
    display = open_display();
    EXPECT(!choose(NULL)); /* the default asks for windows */
    EXPECT(!choose(LIST(EGL_SURFACE_TYPE, 0, EGL_RED_SIZE, 64)));
    EXPECT_EQ(config_value(choose(LIST(EGL_SURFACE_TYPE, 0)), EGL_BUFFER_SIZE), 16);
    EXPECT_EQ(config_value(choose(LIST(EGL_SURFACE_TYPE, 0, EGL_RED_SIZE, 1)), EGL_BUFFER_SIZE), 24);
    EXPECT_EQ(config_value(choose(LIST(EGL_SURFACE_TYPE, 0, EGL_DEPTH_SIZE, 1)), EGL_DEPTH_SIZE), 16);
    EXPECT_EQ(config_value(choose(LIST(EGL_CONFIG_ID, 3, EGL_RED_SIZE, 64)), EGL_CONFIG_ID), 3);
    EGLint count;
    EXPECT(eglGetConfigs(display, NULL, 0, &count));
    EGLConfig all[count];
    EXPECT(eglGetConfigs(display, all, count, &count));
    for (int i = 0; i < count; i++) {
        config = all[i];
        surface = pbuffer(3, 3);
        EXPECT(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
        EXPECT_EQ(integer(GL_GREEN_BITS), config_value(config, EGL_GREEN_SIZE));
        EXPECT_EQ(integer(GL_ALPHA_BITS), config_value(config, EGL_ALPHA_SIZE));
        EXPECT_EQ(integer(GL_DEPTH_BITS), config_value(config, EGL_DEPTH_SIZE));
        EXPECT_EQ(integer(GL_STENCIL_BITS), config_value(config, EGL_STENCIL_SIZE));
        EXPECT_EQ(integer(GL_SAMPLES), config_value(config, EGL_SAMPLES));
    }
}

static void expect_version(EGLenum api, const EGLint *attributes, const char *version)
{
    EXPECT(eglBindAPI(api));
    EXPECT(eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, attributes)));
    EXPECT_STRING(GL_VERSION, version);
}

static void contexts_have_the_version_asked_for(void)
{
    display = open_display();
    expect_version(EGL_OPENGL_ES_API, LIST(VERSION(2, 0)), "OpenGL ES 2.0");
    expect_version(EGL_OPENGL_ES_API, LIST(VERSION(3, 1)), "OpenGL ES 3.1");
    expect_version(EGL_OPENGL_ES_API, LIST(VERSION(1, 1)), "OpenGL ES-CM 1.1");
    expect_version(EGL_OPENGL_ES_API, NULL, "OpenGL ES-CM 1.1");
    EXPECT_FAILURE(eglCreateContext(display, NULL, NULL, LIST(VERSION(1, 2))), EGL_BAD_MATCH);
    expect_version(EGL_OPENGL_API, LIST(VERSION(1, 4)), "4.6 (Compat");
    expect_version(EGL_OPENGL_API, LIST(VERSION(2, 1)), "2.1");
    expect_version(EGL_OPENGL_API, LIST(VERSION(3, 0), EGL_CONTEXT_OPENGL_PROFILE_MASK, 0), "3.0");
    expect_version(EGL_OPENGL_API, LIST(VERSION(3, 2)), "3.2 (Core");
    expect_version(EGL_OPENGL_API, LIST(VERSION(4, 3), EGL_CONTEXT_OPENGL_PROFILE_MASK, 2), "4.3 (Compat");
    expect_version(EGL_OPENGL_API, LIST(VERSION(4, 5), EGL_CONTEXT_OPENGL_DEBUG, 1), "4.5 (Core");
    EXPECT_EQ(integer(GL_CONTEXT_FLAGS), GL_CONTEXT_FLAG_DEBUG_BIT);
    EXPECT_FAILURE(eglCreateContext(display, NULL, NULL, LIST(VERSION(3, 4))), EGL_BAD_MATCH);
    EXPECT_FAILURE(eglCreateContext(display, NULL, NULL, LIST(VERSION(2147483647, -1))), EGL_BAD_MATCH);
}

static void the_newest_setting_gives_a_later_version(void)
{
    setenv("TEXSHIM_NEWEST", "on", 1);
    display = open_display();
    expect_version(EGL_OPENGL_ES_API, LIST(VERSION(2, 0)), "OpenGL ES 3.2");
    expect_version(EGL_OPENGL_ES_API, LIST(VERSION(1, 1)), "OpenGL ES-CM 1.1");
    expect_version(EGL_OPENGL_API, LIST(VERSION(2, 1)), "4.6 (Compat");
    expect_version(EGL_OPENGL_API, LIST(VERSION(3, 3)), "4.6 (Core");
}

static void the_newest_version_is_the_profiles(void)
{
    setenv("TEXSHIM_NEWEST", "on", 1);
    setenv("TEXSHIM_PROFILE", "es 3.0", 1);
    display = open_display();
    expect_version(EGL_OPENGL_ES_API, LIST(VERSION(2, 0)), "OpenGL ES 3.0");
    EXPECT_FAILURE(eglCreateContext(display, NULL, NULL, LIST(VERSION(3, 1))), EGL_BAD_MATCH);
}

static void the_profile_setting_is_a_ceiling(void)
{
    setenv("TEXSHIM_PROFILE", "3.3 compat", 1);
    display = open_display();
    expect_version(EGL_OPENGL_API, NULL, "3.3 (Compat");
    EXPECT_FAILURE(eglCreateContext(display, NULL, NULL, LIST(VERSION(4, 0))), EGL_BAD_MATCH);
}

static void errors(void)
{
    EGLint value;
    EXPECT_FAILURE(eglInitialize(&value, NULL, NULL), EGL_BAD_DISPLAY);
    EXPECT_FAILURE(eglQueryString(eglGetDisplay(NULL), EGL_VENDOR), EGL_NOT_INITIALIZED);
    EXPECT_FAILURE(eglGetPlatformDisplay(EGL_PLATFORM_GBM_KHR, NULL, NULL), EGL_BAD_PARAMETER);
    set_up();
    EXPECT_FAILURE(eglBindAPI(EGL_OPENVG_API), EGL_BAD_PARAMETER);
    EXPECT_FAILURE(eglGetConfigs(display, NULL, 0, NULL), EGL_BAD_PARAMETER);
    EXPECT_FAILURE(eglChooseConfig(display, LIST(EGL_WIDTH, 1), NULL, 0, &value), EGL_BAD_ATTRIBUTE);
    EXPECT_FAILURE(eglGetConfigAttrib(display, context, EGL_RED_SIZE, &value), EGL_BAD_CONFIG);
    EXPECT_FAILURE(eglCreateContext(display, config, surface, NULL), EGL_BAD_CONTEXT);
    EXPECT_FAILURE(eglCreateContext(display, config, NULL, LIST(EGL_WIDTH, 1)), EGL_BAD_ATTRIBUTE);
    EXPECT_FAILURE(pbuffer(-1, 1), EGL_BAD_PARAMETER);
    EXPECT_FAILURE(pbuffer(1 << 30, 1), EGL_BAD_ALLOC);
    EXPECT_FAILURE(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    EXPECT_FAILURE(eglMakeCurrent(display, surface, NULL, context), EGL_BAD_MATCH);
    EXPECT_FAILURE(eglMakeCurrent(display, surface, surface, NULL), EGL_BAD_MATCH);
    EXPECT_FAILURE(eglMakeCurrent(display, context, context, context), EGL_BAD_SURFACE);
    EXPECT_FAILURE(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    EXPECT_FAILURE(eglCreateSync(display, EGL_SYNC_FENCE, NULL), EGL_BAD_MATCH);
    EXPECT(!eglGetProcAddress("glNoSuchFunction") && !eglGetProcAddress(NULL));
}

static void pbuffers_keep_their_pixels_between_contexts(void)
{
    set_up();
    EGLSurface other = pbuffer(2, 2), empty = pbuffer(0, 0);
    EXPECT(eglMakeCurrent(display, surface, surface, context));
    clear_to(RED);
    EXPECT(eglMakeCurrent(display, other, surface, eglCreateContext(display, config, NULL, NULL)));
    clear_to(GREEN);
    EXPECT_EQ(read_pixel(7, 3), RED);
    EXPECT(eglGetCurrentSurface(EGL_DRAW) == other && eglGetCurrentSurface(EGL_READ) == surface);
    EXPECT(eglMakeCurrent(display, empty, other, context));
    clear_to(RED);
    EXPECT_EQ(read_pixel(1, 1), GREEN);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void only_sharing_contexts_see_a_texture(void)
{
    set_up();
    EXPECT(eglMakeCurrent(display, NULL, NULL, context));
    GLuint texture = new_texture(1);
    write_texel(7);
    EXPECT(eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, config, NULL, NULL)));
    EXPECT(!glIsTexture(texture));
    EXPECT(eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, config, context, NULL)));
    EXPECT(eglDestroyContext(display, context));
    EXPECT_EQ(read_texel(texture), 7);
}

static void what_is_current_outlives_termination(void)
{
    set_up();
    EXPECT(eglMakeCurrent(display, surface, surface, context));
    EGLSync sync = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    EXPECT_EQ(eglClientWaitSync(display, sync, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    EXPECT(eglTerminate(display));
    expect_window(8, 4);
    EXPECT(eglMakeCurrent(display, NULL, NULL, NULL));
    EXPECT(!eglGetCurrentContext() && !glGetString(GL_VERSION));
    EXPECT(eglInitialize(display, NULL, NULL));
    EXPECT_FAILURE(eglMakeCurrent(display, NULL, NULL, context), EGL_BAD_CONTEXT);
    EXPECT_FAILURE(eglDestroySync(display, sync), EGL_BAD_PARAMETER);
}

static pthread_barrier_t turn;

static void *clear_and_end(void *unused)
{
    EXPECT(eglMakeCurrent(display, surface, surface, context));
    clear_to(RED);
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
    return unused;
}

static void take_over(void)
{
    EXPECT(eglMakeCurrent(display, surface, surface, context));
    EXPECT_EQ(read_pixel(0, 0), RED);
}

static void a_thread_lets_go_when_it_ends_or_is_forked_away(void)
{
    set_up();
    pthread_t thread;
    pthread_barrier_init(&turn, NULL, 2);
    pthread_create(&thread, NULL, clear_and_end, NULL);
    pthread_barrier_wait(&turn);
    EXPECT_FAILURE(eglMakeCurrent(display, NULL, NULL, context), EGL_BAD_ACCESS);
    EGLContext other = eglCreateContext(display, config, NULL, NULL);
    EXPECT_FAILURE(eglMakeCurrent(display, surface, surface, other), EGL_BAD_ACCESS);
    pid_t child = fork();
    if (child == 0) {
        take_over();
        _exit(0);
    }
    EXPECT(succeeded(child));
    pthread_barrier_wait(&turn);
    pthread_join(thread, NULL);
    take_over();
}

/* Programs written against drivers count on one glGetError to clear them all, which section 2.3.1 allows. */
static void a_context_has_one_error_flag(void)
{
    open_context();
    glBindTexture(GL_RGBA, 0);
    glDeleteTextures(-1, NULL);
    EXPECT_ERROR(GL_INVALID_ENUM);
    EXPECT_ERROR(GL_NO_ERROR);
}

static GLint image_class(void)
{
    GLint class = -1;
    glGetInternalformativ(GL_TEXTURE_2D, GL_RG16F, GL_IMAGE_COMPATIBILITY_CLASS, 1, &class);
    return class;
}

static void every_context_answers_format_queries_alike(void)
{
    EXPECT_EQ(image_class(), GL_IMAGE_CLASS_2_X_16); /* the implicit context */
    open_context();
    EXPECT_EQ(image_class(), GL_IMAGE_CLASS_2_X_16);
}

static void *churn(void *unused)
{
    while (eglBindAPI(EGL_OPENGL_API)) {
        EGLContext own = eglCreateContext(display, config, context, NULL);
        EXPECT(eglMakeCurrent(display, NULL, NULL, own) && eglDestroyContext(display, own) && eglReleaseThread());
    }
    return unused;
}

static void fork_while_another_thread_is_busy(void)
{
    set_up();
    pthread_t thread;
    pthread_create(&thread, NULL, churn, NULL);
    for (int i = 0; i < 50; i++) {
        pid_t child = fork();
        if (child == 0)
            _exit(!eglMakeCurrent(display, surface, surface, context));
        EXPECT(succeeded(child));
    }
}

RUN_CASES(CASE(every_platform_works_without_xlib), CASE(configs_match_and_sort),
          CASE(contexts_have_the_version_asked_for), CASE(the_newest_setting_gives_a_later_version),
          CASE(the_newest_version_is_the_profiles), CASE(the_profile_setting_is_a_ceiling), CASE(errors),
          CASE(pbuffers_keep_their_pixels_between_contexts), CASE(only_sharing_contexts_see_a_texture),
          CASE(what_is_current_outlives_termination), CASE(a_thread_lets_go_when_it_ends_or_is_forked_away),
          CASE(a_context_has_one_error_flag), CASE(every_context_answers_format_queries_alike),
          CASE(fork_while_another_thread_is_busy))
