/* The lists of scopes and nodes are the environments and stacks that the terms' contexts give. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_STACKS_H
#define CERTES_PROOFS_LOGIC_TYPING_STACKS_H

#include "proofs/logic/typing/generated.h"

/*@
// ---- Environments ----

logic integer block_of(Terms M, Plan P, integer function) = P.first_block + M.forms[function].other;

// The environment of s has its height, and ends in its function's block.
predicate env_fits(Skeleton S, Terms M, Plan P, Stacks K, Code C, integer s) =
  \let env = K.env[s]; \let function = frame_of(S, M, s);
  is_list(C, env) && depth(C, env) == P.height[s] && bottom(C, env) == EMPTY_LIST &&
  (function != NONE ==> is_node(S, function) && M.forms[function].kind == TERM_CLOSURE &&
     P.height[s] >= 2 &&
     pushes(C, drop(C, env, P.height[s] - 1), block_of(M, P, function), EMPTY_LIST));

// The environment of s is that of `outer` and more slots.
predicate covers(Plan P, Stacks K, Code C, integer s, integer outer) =
  \let n = P.height[s] - P.height[outer];
  0 <= n && drop(C, K.env[s], n) == K.env[outer] && (n == 0 ==> K.env[s] == K.env[outer]);
predicate can_close(Plan P, Stacks K, Code C, integer s, integer outer) =
  covers(P, K, C, s, outer) && P.height[s] - P.height[outer] <= run(C, K.env[s]);

// The scope that the machine is in at node i. The recursion decreases node_count - i.
logic integer live_scope(Skeleton S, Terms M, integer i) =
  is_silent(S, M, i) && i < S.nodes[i].parent < S.node_count
    ? live_scope(S, M, S.nodes[i].parent) : scope_of(S, i);

// ---- Stacks ----

// A term starts as its first node does.
predicate starts_alike(Skeleton S, Terms M, Stacks K, integer i) =
  \let x = S.nodes[i]; \let first = S.nodes[x.first]; \let kind = M.forms[x.first].kind;
  first.first == x.first && first.root == x.root && first.ready == x.ready &&
  K.env[live_scope(S, M, x.first)] == K.env[live_scope(S, M, i)] &&
  K.below[x.first] == K.below[i] && !is_compound(kind) && (kind == TERM_PARAMETER ==> x.first == i);

predicate stacks_children(Skeleton S, Terms M, Stacks K, integer i) =
  \let x = S.nodes[i]; \let kind = M.forms[i].kind;
  (x.a != NONE && !is_abstraction(kind) ==> K.below[x.a] == K.below[i]) &&
  (x.b != NONE ==> K.below[x.b] ==
     (x.a != NONE && (keeps_operand(kind) || kind == TERM_TRY) ? K.after[x.a] : K.below[i])) &&
  (x.c != NONE ==> K.below[x.c] == K.below[i]) && (x.d != NONE ==> K.below[x.d] == K.below[i]);

// The stacks of a body end in its continuation, and those of the main term in nothing.
predicate is_grounded(Skeleton S, Stacks K, Code C, integer i) =
  \let root = S.nodes[S.nodes[i].root]; \let end = K.below[S.nodes[i].root];
  ends_in(C, K.below[i], end) && ends_in(C, K.after[i], end) && ends_in(C, K.entry[i], end) &&
  (root.parent == NONE ? end == EMPTY_LIST : awaits(C, end, root.type));

predicate has_value(integer kind) =
  kind != TERM_PARAMETER && kind != TERM_MEMBER && kind != TERM_LINK && kind != TERM_BRANCH &&
  kind != TERM_ENTER && kind != TERM_ARGUMENT && kind != TERM_OPERAND;

// A term leaves its value where the term that it is in tail position of does.
predicate leaves_value(Skeleton S, Terms M, Plan P, Stacks K, Code C, integer i) =
  \let end = S.nodes[i].tail;
  K.below[end] == K.below[i] &&
  (has_value(M.forms[i].kind) ==> pushes(C, K.after[end], value_type(S, M, P, i), K.below[i]));

// ---- All together ----

predicate envs_fit(Skeleton S, Terms M, Plan P, Stacks K, Code C, integer n) =
  \forall integer s; 0 <= s < n ==> env_fits(S, M, P, K, C, s);
predicate start_alike(Skeleton S, Terms M, Stacks K, integer n) =
  \forall integer i; 0 <= i < n ==> starts_alike(S, M, K, i);
predicate stack_children(Skeleton S, Terms M, Stacks K, integer n) =
  \forall integer i; 0 <= i < n ==> stacks_children(S, M, K, i);
predicate are_grounded(Skeleton S, Stacks K, Code C, integer n) =
  \forall integer i; 0 <= i < n ==> is_grounded(S, K, C, i);
predicate leave_values(Skeleton S, Terms M, Plan P, Stacks K, Code C, integer from) =
  \forall integer i; from <= i < S.node_count ==> leaves_value(S, M, P, K, C, i);

predicate stacked(Skeleton S, Terms M, Plan P, Stacks K, Code C) =
  envs_fit(S, M, P, K, C, S.scope_count) && start_alike(S, M, K, S.node_count) &&
  stack_children(S, M, K, S.node_count) && are_grounded(S, K, C, S.node_count) &&
  leave_values(S, M, P, K, C, 0);
*/

#define STACKED (GENERATED && stacked(*S, *M, *P, *K, *C))
#define ENV_FITS(s) env_fits(*S, *M, *P, *K, *C, s)
#define LEAVES_VALUE(i) leaves_value(*S, *M, *P, *K, *C, i)

/*@ ghost
/@ requires GENERATED;
   assigns \nothing;
   ensures stacked(*S, *M, *P, *K, *C); @/
void lemma_stacks(TABLES);

/@ requires STACKED && is_scope(*S, s) && is_bound_well(*S, *M, s) && sees(*S, s, binder);
   requires is_scope(*S, binder) && is_local(*S, frame_of(*S, *M, s), binder);
   decreases s;
   assigns \nothing;
   ensures covers(*P, *K, *C, s, binder); @/
void lemma_covers(TABLES, int32_t s, int32_t binder);

/@ requires STACKED && is_scope(*S, s) && 0 <= outer && opens(*S, *M, s, outer);
   requires middle == outer || (outer <= middle && sees(*S, s, middle));
   decreases s;
   assigns \nothing;
   ensures can_close(*P, *K, *C, s, middle); @/
void lemma_closes(TABLES, int32_t s, int32_t middle, int32_t outer);
*/

#endif
