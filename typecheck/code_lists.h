/* The verifier's part that checks the lists of a certificate, and then reads them. */
#ifndef CERTES_TYPECHECK_CODE_LISTS_H
#define CERTES_TYPECHECK_CODE_LISTS_H

#include "proofs/logic/code_tables.h"
#include "typecheck/verdict.h"

#include <stdbool.h>

/*@ requires code_table_ok(*code) && type_table_ok(*types);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==> lists_ok(*code) && skips_ok(*code) &&
      \forall integer l; is_list(*code, l) ==> list_head_ok(*types, *code, l); */
Verdict check_lists(const Types *types, const Code *code);

/* Takes time logarithmic in the list's depth. */
/*@ requires lists_ok(*code) && skips_ok(*code);
    requires is_list(*code, list) && 0 <= count <= depth(*code, list);
    assigns \nothing;
    ensures \result == drop(*code, list, count) && is_list(*code, \result) &&
      depth(*code, \result) == depth(*code, list) - count; */
int32_t list_drop(const Code *code, int32_t list, int32_t count);

/* A test that two lists end alike. It is quick and exact for those of an instruction and of its
 * successor, which differ only near the top; for others it may say no. */
/*@ requires lists_ok(*code) && skips_ok(*code) && is_list(*code, one) && is_list(*code, other);
    assigns \nothing;
    ensures \result ==> bottom(*code, one) == bottom(*code, other); */
bool lists_meet(const Code *code, int32_t one, int32_t other);

/* The type of variable `index`, or NONE. */
/*@ requires lists_ok(*code) && skips_ok(*code) && is_list(*code, env);
    assigns \nothing;
    ensures \result == variable(*code, env, index);
    ensures 0 <= index < depth(*code, env) ==> is_list(*code, drop(*code, env, index)); */
int32_t list_variable(const Code *code, int32_t env, int32_t index);

/* What lies under values of the types of `count` fields, or NONE if they are not on top. */
/*@ requires lists_ok(*code) && is_list(*code, list);
    requires 0 <= first && 0 <= count && first + count <= MAX_FIELDS;
    assigns \nothing;
    ensures \result != NONE <==> holds_fields(*types, *code, list, first, count);
    ensures \result != NONE ==> \result == drop(*code, list, count) && is_list(*code, \result); */
int32_t list_under_fields(const Types *types, const Code *code, int32_t list, int32_t first,
                          int32_t count);

#endif
