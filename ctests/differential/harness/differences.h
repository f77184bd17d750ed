/* Judges a call's errors, and counts each use of an allowed difference. */
#ifndef DIFFERENCES_H
#define DIFFERENCES_H

#include "sides.h"

enum difference {
#define DIFFERENCE(name, section, text) name,
#include "differences.inc"
    DIFFERENCES
};

/* Returns `applies`, and counts the use. */
bool allow(enum difference difference, bool applies);
void print_differences(void);

/* Before judge(): the call breaks a rule that gives any of these `enum errors`. */
void breaks(bool condition, unsigned errors);
/* Before judge(): Mesa is known to give one of these `enum errors` here instead. */
void mesa_may_give(enum difference difference, bool condition, unsigned errors);
void forget_expectations(void);

enum outcome { BOTH_ACCEPT, BOTH_REFUSE, ONE_ACCEPTS };

/* texshim must give the error of a rule that the call breaks. Where none is stated, it must accept the call or give
 * Mesa's error. Mesa must give texshim's error, that of another broken rule, or a known difference. */
enum outcome judge(void);

#endif
