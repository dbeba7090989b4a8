/* Makes a program that shows a fault as small as it can. */
#ifndef CERTES_TESTS_SUPPORT_GENERATOR_SHRINK_H
#define CERTES_TESTS_SUPPORT_GENERATOR_SHRINK_H

#include "tests/support/generator/generator.h"

/* It must be false of a program that does not compile: some of the candidates do not. */
typedef bool ShowsFault(const char *text, void *context);

/* Drops phrases, and replaces expressions by literals or by their own parts, for as long as one such
 * step keeps the fault. */
const char *shrink_sample(Compilation *memory, Sample sample, ShowsFault *shows_fault,
                          void *context);

#endif
