/* The rows of the tables: what is compared with what, and the goal. */
#ifndef ROWS_H
#define ROWS_H

#include <stddef.h>

#include "work.h"

enum table {
    AGAINST_MESA,      /* texshim is at least `goal` times better than the better of llvmpipe and the no-op driver */
    AGAINST_LLVMPIPE,  /* the same, where texels move, so that the no-op driver is no peer */
    AGAINST_BASELINE,  /* texshim takes at most `goal` times what `baseline` takes on texshim */
    OVER_LLVMPIPE,     /* the layer takes at most `goal` times what llvmpipe takes without it */
    WATCHING_LLVMPIPE, /* the same under `texshim run` */
    WATCHING_NOOP,     /* and that over the no-op driver */
};

enum unit { TIME, MEMORY, PROCESS_TIME, CALLS };

struct row {
    const char *name, *title;
    enum table table;
    enum unit unit;
    double goal; /* zero for none */
    struct work work, baseline;
    bool everyday; /* whether it counts in the geometric mean */
};

extern const struct row rows[];
extern const size_t row_count;

#endif
