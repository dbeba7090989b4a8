/* The helpers behind primitives. The heap is under stress, so each must hold its operands. */
#include "machine/runtime/sequences.h"
#include "ir/collections.h"
#include "ir/literals.h"
#include "machine/runtime/numbers.h"
#include "machine/runtime/scalars.h"

#include <criterion/criterion.h>

static Value root;
static Heap heap;

static void visit_root(Heap *visited, void *context, bool all) {
  (void)all;
  heap_visit(visited, context, 1);
}

static void start(void) { heap = (Heap){.roots = visit_root, .context = &root, .stress = true}; }
static void finish(void) { heap_free(&heap); }

TestSuite(sequences, .init = start, .fini = finish);

static Value text(const char *bytes) { return string_of_bytes(&heap, bytes, strlen(bytes)); }

static bool reads(Value string, const char *bytes) {
  return object_length(string) == strlen(bytes) &&
         memcmp(string_bytes(string), bytes, strlen(bytes)) == 0;
}

Test(sequences, concat_and_sub_copy_operands_that_move) {
  root = text("certified ");
  Value right = text("compiler");
  root = string_concat(&heap, root, right);
  cr_assert(reads(root, "certified compiler"));
  cr_assert(reads(string_sub(&heap, root, VALUE_INT(6), VALUE_INT(7)), "ied com"));
  cr_assert(reads(string_sub(&heap, root, VALUE_INT(18), 0), ""));
}

Test(sequences, ranges_are_checked_without_overflow) {
  static const int64_t ranges[][2] = {{-1, 1}, {0, -1},         {0, 4},
                                      {4, 0},  {ML_MAX_INT, 2}, {2, ML_MAX_INT}};
  root = text("abc");
  for (size_t i = 0; i < COUNT_OF(ranges); i++) {
    Value from = VALUE_INT(ranges[i][0]);
    Value length = VALUE_INT(ranges[i][1]);
    cr_assert_eq(string_sub(&heap, root, from, length), FAILED_BOUNDS);
    cr_assert_not(sequence_blit(&heap, root, from, root, 0, length));
    cr_assert_not(sequence_blit(&heap, root, 0, root, from, length));
  }
  cr_assert_eq(string_make(&heap, VALUE_INT(-1), 0), FAILED_BOUNDS);
  cr_assert_eq(array_make(&heap, OBJECT_SCALARS, VALUE_INT(ML_MAX_INT), 0), FAILED_HEAP);
  cr_assert_eq(array_make(&heap, OBJECT_REFERENCES, 0, root), array_empty());
}

Test(sequences, blit_allows_overlap) {
  root = text("abcdef");
  cr_assert(sequence_blit(&heap, root, 0, root, VALUE_INT(2), VALUE_INT(4)));
  cr_assert(reads(root, "ababcd"));
}

Test(sequences, blit_remembers_young_elements_of_an_old_array) {
  root = array_make(&heap, OBJECT_REFERENCES, VALUE_INT(3), VALUE_UNIT);
  heap.stress = false;
  cr_assert(heap_collect(&heap, 100));
  Value young = array_make(&heap, OBJECT_REFERENCES, VALUE_INT(1), text("young"));
  cr_assert(sequence_blit(&heap, young, 0, root, VALUE_INT(2), VALUE_INT(1)));
  heap.stress = true;
  cr_assert(heap_collect(&heap, 0));
  cr_assert(reads(*array_element(root, VALUE_INT(2)), "young"));
}

Test(sequences, strings_are_ordered_by_unsigned_bytes_then_length) {
  static const char *const sorted[] = {"",          "a",        "abcdefg", "abcdefgh", "abcdefgha",
                                       "abcdefghb", "abcdefgi", "b",       "\xff"};
  enum { COUNT = COUNT_OF(sorted) };
  for (int i = 0; i < COUNT; i++)
    for (int j = 0; j < COUNT; j++) {
      root = text(sorted[i]);
      Value right = text(sorted[j]);
      cr_assert_eq(int_of_value(string_compare(root, right)), (i > j) - (i < j));
      cr_assert_eq(string_equal(root, right), i == j);
    }
}

Test(sequences, numbers_become_text) {
  cr_assert(reads(string_of_int(&heap, VALUE_INT(ML_MIN_INT)), "-4611686018427387904"));
  cr_assert(reads(string_of_int(&heap, 0), "0"));
  cr_assert(reads(string_of_float(&heap, VALUE_INT('e'), VALUE_INT(2), 1234.5), "1.23e+03"));
  cr_assert(reads(string_of_float(&heap, VALUE_INT('f'), VALUE_INT(-5), 2.75), "3"));
  Value longest = string_of_float(&heap, VALUE_INT('f'), VALUE_INT(9999), -1.7e308);
  cr_assert_eq(object_length(longest), 1 + 309 + 1 + 1100);
}

Test(numbers, a_float_is_parsed_whole_or_not_at_all) {
  double number;
  cr_assert(number_parse_float("0x1p-2junk", 6, &number) && number == 0.25);
  cr_assert(!number_parse_float("1.5 ", 4, &number) && isnan(number));
  cr_assert_not(number_parse_float("1\0", 2, &number));
  cr_assert_not(number_parse_float("", 0, &number));
}

Test(numbers, scalar_primitives_at_their_edges) {
  int64_t not_a_number = (int64_t)value_of_float(NAN);
  const struct {
    PrimitiveId primitive;
    int64_t operands[2], result;
  } cases[] = {
      {PRIM_ADD, {ML_MAX_INT, 1}, ML_MIN_INT},
      {PRIM_MUL, {ML_MAX_INT, 2}, -2},
      {PRIM_DIV, {ML_MIN_INT, -1}, ML_MIN_INT},
      {PRIM_MOD, {-7, 2}, -1},
      {PRIM_LSL, {1, 62}, ML_MIN_INT},
      {PRIM_LSR, {-1, 0}, -1},
      {PRIM_LSR, {-1, 1}, ML_MAX_INT},
      {PRIM_ASR, {-8, 65}, -4},
      {PRIM_INT64_DIV, {INT64_MIN, -1}, INT64_MIN},
      {PRIM_INT64_MOD, {INT64_MIN, -1}, 0},
      {PRIM_INT_OF_FLOAT, {not_a_number}, 0},
      {PRIM_INT_OF_FLOAT, {(int64_t)value_of_float(0x1p62)}, ML_MIN_INT},
      {PRIM_INT64_OF_FLOAT, {(int64_t)value_of_float(1e30)}, INT64_MIN},
      {PRIM_FCOMPARE, {not_a_number, not_a_number}, 0},
      {PRIM_FCOMPARE, {not_a_number, (int64_t)value_of_float(-INFINITY)}, -1},
      {PRIM_LDEXP, {(int64_t)value_of_float(1), ML_MIN_INT}, 0},
  };
  int64_t result;
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    cr_assert_eq(scalar_apply(cases[i].primitive, cases[i].operands, &result), SCALAR_DONE);
    cr_assert_eq(result, cases[i].result, "case %zu", i);
  }
  cr_assert_eq(scalar_apply(PRIM_MOD, (int64_t[]){1, 0}, &result), SCALAR_DIVISION_BY_ZERO);
  cr_assert_eq(scalar_apply(PRIM_FLUSH, (int64_t[]){1}, &result), SCALAR_OTHER_PRIMITIVE);
}
