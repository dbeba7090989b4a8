/* The operands of a block, a primitive, a call or a goto lie on the stack, with the types that its
 * instruction wants. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_OPERANDS_H
#define CERTES_PROOFS_LOGIC_TYPING_OPERANDS_H

#include "proofs/logic/typing/places.h"

/*@
// The stack with the operands that node i lists.
logic integer listed_stack(Skeleton S, Stacks K, integer i) =
  S.nodes[i].a == NONE ? K.below[i] : K.after[S.nodes[i].a];

predicate has_operands(Skeleton S, Terms M, integer i) =
  \let kind = M.forms[i].kind;
  kind == TERM_OPERAND || kind == TERM_PRIMITIVE || kind == TERM_GOTO ||
  (kind == TERM_PACK && parent_kind(S, M, i) != TERM_MEMBER);

predicate holds_slots(Types T, Code C, integer l, Primitive row, integer instance, integer n) =
  n <= run(C, l) && \forall integer i; 0 <= i < n ==>
    head(C, drop(C, l, i)) == type_of_slot(T, row, instance, row.operands[n - 1 - i]);
*/

/*@ ghost
// Gives the stack with its operands.
/@ requires STACKED && is_node(*S, i) && has_operands(*S, *M, i);
   assigns \nothing;
   ensures \result == listed_stack(*S, *K, i) && is_list(*C, \result);
   ensures M->forms[i].kind != TERM_OPERAND ==> \result == operand_stack(*S, *K, i);
   ensures \let rest = S->nodes[i].a; rest != NONE ==>
     M->forms[rest].kind == TERM_OPERAND && K->below[rest] == K->below[i] &&
     pushes(*C, \result, type_of(*S, rest), listed_stack(*S, *K, rest)); @/
int32_t lemma_listed(TABLES, int32_t i);

/@ requires STACKED && is_node(*S, i) && has_operands(*S, *M, i);
   requires lists_fields(*T, *S, S->nodes[i].a, first, n);
   requires 0 <= first && 0 <= n && first + n <= T->field_count;
   decreases i;
   assigns \nothing;
   ensures holds_fields(*U, *C, listed_stack(*S, *K, i), first, n);
   ensures drop(*C, listed_stack(*S, *K, i), n) == K->below[i]; @/
void lemma_fields(TABLES, int32_t i, int32_t first, int32_t n);

/@ requires STACKED && is_node(*S, i) && has_operands(*S, *M, i) && 0 <= n;
   requires lists_slots(*T, *S, S->nodes[i].a, row, instance, n);
   decreases i;
   assigns \nothing;
   ensures holds_slots(*T, *C, listed_stack(*S, *K, i), row, instance, n);
   ensures drop(*C, listed_stack(*S, *K, i), n) == K->below[i]; @/
void lemma_slots(TABLES, int32_t i, Primitive row, int32_t instance, int32_t n);

// The operands are the last n entries of scope s, which are parameters of the label of `join`.
/@ requires STACKED && is_node(*S, i) && has_operands(*S, *M, i) && 0 <= n && is_scope(*S, s);
   requires M->forms[join].kind == TERM_JOIN && binds_parameters(*S, join, label, s, n);
   requires lists_parameters(*S, S->nodes[i].a, s, n);
   decreases i;
   assigns \nothing;
   ensures same_values(*C, listed_stack(*S, *K, i), K->env[s], n);
   ensures drop(*C, listed_stack(*S, *K, i), n) == K->below[i];
   ensures drop(*C, K->env[s], n) == K->env[label]; @/
void lemma_label_operands(TABLES, int32_t i, int32_t join, int32_t label, int32_t s, int32_t n);

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_CALL;
   assigns \nothing;
   ensures \let k = P->first_shape + known_row(*S, *M, callee_of(*S, *M, S->nodes[i].a));
     \let stack = operand_stack(*S, *K, i);
     is_call(*U, *C, stack, k) && called_rest(*U, *C, stack, k) == K->below[i] &&
     U->shapes[k].result == type_of(*S, i); @/
void lemma_call_operands(TABLES, int32_t i);
*/

#endif
