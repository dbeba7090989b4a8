/* Keeps `f == f` true. Decurrying wraps a local function of several parameters afresh wherever it
 * is used as a value. So if the program compares functions of its type, those uses get a second
 * variable instead, which is wrapped only once. Calls keep the first, and stay direct. */
#ifndef CERTES_IR_FLATTEN_IDENTITY_H
#define CERTES_IR_FLATTEN_IDENTITY_H

#include "ir/tree.h"

void identity_keep_functions(TreeProgram *program);

/* `fun x -> function x`, which decurrying leaves as it is. */
Tree *identity_unary_wrapper(TreeProgram *program, Variable *function, Span span);

#endif
