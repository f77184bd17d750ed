/* Hashes of everything that a rejected call must leave alone. Both may raise GL errors, which they clear. */
#ifndef FUZZ_FINGERPRINT_H
#define FUZZ_FINGERPRINT_H

#include <stdint.h>

/* The highest object name that is looked at. */
enum { LAST_NAME = 14 };

/* Needs a 4.6 context in the share group, since the one under test may lack the queries. */
uint64_t fingerprint_objects(void);

/* Of the current context's bindings, pixel-store state and framebuffer. */
uint64_t fingerprint_context(void);

#endif
