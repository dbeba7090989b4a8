/* What the C of a program is written in.
 *
 * A routine is a C function that returns a word. It may return UNWIND instead, having left either
 * an exception in `thrown` or a tail call in `resume`.
 *
 * The C stack and the root stack grow towards each other in one mapping. A routine keeps the
 * references that must survive a collection in sp[0], sp[1]... and raises `sp` past them for as
 * long as it calls. No other references are live then, so the collector reads the root stack alone.
 *
 * A tail call is a C call in tail position, which most compilers make a jump. In case one does not,
 * each cycle of tail calls tests whether the stack has left its first TAIL_WINDOW bytes. If it has,
 * the call bounces: the cycle returns to the nearest ordinary call, which makes the call for it.
 *
 * Define CERTES_STRESS for a test build, which collects wherever it could. */
#include "machine/runtime/floats.h"
#include "machine/runtime/numbers.h"
#include "machine/runtime/sequences.h"

#define UNLIKELY(condition) __builtin_expect(condition, 0)
#define INLINE static inline __attribute__((always_inline))
#define NOINLINE __attribute__((noinline))
#define OUTLINE static NOINLINE
#ifdef __clang__
#define UNOPTIMISED __attribute__((noinline, optnone))
#else
#define UNOPTIMISED __attribute__((noinline, optimize("O0")))
#endif

#ifdef CERTES_STRESS
enum { IS_STRESSED = true };
#else
enum { IS_STRESSED = false };
#endif

#define INT VALUE_INT
#define TAG VALUE_IMMEDIATE
#define BITS(bits) ((Value)(bits))

/* Each kind of word has a C type of its own, which tells the C compiler that a store to one leaves
 * the others as they were. Allocation and the runtime use plain values, which may be any. */
/* clang-format off */
typedef struct { Value word; } Header;
typedef struct { Value header, words[UINT16_MAX]; } ScalarFields;
typedef struct { Value header, words[UINT16_MAX]; } ReferenceFields;
typedef struct { Value word; } ScalarElement;
typedef struct { Value word; } ReferenceElement;
/* clang-format on */

#define TAG_OF(block) (((Header *)(block))->word >> HEADER_TAG_SHIFT)
#define LENGTH(sequence) (((Header *)(sequence))->word >> (HEADER_LENGTH_SHIFT - 1))
#define FIELD(block, field) ((ScalarFields *)(block))->words[field]
#define REF_FIELD(block, field) ((ReferenceFields *)(block))->words[field]
#define ELEMENT(array, index) ((ScalarElement *)((array) + 8 + 4 * (index)))->word
#define REF_ELEMENT(array, index) ((ReferenceElement *)((array) + 8 + 4 * (index)))->word
#define BYTE(string, index) ((uint8_t *)(string))[8 + ((index) >> 1)]

/* The program's static objects, by the position of their first word. */
#define STATIC_HEADER(tag, fields, references)                                                     \
  (BLOCK_HEADER(tag, fields, references) | HEADER_STATIC)
#define STRINGS(length)                                                                            \
  union {                                                                                          \
    char bytes[8 * (length) + 1];                                                                  \
    Value words[length];                                                                           \
  }
#define BLOCK_AT(position) ((Value)&blocks[position])
#define STRING_AT(position) ((Value)&strings.words[position])

SHARED_DATA Heap heap;
SHARED_DATA Host host = {.write = host_write_standard, .read = host_read_standard};

/* These are in start.h. */
SHARED_CODE _Noreturn void finish(int exit_code);
SHARED_CODE _Noreturn void halt_with_text(const char *text);
SHARED_CODE _Noreturn void halt_with_integer(int64_t number, const char *suffix);
SHARED_CODE _Noreturn void halt_with_float(double number);
SHARED_CODE _Noreturn void fail_for_memory(void);
SHARED_CODE _Noreturn void fail_for_output(void);

/* Exceptions. */

#define UNWIND (~(Value)0)
SHARED_DATA Value thrown;

