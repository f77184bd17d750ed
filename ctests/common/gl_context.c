#define _GNU_SOURCE
#include <ctype.h>
#include <dlfcn.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform.h"

static char open_error[512];

bool open_failed(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(open_error, sizeof open_error, format, values);
    va_end(values);
    return false;
}

const char *gl_open_error(void)
{
    return open_error;
}

gl_function library_function(void *library, const char *name)
{
    return (gl_function)dlsym(library, name);
}

gl_function gl_lookup(const struct gl_context *context, const char *name)
{
    gl_function found = NULL;
    if (context->platform) {
        gl_function lookup = library_function(context->library, context->platform->lookup_symbol);
        found = lookup ? ((gl_function(*)(const char *))lookup)(name) : NULL;
    }
    return found ? found : library_function(context->library, name);
}

bool gl_has_extension(const struct gl_context *context, const char *name)
{
    char padded[128];
    snprintf(padded, sizeof padded, " %s ", name);
    return strstr(context->extensions, padded) != NULL;
}

bool gl_parse_profile(const char *text, struct gl_version *version)
{
    static const char *const es_words[] = {"es", "gles", "opengles"};
    char word[32] = "";
    size_t letters = 0;
    int digits = 0;
    version->number = 0;
    for (; *text && digits <= 2 && letters < sizeof word - 1; text++) {
        if (isdigit((unsigned char)*text))
            version->number += (*text - '0') * (digits++ ? 1 : 10);
        else if (isalpha((unsigned char)*text))
            word[letters++] = (char)tolower((unsigned char)*text);
    }
    if (digits < 1 || digits > 2)
        return false;
    version->flavour = FLAVOUR_ES;
    for (size_t i = 0; i < sizeof es_words / sizeof *es_words; i++)
        if (!strcmp(word, es_words[i]))
            return true;
    const char *rest = word + (!strncmp(word, "opengl", 6) ? 6 : !strncmp(word, "gl", 2) ? 2 : 0);
    bool compat = !strcmp(rest, "compat") || !strcmp(rest, "compatibility");
    version->flavour = compat || version->number < 31 ? FLAVOUR_COMPAT : FLAVOUR_CORE;
    return compat || !*rest || !strcmp(rest, "core");
}

bool create_versioned(struct gl_context *context, const char *profile,
                      bool (*attempt)(struct gl_context *, struct gl_version))
{
    static const struct gl_version best_first[] = {
        {FLAVOUR_CORE, 46}, {FLAVOUR_CORE, 45}, {FLAVOUR_CORE, 32}, {FLAVOUR_COMPAT, 21}, {FLAVOUR_ES, 20},
    };
    if (profile) {
        struct gl_version version;
        if (!gl_parse_profile(profile, &version))
            return open_failed("\"%s\" is not a profile like \"4.5 core\", \"3.3 compat\" or \"es 3.0\"", profile);
        return attempt(context, version) || open_failed("this GL has no \"%s\" context", profile);
    }
    for (size_t i = 0; i < sizeof best_first / sizeof *best_first; i++)
        if (attempt(context, best_first[i]))
            return true;
    return open_failed("this GL has no context of OpenGL 2.1, OpenGL ES 2.0 or later");
}

static bool load_library(struct gl_context *context, const struct gl_request *request)
{
    static const struct platform *const platforms[PLATFORM_NONE + 1] = {
        [PLATFORM_TEXSHIM] = &texshim_platform, [PLATFORM_EGL] = &egl_platform, [PLATFORM_GLX] = &glx_platform,
    };
    const struct platform *asked = platforms[request->platform];
    const char *path = request->library ? request->library : (asked ? asked : &texshim_platform)->usual_library;
    context->library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (!context->library)
        return open_failed("%s", dlerror());
    if (asked && !library_function(context->library, asked->telltale))
        return open_failed("%s has no %s", path, asked->telltale);
    context->platform = asked;
    if (request->platform == PLATFORM_DETECT)
        for (int i = PLATFORM_TEXSHIM; i < PLATFORM_NONE && !context->platform; i++)
            if (library_function(context->library, platforms[i]->telltale))
                context->platform = platforms[i];
    return true;
}

static void read_extensions(struct gl_context *context)
{
    const struct gl_functions *gl = &context->gl;
    size_t size;
    FILE *list = open_memstream(&context->extensions, &size);
    GLint count = 0;
    if (context->version.number >= 30 && gl->GetStringi)
        gl->GetIntegerv(GL_NUM_EXTENSIONS, &count);
    else
        fprintf(list, " %s", (const char *)gl->GetString(GL_EXTENSIONS));
    for (GLint i = 0; i < count; i++)
        fprintf(list, " %s", (const char *)gl->GetStringi(GL_EXTENSIONS, (GLuint)i));
    fputc(' ', list);
    fclose(list);
}

static bool identify(struct gl_context *context)
{
    const struct gl_functions *gl = &context->gl;
    const char *text = gl->GetString && gl->GetIntegerv ? (const char *)gl->GetString(GL_VERSION) : NULL;
    int major, minor;
    if (!text || sscanf(text + strcspn(text, "0123456789"), "%d.%d", &major, &minor) != 2)
        return open_failed("glGetString(GL_VERSION) gives no version");
    struct gl_version *version = &context->version;
    version->number = major * 10 + minor;
    read_extensions(context);

    GLint mask = 0;
    if (!strncmp(text, "OpenGL ES", 9)) {
        version->flavour = FLAVOUR_ES;
    } else if (version->number >= 32) {
        gl->GetIntegerv(GL_CONTEXT_PROFILE_MASK, &mask);
        version->flavour = mask & GL_CONTEXT_CORE_PROFILE_BIT ? FLAVOUR_CORE : FLAVOUR_COMPAT;
    } else {
        bool compat = version->number < 31 || gl_has_extension(context, "GL_ARB_compatibility");
        version->flavour = compat ? FLAVOUR_COMPAT : FLAVOUR_CORE;
    }
    return true;
}

