/* Variables and function values, which is where the stages differ most.
 *
 *   stage            a closure's label   its fields          a body's environment ends in
 *   to decurried     its FUN node        the environment     that environment
 *   globalized       its table row       the free variables  the closure, searched by variable
 *   closed           its table row       the captures        the closure, read by position
 *
 * `curry_k f`, given some of its arguments, is a CELL_CURRIED. Its label counts those to come, and
 * its fields are f's body, and the environment so far. */
#ifndef CERTES_MACHINE_EVALUATOR_CLOSURES_H
#define CERTES_MACHINE_EVALUATOR_CLOSURES_H

#include "machine/evaluator/state.h"

/* The binding `index` places down the environment, or the closure in which it ends before that. */
static inline Cell *binding_at(Evaluator *evaluator, int32_t index) {
  Cell *cell = cell_at(evaluator->env);
  int32_t passed = 0;
  for (; passed < index && cell->kind == CELL_BINDING; passed++) cell = cell_at(cell->fields[1]);
  charge(evaluator, (size_t)passed);
  return cell;
}

/* The value of a VARIABLE, GLOBAL, SELF or CAPTURE node. */
Datum closures_read_variable(Evaluator *evaluator, Form form);

/* A function node's closure comes in two steps, so that those of a `let rec` can hold each other. */
Datum closures_allocate(Evaluator *evaluator, int32_t function);
void closures_fill(Evaluator *evaluator, int32_t function, Datum closure);

/* Each enters the body, unless more arguments are to come. The second pops the function and its
 * `count` arguments. */
void closures_apply(Evaluator *evaluator, Datum function, Datum argument);
void closures_call(Evaluator *evaluator, int32_t count);

#endif
