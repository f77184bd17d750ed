/* The layer over a driver that has storage: it explains, and changes nothing. */
#include "linked.h"

static const GLubyte zeros[1024];

static void upload(int level, int x, int side)
{
    glTexSubImage2D(GL_TEXTURE_2D, level, x, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, zeros);
}

#define EXPECT_ERROR(code, words) (EXPECT_EQUAL(glGetError(), code), EXPECT_LOGGED(#code ": " words))

static void explains(void)
{
    new_storage(2, 4);
    define_level(0, 4, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION, "texture 1 already has immutable storage (4x4 GL_RGBA8)");
    upload(1, 1, 2);
    EXPECT_ERROR(GL_INVALID_VALUE, "x offset 1 and size 2 reach outside level 1, which is 2x2");
    upload(2, 0, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION, "texture 1 has no level 2: its storage was made with levels = 2");
    new_texture(GL_TEXTURE_2D);
    define_level(0, 4, NULL);
    upload(1, 0, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION, "level 1 of texture 2 has not been defined");
    new_texture(GL_TEXTURE_CUBE_MAP);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, zeros);
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    EXPECT_ERROR(GL_INVALID_OPERATION, "the six faces of texture 3 do not all have one size and format");
    glBindTexture(GL_TEXTURE_2D, 3);
    EXPECT_ERROR(GL_INVALID_OPERATION, "texture 3 is a GL_TEXTURE_CUBE_MAP, not a GL_TEXTURE_2D");
}

/* ES before 3.1 cannot be asked about levels. */
static void explains_es(void)
{
    use(new_context(EGL_OPENGL_ES_API, EGL_NO_CONTEXT));
    explains();
}

static void explains_with_the_drivers_state(void)
{
    GLuint unbound, buffer;
    new_storage(1, integer(GL_MAX_TEXTURE_SIZE) + 1);
    EXPECT_ERROR(GL_INVALID_VALUE, "width is 16385, but GL_MAX_TEXTURE_SIZE is 16384");
    glGenTextures(1, &unbound);
    glTextureStorage2D(unbound, 1, GL_RGBA8, 4, 4);
    EXPECT_ERROR(GL_INVALID_OPERATION, "texture 2 was generated but never bound");
    GLuint texture = new_storage(1, 4);
    glTextureView(unbound, GL_TEXTURE_2D, texture, GL_R8, 0, 1, 0, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION, "GL_RGBA8 and GL_R8 are not compatible formats");
    glClearTexImage(texture, 0, GL_RGBA_INTEGER, GL_INT, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION, "an image of GL_RGBA8 needs a color pixel format without _INTEGER");
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 64, NULL, GL_STATIC_DRAW);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION, "pixel buffer 1 is bound, so the pointer is an offset: 80 bytes at 0");
}

/* The specification's code for this is GL_INVALID_VALUE. */
static void explained_under_another_code(void)
{
    new_texture(GL_TEXTURE_CUBE_MAP);
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 5, GL_RGBA8, 2, 16);
    EXPECT_ERROR(GL_INVALID_OPERATION, "cube map faces must be square");
}

/* Mesa has one error flag. */
static void keeps_the_drivers_errors(void)
{
    glEnable(GL_RGBA);
    EXPECT_LOGGED("glEnable(GL_RGBA): GL_INVALID_ENUM: the driver says: GL_INVALID_ENUM in glEnable(GL_RGBA)");
    new_storage(1, 4);
    EXPECT_NOTHING_LOGGED();
    new_storage(0, 4);
    glMatrixMode(GL_MODELVIEW);
    glPopMatrix();
    EXPECT_EQUAL(glGetError(), GL_INVALID_ENUM);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    glBegin(GL_POINTS);
    define_level(0, 4, NULL);
    glEnd();
    EXPECT_EQUAL(glGetError(), GL_INVALID_OPERATION);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
}

static int messages;

static void count_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text,
                          const void *user)
{
    (void)source, (void)id, (void)severity, (void)length, (void)text, (void)user;
    messages += type == GL_DEBUG_TYPE_ERROR;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}

static void leaves_state_and_debug_output_alone(void)
{
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(count_message, NULL);
    GLuint other = new_storage(1, 4);
    glActiveTexture(GL_TEXTURE3);
    GLuint bound = new_storage(1, 8);
    glTextureSubImage2D(other, 0, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, zeros);
    EXPECT_ERROR(GL_INVALID_VALUE, "x offset 0 and size 8 reach outside level 0, which is 4x4");
    glMultiTexImage2DEXT(GL_TEXTURE0, GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, zeros);
    EXPECT_ERROR(GL_INVALID_OPERATION, "texture 1 already has immutable storage (4x4 GL_RGBA8)");
    EXPECT_EQUAL(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE3);
    EXPECT_EQUAL(integer(GL_TEXTURE_BINDING_2D), bound);
    EXPECT_EQUAL(messages, 2);
}

static void state_that_it_does_not_see(void)
{
    GLubyte pixels[4 * 8 * 8];
    GLuint small = new_storage(1, 2);
    glPushAttrib(GL_TEXTURE_BIT);
    new_storage(1, 8);
    glPopAttrib();
    upload(0, 0, 4);
    EXPECT_ERROR(GL_INVALID_VALUE, "x offset 0 and size 4 reach outside level 0, which is 2x2");

    GLuint listed = new_texture(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, small);
    glNewList(1, GL_COMPILE);
    glBindTexture(GL_TEXTURE_2D, listed);
    define_level(0, 8, zeros);
    glEndList();
    glCallList(1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    upload(0, 0, 8);
    EXPECT_NOTHING_LOGGED();
    upload(0, 1, 8);
    EXPECT_ERROR(GL_INVALID_VALUE, "x offset 1 and size 8 reach outside level 0, which is 8x8");
}

static void warnings(void)
{
    GLubyte pixels[4 * 4 * 4];
    GLuint framebuffer;
    new_storage(1, 4);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    EXPECT_LOGGED("warning: level 0 of texture 1 was never written");
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_LOGGED("warning: texture 1 has storage for one level");

    GLuint texture = new_storage(3, 4);
    upload(0, 0, 4);
    glDeleteTextures(1, &texture);
    EXPECT_LOGGED("warning: level 1 was never written");
    texture = new_storage(3, 4);
    upload(0, 0, 4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glDeleteTextures(1, &texture);

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, new_storage(1, 4), 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    EXPECT_NOTHING_LOGGED();

    new_storage(1, 4);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 2);
    upload(0, 0, 4);
    EXPECT_LOGGED("warning: GL_UNPACK_ROW_LENGTH is 2, so each row of 4 pixels runs into the next");
}

/* The script `report` reads what `texshim run` makes of this. */
static void leaks(void)
{
    GLuint freed = new_storage(1, 256);
    GLuint kept = new_texture(GL_TEXTURE_2D);
    define_level(0, 4, zeros);
    glGenerateMipmap(GL_TEXTURE_2D);
    glObjectLabel(GL_TEXTURE, kept, -1, "left behind");
    glDeleteTextures(1, &freed);
    for (int i = 0; i < 3; i++)
        glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(explains),    CASE(explains_with_the_drivers_state),     CASE(keeps_the_drivers_errors),
        CASE(explains_es), CASE(leaves_state_and_debug_output_alone), CASE(state_that_it_does_not_see),
        CASE(warnings),    CASE(explained_under_another_code),        CASE(leaks),
    };
    use_new_context();
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
