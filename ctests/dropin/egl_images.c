/* EGL images: EGL 1.5 section 3.9, OES_EGL_image and EXT_EGL_image_storage. */
#include "dropin.h"

#include <pthread.h>
#include <stdint.h>

#define ATTRIBUTES(...) ((const EGLAttrib[]){__VA_ARGS__, EGL_NONE})

static EGLDisplay display;
static PFNGLEGLIMAGETARGETTEXTURE2DOESPROC target_texture;
static PFNGLEGLIMAGETARGETRENDERBUFFERSTORAGEOESPROC target_renderbuffer;
static PFNGLEGLIMAGETARGETTEXSTORAGEEXTPROC target_storage;

static void use(EGLContext context)
{
    glFinish();
    EXPECT(eglMakeCurrent(display, NULL, NULL, context));
}

/* It shares with no other. */
static EGLContext use_new_context(void)
{
    display = open_display();
    target_texture = (void *)eglGetProcAddress("glEGLImageTargetTexture2DOES");
    target_renderbuffer = (void *)eglGetProcAddress("glEGLImageTargetRenderbufferStorageOES");
    target_storage = (void *)eglGetProcAddress("glEGLImageTargetTexStorageEXT");
    EGLContext context = eglCreateContext(display, NULL, NULL, NULL);
    EXPECT(eglMakeCurrent(display, NULL, NULL, context));
    return context;
}

static EGLImage image_of(EGLenum target, GLuint name, const EGLAttrib *attributes)
{
    return eglCreateImage(display, eglGetCurrentContext(), target, (EGLClientBuffer)(uintptr_t)name, attributes);
}

static EGLImage preserved_image_of(GLuint texture)
{
    EGLImage image = image_of(EGL_GL_TEXTURE_2D, texture, ATTRIBUTES(EGL_IMAGE_PRESERVED, EGL_TRUE));
    EXPECT(image);
    return image;
}

