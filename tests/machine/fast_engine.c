/* The fast engine on hand-written code: its endings, its limits, and shapes that strain it. */
#include "ir/collections.h"
#include "machine/fast/fast.h"
#include "tests/support/code_file.h"
#include "tests/support/engine_run.h"
#include "tests/support/run.h"

static const Limits NO_LIMITS = {0, 0};

/* build(n) is a list of n .. 1, made on the way back from n nested calls. */
static const char PRELUDE[] =
    "sasm 1; variant list = Nil | Cons (int, list); record cell (mutable list)\n"
    "record pair (int, int); exception Stop (int)\n"
    "function build (int) : list { access 0; const 0; prim eq; branch more; construct Nil; return\n"
    "  more: access 0; access 1; access 0; const 1; prim sub; call build; construct Cons; return "
    "}\n"
    "function sum (list) : int { const 0; access 0; next: switch Nil: end, Cons: more\n"
    "  end: pop; return; more: let 1; access 0.0; prim add; access 0.1; endlet 1; jump next }\n"
    "function endless (int) : int { access 1; access 0; call endless; const 1; prim add; return "
    "}\n";

static const Program *program_of(const char *text) {
  return &accepted_sasm(formatted("%s%s", PRELUDE, text))->program;
}

static Outcome outcome_of(const char *text, Limits limits) {
  return engine_run(run_fast, program_of(text), limits).outcome;
}

static void expect_result(EngineFunction *engine, const char *text, int64_t result) {
  Outcome outcome = engine_run(engine, program_of(text), NO_LIMITS).outcome;
  cr_expect(outcome.ending == END_HALTED && outcome.result == result,
            "ending %d, result %lld: %.400s", outcome.ending, (long long)outcome.result, text);
}

#define READER                                                                                     \
  "record count (mutable int); function get (unit) : int captures (int) { access 1.0; return }\n"
#define BUMPER                                                                                     \
  "function run (unit -> int) : int { access 0; construct unit; tailapply }\n"                     \
  "function bump (count) : (unit -> int) -> int { access 0; const 2; setfield 0; pop\n"            \
  "closure run; return }\n"

static const struct {
  int64_t result;
  const char *text;
} PROGRAMS[] = {
    /* A variable is assigned while its old value is on the stack. */
    {3, "main { const 1; let 1; access 0; const 2; assign 0; pop; access 0; prim add; halt }"},
    /* A handler reads a variable that was assigned under it. */
    {7, "main { const 1; let 1; try h; const 7; assign 1; pop; const 1; const 0; prim div; endtry\n"
        "halt; h: pop; access 0; halt }"},
    /* A global is defined twice, and a function reads the second value. */
    {9, "global g : int; function get (unit) : int { global g; return }\n"
        "main { const 4; again: let 1; access 0; define g; access 0; const 4; prim eq; branch out\n"
        "endlet 1; const 9; jump again; out: closure get; construct unit; apply; halt }"},
    /* Two `try`s of one handler meet. */
    {1, "main { construct unit; prim argument_count; const 1; prim eq; branch b\n"
        "const 2; try h; jump both; b: const 1; try h; both: const 1; const 0; prim div; endtry\n"
        "prim add; halt; h: pop; halt }"},
    /* Two loop variables change places each time round. */
    {21, "main { const 1; const 2; const 3; let 3; next: access 0; const 0; prim gt; branch out\n"
         "access 1; access 2; access 0; const 1; prim sub; endlet 3; let 3; jump next\n"
         "out: access 2; const 10; prim mul; access 1; prim add; halt }"},
    /* `same` can tell two blocks of constants apart, so they are not shared. */
    {0, "function make (unit) : pair { const 1; const 2; construct pair; return }\n"
        "main { closure make; construct unit; apply; closure make; construct unit; apply\n"
        "prim same; prim tag; halt }"},
    /* Nor is a compared tuple passed without its block. */
    {1, "function twice (pair) : bool { access 0; access 0; prim same; return }\n"
        "main { closure twice; const 1; const 2; construct pair; apply; prim tag; halt }"},
    /* An application that does work comes before the next argument is read. */
    {3, "function inner (list) : int { closure [sum]; access 0; tailcall sum }\n"
        "function outer (cell) : list -> int { access 0; closure [build]; const 2; call build\n"
        "setfield 0; pop; closure inner; return }\n"
        "main { construct Nil; construct cell; let 1; closure outer; access 0; apply; access 0.0\n"
        "apply; halt }"},
    /* The same, where it is a closure that reads the field. */
    {2, READER BUMPER
     "main { const 1; construct count; let 1; closure bump; access 0; apply; closure get (0.0)\n"
     "apply; halt }"},
    {2, READER BUMPER
     "main { const 1; construct count; let 1; closure bump; access 0; apply; rec get (1.0)\n"
     "access 0; apply; halt }"},
    /* An application that only captures a field comes before the next argument changes it. */
    {1, READER "function snap (count) : unit -> int { closure get (0.0); return }\n"
               "main { const 1; construct count; let 1; closure snap; access 0; apply\n"
               "access 0; const 2; setfield 0; apply; halt }"},
    /* A cycle of two blocks, followed three times. */
    {6, "main { const 5; const 6; let 2; rec [Cons] (3, 0), [Cons] (2, 1); access 1.1\n"
        "switch Cons: a, _: no; a: field 1; switch Cons: b, _: no; b: field 1\n"
        "switch Cons: c, _: no; c: field 0; halt; no: prim tag; halt }"},
    /* A closure of a type that nothing builds is applied, in code that never runs. */
    {2, "function use (float -> int) : int { access 0; const 1.0; tailapply }\n"
        "main { try h; closure use; const 2; construct Stop; raise float -> int; apply; endtry\n"
        "halt; h: switch Stop: s, _: no; s: field 0; halt; no: prim tag; halt }"},
    /* An array of booleans, whose elements are bytes. */
    {1, "main { const 9; construct false; prim array_make; let 1\n"
        "access 0; const 2; construct true; prim array_set; pop\n"
        "access 0; const 2; access 0; const 8; const 1; prim array_blit; pop\n"
        "access 0; const 8; prim array_get; prim tag; halt }"},
    {500500, "main { closure [sum]; closure [build]; const 1000; call build; call sum; halt }"},
};