SHARED_DATA struct {
  Value header;
  char bytes[3 * sizeof(Value)];
} bounds_message = {ARRAY_HEADER(OBJECT_BYTES, 19) | HEADER_STATIC, "index out of bounds"};
SHARED_DATA const Value bounds_error[] = {STATIC_HEADER(2, 1, 1), (Value)&bounds_message};

#define STACK_OVERFLOW TAG(0)
#define DIVISION_BY_ZERO TAG(1)
#define OUT_OF_BOUNDS ((Value)bounds_error)

#define throw(exception) (thrown = (exception), UNWIND)

/* The second is for a float or an int64, which may have the very bits of UNWIND. */
#define unwinds(result) UNLIKELY((result) == UNWIND)
#define has_thrown(result) (unwinds(result) && thrown != 0)
#define is_outside(sequence, index) UNLIKELY((index) >= LENGTH(sequence))

/* The stacks. */

enum { TAIL_WINDOW = 1 << 20 };
SHARED_DATA uintptr_t window_end;

INLINE bool stack_is_below(uintptr_t address) {
#ifdef __x86_64__
  /* The builtin would take a register for a frame pointer. */
  bool is_below;
  __asm__("cmp %1, %%rsp" : "=@ccb"(is_below) : "r"(address));
  return is_below;
#else
  return (uintptr_t)__builtin_frame_address(0) < address;
#endif
}

/* STACK_MARGIN, which the program defines, bounds what it can push between two tests. */
#define stack_is_full() UNLIKELY(stack_is_below((uintptr_t)sp + STACK_MARGIN))
#define is_past_window() UNLIKELY(stack_is_below(window_end))

/* Calls. */

typedef Value (*Entry)(void);
SHARED_DATA Entry resume;

INLINE Value bounce(Entry next) {
  resume = next;
  return UNWIND;
}

OUTLINE __attribute__((cold)) Value land(void) {
  Value result = UNWIND;
  while (resume != NULL) {
    Entry next = resume;
    resume = NULL;
    result = next();
  }
  return result;
}

INLINE Value landed(Value result) { return unwinds(result) ? land() : result; }

/* Defines applyN and tail_applyN, for N words of which the last is the closure. An entry may take
 * fewer words than it is given, which every C calling convention of a 64-bit Unix allows. */
#define SPREAD(...) __VA_ARGS__
#define APPLICATION(n, parameters, arguments, resumed)                                             \
  static struct {                                                                                  \
    Value(*entry) parameters;                                                                      \
    Value words[n];                                                                                \
  } pending##n;                                                                                    \
  static Value resume##n(void) {                                                                   \
    const Value *w = pending##n.words;                                                             \
    return pending##n.entry resumed;                                                               \
  }                                                                                                \
  INLINE Value apply##n(const Entry *entries, SPREAD parameters) {                                 \
    return ((Value(*) parameters)entries[TAG_OF(closure)])arguments;                               \
  }                                                                                                \
  OUTLINE Value bounce##n(SPREAD parameters, Entry entry) {                                        \
    pending##n = (__typeof__(pending##n)){(Value(*) parameters)entry, {SPREAD arguments}};         \
    return bounce(resume##n);                                                                      \
  }                                                                                                \
  INLINE Value tail_apply##n(const Entry *entries, SPREAD parameters) {                            \
    if (is_past_window()) return bounce##n(SPREAD arguments, entries[TAG_OF(closure)]);            \
    return apply##n(entries, SPREAD arguments);                                                    \
  }

/* Allocation. Above `hp_limit`, at least NURSERY_MARGIN words are free, so that one test serves
 * the next few blocks whatever their sizes. */

enum { NURSERY_MARGIN = 256 };
SHARED_DATA uintptr_t hp_limit = UINTPTR_MAX;
SHARED_DATA Value *roots_end;

#define nursery_lacks(extra)                                                                       \
  UNLIKELY(IS_STRESSED || (uintptr_t)hp - (extra) * sizeof(Value) < hp_limit)
#define ALLOCATE(tag, fields, references)                                                          \
  (hp -= 1 + (fields), hp[0] = BLOCK_HEADER(tag, fields, references))

