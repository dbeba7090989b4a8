/* Text as a .sasm file. The assembler writes a new certificate for whatever has one, so moving
 * whole statements about also gives the engines code that no compiler would write. */
#include "tests/fuzz/harness.h"

#include <string.h>

enum { LONGEST_RUN = 256 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  fuzz_input(FORMAT_SASM, bytes, length);
  return 0;
}

/* The start of the statement `count` statements after `offset`, or the end. */
static size_t skip_statements(const uint8_t *bytes, size_t length, size_t offset, int32_t count) {
  for (; offset < length && count > 0; offset++)
    count -= bytes[offset] == '\n' || bytes[offset] == ';';
  return offset;
}

/* Replaces a few statements, or none, by a copy of a few others, or of none. */
static size_t splice(uint8_t *bytes, size_t length, size_t capacity, uint64_t *random) {
  size_t from = skip_statements(bytes, length, (size_t)fuzz_pick(random, (int32_t)length), 1);
  size_t to = skip_statements(bytes, length, (size_t)fuzz_pick(random, (int32_t)length), 1);
  size_t added = skip_statements(bytes, length, from, fuzz_pick(random, 4)) - from;
  size_t removed = skip_statements(bytes, length, to, fuzz_pick(random, 4)) - to;
  if (added > LONGEST_RUN || length - removed + added > capacity) return length;
  uint8_t run[LONGEST_RUN];
  memcpy(run, bytes + from, added);
  memmove(bytes + to + added, bytes + to + removed, length - to - removed);
  memcpy(bytes + to, run, added);
  return length - removed + added;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t capacity, unsigned seed) {
  uint64_t random = seed;
  if (length == 0 || fuzz_pick(&random, 3) == 0) return LLVMFuzzerMutate(bytes, length, capacity);
  return splice(bytes, length, capacity, &random);
}
