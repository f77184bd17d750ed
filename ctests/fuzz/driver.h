/* A fake driver for the layer to stand on. A private copy of texshim does its work, and it can be told to misbehave. */
#ifndef FUZZ_DRIVER_H
#define FUZZ_DRIVER_H

#include <stdbool.h>

#include "legacy.h"

/* What it takes as an EGLConfig. */
struct driver_config {
    const char *profile, *extensions;
};

/* Loads the copy, which reads the environment afresh. */
void driver_start(void);

/* From now on one call in `rarity` fails, hides its error or gives a wrong answer. With 0, none does. */
void driver_misbehave(unsigned rarity, uint32_t seed);

/* For the functions that commands.awk writes: before the work, which is skipped on false, and after it. */
__attribute__((visibility("hidden"))) bool driver_admits(const char *name, void **function);
__attribute__((visibility("hidden"))) void driver_returns(GLint *answer);

#endif
