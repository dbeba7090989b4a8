/* The one typing rule of all primitives, in terms of their table. */
#ifndef CERTES_PROOFS_LOGIC_PRIMITIVES_H
#define CERTES_PROOFS_LOGIC_PRIMITIVES_H

#include "ir/primitives.h"
#include "proofs/logic/types.h"

/*@
predicate is_primitive(integer p) = 0 <= p < PRIM_COUNT;

logic boolean has_slot(Primitive row, integer slot) =
  row.result == slot || row.operands[0] == slot || row.operands[1] == slot ||
  row.operands[2] == slot || row.operands[3] == slot || row.operands[4] == slot;

// The primitive can be used at the type `instance`.
predicate admits(Types T, Primitive row, integer instance) =
  is_type(T, instance) &&
  (has_slot(row, SLOT_ARRAY) ? T.types[instance].kind == KIND_ARRAY :
   has_slot(row, SLOT_VARIANT) ? T.types[instance].kind == KIND_VARIANT :
   has_slot(row, SLOT_ANY) || instance == TYPE_INT);

logic integer type_of_slot(Types T, Primitive row, integer instance, integer slot) =
  slot <= SLOT_BOOL ? slot :
  slot == SLOT_ANY && has_slot(row, SLOT_ARRAY) ? T.types[instance].left : instance;
*/

/* Proved in proofs/lemmas/primitives.c, the only module that sees the table's rows. */

/*@ ghost
/@ requires is_primitive(p);
   assigns \nothing;
   ensures 1 <= PRIMITIVES[p].arity <= MAX_OPERANDS; @/
void lemma_arity(int32_t p);
*/

#endif