static void define_level(GLint level, GLsizei side, GLuint texel)
{
    const GLuint texels[] = {texel, texel, texel, texel};
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static GLuint mutable_texture(GLuint texel)
{
    GLuint texture = empty_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    define_level(0, 2, texel);
    return texture;
}

static GLuint texture_from(EGLImage image)
{
    GLuint texture = empty_texture(GL_TEXTURE_2D);
    target_texture(GL_TEXTURE_2D, image);
    EXPECT_ERROR(GL_NO_ERROR);
    return texture;
}

static void siblings_in_unrelated_contexts_share_texels(void)
{
    EGLContext first = use_new_context();
    GLuint source = mutable_texture(1);
    EGLImage image = preserved_image_of(source);
    EGLContext second = use_new_context();
    GLuint target = texture_from(image);
    EXPECT_EQ(level_value(0, GL_TEXTURE_WIDTH), 2);
    EXPECT_EQ(read_texel(target), 1);
    write_texel(2);
    use(first);
    EXPECT_EQ(read_texel(source), 2);
    glClearTexImage(source, 0, GL_RGBA, GL_UNSIGNED_BYTE, &(GLuint){3});
    use(second);
    EXPECT_EQ(read_texel(target), 3);
}

static void texels_outlive_the_source_and_the_image(void)
{
    EGLContext first = use_new_context();
    GLuint source = mutable_texture(5);
    EGLImage image = preserved_image_of(source);
    glDeleteTextures(1, &source);
    use_new_context();
    EXPECT(eglDestroyContext(display, first));
    GLuint one = texture_from(image), other = texture_from(image);
    EXPECT(eglDestroyImage(display, image));
    EXPECT_EQ(read_texel(one), 5);
    write_texel(6);
    EXPECT(read_texel(one) == 6 && read_texel(other) == 6);
    target_texture(GL_TEXTURE_2D, image);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

static void respecifying_any_level_orphans(void)
{
    use_new_context();
    GLuint source = mutable_texture(1);
    EGLImage image = preserved_image_of(source);
    GLuint resized = texture_from(image);
    define_level(0, 1, 2);
    EXPECT(read_texel(resized) == 2 && read_texel(source) == 1);
    WHERE_MESA_DIFFERS {
        texture_from(image);
        define_level(0, 2, 5);
        EXPECT_EQ(read_texel(source), 1);
        GLuint extended = texture_from(image);
        define_level(1, 1, 0);
        EXPECT_EQ(read_texel(extended), 1);
        write_texel(3);
        texture_from(image);
        glGenerateMipmap(GL_TEXTURE_2D);
        write_texel(4);
        EXPECT_EQ(read_texel(source), 1);
    }
}

static void a_level_face_or_slice_is_an_image(void)
{
    use_new_context();
    GLuint cube = empty_texture(GL_TEXTURE_CUBE_MAP), volume = empty_texture(GL_TEXTURE_3D), texel = 0;
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 2, GL_RGBA8, 2, 2);
    glTexStorage3D(GL_TEXTURE_3D, 2, GL_RGBA8, 2, 2, 8);
    const GLuint sources[] = {cube, volume};
    const EGLImage images[] = {image_of(EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, cube, ATTRIBUTES(EGL_GL_TEXTURE_LEVEL, 1)),
                               image_of(EGL_GL_TEXTURE_3D, volume,
                                        ATTRIBUTES(EGL_GL_TEXTURE_LEVEL, 1, EGL_GL_TEXTURE_ZOFFSET, 3))};
    WHERE_MESA_DIFFERS for (int i = 0; i < 2; i++) {
        glClearTexImage(sources[i], 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        texture_from(images[i]);
        EXPECT_EQ(level_value(0, GL_TEXTURE_WIDTH), 1);
        write_texel(9);
        for (int slice = 0; slice < 4; slice++) {
            glGetTextureSubImage(sources[i], 1, 0, 0, slice, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, 4, &texel);
            EXPECT_EQ(texel, slice == 3 ? 9 : 0);
        }
    }
    EXPECT(image_of(EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X, cube, ATTRIBUTES(EGL_GL_TEXTURE_LEVEL, 1)));
}

static GLuint attached_renderbuffer(void)
{
    GLuint renderbuffer, framebuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}

static void renderbuffers_are_sources_and_targets(void)
{
    EGLContext first = use_new_context();
    GLuint source = attached_renderbuffer();
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    EGLImage image = image_of(EGL_GL_RENDERBUFFER, source, NULL);
    use_new_context();
    attached_renderbuffer();
    target_renderbuffer(GL_RENDERBUFFER, image);
    clear_to(GREEN);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    WHERE_MESA_DIFFERS clear_to(RED);
    use(first);
    EXPECT_EQ(read_pixel(3, 3), GREEN);
}

static void es_2_takes_back_each_of_its_formats(void)
{
    static const GLenum textures[] = {GL_RGBA, GL_RGB, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_ALPHA};
    static const GLenum renderbuffers[] = {GL_RGBA4, GL_RGB5_A1, GL_RGB565, GL_DEPTH_COMPONENT16, GL_STENCIL_INDEX8};
    use_new_context();
    EXPECT(eglBindAPI(EGL_OPENGL_ES_API));
    use(eglCreateContext(display, NULL, NULL, LIST(VERSION(2, 0))));
    WHERE_MESA_DIFFERS for (int i = 0; i < 5; i++) {
        GLuint texture = empty_texture(GL_TEXTURE_2D), renderbuffer = attached_renderbuffer();
        glTexImage2D(GL_TEXTURE_2D, 0, textures[i], 2, 2, 0, textures[i], GL_UNSIGNED_BYTE, NULL);
        texture_from(preserved_image_of(texture));
        glRenderbufferStorage(GL_RENDERBUFFER, renderbuffers[i], 2, 2);
        EGLImage image = image_of(EGL_GL_RENDERBUFFER, renderbuffer, NULL);
        attached_renderbuffer();
        target_renderbuffer(GL_RENDERBUFFER, image);
        GLint format = 0;
        glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_INTERNAL_FORMAT, &format);
        EXPECT_EQ(format, renderbuffers[i]);
    }
    EXPECT_ERROR(GL_NO_ERROR);
}

static void copies_go_to_from_and_between_siblings(void)
{
    use_new_context();
    GLuint source = mutable_texture(1), sibling = texture_from(preserved_image_of(source)), plain = mutable_texture(2);
    glCopyImageSubData(plain, GL_TEXTURE_2D, 0, 0, 0, 0, source, GL_TEXTURE_2D, 0, 1, 1, 0, 1, 1, 1);
    glTextureParameteri(sibling, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glCopyImageSubData(source, GL_TEXTURE_2D, 0, 1, 1, 0, sibling, GL_TEXTURE_2D, 0, 0, 0, 0, 1, 1, 1);
    glCopyImageSubData(sibling, GL_TEXTURE_2D, 0, 1, 0, 0, plain, GL_TEXTURE_2D, 0, 0, 0, 0, 1, 1, 1);
    EXPECT(read_texel(source) == 2 && read_texel(plain) == 1);
}

static void storage_is_immutable_and_refuses_images(void)
{
    use_new_context();
    GLuint source = new_texture(2);
    write_texel(7);
    EGLImage image = preserved_image_of(source);
    GLuint target = empty_texture(GL_TEXTURE_2D);
    target_storage(GL_TEXTURE_2D, image, (const GLint[]){1, GL_NONE});
    EXPECT_ERROR(GL_INVALID_VALUE);
    target_storage(GL_TEXTURE_2D, NULL, NULL);
    EXPECT_ERROR(GL_INVALID_VALUE);
    empty_texture(GL_TEXTURE_3D);
    target_storage(GL_TEXTURE_3D, image, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    target_texture(GL_TEXTURE_3D, image);
    EXPECT_ERROR(GL_INVALID_ENUM);

    target_storage(GL_TEXTURE_2D, image, NULL);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_EQ(read_texel(target), 7);
    define_level(0, 2, 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    target_texture(GL_TEXTURE_2D, image);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    target_storage(GL_TEXTURE_2D, image, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

static void only_a_sound_source_makes_an_image(void)
{
    use_new_context();
    EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_2D, 0, NULL), EGL_BAD_PARAMETER);
    EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_2D, empty_texture(GL_TEXTURE_2D), NULL), EGL_BAD_PARAMETER);
    GLuint texture = mutable_texture(0), renderbuffer = attached_renderbuffer();
    EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_3D, texture, NULL), EGL_BAD_PARAMETER);
    EXPECT_FAILURE(image_of(EGL_TEXTURE_2D, texture, NULL), EGL_BAD_PARAMETER);
    EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_2D, texture, ATTRIBUTES(EGL_RED_SIZE, 1)), EGL_BAD_PARAMETER);
    WHERE_MESA_DIFFERS {
        EXPECT_FAILURE(image_of(EGL_GL_RENDERBUFFER, renderbuffer, NULL), EGL_BAD_PARAMETER);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, 2, 2);
        EXPECT_FAILURE(image_of(EGL_GL_RENDERBUFFER, renderbuffer, NULL), EGL_BAD_PARAMETER);
        EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_2D, texture, ATTRIBUTES(EGL_GL_TEXTURE_LEVEL, 1)), EGL_BAD_MATCH);
        EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_2D, texture, ATTRIBUTES(EGL_GL_TEXTURE_ZOFFSET, 1)), EGL_BAD_MATCH);
        EGLImage image = preserved_image_of(texture);
        EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_2D, texture, NULL), EGL_BAD_ACCESS);
        GLuint target = texture_from(image);
        EXPECT_FAILURE(image_of(EGL_GL_TEXTURE_2D, target, NULL), EGL_BAD_ACCESS);
        glDeleteTextures(1, &target);
        EXPECT(eglDestroyImage(display, image) && preserved_image_of(texture));
    }
}

