/* Times every conversion that both texshim and llvmpipe accept. */
#ifndef CONVERSIONS_H
#define CONVERSIONS_H

#include <stdbool.h>

#define FORMATS_MODE "--worker-formats"
#define CONVERSIONS_MODE "--worker-conversions"

void formats_worker(void);
void conversions_worker(void);

/* Prints the `listed` conversions in which texshim does worst. Returns false if a worker failed. */
bool compare_conversions(int listed);

#endif
