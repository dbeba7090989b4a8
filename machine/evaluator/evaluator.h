/* The reference evaluator: what the terms of each of the five stages mean.
 *
 * It is call by value, left to right, in an environment, and takes each stage's own forms at their
 * word: shapes or tags, unary or n-ary calls, and closures of a whole environment, of the variables
 * that the function table lists, or of a block read by position. It shares with the engines only
 * the host and the arithmetic of machine/runtime/. It is tested, not proved.
 *
 * The program's recursion takes no C stack, and a tail call takes no space. A unit of fuel pays for
 * about one node. The terms must have passed the checker. */
#ifndef CERTES_MACHINE_EVALUATOR_EVALUATOR_H
#define CERTES_MACHINE_EVALUATOR_EVALUATOR_H

#include "ir/print/terms.h"
#include "machine/engine.h"

typedef struct {
  Outcome outcome; /* as an engine's, with the same `result` */
  char *text;      /* a string at `halt`, for the caller to free; else NULL */
  /* Two things that the language leaves open, so that correct runs may differ after them. */
  bool has_overflowed;         /* the stack filled up, and Stack_overflow was raised */
  bool has_compared_functions; /* by `==` or `!=` */
} Evaluation;

/* Runs the terms, flushes the host and releases all that it took. */
Evaluation evaluate_terms(TermView view, Host *host, Limits limits);

/* ---- Following a run ---- */

/* A node has given a value. `word` shows it as Outcome.result would. */
typedef struct {
  int32_t node;
  int64_t word;
} Observation;

/* Whether the node's values are observed: it is a number, a variable, a field, a new block or a
 * primitive, and no function. Every stage of a program makes the same observations, in order. */
bool evaluator_observes(TermView view, int32_t node);

typedef struct Evaluator Evaluator;

/* NULL if the system has too little memory. */
Evaluator *evaluator_open(TermView view, Host *host, Limits limits);
/* Runs as far as the next observation. False once the run has ended. */
bool evaluator_next(Evaluator *evaluator, Observation *observation);
void evaluator_close(Evaluator *evaluator);

#endif
