/* The source's types stay well formed, and so is each function's shape and entry. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_SHAPES_H
#define CERTES_PROOFS_LOGIC_TYPING_SHAPES_H

#include "proofs/logic/typing/flow.h"

/*@
logic integer shape_of(Terms M, Plan P, integer function) = P.first_shape + M.forms[function].other;

// What other code needs to know about the shape of the CLOSURE i.
predicate is_declared(Skeleton S, Terms M, Plan P, Addresses A, Types U, Code C, integer i) =
  \let k = shape_of(M, P, i); \let block = block_of(M, P, i);
  is_node(S, i) && M.forms[i].kind == TERM_CLOSURE && function_of(M, i).node == i &&
  has_shape(S, M, P, A, U, M.forms[i].other) && is_shape(U, k) && U.shapes[k].block == block &&
  is_type(U, block) && type_is(U, block, KIND_BLOCK, k, 0) &&
  needed_globals(U, C, k) <= S.nodes[i].ready;

predicate is_sound_shape(Types U, Code C, integer k) = shape_ok(U, k) && entry_ok(U, C, k);
predicate are_sound_shapes(Types U, Code C, integer n) =
  \forall integer k; 0 <= k < n ==> is_sound_shape(U, C, k);
*/

#define DECLARED(i) is_declared(*S, *M, *P, *A, *U, *C, i)

/*@ ghost
/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_CLOSURE;
   assigns \nothing;
   ensures DECLARED(i); @/
void lemma_declared(TABLES, int32_t i);

// Gives the shape that the PACK i builds.
/@ requires GENERATED && is_node(*S, i) && M->forms[i].kind == TERM_PACK;
   assigns \nothing;
   ensures \result == T->types[type_of(*S, i)].left + M->forms[i].value && is_shape(*T, \result);
   ensures typed_pack(*T, *S, *M, i) && shape_is_placed(*T, \result);
   ensures is_shape(*U, \result) && U->shapes[\result] == T->shapes[\result]; @/
int32_t lemma_constructor(TABLES, int32_t i);

/@ requires FLOWS;
   assigns \nothing;
   ensures are_sound_shapes(*U, *C, P->first_stage[0]); @/
void lemma_shapes(TABLES);

/@ requires GENERATED;
   assigns \nothing;
   ensures type_table_ok(*U) && predefined_ok(*U);
   ensures \forall integer f; 0 <= f < U->field_count ==> field_type_ok(*U, f);
   ensures \forall integer t; is_type(*U, t) ==> type_ok(*U, t); @/
void lemma_types(TABLES);
*/

#endif
