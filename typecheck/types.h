/* What both checkers share: well-formed types and literals, and the primitives' signatures. */
#ifndef CERTES_TYPECHECK_TYPES_H
#define CERTES_TYPECHECK_TYPES_H

#include "proofs/logic/primitives.h"
#include "typecheck/verdict.h"

#include <stdbool.h>

/* Checks all that ir/types.h states, but for the entries of closures, which belong to the code. */
/*@ requires \valid(types);
    assigns \nothing;
    ensures exact: \result.rule == RULE_NONE <==> types_ok(*types) && field_total_ok(*types); */
Verdict check_types(const Types *types);

/*@ requires \valid(literals);
    assigns \nothing;
    ensures exact: \result.rule == RULE_NONE <==> literals_ok(*literals); */
Verdict check_literals(const Literals *literals);

/* Whether words[word] exists and is a number of `type`: an int of 63 bits, a float or an int64. */
/*@ requires literal_table_ok(*literals);
    assigns \nothing;
    ensures \result <==> is_number_literal(*literals, type, word); */
bool check_number(const Literals *literals, int32_t type, int32_t word);

/* Whether `primitive` exists, and `instance` is a type that it can be used at: an array type if it
 * has an ARRAY slot, else a variant if it has a VARIANT slot, any type for ANY, or else int. */
/*@ requires type_table_ok(*types);
    assigns \nothing;
    ensures \result <==>
      is_primitive(primitive) && admits(*types, PRIMITIVES[primitive], instance); */
bool check_instance(const Types *types, int32_t primitive, int32_t instance);

/* The type that one slot of the primitive stands for, given an instance that passed that check. */
/*@ requires type_table_ok(*types) && is_primitive(primitive) && is_type(*types, instance);
    assigns \nothing;
    ensures \result == type_of_slot(*types, PRIMITIVES[primitive], instance, slot); */
int32_t slot_type(const Types *types, int32_t primitive, int32_t instance, Slot slot);

#endif
