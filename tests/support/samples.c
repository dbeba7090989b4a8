#include "tests/support/samples.h"

#include "tests/support/run.h"

#include <stdlib.h>

const char *repeated(const char *text, int count) {
  char *copies = calloc(strlen(text) * (size_t)count + 1, 1), *end = copies;
  cr_assert_not_null(copies);
  for (int i = 0; i < count; i++) end = stpcpy(end, text);
  return kept_until_exit(copies);
}

int choose_below(uint64_t *seed, int count) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return (int)((*seed >> 33) % (uint64_t)count);
}
