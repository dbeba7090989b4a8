#include "frontend/typing/spelling.h"

#include <string.h>

#include "ir/collections.h"

enum { LONGEST_NAME = 64 };

static int32_t least(int32_t a, int32_t b) { return a < b ? a : b; }

/* The number of insertions, deletions, replacements and swaps of neighbours between two names. */
static int32_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
  int32_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
  for (size_t i = 0; i <= a_length; i++) {
    for (size_t j = 0; j <= b_length; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = (int32_t)(i + j);
        continue;
      }
      cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                         cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a_length][b_length];
}

static int32_t tolerance(size_t length) { return length < 3 ? 0 : length < 5 ? 1 : 2; }

void spelling_consider(Spelling *spelling, const char *candidate) {
  size_t length = strlen(spelling->wrong), candidate_length = strlen(candidate);
  if (length > LONGEST_NAME || candidate_length > LONGEST_NAME) return;
  int32_t distance = edit_distance(spelling->wrong, length, candidate, candidate_length);
  if (distance == 0 || distance > tolerance(length)) return;
  if (spelling->count == 0 || distance < spelling->distance) {
    spelling->count = 0;
    spelling->distance = distance;
  }
  if (distance > spelling->distance || spelling->count == MAX_SUGGESTIONS) return;
  for (int32_t i = 0; i < spelling->count; i++)
    if (strcmp(spelling->best[i], candidate) == 0) return;
  spelling->best[spelling->count++] = candidate;
}

const char *spelling_hint(Compilation *compilation, const Spelling *spelling) {
  if (spelling->count == 0) return "";
  Text text = {0};
  for (int32_t i = 0; i < spelling->count; i++) {
    const char *before = i + 1 == spelling->count ? " or " : ", ";
    text_printf(compilation, &text, "%s%s", i ? before : "\nhint: did you mean ",
                spelling->best[i]);
  }
  text_add(compilation, &text, "?");
  return text.bytes;
}
