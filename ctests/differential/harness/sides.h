/* texshim and llvmpipe, current at once on one thread. `gl` reaches whichever `side` names. */
#ifndef SIDES_H
#define SIDES_H

#include "check.h"
#include "trace.h"

enum side { OURS, MESA, SIDES };

extern enum side side;
extern GLenum raised[SIDES];

/* With Mesa, texshim takes its version, limits and extensions. Exits if either cannot be opened. */
void open_sides(const char *library, const char *profile, bool with_mesa);
void reopen_sides(void);
bool has_mesa(void);
const struct gl_functions *functions_of(enum side side);

/* Runs the next statement on each side, and leaves the errors in `raised`. Its arguments must draw no random number. */
#define BOTH for (begin_sides(true); next_side();)
/* The same, left out of the printed sequence: for looking at state. */
#define QUIETLY for (begin_sides(false); next_side();)

/* A call that both sides must accept. */
#define MUST(...)                            \
    do {                                     \
        BOTH __VA_ARGS__;                    \
        require_no_error(#__VA_ARGS__);      \
    } while (0)

void begin_sides(bool recorded);
bool next_side(void);
void require_no_error(const char *what);

/* ES cannot read a texture back, so between these calls each side is a desktop context that shares its textures. */
void begin_inspection(void);
void end_inspection(void);

bool is_es(void);

#endif
