/* The shapes of functions, and the code of currying wrappers. U is the target's table of types. */
#ifndef CERTES_PROOFS_LOGIC_CODEGEN_FUNCTIONS_H
#define CERTES_PROOFS_LOGIC_CODEGEN_FUNCTIONS_H

#include "proofs/logic/codegen/fragments.h"

/*@
predicate keeps_shapes(Types T, Types U) =
  T.shape_count <= U.shape_count &&
  \forall integer k; 0 <= k < T.shape_count ==> U.shapes[k] == T.shapes[k];

// ---- Functions ----

logic integer entry_of(Skeleton S, Addresses A, integer body) = A.start[S.nodes[body].first];

predicate is_shape_of(Skeleton S, Terms M, Addresses A, integer r, Shape shape) =
  \let row = M.functions[r]; \let f = M.forms[row.node];
  shape.field_count == row.capture_count && shape.arity == parameter_count(f) &&
  shape.entry == entry_of(S, A, f.value);

predicate has_shapes(Skeleton S, Terms M, Addresses A, Types U, integer first, integer n) =
  first + n <= U.shape_count &&
  \forall integer k; first <= k < first + n ==> is_shape_of(S, M, A, k - first, U.shapes[k]);

// ---- Wrappers ----

predicate builds_shape(Code C, integer pc, integer shape) =
  \let m = C.instructions[pc].a;
  is_instruction(C.instructions[pc], OP_CLOSURE, m, 0) && 0 <= m < C.member_count &&
  C.members[m].shape == shape;

// The places from `first` on are the stage's n fields, and then its argument.
predicate passes_fields(Code C, integer first, integer n) =
  \forall integer p; first <= p < first + n ==>
    C.places[p].index == WRAPPER_SELF && C.places[p].field == p - first;
predicate passes_on(Code C, integer first, integer n) =
  0 <= first && first + n < C.place_count && passes_fields(C, first, n) &&
  C.places[first + n].index == WRAPPER_ARGUMENT && C.places[first + n].field == NONE;

predicate returns_stage(Code C, integer pc, integer n, integer next) =
  pc + 2 <= C.count && builds_shape(C, pc, next) &&
  passes_on(C, C.members[C.instructions[pc].a].first_place, n) &&
  is_instruction(C.instructions[pc + 1], OP_RETURN, 0, 0);

predicate pushes_fields(Code C, integer first, integer n) =
  \forall integer pc; first <= pc < first + n ==>
    is_instruction(C.instructions[pc], OP_ACCESS, WRAPPER_SELF, pc - first);
predicate calls_with_fields(Code C, integer pc, integer n, integer callee) =
  pc + n + 2 <= C.count && pushes_fields(C, pc, n) &&
  is_instruction(C.instructions[pc + n], OP_ACCESS, WRAPPER_ARGUMENT, NONE) &&
  is_instruction(C.instructions[pc + n + 1], OP_TAILCALL, callee, 0);

// It builds the function of row r, unless that is its first field.
predicate calls_row(Terms M, Plan P, Code C, integer pc, integer n, integer r) =
  \let callee = P.first_shape + r;
  held_functions(M, r) == 1 ? calls_with_fields(C, pc, n, callee) :
    builds_shape(C, pc, callee) && calls_with_fields(C, pc + 1, n, callee);

// A stage of `curry_k` of row r holds `held` arguments, and takes one. All but the last return the
// next stage.
predicate is_stage(Terms M, Plan P, Code C, integer r, integer held, Shape stage) =
  \let pc = stage.entry; \let n = held_functions(M, r) + held;
  stage.arity == 1 && stage.field_count == n && 0 <= pc &&
  (held + 1 < stage_count(M, P, r) ? returns_stage(C, pc, n, P.first_stage[r] + held + 1)
                                   : calls_row(M, P, C, pc, n, r));

predicate has_stages(Terms M, Plan P, Types U, Code C, integer r, integer end) =
  \let first = P.first_stage[r];
  0 <= first && end <= U.shape_count &&
  \forall integer k; first <= k < end ==> is_stage(M, P, C, r, k - first, U.shapes[k]);
predicate has_wrappers(Terms M, Plan P, Types U, Code C, integer n) =
  \forall integer r; is_index(r) && r < n ==> has_stages(M, P, U, C, r, P.first_stage[r + 1]);

// ---- For the proof ----

predicate list_exists(Code C, integer l) = 0 <= l < C.list_count;
predicate list_in_range(integer l, List list) =
  0 <= list.skip <= l && 0 <= list.depth <= l && list.run <= l;
predicate lists_in_range(Code C) =
  0 < C.list_count <= MAX_LISTS &&
  \forall integer l; 0 <= l < C.list_count ==> list_in_range(l, C.lists[l]);

predicate counts_in_range(Code C) =
  0 <= C.count <= MAX_INSTRUCTIONS && 0 <= C.member_count <= MAX_MEMBERS &&
  0 <= C.place_count <= MAX_PLACES;

// D has the instructions, members and places of C, and maybe more.
predicate extends(Code C, Code D) =
  C.count <= D.count && C.member_count <= D.member_count && C.place_count <= D.place_count &&
  (\forall integer pc; 0 <= pc < C.count ==> D.instructions[pc] == C.instructions[pc]) &&
  (\forall integer m; 0 <= m < C.member_count ==> D.members[m] == C.members[m]) &&
  (\forall integer p; 0 <= p < C.place_count ==> D.places[p] == C.places[p]);
*/

#endif
