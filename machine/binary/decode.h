/* The decoder of .secd files, proved to end without a runtime error whatever the bytes are.
 *
 * It checks only what it needs to fill the tables safely. Whether they make sense is for the
 * verifier to say. Each row costs at least one byte, so its time is linear in the file's length. */
#ifndef CERTES_MACHINE_BINARY_DECODE_H
#define CERTES_MACHINE_BINARY_DECODE_H

#include "ir/code.h"
#include "ir/literals.h"
#include "machine/binary/format.h"

typedef enum {
  FAULT_NONE,
  FAULT_MAGIC,
  FAULT_VERSION,    /* `found` is the file's */
  FAULT_SHORT_FILE, /* `found` is the length that the header declares, or the header's own */
  FAULT_LONG_FILE,  /* the same */
  FAULT_CHECKSUM,
  FAULT_END,        /* the file ends inside a row */
  FAULT_PAST_LIMIT, /* `found` rows are more than the table holds */
  FAULT_PAST_FILE,  /* `found` rows are more than the rest of the file could hold */
  FAULT_RANGE,      /* `found` is too large for its place */
  FAULT_CYCLIC,     /* row `found` refers to itself or to a later one */
  FAULT_UNENDED_NAME,
  FAULT_UNUSED_BYTES
} Fault;

/* In the order of the file. */
typedef enum {
  SECTION_HEADER,
  SECTION_NAMES,
  SECTION_TYPES,
  SECTION_SHAPES,
  SECTION_WORDS,
  SECTION_STRINGS,
  SECTION_GLOBALS,
  SECTION_LISTS,
  SECTION_TARGETS,
  SECTION_MEMBERS,
  SECTION_INSTRUCTIONS
} Section;

typedef struct {
  int32_t fault, section, offset; /* the first fault, and where it starts */
  uint64_t found;
  int32_t names_start, names_end; /* where the names lie in the file, each followed by a NUL */
} Decoding;

/*@ requires 0 <= length <= MAX_SECD_BYTES && \valid_read(file + (0 .. length - 1));
    requires \valid(types) && \valid(literals) && \valid(code);
    requires \separated(file + (0 .. length - 1), types, literals, code);
    terminates \true;
    assigns *types, *literals, *code;
    ensures fault_is_placed: 0 <= \result.offset <= length;
    ensures names_are_inside: 0 <= \result.names_start <= \result.names_end <= length;
    ensures names_are_ended:
      \result.names_start == \result.names_end || file[\result.names_end - 1] == 0; */
Decoding secd_decode(const uint8_t *file, int32_t length, Types *types, Literals *literals,
                     Code *code);

#endif
