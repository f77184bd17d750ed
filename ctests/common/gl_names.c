#include "gl_names.h"

#include <string.h>

static const struct { unsigned value; const char *name; } names[] = {
#include "gl_names.inc"
};

const char *gl_enum_name(long long value)
{
    /* The shortest name is the one without a vendor's suffix. */
    const char *best = NULL;
    for (size_t i = 0; value >= 0x100 && i < sizeof names / sizeof *names; i++)
        if (names[i].value == value && (!best || strlen(names[i].name) < strlen(best)))
            best = names[i].name;
    return best;
}
