#include "machine/proved/sequences.h"

#include "machine/proved/outcomes.h"
#include "machine/proved/store.h"
#include "machine/runtime/numbers.h"

/*@ predicate is_range{L}(integer object, integer start, integer length) =
      0 <= start && 0 <= length && start + length <= length_of(object) <= SECD_MAX_BYTES; */

/*@ requires sound(*types, *code, secd->memory);
    requires has_type(object, type) && (type == TYPE_STRING || is_array(*types, type));
    assigns \nothing;
    ensures \result <==> is_range(object, start, length); */
static bool in_bounds(const Types *types, const Code *code, const Secd *secd, int64_t object,
                      int64_t start, int64_t length) /*@ ghost (int32_t type) */ {
  int64_t size = store_length(types, code, secd, object) /*@ ghost (type) */;
  return 0 <= start && 0 <= length && length <= size - start;
}

/* Which item a copy takes as its nth. Going backwards keeps an overlapping source intact. */
/*@ requires 0 <= n < length;
    assigns \nothing;
    ensures 0 <= \result < length; */
static int64_t nth_copied(SecdRange from, SecdRange to, int64_t length, int64_t n) {
  return from.start < to.start ? length - 1 - n : n;
}

/* ---- Arrays ---- */

SecdStatus secd_array_make(const Types *types, const Code *code, Secd *secd, int32_t type,
                           int64_t length, int64_t element) {
  if (length < 0) return secd_raise_out_of_bounds(types, code, secd);
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  int32_t array = store_new_array(types, code, secd, type, length);
  if (array == NONE) return SECD_OUT_OF_HEAP;
  /*@ loop invariant sound(*types, *code, secd->memory);
      loop invariant 0 <= secd->memory.unfilled <= length;
      loop assigns secd->memory.unfilled, WORD_CELLS;
      loop variant secd->memory.unfilled; */
  while (secd->memory.unfilled > 0) store_fill(types, code, secd, element);
  return secd_yield(types, code, secd, array);
}

SecdStatus secd_array_get(const Types *types, const Code *code, Secd *secd, int64_t array,
                          int64_t index) /*@ ghost (int32_t type) */ {
  if (!in_bounds(types, code, secd, array, index, 1) /*@ ghost (type) */)
    return secd_raise_out_of_bounds(types, code, secd);
  int64_t element = store_get(types, code, secd, array, index) /*@ ghost (type) */;
  return secd_yield(types, code, secd, element);
}

SecdStatus secd_array_set(const Types *types, const Code *code, Secd *secd, int64_t array,
                          int64_t index, int64_t element) /*@ ghost (int32_t type) */ {
  if (!in_bounds(types, code, secd, array, index, 1) /*@ ghost (type) */)
    return secd_raise_out_of_bounds(types, code, secd);
  store_set(types, code, secd, array, index, element) /*@ ghost (type) */;
  return secd_yield_unit(types, code, secd);
}

SecdStatus secd_array_blit(const Types *types, const Code *code, Secd *secd, SecdRange from,
                           SecdRange to, int64_t length) /*@ ghost (int32_t type) */ {
  if (!in_bounds(types, code, secd, from.object, from.start, length) /*@ ghost (type) */ ||
      !in_bounds(types, code, secd, to.object, to.start, length) /*@ ghost (type) */)
    return secd_raise_out_of_bounds(types, code, secd);
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  /*@ loop invariant sound(*types, *code, secd->memory);
      loop invariant 0 <= n <= length;
      loop assigns n, WORD_CELLS;
      loop variant length - n; */
  for (int64_t n = 0; n < length; n++) {
    int64_t i = nth_copied(from, to, length, n);
    int64_t element = store_get(types, code, secd, from.object, from.start + i) /*@ ghost (type) */;
    store_set(types, code, secd, to.object, to.start + i, element) /*@ ghost (type) */;
  }
  return secd_yield_unit(types, code, secd);
}

/* ---- Strings ---- */

SecdStatus secd_string_make(const Types *types, const Code *code, Secd *secd, int64_t length,
                            int64_t character) {
  if (length < 0) return secd_raise_out_of_bounds(types, code, secd);
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  int32_t string = store_new_string(types, code, secd, length);
  if (string == NONE) return SECD_OUT_OF_HEAP;
  /*@ loop invariant 0 <= i <= length;
      loop assigns i, BYTE_CELLS;
      loop variant length - i; */
  for (int64_t i = 0; i < length; i++)
    store_set_byte(types, code, secd, string, i, (uint8_t)character);
  return secd_yield(types, code, secd, string);
}

SecdStatus secd_string_get(const Types *types, const Code *code, Secd *secd, int64_t string,
                           int64_t index) {
  if (!in_bounds(types, code, secd, string, index, 1) /*@ ghost (TYPE_STRING) */)
    return secd_raise_out_of_bounds(types, code, secd);
  return secd_yield(types, code, secd, store_get_byte(types, code, secd, string, index));
}

