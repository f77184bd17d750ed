/* Storage that the layer supplies. texshim-check covers its validation; this covers what only a layer can get wrong. */
#include "linked.h"
#include "spy.h"

#include <GL/glx.h>

static bool advertises(const char *name)
{
    return strstr((const char *)glGetString(GL_EXTENSIONS), name);
}

static GLint named_width(GLuint texture, int level)
{
    GLint value = -1;
    glGetTextureLevelParameteriv(texture, level, GL_TEXTURE_WIDTH, &value);
    return value;
}

static GLuint unbound_texture(GLenum target)
{
    GLuint name = new_texture(target);
    glBindTexture(target, 0);
    return name;
}

static void every_form(void)
{
    const GLenum format = GL_RGBA8, multisample = GL_TEXTURE_2D_MULTISAMPLE, array = GL_TEXTURE_2D_MULTISAMPLE_ARRAY;
    GLuint made[15], *next = made;
    *next++ = new_texture(GL_TEXTURE_1D), glTexStorage1D(GL_TEXTURE_1D, 2, format, 4);
    *next++ = new_texture(GL_TEXTURE_2D), glTexStorage2D(GL_TEXTURE_2D, 2, format, 4, 4);
    *next++ = new_texture(GL_TEXTURE_3D), glTexStorage3D(GL_TEXTURE_3D, 2, format, 4, 4, 4);
    *next++ = new_texture(multisample), glTexStorage2DMultisample(multisample, 1, format, 4, 4, GL_TRUE);
    *next++ = new_texture(array), glTexStorage3DMultisample(array, 1, format, 4, 4, 2, GL_TRUE);
    glTextureStorage1D(*next++ = unbound_texture(GL_TEXTURE_1D), 2, format, 4);
    glTextureStorage2D(*next++ = unbound_texture(GL_TEXTURE_CUBE_MAP), 2, format, 4, 4);
    glTextureStorage3D(*next++ = unbound_texture(GL_TEXTURE_3D), 2, format, 4, 4, 4);
    glTextureStorage2DMultisample(*next++ = unbound_texture(multisample), 1, format, 4, 4, GL_TRUE);
    glTextureStorage3DMultisample(*next++ = unbound_texture(array), 1, format, 4, 4, 2, GL_TRUE);
    glGenTextures(5, next);
    GLuint bystander = new_texture(GL_TEXTURE_2D);
    glTextureStorage1DEXT(*next++, GL_TEXTURE_1D, 2, format, 4);
    glTextureStorage2DEXT(*next++, GL_TEXTURE_2D, 2, format, 4, 4);
    glTextureStorage3DEXT(*next++, GL_TEXTURE_3D, 2, format, 4, 4, 4);
    glTextureStorage2DMultisampleEXT(*next++, multisample, 1, format, 4, 4, GL_TRUE);
    glTextureStorage3DMultisampleEXT(*next++, array, 1, format, 4, 4, 2, GL_TRUE);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);

    for (const GLuint *texture = made; texture < next; texture++) {
        GLfloat is_immutable = 0;
        glGetTextureParameterfv(*texture, GL_TEXTURE_IMMUTABLE_FORMAT, &is_immutable);
        EXPECT_EQUAL(is_immutable, GL_TRUE);
        EXPECT_EQUAL(named_width(*texture, 0), 4);
    }
    EXPECT_EQUAL(integer(GL_TEXTURE_BINDING_2D), bystander);
    EXPECT_EQUAL(integer(GL_TEXTURE_BINDING_3D), 0);
    EXPECT_EQUAL(parameter(GL_TEXTURE_IMMUTABLE_FORMAT), GL_FALSE);
    EXPECT_EQUAL(spy.storage_calls, 0);
}

static void named_query_errors(void)
{
    GLint value = -1;
    GLuint texture = unbound_texture(GL_TEXTURE_2D);
    glGetTextureParameteriv(texture + 1, GL_TEXTURE_MIN_FILTER, &value);
    EXPECT_EQUAL(glGetError(), GL_INVALID_OPERATION);
    glGetTextureParameteriv(texture, GL_RGBA, &value);
    EXPECT_EQUAL(glGetError(), GL_INVALID_ENUM);
    EXPECT_EQUAL(named_width(texture, -1), -1);
    EXPECT_EQUAL(glGetError(), GL_INVALID_VALUE);
    glGetTextureParameteriv(texture, GL_TEXTURE_MAG_FILTER, &value);
    EXPECT_EQUAL(value, GL_LINEAR);
}

