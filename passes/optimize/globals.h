/* The program as a whole: what its definitions mention, and what they tell the later ones. */
#ifndef CERTES_PASSES_OPTIMIZE_GLOBALS_H
#define CERTES_PASSES_OPTIMIZE_GLOBALS_H

#include "passes/optimize/optimizer.h"

typedef VECTOR(Variable *) Variables;
typedef VECTOR(Binding) Bindings;

/* Enters every global, counts the references to it, and finds the facts about types. */
void globals_survey(Optimizer *optimizer);

/* The entry of the global that a node is, or NULL. */
Global *globals_mentioned(Optimizer *optimizer, const Tree *tree);

/* Counts the references in a term that has been copied. */
void globals_count_references(Optimizer *optimizer, Tree *tree);

/* Adds the global functions that a term mentions, and that nothing has started on. */
void globals_add_unseen(Optimizer *optimizer, Tree *tree, Variables *unseen);

/* Adds an optimised value to `values`, and notes what is known of it. What leads up to a function
 * becomes global too, so that `let f = let n = e in fun x -> ...` defines a known function. */
void globals_define(Optimizer *optimizer, Bindings *values, Binding value);

#endif
