/* What gl_context.c needs from each way of making a context. */
#ifndef PLATFORM_H
#define PLATFORM_H

#include "gl_context.h"

struct platform {
    const char *usual_library;
    const char *telltale;      /* a symbol that a library of this platform exports */
    const char *lookup_symbol; /* its GetProcAddress */
    bool (*create)(struct gl_context *context, const char *profile);
    bool (*set_current)(struct gl_context *context, bool current);
    void (*destroy)(struct gl_context *context);
};

extern const struct platform texshim_platform, egl_platform, glx_platform;

/* Records the reason for gl_open_error() and returns false. */
bool open_failed(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Calls `attempt` with the profile's version, or with no profile, each usual one until it succeeds. */
bool create_versioned(struct gl_context *context, const char *profile,
                      bool (*attempt)(struct gl_context *, struct gl_version));

gl_function library_function(void *library, const char *name);

/* Declares a local pointer to a function of the library, so that no EGL or X11 header is needed. */
#define IMPORT(library, result, name, parameters) \
    result(*name) parameters = (result(*) parameters)library_function(library, #name)

#endif