static void advertised(void)
{
    EXPECT(advertises("GL_ARB_texture_storage ") && advertises("GL_ARB_texture_storage_multisample "));
    EXPECT(!advertises("GL_ARB_texture_view"));
    int count = integer(GL_NUM_EXTENSIONS), found = 0;
    for (int i = 0; i < count; i++)
        found += !strcmp((const char *)glGetStringi(GL_EXTENSIONS, (GLuint)i), "GL_ARB_texture_storage");
    EXPECT_EQUAL(found, 1);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT(!glGetStringi(GL_EXTENSIONS, (GLuint)count));
    EXPECT_EQUAL(glGetError(), GL_INVALID_VALUE);
}

static void no_direct_state_access(void)
{
    EXPECT(advertises("GL_ARB_texture_storage ") && !advertises("GL_ARB_direct_state_access"));
}

static void left_to_the_driver(void)
{
    new_storage(1, 4);
    EXPECT_EQUAL(spy.storage_calls, 1);
    EXPECT_EQUAL(spy.image_calls, 0);
}

static void only_multisample(void)
{
    const GLenum target = GL_TEXTURE_2D_MULTISAMPLE;
    EXPECT(advertises("GL_ARB_texture_storage_multisample "));
    left_to_the_driver();
    EXPECT_EQUAL(parameter(GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    new_texture(target);
    glTexStorage2DMultisample(target, 1, GL_RGBA8, 4, 4, GL_TRUE);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    glTexImage2DMultisample(target, 1, GL_RGBA8, 4, 4, GL_TRUE);
    EXPECT_EQUAL(glGetError(), GL_INVALID_OPERATION);
    EXPECT_EQUAL(spy.storage_calls, 1);
}

static void driver_calls_back(void)
{
    spy.calls_back = true;
    EXPECT_LAYER(BY_NAME);
    EXPECT_EQUAL(spy.image_calls, 2);
}

static void switched_off(void)
{
    EXPECT(!advertises("GL_ARB_texture_storage "));
    left_to_the_driver();
}

/* White unless the texture is complete. */
static GLubyte sampled_red(void)
{
    GLubyte pixel[4];
    glEnable(GL_TEXTURE_2D);
    glRectf(-1, -1, 1, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0];
}

static void partial_chain(void)
{
    static GLubyte grey[16 * 16 * 4];
    new_storage(2, 16);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, memset(grey, 100, sizeof grey));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 4);
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 2), 0);
    EXPECT_EQUAL(sampled_red(), 100);

    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, memset(grey, 50, sizeof grey));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 7);
    EXPECT_EQUAL(sampled_red(), 50);
    EXPECT_EQUAL(parameter(GL_TEXTURE_BASE_LEVEL), 1);
    EXPECT_EQUAL(parameter(GL_TEXTURE_MAX_LEVEL), 1);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
}

static void range_restored_by_attribute_stack(void)
{
    new_texture(GL_TEXTURE_2D);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 16, 16);
    glPopAttrib();
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 2), 0);
    EXPECT_EQUAL(parameter(GL_TEXTURE_MAX_LEVEL), 1000);
}

static void out_of_memory_half_way(void)
{
    new_texture(GL_TEXTURE_CUBE_MAP);
    spy.failing_image_call = spy.image_calls + 9;
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 3, GL_RGBA8, 4, 4);
    EXPECT_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z; face++)
        EXPECT_EQUAL(width_of(face, 0) + width_of(face, 1), 0);
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_RGBA8, 2, 2);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT_EQUAL(width_of(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0), 2);
}

