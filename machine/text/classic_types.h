/* Types with unknowns, for the classic form, and the solving of equations between them.
 *
 * Checking for a cycle at each equation would take quadratic time. So the equations are solved
 * together and checked once; only if that fails is the first bad one looked for, by bisection. */
#ifndef CERTES_MACHINE_TEXT_CLASSIC_TYPES_H
#define CERTES_MACHINE_TEXT_CLASSIC_TYPES_H

#include "machine/tables/builder.h"

/* `kind` is KIND_INT, KIND_ARROW, or NONE for an unknown. */
typedef struct {
  int32_t kind, left, right;
  int32_t parent; /* itself, or a term that it has been made equal to */
  int32_t mark;
} Term;

typedef struct {
  int32_t left, right;
} Equation;

typedef struct {
  Compilation *compilation;
  VECTOR(Term) terms;
  VECTOR(Equation) equations;
  VECTOR(Equation) pending;
  int32_t unknowns_named;
} Solver;

int32_t solver_int(Solver *solver);
int32_t solver_unknown(Solver *solver);
int32_t solver_arrow(Solver *solver, int32_t parameter, int32_t result);

/* Solves as many of the equations, from the first on, as have a solution in finite types, and
 * returns how many those are. If some are left, `is_cyclic` says that the next has an infinite one. */
int32_t solver_solve(Solver *solver, bool *is_cyclic);

/* By the equations that are solved. */
bool solver_is_int(const Solver *solver, int32_t term);

/* After solving, call only one of these. The first adds a bounded amount of text, and the second
 * takes what is still unknown to be int. `is_tight` puts an arrow in parentheses. */
void solver_add_text(Solver *solver, Text *text, int32_t term, bool is_tight);
int32_t solver_to_type(Solver *solver, Builder *builder, int32_t term);

#endif
