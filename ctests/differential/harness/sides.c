#include "sides.h"

#include <stdlib.h>

#include "platform.h"
#include "platform_enums.h"

enum side side;
GLenum raised[SIDES];

static struct gl_request requests[SIDES];
static struct gl_context *contexts[SIDES];
static struct gl_context inspectors[SIDES];
static bool started;

static void give_up(const char *what, const char *why)
{
    fprintf(stderr, "%s: %s\n", what, why);
    exit(2);
}

static void check_status(int status)
{
    IMPORT(contexts[OURS]->library, const char *, texshim_status_message, (void));
    if (status)
        give_up("cannot configure texshim", texshim_status_message());
}

static void copy_limits(void *config)
{
    static const struct { GLenum name; const char *needs; } limits[] = {
        {GL_MAX_TEXTURE_SIZE, ANY},
        {GL_MAX_3D_TEXTURE_SIZE, TEXTURE_3D},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, CUBE_MAPS},
        {GL_MAX_RECTANGLE_TEXTURE_SIZE, RECTANGLES},
        {GL_MAX_ARRAY_TEXTURE_LAYERS, ARRAYS},
        {GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, "gl es2.0"},
        {GL_MAX_SAMPLES, DESKTOP_OR_ES3},
        {GL_MAX_COLOR_TEXTURE_SAMPLES, MULTISAMPLE},
        {GL_MAX_INTEGER_SAMPLES, MULTISAMPLE},
        {GL_MAX_DEPTH_TEXTURE_SAMPLES, MULTISAMPLE},
        {GL_MAX_RENDERBUFFER_SIZE, FRAMEBUFFERS},
        {GL_MAX_COLOR_ATTACHMENTS, "gl es2.0"},
        {GL_MAX_DRAW_BUFFERS, "gl es2.0"},
        {GL_MAX_TEXTURE_LOD_BIAS, DESKTOP_OR_ES3},
        {GL_MAX_TEXTURE_MAX_ANISOTROPY, "EXT_texture_filter_anisotropic"},
    };
    IMPORT(contexts[OURS]->library, int, texshim_config_set_limit, (void *, unsigned, int64_t));
    EACH(limit, limits) {
        GLint value = 0;
        if (!gl_meets(contexts[MESA], limit->needs))
            continue;
        contexts[MESA]->gl.GetIntegerv(limit->name, &value);
        check_status(texshim_config_set_limit(config, limit->name, value));
    }
}

/* Afterwards texshim's context lists the extensions that both have. It would take any other too, as an inert name. */
static void copy_extensions(void *config)
{
    IMPORT(contexts[OURS]->library, int, texshim_config_set_extensions, (void *, const char *));
    IMPORT(contexts[OURS]->library, const char *, texshim_config_describe, (const void *));
    check_status(texshim_config_set_extensions(config, "all"));
    char *words = strdup(texshim_config_describe(config));
    size_t size;
    free(contexts[OURS]->extensions);
    FILE *shared = open_memstream(&contexts[OURS]->extensions, &size);
    check_status(texshim_config_set_extensions(config, "none"));
    for (char *word = strtok(words, " \n"); word; word = strtok(NULL, " \n"))
        if (gl_has_extension(contexts[MESA], word)) {
            check_status(texshim_config_set_extensions(config, word));
            fprintf(shared, " %s ", word);
        }
    fclose(shared);
    free(words);
}

static void imitate_mesa(void)
{
    void *library = contexts[OURS]->library;
    IMPORT(library, void *, texshim_config_create, (void));
    IMPORT(library, int, texshim_config_set_profile, (void *, const char *));
    IMPORT(library, int, texshim_context_reset, (void *, const void *));
    IMPORT(library, void, texshim_config_destroy, (void *));
    static const char *const flavours[] = {[FLAVOUR_CORE] = "core", [FLAVOUR_COMPAT] = "compat", [FLAVOUR_ES] = "es"};
    struct gl_version version = contexts[OURS]->version = contexts[MESA]->version;
    char profile[32];
    snprintf(profile, sizeof profile, "%d.%d %s", version.number / 10, version.number % 10, flavours[version.flavour]);

    void *config = texshim_config_create();
    check_status(texshim_config_set_profile(config, profile));
    copy_limits(config);
    copy_extensions(config);
    check_status(texshim_context_reset(NULL, config));
    texshim_config_destroy(config);
}

