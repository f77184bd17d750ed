/* What a program lists. The values follow from section 7.3.1 and the layout rules of section 7.6.2.2. */
#include "programs.h"

static void arrays_and_structs_are_listed_by_their_leaves(void)
{
    GLuint program = program_of(GL_VERTEX_SHADER, GLSL(430,
        const int N = 2;
        struct Light { vec3 color; float falloff[N + 1]; };
        uniform Light lights[N];
        uniform mat2x3 grid[N][N * 2];
        uniform int i;
        void main() { gl_Position = vec4(lights[i].color * lights[i].falloff[i] + grid[i][i][0], 1); }));
    EXPECT_EQ(parameter(program, GL_ACTIVE_UNIFORMS), 2 * 2 + 2 + 1);
    EXPECT_EQ(parameter(program, GL_ACTIVE_UNIFORM_MAX_LENGTH), sizeof "lights[0].falloff[0]");
    GLuint index = glGetProgramResourceIndex(program, GL_UNIFORM, "grid[1]");
    GLint length, size;
    GLenum type;
    char name[9];
    glGetActiveUniform(program, index, sizeof name, &length, &size, &type, name);
    EXPECT(!strcmp(name, "grid[1][") && length == 8 && size == 4 && type == GL_FLOAT_MAT2x3);
    EXPECT(has_uniform(program, "lights[1].falloff") && has_uniform(program, "lights[1].falloff[2]"));
    EXPECT(!has_uniform(program, "lights[1].falloff[3]") && !has_uniform(program, "lights[1].falloff[02]"));
    EXPECT(!has_uniform(program, "lights[1]") && !has_uniform(program, "i[1]") && !has_uniform(program, "other"));
    EXPECT_REJECTED(glGetActiveUniform(program, 7, sizeof name, &length, &size, &type, name), GL_INVALID_VALUE);
}

static void what_main_cannot_reach_is_inactive(void)
{
    GLuint program = program_of(GL_FRAGMENT_SHADER, GLSL(330,
        uniform float for_float, for_int, hidden, by_parameter, uncalled, behind_false, past_return, tail[8];
        out float color;
        const bool DEBUG = 1 > 2;
        float pick(float x) { return for_float; }
        float pick(int x) { return for_int; }
        float same(float by_parameter) { return by_parameter; }
        float never() { return uncalled; }
        void main() {
            float hidden = 2.0;
            color = pick(sqrt(hidden)) + same(1.0) + tail[2];
            if (DEBUG) color = behind_false;
            return;
            color = past_return;
        }));
    EXPECT_EQ(parameter(program, GL_ACTIVE_UNIFORMS), 2);
    EXPECT(has_uniform(program, "for_float"));
    EXPECT_EQ(property(program, GL_UNIFORM, "tail", GL_ARRAY_SIZE), 3);
}

static void the_shaders_of_a_stage_are_linked(void)
{
    GLuint program = unlinked(GL_FRAGMENT_SHADER, "vec4 shade(); void main() { gl_FragColor = shade(); }");
    attach(program, GL_FRAGMENT_SHADER, "uniform vec4 tint, unused; vec4 shade() { return tint; }");
    EXPECT_EQ(parameter(linked(program), GL_ACTIVE_UNIFORMS), 1);
    EXPECT(has_uniform(program, "tint"));
}

static void macros_follow_the_language(void)
{
    GLuint program = program_of(GL_FRAGMENT_SHADER,
        "#version 330\n"
        "#define PASTE(a, b) a ## b\n"
        "#define JOIN(a, b) PASTE(a, b)\n"
        "#define LARGER(a, b) ((a) > (b) ? \\\n (a) : (b))\n"
        "#define ALIAS LARGER\n"
        "#if defined(GL_ES) || !defined GL_core_profile || defined(GL_MADE_up_extension)\n"
        "#error\n"
        "#elif GL_ARB_texture_rectangle\n"
        "uniform vec4 JOIN(v, __VERSION__)[ALIAS(LARGER(2, 5), 3)];\n"
        "#endif\n"
        "uniform int sample, buffer; out vec4 color; void main() { color = v330[sample + buffer]; }");
    EXPECT_EQ(property(program, GL_UNIFORM, "v330", GL_ARRAY_SIZE), 5);
    program = unlinked(GL_FRAGMENT_SHADER,
        "#version 100\n#if GL_ES && GL_FRAGMENT_PRECISION_HIGH && __VERSION__ == 100\nuniform highp vec4 es;\n#endif\n"
        "precision mediump float; void main() { gl_FragColor = es; }");
    attach(program, GL_VERTEX_SHADER, "#version 100\ninvariant gl_Position; void main() { gl_Position = vec4(0); }");
    EXPECT_EQ(parameter(linked(program), GL_ACTIVE_UNIFORMS), 1);
}

