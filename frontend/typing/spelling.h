/* Guessing which name a misspelt one was meant to be. */
#ifndef CERTES_FRONTEND_TYPING_SPELLING_H
#define CERTES_FRONTEND_TYPING_SPELLING_H

#include "ir/compilation.h"

enum { MAX_SUGGESTIONS = 3 };

/* Set `wrong`, and zero the rest. */
typedef struct {
  const char *wrong;
  const char *best[MAX_SUGGESTIONS];
  int32_t count, distance;
} Spelling;

void spelling_consider(Spelling *spelling, const char *candidate);

/* "\nhint: did you mean a or b?", or "" if no candidate came close. */
const char *spelling_hint(Compilation *compilation, const Spelling *spelling);

#endif
