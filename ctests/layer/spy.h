/* libspy is preloaded behind texshim, where it stands for the driver and sees what reaches it. */
#ifndef SPY_H
#define SPY_H

#include <stdbool.h>

struct spy {
    int storage_calls;
    int image_calls;
    /* The glTexImage2D that brings image_calls to this runs out of memory. */
    int failing_image_call;
    /* Its glTexStorage2D then calls glTexImage2D and glGetError through the global scope. */
    int calls_back;
    /* It keeps a flag for each code, where Mesa has one for all. */
    bool has_many_flags;
    bool is_lost;
    /* The start of what glCompressedTexImage2D was last given. It refuses every sub-image of ETC1. */
    unsigned char blocks[16];
};
extern struct spy spy;

#endif
