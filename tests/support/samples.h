/* Making the inputs of tests: long texts, and seeded choices. */
#ifndef CERTES_TESTS_SUPPORT_SAMPLES_H
#define CERTES_TESTS_SUPPORT_SAMPLES_H

#include <stdint.h>

/* `count` copies of the text, which the test need not free. */
const char *repeated(const char *text, int count);

/* From 0 to `count` - 1. It advances the seed. */
int choose_below(uint64_t *seed, int count);

#endif