#define MEMBERS "{ float a; vec3 b; float c[2]; layout(row_major) mat2x3 d; Pair e[2]; dvec3 f; }"

static void blocks_have_the_standard_layouts(void)
{
    GLuint program = program_of(GL_COMPUTE_SHADER,
        "#version 440\nlayout(local_size_x = 4, local_size_z = 2) in; struct Pair { vec2 x; float y; };"
        "layout(std140, binding = 3) uniform U" MEMBERS "u[2]; layout(std430) buffer S" MEMBERS ";"
        "layout(std430) buffer T { layout(offset = 20) float g; layout(align = 64) vec4 h; Pair rest[]; };"
        "void main() { a = u[1].a + g; }");
    const struct { const char *name, *in_storage; GLint std140, std430; } offsets[] = {
        {"U.b", "b", 16, 16}, {"U.c", "c", 32, 28}, {"U.d", "d", 64, 40}, {"U.e[0].y", "e[0].y", 120, 72},
        {"U.f", "f", 160, 96},
    };
    for (size_t i = 0; i < sizeof offsets / sizeof *offsets; i++) {
        EXPECT_EQ(property(program, GL_UNIFORM, offsets[i].name, GL_OFFSET), offsets[i].std140);
        EXPECT_EQ(property(program, GL_BUFFER_VARIABLE, offsets[i].in_storage, GL_OFFSET), offsets[i].std430);
    }
    EXPECT_EQ(property(program, GL_UNIFORM, "U.c", GL_ARRAY_STRIDE), 16);
    EXPECT_EQ(property(program, GL_BUFFER_VARIABLE, "c", GL_ARRAY_STRIDE), 4);
    EXPECT_EQ(property(program, GL_BUFFER_VARIABLE, "d", GL_MATRIX_STRIDE), 8);
    EXPECT_EQ(property(program, GL_BUFFER_VARIABLE, "g", GL_OFFSET), 20);
    EXPECT_EQ(property(program, GL_BUFFER_VARIABLE, "rest[0].x", GL_OFFSET), 64 + 16);
    EXPECT_EQ(property(program, GL_BUFFER_VARIABLE, "rest[0].x", GL_TOP_LEVEL_ARRAY_SIZE), 0);
    EXPECT_EQ(property(program, GL_BUFFER_VARIABLE, "rest[0].x", GL_TOP_LEVEL_ARRAY_STRIDE), 16);
    EXPECT(!has_uniform(program, "U.b"));

    GLint values[3];
    GLuint second = glGetUniformBlockIndex(program, "U[1]");
    glGetActiveUniformBlockiv(program, second, GL_UNIFORM_BLOCK_DATA_SIZE, &values[0]);
    glGetActiveUniformBlockiv(program, second, GL_UNIFORM_BLOCK_BINDING, &values[1]);
    glGetActiveUniformBlockiv(program, second, GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS, &values[2]);
    EXPECT(values[0] == 192 && values[1] == 4 && values[2] == 9);
    glUniformBlockBinding(program, second, 7);
    glShaderStorageBlockBinding(program, glGetProgramResourceIndex(program, GL_SHADER_STORAGE_BLOCK, "T"), 5);
    EXPECT_EQ(property(program, GL_UNIFORM_BLOCK, "U[1]", GL_BUFFER_BINDING), 7);
    EXPECT_EQ(property(program, GL_SHADER_STORAGE_BLOCK, "T", GL_BUFFER_BINDING), 5);
    EXPECT_REJECTED(glUniformBlockBinding(program, 2, 0), GL_INVALID_VALUE);
    EXPECT_REJECTED(glUniformBlockBinding(program, 0, 1 << 20), GL_INVALID_VALUE);
    glGetProgramiv(program, GL_COMPUTE_WORK_GROUP_SIZE, values);
    EXPECT(values[0] == 4 && values[1] == 1 && values[2] == 2);
}

