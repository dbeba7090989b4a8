/* Pattern matching, as a tree of simple tests.
 *
 * A decision tree tests no part of the subject twice, but can be exponentially large. When it would
 * be more than a few times the size of the patterns, the match backtracks instead, in code of
 * linear size. Either way the body of a case appears once. */
#ifndef CERTES_FRONTEND_LOWER_MATCH_H
#define CERTES_FRONTEND_LOWER_MATCH_H

#include "frontend/lower/lowering.h"

/* Each gives a `result`. If no case matches, it raises Match_failure for the present span. A tuple
 * that is written as the subject is built only where a pattern names it. */
Tree *match_expression(Lowering *lowering, const Typed *subject, const TypedCases *cases,
                       TreeType *result);
Tree *match_variable(Lowering *lowering, Variable *subject, const TypedCases *cases,
                     TreeType *result);

/* If no case matches, it raises `caught` again. */
Tree *match_exception(Lowering *lowering, Variable *caught, const TypedCases *cases,
                      TreeType *result);

/* let `binding` in `body`, which knows the binding's values as `variables`, NULL where unused. */
Tree *match_binding(Lowering *lowering, const TypedBinding *binding, Variable *const *variables,
                    Tree *body);

#endif
