/* The fuzz target for shaders. The input is GLSL, which headings such as "[vertex shader]" may part into several
 * shaders, as in piglit's scripts. Whatever it is, it must link, and every query must agree with the others. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <texshim.h>

static void require(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "%s\n", what);
        abort();
    }
}

static GLenum stage_of(const char *heading, size_t length)
{
    static const struct { const char *start; GLenum stage; } stages[] = {
        {"[vertex s", GL_VERTEX_SHADER},     {"[tessellation c", GL_TESS_CONTROL_SHADER},
        {"[geometry s", GL_GEOMETRY_SHADER}, {"[tessellation e", GL_TESS_EVALUATION_SHADER},
        {"[fragment s", GL_FRAGMENT_SHADER}, {"[compute s", GL_COMPUTE_SHADER},
    };
    for (size_t i = 0; i < sizeof stages / sizeof *stages; i++)
        if (length >= strlen(stages[i].start) && !memcmp(heading, stages[i].start, strlen(stages[i].start)))
            return stages[i].stage;
    return GL_NONE;
}

static void attach_sections(GLuint program, const char *text, const char *end)
{
    for (const char *next; text < end; text = next) {
        next = memmem(text, (size_t)(end - text), "\n[", 2);
        next = next ? next + 1 : end;
        GLenum stage = next == end ? GL_FRAGMENT_SHADER : GL_NONE;
        if (*text == '[')
            stage = stage_of(text, (size_t)(next - text));
        const char *source = *text == '[' ? memchr(text, '\n', (size_t)(next - text)) : text;
        if (!stage || !source || source + 1 >= next)
            continue;
        GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, (GLint[]){(GLint)(next - source)});
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
}

static void try_uniform(GLuint program, GLuint index, const char *name)
{
    GLint found[2];
    glGetProgramResourceiv(program, GL_UNIFORM, index, 2, (GLenum[]){GL_LOCATION, GL_ARRAY_SIZE}, 2, NULL, found);
    if (found[0] < 0)
        return;
    GLdouble values[16];
    GLint last = found[0] + found[1] - 1;
    require(glGetProgramResourceIndex(program, GL_UNIFORM, name) <= index, "a listed uniform is not found by its name");
    glGetnUniformdv(program, last, sizeof values, values);
    require(glGetError() == GL_NO_ERROR, "a uniform's last element cannot be read");
    /* At most one of these has the right type. */
    glProgramUniform1iv(program, last, 2, (GLint[2]){1, 1});
    glProgramUniformMatrix2fv(program, last, 1, GL_TRUE, (GLfloat[4]){0});
    for (GLenum error; (error = glGetError());)
        require(error == GL_INVALID_OPERATION, "setting a uniform failed inside texshim");
}

static void ask_everything(GLuint program)
{
    static const GLenum interfaces[] = {GL_UNIFORM, GL_UNIFORM_BLOCK, GL_PROGRAM_INPUT, GL_PROGRAM_OUTPUT,
                                        GL_BUFFER_VARIABLE, GL_SHADER_STORAGE_BLOCK, GL_TRANSFORM_FEEDBACK_VARYING};
    for (size_t i = 0; i < sizeof interfaces / sizeof *interfaces; i++) {
        GLint count, longest, length;
        glGetProgramInterfaceiv(program, interfaces[i], GL_ACTIVE_RESOURCES, &count);
        glGetProgramInterfaceiv(program, interfaces[i], GL_MAX_NAME_LENGTH, &longest);
        for (GLint index = 0; index < count; index += 1 + count / 32) {
            char name[2048];
            glGetProgramResourceName(program, interfaces[i], (GLuint)index, sizeof name, &length, name);
            require(length < longest, "a name is longer than the longest");
            if (interfaces[i] == GL_UNIFORM)
                try_uniform(program, (GLuint)index, name);
            else if (interfaces[i] == GL_PROGRAM_INPUT || interfaces[i] == GL_PROGRAM_OUTPUT)
                glGetProgramResourceLocation(program, interfaces[i], name);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    GLuint program = glCreateProgram();
    attach_sections(program, (const char *)bytes, (const char *)bytes + count);
    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, count % 2);
    const char *recorded[] = {"gl_Position", "gl_NextBuffer", "color[1]"};
    glTransformFeedbackVaryings(program, count % 16 < 4 ? count % 16 : 0, recorded, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    GLint is_linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    require(is_linked, "the link failed");
    ask_everything(program);
    glDeleteProgram(program);
    require(glGetError() == GL_NO_ERROR, "a call raised an error");
    return 0;
}
