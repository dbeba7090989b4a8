/* Decurrying, after Dargaye (JFLA 2007). A variable that is bound to k directly nested `fun`s is
 * known: it takes its k arguments at once, and a call that gives it k becomes one n-ary call. Any
 * other use of it stands for `curry_k` of it. All other functions and calls stay unary. */
#ifndef CERTES_PASSES_DECURRY_H
#define CERTES_PASSES_DECURRY_H

#include "ir/terms.h"

/* What the pass works out about each node. */
typedef struct {
  int32_t funs[MAX_NODES]; /* how many directly nested `fun`s start here */
  int32_t body[MAX_NODES]; /* the term under those */
  /* How many more arguments would make it a total call of a known function; 0 if none would. */
  int32_t awaits[MAX_NODES];
} Arities;

void decurry(const Skeleton *skeleton, const Terms *source, Arities *arities, Terms *target);

#endif
