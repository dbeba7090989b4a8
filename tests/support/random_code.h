/* Random well-typed .sasm programs, in shapes that the compiler never writes: irreducible loops,
 * blocks in any order, variables assigned while on the stack or under a handler. Each ends soon,
 * and prints as it goes. */
#ifndef CERTES_TESTS_SUPPORT_RANDOM_CODE_H
#define CERTES_TESTS_SUPPORT_RANDOM_CODE_H

#include "ir/compilation.h"

const char *random_code(Compilation *compilation, uint64_t seed);

#endif
