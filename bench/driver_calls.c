/* However a program finds a GL function, libglvnd's stub jumps through the thread's dispatch table. For the count,
 * that table is replaced by one of thunks, each of which adds one and jumps on. */
#include "driver_calls.h"

#include <dlfcn.h>
#include <math.h>

#ifdef __x86_64__
enum { SLOTS = 8192, THUNK_BYTES = 32 };

static __attribute__((used)) volatile long calls;
static __attribute__((used)) void *const *volatile driver_table;
extern char counting_thunks[];

__asm__(".pushsection .text\n"
        ".balign 32\n"
        "counting_thunks:\n"
        ".set slot, 0\n"
        ".rept 8192\n"
        "    incq calls(%rip)\n"
        "    movq driver_table(%rip), %r11\n"
        "    jmp *8 * slot(%r11)\n"
        "    .balign 32\n"
        "    .set slot, slot + 1\n"
        ".endr\n"
        ".popsection");

double count_driver_calls(steps_function *steps, long count)
{
    static void *thunks[SLOTS];
    void *const **current = dlsym(RTLD_DEFAULT, "_glapi_tls_Current");
    if (!current)
        return NAN;
    for (int slot = 0; slot < SLOTS; slot++)
        thunks[slot] = counting_thunks + slot * THUNK_BYTES;
    driver_table = *current;
    *current = thunks;
    calls = 0;
    steps(NULL, count);
    *current = driver_table;
    return calls;
}
#else
double count_driver_calls(steps_function *steps, long count)
{
    (void)steps, (void)count;
    return NAN;
}
#endif
