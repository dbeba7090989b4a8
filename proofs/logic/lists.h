/* The lists of a certificate: environment types and stack types. */
#ifndef CERTES_PROOFS_LOGIC_LISTS_H
#define CERTES_PROOFS_LOGIC_LISTS_H

#include "ir/code.h"

/*@
predicate is_pc(Code C, integer pc) = 0 <= pc < C.count;
predicate is_list(Code C, integer l) = 0 <= l < C.list_count;

logic integer head(Code C, integer l) = C.lists[l].head;
logic integer tail(Code C, integer l) = C.lists[l].tail;
logic integer depth(Code C, integer l) = C.lists[l].depth;
logic integer run(Code C, integer l) = C.lists[l].run;
logic integer skip(Code C, integer l) = C.lists[l].skip;

predicate is_value(Code C, integer l) = C.lists[l].kind == LIST_VALUE;
predicate is_guard(Code C, integer l) = C.lists[l].kind == LIST_GUARD;
predicate is_return(Code C, integer l) = C.lists[l].kind == LIST_RETURN;

// l is t.rest; l is guard(pc).rest; l is ?t
predicate value_on(Code C, integer l, integer t, integer rest) =
  is_value(C, l) && head(C, l) == t && tail(C, l) == rest;
predicate guard_on(Code C, integer l, integer pc, integer rest) =
  is_guard(C, l) && head(C, l) == pc && tail(C, l) == rest;
predicate awaits(Code C, integer l, integer t) = is_return(C, l) && head(C, l) == t;

// The type of the value on top of l, or NONE.
logic integer top(Code C, integer l) = C.lists[l].kind == LIST_VALUE ? head(C, l) : NONE;

// l without its first n members.
logic integer drop(Code C, integer l, integer n) = n <= 0 ? l : tail(C, drop(C, l, n - 1));

// What l ends in: the empty list, or a continuation.
logic integer bottom(Code C, integer l) = drop(C, l, depth(C, l));

// E(n), or NONE.
logic integer variable(Code C, integer E, integer n) =
  0 <= n < depth(C, E) ? top(C, drop(C, E, n)) : NONE;

predicate code_table_ok(Code C) =
  0 <= C.count <= MAX_INSTRUCTIONS && 0 < C.list_count <= MAX_LISTS &&
  0 <= C.target_count <= MAX_TARGETS && 0 <= C.place_count <= MAX_PLACES &&
  0 <= C.member_count <= MAX_MEMBERS && 0 <= C.global_count <= MAX_GLOBALS;

predicate list_ok(Code C, integer l) =
  0 <= head(C, l) && 0 <= run(C, l) <= depth(C, l) <= MAX_DEPTH &&
  (l == EMPTY_LIST || is_return(C, l)
     ? tail(C, l) == 0 && depth(C, l) == 0 &&
       (l == EMPTY_LIST ==> C.lists[l].kind == LIST_EMPTY && head(C, l) == 0)
     : (is_value(C, l) || is_guard(C, l)) && 0 <= tail(C, l) < l &&
       depth(C, l) == depth(C, tail(C, l)) + 1 &&
       (is_value(C, l) ? run(C, l) == run(C, tail(C, l)) + 1 : run(C, l) == 0));

predicate lists_ok(Code C) =
  code_table_ok(C) && \forall integer l; is_list(C, l) ==> list_ok(C, l);

// The skips of a skew-binary list, as list_on of ir/lists.h computes them.
logic integer skip_above(Code C, integer below) =
  \let far = skip(C, below); \let farther = skip(C, far);
  depth(C, below) - depth(C, far) == depth(C, far) - depth(C, farther) ? farther : below;

predicate skip_ok(Code C, integer l) =
  0 <= skip(C, l) <= tail(C, l) && skip(C, l) == skip_above(C, tail(C, l));

predicate skips_ok(Code C) = \forall integer l; is_list(C, l) ==> skip_ok(C, l);
*/

#endif