Test(fast_engine, runs_unusual_code_with_and_without_stress) {
  for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
    expect_result(run_fast, PROGRAMS[i].text, PROGRAMS[i].result);
    expect_result(run_fast_stressed, PROGRAMS[i].text, PROGRAMS[i].result);
  }
}

Test(fast_engine, stress_collects_at_every_allocation) {
  const Program *program = program_of("main { closure [build]; const 500; call build; halt }");
  cr_assert_geq(engine_run(run_fast_stressed, program, NO_LIMITS).outcome.minor_collections, 499);
}

Test(fast_engine, runs_every_instruction) {
  CodeFile *file = accepted_sasm(read_whole_file("tests/samples/v1/tour.sasm", NULL));
  const char *expected = read_whole_file("tests/samples/v1/tour.expected", NULL);
  cr_assert_str_eq(engine_run(run_fast, &file->program, NO_LIMITS).output, expected);
  cr_assert_str_eq(engine_run(run_fast_stressed, &file->program, NO_LIMITS).output, expected);
}

Test(fast_engine, refuses_what_the_verifier_refuses) {
  const Program *program = program_of("main { const 1; halt }");
  program->code->instructions[program->code->main].op = OP_POP;
  cr_assert_eq(engine_run(run_fast, program, NO_LIMITS).outcome.ending, END_REFUSED);
}

Test(fast_engine, reports_each_ending) {
  Outcome exited = outcome_of("main { const 259; prim exit int; halt }", NO_LIMITS);
  cr_assert(exited.ending == END_EXITED && exited.exit_code == 3);
  Outcome uncaught = outcome_of("main { string \"a\"; const 1; prim string_get; halt }", NO_LIMITS);
  cr_assert(uncaught.ending == END_UNCAUGHT && uncaught.result == SHAPE_INVALID_ARGUMENT);
  Outcome halted = outcome_of("main { construct true; halt }", NO_LIMITS);
  cr_assert(halted.result_type == TYPE_BOOL && halted.result == SHAPE_TRUE);
}

static bool refuse_output(void *context, int stream, const char *bytes, size_t length) {
  (void)context, (void)stream, (void)bytes, (void)length;
  return false;
}

Test(fast_engine, stops_when_output_fails) {
  Host host = {.write = refuse_output};
  const Program *program =
      program_of("main { l: const 1; const 65; prim write_char; pop; jump l }");
  cr_assert_eq(run_fast(program, &host, NO_LIMITS).ending, END_OUTPUT_FAILED);
}

/* ---- Limits ---- */

Test(fast_engine, fuel_bounds_loops_calls_and_primitives) {
  static const char *const ENDLESS[] = {
      "main { l: jump l }",
      "main { a: jump b; b: jump a }",
      "main { l: try h; const 1; construct Stop; raise int; endtry; halt; h: pop; jump l }",
      "main { closure endless; const 1; apply; halt }",
      "function f (int) : int { access 1; widen; access 0; tailapply }\n"
      "main { closure f; const 1; apply; halt }",
      "main { const 100000000000; const 0; prim array_make; halt }",
      "main { const 500000; const 0; prim string_make; let 1; access 0; access 0\n"
      "prim string_equal; access 0; access 0; prim string_compare; pop; halt }"};
  for (size_t i = 0; i < COUNT_OF(ENDLESS); i++)
    cr_expect_eq(outcome_of(ENDLESS[i], (Limits){20000, 0}).ending, END_OUT_OF_FUEL, "%s",
                 ENDLESS[i]);
  const char *brief = "main { closure [build]; const 100; call build; halt }";
  cr_assert_eq(outcome_of(brief, (Limits){20000, 0}).ending, END_HALTED);
}

