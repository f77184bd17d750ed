/* What the runner needs from the harness. */
#ifndef HARNESS_H
#define HARNESS_H

#include "calls.h"
#include "check.h"

/* Every check, sorted by name. */
const struct check *all_checks(size_t *count);

/* The runner keeps this in shared memory, to say where a check was when it crashed. */
struct progress {
    struct call latest;
    const char *section;
};

/* Runs a check on the current context, and returns whether it passed. */
bool run_check(const struct check *check, struct gl_context *context, struct progress *progress,
               void (*on_failure)(const char *message));

void print_section(FILE *out, const char *section);

#endif
