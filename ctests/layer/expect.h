/* What every layer test needs, whichever GL header it uses. A failed expectation ends the program. */
#ifndef EXPECT_H
#define EXPECT_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define EXPECT(condition) expect_equal(__FILE__, __LINE__, #condition, !!(condition), 1)
#define EXPECT_EQUAL(actual, expected) expect_equal(__FILE__, __LINE__, #actual, (long long)(actual), (expected))
/* The log has gained exactly one line since it was last read, and this is part of it. */
#define EXPECT_LOGGED(text) expect_logged(__FILE__, __LINE__, text)
#define EXPECT_NOTHING_LOGGED() expect_logged(__FILE__, __LINE__, NULL)

void expect_equal(const char *file, int line, const char *what, long long actual, long long expected);
void expect_logged(const char *file, int line, const char *text);

/* The lines that the log has gained since it was last read. */
const char *read_log(void);
bool is_in_texshim(void (*function)(void));

struct test_case {
    const char *name;
    void (*run)(void);
};
#define CASE(name) {#name, name}
#define RUN_NAMED_CASE(name, cases) run_named_case(name, cases, sizeof cases / sizeof *cases)
int run_named_case(const char *name, const struct test_case *cases, size_t count);

#define TOO_MANY_LEVELS \
    "glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200): GL_INVALID_OPERATION: " \
    "a 300x200 texture has at most 9 levels"

/* Shows that the driver renders and that texshim sees the calls. `GL(name)` is how the program names a function. */
#define EXPECT_LAYER(GL)                                                                   \
    do {                                                                                   \
        GLuint texture_ = 0;                                                               \
        GLint is_immutable_ = GL_FALSE;                                                    \
        GLubyte pixel_[4] = {0};                                                           \
        EXPECT(strstr((const char *)GL(GetString)(GL_RENDERER), "llvmpipe"));              \
        GL(GenTextures)(1, &texture_);                                                     \
        GL(BindTexture)(GL_TEXTURE_2D, texture_);                                          \
        read_log();                                                                        \
        GL(TexStorage2D)(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200);                           \
        EXPECT_EQUAL(GL(GetError)(), GL_INVALID_OPERATION);                                \
        EXPECT_LOGGED(TOO_MANY_LEVELS);                                                    \
        GL(TexStorage2D)(GL_TEXTURE_2D, 9, GL_RGBA8, 300, 200);                            \
        GL(GetTexParameteriv)(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &is_immutable_); \
        EXPECT_EQUAL(is_immutable_, GL_TRUE);                                              \
        GL(DeleteTextures)(1, &texture_);                                                  \
        GL(ClearColor)(0, 1, 0, 1);                                                        \
        GL(Clear)(GL_COLOR_BUFFER_BIT);                                                    \
        GL(ReadPixels)(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel_);                     \
        EXPECT(pixel_[0] == 0 && pixel_[1] == 255);                                        \
        EXPECT_EQUAL(GL(GetError)(), GL_NO_ERROR);                                         \
        EXPECT_NOTHING_LOGGED();                                                           \
    } while (0)
#define BY_NAME(name) gl##name

#endif
