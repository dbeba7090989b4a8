/* The start of the proof that generated code is well typed. `generated` gathers what the parts of
 * code generation ensure of the finished tables; proofs/lemmas/typing/ derives the verifier's
 * rules from it. docs/trust.md outlines the argument.
 *
 * Each fact holds of every row, but applies only where a proof names it. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_GENERATED_H
#define CERTES_PROOFS_LOGIC_TYPING_GENERATED_H

#include "proofs/logic/code.h"
#include "proofs/logic/typing/lists.h"
#include "proofs/logic/typing/tree.h"

#define TABLES                                                                                     \
  SOURCE_TABLES, const Plan *P, const Addresses *A, const Stacks *K, const Fragments \ghost *F,    \
      const Stages \ghost *W, const Types *U, const Code *C
#define ALL SOURCE, P, A, K, F, W, U, C
#define GENERATED                                                                                  \
  (TYPED_INPUT && are_chained(*C) && generated(*T, *L, *S, *M, *P, *A, *K, *F, *W, *U, *C))

/*@
// ---- The three parts of a node's code ----

logic integer exit_start(Addresses A, Fragments F, integer i) =
  A.start[i] + steps_size(F.of[i].own);
logic integer sequel_start(Addresses A, Fragments F, integer i) =
  exit_start(A, F, i) + steps_size(F.of[i].exit);

predicate has_steps(Skeleton S, Terms M, Plan P, Addresses A, Code C, integer i, integer pc,
                    Steps s) =
  0 <= pc && pc + steps_size(s) <= C.count &&
  steps_lie_at(A, C, pc, s, S.nodes[i].ready, owner_shape(S, M, P, i));

predicate has_operation(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F,
                        Code C, integer i) =
  \let s = F.of[i].own;
  is_operation(T, S, M, P, i, s) && certifies_operation(S, M, K, i, operand_stack(S, K, i), s) &&
  has_steps(S, M, P, A, C, i, A.start[i], s);

predicate has_exit(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F, Code C,
                   integer i) =
  \let s = F.of[i].exit;
  is_exit(S, M, P, i, s) && certifies_exit(S, M, K, i, s) &&
  has_steps(S, M, P, A, C, i, exit_start(A, F, i), s);

predicate has_sequel(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F,
                     Code C, integer i) =
  \let s = F.of[i].next;
  is_sequel(T, S, M, P, i, s) && certifies_sequel(S, M, K, i, K.after[i], s) &&
  has_steps(S, M, P, A, C, i, sequel_start(A, F, i), s) &&
  sequel_start(A, F, i) + steps_size(s) == A.start[i + 1];

// ---- All together ----

predicate describes_plan(Types T, Skeleton S, Terms M, Plan P) =
  P.first_shape == T.shape_count && P.first_block == T.type_count && plan_in_range(S, P) &&
  P.before[0].members == 0 && P.before[0].places == 0 && P.before[0].targets == 0 &&
  P.first_stage[0] == P.first_shape + M.function_count && all_in_line(S, M, P) &&
  (\forall integer s; 0 <= s < S.scope_count ==> measures(S, M, P, s)) &&
  (\forall integer i; 0 <= i < S.node_count ==> marks_last(S, P, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> reserves_rows(T, S, M, P, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> marks_curried(S, M, P, i)) &&
  (\forall integer r; 0 <= r < M.function_count ==> reserves_stages(M, P, r));

predicate describes_lists(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C) =
  (\forall integer s; 0 <= s < S.scope_count ==> has_env(S, M, P, A, K, C, s)) &&
  (\forall integer i; 0 <= i < S.node_count ==> has_below(S, M, K, C, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> has_after(S, M, P, A, K, C, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> has_entry(T, S, M, P, K, C, i));

predicate describes_code(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F,
                         Code C) =
  (\forall integer i; 0 <= i < S.node_count ==> has_operation(T, S, M, P, A, K, F, C, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> has_exit(S, M, P, A, K, F, C, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> has_sequel(T, S, M, P, A, K, F, C, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> has_own_rows(T, S, M, P, A, C, i));

predicate describes_shapes(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stages W, Types U,
                           Code C) =
  grows(T, U, type_limit(M, P)) && U.shape_count == P.first_stage[M.function_count] &&
  P.first_stage[0] <= U.shape_count &&
  (\forall integer r; 0 <= r < M.function_count ==> has_shape(S, M, P, A, U, r)) &&
  has_wrappers(S, M, P, W, U, C, M.function_count, U.shape_count);

// The rows of the nodes come first in each table, and then those of the wrappers.
predicate describes_ends(Skeleton S, Terms M, Plan P, Addresses A, Stages W, Types U, Code C) =
  \let first = W.before[P.first_stage[0]]; \let rows = P.before[S.node_count];
  A.start[0] == 0 && first.instructions == A.start[S.node_count] && 0 < first.lists &&
  first.members == rows.members && first.places == rows.places && C.target_count == rows.targets &&
  has_lengths(C, W.before[U.shape_count]) && has_globals(S, C, S.value_count) &&
  C.main == entry_of(S, A, S.node_count - 1);

predicate generated(Types T, Literals L, Skeleton S, Terms M, Plan P, Addresses A, Stacks K,
                    Fragments F, Stages W, Types U, Code C) =
  types_ok(T) && has_no_closures(T) && has_few_parameters(M, S.node_count) && is_tree(T, L, S, M) &&
  describes_plan(T, S, M, P) && describes_lists(T, S, M, P, A, K, C) &&
  describes_code(T, S, M, P, A, K, F, C) && describes_shapes(T, S, M, P, A, W, U, C) &&
  describes_ends(S, M, P, A, W, U, C);
*/

/* The facts of one row, for short. */
#define SOUND(i) is_sound_node(*T, *L, *S, *M, i)
#define ENV(s) has_env(*S, *M, *P, *A, *K, *C, s)
#define AFTER(i) has_after(*S, *M, *P, *A, *K, *C, i)
#define ENTRY(i) has_entry(*T, *S, *M, *P, *K, *C, i)
#define OPERATION(i) has_operation(*T, *S, *M, *P, *A, *K, *F, *C, i)
#define EXIT(i) has_exit(*S, *M, *P, *A, *K, *F, *C, i)
#define SEQUEL(i) has_sequel(*T, *S, *M, *P, *A, *K, *F, *C, i)
#define ROWS(i) (reserves_rows(*T, *S, *M, *P, i) && has_own_rows(*T, *S, *M, *P, *A, *C, i))

#endif
