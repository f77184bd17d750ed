#define _GNU_SOURCE
#include "harness.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>

struct gl_functions raw;
enum form form;

static struct check checks[1024];
static size_t check_count;

static struct {
    struct gl_context *context;
    struct progress *progress;
    void (*on_failure)(const char *message);
    bool failed;
    struct call cause; /* the latest call that was not a query */
    GLenum error;      /* of the latest call */
    bool error_claimed;
    bool function_missing;
    struct { GLuint name; void (*destroy)(GLsizei, const GLuint *); } objects[2048];
    size_t object_count;
    struct { GLenum name; GLint value; } modes[64];
    size_t mode_count;
} run;

void register_check(struct check check)
{
    assert(check_count < COUNT(checks));
    checks[check_count++] = check;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct check *)a)->name, ((const struct check *)b)->name);
}

const struct check *all_checks(size_t *count)
{
    qsort(checks, check_count, sizeof *checks, by_name);
    *count = check_count;
    return checks;
}

bool has(const char *needs)
{
    return gl_meets(run.context, needs);
}

void print_section(FILE *out, const char *section)
{
    fprintf(out, isdigit((unsigned char)*section) ? " [OpenGL 4.6, section %s]" : " [%s]", section);
}

static bool is_query(const char *name)
{
    return !strncmp(name, "Get", 3) || !strncmp(name, "Is", 2) || !strncmp(name, "Check", 5)
        || !strcmp(name, "ReadPixels");
}

static char message[1024];

static FILE *begin_failure(void)
{
    FILE *out = fmemopen(message, sizeof message - 1, "w");
    print_call(out, &run.progress->latest);
    if (is_query(run.progress->latest.name) && run.cause.name) {
        fputs(" after ", out);
        print_call(out, &run.cause);
    }
    fputs(": expected ", out);
    return out;
}

static void end_failure(FILE *out)
{
    print_section(out, run.progress->section);
    fclose(out);
    run.failed = true;
    run.on_failure(message);
}

__attribute__((format(printf, 1, 2))) static void fail_expecting(const char *format, ...)
{
    FILE *out = begin_failure();
    va_list values;
    va_start(values, format);
    vfprintf(out, format, values);
    va_end(values);
    end_failure(out);
}

bool raises(unsigned errors)
{
#define CODE(bit, name) {bit, name, #name}
    static const struct { unsigned bit; GLenum code; const char *name; } codes[] = {
        CODE(ACCEPTED, GL_NO_ERROR),       CODE(ENUM, GL_INVALID_ENUM),
        CODE(VALUE, GL_INVALID_VALUE),     CODE(OPERATION, GL_INVALID_OPERATION),
        CODE(OVERFLOW, GL_STACK_OVERFLOW), CODE(UNDERFLOW, GL_STACK_UNDERFLOW),
        CODE(MEMORY, GL_OUT_OF_MEMORY),    CODE(FRAMEBUFFER, GL_INVALID_FRAMEBUFFER_OPERATION),
    };
    const char *actual = "an unknown error", *separator = "";
    run.error_claimed = true;
    if (run.function_missing)
        return false;
    EACH(code, codes) {
        if (code->code == run.error && (errors & code->bit))
            return run.error == GL_NO_ERROR;
        if (code->code == run.error)
            actual = code->name;
    }
    FILE *out = begin_failure();
    EACH(code, codes) {
        if (errors & code->bit) {
            fprintf(out, "%s%s", separator, code->name);
            separator = " or ";
        }
    }
    fprintf(out, ", got %s", actual);
    end_failure(out);
    return run.error == GL_NO_ERROR;
}

/* Demands success of the latest call if nothing has claimed its error. False if that fails. */
static bool settle(void)
{
    return run.error_claimed || raises(ACCEPTED);
}

static bool begin_call(bool present, const char *name, const char *parameters, ...)
{
    settle();
    va_list arguments;
    va_start(arguments, parameters);
    record_call(&run.progress->latest, name, parameters, arguments);
    va_end(arguments);
    if (!is_query(name))
        run.cause = run.progress->latest;
    run.function_missing = !present;
    if (!present)
        fail_expecting("the function to exist, got a null pointer");
    return present;
}

static void end_call(void)
{
    enum { ERROR_FLAGS = 8 };
    run.error = raw.GetError();
    run.error_claimed = false;
    for (int i = 0; run.error && i < ERROR_FLAGS && raw.GetError(); i++) {}
}