static void open_inspectors(void)
{
    void *texshim = contexts[OURS]->library, *egl = contexts[MESA]->library;
    IMPORT(texshim, void *, texshim_config_create, (void));
    IMPORT(texshim, int, texshim_config_set_profile, (void *, const char *));
    IMPORT(texshim, void *, texshim_context_create, (const void *, void *));
    IMPORT(texshim, void, texshim_config_destroy, (void *));
    IMPORT(egl, unsigned, eglBindAPI, (unsigned));
    IMPORT(egl, void *, eglCreateContext, (void *, void *, void *, const int *));
    for (int each = OURS; each < SIDES; each++) {
        inspectors[each] = *contexts[each];
        inspectors[each].version.flavour = FLAVOUR_COMPAT;
        inspectors[each].surface = 0;
    }
    void *config = texshim_config_create();
    check_status(texshim_config_set_profile(config, "4.6 compat"));
    inspectors[OURS].handle = texshim_context_create(config, contexts[OURS]->handle);
    texshim_config_destroy(config);
    check_status(!inspectors[OURS].handle);

    eglBindAPI(EGL_OPENGL_API);
    inspectors[MESA].handle = eglCreateContext(contexts[MESA]->display, NULL, contexts[MESA]->handle, NULL);
    if (!inspectors[MESA].handle)
        give_up("cannot open Mesa", "no desktop context shares with its ES context");
}

void reopen_sides(void)
{
    for (int each = MESA; each >= OURS; each--) {
        if (inspectors[each].handle)
            inspectors[each].platform->destroy(&inspectors[each]);
        if (contexts[each])
            gl_close(contexts[each]);
        if (requests[each].profile && !(contexts[each] = gl_open(&requests[each])))
            give_up(each == OURS ? "cannot open texshim" : "cannot open Mesa", gl_open_error());
    }
    if (has_mesa())
        imitate_mesa();
    if (is_es() && !has_mesa())
        give_up("this test needs a desktop profile", "OpenGL ES cannot read a texture back");
    if (has("es2.0"))
        open_inspectors();
}

/* Mesa gives its newest version to whoever asks for an older one, unless it is told to be that one. */
static void hold_mesa_to(const char *profile)
{
    struct gl_version version;
    if (!gl_parse_profile(profile, &version) || version.number < 20)
        return;
    bool es = version.flavour == FLAVOUR_ES, names_profile = version.flavour == FLAVOUR_COMPAT && version.number > 30;
    char text[32];
    snprintf(text, sizeof text, "%d.%d%s", version.number / 10, version.number % 10, names_profile ? "COMPAT" : "");
    setenv(es ? "MESA_GLES_VERSION_OVERRIDE" : "MESA_GL_VERSION_OVERRIDE", text, true);
}

void open_sides(const char *library, const char *profile, bool with_mesa)
{
    /* On images this small, llvmpipe's threads and its shader optimiser only cost time. */
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", true);
    setenv("GALLIUM_DRIVER", "llvmpipe", true);
    setenv("LP_NUM_THREADS", "0", false);
    setenv("GALLIVM_PERF", "nopt", false);
    /* These extensions change the errors of other calls, and texshim lacks them. */
    setenv("MESA_EXTENSION_OVERRIDE", "-GL_EXT_render_snorm -GL_EXT_gpu_shader4", true);
    hold_mesa_to(profile);
    requests[OURS] = (struct gl_request){PLATFORM_TEXSHIM, library, profile};
    requests[MESA] = (struct gl_request){PLATFORM_EGL, NULL, with_mesa ? profile : NULL};
    reopen_sides();
}

bool has_mesa(void)
{
    return contexts[MESA];
}

bool is_es(void)
{
    return contexts[OURS]->version.flavour == FLAVOUR_ES;
}

bool has(const char *needs)
{
    return gl_meets(contexts[OURS], needs);
}

const struct gl_functions *functions_of(enum side which)
{
    return &contexts[which]->gl;
}

void begin_sides(bool recorded)
{
    side = OURS;
    started = false;
    set_recording(recorded);
}

bool next_side(void)
{
    if (!started)
        return started = true;
    raised[side] = functions_of(side)->GetError();
    set_recording(false);
    bool more = side == OURS && has_mesa();
    side = more ? MESA : OURS;
    return more;
}

void require_no_error(const char *what)
{
    if (raised[OURS] || raised[MESA])
        fail("%s must succeed, but texshim gives %s and Mesa %s", what, error_name(raised[OURS]),
             error_name(raised[MESA]));
}

static void switch_to(struct gl_context *ours, struct gl_context *mesa)
{
    contexts[MESA]->gl.Finish();
    if (!gl_make_current(ours) || !gl_make_current(mesa))
        give_up("cannot change context", "making it current failed");
}

void begin_inspection(void)
{
    if (is_es())
        switch_to(&inspectors[OURS], &inspectors[MESA]);
}

void end_inspection(void)
{
    if (is_es())
        switch_to(contexts[OURS], contexts[MESA]);
}
