/* The constants of the .secd format, which docs/formats.md defines. */
#ifndef CERTES_MACHINE_BINARY_FORMAT_H
#define CERTES_MACHINE_BINARY_FORMAT_H

#include <stdint.h>

enum {
  SECD_MAGIC = 0x44434553 /* "SECD" */,
  SECD_VERSION = 1,
  MAX_SECD_BYTES = 1 << 28,
  MAX_NAMES = 8000000
};

/* The header is four little-endian words of 32 bits, of which the first is the magic. */
enum { SECD_VERSION_AT = 4, SECD_LENGTH_AT = 8, SECD_CHECKSUM_AT = 12, SECD_HEADER_BYTES = 16 };

/* After it, a number is written in base 128, the lowest digit first. Each byte but the last has
 * SECD_BASE added. */
enum { SECD_BASE = 128 };

/* An instruction begins with its opcode times SECD_FLAGS, plus a flag for each part of the
 * certificate that differs from the instruction before. */
enum { SECD_NEW_ENV = 1, SECD_NEW_CONTEXT = 2, SECD_FLAGS = 4 };

/* A list begins with its head times this, plus its kind. */
enum { SECD_LIST_KINDS = 4 };

/* Adler-32 of all that follows the header. It catches accidents; the verifier catches the rest. */
/*@ requires length >= SECD_HEADER_BYTES && \valid_read(file + (0 .. length - 1));
    terminates \true;
    assigns \nothing; */
uint32_t secd_checksum(const uint8_t *file, int32_t length);

#endif
