/* One case of each test. A case depends on its seed alone, and starts from the format that the seed picks. */
#ifndef TESTS_H
#define TESTS_H

#include "catalogue.h"

void acceptance_case(unsigned long seed);
void sweep_case(const struct internal *format);
void conversions_case(const struct internal *format);
void sequence_case(const struct internal *format);
void round_trip_case(const struct internal *format);

#endif
