/* How the fast engine and native code represent values.
 *
 * A value is one 64-bit word, and only its static type says what the word means:
 *
 *   int                       the number times two, so that + and - wrap at 63 bits by themselves
 *   float, int64              its own bits, in fields and arrays too
 *   constructor of no fields  an immediate: its tag times two, plus one. Unit has tag 0
 *   anything else             the address of an object's header
 *
 * The first two are scalars, which the collector never sees. The others are references. */
#ifndef CERTES_MACHINE_RUNTIME_VALUE_H
#define CERTES_MACHINE_RUNTIME_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t Value;

#define VALUE_INT(number) ((Value)(number) << 1)
#define VALUE_IMMEDIATE(tag) ((Value)(tag) << 1 | 1)
#define VALUE_UNIT VALUE_IMMEDIATE(0)
#define VALUE_FALSE VALUE_IMMEDIATE(0)
#define VALUE_TRUE VALUE_IMMEDIATE(1)

static inline int64_t int_of_value(Value value) { return (int64_t)value >> 1; }
static inline Value value_of_bool(bool truth) { return VALUE_IMMEDIATE(truth); }
static inline bool is_immediate(Value reference) { return (reference & 1) != 0; }

static inline double float_of_value(Value value) {
  double number;
  memcpy(&number, &value, sizeof number);
  return number;
}

static inline Value value_of_float(double number) {
  Value value;
  memcpy(&value, &number, sizeof value);
  return value;
}

/* An object is a header and then its contents. From its lowest bit, a header holds:
 *
 *   block     1, kind:2, static:1, 0:4, fields:16, references:16, tag:24
 *   the rest  1, kind:2, static:1, 0:4, length:56
 *
 * A block's references come before its scalars. Its tag is a constructor's position in its type,
 * or whatever number tells an engine the code of a closure. */
typedef enum {
  OBJECT_BLOCK = 1,
  OBJECT_REFERENCES = 3, /* an array of them */
  OBJECT_SCALARS = 5,    /* an array of them */
  OBJECT_BYTES = 7       /* a string, padded to whole words; no NUL ends it */
} ObjectKind;

/* A static object lies outside the heap, aligned to a word, and never moves. It may refer only to
 * other static objects. */
enum { HEADER_KIND = 7, HEADER_STATIC = 8, HEADER_LENGTH_SHIFT = 8, HEADER_TAG_SHIFT = 40 };

#define BLOCK_HEADER(tag, fields, references)                                                      \
  ((Value)(tag) << HEADER_TAG_SHIFT | (Value)(references) << 24 | (Value)(fields) << 8 |           \
   OBJECT_BLOCK)
#define ARRAY_HEADER(kind, length) ((Value)(length) << HEADER_LENGTH_SHIFT | (Value)(kind))

/* The words of an object: [0] is its header, and [1 + i] its field or element i. */
static inline Value *object_at(Value reference) { return (Value *)(uintptr_t)reference; }
static inline Value value_of_object(const Value *object) { return (Value)(uintptr_t)object; }

static inline ObjectKind header_kind(Value header) { return (ObjectKind)(header & HEADER_KIND); }
static inline size_t header_fields(Value header) { return (uint16_t)(header >> 8); }
static inline size_t header_references(Value header) { return (uint16_t)(header >> 24); }
static inline size_t header_tag(Value header) { return header >> HEADER_TAG_SHIFT; }
static inline size_t header_length(Value header) { return header >> HEADER_LENGTH_SHIFT; }

/* The size of an object, with its header. */
static inline size_t header_words(Value header) {
  if (header_kind(header) == OBJECT_BLOCK) return 1 + header_fields(header);
  if (header_kind(header) == OBJECT_BYTES) return 1 + (header_length(header) + 7) / 8;
  return 1 + header_length(header);
}

static inline size_t block_tag(Value block) { return header_tag(object_at(block)[0]); }
static inline size_t variant_tag(Value variant) {
  return is_immediate(variant) ? variant >> 1 : block_tag(variant);
}

/* Of an array or a string. The second gives an int value, so `index < length_value(array)` is a
 * whole bounds check on an int value `index`. */
static inline size_t object_length(Value object) { return header_length(object_at(object)[0]); }
static inline Value length_value(Value object) {
  return object_at(object)[0] >> (HEADER_LENGTH_SHIFT - 1);
}

/* For an int value `index`, already checked. */
static inline Value *array_element(Value array, Value index) {
  return object_at(array + sizeof(Value) + index * (sizeof(Value) / 2));
}
static inline uint8_t *string_bytes(Value string) { return (uint8_t *)(object_at(string) + 1); }

#endif
