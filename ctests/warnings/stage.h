/* A context to draw in, and mistakes to make there. It runs over Mesa and with texshim as its GL. */
#ifndef STAGE_H
#define STAGE_H

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum api { CORE, COMPAT, ES2, ES3 };
enum { SIDE = 8, GREEN = (int)0xff00ff00 };

/* Makes a context current, with a framebuffer and one large triangle. */
EGLContext open_stage(enum api api, EGLContext share);
void close_stage(EGLContext context);
void enter_stage(EGLContext context);

/* Uses a program whose main function has these statements. They can read `uv` and write `color`. */
GLuint shade_with(const char *declarations, const char *statements);
GLuint shade(const char *declarations, const char *color);
/* Samples `albedo`, a sampler2D. */
GLuint shade_plainly(void);
GLuint compute(const char *declarations, const char *statements);
void set_unit(GLuint program, const char *name, int unit);
void draw(void);

/* Enough texels for any test, all green. */
extern const uint32_t *const green;
GLuint bind_new(GLenum target);
void set_filters(GLenum target, GLint filter);
void define(GLenum target, int level, int side);
/* Each is left bound, and has GL_NEAREST filters. Only `sound_texture` is written. */
GLuint storage(GLenum format, int levels);
GLuint sound_texture(void);
void fill(int level, GLenum format, GLenum type);
/* Binds a new framebuffer with this one attachment. */
GLuint attach(GLenum attachment, GLuint texture, int level);

/* `play(true)` makes the mistake, and logs as many lines as `words` has, each with its part of `words`. `play(false)`
 * mends it, and logs nothing. Without `words` it is a sound technique, and is played once. */
struct scene {
    const char *name;
    void (*play)(bool is_wrong);
    enum api api;
    const char *words;
};
#define SCENE(name, api, words) {#name, name, api, words}
#define PLAY_ALL(scenes) play_all(scenes, sizeof scenes / sizeof *scenes, count, arguments)
/* Plays every scene, or those that the arguments name. */
int play_all(const struct scene *scenes, size_t total, int count, char **arguments);

#endif