/* ES extensions name their functions with the extension's own prefix as a suffix. */
static void load_es_aliases(struct gl_context *context)
{
    enum { NEVER = 99 };
#define ALIAS(name, core_since, extension) \
    {offsetof(struct gl_functions, name), "gl" #name, core_since, "GL_" #extension}
    static const struct { size_t member; const char *name; int core_since; const char *extension; } aliases[] = {
        ALIAS(TexStorage2D, 30, EXT_texture_storage),
        ALIAS(TexStorage3D, 30, EXT_texture_storage),
        ALIAS(GenFramebuffers, 20, OES_framebuffer_object),
        ALIAS(DeleteFramebuffers, 20, OES_framebuffer_object),
        ALIAS(IsFramebuffer, 20, OES_framebuffer_object),
        ALIAS(BindFramebuffer, 20, OES_framebuffer_object),
        ALIAS(GenRenderbuffers, 20, OES_framebuffer_object),
        ALIAS(DeleteRenderbuffers, 20, OES_framebuffer_object),
        ALIAS(IsRenderbuffer, 20, OES_framebuffer_object),
        ALIAS(BindRenderbuffer, 20, OES_framebuffer_object),
        ALIAS(RenderbufferStorage, 20, OES_framebuffer_object),
        ALIAS(GetRenderbufferParameteriv, 20, OES_framebuffer_object),
        ALIAS(FramebufferRenderbuffer, 20, OES_framebuffer_object),
        ALIAS(FramebufferTexture2D, 20, OES_framebuffer_object),
        ALIAS(CheckFramebufferStatus, 20, OES_framebuffer_object),
        ALIAS(GetFramebufferAttachmentParameteriv, 20, OES_framebuffer_object),
        ALIAS(GenerateMipmap, 20, OES_framebuffer_object),
        ALIAS(TexImage3D, 30, OES_texture_3D),
        ALIAS(CopyTexSubImage3D, 30, OES_texture_3D),
        ALIAS(CompressedTexSubImage3D, 30, OES_texture_3D),
        ALIAS(FramebufferTexture3D, 30, OES_texture_3D),
        ALIAS(TexSubImage3D, 30, OES_texture_3D),
        ALIAS(CompressedTexImage3D, 30, OES_texture_3D),
        ALIAS(TexStorage3DMultisample, 32, OES_texture_storage_multisample_2d_array),
        ALIAS(DebugMessageCallback, 32, KHR_debug),
        ALIAS(DebugMessageControl, 32, KHR_debug),
        ALIAS(DebugMessageInsert, 32, KHR_debug),
        ALIAS(GetDebugMessageLog, 32, KHR_debug),
        ALIAS(PushDebugGroup, 32, KHR_debug),
        ALIAS(PopDebugGroup, 32, KHR_debug),
        ALIAS(ObjectLabel, 32, KHR_debug),
        ALIAS(GetObjectLabel, 32, KHR_debug),
        ALIAS(GetPointerv, 32, KHR_debug),
        ALIAS(CopyImageSubData, 32, OES_copy_image),
        ALIAS(TextureView, NEVER, EXT_texture_view),
        ALIAS(TextureView, NEVER, OES_texture_view),
        ALIAS(ClearTexImage, NEVER, EXT_clear_texture),
        ALIAS(ClearTexSubImage, NEVER, EXT_clear_texture),
    };
    for (size_t i = 0; i < sizeof aliases / sizeof *aliases; i++) {
        if (context->version.number >= aliases[i].core_since || !gl_has_extension(context, aliases[i].extension))
            continue;
        char name[64];
        snprintf(name, sizeof name, "%s%.3s", aliases[i].name, aliases[i].extension + strlen("GL_"));
        gl_function function = gl_lookup(context, name);
        memcpy((char *)&context->gl + aliases[i].member, &function, sizeof function);
    }
}

static bool load_functions(struct gl_context *context)
{
#define PROCEDURE(name, parameters, arguments) FUNCTION(void, name, parameters, arguments)
#define FUNCTION(result, name, parameters, arguments) \
    context->gl.name = (result(*) parameters)gl_lookup(context, "gl" #name);
#include "gl_functions.inc"
    if (!identify(context))
        return false;
    if (context->version.flavour == FLAVOUR_ES)
        load_es_aliases(context);
    return true;
}

struct gl_context *gl_open(const struct gl_request *request)
{
    struct gl_context *context = calloc(1, sizeof *context);
    if (!context) {
        open_failed("out of memory");
        return NULL;
    }
    if (load_library(context, request) && (!context->platform || context->platform->create(context, request->profile))
        && (gl_make_current(context) || open_failed("the context cannot be made current")) && load_functions(context))
        return context;
    gl_close(context);
    return NULL;
}

bool gl_make_current(struct gl_context *context)
{
    return !context->platform || context->platform->set_current(context, true);
}

void gl_release(struct gl_context *context)
{
    if (context->platform)
        context->platform->set_current(context, false);
}

/* The library stays loaded: drivers leave threads and exit handlers behind. */
void gl_close(struct gl_context *context)
{
    if (context->handle) {
        gl_release(context);
        context->platform->destroy(context);
    }
    free(context->extensions);
    free(context);
}
