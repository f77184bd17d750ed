/* Source that texshim cannot or will not read. Every link here runs on a thread with a small stack. */
#include <pthread.h>
#include <stdbool.h>

#include "programs.h"

static char *text;
static size_t length;
static FILE *source;

/* The format may use the round's number and the one before it. */
static void repeat(int count, const char *format)
{
    if (!source)
        source = open_memstream(&text, &length);
    for (int round = 1; round <= count; round++)
        fprintf(source, format, round, round - 1);
}

static void once(const char *part)
{
    repeat(1, part);
}

static void *link_text(void *is_read)
{
    GLuint program = program_of(GL_FRAGMENT_SHADER, text);
    *(bool *)is_read = !has_uniform(program, "declared_nowhere");
    EXPECT_ERROR(GL_NO_ERROR);
    return NULL;
}

/* Links what has been written, and starts afresh. */
static bool is_readable(void)
{
    fclose(source);
    source = NULL;
    bool is_read = false;
    pthread_t thread;
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 128 << 10);
    EXPECT(!pthread_create(&thread, &small, link_text, &is_read) && !pthread_join(thread, NULL));
    free(text);
    return is_read;
}

static bool reads_nested(int depth, const char *before, const char *middle, const char *after)
{
    once("uniform float u; void main() { float x;");
    repeat(depth, before);
    once(middle);
    repeat(depth, after);
    once("; }");
    return is_readable();
}

static void deep_trees_are_read_up_to_a_limit(void)
{
    const struct { int readable; const char *before, *middle, *after; } shapes[] = {
        {250, "(", "u", ")"},        {250, "{", "u;", "}"},        {250, "sin(", "u", ")"},
        {2000, "", "u", "+ u"},      {2000, "- ", "u", ""},        {2000, "x = ", "u", ""},
        {2000, "u, ", "u", ""},      {2000, "", "u", ".x"},        {600, "u > x ? u : ", "u", ""},
        {400, "if (u > x) { x = u; } else ", "", ""},              {600, "for (;;) ", "u", ""},
        {500, "do ", "", "; while (false)"},
    };
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        EXPECT(reads_nested(shapes[i].readable, shapes[i].before, shapes[i].middle, shapes[i].after));
        EXPECT(!reads_nested(5000, shapes[i].before, shapes[i].middle, shapes[i].after));
    }
    EXPECT(reads_nested(5000, "if (u > x) { x += u; }", "", ""));
}

static void macros_cannot_grow_without_bound(void)
{
    once("#define M0\n");
    repeat(60, "#define M%1$d M%2$d M%2$d\n");
    once("void main() { M60 }");
    EXPECT(!is_readable());
    once("#define TWICE(x) x x\n");
    EXPECT(!reads_nested(60, "TWICE(", ";", ")"));
    once("#define PASTE(x) x ## x\n#define DOUBLE(x) PASTE(x)\n");
    EXPECT(!reads_nested(60, "DOUBLE(", "a", ")"));
    once("#if ");
    repeat(100000, "(");
    EXPECT(!is_readable());
    once("#define u u + x\n#define x (x)\n#undef x\n#undef u\n#define main main\nvoid main() {}");
    EXPECT(is_readable());
}

static void call_graphs_cost_no_more_than_their_text(void)
{
    once("uniform sampler2D s; vec4 f0(sampler2D t) { return texture2D(t, vec2(0)); }");
    repeat(100, "vec4 f%1$d(sampler2D t) { return f%2$d(t) + f%2$d(t); }");
    once("void main() { gl_FragColor = f100(s); }");
    EXPECT(is_readable());
    once("void f0() {}");
    repeat(5000, "void f%1$d() { f%2$d(); }");
    once("void main() { f5000(); }");
    EXPECT(!is_readable());
    once("void main() { main(); }");
    EXPECT(is_readable());
}

static void huge_interfaces_are_refused(void)
{
    const char *const declarations[] = {
        "uniform mat4 u[2000000000];", "uniform float u[60000][60000][60000];", "uniform B { vec4 v; } u[2000000000];",
        "layout(location = 2000000000) uniform float u;", "uniform B { dmat4 u[2000000000]; };",
    };
    for (size_t i = 0; i < sizeof declarations / sizeof *declarations; i++) {
        once(declarations[i]);
        once("void main() { u; }");
        EXPECT(!is_readable());
    }
    once("struct S0 { float a; };");
    repeat(30, "struct S%1$d { S%2$d a, b; };");
    once("void main() {}");
    EXPECT(!is_readable());
    once("void main() {}");
    repeat(70000, "                                                                ");
    EXPECT(!is_readable());
}

static void only_an_outermost_size_may_be_left_out(void)
{
    once("uniform vec4 u[][2]; void main() { gl_FragColor = u[0][0]; }");
    EXPECT(is_readable());
    once("uniform vec4 u[2][]; void main() { gl_FragColor = u[0][0]; }");
    EXPECT(!is_readable());
    once("uniform struct { vec4 v[]; } u; void main() { gl_FragColor = u.v[0]; }");
    EXPECT(!is_readable());
}

static void an_unreadable_shader_takes_anything_and_is_logged_once(void)
{
    char path[] = "/tmp/texshim-log-XXXXXX", log[4096] = "";
    int file = mkstemp(path);
    setenv("TEXSHIM_LOG", path, 1);
    GLuint program = program_of(GL_FRAGMENT_SHADER, "uniform vec4 tint;\nvoid main() { @ }");
    glUseProgram(linked(program));
    glUniform1i(glGetUniformLocation(program, "tint"), 1);
    glUniform4f(77, 1, 2, 3, 4);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Any"), 1);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT(read(file, log, sizeof log - 1) > 0 && unlink(path) == 0);
    const char *reason = strstr(log, "line 2: unexpected \"@\"");
    EXPECT(strstr(log, "cannot read shader 2") && reason && !strstr(reason, "cannot read") && !strstr(log, "inert"));
}

static void strict_mode_rejects_programs(void)
{
    setenv("TEXSHIM_STRICT", "1", 1);
    need_context();
    EXPECT_REJECTED(glCreateProgram(), GL_INVALID_OPERATION);
}

RUN_CASES(CASE(deep_trees_are_read_up_to_a_limit), CASE(macros_cannot_grow_without_bound),
          CASE(call_graphs_cost_no_more_than_their_text), CASE(huge_interfaces_are_refused),
          CASE(only_an_outermost_size_may_be_left_out),
          CASE(an_unreadable_shader_takes_anything_and_is_logged_once), CASE(strict_mode_rejects_programs))
