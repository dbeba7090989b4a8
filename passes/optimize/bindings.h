/* The bindings that simplification leaves. They go, in order of evaluation, into the innermost open
 * block, however deep in an operand they arose. So what follows can see what they bind. */
#ifndef CERTES_PASSES_OPTIMIZE_BINDINGS_H
#define CERTES_PASSES_OPTIMIZE_BINDINGS_H

#include "passes/optimize/optimizer.h"

/* Simplifies a term in a block of its own, and gives that block. */
Tree *bindings_block(Optimizer *optimizer, Tree *tree);

/* Adds a LET or REC, whose own parts are simplified. */
void bindings_add(Optimizer *optimizer, Tree *binder);

/* Binds a variable, which may be NULL, to a simplified value, and notes what is then known of it.
 * `spare` is a node that may be used up, or NULL. */
void bindings_define(Optimizer *optimizer, Variable *variable, Tree *value, Tree *spare);

/* The same for a value that is not yet simplified. */
void bindings_bind(Optimizer *optimizer, Variable *variable, Tree *value, Tree *spare);

/* If the unsimplified value is a function that is called once, keeps it for that call. */
bool bindings_postpone(Optimizer *optimizer, Variable *variable, Tree *value);

/* Gives an atom for a simplified value. */
Tree *bindings_name(Optimizer *optimizer, Tree *value);
void bindings_name_operands(Optimizer *optimizer, Tree *tree);

/* Simplifies the next of a node's operands, and adds it to optimizer->operands. If that leaves
 * bindings, the operands from `first` on are bound ahead of them. The caller drops its operands. */
void bindings_operand(Optimizer *optimizer, Tree **place, int32_t first);

/* What a simplified term is, or stands for; or NULL for a variable of which nothing is known. */
Tree *bindings_value(Optimizer *optimizer, Tree *tree);

#endif
