/* The equations that define a plan P, and the rows that each node adds to the code's tables. */
#ifndef CERTES_PROOFS_LOGIC_CODEGEN_PLAN_H
#define CERTES_PROOFS_LOGIC_CODEGEN_PLAN_H

#include "proofs/logic/codegen/input.h"

/*@
// ---- The plan ----

// A function's environment starts afresh, with its own block and its first parameter.
predicate measures(Skeleton S, Terms M, Plan P, integer s) =
  \let e = S.scopes[s];
  P.height[s] == (s == TOP_SCOPE ? 0 : M.forms[e.node].kind == TERM_CLOSURE ? 2 :
                  P.height[e.up] + (e.kind == SCOPE_LABEL ? 0 : 1));

predicate marks_last(Skeleton S, Plan P, integer i) =
  P.is_last[i] != 0 <==>
    S.nodes[i].tail == i || (S.nodes[i].parent == i + 1 && P.is_last[i + 1] != 0);

// A variable that is stored as it is, and one that becomes the first stage of a wrapper.
logic boolean is_link(Skeleton S, Terms M, integer i) =
  is_variable_kind(M.forms[i].kind) && parent_kind(S, M, i) == TERM_LINK;
logic boolean is_wrapped(Skeleton S, Terms M, integer i) =
  is_variable_kind(M.forms[i].kind) && !is_link(S, M, i) && curried_arity(S, M, i) > 1;

// A top-level function captures nothing, so each use of it builds its closure, at no cost.
logic boolean builds_member(Skeleton S, Terms M, integer i) =
  \let f = M.forms[i];
  (f.kind == TERM_CLOSURE && !is_definition(S, M, i)) ||
  (f.kind == TERM_GLOBAL && f.value >= S.value_count) ||
  (f.kind == TERM_PACK && parent_kind(S, M, i) == TERM_MEMBER) || is_wrapped(S, M, i);

// A wrapper holds its function, unless that captures nothing.
logic integer held_functions(Terms M, integer r) = M.functions[r].capture_count > 0 ? 1 : 0;

predicate counts_rows(Types T, Skeleton S, Terms M, integer i, integer members, integer places,
                      integer targets) =
  \let f = M.forms[i];
  members == (builds_member(S, M, i) ? 1 : 0) &&
  places == (f.kind == TERM_CLOSURE && !is_definition(S, M, i) ? function_of(M, i).capture_count :
             is_link(S, M, i) ? 1 :
             is_wrapped(S, M, i) ? held_functions(M, known_row(S, M, i)) : 0) &&
  targets == (f.kind == TERM_SWITCH ? T.types[f.other].right : 0);

predicate reserves_rows(Types T, Skeleton S, Terms M, Plan P, integer i) =
  \let from = P.before[i]; \let to = P.before[i + 1];
  counts_rows(T, S, M, i, to.members - from.members, to.places - from.places,
              to.targets - from.targets);

predicate marks_curried(Skeleton S, Terms M, Plan P, integer i) =
  curried_arity(S, M, i) > 1 ==> P.is_curried[known_row(S, M, i)] != 0;

logic integer stage_count(Terms M, Plan P, integer r) =
  P.is_curried[r] != 0 ? M.forms[M.functions[r].node].missing : 0;
predicate reserves_stages(Terms M, Plan P, integer r) =
  P.first_stage[r + 1] == P.first_stage[r] + stage_count(M, P, r);

predicate has_heights(Skeleton S, Terms M, Plan P, integer n) =
  \forall integer s; is_index(s) && s < n ==> measures(S, M, P, s);
predicate has_last_marks(Skeleton S, Plan P, integer from) =
  \forall integer i; is_index(i) && from <= i < S.node_count ==> marks_last(S, P, i);
predicate has_reserved_rows(Types T, Skeleton S, Terms M, Plan P, integer n) =
  P.before[0].members == 0 && P.before[0].places == 0 && P.before[0].targets == 0 &&
  \forall integer i; is_index(i) && i < n ==> reserves_rows(T, S, M, P, i);
predicate has_curried_marks(Skeleton S, Terms M, Plan P, integer n) =
  \forall integer i; is_index(i) && i < n ==> marks_curried(S, M, P, i);
predicate has_reserved_stages(Terms M, Plan P, integer n) =
  P.first_stage[0] == P.first_shape + M.function_count &&
  \forall integer r; is_index(r) && r < n ==> reserves_stages(M, P, r);

predicate planned(Types T, Skeleton S, Terms M, Plan P) =
  P.first_shape == T.shape_count && P.first_block == T.type_count &&
  has_heights(S, M, P, S.scope_count) && has_last_marks(S, P, 0) &&
  has_reserved_rows(T, S, M, P, S.node_count) && has_curried_marks(S, M, P, S.node_count) &&
  has_reserved_stages(M, P, M.function_count);

// ---- Ranges ----

predicate rows_fit(Rows rows) =
  0 <= rows.members <= MAX_MEMBERS && 0 <= rows.places <= MAX_PLACES &&
  0 <= rows.targets <= MAX_TARGETS;
predicate heights_in_range(Plan P, integer n) =
  \forall integer s; 0 <= s < n ==> 0 <= P.height[s] <= s + 1;
predicate reserved_in_range(Plan P, integer n) =
  \forall integer i; 0 <= i <= n ==> rows_fit(P.before[i]);
predicate types_precede(Skeleton S, integer n) =
  (\forall integer s; 0 <= s < S.scope_count ==> 0 <= S.scopes[s].type < n) &&
  (\forall integer i; 0 <= i < S.node_count ==> 0 <= S.nodes[i].type < n);
predicate plan_in_range(Skeleton S, Plan P) =
  0 <= P.first_shape <= MAX_SHAPES && 0 < P.first_block <= MAX_TYPES &&
  types_precede(S, P.first_block) &&
  heights_in_range(P, S.scope_count) && reserved_in_range(P, S.node_count);

predicate addresses_in_range(Addresses A, integer n) =
  \forall integer i; 0 <= i <= n ==> 0 <= A.start[i] <= MAX_INSTRUCTIONS;

// ---- Types in the machine ----

// The source's types, and the blocks of its functions, come before this.
logic integer type_limit(Terms M, Plan P) = P.first_block + M.function_count;

// A known function has the type of its own block, so that calls are direct.
logic integer variable_type(Skeleton S, Terms M, Plan P, integer s) =
  \let e = S.scopes[s];
  known_arity(M, e.definition) == 0 ? e.type : P.first_block + M.forms[e.definition].other;
logic integer value_type(Skeleton S, Terms M, Plan P, integer i) =
  \let f = M.forms[i];
  f.missing == 0 ? type_of(S, i) :
    P.first_block + (f.kind == TERM_CLOSURE ? f.other : known_row(S, M, i));

// The shape of the function that node i is in, or NONE.
logic integer owner_shape(Skeleton S, Terms M, Plan P, integer i) =
  owner_of(S, M, i) == NONE ? NONE : P.first_shape + M.forms[owner_of(S, M, i)].other;

predicate has_globals(Skeleton S, Code C, integer n) =
  C.global_count == S.value_count &&
  \forall integer g; 0 <= g < n ==> C.globals[g].type == type_of(S, S.globals[g].node);

// ---- Where a variable is ----

// A function's own block is the last slot of its environment.
predicate is_place(Plan P, integer scope, integer binder, integer source, Place p) =
  source == SOURCE_LOCAL ? p.index == P.height[scope] - P.height[binder] && p.field == NONE :
    p.index == P.height[scope] - 1 && p.field == (source == SOURCE_SELF ? NONE : source);

logic integer source_named(Form f) =
  f.kind == TERM_CAPTURE ? f.value : f.kind == TERM_SELF ? SOURCE_SELF : SOURCE_LOCAL;

// ---- The rows of node i ----

// The block that it builds. A known function keeps the type of its own block, unless it is curried.
predicate is_member_of(Types T, Skeleton S, Terms M, Plan P, integer i, Member m) =
  \let x = S.nodes[i]; \let f = M.forms[i];
  \let row = f.kind == TERM_CLOSURE ? f.other : M.forms[definition_of(S, f)].other;
  f.kind == TERM_PACK
    ? m.shape == T.types[x.type].left + f.value && m.type == x.type &&
      m.first_place == P.before[x.first].places
    : m.shape == (curried_arity(S, M, i) > 1 ? P.first_stage[row] : P.first_shape + row) &&
      m.type == (f.missing > 0 ? P.first_block + row : x.type) &&
      m.first_place == P.before[i].places;

// Its place number n: a closure's capture number n, or else the variable that it is.
predicate is_place_of(Skeleton S, Terms M, Plan P, integer i, integer n, Place p) =
  \let f = M.forms[i]; \let capture = M.captures[function_of(M, i).first_capture + n];
  f.kind == TERM_CLOSURE ? is_place(P, scope_of(S, i), capture.binder, capture.source, p)
                         : is_place(P, scope_of(S, i), f.other, source_named(f), p);

// A case or a default starts at the last instruction of what comes before it.
logic integer case_address(Skeleton S, Addresses A, integer i) = A.start[S.nodes[i].a + 1] - 1;

// Every tag goes to its own branch if it has one, and else to the default.
predicate is_target_of(Skeleton S, Terms M, Addresses A, integer i, integer tag, integer pc) =
  \let branch = branch_for(S, M, S.nodes[i].a, tag);
  pc == case_address(S, A, branch == NONE ? i : branch);

predicate has_places(Skeleton S, Terms M, Plan P, Code C, integer i, integer first, integer end) =
  \forall integer p; first <= p < end ==> is_place_of(S, M, P, i, p - first, C.places[p]);
predicate has_targets(Skeleton S, Terms M, Addresses A, Code C, integer i, integer first,
                      integer end) =
  \forall integer t; first <= t < end ==> is_target_of(S, M, A, i, t - first, C.targets[t]);

predicate has_own_rows(Types T, Skeleton S, Terms M, Plan P, Addresses A, Code C, integer i) =
  \let from = P.before[i]; \let to = P.before[i + 1];
  to.members <= C.member_count && to.places <= C.place_count && to.targets <= C.target_count &&
  (from.members < to.members ==> is_member_of(T, S, M, P, i, C.members[from.members])) &&
  has_places(S, M, P, C, i, from.places, to.places) &&
  has_targets(S, M, A, C, i, from.targets, to.targets);

predicate has_counts(Code C, Rows rows) =
  C.member_count == rows.members && C.place_count == rows.places && C.target_count == rows.targets;

predicate has_all_rows(Types T, Skeleton S, Terms M, Plan P, Addresses A, Code C, integer n) =
  \forall integer i; is_index(i) && i < n ==> has_own_rows(T, S, M, P, A, C, i);
*/

#endif
