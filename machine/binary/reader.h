/* Reading numbers from a .secd file, for the decoder.
 *
 * The first fault is kept, and moves the reader to the end of the file. Every read after it gives
 * 0, which is in range, so a caller need not test each one. */
#ifndef CERTES_MACHINE_BINARY_READER_H
#define CERTES_MACHINE_BINARY_READER_H

#include "machine/binary/decode.h"

typedef struct {
  int32_t offset;
  int32_t start; /* of the last number read */
  int32_t fault, fault_section, fault_offset;
  uint64_t found;
} Progress;

typedef struct {
  const uint8_t *file;
  int32_t length, section;
  Progress at;
} Reader;

/*@ predicate is_inside(Reader r) =
      0 <= r.at.start <= r.length && 0 <= r.at.offset <= r.length &&
      0 <= r.at.fault_offset <= r.length && r.length <= MAX_SECD_BYTES;

    predicate can_read{L}(Reader r) = is_inside(r) && \valid_read(r.file + (0 .. r.length - 1));
*/

/* The contracts that recur: READS only moves the reader, and FILLS writes to a table too. Any
 * further `requires` goes before it, and any further `ensures` after. */
/* clang-format off */
#define MOVES_READER(...)                                                                          \
  requires \valid(reader) && can_read(*reader);                                                    \
  terminates \true;                                                                                \
  assigns __VA_ARGS__;                                                                             \
  ensures is_inside(*reader)
#define READS MOVES_READER(reader->at)
#define FILLS(table)                                                                               \
  requires \valid(table) && \separated(reader, table, reader->file + (0 .. reader->length - 1));   \
  MOVES_READER(reader->at, *(table))

/* The annotation of a loop that reads a row for each `i` below `count`, and changes the rest. */
#define READS_ROWS(i, count, ...)                                                                  \
  loop invariant is_inside(*reader) && 0 <= i <= count;                                            \
  loop assigns i, reader->at, __VA_ARGS__;                                                         \
  loop variant count - i
/* clang-format on */

/*@ READS; */
static inline void reader_fail(Reader *reader, Fault fault, uint64_t found) {
  if (reader->at.fault != FAULT_NONE) return;
  reader->at.fault = (int32_t)fault;
  reader->at.fault_section = reader->section;
  reader->at.fault_offset = reader->at.start;
  reader->at.found = found;
  reader->at.offset = reader->length;
}

/*@ READS; */
static inline uint64_t read_wide(Reader *reader) {
  enum { LAST_SHIFT = 63 };
  reader->at.start = reader->at.offset;
  uint64_t value = 0;
  /*@ loop invariant is_inside(*reader) && 0 <= shift <= LAST_SHIFT && shift % 7 == 0;
      loop assigns shift, value, reader->at.offset;
      loop variant reader->length - reader->at.offset; */
  for (int shift = 0; reader->at.offset < reader->length; shift += 7) {
    uint64_t byte = reader->file[reader->at.offset++];
    if (shift == LAST_SHIFT && byte > 1) {
      reader_fail(reader, FAULT_RANGE, UINT64_MAX);
      return 0;
    }
    value += (byte % SECD_BASE) << shift;
    if (byte < SECD_BASE) return value;
  }
  reader_fail(reader, FAULT_END, 0);
  return 0;
}

/*@ requires most >= 0;
    READS;
    ensures 0 <= \result <= most; */
static inline int32_t read_up_to(Reader *reader, int32_t most) {
  uint64_t value = read_wide(reader);
  if (value <= (uint64_t)most) return (int32_t)value;
  reader_fail(reader, FAULT_RANGE, value);
  return 0;
}

/*@ READS; */
static inline int32_t read_number(Reader *reader) { return read_up_to(reader, INT32_MAX); }

/* A number below `count`, or NONE, written plus one. */
/*@ requires count >= 0;
    READS; */
static inline int32_t read_optional(Reader *reader, int32_t count) {
  return read_up_to(reader, count) - 1;
}

/* 0, -1, 1, -2, ... are written 0, 1, 2, 3, ... */
/*@ READS; */
static inline int64_t read_signed(Reader *reader) {
  uint64_t value = read_wide(reader);
  int64_t half = (int64_t)(value / 2);
  return value % 2 == 0 ? half : -half - 1;
}

/* A number of rows or bytes to come, for a table that has room for `room` more. */
/*@ requires room >= 0;
    READS;
    ensures 0 <= \result <= room;
    ensures \result <= reader->length - reader->at.offset; */
static inline int32_t read_size(Reader *reader, int32_t room) {
  uint64_t size = read_wide(reader);
  if (size <= (uint64_t)room && (int32_t)size <= reader->length - reader->at.offset)
    return (int32_t)size;
  reader_fail(reader, size > (uint64_t)room ? FAULT_PAST_LIMIT : FAULT_PAST_FILE, size);
  return 0;
}

/* The number of a row before `row`. */
/*@ requires row >= 0;
    READS;
    ensures (\result == 0 || 0 <= \result < row); */
static inline int32_t read_earlier(Reader *reader, int32_t row) {
  uint64_t earlier = read_wide(reader);
  if (earlier < (uint64_t)row) return (int32_t)earlier;
  reader_fail(reader, FAULT_CYCLIC, (uint64_t)row);
  return 0;
}

#endif
