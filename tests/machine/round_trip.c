/* Text and binary code convert to each other without loss. */
#include "ir/lists.h"
#include "tests/support/code_file.h"
#include "tests/support/run.h"

#include <stdio.h>

static bool same_bytes(Text one, Text other) {
  return one.length == other.length && memcmp(one.bytes, other.bytes, one.length) == 0;
}

/* Returns the program as it is printed. */
static const char *assert_round_trip(const char *source) {
  Text binary = to_secd(accepted_sasm(source));
  CodeFile *decoded = load_secd(binary.bytes, binary.length);
  cr_assert_null(decoded->error, "%s", decoded->error);
  Text text = to_sasm(decoded);
  cr_assert(same_bytes(to_secd(accepted_sasm(text.bytes)), binary), "%.2000s", text.bytes);
  return text.bytes;
}

Test(round_trip, every_instruction) {
  const char *tour = read_whole_file("tests/samples/v1/tour.sasm", NULL);
  const Code *code = accepted_sasm(tour)->program.code;
  bool is_used[OP_COUNT] = {false};
  for (int32_t pc = 0; pc < code->count; pc++) is_used[code->instructions[pc].op] = true;
  for (int32_t op = 0; op <= OP_HALT; op++) cr_assert(is_used[op], "opcode %d is missing", op);
  assert_round_trip(tour);
}

Test(round_trip, odd_names) {
  const char *text = assert_round_trip(
      "sasm 1; variant int%7 = \"::\" | \"::\"%5 | %9 | \"\" | \"_\" | \"widen\" | true%1 | "
      "\"\\n\\255\"\n"
      "record \"array\" (\"mutable\": int%7, x: int, x: int, \"a b\": int)\n"
      "main { construct %9; const 1; const 2; const 3; construct \"array\"; let 1\n"
      "access 0.1; access 0.2; access 0.3; access 0.0; let 4; const 1; halt }");
  assert_contains(text, "variant int%2 =\n  | \"::\"\n  | \"::\"%2\n  | %1\n  | \"\"\n  | \"_\"\n"
                        "  | \"widen\"\n  | true%2\n  | \"\\n\\255\"\n");
  assert_contains(text, "access 0.x\n  access 0.2\n  access 0.3\n  access 0.0\n");
}

Test(round_trip, numbers) {
  static const char *const numbers[] = {"4611686018427387903",
                                        "-4611686018427387904",
                                        "9223372036854775807L",
                                        "-9223372036854775808L",
                                        "0.1",
                                        "-0.0",
                                        "1e+100",
                                        "3.0",
                                        "0.30000000000000004",
                                        "1.7976931348623157e+308",
                                        "4.94065645841247e-324",
                                        "float_bits 0xfff0000000000000",
                                        "float_bits 0x7ff8000000000123"};
  for (size_t i = 0; i < COUNT_OF(numbers); i++)
    assert_contains(assert_round_trip(formatted("sasm 1; main { const %s; halt }", numbers[i])),
                    formatted("const %s\n", numbers[i]));
}

/* Strings are mutable, so which instructions share one is part of the meaning. */
Test(round_trip, shared_strings) {
  const char *text =
      assert_round_trip("sasm 1; string s = \"a\\000\\xff\"\n"
                        "main { string s; string \"a\\000\\255\"; string s; let 2; halt }");
  assert_contains(text, "string %1\n  string \"a\\000\\255\"\n  string %1\n");
}

Test(round_trip, unreachable_code) {
  const char *text = assert_round_trip("sasm 1; main { const 1; halt\n"
                                       "assume env (guard h, guard 0) stack (int, guard h)\n"
                                       "endtry; halt; h: assume env () stack (exn); halt }");
  assert_contains(text, "assume env (guard 4, guard 0) stack (int, guard 4)");
}

Test(round_trip, deep_unreachable_code_stays_small) {
  char *source;
  size_t size;
  FILE *stream = open_memstream(&source, &size);
  fputs("sasm 1; main { const 1; halt; list %0 = ()\n", stream);
  for (int i = 1; i <= 3000; i++)
    fprintf(stream, "list %%%d = (int | %%%d); assume env (bool | %%%d) stack (int); halt\n", i,
            i - 1, i);
  fputs("}", stream);
  fclose(stream);
  cr_assert_lt(strlen(assert_round_trip(kept_until_exit(source))), 2 * size);
}

Test(round_trip, the_form_ignores_order_unused_rows_and_repeated_lists) {
  const char *code = "main { construct A; construct B; pop; const 1; pop; halt }";
  Text expected =
      to_secd(accepted_sasm(formatted("sasm 1; variant a = A; variant b = B; %s", code)));
  CodeFile *file = accepted_sasm(
      formatted("sasm 1; string s = \"\"; variant b = B; record r (int); variant a = A; %s", code));
  Code *tables = file->program.code;
  Instruction *pop = &tables->instructions[4];
  tables->lists[tables->list_count] =
      list_on(tables, LIST_VALUE, TYPE_INT, tables->lists[pop->stack].tail);
  pop->stack = tables->list_count++;
  verify_again(file);
  cr_assert(!same_bytes(raw_secd(file), expected));
  cr_assert(same_bytes(to_secd(file), expected));
}
