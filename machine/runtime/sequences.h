/* The primitives on arrays and strings that are too long to write inline.
 *
 * Operands and results are values, in the order of ir/primitives.def. Those that take the heap and
 * return a value may collect, and keep their own operands alive meanwhile. In place of a result
 * they may return one of the two failures below, which are no object's address. */
#ifndef CERTES_MACHINE_RUNTIME_SEQUENCES_H
#define CERTES_MACHINE_RUNTIME_SEQUENCES_H

#include "machine/runtime/heap.h"
#include "machine/runtime/host.h"

enum { FAILED_HEAP = 0, FAILED_BOUNDS = 2 };
static inline bool sequence_failed(Value result) { return result <= FAILED_BOUNDS; }

/* The one empty array, which is static. array_make gives it too. */
Value array_empty(void);
/* `kind` is OBJECT_REFERENCES or OBJECT_SCALARS; or OBJECT_BYTES, for each element's low byte. */
Value array_make(Heap *heap, ObjectKind kind, Value length, Value element);
/* For strings too. It never collects, and is false when out of bounds. */
bool sequence_blit(Heap *heap, Value from, Value from_start, Value to, Value to_start,
                   Value length);

Value string_make(Heap *heap, Value length, Value character);
Value string_sub(Heap *heap, Value string, Value start, Value length);
Value string_concat(Heap *heap, Value left, Value right);
Value string_of_int(Heap *heap, Value number);
Value string_of_float(Heap *heap, Value conversion, Value precision, double number);
Value string_of_argument(Heap *heap, const Host *host, Value index);
/* `bytes` must lie outside the heap. */
Value string_of_bytes(Heap *heap, const void *bytes, size_t length);

bool string_equal(Value left, Value right);
/* An int value. */
Value string_compare(Value left, Value right);

#endif
