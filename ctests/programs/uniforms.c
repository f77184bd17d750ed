/* Uniforms keep their values (section 7.6.1), in programs and in pipelines (section 7.4). */
#include "programs.h"

enum { SCALE = 0, FLAGS = 1, STEPS = 2, TURN = 5, MAPS = 6, UNUSED = 9, BIG = 10, WIDE = 11 };

static const char *const source = GLSL(430,
    layout(location = 0) uniform float scale = 1.5 * 2;
    layout(location = 1) uniform bvec2 flags;
    layout(location = 2) uniform ivec2 steps[3];
    layout(location = 5) uniform mat2x3 turn = mat2x3(2);
    layout(location = 6, binding = 4) uniform sampler2D maps[2];
    layout(location = 9) uniform vec4 unused;
    layout(location = 10) uniform uint big;
    layout(location = 11) uniform double wide;
    uniform vec4 free, dead;
    out vec4 color;
    void main() {
        vec4 forgotten = dead;
        color = texture(maps[1], turn[1].xy * steps[2]) * scale * float(any(flags)) * big * float(wide) + free;
    });

static GLuint used_program(void)
{
    GLuint program = program_of(GL_FRAGMENT_SHADER, source);
    glUseProgram(program);
    return program;
}

static GLint integer_at(GLuint program, GLint location, int component)
{
    GLint values[16] = {0};
    glGetUniformiv(program, location, values);
    return values[component];
}

static void linking_sets_the_initial_values(void)
{
    GLuint program = used_program();
    glUniform1f(SCALE, 9);
    linked(program);
    EXPECT(integer_at(program, SCALE, 0) == 3 && integer_at(program, STEPS, 1) == 0);
    EXPECT(integer_at(program, TURN, 4) == 2 && integer_at(program, TURN, 3) == 0);
    EXPECT(integer_at(program, MAPS, 0) == 4 && integer_at(program, MAPS + 1, 0) == 5);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void values_read_back_in_any_type(void)
{
    GLuint program = used_program(), big;
    GLfloat floats[6];
    GLdouble wide;
    glUniform2f(FLAGS, 0.25f, 0);
    EXPECT(integer_at(program, FLAGS, 0) == GL_TRUE && integer_at(program, FLAGS, 1) == GL_FALSE);
    glUniform1f(SCALE, 2.75f);
    EXPECT_EQ(integer_at(program, SCALE, 0), 3);
    glUniform2iv(STEPS + 1, 3, (GLint[]){1, 2, 3, -4, 5, 6}); /* the third is past the end, and ignored */
    EXPECT(integer_at(program, STEPS, 0) == 0 && integer_at(program, STEPS + 2, 1) == -4);
    EXPECT_EQ(integer_at(program, TURN, 0), 2);
    glUniformMatrix2x3fv(TURN, 1, GL_TRUE, (GLfloat[]){1, 2, 3, 4, 5, 6});
    glGetnUniformfvARB(program, TURN, sizeof floats, floats);
    EXPECT_EQ(memcmp(floats, (GLfloat[]){1, 3, 5, 2, 4, 6}, sizeof floats), 0);
    glUseProgram(0);
    glProgramUniform1ui(program, BIG, 0xFFFFFFFE);
    glProgramUniform1d(program, WIDE, 0.1);
    glGetUniformuiv(program, BIG, &big);
    glGetUniformdv(program, WIDE, &wide);
    EXPECT(big == 0xFFFFFFFE && wide == 0.1);
    EXPECT_REJECTED(glGetnUniformfvARB(program, TURN, sizeof floats - 1, floats), GL_INVALID_OPERATION);
}

static void a_wrong_call_changes_nothing(void)
{
    GLuint program = used_program();
    EXPECT_REJECTED(glUniform1i(SCALE, 7), GL_INVALID_OPERATION);
    EXPECT_REJECTED(glUniform2f(SCALE, 7, 7), GL_INVALID_OPERATION);
    EXPECT_REJECTED(glUniform1fv(SCALE, 2, (GLfloat[]){7, 7}), GL_INVALID_OPERATION);
    EXPECT_REJECTED(glUniform1fv(SCALE, -1, (GLfloat[]){7}), GL_INVALID_VALUE);
    EXPECT_REJECTED(glUniform1f(MAPS, 1), GL_INVALID_OPERATION);
    EXPECT_REJECTED(glUniform1iv(MAPS, 2, (GLint[]){1, 1 << 20}), GL_INVALID_VALUE);
    EXPECT_REJECTED(glUniform1f(1000, 7), GL_INVALID_OPERATION);
    EXPECT_REJECTED(glUseProgram(glCreateProgram()), GL_INVALID_OPERATION);
    glUseProgram(0);
    EXPECT_REJECTED(glUniform1f(SCALE, 7), GL_INVALID_OPERATION);
    EXPECT(integer_at(program, SCALE, 0) == 3 && integer_at(program, MAPS, 0) == 4);
}

static void inactive_uniforms_are_ignored(void)
{
    GLuint program = used_program();
    GLint free = glGetUniformLocation(program, "free");
    EXPECT(free == 8 || free > WIDE);
    EXPECT(!has_uniform(program, "unused"));
    glUniform1i(-1, 7);
    glUniform1i(UNUSED, 7);
    glUniform1i(glGetUniformLocation(program, "dead"), 7);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void a_pipeline_holds_its_programs(void)
{
    GLuint whole = program_of(GL_FRAGMENT_SHADER, source), pipeline;
    GLuint part = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &source);
    GLint vertex, fragment;
    glGenProgramPipelines(1, &pipeline);
    glBindProgramPipeline(pipeline);
    EXPECT_REJECTED(glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, whole), GL_INVALID_OPERATION);
    EXPECT_REJECTED(glUseProgramStages(pipeline, 1 << 20, part), GL_INVALID_VALUE);
    glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, part);
    glGetProgramPipelineiv(pipeline, GL_VERTEX_SHADER, &vertex);
    glGetProgramPipelineiv(pipeline, GL_FRAGMENT_SHADER, &fragment);
    EXPECT(vertex == 0 && fragment == (GLint)part);

    glActiveShaderProgram(pipeline, part);
    glUniform1f(SCALE, 7);
    glUseProgram(whole);
    glUniform1f(SCALE, 8);
    EXPECT(integer_at(part, SCALE, 0) == 7 && integer_at(whole, SCALE, 0) == 8);

    glUseProgram(0);
    glDeleteProgram(part);
    EXPECT(glIsProgram(part));
    glDeleteProgramPipelines(1, &pipeline);
    EXPECT(!glIsProgram(part) && integer(GL_PROGRAM_PIPELINE_BINDING) == 0);
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(linking_sets_the_initial_values), CASE(values_read_back_in_any_type), CASE(a_wrong_call_changes_nothing),
          CASE(inactive_uniforms_are_ignored), CASE(a_pipeline_holds_its_programs))
