/* What the fuzz targets do in a context. */
#ifndef FUZZ_STEPS_H
#define FUZZ_STEPS_H

#include "input.h"

/* Aborts, which makes the input a find. */
void require(bool holds, const char *what, const char *detail);

/* Once, before texshim is used: every context gets small limits and little memory, and input.h learns its enums. */
void prepare(void);

const char *any_profile(void);
texshim_context *open_context(const char *profile, const char *extensions, texshim_context *share);

/* Gives the first calls something to work on. Whatever the profile lacks simply fails. */
void furnish(void);

/* Before the first `any_step` of an input. */
void steps_start(void);
/* Any GL call, or a few that set up a draw or a display list. Returns its name. */
const char *any_step(void);

#endif
