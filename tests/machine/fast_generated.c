/* The fast engine against the proved one, on random code. */
#include "ir/collections.h"
#include "machine/fast/fast.h"
#include "tests/support/code_file.h"
#include "tests/support/engine_run.h"
#include "tests/support/random_code.h"
#include "tests/support/run.h"

enum { SEEDS = 100 };

static void expect_same(EngineRun run, EngineRun proved, uint64_t seed, const char *how) {
  cr_expect(run.outcome.ending == proved.outcome.ending &&
                run.outcome.result == proved.outcome.result &&
                strcmp(run.output, proved.output) == 0,
            "seed %d differs %s", (int)seed, how);
}

Test(fast_generated, agrees_with_the_proved_engine) {
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    Compilation *compilation = compilation_new();
    CodeFile *file = accepted_sasm(random_code(compilation, seed));
    const Program *program = &file->program;
    Limits none = {0, 0}, ample = {INT64_MAX, 1 << 24};
    EngineRun proved = engine_run(run_proved, program, none);
    expect_same(engine_run(run_fast, program, none), proved, seed, "without limits");
    expect_same(engine_run(run_fast, program, ample), proved, seed, "with limits");
    expect_same(engine_run(run_fast_stressed, program, none), proved, seed, "under stress");
    program_release(&file->program);
    compilation_free(file->compilation);
    compilation_free(compilation);
  }
}

/* Where a value comes from decides these, and nothing in the rules does. */
Test(fast_generated, agrees_on_physical_equality) {
  static const char *const TWICE[] = {
      "closure f",
      "closure [g]",
      "const 1; let 1; closure h (0); endlet 1",
      "construct empty",
      "construct unit; construct box",
      "string \"a\"",
      "string named",
      "const 0; const 1; prim string_make",
      "construct unit; prim array_empty int array",
      "const 0; const 1; prim array_make",
      "const 1.5",
  };
  for (size_t i = 0; i < COUNT_OF(TWICE); i++) {
    CodeFile *file =
        accepted_sasm(formatted("sasm 1; record empty (); record box (unit); string named = \"\"\n"
                                "function f (int) : int { access 0; return }\n"
                                "function g (int, int) : int { access 0; return }\n"
                                "function h (int) : int captures (int) { access 0; return }\n"
                                "main { %s; %s; prim same; halt }",
                                TWICE[i], TWICE[i]));
    Limits none = {0, 0};
    cr_expect_eq(engine_run(run_fast, &file->program, none).outcome.result,
                 engine_run(run_proved, &file->program, none).outcome.result, "%s", TWICE[i]);
    program_release(&file->program);
  }
}
