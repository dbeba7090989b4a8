/* Programs to and from the binary format, .secd, which docs/formats.md defines. */
#ifndef CERTES_MACHINE_BINARY_SECD_H
#define CERTES_MACHINE_BINARY_SECD_H

#include "machine/text/refusal.h"

/* Whether the bytes begin as a .secd file of any version does. */
bool secd_recognize(const void *bytes, size_t length);

/* The file for a program, row for row. Make the program canonical first (machine/tables/canonical.h),
 * and equal programs give equal bytes. */
Text secd_encode(Compilation *compilation, const Program *program);

/* Writes the header that suits the rest of a file. */
void secd_seal(uint8_t *file, int32_t length);

/* Fills a freshly reserved program, which keeps no pointer to the bytes and is yet to be verified.
 * Refuses a malformed file through refuse_code, with the cause and its offset. */
void secd_load(Compilation *compilation, const void *bytes, size_t length, Program *program,
               Origin *origin);

#endif
