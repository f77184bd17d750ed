/* What the cases share. They use the system's headers and libraries, so they run on texshim and on a driver alike. */
#ifndef PROGRAMS_H
#define PROGRAMS_H

#include "dropin.h"

#define GLSL(version, ...) "#version " #version "\n" #__VA_ARGS__
#define EXPECT_REJECTED(call, code) (EXPECT_ERROR(GL_NO_ERROR), call, EXPECT_ERROR(code))

static inline void need_context(void)
{
    if (eglGetCurrentContext() == EGL_NO_CONTEXT)
        open_context();
}

static inline void attach(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    char log[1024] = "";
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    fputs(log, stderr);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static inline GLint parameter(GLuint program, GLenum pname)
{
    GLint value = -2;
    glGetProgramiv(program, pname, &value);
    return value;
}

static inline GLuint linked(GLuint program)
{
    char log[1024] = "";
    glLinkProgram(program);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!parameter(program, GL_LINK_STATUS))
        fputs(log, stderr);
    EXPECT(parameter(program, GL_LINK_STATUS));
    return program;
}

static inline GLuint unlinked(GLenum stage, const char *source)
{
    need_context();
    GLuint program = glCreateProgram();
    attach(program, stage, source);
    return program;
}

static inline GLuint program_of(GLenum stage, const char *source)
{
    return linked(unlinked(stage, source));
}

static inline GLint property(GLuint program, GLenum interface, const char *name, GLenum which)
{
    GLint value = -2;
    GLuint index = glGetProgramResourceIndex(program, interface, name);
    glGetProgramResourceiv(program, interface, index, 1, &which, 1, NULL, &value);
    return value;
}

static inline int has_uniform(GLuint program, const char *name)
{
    return glGetUniformLocation(program, name) >= 0;
}

#endif
