/* Feeds the fuzz target seeded random inputs, without libFuzzer: fuzz-SUBJECT [SEED [INPUTS]]. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

int main(int argc, char **argv)
{
    uint64_t state = argc > 1 ? strtoull(argv[1], NULL, 0) : 1;
    long inputs = argc > 2 ? atol(argv[2]) : 500;
    for (long input = 0; input < inputs; input++) {
        uint8_t bytes[2048];
        for (size_t i = 0; i < sizeof bytes; i++) {
            state = state * 6364136223846793005u + 1442695040888963407u;
            bytes[i] = (uint8_t)(state >> 56);
        }
        LLVMFuzzerTestOneInput(bytes, sizeof bytes);
    }
    printf("%ld passed, 0 failed\n", inputs);
    return 0;
}
