/* The shapes of functions, and the code of currying wrappers. U is the target's table of types. */
#ifndef CERTES_PROOFS_LOGIC_CODEGEN_FUNCTIONS_H
#define CERTES_PROOFS_LOGIC_CODEGEN_FUNCTIONS_H

#include "proofs/logic/codegen/fragments.h"

/*@
// U has the rows of T.
predicate keeps_types(Types T, Types U) =
  T.type_count <= U.type_count && T.shape_count <= U.shape_count &&
  T.field_count <= U.field_count &&
  (\forall integer t; 0 <= t < T.type_count ==> U.types[t] == T.types[t]) &&
  (\forall integer k; 0 <= k < T.shape_count ==> U.shapes[k] == T.shapes[k]) &&
  (\forall integer f; 0 <= f < T.field_count ==> U.fields[f] == T.fields[f]);

predicate are_constant_fields(Types U, integer first, integer limit) =
  \forall integer f; first <= f < U.field_count ==>
    0 <= U.fields[f].type < limit && U.fields[f].is_mutable == 0;

// U is T with more shapes, the block of each, and immutable fields of types before `limit`.
predicate grows(Types T, Types U, integer limit) =
  \let gap = T.type_count - T.shape_count;
  keeps_types(T, U) && type_table_ok(U) && U.type_count == U.shape_count + gap &&
  are_constant_fields(U, T.field_count, limit) &&
  (\forall integer t; T.type_count <= t < U.type_count ==>
     U.types[t].kind == KIND_BLOCK && U.types[t].left == t - gap && U.types[t].right == 0) &&
  (\forall integer k; T.shape_count <= k < U.shape_count ==> U.shapes[k].block == k + gap);

predicate has_fields(Types U, Shape shape) =
  0 <= shape.first_field && 0 <= shape.field_count && 0 < shape.arity &&
  shape.first_field + shape.field_count + shape.arity <= U.field_count &&
  \forall integer f; shape.first_field <= f < shape.first_field + shape.field_count ==>
    U.fields[f].is_mutable == 0;

// The fields [first, end) have the types of the parameters of function i; or of a row's captures.
predicate has_parameter_fields(Skeleton S, Types U, integer i, integer first, integer end) =
  \forall integer f; first <= f < end ==> U.fields[f].type == parameter_type(S, i, f - first);
predicate has_capture_fields(Skeleton S, Terms M, Plan P, Types U, integer r, integer first,
                             integer end) =
  \forall integer f; first <= f < end ==> U.fields[f].type ==
    variable_type(S, M, P, M.captures[M.functions[r].first_capture + f - first].binder);

// ---- Functions ----

logic integer entry_of(Skeleton S, Addresses A, integer body) = A.start[S.nodes[body].first];

predicate is_shape_of(Skeleton S, Terms M, Plan P, Addresses A, Types U, integer r, Shape shape) =
  \let row = M.functions[r]; \let f = M.forms[row.node];
  \let parameters = shape.first_field + shape.field_count;
  shape.field_count == row.capture_count && shape.arity == parameter_count(f) &&
  shape.entry == entry_of(S, A, f.value) && shape.result == type_of(S, f.value) &&
  shape.type == (shape.arity == 1 ? type_of(S, row.node) : shape.block) && has_fields(U, shape) &&
  has_capture_fields(S, M, P, U, r, shape.first_field, parameters) &&
  has_parameter_fields(S, U, row.node, parameters, parameters + shape.arity);

predicate has_shape(Skeleton S, Terms M, Plan P, Addresses A, Types U, integer r) =
  is_shape_of(S, M, P, A, U, r, U.shapes[P.first_shape + r]);
predicate has_shapes(Skeleton S, Terms M, Plan P, Addresses A, Types U, integer n) =
  \forall integer r; is_index(r) && r < n ==> has_shape(S, M, P, A, U, r);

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

// Its fields and its parameter are the function, if it holds that, and the arguments so far.
predicate is_stage_shape(Skeleton S, Terms M, Plan P, Types U, integer r, integer held,
                         Shape stage) =
  \let function = M.functions[r].node; \let binder = S.nodes[inner_node(S, function, held)];
  \let first = stage.first_field + held_functions(M, r);
  has_fields(U, stage) && stage.arity == 1 && stage.field_count == held_functions(M, r) + held &&
  stage.type == binder.type && stage.result == type_of(S, binder.a) &&
  (held_functions(M, r) == 1 ==> U.fields[stage.first_field].type == P.first_block + r) &&
  has_parameter_fields(S, U, function, first, first + held + 1);

// ---- The certificate of a wrapper ----

predicate has_lengths(Code C, Lengths n) =
  C.count == n.instructions && C.list_count == n.lists && C.member_count == n.members &&
  C.place_count == n.places;
predicate lies_within(Code C, Lengths from, Lengths to) =
  0 <= from.instructions && 0 < from.lists && 0 <= from.members && 0 <= from.places &&
  to.instructions <= C.count && to.lists <= C.list_count && to.members <= C.member_count &&
  to.places <= C.place_count;

// Lists l, l + 1 and l + 2 are the stage's own block, its environment, and its first stack.
predicate opens_stage(Types U, Code C, Shape stage, integer l) =
  value_on(C, l, stage.block, EMPTY_LIST) &&
  value_on(C, l + 1, U.fields[stage.first_field + stage.field_count].type, l) &&
  awaits(C, l + 2, stage.result);

// Each of the n lists from `first` on is the one before, and the type of one more field.
predicate stacks_fields(Types U, Code C, integer first, integer n, integer first_field) =
  \forall integer l; first <= l < first + n ==> C.lists[l].kind == LIST_VALUE &&
    C.lists[l].head == U.fields[first_field + l - first].type && C.lists[l].tail == l - 1;

// The instructions [first, end) differ only in their stacks, which are consecutive lists.
predicate climbs(Code C, integer first, integer end, integer env, integer stack, integer ready,
                 integer owner) =
  \forall integer pc; first <= pc < end ==> \let it = C.instructions[pc];
    it.env == env && it.stack == stack + pc - first && it.ready == ready && it.function == owner;

// Instruction pc builds member m, of type t, and list l is the stack that it leaves.
predicate builds_first(Code C, integer pc, integer m, integer t, integer first_place, integer l) =
  a_at(C, pc) == m && C.members[m].type == t && C.members[m].first_place == first_place &&
  value_on(C, l, t, l - 1);

// The stage of shape k builds at most one closure, and the last then pushes all that it has.
predicate certifies_stage(Skeleton S, Terms M, Plan P, Types U, Code C, integer r, integer k,
                          Shape stage, Lengths from, Lengths to) =
  \let is_last = k + 1 >= P.first_stage[r] + stage_count(M, P, r);
  \let built = is_last ? 1 - held_functions(M, r) : 1;
  \let pushed = is_last ? stage.field_count + 1 : 0;
  lies_within(C, from, to) && stage.entry == from.instructions &&
  to.instructions == from.instructions + built + pushed + 1 &&
  to.lists == from.lists + 3 + built + pushed && to.members == from.members + built &&
  to.places == from.places + (is_last ? 0 : stage.field_count + 1) &&
  opens_stage(U, C, stage, from.lists) &&
  (built == 1 ==> builds_first(C, stage.entry, from.members,
                               is_last ? P.first_block + r : stage.result, from.places,
                               from.lists + 3)) &&
  stacks_fields(U, C, from.lists + 3 + built, pushed, stage.first_field) &&
  climbs(C, from.instructions, to.instructions, from.lists + 1, from.lists + 2,
         S.nodes[M.functions[r].node].ready, k);

// ---- All together ----

predicate is_whole_stage(Skeleton S, Terms M, Plan P, Types U, Code C, integer r, integer k,
                         Lengths from, Lengths to) =
  \let held = k - P.first_stage[r]; \let stage = U.shapes[k];
  is_shape(U, k) && 0 <= held && is_stage(M, P, C, r, held, stage) &&
  is_stage_shape(S, M, P, U, r, held, stage) &&
  certifies_stage(S, M, P, U, C, r, k, stage, from, to);

predicate has_stage(Skeleton S, Terms M, Plan P, Stages W, Types U, Code C, integer r, integer k) =
  is_whole_stage(S, M, P, U, C, r, k, W.before[k], W.before[k + 1]);

// As is_index, for the stage k of row r.
predicate is_stage_index(Plan P, integer r, integer k) =
  0 <= r && P.first_stage[r] <= k < P.first_stage[r + 1];

// The stages of the first n rows, and of the next row those before shape `end`.
predicate has_wrappers(Skeleton S, Terms M, Plan P, Stages W, Types U, Code C, integer n,
                       integer end) =
  \forall integer r, k; is_stage_index(P, r, k) && (r < n || (r == n && k < end)) ==>
    has_stage(S, M, P, W, U, C, r, k);

// ---- For the proof ----

predicate counts_in_range(Code C) =
  0 <= C.count <= MAX_INSTRUCTIONS && 0 <= C.member_count <= MAX_MEMBERS &&
  0 <= C.place_count <= MAX_PLACES;

predicate keeps_lists(Code C, Code D) =
  C.list_count <= D.list_count &&
  \forall integer l; 0 <= l < C.list_count ==> D.lists[l] == C.lists[l];

// D has the instructions, lists, members and places of C, and maybe more.
predicate extends(Code C, Code D) =
  C.count <= D.count && C.member_count <= D.member_count && C.place_count <= D.place_count &&
  keeps_lists(C, D) &&
  (\forall integer pc; 0 <= pc < C.count ==> D.instructions[pc] == C.instructions[pc]) &&
  (\forall integer m; 0 <= m < C.member_count ==> D.members[m] == C.members[m]) &&
  (\forall integer p; 0 <= p < C.place_count ==> D.places[p] == C.places[p]);
*/

#endif
