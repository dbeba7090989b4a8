/* What the fuzz targets share. `make fuzz` links each other file here with this and libFuzzer. */
#ifndef CERTES_TESTS_FUZZ_HARNESS_H
#define CERTES_TESTS_FUZZ_HARNESS_H

#include "driver/load.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t capacity, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t capacity);

/* Loads the bytes as the command would. A refusal must have a message. What is accepted must run
 * alike on both engines, within limits, and survive the trip through both file formats.
 * Aborts, saying why, if any of that fails. */
void fuzz_input(Format format, const uint8_t *bytes, size_t length);

/* The same for a .secd file, under a header and checksum that suit it. */
void fuzz_resealed(const uint8_t *bytes, size_t length);

/* A number below `count`, which is positive. */
int32_t fuzz_pick(uint64_t *random, int32_t count);

#endif
