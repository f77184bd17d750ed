/* Calls back from under a frame of FRAME_BYTES. */
int call_back(void (*function)(void));

int call_back(void (*function)(void))
{
    volatile char frame[FRAME_BYTES];
    frame[0] = 0;
    function();
    return frame[0];
}
