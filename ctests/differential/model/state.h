/* Compares what the two sides say of the texture that is bound to a target, or of its proxy. */
#ifndef STATE_H
#define STATE_H

#include "textures.h"

void compare_immutability(const struct target *target);

/* Levels from `first_reset` on were reset by a storage call, and must be undefined in texshim. */
enum { NONE_RESET = INT_MAX };
void compare_levels(const struct target *target, bool proxy, int first_reset);

/* Whether the sides may report these different sizes of a component. */
bool sizes_may_differ(const struct internal *format, enum component component, const GLint sizes[SIDES]);

_Noreturn void fail_on_values(GLenum name, const GLint values[SIDES]);

#endif
