/* What the proved engine relies on in the table of primitives. */
#ifndef CERTES_PROOFS_LOGIC_SIGNATURES_H
#define CERTES_PROOFS_LOGIC_SIGNATURES_H

#include "proofs/logic/primitives.h"

/*@
predicate on_arrays(integer p) = PRIM_ARRAY_EMPTY <= p <= PRIM_ARRAY_BLIT;
predicate on_strings(integer p) =
  PRIM_STRING_MAKE <= p <= PRIM_STRING_OF_INT || PRIM_FORMAT_FLOAT <= p <= PRIM_PARSE_FLOAT ||
  p == PRIM_HASH_STRING;
predicate on_numbers(integer p) =
  !on_arrays(p) && !on_strings(p) && !(PRIM_NOT <= p <= PRIM_OPAQUE) &&
  !(PRIM_WRITE <= p <= PRIM_EXIT);

// The engine uses a fourth and a fifth operand only as numbers.
predicate signature(Primitive row, integer result, integer arity, integer a, integer b, integer c) =
  row.result == result && row.arity == arity &&
  row.operands[0] == a && row.operands[1] == b && row.operands[2] == c &&
  (arity <= 3 ==> row.operands[3] == SLOT_NO && row.operands[4] == SLOT_NO);

predicate known_signature(integer p, Primitive row) =
  (p == PRIM_NOT ==> signature(row, SLOT_BOOL, 1, SLOT_BOOL, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_SAME ==> signature(row, SLOT_BOOL, 2, SLOT_ANY, SLOT_ANY, SLOT_NO)) &&
  (p == PRIM_TAG ==> signature(row, SLOT_INT, 1, SLOT_VARIANT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_OPAQUE ==> signature(row, SLOT_ANY, 1, SLOT_ANY, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_ARRAY_EMPTY ==> signature(row, SLOT_ARRAY, 1, SLOT_UNIT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_ARRAY_MAKE ==> signature(row, SLOT_ARRAY, 2, SLOT_INT, SLOT_ANY, SLOT_NO)) &&
  (p == PRIM_ARRAY_LENGTH ==> signature(row, SLOT_INT, 1, SLOT_ARRAY, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_ARRAY_GET ==> signature(row, SLOT_ANY, 2, SLOT_ARRAY, SLOT_INT, SLOT_NO)) &&
  (p == PRIM_ARRAY_SET ==> signature(row, SLOT_UNIT, 3, SLOT_ARRAY, SLOT_INT, SLOT_ANY)) &&
  (p == PRIM_ARRAY_BLIT ==> signature(row, SLOT_UNIT, 5, SLOT_ARRAY, SLOT_INT, SLOT_ARRAY)) &&
  (p == PRIM_STRING_MAKE ==> signature(row, SLOT_STRING, 2, SLOT_INT, SLOT_INT, SLOT_NO)) &&
  (p == PRIM_STRING_LENGTH ==> signature(row, SLOT_INT, 1, SLOT_STRING, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_STRING_GET ==> signature(row, SLOT_INT, 2, SLOT_STRING, SLOT_INT, SLOT_NO)) &&
  (p == PRIM_STRING_SET ==> signature(row, SLOT_UNIT, 3, SLOT_STRING, SLOT_INT, SLOT_INT)) &&
  (p == PRIM_STRING_BLIT ==> signature(row, SLOT_UNIT, 5, SLOT_STRING, SLOT_INT, SLOT_STRING)) &&
  (p == PRIM_STRING_SUB ==> signature(row, SLOT_STRING, 3, SLOT_STRING, SLOT_INT, SLOT_INT)) &&
  (p == PRIM_STRING_CONCAT ==> signature(row, SLOT_STRING, 2, SLOT_STRING, SLOT_STRING, SLOT_NO)) &&
  (p == PRIM_STRING_EQUAL ==> signature(row, SLOT_BOOL, 2, SLOT_STRING, SLOT_STRING, SLOT_NO)) &&
  (p == PRIM_STRING_COMPARE ==> signature(row, SLOT_INT, 2, SLOT_STRING, SLOT_STRING, SLOT_NO)) &&
  (p == PRIM_STRING_OF_INT ==> signature(row, SLOT_STRING, 1, SLOT_INT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_FORMAT_FLOAT ==> signature(row, SLOT_STRING, 3, SLOT_INT, SLOT_INT, SLOT_FLOAT)) &&
  (p == PRIM_IS_FLOAT ==> signature(row, SLOT_BOOL, 1, SLOT_STRING, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_PARSE_FLOAT ==> signature(row, SLOT_FLOAT, 1, SLOT_STRING, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_WRITE ==> signature(row, SLOT_UNIT, 2, SLOT_INT, SLOT_STRING, SLOT_NO)) &&
  (p == PRIM_WRITE_CHAR ==> signature(row, SLOT_UNIT, 2, SLOT_INT, SLOT_INT, SLOT_NO)) &&
  (p == PRIM_FLUSH ==> signature(row, SLOT_UNIT, 1, SLOT_INT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_READ_CHAR ==> signature(row, SLOT_INT, 1, SLOT_UNIT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_ARGUMENT_COUNT ==> signature(row, SLOT_INT, 1, SLOT_UNIT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_ARGUMENT ==> signature(row, SLOT_STRING, 1, SLOT_INT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_TIME ==> signature(row, SLOT_FLOAT, 1, SLOT_UNIT, SLOT_NO, SLOT_NO)) &&
  (p == PRIM_HASH_STRING ==> signature(row, SLOT_INT, 2, SLOT_INT, SLOT_STRING, SLOT_NO)) &&
  (on_numbers(p) ==> is_number(row.result) || row.result == SLOT_BOOL);
*/

/* Proved in proofs/lemmas/primitives.c. */

/*@ ghost
/@ requires is_primitive(p);
   assigns \nothing;
   ensures known_signature(p, PRIMITIVES[p]); @/
void lemma_signature(int32_t p);
*/

#endif
