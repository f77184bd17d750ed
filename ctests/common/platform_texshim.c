#include <stddef.h>

#include "platform.h"

static bool create(struct gl_context *context, const char *profile)
{
    IMPORT(context->library, void *, texshim_config_create, (void));
    IMPORT(context->library, int, texshim_config_set_profile, (void *, const char *));
    IMPORT(context->library, void, texshim_config_destroy, (void *));
    IMPORT(context->library, void *, texshim_context_create, (const void *, void *));
    IMPORT(context->library, const char *, texshim_status_message, (void));

    void *config = texshim_config_create();
    if (config && (!profile || texshim_config_set_profile(config, profile) == 0))
        context->handle = texshim_context_create(config, NULL);
    if (!context->handle)
        open_failed("%s", texshim_status_message());
    texshim_config_destroy(config);
    return context->handle != NULL;
}

static bool set_current(struct gl_context *context, bool current)
{
    IMPORT(context->library, int, texshim_make_current, (void *));
    return texshim_make_current(current ? context->handle : NULL) == 0;
}

static void destroy(struct gl_context *context)
{
    IMPORT(context->library, int, texshim_context_destroy, (void *));
    texshim_context_destroy(context->handle);
}

const struct platform texshim_platform = {
    "libtexshim.so.0", "texshim_context_create", "texshim_get_proc_address", create, set_current, destroy,
};