SecdStatus secd_string_set(const Types *types, const Code *code, Secd *secd, int64_t string,
                           int64_t index, int64_t character) {
  if (!in_bounds(types, code, secd, string, index, 1) /*@ ghost (TYPE_STRING) */)
    return secd_raise_out_of_bounds(types, code, secd);
  store_set_byte(types, code, secd, string, index, (uint8_t)character);
  return secd_yield_unit(types, code, secd);
}

/*@ requires sound(*types, *code, secd->memory);
    requires has_type(from.object, TYPE_STRING) && is_range(from.object, from.start, length) &&
      has_type(to.object, TYPE_STRING) && is_range(to.object, to.start, length);
    assigns BYTE_CELLS; */
static void copy_bytes(const Types *types, const Code *code, Secd *secd, SecdRange from,
                       SecdRange to, int64_t length) {
  /*@ loop invariant 0 <= n <= length;
      loop assigns n, BYTE_CELLS;
      loop variant length - n; */
  for (int64_t n = 0; n < length; n++) {
    int64_t i = nth_copied(from, to, length, n);
    uint8_t byte = store_get_byte(types, code, secd, from.object, from.start + i);
    store_set_byte(types, code, secd, to.object, to.start + i, byte);
  }
}

SecdStatus secd_string_blit(const Types *types, const Code *code, Secd *secd, SecdRange from,
                            SecdRange to, int64_t length) {
  if (!in_bounds(types, code, secd, from.object, from.start, length) /*@ ghost (TYPE_STRING) */ ||
      !in_bounds(types, code, secd, to.object, to.start, length) /*@ ghost (TYPE_STRING) */)
    return secd_raise_out_of_bounds(types, code, secd);
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  copy_bytes(types, code, secd, from, to, length);
  return secd_yield_unit(types, code, secd);
}

SecdStatus secd_string_sub(const Types *types, const Code *code, Secd *secd, SecdRange from,
                           int64_t length) {
  if (!in_bounds(types, code, secd, from.object, from.start, length) /*@ ghost (TYPE_STRING) */)
    return secd_raise_out_of_bounds(types, code, secd);
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  int32_t string = store_new_string(types, code, secd, length);
  if (string == NONE) return SECD_OUT_OF_HEAP;
  copy_bytes(types, code, secd, from, (SecdRange){string, 0}, length);
  return secd_yield(types, code, secd, string);
}

SecdStatus secd_string_concat(const Types *types, const Code *code, Secd *secd, int64_t left,
                              int64_t right) {
  int64_t left_length = store_length(types, code, secd, left) /*@ ghost (TYPE_STRING) */;
  int64_t right_length = store_length(types, code, secd, right) /*@ ghost (TYPE_STRING) */;
  if (!secd_pay(secd, left_length + right_length)) return SECD_OUT_OF_FUEL;
  int32_t string = store_new_string(types, code, secd, left_length + right_length);
  if (string == NONE) return SECD_OUT_OF_HEAP;
  copy_bytes(types, code, secd, (SecdRange){left, 0}, (SecdRange){string, 0}, left_length);
  copy_bytes(types, code, secd, (SecdRange){right, 0}, (SecdRange){string, left_length},
             right_length);
  return secd_yield(types, code, secd, string);
}

int64_t secd_string_compare(const Types *types, const Code *code, Secd *secd, int64_t left,
                            int64_t right) {
  int32_t left_length = store_length(types, code, secd, left) /*@ ghost (TYPE_STRING) */;
  int32_t right_length = store_length(types, code, secd, right) /*@ ghost (TYPE_STRING) */;
  int32_t difference = 0;
  int32_t i = 0;
  /*@ loop invariant 0 <= i <= left_length;
      loop assigns i, difference;
      loop variant left_length - i; */
  for (; difference == 0 && i < left_length && i < right_length; i++)
    difference =
        store_get_byte(types, code, secd, left, i) - store_get_byte(types, code, secd, right, i);
  secd_pay(secd, i);
  if (difference == 0) difference = left_length - right_length;
  return number_compare(difference, 0);
}

int64_t secd_string_hash(const Types *types, const Code *code, Secd *secd, int64_t seed,
                         int64_t string) {
  int32_t length = store_length(types, code, secd, string) /*@ ghost (TYPE_STRING) */;
  int64_t hash = seed;
  uint32_t word = 0;
  /*@ loop invariant 0 <= i <= length;
      loop assigns i, hash, word;
      loop variant length - i; */
  for (int32_t i = 0; i < length; i++) {
    word |= (uint32_t)store_get_byte(types, code, secd, string, i) << 8 * (i % 4);
    if (i % 4 == 3 || i == length - 1) {
      hash = number_hash_mix(hash, word);
      word = 0;
    }
  }
  secd_pay(secd, length);
  return (uint32_t)hash ^ (uint32_t)length;
}
