/* The ML programs of tests/programs and examples, for tests that take each in turn. */
#ifndef CERTES_TESTS_SUPPORT_PROGRAMS_H
#define CERTES_TESTS_SUPPORT_PROGRAMS_H

#include "tests/support/run.h"

#include <criterion/parameterized.h>

/* NAME.ml, with its output in NAME.expected, and maybe its input in NAME.stdin and its exit code in
 * NAME.status. For one that is refused, NAME.expected has the line of the error, and then any texts
 * that the message must contain. */
typedef struct {
  char path[128];
} TestProgram;

/* ParameterizedTestParameters(suite, name) { return accepted_programs(); }
 * ParameterizedTest(TestProgram *program, suite, name) { ... } */
struct criterion_test_params accepted_programs(void);
struct criterion_test_params refused_programs(void);

/* The file beside the program with this extension, such as ".stdin"; or NULL. */
const char *program_file(const TestProgram *program, const char *extension, size_t *length);

/* Asserts the output and the exit code. `how` is for the message. */
void assert_expected_run(const TestProgram *program, Run run, const char *how);

#endif
