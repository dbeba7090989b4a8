/* ML source, through the whole compiler. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  fuzz_input(FORMAT_ML, bytes, length);
  return 0;
}