static void errors_merge_in_order(void)
{
    glEnable(GL_RGBA);
    new_storage(0, 4);
    EXPECT_EQUAL(glGetError(), GL_INVALID_ENUM);
    EXPECT_EQUAL(glGetError(), GL_INVALID_VALUE);
    new_storage(0, 4);
    glEnable(GL_RGBA);
    new_storage(1, 4);
    EXPECT_EQUAL(glGetError(), GL_INVALID_VALUE);
    EXPECT_EQUAL(glGetError(), GL_INVALID_ENUM);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT_EQUAL(parameter(GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
}

/* Section 21.4.1: storage is never recorded, and the list goes on after it. */
static void display_lists(void)
{
    enum { COUNT = 70 };
    for (GLenum mode = GL_COMPILE; mode <= GL_COMPILE_AND_EXECUTE; mode++) {
        GLuint list = glGenLists(1), texture = new_texture(GL_TEXTURE_2D);
        glLineWidth(1);
        glPointSize(1);
        glNewList(list, mode);
        glLineWidth(2);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 8, 8);
        EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 8);
        EXPECT_EQUAL(parameter(GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
        /* More often than lists may nest. */
        for (int i = 0; i < COUNT; i++)
            glTexStorage2D(GL_PROXY_TEXTURE_2D, 1, GL_RGBA8, 8, 8);
        glPointSize(3);
        EXPECT_EQUAL(integer(GL_LIST_INDEX), list);
        glEndList();
        EXPECT_EQUAL(integer(GL_POINT_SIZE), mode == GL_COMPILE ? 1 : 3);
        EXPECT_EQUAL(integer(GL_TEXTURE_BINDING_2D), texture);

        glLineWidth(1);
        glPointSize(1);
        new_texture(GL_TEXTURE_2D);
        glCallList(list);
        EXPECT_EQUAL(integer(GL_LINE_WIDTH), 2);
        EXPECT_EQUAL(integer(GL_POINT_SIZE), 3);
        EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 0);
        EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    }
}

/* Mesa's OpenGL ES 1.1 has no storage at all. */
static void es1(void)
{
    enum { ONE = 1 << 16, GENERATE_MIPMAP = 0x8191 };
    void (*storage)(GLenum, GLsizei, GLenum, GLsizei, GLsizei) = (void *)eglGetProcAddress("glTexStorage2DEXT");
    void (*get_fixed)(GLenum, GLenum, GLint *) = (void *)eglGetProcAddress("glGetTexParameterxv");
    GLubyte green[4 * 4][4], pixel[4] = {0};
    GLint is_immutable = 0;
    for (int i = 0; i < 4 * 4; i++)
        memcpy(green[i], (GLubyte[]){0, 255, 0, 255}, 4);
    EXPECT(eglBindAPI(EGL_OPENGL_ES_API));
    use(eglCreateContext(the_display(), the_config(), NULL, (EGLint[]){EGL_CONTEXT_CLIENT_VERSION, 1, EGL_NONE}));
    EXPECT(strstr((const char *)glGetString(GL_VERSION), "OpenGL ES-CM 1.1"));
    EXPECT(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_texture_storage"));

    new_texture(GL_TEXTURE_2D);
    storage(GL_TEXTURE_2D, 3, GL_RGBA8, 4, 4);
    glTexParameteri(GL_TEXTURE_2D, GENERATE_MIPMAP, GL_TRUE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, green);
    EXPECT_EQUAL(parameter(GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    get_fixed(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &is_immutable);
    EXPECT(is_immutable == GL_TRUE || is_immutable == ONE);
    glEnable(GL_TEXTURE_2D);
    glVertexPointer(2, GL_SHORT, 0, (GLshort[]){-1, -1, 3, -1, -1, 3});
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EXPECT(pixel[0] == 0 && pixel[1] == 255);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT_NOTHING_LOGGED();

    define_level(0, 2, NULL);
    EXPECT_EQUAL(glGetError(), GL_INVALID_OPERATION);
    EXPECT_LOGGED("already has immutable storage");
    new_texture(GL_TEXTURE_2D);
    define_level(0, 4, green);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    EXPECT_LOGGED("unit 0 draws no texture: texture 2 has one level");
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
}

static void egl_image(void)
{
    GLuint source = new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    define_level(0, 1, "rgba");
    EGLImage image =
        eglCreateImage(the_display(), eglGetCurrentContext(), EGL_GL_TEXTURE_2D, (EGLClientBuffer)(size_t)source, NULL);
    EXPECT(image);
    new_storage(1, 4);
    LOOKED_UP(EGLImageTargetTexture2DOES)(GL_TEXTURE_2D, image);
    EXPECT_EQUAL(glGetError(), GL_INVALID_OPERATION);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 4);
    new_texture(GL_TEXTURE_2D);
    LOOKED_UP(EGLImageTargetTexture2DOES)(GL_TEXTURE_2D, image);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 1);
}

static void egl_bind_tex_image(void)
{
    EGLDisplay display = the_display();
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
    new_storage(1, 8);
    EXPECT(!eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    EXPECT_EQUAL(eglGetError(), EGL_BAD_MATCH);
    EXPECT_LOGGED("eglBindTexImage: EGL_BAD_MATCH: texture 1 already has immutable storage");
    EXPECT_EQUAL(eglGetError(), EGL_SUCCESS);
    eglBindTexImage(display, surface, EGL_BACK_BUFFER);
    eglBindAPI(EGL_OPENGL_API);
    EXPECT_EQUAL(eglGetError(), EGL_SUCCESS);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 8);
}

static int x_error;

static int keep_x_error(Display *display, XErrorEvent *event)
{
    (void)display;
    x_error = event->error_code;
    return 0;
}

static void glx_bind_tex_image(void)
{
    const int needs[] = {GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, GLX_BIND_TO_TEXTURE_RGB_EXT, True, None};
    const int as_texture[] = {GLX_TEXTURE_TARGET_EXT, GLX_TEXTURE_2D_EXT, GLX_TEXTURE_FORMAT_EXT,
                              GLX_TEXTURE_FORMAT_RGB_EXT, None};
    const int size[] = {GLX_PBUFFER_WIDTH, 4, GLX_PBUFFER_HEIGHT, 4, None};
    int count = 0;
    use(EGL_NO_CONTEXT);
    Display *display = XOpenDisplay(NULL);
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), needs, &count);
    EXPECT(count > 0);
    GLXPbuffer surface = glXCreatePbuffer(display, configs[0], size);
    GLXContext context = glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, NULL, True);
    EXPECT(glXMakeContextCurrent(display, surface, surface, context));
    Pixmap pixels = XCreatePixmap(display, DefaultRootWindow(display), 2, 2, 24);
    GLXPixmap pixmap = glXCreatePixmap(display, configs[0], pixels, as_texture);
    PFNGLXBINDTEXIMAGEEXTPROC bind =
        (PFNGLXBINDTEXIMAGEEXTPROC)glXGetProcAddress((const GLubyte *)"glXBindTexImageEXT");
    XSetErrorHandler(keep_x_error);

    new_texture(GL_TEXTURE_2D);
    bind(display, pixmap, GLX_FRONT_LEFT_EXT, NULL);
    EXPECT_EQUAL(x_error, Success);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 2);
    new_storage(1, 8);
    bind(display, pixmap, GLX_FRONT_LEFT_EXT, NULL);
    EXPECT_EQUAL(x_error, BadMatch);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 8);
}

static void es2(void)
{
    use(new_context(EGL_OPENGL_ES_API, EGL_NO_CONTEXT));
    EXPECT(advertises("GL_EXT_texture_storage "));
    new_texture(GL_TEXTURE_2D);
    define_level(1, 2, NULL);
    ((PFNGLTEXSTORAGE2DPROC)eglGetProcAddress("glTexStorage2DEXT"))(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT_EQUAL(parameter(GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "rgba");
    EXPECT(glGetError() != GL_NO_ERROR);
    EXPECT_EQUAL(spy.storage_calls, 0);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(every_form), CASE(named_query_errors), CASE(advertised), CASE(no_direct_state_access),
        CASE(switched_off), CASE(left_to_the_driver), CASE(partial_chain), CASE(range_restored_by_attribute_stack),
        CASE(display_lists), CASE(out_of_memory_half_way), CASE(egl_image), CASE(es1), CASE(errors_merge_in_order), CASE(es2),
        CASE(egl_bind_tex_image), CASE(glx_bind_tex_image), CASE(driver_calls_back), CASE(only_multisample),
    };
    use_new_context();
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
