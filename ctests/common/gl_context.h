/* Opens a context on any GL, which is loaded at run time, so that one process can hold several. */
#ifndef GL_CONTEXT_H
#define GL_CONTEXT_H

#include <stdbool.h>
#include <texshim.h> /* for GL's types and enum values only */

/* Members are named without the "gl" prefix. On ES, a function that the version has only through
 * an extension (glTexStorage2DEXT) stands under its core name. */
struct gl_functions {
#define PROCEDURE(name, parameters, arguments) void(*name) parameters;
#define FUNCTION(result, name, parameters, arguments) result(*name) parameters;
#include "gl_functions.inc"
};

/* How a library makes contexts. */
enum gl_platform {
    PLATFORM_DETECT,  /* the first of the others that the library has */
    PLATFORM_TEXSHIM, /* texshim_context_create */
    PLATFORM_EGL,
    PLATFORM_GLX,
    PLATFORM_NONE, /* the library's GL functions need no context */
};

enum gl_flavour { FLAVOUR_CORE, FLAVOUR_COMPAT, FLAVOUR_ES };

struct gl_version {
    enum gl_flavour flavour;
    int number; /* 46 for 4.6 */
};

struct gl_request {
    enum gl_platform platform;
    const char *library; /* null: the platform's usual library */
    const char *profile; /* "4.5 core", "3.3 compat", "2.1", "es 3.0"; null: the GL's best */
};

struct gl_context {
    struct gl_functions gl;
    struct gl_version version; /* what the GL gave, which may be newer than the request */
    char *extensions;          /* each name between spaces */
    const struct platform *platform;
    void *library, *display, *handle;
    unsigned long surface;
};

typedef void (*gl_function)(void);

/* Returns a context that is current, or null with the reason in gl_open_error(). */
struct gl_context *gl_open(const struct gl_request *request);
const char *gl_open_error(void);
bool gl_make_current(struct gl_context *context);
void gl_release(struct gl_context *context);
void gl_close(struct gl_context *context);

/* A result that is not null proves nothing: libglvnd answers to any name. */
gl_function gl_lookup(const struct gl_context *context, const char *name);
bool gl_has_extension(const struct gl_context *context, const char *name);
bool gl_parse_profile(const char *text, struct gl_version *version);

#endif
