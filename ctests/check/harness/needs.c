#include "needs.h"

#include <stdio.h>
#include <string.h>

static bool term_holds(const struct gl_context *context, const char *term)
{
    struct gl_version version = context->version;
    bool es = version.flavour == FLAVOUR_ES;
    int major, minor;
    if (*term == '!')
        return !term_holds(context, term + 1);
    if (sscanf(term, "%d.%d", &major, &minor) == 2)
        return !es && version.number >= major * 10 + minor;
    if (sscanf(term, "es%d.%d", &major, &minor) == 2)
        return es && version.number >= major * 10 + minor;
    if (!strcmp(term, "gl") || !strcmp(term, "es"))
        return es == (*term == 'e');
    if (!strcmp(term, "core") || !strcmp(term, "compat"))
        return version.flavour == (strcmp(term, "core") ? FLAVOUR_COMPAT : FLAVOUR_CORE);
    char extension[100];
    snprintf(extension, sizeof extension, "GL_%s", term);
    return gl_has_extension(context, extension);
}

bool gl_meets(const struct gl_context *context, const char *needs)
{
    bool any_choice = false, this_choice = true;
    for (;;) {
        char term[96];
        needs += strspn(needs, " ");
        int length = (int)strcspn(needs, "+; ");
        snprintf(term, sizeof term, "%.*s", length, needs);
        this_choice = this_choice && !any_choice && term_holds(context, term);
        char separator = needs[length];
        if (separator != '+') {
            any_choice |= this_choice;
            this_choice = true;
        }
        if (!separator || (separator == ';' && !any_choice))
            return any_choice;
        if (separator == ';')
            any_choice = false;
        needs += length + 1;
    }
}
