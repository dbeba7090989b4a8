/* Native executables, built by the command under test. */
#ifndef CERTES_TESTS_SUPPORT_NATIVE_H
#define CERTES_TESTS_SUPPORT_NATIVE_H

#include "tests/support/run.h"

/* Builds a file with `compiler` as $CC and with `option`, unless that is NULL. Fails the test
 * unless it builds, and returns the executable's path. */
const char *native_build(const char *path, const char *compiler, const char *option);

/* Asserts that the executable writes the same bytes as `certes run`, and exits with its code. */
void assert_native_agrees(const char *path, const char *compiler);

#endif
