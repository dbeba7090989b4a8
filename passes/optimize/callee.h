/* The parameters of functions and labels, and the arguments of calls and jumps, as short lists.
 * The transformations that need them leave longer ones alone. */
#ifndef CERTES_PASSES_OPTIMIZE_CALLEE_H
#define CERTES_PASSES_OPTIMIZE_CALLEE_H

#include "passes/optimize/optimizer.h"

enum { MOST_PARAMETERS = 16 };

typedef struct {
  int32_t count;
  Variable *items[MOST_PARAMETERS];
} Parameters;

typedef struct {
  int32_t count;
  Tree *items[MOST_PARAMETERS];
} Arguments;

/* A function that a variable names, as the last census saw it. */
typedef struct {
  Variable **binder;
  Tree *function, **body;
  Parameters parameters;
  Uses uses;
} NamedFunction;

/* Calls `rewrite` on each named function in the definition in hand, inner ones first and the
 * definition itself last. Gives whether any call did. */
bool callee_rewrite_functions(Optimizer *optimizer,
                              bool (*rewrite)(Optimizer *, const NamedFunction *));

/* Gives false if the function has too many parameters. */
bool callee_describe(Optimizer *optimizer, Variable **binder, Tree *function, NamedFunction *named);

/* The GOTO of a use, or the APPLY that supplies its first `count` arguments; and those. */
Tree *callee_call(const Use *use, int32_t count);
Arguments callee_arguments(const Use *use, int32_t count);

/* New variables like the given ones; and terms for variables. */
Parameters callee_fresh(Optimizer *optimizer, const Parameters *model);
Arguments callee_mention(Optimizer *optimizer, const Parameters *parameters, Span span);

Tree *callee_function(Optimizer *optimizer, const Parameters *parameters, Tree *body, Span span);
Tree *callee_apply(Optimizer *optimizer, Variable *callee, const Arguments *arguments, Span span);
Label *callee_label(Optimizer *optimizer, const Parameters *parameters);
Tree *callee_join(Optimizer *optimizer, Label *label, Tree *scope, Tree *body);

#endif
