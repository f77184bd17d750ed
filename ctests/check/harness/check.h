/* How a check is written.
 *
 * A check calls GL through `gl`. Every call must raise no error, unless REFUSED or raises() claims one. A failure
 * is reported with the latest call and the section, and the check carries on. */
#ifndef CHECK_H
#define CHECK_H

#include <limits.h>
#include <stddef.h>
#include <string.h>

#include "gl_context.h"
#include "needs.h"

/* The three ways to name a texture: by its binding, as in OpenGL 4.5, and as in EXT_direct_state_access. */
enum form { BOUND, NAMED, NAMED_EXT };

struct check {
    const char *name;
    const char *section; /* a bare number is a section of the OpenGL 4.6 core specification */
    const char *needs;
    enum form form;
    void (*run)(void);
};

void register_check(struct check check);

#define DEFINE_CHECK(function, registrations)                                                  \
    static void function(void);                                                                \
    __attribute__((constructor)) static void register_##function(void) { registrations; }      \
    static void function(void)

#define CHECK(group, name, section, needs) \
    DEFINE_CHECK(group##_##name,           \
        register_check((struct check){#group "/" #name, section, needs, BOUND, group##_##name}))

/* Runs once in each form; the functions of textures.h follow `form`. */
#define CHECK_FORMS(group, name, section, needs)                                                                    \
    DEFINE_CHECK(group##_##name,                                                                                    \
        register_check((struct check){#group "/" #name "/bound", section, needs, BOUND, group##_##name});           \
        register_check((struct check){#group "/" #name "/named", section, needs AND DSA, NAMED, group##_##name});   \
        register_check((struct check){#group "/" #name "/ext", section, needs AND EXT_DSA, NAMED_EXT, group##_##name}))

extern const struct gl_functions gl;
extern struct gl_functions raw; /* the GL's own functions: not recorded, and no error is read */
extern enum form form;

/* Where the specification allows either of two errors, a check gives both: ENUM | VALUE. */
enum errors {
    ACCEPTED = 1 << 0,
    ENUM = 1 << 1,
    VALUE = 1 << 2,
    OPERATION = 1 << 3,
    OVERFLOW = 1 << 4,
    UNDERFLOW = 1 << 5,
    MEMORY = 1 << 6,
    FRAMEBUFFER = 1 << 7,
};

/* Claims the latest call's error. True if the call was accepted. */
bool raises(unsigned errors);
#define REFUSED(errors, call) ((void)(call), (void)raises(errors))

/* Changes the section for the rest of the check. */
void cite(const char *section);

#define expect(actual, expected) expect_value(actual, expected, #actual)
void expect_value(long long actual, long long expected, const char *expression);
void expect_between(long long actual, long long least, long long most);
void expect_floats(const GLfloat *actual, const GLfloat *expected, size_t count, double tolerance);
void expect_ints(const GLint *actual, const GLint *expected, size_t count);
void expect_bytes_near(const void *actual, const void *expected, size_t count, int tolerance);
void expect_bytes(const void *actual, const void *expected, size_t count);
void expect_text(const char *actual, const char *expected);

GLint get_integer(GLenum name);

/* These are undone when the check ends. */
GLuint adopt(GLuint name, void (*destroy)(GLsizei, const GLuint *));
GLuint new_name(void (*generate)(GLsizei, GLuint *), void (*destroy)(GLsizei, const GLuint *));
void pixel_store(GLenum name, GLint value);
#define NEW(objects) new_name(gl.Gen##objects, raw.Delete##objects)

enum {
    NOT_A_NAME = 0x7654321,
    NOT_AN_ENUM = 0x1234,
    UNWRITTEN = -77, /* fills a query's result before the call */
};

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EACH(item, array) for (__typeof__(&(array)[0]) item = (array); item < (array) + COUNT(array); item++)
#define INTS(...) ((const GLint[]){__VA_ARGS__})
#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})
#define BYTES(...) ((const GLubyte[]){__VA_ARGS__})

#endif
