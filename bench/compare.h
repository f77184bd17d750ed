/* Measures a row on texshim and on its peers. */
#ifndef COMPARE_H
#define COMPARE_H

#include "rows.h"

#define ROW_MODE "--worker-row"

enum side { SUBJECT, PEER, SECOND_PEER, SIDES };

struct result {
    const struct row *row;
    double best[SIDES]; /* infinity stands for no figure */
    enum { MEASURED, SKIPPED, FAILED } outcome;
};

void row_worker(void);

/* Improves the result with one new process for each side. */
void run_round(struct result *result);

#endif
