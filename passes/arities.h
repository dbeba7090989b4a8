/* What decurrying works out about each node, before it translates any. */
#ifndef CERTES_PASSES_ARITIES_H
#define CERTES_PASSES_ARITIES_H

#include "ir/terms.h"

typedef struct {
  int32_t funs[MAX_NODES]; /* how many directly nested `fun`s start here */
  int32_t body[MAX_NODES]; /* the term under those */
  /* How many more arguments would make it a total call of a known function; 0 if none would. */
  int32_t awaits[MAX_NODES];
} Arities;

#endif
