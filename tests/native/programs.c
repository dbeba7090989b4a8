/* `make test-native`: every test program, and random code, as native executables. */
#include "tests/support/programs.h"
#include "tests/support/native.h"
#include "tests/support/random_code.h"

enum { CLANG_SAMPLE = 4, SEEDS = 24 };

static void check(const TestProgram *program, const char *compiler, const char *option) {
  const char *const command[] = {native_build(program->path, compiler, option), NULL};
  Run run = run_program(command, program_file(program, ".stdin", NULL));
  assert_expected_run(program, run, formatted("%s %s", compiler, option != NULL ? option : ""));
}

ParameterizedTestParameters(programs, optimised) { return accepted_programs(); }
ParameterizedTest(TestProgram *program, programs, optimised) { check(program, "gcc", NULL); }

ParameterizedTestParameters(programs, unoptimised) { return accepted_programs(); }
ParameterizedTest(TestProgram *program, programs, unoptimised) { check(program, "gcc", "-O0"); }

ParameterizedTestParameters(programs, stressed) { return accepted_programs(); }
ParameterizedTest(TestProgram *program, programs, stressed) {
  check(program, "gcc -DCERTES_STRESS -fno-optimize-sibling-calls", NULL);
}

ParameterizedTestParameters(programs, clang) {
  struct criterion_test_params programs = accepted_programs();
  TestProgram *items = programs.params;
  programs.length /= CLANG_SAMPLE;
  for (size_t i = 0; i < programs.length; i++) items[i] = items[i * CLANG_SAMPLE];
  return programs;
}
ParameterizedTest(TestProgram *program, programs, clang) { check(program, "clang", NULL); }

ParameterizedTestParameters(random_code, agrees_with_the_engine) {
  static int seeds[SEEDS];
  for (int i = 0; i < SEEDS; i++) seeds[i] = i;
  return cr_make_param_array(int, seeds, SEEDS);
}
ParameterizedTest(int *seed, random_code, agrees_with_the_engine) {
  const char *code = random_code(compilation_new(), (uint64_t)*seed);
  assert_native_agrees(scratch_file(formatted("seed%d.sasm", *seed), code), "gcc -DCERTES_STRESS");
}