Test(fast_engine, the_heap_limit_counts_data_and_stack_but_not_garbage) {
  Limits limits = {0, 1 << 20};
  const char *hoard = "main { construct Nil; construct cell; let 1; \n"
                      "l: access 0; const 1; access 0.0; construct Cons; setfield 0; pop; jump l }";
  cr_expect_eq(outcome_of(hoard, limits).ending, END_OUT_OF_HEAP);
  cr_expect_eq(outcome_of("main { closure endless; const 1; apply; halt }", limits).ending,
               END_OUT_OF_HEAP);
  const char *churn = "main { const 2000; let 1; l: closure [build]; const 1000; call build; pop\n"
                      "access 0; const 1; prim sub; assign 0; pop; access 0; const 0; prim eq\n"
                      "branch l; const 0; halt }";
  cr_expect_eq(outcome_of(churn, limits).ending, END_HALTED);
}

Test(fast_engine, hoarding_runs_out_of_heap_though_nothing_reads_the_data) {
  static const char *const HOARDERS[] = {
      "main { construct Nil; let 1; l: const 1; access 0; construct Cons; assign 0; pop; jump l }",
      "function f (list) : int { access 1; const 1; access 0; construct Cons; tailcall f }\n"
      "main { closure f; construct Nil; apply; halt }"};
  for (size_t i = 0; i < COUNT_OF(HOARDERS); i++)
    cr_expect_eq(outcome_of(HOARDERS[i], (Limits){100000000, 1 << 20}).ending, END_OUT_OF_HEAP);
}

Test(fast_engine, nests_ten_million_calls) {
  expect_result(
      run_fast,
      "main { closure [sum]; closure [build]; const 10000000; call build; call sum; halt }",
      50000005000000);
}

Test(fast_engine, endless_recursion_raises_an_exception_that_can_be_caught) {
  Outcome outcome = outcome_of("main { try h; closure endless; const 1; apply; endtry; halt\n"
                               "h: pop; closure endless; const 1; apply; halt }",
                               NO_LIMITS);
  cr_assert(outcome.ending == END_UNCAUGHT && outcome.result == SHAPE_STACK_OVERFLOW);
}

Test(fast_engine, tail_calls_take_no_space) {
  const char *text =
      "function odd (int) : int captures ([even]) { access 1.0; widen; access 0; tailapply }\n"
      "function other (int) : int { access 0; return }\n"
      "function even (int) : int captures (int -> int) { access 0; const 0; prim eq; branch more\n"
      "  closure other; const 5; tailapply; more: access 1.0; access 0; const 1; prim sub\n"
      "  tailapply }\n"
      "main { rec odd (0), [even] (1); access 0; const 1000000; call even; halt }";
  Outcome outcome = outcome_of(text, (Limits){0, 1 << 18});
  cr_assert(outcome.ending == END_HALTED && outcome.result == 5);
}

/* ---- What is not allocated ---- */

Test(fast_engine, only_an_opaque_value_is_built_though_nothing_reads_it) {
  const char *start = "main { construct unit; prim argument_count; const 1; construct pair";
  cr_assert_eq(outcome_of(formatted("%s; pop; const 0; halt }", start), NO_LIMITS).bytes_allocated,
               0);
  cr_assert_gt(outcome_of(formatted("%s; prim opaque; pop; const 0; halt }", start), NO_LIMITS)
                   .bytes_allocated,
               0);
}

Test(fast_engine, a_saturated_chain_builds_no_closure_and_no_tuple) {
  const char *text =
      "type f = pair -> int -> int; global g : f array\n"
      "function add (int) : int captures (pair) { access 1.0; field 1; access 0; prim add; return "
      "}\n"
      "function first (pair) : int -> int { closure add (0); return }\n"
      "function second (pair) : int -> int { closure add (0); return }\n"
      "function use (int) : int { global g; access 0; prim array_get\n"
      "  access 0; access 0; construct pair; apply; const 4; tailapply }\n"
      "main { closure second; pop; const 2; closure first; prim array_make; define g\n"
      "  closure use; const 1; apply; halt }";
  Outcome outcome = outcome_of(text, NO_LIMITS);
  cr_assert_eq(outcome.result, 5);
  cr_assert_eq(outcome.bytes_allocated, (int64_t)3 * 8, "only the array");
}

/* ---- Large shapes, which would take hours if any part were quadratic ---- */

