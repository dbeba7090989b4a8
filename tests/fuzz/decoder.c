/* Any bytes as a .secd file: as they are, and with the header put right so that the rest is read. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  fuzz_input(FORMAT_SECD, bytes, length);
  fuzz_resealed(bytes, length);
  return 0;
}
