/* Each instruction of a node satisfies the verifier's rule for its opcode. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_RULES_H
#define CERTES_PROOFS_LOGIC_TYPING_RULES_H

#include "proofs/logic/typing/operands.h"

/*@
predicate steps_obey(Types U, Literals L, Code C, integer pc, Steps s) =
  (s.first.op != NONE ==> obeys_rule(U, L, C, pc)) &&
  (s.second.op != NONE ==> obeys_rule(U, L, C, pc + step_size(s.first)));

// Instruction pc is that of node i, with these lists.
predicate is_at(Skeleton S, Terms M, Plan P, Code C, integer i, integer pc, integer op, integer env,
                integer stack) =
  expects(S, M, P, C, i, pc, env, stack) && op_at(C, pc) == op &&
  ready_at(C, pc) == S.nodes[i].ready;

// A case, the default or a handler starts at pc. It has the value t on the stack of node i.
predicate starts_with(Skeleton S, Terms M, Plan P, Stacks K, Code C, integer i, integer pc,
                      integer t) =
  expects(S, M, P, C, i, pc, K.env[scope_of(S, i)], stack_at(C, pc)) &&
  value_on(C, stack_at(C, pc), t, K.below[i]);

// Target t of the SWITCH i is a case for its tag.
predicate is_case_target(Types T, Skeleton S, Terms M, Plan P, Stacks K, Code C, integer i,
                         integer tag, integer pc) =
  \let variant = M.forms[i].other;
  starts_with(S, M, P, K, C, i, pc, variant) ||
  starts_with(S, M, P, K, C, i, pc, T.shapes[T.types[variant].left + tag].block);
*/

#define OBEYS(pc, steps) steps_obey(*U, *L, *C, pc, steps)

/*@ ghost
/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures OBEYS(A->start[i], F->of[i].own); @/
void lemma_operation_obeys(TABLES, int32_t i);

/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures OBEYS(exit_start(*A, *F, i), F->of[i].exit); @/
void lemma_exit_obeys(TABLES, int32_t i);

/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures OBEYS(sequel_start(*A, *F, i), F->of[i].next); @/
void lemma_sequel_obeys(TABLES, int32_t i);

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_TRY;
   assigns \nothing;
   ensures starts_with(*S, *M, *P, *K, *C, i, handler_address(*S, *A, i), TYPE_EXN); @/
void lemma_handler(TABLES, int32_t i);

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_SWITCH;
   assigns \nothing;
   ensures \let first = P->before[i].targets; \let end = P->before[i + 1].targets;
     end == first + T->types[M->forms[i].other].right <= C->target_count &&
     \forall integer t; first <= t < end ==>
       is_case_target(*T, *S, *M, *P, *K, *C, i, t - first, C->targets[t]); @/
void lemma_targets(TABLES, int32_t i);
*/

#endif
