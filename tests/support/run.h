/* Running the certes command, and other programs, from a test. Tests run in the project's root.
 * Criterion gives each test a process of its own, so nothing here needs to be freed. */
#ifndef CERTES_TESTS_SUPPORT_RUN_H
#define CERTES_TESTS_SUPPORT_RUN_H

#include "ir/collections.h"

#include <criterion/criterion.h>
#include <stddef.h>
#include <string.h>

typedef struct {
  int status; /* the exit code, or 128 plus the signal that ended it */
  const char *out, *err;
  size_t out_length;
} Run;

/* `arguments` ends in NULL, and `input` may be NULL. A run that spends a minute of processor
 * time is ended by a signal. */
Run run_program(const char *const *arguments, const char *input);

/* The command under test: $CERTES, or else build/certes. */
const char *certes_path(void);

/* CERTES("run", "-e", "print_int 1") */
#define CERTES(...) CERTES_WITH_INPUT(NULL, __VA_ARGS__)
#define CERTES_WITH_INPUT(input, ...)                                                              \
  run_program((const char *const[]){certes_path(), __VA_ARGS__, NULL}, input)
#define SHELL(command) run_program((const char *const[]){"sh", "-c", command, NULL}, NULL)

/* NUL-terminated; NULL if there is no such file. `length` may be NULL. */
const char *read_whole_file(const char *path, size_t *length);

/* A path in a folder that is removed when the test ends. */
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *text);
const char *scratch_bytes(const char *name, const void *bytes, size_t length);

/* Returns its argument, which the test need not free: LeakSanitizer will not report it. */
void *kept_until_exit(void *memory);

const char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define assert_contains(text, part)                                                                \
  cr_assert(strstr(text, part) != NULL, "expected \"%s\" in:\n%.2000s", part, text)

#endif
