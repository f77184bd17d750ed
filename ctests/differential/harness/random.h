/* A generator that gives the same numbers on every machine. */
#ifndef RANDOM_H
#define RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void seed_random(uint64_t seed);
uint32_t random_bits(void);
void random_bytes(void *bytes, size_t count);
int between(int least, int most);
double real_between(double least, double most);
bool one_in(int chances);

#define PICK(array) ((array)[between(0, (int)(sizeof(array) / sizeof *(array)) - 1)])
#define ONE_OF(...) PICK(((const int[]){__VA_ARGS__}))

#endif