static void attributes_and_outputs_have_locations(void)
{
    GLuint program = unlinked(GL_VERTEX_SHADER, GLSL(330,
        layout(location = 1) in vec4 given; in vec4 bound, unused; in mat3 wide;
        void main() { gl_Position = given + bound + wide[2].xyzz * gl_VertexID; }));
    attach(program, GL_FRAGMENT_SHADER, GLSL(330,
        out vec4 colors[2]; void main() { colors[0] = colors[1] = vec4(1); }));
    glBindAttribLocation(program, 9, "given");
    glBindAttribLocation(program, 3, "bound");
    glBindFragDataLocation(program, 2, "colors");
    EXPECT_REJECTED(glGetAttribLocation(program, "given"), GL_INVALID_OPERATION);
    EXPECT_EQ(parameter(linked(program), GL_ACTIVE_ATTRIBUTES), 4);
    glBindAttribLocation(program, 8, "bound"); /* it waits for the next link */
    EXPECT(glGetAttribLocation(program, "given") == 1 && glGetAttribLocation(program, "bound") == 3);
    EXPECT(glGetAttribLocation(program, "wide") >= 4);
    EXPECT(glGetAttribLocation(program, "unused") == -1 && glGetAttribLocation(program, "gl_VertexID") == -1);
    EXPECT(glGetFragDataLocation(program, "colors[1]") == 3 && glGetFragDataIndex(program, "colors") == 0);
    EXPECT_REJECTED(glBindAttribLocation(program, 0, "gl_Vertex"), GL_INVALID_OPERATION);
    EXPECT_REJECTED(property(program, GL_PROGRAM_INPUT, "given", GL_OFFSET), GL_INVALID_OPERATION);
    EXPECT_REJECTED(property(program, GL_PROGRAM_INPUT, "given", GL_RGBA), GL_INVALID_ENUM);
    EXPECT_REJECTED(parameter(program, GL_GEOMETRY_VERTICES_OUT), GL_INVALID_OPERATION);
}

static void feedback_varyings_are_laid_out_in_order(void)
{
    GLuint program = unlinked(GL_VERTEX_SHADER, GLSL(400,
        out vec3 speed; out float ages[3];
        void main() { gl_Position = vec4(0); speed = vec3(1); ages = float[](1, 2, 3); }));
    const char *names[] = {"speed", "gl_SkipComponents2", "ages[1]", "gl_NextBuffer", "gl_Position"};
    glTransformFeedbackVaryings(program, 5, names, GL_INTERLEAVED_ATTRIBS);
    EXPECT_EQ(parameter(linked(program), GL_TRANSFORM_FEEDBACK_VARYINGS), 5);
    GLint size;
    GLenum type;
    char name[32];
    glGetTransformFeedbackVarying(program, 1, sizeof name, NULL, &size, &type, name);
    EXPECT(size == 2 && type == GL_NONE && !strcmp(name, names[1]));
    EXPECT_EQ(property(program, GL_TRANSFORM_FEEDBACK_VARYING, "ages[1]", GL_OFFSET), 20);
    EXPECT_EQ(property(program, GL_TRANSFORM_FEEDBACK_VARYING, "gl_Position", GL_TRANSFORM_FEEDBACK_BUFFER_INDEX), 1);
}

static void atomic_counters_follow_each_other(void)
{
    GLuint program = program_of(GL_FRAGMENT_SHADER, GLSL(420,
        layout(binding = 2, offset = 8) uniform atomic_uint pair[2]; layout(binding = 2) uniform atomic_uint next;
        out uint sum;
        void main() { sum = atomicCounter(pair[1]) + atomicCounterIncrement(next); }));
    GLint binding, bytes;
    glGetActiveAtomicCounterBufferiv(program, 0, GL_ATOMIC_COUNTER_BUFFER_BINDING, &binding);
    glGetActiveAtomicCounterBufferiv(program, 0, GL_ATOMIC_COUNTER_BUFFER_DATA_SIZE, &bytes);
    EXPECT(parameter(program, GL_ACTIVE_ATOMIC_COUNTER_BUFFERS) == 1 && binding == 2 && bytes == 20);
    EXPECT(property(program, GL_UNIFORM, "next", GL_OFFSET) == 16 && !has_uniform(program, "next"));
}

static void the_old_object_calls_take_either_kind(void)
{
    GLuint program = program_of(GL_VERTEX_SHADER, "void main() { gl_Position = ftransform(); }"), shader;
    GLfloat kind, attributes;
    glGetAttachedObjectsARB(program, 1, NULL, &shader);
    glGetObjectParameterfvARB(shader, GL_OBJECT_TYPE_ARB, &kind);
    glGetObjectParameterfvARB(program, GL_OBJECT_ACTIVE_ATTRIBUTES_ARB, &attributes);
    EXPECT(kind == GL_SHADER_OBJECT_ARB && attributes == 1);
    glUseProgramObjectARB(program);
    EXPECT_EQ(glGetHandleARB(GL_PROGRAM_OBJECT_ARB), program);
    glDeleteObjectARB(program);
    glUseProgramObjectARB(0);
    EXPECT(!glIsProgram(program) && !glIsShader(shader));
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(arrays_and_structs_are_listed_by_their_leaves), CASE(what_main_cannot_reach_is_inactive),
          CASE(the_shaders_of_a_stage_are_linked), CASE(macros_follow_the_language),
          CASE(blocks_have_the_standard_layouts), CASE(attributes_and_outputs_have_locations),
          CASE(feedback_varyings_are_laid_out_in_order), CASE(atomic_counters_follow_each_other),
          CASE(the_old_object_calls_take_either_kind))