/* `start`, then `count` copies of `format` with each one's number in place of @, and then `end`. */
static const char *numbered(const char *start, const char *format, int count, const char *end) {
  Compilation *compilation = compilation_new();
  Text text = {0};
  text_add(compilation, &text, start);
  for (int i = 0; i < count; i++)
    for (const char *at = format; *at != '\0'; at++)
      if (*at == '@')
        text_printf(compilation, &text, "%d", i);
      else
        text_add_bytes(compilation, &text, at, 1);
  text_add(compilation, &text, end);
  const char *whole = formatted("%s", text.bytes);
  compilation_free(compilation);
  return whole;
}

enum { LARGE = 50000 };

Test(fast_engine, keeps_a_deep_stack_alive_across_calls) {
  const char *pushes =
      numbered("main { ", "closure [build]; const 2; call build\n", LARGE, "const 0\n");
  expect_result(run_fast,
                numbered(pushes,
                         "let 2; closure [sum]; access 1; call sum; access 0; prim add; endlet 2\n",
                         LARGE, "halt }"),
                (int64_t)3 * LARGE);
}

Test(fast_engine, joins_many_paths_under_a_deep_environment) {
  const char *bindings =
      numbered("main { ", "construct unit; prim argument_count; let 1\n", LARGE, "const 1\n");
  expect_result(run_fast,
                numbered(bindings,
                         "access @; const 0; prim eq; branch l@; const 1; prim add; l@:\n", LARGE,
                         "halt }"),
                LARGE + 1);
}

/* Each of many joins is reached by two stacks that differ all the way down. */
Test(fast_engine, joins_deep_stacks_that_differ) {
  static const char TEST[] =
      "construct unit; prim argument_count; const 1; prim eq; prim not; branch l@\n";
  const char *text = "main { construct unit; prim argument_count; const 0; prim eq; branch other\n";
  text = numbered(numbered(text, "const 1\n", LARGE, ""), TEST, LARGE, "jump l0; other:\n");
  text = numbered(numbered(text, "const 2\n", LARGE, ""), TEST, LARGE, "");
  text = numbered(numbered(text, "l@: const 1; prim add\n", LARGE, ""), "prim add\n", LARGE - 1,
                  "halt }");
  expect_result(run_fast, text, (int64_t)2 * LARGE);
}

Test(fast_engine, leaves_a_deep_environment_on_many_paths) {
  const char *text = numbered("main { ", "const 1; let 1\n", LARGE, "");
  const char *path = formatted("construct unit; prim argument_count; const 1; prim eq; branch l@\n"
                               "endlet %d; const 1; halt; l@:\n",
                               LARGE);
  expect_result(run_fast, numbered(text, path, LARGE, "const 2; halt }"), 2);
}

Test(fast_engine, many_wrappers_share_one_large_function) {
  enum { WRAPPERS = 20000 };
  const char *text = numbered("function large (int) : int captures (int) { access 0\n",
                              "access 1.0; prim add\n", LARGE, "return }\n");
  text = numbered(
      text, "function w@ (int) : int -> int { closure large (0); return }\n", WRAPPERS,
      "function use (int -> int -> int) : int { access 0; const 2; apply; const 1; tailapply }\n"
      "main { const 0\n");
  expect_result(run_fast,
                numbered(text, "pop; closure use; closure w@; apply\n", WRAPPERS, "halt }"),
                (int64_t)2 * LARGE + 1);
}

Test(fast_engine, a_block_costs_fuel_by_its_size) {
  const char *text = numbered("record wide (int", ", int", MAX_ARITY - 1, ")\nmain { l:\n");
  text = numbered(text, "const @\n", MAX_ARITY - 1,
                  "construct unit; prim read_char; construct wide; prim opaque; pop; jump l }");
  enum { FUEL = 10000, MOST_BYTES_PER_FUEL = 512 };
  Outcome outcome = outcome_of(text, (Limits){FUEL, 0});
  cr_assert_eq(outcome.ending, END_OUT_OF_FUEL);
  cr_assert_leq(outcome.bytes_allocated, (int64_t)FUEL * MOST_BYTES_PER_FUEL);
}

/* The first tags are found by tests, and the rest in a table. */
Test(fast_engine, a_switch_reaches_each_of_its_cases) {
  enum { TAGS = 20 };
  const char *text = numbered("variant many = Last", " | C@", TAGS,
                              "\nfunction f (many) : int { access 0; prim opaque; switch ");
  text = numbered(text, "C@: l@, ", TAGS, "_: l0\n");
  text = numbered(text, "l@: pop; const @; return\n", TAGS, "}\n");
  for (int tag = 1; tag < TAGS; tag++)
    expect_result(run_fast,
                  formatted("%smain { closure f; construct C%d; apply; halt }", text, tag), tag);
}
