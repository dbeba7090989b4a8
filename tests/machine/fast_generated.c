/* The fast engine against the proved one, on random code. */
#include "machine/fast/fast.h"
#include "tests/support/code_file.h"
#include "tests/support/engine_run.h"
#include "tests/support/random_code.h"
#include "tests/support/run.h"

enum { SEEDS = 150 };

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
