/* The kinds of operand that ir/instructions.def gives each instruction. */
#ifndef CERTES_MACHINE_TABLES_OPERANDS_H
#define CERTES_MACHINE_TABLES_OPERANDS_H

#include "ir/code.h"

typedef enum {
  OPERAND_UNUSED,
  OPERAND_NUMBER,
  OPERAND_OPTIONAL, /* a number, or NONE */
  OPERAND_TYPE,
  OPERAND_WORD,
  OPERAND_STRING,
  OPERAND_GLOBAL,
  OPERAND_SHAPE,
  OPERAND_MEMBER, /* the first of member_count() */
  OPERAND_LABEL,
  OPERAND_TARGETS, /* the first of b */
  OPERAND_PRIMITIVE
} OperandKind;

typedef struct {
  OperandKind a, b;
} OperandKinds;

/*@ terminates \true;
    assigns \nothing; */
static inline OperandKinds operand_kinds(int32_t op) {
  static const OperandKinds kinds[OP_COUNT] = {
#define INSTRUCTION(id, name, a, b) {OPERAND_##a, OPERAND_##b},
#include "ir/instructions.def"
#undef INSTRUCTION
  };
  return op >= 0 && op < OP_COUNT ? kinds[op] : (OperandKinds){OPERAND_UNUSED, OPERAND_UNUSED};
}

#endif
