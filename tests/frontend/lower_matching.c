/* Random matches, checked against a direct reading of their patterns. Wide ones pass the bound on
 * decision trees, so both ways of compiling a match are tested. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "tests/support/run.h"

enum { MATCHES = 60, SUBJECTS = 40, MAX_COLUMNS = 16, MAX_ROWS = 24, VALUES = 6 };

/* The values of `type t = A | B | C of int | D of char`. */
static const char *const VALUE_TEXT[VALUES] = {"A", "B", "C 0", "C 7", "D 'a'", "D 'z'"};

/* Each with the set of those values that it matches. */
static const struct {
  const char *text;
  unsigned values;
} PATTERNS[] = {{"A", 1},
                {"B", 2},
                {"C _", 12},
                {"C 7", 8},
                {"(A | C 0)", 5},
                {"D ('a' .. 'm')", 16},
                {"(B | D _)", 50},
                {"C (0 | 7)", 12},
                {"(D 'z' | _)", 63},
                {"(C _ | A | B)", 15}};
enum { PATTERN_COUNT = COUNT_OF(PATTERNS), ALL_VALUES = 63 };

typedef struct {
  int rows, columns;
  unsigned accepts[MAX_ROWS][MAX_COLUMNS];
  bool needs_flag[MAX_ROWS];
} Match;

static int below(uint64_t *seed, int bound) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return (int)((*seed >> 33) % (uint64_t)bound);
}

static Match write_match(FILE *file, uint64_t *seed) {
  static const char *const GUARDS[] = {"", "", "", " when flag", " when (let f = flag in f)"};
  Match match = {.rows = 1 + below(seed, MAX_ROWS)};
  match.columns = 2 + below(seed, MAX_COLUMNS - 1);
  fputs("let f flag = function\n", file);
  for (int row = 0; row < match.rows; row++) {
    for (int column = 0; column < match.columns; column++) {
      int choice = below(seed, match.columns) < 3 ? below(seed, PATTERN_COUNT) : -1;
      match.accepts[row][column] = choice < 0 ? ALL_VALUES : PATTERNS[choice].values;
      fprintf(file, "%s%s", column == 0 ? "| " : ", ", choice < 0 ? "_" : PATTERNS[choice].text);
    }
    const char *guard = GUARDS[below(seed, row % 8 == 7 ? 5 : 4)];
    match.needs_flag[row] = guard[0] != '\0';
    fprintf(file, "%s -> %d\n", guard, row);
  }
  fprintf(file, "| _ -> %d\n", match.rows);
  return match;
}

static void write_check(FILE *file, uint64_t *seed, const Match *match) {
  bool flag = below(seed, 2);
  int subject[MAX_COLUMNS];
  fprintf(file, "let () = expect (f %s ", flag ? "true" : "false");
  for (int column = 0; column < match->columns; column++) {
    subject[column] = below(seed, VALUES);
    fprintf(file, "%s%s", column == 0 ? "(" : ", ", VALUE_TEXT[subject[column]]);
  }
  int row = 0;
  for (; row < match->rows; row++) {
    bool is_match = flag || !match->needs_flag[row];
    for (int column = 0; column < match->columns; column++)
      is_match &= (match->accepts[row][column] >> subject[column]) & 1;
    if (is_match) break;
  }
  fprintf(file, ")) %d\n", row);
}

Test(matching, the_first_case_that_matches_is_taken) {
  const char *path = scratch_path("random.ml");
  FILE *file = fopen(path, "w");
  cr_assert_not_null(file);
  fputs("type t = A | B | C of int | D of char\n"
        "let agreed = ref 0\n"
        "let expect (taken : int) wanted = if taken = wanted then incr agreed\n",
        file);
  uint64_t seed = 1;
  for (int i = 0; i < MATCHES; i++) {
    Match match = write_match(file, &seed);
    for (int j = 0; j < SUBJECTS; j++) write_check(file, &seed, &match);
  }
  fputs("let () = print_int !agreed\n", file);
  cr_assert_eq(fclose(file), 0);
  cr_assert_str_eq(CERTES("run", "-O0", path).out, formatted("%d", MATCHES * SUBJECTS));
}
