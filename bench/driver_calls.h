/* Counts the GL calls that reach the driver, whoever makes them. */
#ifndef DRIVER_CALLS_H
#define DRIVER_CALLS_H

#include "measure.h"

/* The calls that `count` steps make on this thread. Not a number without libglvnd, or on other processors. */
double count_driver_calls(steps_function *steps, long count);

#endif
