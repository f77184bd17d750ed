/* Sorts the differences between two interfaces into kinds. */
#ifndef COMPARE_H
#define COMPARE_H

#include "interface.h"

/* How many programs were alike, and how many showed each kind of difference. */
struct tally {
    int alike, with_kind[16];
};

/* Returns whether every difference has a known reason. The others are printed; with `is_verbose`, all are. */
bool compare(const char *path, const struct script *script, const struct interface *ours, const struct interface *mesa,
             bool is_verbose, struct tally *tally);
/* Dead code excuses any variable too many, so its share is bounded. */
bool keeps_too_much(const struct tally *tally, int programs);
void print_tally(const struct tally *tally);

#endif
