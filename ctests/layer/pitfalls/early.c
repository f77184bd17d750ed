/* A library whose constructor runs before texshim's would, and whose destructor runs after. */
#include "linked.h"

int early_calls;

__attribute__((constructor)) static void first(void)
{
    use_new_context();
    EXPECT_LAYER(BY_NAME);
    early_calls++;
}

/* The driver has shut down by now, so only returning is asked for. */
__attribute__((destructor)) static void last(void)
{
    glGetError();
}
