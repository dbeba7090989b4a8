/* What constructor numbering must write: one rule for each kind that it changes. M is its source
 * and N its target; f is a node's form in M, and g in N. */
#ifndef CERTES_PROOFS_LOGIC_NUMBERING_H
#define CERTES_PROOFS_LOGIC_NUMBERING_H

#include "proofs/logic/terms.h"

/*@
// The shape is number `tag`, from 0, in the definition of type t.
predicate is_position(Types T, integer t, integer shape, integer tag) =
  0 <= tag < tag_count(T, t) && T.types[t].left + tag == shape;

predicate numbers_construct(Types T, integer t, Form f, Form g) =
  is_form(g, TERM_PACK, g.value, f.other, f.missing) && is_position(T, t, f.value, g.value);

predicate numbers_case(Types T, Form f, Form g) =
  is_form(g, TERM_BRANCH, g.value, f.other, f.missing) && is_position(T, f.other, f.value, g.value);

predicate numbers_match(Form f, Form g) = is_form(g, TERM_SWITCH, f.value, f.other, f.missing);

// t is the node's type.
predicate numbers(Types T, integer t, Form f, Form g) =
  f.kind == TERM_CONSTRUCT ? numbers_construct(T, t, f, g) :
  f.kind == TERM_CASE ? numbers_case(T, f, g) :
  f.kind == TERM_MATCH ? numbers_match(f, g) :
  same_form(f, g);

predicate numbered(Types T, Skeleton S, Terms M, Terms N) =
  N.stage == STAGE_NUMBERED && N.function_count == 0 && N.capture_count == 0 &&
  \forall integer i; 0 <= i < S.node_count ==> numbers(T, type_of(S, i), M.forms[i], N.forms[i]);

// All that the proof of preservation starts from.
predicate numbering(Types T, Literals L, Skeleton S, Terms M, Terms N) =
  skeleton_in_range(S) && stage_ok(T, L, S, M) && M.stage == STAGE_CORE && numbered(T, S, M, N);
*/

/* Proved in proofs/lemmas/numbering.c. */

/*@ ghost
/@ requires numbering(*types, *literals, *skeleton, *source, *target);
   assigns \nothing;
   ensures stage_ok(*types, *literals, *skeleton, *target); @/
void lemma_numbering_preserves(const Types *types, const Literals *literals,
                               const Skeleton *skeleton, const Terms *source, const Terms *target);
*/

#endif
