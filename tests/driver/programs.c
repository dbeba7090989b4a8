/* Every test program, through the command. */
#include "tests/support/programs.h"

#include <stdlib.h>

enum { OUT_OF_HEAP = 3 };

ParameterizedTestParameters(programs, run_on_the_fast_engine) { return accepted_programs(); }

ParameterizedTest(TestProgram *program, programs, run_on_the_fast_engine) {
  const char *input = program_file(program, ".stdin", NULL);
  assert_expected_run(program, CERTES_WITH_INPUT(input, "run", program->path), "optimised");
  assert_expected_run(program, CERTES_WITH_INPUT(input, "run", "-O0", program->path), "-O0");
}

static void assert_proved_run(const TestProgram *program, Run run, const char *how) {
  if (run.status == OUT_OF_HEAP && strstr(run.err, "out of heap") != NULL)
    cr_skip_test("%s does not fit the heap of an engine with no collector", program->path);
  assert_expected_run(program, run, how);
}

ParameterizedTestParameters(programs, run_on_the_proved_engine) { return accepted_programs(); }

ParameterizedTest(TestProgram *program, programs, run_on_the_proved_engine) {
  const char *input = program_file(program, ".stdin", NULL);
  assert_proved_run(program, CERTES_WITH_INPUT(input, "run", "--engine", "proved", program->path),
                    "proved");
  assert_proved_run(program,
                    CERTES_WITH_INPUT(input, "run", "--engine", "proved", "-O0", program->path),
                    "proved, -O0");
}

ParameterizedTestParameters(programs, are_refused_at_their_line) { return refused_programs(); }

ParameterizedTest(TestProgram *program, programs, are_refused_at_their_line) {
  const char *expected = program_file(program, ".expected", NULL);
  cr_assert_not_null(expected, "%s has no .expected", program->path);
  char *rest;
  long line = strtol(expected, &rest, 10);
  Run run = CERTES("run", program->path);
  cr_assert_eq(run.status, 1, "%s: exit code %d\n%s", program->path, run.status, run.err);
  cr_assert_eq(run.out_length, 0, "%s ran", program->path);

  const char *error = strstr(run.err, ": error: ");
  cr_assert_not_null(error, "%s: %s", program->path, run.err);
  while (error > run.err && error[-1] != '\n') error--;
  const char *place = formatted("%s:%ld:", program->path, line);
  cr_assert(strncmp(error, place, strlen(place)) == 0, "expected %s but got\n%s", place, error);
  char *position;
  for (char *text = strtok_r(rest, "\n", &position); text; text = strtok_r(NULL, "\n", &position))
    assert_contains(error, text);
}
