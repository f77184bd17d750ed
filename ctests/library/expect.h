/* A small harness for test programs that link texshim. Each case runs in a process of its own. */
#ifndef EXPECT_H
#define EXPECT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <texshim.h>
#include <unistd.h>

#define EXPECT(condition) expect_equal(!!(condition), 1, #condition, __FILE__, __LINE__)
#define EXPECT_EQ(actual, expected) expect_equal((long long)(actual), (long long)(expected), #actual, __FILE__, __LINE__)
#define EXPECT_ERROR(code) EXPECT_EQ(glGetError(), code)

static inline void expect_equal(long long actual, long long expected, const char *text, const char *file, int line)
{
    if (actual != expected) {
        fprintf(stderr, "%s:%d: %s is %lld (%#llx), expected %lld (%#llx)\n", file, line, text, actual,
                (unsigned long long)actual, expected, (unsigned long long)expected);
        _exit(1);
    }
}

/* Waits for a child, and says whether it exited with status 0. */
static inline int succeeded(pid_t child)
{
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

struct test_case {
    const char *name;
    void (*run)(void);
};

#define CASE(function) {#function, function}
#define RUN_CASES(...) \
    int main(void) \
    { \
        static const struct test_case cases[] = {__VA_ARGS__}; \
        return run_cases(cases, sizeof cases / sizeof *cases); \
    }

static inline int run_cases(const struct test_case *cases, size_t count)
{
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) {
        fflush(stdout);
        pid_t child = fork();
        if (child == 0) {
            alarm(300); /* a deadlock is a failure */
            cases[i].run();
            exit(0);
        }
        if (!succeeded(child)) {
            printf("FAIL %s\n", cases[i].name);
            failed++;
        }
    }
    printf("%zu passed, %zu failed\n", count - failed, failed);
    return failed != 0;
}

/* A new square RGBA8 texture, bound, with one level of storage unless GL refuses it. */
static inline GLuint new_texture(GLsizei side)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, side, side);
    return texture;
}

/* These two work on the first texel of the bound texture. */
static inline void write_texel(GLuint value)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &value);
}

static inline GLuint read_texel(GLuint texture)
{
    GLuint value = 0xEEEEEEEE;
    glGetTextureSubImage(texture, 0, 0, 0, 0, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, sizeof value, &value);
    return value;
}

static inline GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

#endif
