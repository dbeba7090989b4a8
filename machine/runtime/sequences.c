#include "machine/runtime/sequences.h"

#include "machine/runtime/numbers.h"

/* No machine has the memory for more, and a header has room for it. */
#define MAX_LENGTH ((int64_t)1 << 46)

static const Value EMPTY_ARRAY = ARRAY_HEADER(OBJECT_SCALARS, 0) | HEADER_STATIC;

Value array_empty(void) { return value_of_object(&EMPTY_ARRAY); }

/* Allocates, while following two references (or zeros) that a collection may move. */
static Value *allocate_holding(Heap *heap, Value header, Value *first, Value *second) {
  size_t words = header_words(header);
  if (words <= GROUP_WORDS && !heap_lacks(heap, heap->next, words)) {
    heap->next -= words;
    heap->next[0] = header;
    return heap->next;
  }
  heap->held[0] = *first;
  heap->held[1] = *second;
  Value *object = heap_allocate(heap, header);
  *first = heap->held[0];
  *second = heap->held[1];
  heap->held[0] = heap->held[1] = 0;
  return object;
}

static Value make_sequence(Heap *heap, ObjectKind kind, Value length_operand, Value element) {
  int64_t length = int_of_value(length_operand);
  if (length < 0) return FAILED_BOUNDS;
  if (length > MAX_LENGTH) return FAILED_HEAP;
  Value none = 0;
  Value *held = kind == OBJECT_REFERENCES ? &element : &none;
  Value *object = allocate_holding(heap, ARRAY_HEADER(kind, length), held, &none);
  if (object == NULL) return FAILED_HEAP;
  if (kind == OBJECT_BYTES)
    memset(object + 1, (uint8_t)element, (size_t)length);
  else
    for (int64_t i = 1; i <= length; i++) object[i] = element;
  return value_of_object(object);
}

Value array_make(Heap *heap, ObjectKind kind, Value length, Value element) {
  return length == 0 ? array_empty() : make_sequence(heap, kind, length, element);
}

Value string_make(Heap *heap, Value length, Value character) {
  return make_sequence(heap, OBJECT_BYTES, length, (Value)int_of_value(character));
}

static bool is_range_of(Value sequence, Value start, Value length) {
  return start <= length_value(sequence) && length <= length_value(sequence) - start;
}

bool sequence_blit(Heap *heap, Value from, Value from_start, Value to, Value to_start,
                   Value length) {
  if (!is_range_of(from, from_start, length) || !is_range_of(to, to_start, length)) return false;
  size_t count = length / 2;
  ObjectKind kind = header_kind(object_at(to)[0]);
  if (count == 0) return true;
  if (kind == OBJECT_BYTES) {
    memmove(string_bytes(to) + to_start / 2, string_bytes(from) + from_start / 2, count);
    return true;
  }
  Value *slots = array_element(to, to_start);
  memmove(slots, array_element(from, from_start), count * sizeof(Value));
  if (kind == OBJECT_REFERENCES && !heap_is_young(heap, to))
    for (size_t i = 0; i < count; i++)
      if (heap_is_young(heap, slots[i])) heap_remember(heap, &slots[i]);
  return true;
}

Value string_sub(Heap *heap, Value string, Value start, Value length) {
  if (!is_range_of(string, start, length)) return FAILED_BOUNDS;
  Value none = 0;
  Value *part = allocate_holding(heap, ARRAY_HEADER(OBJECT_BYTES, length / 2), &string, &none);
  if (part == NULL) return FAILED_HEAP;
  memcpy(part + 1, string_bytes(string) + start / 2, length / 2);
  return value_of_object(part);
}

Value string_concat(Heap *heap, Value left, Value right) {
  size_t left_length = object_length(left);
  size_t right_length = object_length(right);
  Value header = ARRAY_HEADER(OBJECT_BYTES, left_length + right_length);
  Value *whole = allocate_holding(heap, header, &left, &right);
  if (whole == NULL) return FAILED_HEAP;
  memcpy(whole + 1, string_bytes(left), left_length);
  memcpy((uint8_t *)(whole + 1) + left_length, string_bytes(right), right_length);
  return value_of_object(whole);
}

Value string_of_bytes(Heap *heap, const void *bytes, size_t length) {
  Value *string = heap_allocate(heap, ARRAY_HEADER(OBJECT_BYTES, length));
  if (string == NULL) return FAILED_HEAP;
  memcpy(string + 1, bytes, length);
  return value_of_object(string);
}

Value string_of_int(Heap *heap, Value number) {
  char text[NUMBER_TEXT_SIZE];
  return string_of_bytes(heap, text, number_format_int(text, int_of_value(number)));
}

Value string_of_float(Heap *heap, Value conversion, Value precision, double number) {
  char text[NUMBER_TEXT_SIZE];
  size_t length =
      number_format_float(text, int_of_value(conversion), int_of_value(precision), number);
  return string_of_bytes(heap, text, length);
}

Value string_of_argument(Heap *heap, const Host *host, Value index) {
  if (index >= VALUE_INT(host->argument_count)) return FAILED_BOUNDS;
  const char *argument = host->arguments[index / 2];
  return string_of_bytes(heap, argument, strlen(argument));
}

/* The index of the first byte that differs, or `length`. Most strings are short, so this beats a
 * call to memcmp. It may read the padding, whose bytes it ignores. */
static inline size_t first_difference(Value left, Value right, size_t length) {
  for (size_t word = 0; word * sizeof(Value) < length; word++) {
    Value difference = object_at(left)[1 + word] ^ object_at(right)[1 + word];
    if (difference == 0) continue;
    size_t index = word * sizeof(Value) + (size_t)__builtin_ctzll(difference) / 8;
    return index < length ? index : length;
  }
  return length;
}
_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "first_difference counts low bits");

bool string_equal(Value left, Value right) {
  size_t length = object_length(left);
  return length == object_length(right) && first_difference(left, right, length) == length;
}

Value string_compare(Value left, Value right) {
  size_t left_length = object_length(left);
  size_t right_length = object_length(right);
  size_t shared = left_length < right_length ? left_length : right_length;
  size_t index = first_difference(left, right, shared);
  if (index == shared)
    return VALUE_INT(number_compare((int64_t)left_length, (int64_t)right_length));
  return VALUE_INT(number_compare(string_bytes(left)[index], string_bytes(right)[index]));
}
