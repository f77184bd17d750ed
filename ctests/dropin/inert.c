/* The functions that draw nothing are believable. Cases without EGL run in the implicit 4.6 core context. */
#include "dropin.h"

enum { UNWRITTEN = 0x7E7E7E7E };
static union {
    GLint ints[64];
    GLuint uints[64];
    GLfloat floats[64];
    GLdouble doubles[32];
    GLchar text[256];
} out;

static int words_written(void)
{
    int count = 0;
    while (out.ints[count] != UNWRITTEN)
        count++;
    return count;
}

#define EXPECT_WORDS(call, count) (memset(&out, 0x7E, sizeof out), call, EXPECT_EQ(words_written(), count))
#define EXPECT_VALUE(call, value) (EXPECT_WORDS(call, 1), EXPECT_EQ(out.ints[0], value))

static void shaders_and_programs(void)
{
    const char *parts[] = {"uniform vec3 tint; ignored", "uniform mat4 view;"};
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
    glShaderSource(shader, 2, parts, (GLint[]){18, -1});
    glGetShaderSource(shader, sizeof out, NULL, out.text);
    EXPECT_EQ(strcmp(out.text, "uniform vec3 tint;uniform mat4 view;"), 0);
    EXPECT_VALUE(glGetShaderiv(shader, GL_COMPILE_STATUS, out.ints), GL_FALSE);
    glCompileShader(shader);
    EXPECT_VALUE(glGetShaderiv(shader, GL_COMPILE_STATUS, out.ints), GL_TRUE);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    glBindAttribLocation(program, 5, "position");
    glLinkProgram(program);
    glUseProgram(program);
    EXPECT(glIsShader(shader) && glIsProgram(program) && !glIsProgram(shader));
    EXPECT_EQ(integer(GL_CURRENT_PROGRAM), program);
    EXPECT_VALUE(glGetProgramiv(program, GL_INFO_LOG_LENGTH, out.ints), 0);
    EXPECT_EQ(glGetAttribLocation(program, "position"), 5);
    GLint tint = glGetUniformLocation(program, "tint"), view = glGetUniformLocation(program, "view");
    EXPECT(tint >= 0 && view >= 0 && tint != view && glGetUniformLocation(program, "tint") == tint);
    EXPECT_WORDS(glGetUniformfv(program, tint, out.floats), 3);
    EXPECT_WORDS(glGetUniformfv(program, view, out.floats), 16);
    glDeleteProgram(program);
    EXPECT(glIsProgram(program));
    glUseProgram(0);
    EXPECT(!glIsProgram(program) && !glIsShader(shader));
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_EQ(glGetUniformLocation(program, "tint"), -1);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

static void queries_and_syncs_are_complete_at_once(void)
{
    GLuint query, buffer;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    EXPECT_VALUE(glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, out.ints), query);
    glEndQuery(GL_SAMPLES_PASSED);
    EXPECT_VALUE(glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, out.uints), GL_TRUE);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_QUERY_BUFFER, buffer);
    glBufferData(GL_QUERY_BUFFER, 8196, NULL, GL_STATIC_READ);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, (GLuint *)8192);
    EXPECT_VALUE(glGetBufferSubData(GL_QUERY_BUFFER, 8192, 4, &out), GL_TRUE);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, (GLuint *)8196);
    EXPECT(glGetError() != GL_NO_ERROR);

    GLsync sync = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    EXPECT_EQ(glClientWaitSync(sync, 0, 0), GL_ALREADY_SIGNALED);
    EXPECT_VALUE(glGetSynciv(sync, GL_SYNC_STATUS, 1, NULL, out.ints), GL_SIGNALED);
    glDeleteSync(sync);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_EQ(glClientWaitSync(sync, 0, 0), GL_WAIT_FAILED);
}

static void every_kind_has_names_and_labels(void)
{
    open_context();
    GLenum kinds[] = {GL_VERTEX_ARRAY, GL_TRANSFORM_FEEDBACK, GL_PROGRAM_PIPELINE, GL_QUERY,
                      GL_PROGRAM, GL_DISPLAY_LIST};
    GLuint names[] = {0, 0, 0, 0, glCreateProgram(), glGenLists(2147483647)};
    glCreateVertexArrays(1, &names[0]);
    glCreateTransformFeedbacks(1, &names[1]);
    glCreateProgramPipelines(1, &names[2]);
    glCreateQueries(GL_TIME_ELAPSED, 1, &names[3]);
    for (int i = 0; i < 6; i++) {
        glObjectLabel(kinds[i], names[i], -1, "abc");
        EXPECT_WORDS(glGetObjectLabel(kinds[i], names[i], sizeof out, NULL, out.text), 1);
        EXPECT_EQ(strcmp(out.text, "abc"), 0);
    }
    glDeleteLists(names[5] + 1, 1);
    EXPECT(glIsList(names[5]) && !glIsList(names[5] + 1) && glIsList(names[5] + 2));
    EXPECT_ERROR(GL_NO_ERROR);
}