#define THEN(...) , ##__VA_ARGS__
#define PROCEDURE(name, parameters, arguments)                          \
    static void recorded_##name parameters                              \
    {                                                                   \
        if (!begin_call(raw.name, #name, #parameters THEN arguments))   \
            return;                                                     \
        raw.name arguments;                                             \
        end_call();                                                     \
    }
#define FUNCTION(result, name, parameters, arguments)                   \
    static result recorded_##name parameters                            \
    {                                                                   \
        if (!begin_call(raw.name, #name, #parameters THEN arguments))   \
            return 0;                                                   \
        result value = raw.name arguments;                              \
        end_call();                                                     \
        return value;                                                   \
    }
#include "gl_functions.inc"

const struct gl_functions gl = {
#define PROCEDURE(name, parameters, arguments) recorded_##name,
#define FUNCTION(result, name, parameters, arguments) recorded_##name,
#include "gl_functions.inc"
};

void cite(const char *section)
{
    settle();
    run.progress->section = section;
}

void expect_value(long long actual, long long expected, const char *expression)
{
    if (!settle() || actual == expected)
        return;
    FILE *out = begin_failure();
    if (!strchr(expression, '(')) /* a call's result needs no name */
        fprintf(out, "%s to be ", expression);
    print_value(out, expected);
    fputs(", got ", out);
    print_value(out, actual);
    end_failure(out);
}

void expect_between(long long actual, long long least, long long most)
{
    if (!settle() || (actual >= least && actual <= most))
        return;
    if (most == INT_MAX)
        fail_expecting("at least %lld, got %lld", least, actual);
    else
        fail_expecting("%lld to %lld, got %lld", least, most, actual);
}

static void expect_elements(const char *element, double (*at)(const void *, size_t), const void *actual,
                            const void *expected, size_t count, double tolerance)
{
    if (!settle())
        return;
    for (size_t i = 0; i < count; i++) {
        double got = at(actual, i), wanted = at(expected, i);
        if (got != wanted && !(fabs(got - wanted) <= tolerance)) {
            fail_expecting("%.10g in %s %zu, got %.10g", wanted, element, i, got);
            return;
        }
    }
}

static double float_at(const void *values, size_t i) { return ((const GLfloat *)values)[i]; }
static double int_at(const void *values, size_t i) { return ((const GLint *)values)[i]; }
static double byte_at(const void *values, size_t i) { return ((const GLubyte *)values)[i]; }

void expect_floats(const GLfloat *actual, const GLfloat *expected, size_t count, double tolerance)
{
    expect_elements("element", float_at, actual, expected, count, tolerance);
}

void expect_ints(const GLint *actual, const GLint *expected, size_t count)
{
    expect_elements("element", int_at, actual, expected, count, 0);
}

void expect_bytes_near(const void *actual, const void *expected, size_t count, int tolerance)
{
    expect_elements("byte", byte_at, actual, expected, count, tolerance);
}

void expect_bytes(const void *actual, const void *expected, size_t count)
{
    expect_bytes_near(actual, expected, count, 0);
}

void expect_text(const char *actual, const char *expected)
{
    if (settle() && (!actual || strcmp(actual, expected)))
        fail_expecting("\"%s\", got \"%.200s\"", expected, actual ? actual : "(null)");
}

GLint get_integer(GLenum name)
{
    GLint value = UNWRITTEN;
    gl.GetIntegerv(name, &value);
    return value;
}

GLuint adopt(GLuint name, void (*destroy)(GLsizei, const GLuint *))
{
    assert(run.object_count < COUNT(run.objects));
    run.objects[run.object_count].name = name;
    run.objects[run.object_count++].destroy = destroy;
    return name;
}

GLuint new_name(void (*generate)(GLsizei, GLuint *), void (*destroy)(GLsizei, const GLuint *))
{
    GLuint name = 0;
    generate(1, &name);
    return adopt(name, destroy);
}

void pixel_store(GLenum name, GLint value)
{
    assert(run.mode_count < COUNT(run.modes));
    run.modes[run.mode_count].name = name;
    run.modes[run.mode_count++].value = get_integer(name);
    gl.PixelStorei(name, value);
}

bool run_check(const struct check *check, struct gl_context *context, struct progress *progress,
               void (*on_failure)(const char *message))
{
    raw = context->gl;
    form = check->form;
    *progress = (struct progress){.section = check->section};
    run.context = context;
    run.progress = progress;
    run.on_failure = on_failure;
    run.failed = false;
    run.cause.name = NULL;
    run.error_claimed = true;

    check->run();

    for (; run.mode_count; run.mode_count--)
        gl.PixelStorei(run.modes[run.mode_count - 1].name, run.modes[run.mode_count - 1].value);
    for (; run.object_count; run.object_count--)
        run.objects[run.object_count - 1].destroy(1, &run.objects[run.object_count - 1].name);
    gl.ActiveTexture(GL_TEXTURE0);
    settle();
    return !run.failed;
}
