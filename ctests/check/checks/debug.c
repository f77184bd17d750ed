/* KHR_debug. Outside a debug context a GL need not produce messages; these checks assume that it does. */
#include <stdio.h>

#include "textures.h"

struct message {
    GLenum source, type, severity;
    GLuint id;
    char text[256];
};

static struct { int count; struct message latest; } heard;

static void hear(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text,
                   const void *user)
{
    heard.count += user == &heard && length == (GLsizei)strlen(text);
    heard.latest = (struct message){source, type, severity, id, ""};
    snprintf(heard.latest.text, sizeof heard.latest.text, "%s", text);
}

static void stop_listening(GLsizei count, const GLuint *unused)
{
    (void)count, (void)unused;
    raw.DebugMessageCallback(NULL, NULL);
    raw.DebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    raw.Disable(GL_DEBUG_OUTPUT);
}

static void start_listening(GLDEBUGPROC callback)
{
    gl.Enable(GL_DEBUG_OUTPUT);
    gl.Enable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    gl.DebugMessageCallback(callback, &heard);
    gl.GetDebugMessageLog(INT_MAX, 0, NULL, NULL, NULL, NULL, NULL, NULL);
    heard.count = 0;
    adopt(0, stop_listening);
}

static void insert(GLuint id, const char *text)
{
    gl.DebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, GL_DEBUG_SEVERITY_HIGH, -1, text);
}

static void mute(GLuint id)
{
    gl.DebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 1, &id, GL_FALSE);
}

CHECK(debug, error_reaches_callback, "20.2", DEBUG_OUTPUT AND STORAGE)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    start_listening(hear);
    REFUSED(VALUE, storage(texture, 0, GL_RGBA8, SIZE(4, 4, 1)));
    expect(heard.count, 1);
    expect(heard.latest.source, GL_DEBUG_SOURCE_API);
    expect(heard.latest.type, GL_DEBUG_TYPE_ERROR);
    expect(heard.latest.severity, GL_DEBUG_SEVERITY_HIGH);
    expect(get_integer(GL_DEBUG_LOGGED_MESSAGES), 0);
    gl.Disable(GL_DEBUG_OUTPUT);
    REFUSED(VALUE, storage(texture, 0, GL_RGBA8, SIZE(4, 4, 1)));
    expect(heard.count, 1);
}

CHECK(debug, log, "20.3", DEBUG_OUTPUT)
{
    char text[16] = "";
    GLuint ids[2] = {0};
    GLsizei lengths[2] = {0};
    start_listening(NULL);
    insert(7, "first");
    insert(8, "second");
    expect(get_integer(GL_DEBUG_LOGGED_MESSAGES), 2);
    expect(get_integer(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), sizeof "first");
    expect(gl.GetDebugMessageLog(2, 8, NULL, NULL, ids, NULL, lengths, text), 1);
    expect(ids[0], 7);
    expect(lengths[0], sizeof "first");
    expect_text(text, "first");
    REFUSED(VALUE, gl.GetDebugMessageLog(1, -1, NULL, NULL, NULL, NULL, NULL, text));
    expect(gl.GetDebugMessageLog(2, sizeof text, NULL, NULL, NULL, NULL, NULL, text), 1);
    expect_text(text, "second");
}

CHECK(debug, control, "20.4", DEBUG_OUTPUT)
{
    const GLuint id = 1;
    start_listening(hear);
    mute(1);
    insert(1, "muted");
    insert(2, "heard");
    gl.DebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_HIGH, 0, NULL, GL_FALSE);
    insert(2, "muted by severity");
    expect(heard.count, 1);
    expect_text(heard.latest.text, "heard");
    REFUSED(OPERATION, gl.DebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 1, &id, GL_TRUE));
    REFUSED(ENUM, gl.DebugMessageControl(NOT_AN_ENUM, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE));
    cite("20.5");
    REFUSED(ENUM, gl.DebugMessageInsert(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_OTHER, 0, GL_DEBUG_SEVERITY_HIGH, -1, ""));
}

CHECK(debug, groups, "20.6", DEBUG_OUTPUT)
{
    start_listening(hear);
    gl.PushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 5, -1, "load");
    expect(heard.latest.type, GL_DEBUG_TYPE_PUSH_GROUP);
    expect(get_integer(GL_DEBUG_GROUP_STACK_DEPTH), 2);
    mute(1);
    gl.PopDebugGroup();
    expect(heard.latest.type, GL_DEBUG_TYPE_POP_GROUP);
    expect(heard.latest.id, 5);
    expect_text(heard.latest.text, "load");
    insert(1, "muted only inside the group");
    expect(heard.count, 3);
    REFUSED(UNDERFLOW, gl.PopDebugGroup());

    GLint room = get_integer(GL_MAX_DEBUG_GROUP_STACK_DEPTH) - 1;
    for (GLint i = 0; i < room; i++)
        gl.PushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "");
    REFUSED(OVERFLOW, gl.PushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, ""));
    for (GLint i = 0; i < room; i++)
        gl.PopDebugGroup();
}

CHECK(debug, labels, "20.7", DEBUG_OUTPUT)
{
    GLuint name = new_texture(GL_TEXTURE_2D).name;
    char label[16] = "unwritten";
    GLsizei length = UNWRITTEN;
    gl.ObjectLabel(GL_TEXTURE, name, -1, "brick wall");
    gl.GetObjectLabel(GL_TEXTURE, name, 0, &length, NULL);
    expect(length, 10);
    gl.GetObjectLabel(GL_TEXTURE, name, 6, &length, label);
    expect_text(label, "brick");
    expect(length, 5);
    gl.ObjectLabel(GL_TEXTURE, name, 0, NULL);
    gl.GetObjectLabel(GL_TEXTURE, name, sizeof label, &length, label);
    expect_text(label, "");
    REFUSED(VALUE, gl.ObjectLabel(GL_TEXTURE, NOT_A_NAME, -1, "x"));
    REFUSED(ENUM, gl.ObjectLabel(GL_TEXTURE_2D, name, -1, "x"));
}
