/* The rules of reduction: what a redex becomes. reduce.c decides which redex comes next. */
#ifndef CERTES_MACHINE_CLASSIC_REDEX_H
#define CERTES_MACHINE_CLASSIC_REDEX_H

#include "machine/classic/substitute.h"

/* How far a term is to be reduced. Pure.idle holds a set of these. */
typedef enum {
  DEMAND_NOTHING = 0,
  DEMAND_HEAD = 1, /* until it is a value, or awaits a free variable */
  DEMAND_ALL = 3   /* and then its parts */
} Demand;

static inline bool redex_is_idle(const Pure *term, Demand demand) {
  return (term->idle & demand) == demand;
}

/* Whether a term that is idle under DEMAND_HEAD awaits a free variable. An idle cell is a function. */
static inline bool redex_is_blocked(const Pure *term) {
  return term->kind != PURE_INT && term->kind != PURE_CONSTRUCT && term->kind != PURE_FUN &&
         term->kind != PURE_CELL;
}

/* One for a whole run. Zero it, and set `substituter.trace` and `shares`. */
typedef struct {
  Substituter substituter;
  bool shares; /* an argument that is not inert goes to a cell, in place of being copied */
  /* What redex_choose found. */
  int32_t chosen; /* the case, or the count of the match's children if there is none */
  VECTOR(Pure *) values;
  bool has_alias;
  VECTOR(int32_t) route; /* from the subject down to the part that is needed; the first step last */
} Rules;

typedef enum { FIT_YES, FIT_NO, FIT_NEEDS_PART, FIT_BLOCKED } Fit;

/* Tries the cases of a match in order, until one fits or the subject is too little reduced to say. */
Fit redex_choose(Rules *rules, const Pure *match);

/* The redex has had its operands reduced as far as its rule needs. If they are of the wrong kind,
 * the trace is stuck. */
Pure *redex_contract(Rules *rules, Pure *redex);

/* Whether contracting the term only moves its definitions to cells, which its body then uses. */
bool redex_sets_aside(const Rules *rules, const Pure *redex);

#endif