INLINE void enter_runtime(int slots) {
  heap.next = hp;
  roots_end = sp + slots;
}

INLINE void leave_runtime(void) {
  hp = heap.next;
  hp_limit = heap.limit == NULL ? UINTPTR_MAX : (uintptr_t)(heap.limit + NURSERY_MARGIN);
}

OUTLINE __attribute__((cold)) void collect(int slots, int extra) {
  enter_runtime(slots);
  if (!heap_collect(&heap, NURSERY_MARGIN + (size_t)extra)) fail_for_memory();
  leave_runtime();
}

OUTLINE void remember(const Value *slot) { heap_remember(&heap, slot); }

INLINE void barrier(const Value *slot, Value reference) {
  if (UNLIKELY(heap_needs_remembering(&heap, slot, reference))) remember(slot);
}

#define STORE(place, reference) (barrier(&(place), reference), (place) = (reference))

OUTLINE void store_element(Value array, Value index, Value reference) {
  STORE(REF_ELEMENT(array, index), reference);
}

/* Primitives. Those that call the runtime stay out of line, to keep its buffers out of the frames
 * of recursive functions. */

INLINE Value compare_words(int64_t a, int64_t b) { return a < b ? INT(-1) : INT(a > b); }

INLINE Value compare_floats(double a, double b) {
  if (a < b) return INT(-1);
  return a > b ? INT(1) : INT(!isnan(a) - !isnan(b));
}

/* A power of two, whose fraction is zero, has an exact reciprocal. */
INLINE double divide_floats(double a, double b) {
  bool is_exact = __builtin_constant_p(b) && isnormal(b) && value_of_float(b) << 12 == 0;
  return is_exact ? float_multiply(a, 1 / b) : float_divide(a, b);
}

INLINE Value sequence_result(Value result) {
  if (result == FAILED_HEAP) fail_for_memory();
  leave_runtime();
  return result == FAILED_BOUNDS ? throw(OUT_OF_BOUNDS) : result;
}

#define ALLOCATING(call) (enter_runtime(0), sequence_result(call))

OUTLINE Value prim_array_make(ObjectKind kind, Value length, Value element) {
  return ALLOCATING(array_make(&heap, kind, length, element));
}

OUTLINE Value prim_string_make(Value length, Value character) {
  return ALLOCATING(string_make(&heap, length, character));
}

OUTLINE Value prim_string_sub(Value string, Value start, Value length) {
  return ALLOCATING(string_sub(&heap, string, start, length));
}

OUTLINE Value prim_string_concat(Value left, Value right) {
  return ALLOCATING(string_concat(&heap, left, right));
}

OUTLINE Value prim_string_of_int(Value number) { return ALLOCATING(string_of_int(&heap, number)); }

OUTLINE Value prim_format_float(Value conversion, Value precision, double number) {
  return ALLOCATING(string_of_float(&heap, conversion, precision, number));
}

OUTLINE Value prim_argument(Value index) {
  return ALLOCATING(string_of_argument(&heap, &host, index));
}

OUTLINE bool blit_fails(Value from, Value from_start, Value to, Value to_start, Value length) {
  return !sequence_blit(&heap, from, from_start, to, to_start, length);
}

OUTLINE bool prim_is_float(Value string) {
  double number;
  return number_parse_float(string_bytes(string), object_length(string), &number);
}

OUTLINE double prim_parse_float(Value string) {
  double number;
  number_parse_float(string_bytes(string), object_length(string), &number);
  return number;
}

OUTLINE void prim_write(int64_t stream, Value string) {
  const char *bytes = (const char *)string_bytes(string);
  if (!host_write(&host, stream, bytes, object_length(string))) fail_for_output();
}

OUTLINE void prim_write_char(int64_t stream, int64_t character) {
  if (!host_write_char(&host, stream, character)) fail_for_output();
}

OUTLINE void prim_flush(int64_t stream) {
  if (!host_flush(&host, stream)) fail_for_output();
}