static void queries_write_all_of_their_output_and_no_more(void)
{
    open_context();
    GLuint program = glCreateProgram();
    glLinkProgram(program); /* with no shader to read, it has whatever is asked for */
    EXPECT_WORDS(glGetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, out.floats), 3);
    EXPECT_WORDS(glGetMaterialiv(GL_FRONT, GL_SHININESS, out.ints), 1);
    EXPECT_WORDS(glGetClipPlane(GL_CLIP_PLANE0, out.doubles), 8);
    EXPECT_WORDS(glGetMapfv(GL_MAP2_NORMAL, GL_DOMAIN, out.floats), 4);
    EXPECT_WORDS(glGetPolygonStipple((GLubyte *)&out), 32);
    EXPECT_WORDS(glGetVertexAttribfv(1, GL_CURRENT_VERTEX_ATTRIB, out.floats), 4);
    EXPECT_WORDS(glGetFloatv(GL_PROJECTION_MATRIX, out.floats), 16);
    EXPECT_WORDS(glGetIntegerv(GL_PROGRAM_BINARY_FORMATS, out.ints), 0);
    EXPECT_WORDS(glGetnUniformfv(program, 0, 12, out.floats), 3);
    EXPECT_WORDS(glGetActiveUniform(program, 0, 9, out.ints, out.ints + 1, out.uints + 2, out.text + 12), 4);
    EXPECT_WORDS(glGetActiveUniform(program, 0, 0, NULL, out.ints, out.uints + 1, out.text + 8), 2);
    const GLenum properties[] = {GL_TYPE, GL_OFFSET};
    EXPECT_WORDS(glGetProgramResourceiv(program, GL_UNIFORM, 0, 2, properties, 9, NULL, out.ints), 2);
    EXPECT_WORDS(glGenFencesNV(2, out.uints), 2);
    EXPECT(out.uints[0] && out.uints[0] != out.uints[1]);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void drawing_state_reads_back(void)
{
    EXPECT(integer(GL_MAX_VERTEX_ATTRIBS) >= 16 && integer(GL_MAX_UNIFORM_BLOCK_SIZE) >= 16384);
    EXPECT(integer(GL_DEPTH_FUNC) == GL_LESS && glIsEnabled(GL_DITHER) && !glIsEnabled(GL_BLEND));
    glBlendColor(0.25f, 0.5f, 0.75f, 1);
    glGetFloatv(GL_BLEND_COLOR, out.floats);
    EXPECT(out.floats[0] == 0.25f && out.floats[2] == 0.75f);
    glEnablei(GL_BLEND, 1);
    EXPECT(glIsEnabledi(GL_BLEND, 1) && !glIsEnabled(GL_BLEND));
    glDisable(GL_BLEND);
    EXPECT(!glIsEnabledi(GL_BLEND, 1));
    glBindImageTexture(2, 0, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8UI);
    EXPECT_VALUE(glGetIntegeri_v(GL_IMAGE_BINDING_FORMAT, 2, out.ints), GL_RGBA8UI);
    EXPECT_ERROR(GL_NO_ERROR);
    GLenum absent[] = {GL_TEXTURE_2D, GL_LIGHTING, GL_RGBA8, 0xFFFF};
    for (int i = 0; i < 4; i++) {
        glEnable(absent[i]);
        EXPECT_ERROR(GL_INVALID_ENUM);
        EXPECT_WORDS(glGetIntegerv(absent[i], out.ints), 0);
        EXPECT_ERROR(GL_INVALID_ENUM);
    }
}

static void state_follows_the_version(void)
{
    setenv("TEXSHIM_PROFILE", "es 2.0", 1);
    EXPECT(integer(GL_MAX_VARYING_VECTORS) >= 8);
    integer(GL_MAX_UNIFORM_BLOCK_SIZE);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

static void the_strict_setting_refuses_them(void)
{
    setenv("TEXSHIM_STRICT", "on", 1);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_VALUE(glGenVertexArrays(1, out.uints), 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    new_texture(1);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void the_strict_setting_takes_display_lists(void)
{
    setenv("TEXSHIM_STRICT", "on", 1);
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glActiveTexture(GL_TEXTURE3);
    glEndList();
    EXPECT(glIsList(list) && integer(GL_ACTIVE_TEXTURE) == GL_TEXTURE0);
    glListBase(list);
    glCallLists(1, GL_UNSIGNED_BYTE, (GLubyte[]){0});
    EXPECT(integer(GL_ACTIVE_TEXTURE) == GL_TEXTURE3);
    glDeleteLists(list, 1);
    EXPECT(!glIsList(list));
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(shaders_and_programs), CASE(queries_and_syncs_are_complete_at_once),
          CASE(every_kind_has_names_and_labels), CASE(queries_write_all_of_their_output_and_no_more),
          CASE(drawing_state_reads_back), CASE(state_follows_the_version), CASE(the_strict_setting_refuses_them),
          CASE(the_strict_setting_takes_display_lists))
