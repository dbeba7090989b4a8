/* The certificate at each address is what the term's context gives. Many nodes have no code, so
 * this follows each one to the next instruction, by induction from the last node back. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_FLOW_H
#define CERTES_PROOFS_LOGIC_TYPING_FLOW_H

#include "proofs/logic/typing/stacks.h"

/*@
// The code of node i can pass control to pc, with these lists.
predicate expects(Skeleton S, Terms M, Plan P, Code C, integer i, integer pc, integer env,
                  integer stack) =
  is_pc(C, pc) && env_at(C, pc) == env && stack_at(C, pc) == stack &&
  ready_at(C, pc) <= S.nodes[i].ready && owner_at(C, pc) == owner_shape(S, M, P, i);

// The lists once node i has done its work.
logic integer final_env(Skeleton S, Terms M, Stacks K, integer i) =
  K.env[M.forms[i].kind == TERM_ENTER ? scope_of(S, S.nodes[S.nodes[i].parent].b)
                                      : live_scope(S, M, i)];
logic integer final_stack(Skeleton S, Terms M, Stacks K, integer i) =
  is_silent(S, M, i) ? K.below[i] : K.after[i];

// If the term that node i is in tail position of ends with it, and is no body, it goes on at pc.
predicate resumes_at(Skeleton S, Terms M, Plan P, Stacks K, Code C, integer i, integer pc) =
  \let end = S.nodes[i].tail;
  P.is_last[i] != 0 && end != S.nodes[i].root ==>
    expects(S, M, P, C, end, pc, final_env(S, M, K, end), final_stack(S, M, K, end));

// Where the operation of node i starts.
predicate is_reached(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer i) =
  \let kind = M.forms[i].kind;
  is_compound(kind) ? resumes_at(S, M, P, K, C, i, A.start[i]) :
  kind != TERM_PARAMETER ==>
    expects(S, M, P, C, i, A.start[i], K.env[live_scope(S, M, i)],
            is_silent(S, M, i) ? K.below[i] : operand_stack(S, K, i));

predicate is_tail_call(Skeleton S, Terms M, integer i) =
  (M.forms[i].kind == TERM_APPLY || M.forms[i].kind == TERM_CALL) && ends_function(S, S.nodes[i]);

// Where its way out starts.
predicate is_left(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F, Code C,
                  integer i) =
  \let kind = M.forms[i].kind; \let pc = exit_start(A, F, i);
  kind == TERM_GOTO
    ? expects(S, M, P, C, i, pc, K.env[scope_of(S, S.nodes[join_of(S, M, i)].b)], K.below[i])
    : !has_no_exit(kind) && !is_tail_call(S, M, i) ==>
      expects(S, M, P, C, i, pc, final_env(S, M, K, i), final_stack(S, M, K, S.nodes[i].tail));

// Where its sequel starts.
predicate is_resumed(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F, Code C,
                     integer i) =
  resumes_at(S, M, P, K, C, i, sequel_start(A, F, i));

// Where the whole term starts.
predicate is_entered(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer i) =
  expects(S, M, P, C, i, entry_of(S, A, i), K.env[live_scope(S, M, i)], K.below[i]);

predicate are_reached(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer from) =
  \forall integer i; from <= i < S.node_count ==> is_reached(S, M, P, A, K, C, i);
predicate are_left(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F, Code C,
                   integer from) =
  \forall integer i; from <= i < S.node_count ==> is_left(S, M, P, A, K, F, C, i);
predicate are_resumed(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F, Code C,
                      integer from) =
  \forall integer i; from <= i < S.node_count ==> is_resumed(S, M, P, A, K, F, C, i);

predicate flows(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F, Code C) =
  are_reached(S, M, P, A, K, C, 0) && are_left(S, M, P, A, K, F, C, 0) &&
  are_resumed(S, M, P, A, K, F, C, 0);
*/

#define FLOWS (STACKED && flows(*S, *M, *P, *A, *K, *F, *C))
#define REACHED(i) is_reached(*S, *M, *P, *A, *K, *C, i)
#define LEFT(i) is_left(*S, *M, *P, *A, *K, *F, *C, i)
#define RESUMED(i) is_resumed(*S, *M, *P, *A, *K, *F, *C, i)
#define ENTERED(i) is_entered(*S, *M, *P, *A, *K, *C, i)

/*@ ghost
/@ requires STACKED;
   assigns \nothing;
   ensures flows(*S, *M, *P, *A, *K, *F, *C); @/
void lemma_flow(TABLES);

/@ requires STACKED && is_node(*S, i) && M->forms[i].kind != TERM_PARAMETER;
   requires REACHED(S->nodes[i].first);
   assigns \nothing;
   ensures ENTERED(i); @/
void lemma_enters(TABLES, int32_t i);

// A term can leave the scopes that were opened since its tail position began.
/@ requires STACKED && is_node(*S, i);
   assigns \nothing;
   ensures can_close(*P, *K, *C, scope_of(*S, i), scope_of(*S, S->nodes[i].tail)); @/
void lemma_leaves(TABLES, int32_t i);

// Gives the JOIN of a GOTO.
/@ requires STACKED && is_node(*S, i) && M->forms[i].kind == TERM_GOTO;
   assigns \nothing;
   ensures \result == join_of(*S, *M, i) && is_node(*S, \result) &&
     typed_goto(*S, *M, i) && typed_join(*S, *M, \result);
   ensures \let x = S->nodes[i]; \let join = S->nodes[\result];
     M->forms[i].other == scope_of(*S, join.a) && join.ready <= x.ready && join.root == x.root &&
     K->below[\result] == K->below[i] && x.tail != i;
   ensures can_close(*P, *K, *C, scope_of(*S, i), M->forms[i].other); @/
int32_t lemma_label(TABLES, int32_t i);
*/

#endif
