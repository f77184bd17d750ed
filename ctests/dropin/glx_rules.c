/* The finer rules of GLX 1.4 and its extensions: visuals, context attributes and errors. */
#include "x11.h"

static int visual_value(XVisualInfo *visual, int name)
{
    int value = -1;
    return glXGetConfig(display, visual, name, &value) == Success ? value : -1;
}

static unsigned digest_of_all_visuals(void)
{
    static const int names[] = {GLX_USE_GL, GLX_DOUBLEBUFFER, GLX_ALPHA_SIZE, GLX_DEPTH_SIZE, GLX_SAMPLES};
    int count = 0;
    unsigned digest = 0;
    XVisualInfo *visuals = XGetVisualInfo(display, 0, NULL, &count);
    for (int i = 0; i < count; i++)
        for (size_t j = 0; j < sizeof names / sizeof *names; j++)
            digest = digest * 31 + visual_value(&visuals[i], names[j]);
    XFree(visuals);
    return digest;
}

static void visuals_keep_their_attributes(void)
{
    open_x();
    unsigned before = digest_of_all_visuals();
    XVisualInfo *deep = glXChooseVisual(display, 0, GLX_LIST(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_STENCIL_SIZE, 8));
    EXPECT(glXChooseVisual(display, 0, GLX_LIST(GLX_RGBA)));
    EXPECT(glXGetVisualFromFBConfig(display, choose_fbconfig(GLX_LIST(GLX_SAMPLES, 4))));
    EXPECT_EQ(digest_of_all_visuals(), before);
    EXPECT(visual_value(deep, GLX_DOUBLEBUFFER) == 1 && visual_value(deep, GLX_STENCIL_SIZE) == 8);
    EXPECT(!glXChooseVisual(display, 0, GLX_LIST(GLX_RGBA, GLX_STEREO)));
    EXPECT_X_ERROR(Success);
}

static void some_config_has_a_visual_with_alpha(void)
{
    open_x();
    int count = 0, deepest = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, GLX_LIST(GLX_ALPHA_SIZE, 8), &count);
    for (int i = 0; i < count; i++) {
        XVisualInfo *visual = glXGetVisualFromFBConfig(display, configs[i]);
        deepest = visual && visual->depth > deepest ? visual->depth : deepest;
        XFree(visual);
    }
    EXPECT_EQ(deepest, 32);
}

/* Section 3.3.3 requires one. */
static void some_config_has_an_accumulation_buffer(void)
{
    open_x();
    GLXFBConfig config = choose_fbconfig(GLX_LIST(GLX_ACCUM_RED_SIZE, 1));
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, GLX_LIST(GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1));
    EXPECT(glXMakeContextCurrent(display, pbuffer, pbuffer, glXCreateNewContext(display, config, GLX_RGBA_TYPE, 0, 1)));
    EXPECT_EQ(integer(GL_ACCUM_RED_BITS), 16);
}

#define GLX_VERSION_OF(major, minor) GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor
#define ES GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_ES_PROFILE_BIT_EXT
#define LOSES_CONTEXT GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, GLX_LOSE_CONTEXT_ON_RESET_ARB

static GLXContext create(GLXContext share, const int *attributes)
{
    GLX_FUNCTION(PFNGLXCREATECONTEXTATTRIBSARBPROC, glXCreateContextAttribsARB);
    return glXCreateContextAttribsARB(display, choose_fbconfig(NULL), share, True, attributes);
}

static void use(GLXContext context)
{
    GLXPbuffer pbuffer =
        glXCreatePbuffer(display, choose_fbconfig(NULL), GLX_LIST(GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1));
    EXPECT(context && glXMakeContextCurrent(display, pbuffer, pbuffer, context));
}

static void context_attributes(void)
{
    open_x();
    use(create(NULL, GLX_LIST(GLX_VERSION_OF(1, 1), ES)));
    EXPECT_STRING(GL_VERSION, "OpenGL ES-CM 1.1");
    use(create(NULL, GLX_LIST(GLX_VERSION_OF(4, 5), GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_ROBUST_ACCESS_BIT_ARB,
                              LOSES_CONTEXT)));
    EXPECT(integer(GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT);
    EXPECT_EQ(integer(GL_RESET_NOTIFICATION_STRATEGY), GL_LOSE_CONTEXT_ON_RESET);
    WHERE_MESA_DIFFERS use(create(NULL, GLX_LIST(GLX_VERSION_OF(2, 1), GLX_CONTEXT_PROFILE_MASK_ARB, 0)));
}

static void mistakes_reach_the_programs_handler(void)
{
    GLX_FUNCTION(PFNGLXSWAPINTERVALEXTPROC, glXSwapIntervalEXT);
    open_x();
    EXPECT(!create(NULL, GLX_LIST(GLX_VERSION_OF(1, 9))));
    EXPECT_X_ERROR(BadMatch);
    EXPECT(!create(NULL, GLX_LIST(GLX_WIDTH, 1)));
    EXPECT_X_ERROR(BadValue);
    WHERE_MESA_DIFFERS {
        EXPECT(!create(NULL, GLX_LIST(GLX_VERSION_OF(3, 2), GLX_CONTEXT_PROFILE_MASK_ARB, 3)));
        EXPECT_X_ERROR(first_glx_error + BAD_PROFILE);
        GLXContext context = create(NULL, NULL);
        EXPECT(!create(context, GLX_LIST(LOSES_CONTEXT)));
        EXPECT_X_ERROR(BadMatch);
        glXSwapIntervalEXT(display, new_window(), -1);
        EXPECT_X_ERROR(BadValue);
        glXDestroyPbuffer(display, glXCreateWindow(display, choose_fbconfig(NULL), new_window(), NULL));
        EXPECT_X_ERROR(first_glx_error + BAD_PBUFFER);
        glXDestroyContext(display, context);
        glXDestroyContext(display, context);
        EXPECT_X_ERROR(first_glx_error + BAD_CONTEXT);
    }
}

RUN_CASES(CASE(visuals_keep_their_attributes), CASE(some_config_has_a_visual_with_alpha),
          CASE(some_config_has_an_accumulation_buffer), CASE(context_attributes),
          CASE(mistakes_reach_the_programs_handler))
