#include "random.h"

static uint64_t state;

void seed_random(uint64_t seed)
{
    state = seed;
}

/* SplitMix64, whose neighbouring seeds give unrelated streams. */
uint32_t random_bits(void)
{
    uint64_t mixed = state += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return (uint32_t)((mixed ^ mixed >> 31) >> 32);
}

void random_bytes(void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)bytes)[i] = (uint8_t)random_bits();
}

int between(int least, int most)
{
    return least + (int)(random_bits() % (uint32_t)(most - least + 1));
}

double real_between(double least, double most)
{
    return least + (most - least) * random_bits() / UINT32_MAX;
}

bool one_in(int chances)
{
    return between(1, chances) == 1;
}
