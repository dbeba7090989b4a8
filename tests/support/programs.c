#include "tests/support/programs.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *beside(const char *path, const char *extension) {
  return formatted("%.*s%s", (int)(strlen(path) - strlen(".ml")), path, extension);
}

static void free_programs(struct criterion_test_params *programs) { cr_free(programs->params); }

static struct criterion_test_params find_programs(bool refused) {
  glob_t found;
  if (glob("tests/programs/*/*.ml", 0, NULL, &found) != 0) abort(); /* not in the project's root */
  glob("examples/*.ml", GLOB_APPEND, NULL, &found);
  TestProgram *programs = cr_calloc(found.gl_pathc, sizeof *programs);
  size_t count = 0;
  for (size_t i = 0; i < found.gl_pathc; i++) {
    const char *path = found.gl_pathv[i];
    bool is_driver = strstr(path, ".driver.ml") != NULL;
    bool is_example = strncmp(path, "examples/", strlen("examples/")) == 0;
    if (is_driver || (is_example && access(beside(path, ".expected"), F_OK) != 0)) continue;
    if ((strstr(path, "/programs/reject") != NULL) == refused)
      snprintf(programs[count++].path, sizeof programs->path, "%s", path);
  }
  globfree(&found);
  return cr_make_param_array(TestProgram, programs, count, free_programs);
}

struct criterion_test_params accepted_programs(void) {
  return find_programs(false);
}

struct criterion_test_params refused_programs(void) {
  return find_programs(true);
}

const char *program_file(const TestProgram *program, const char *extension, size_t *length) {
  return read_whole_file(beside(program->path, extension), length);
}

void assert_expected_run(const TestProgram *program, Run run, const char *how) {
  size_t length = 0, same = 0;
  const char *expected = program_file(program, ".expected", &length);
  const char *status = program_file(program, ".status", NULL);
  cr_assert_not_null(expected, "%s has no .expected", program->path);
  cr_assert_eq(run.status, status != NULL ? strtol(status, NULL, 10) : 0,
               "%s (%s): exit code %d\n%.2000s", program->path, how, run.status, run.err);
  while (same < length && same < run.out_length && run.out[same] == expected[same]) same++;
  cr_assert(same == length && same == run.out_length,
            "%s (%s): from byte %zu, expected\n%.200s\nbut got\n%.200s", program->path, how, same,
            expected + same, run.out + same);
}
