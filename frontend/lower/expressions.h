/* Expressions, under the present substitution of type variables. */
#ifndef CERTES_FRONTEND_LOWER_EXPRESSIONS_H
#define CERTES_FRONTEND_LOWER_EXPRESSIONS_H

#include "frontend/lower/lowering.h"

Tree *lower_expression(Lowering *lowering, const Typed *typed);

/* The node's items, in order and followed by NULL, with room for one more. */
Tree **lower_items(Lowering *lowering, const Typed *typed);

/* data.c: tuples, constructors and records; fields; lists and arrays. */
Tree *lower_construction(Lowering *lowering, const Typed *typed);
Tree *lower_record(Lowering *lowering, const Typed *typed);
Tree *lower_field_access(Lowering *lowering, const Typed *typed);
Tree *lower_list(Lowering *lowering, const Typed *typed);
Tree *lower_array(Lowering *lowering, const Typed *typed);

/* control.c */
Tree *lower_while(Lowering *lowering, const Typed *typed);
Tree *lower_for(Lowering *lowering, const Typed *typed);
/* Evaluates the trees in order, and gives the last. However many there are, it is shallow. */
Tree *lower_in_sequence(Lowering *lowering, Tree *const *trees, int32_t count);

#endif
