/* libspy is preloaded behind texshim, where it stands for the driver and sees what reaches it. */
#ifndef SPY_H
#define SPY_H

struct spy {
    int storage_calls;
    int image_calls;
    /* The glTexImage2D that brings image_calls to this runs out of memory. */
    int failing_image_call;
    /* Its glTexStorage2D then calls glTexImage2D and glGetError through the global scope. */
    int calls_back;
};
extern struct spy spy;

#endif