static EGLContext main_context;
static GLuint main_texture;

/* Counts in its own column of the image, and expects no other thread to disturb that. */
static void count_in_column(GLuint texture, GLint column)
{
    for (GLuint count = 1, texel = 0; count <= 200; count++) {
        glTextureSubImage2D(texture, 0, column, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &count);
        glFinish();
        glGetTextureSubImage(texture, 0, column, 0, 0, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, sizeof texel, &texel);
        EXPECT_EQ(texel, count);
    }
}

static void *import_and_count(void *unused)
{
    use_new_context();
    EGLClientBuffer name = (EGLClientBuffer)(uintptr_t)main_texture;
    count_in_column(texture_from(eglCreateImage(display, main_context, EGL_GL_TEXTURE_2D, name, NULL)), 0);
    return unused;
}

static void threads_work_on_one_image_at_once(void)
{
    main_context = use_new_context();
    main_texture = mutable_texture(0);
    glFinish();
    pthread_t thread;
    pthread_create(&thread, NULL, import_and_count, NULL);
    count_in_column(main_texture, 1);
    pthread_join(thread, NULL);
    EXPECT_EQ(read_texel(main_texture), 200);
}

RUN_CASES(CASE(siblings_in_unrelated_contexts_share_texels), CASE(texels_outlive_the_source_and_the_image),
          CASE(respecifying_any_level_orphans), CASE(a_level_face_or_slice_is_an_image),
          CASE(renderbuffers_are_sources_and_targets), CASE(copies_go_to_from_and_between_siblings),
          CASE(storage_is_immutable_and_refuses_images), CASE(only_a_sound_source_makes_an_image),
          CASE(es_2_takes_back_each_of_its_formats), CASE(threads_work_on_one_image_at_once))
