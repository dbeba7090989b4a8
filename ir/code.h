/* Typed SECD code and its certificate, as flat tables.
 *
 * The instructions of a function are contiguous, and control stays among them. A function is
 * entered with the stack `?result`, and an environment of its arguments, the last at index 0,
 * and behind them its own closure. The main code starts with both empty.
 *
 * The certificate gives the environment type and the stack type before each instruction. Two lists
 * are equal when their indices are; a rule that adds members looks at just those, and compares the
 * rest by index. */
#ifndef CERTES_IR_CODE_H
#define CERTES_IR_CODE_H

#include "ir/types.h"

enum {
  MAX_INSTRUCTIONS = 8000000,
  MAX_LISTS = 8000000,
  MAX_TARGETS = 8000000,
  MAX_PLACES = 4000000,
  MAX_MEMBERS = 2000000,
  MAX_GLOBALS = 1000000,
  MAX_DEPTH = 1000000 /* of one function's environment, or its stack */
};

/* Instructions may share lists, targets and members. So that reading code stays linear in its size,
 * the values, targets and places that they deal with, added up, stay within FREE_WORK plus
 * WORK_PER_ROW for each instruction, target, place and member. */
enum { FREE_WORK = 1000000, WORK_PER_ROW = 8 };

typedef enum {
#define INSTRUCTION(id, ...) OP_##id,
#include "ir/instructions.def"
#undef INSTRUCTION
  OP_COUNT
} Opcode;

typedef struct {
  int32_t op, a, b;   /* unused operands are 0 */
  int32_t env, stack; /* lists */
  int32_t ready;      /* at least this many globals are set; a successor may know of fewer */
  int32_t function;   /* the closure shape that owns it, or NONE in the main code */
} Instruction;

typedef enum {
  LIST_EMPTY,  /* list 0, and no other */
  LIST_RETURN, /* the bottom of a function's stack, awaiting type `head` */
  LIST_VALUE,  /* a value of type `head`, on the earlier list `tail` */
  LIST_GUARD   /* the open handler at instruction `head`, on the earlier list `tail` */
} ListKind;

enum { EMPTY_LIST = 0 };

/* The last three fields follow from the first three, and let the verifier index a list in
 * logarithmic time. For EMPTY and RETURN, they and `tail` are 0. */
typedef struct {
  int32_t kind, head, tail;
  int32_t depth; /* its values and guards. A guard takes up an index, but cannot be read */
  int32_t run;   /* its values above the first guard */
  int32_t skip;  /* `tail`, or the skip of the skip of `tail`; 0 stands for either bottom */
} List;

/* Variable `index`, or its field `field` unless that is NONE. */
typedef struct {
  int32_t index, field;
} Place;

/* A block built from the environment: field i comes from places[first_place + i], whose type is
 * the field's or widens to it. `type` is the shape's `block` or its `type`. A closure can be built
 * only where at least as many globals are ready as at its entry. Each member's places start where
 * those of the one before end. No place of a `rec` is a field of a block that it is building. */
typedef struct {
  int32_t shape, type, first_place;
} Member;

typedef struct {
  int32_t type, name;
} Global;

typedef struct {
  int32_t count, list_count, target_count, place_count, member_count, global_count;
  int32_t main; /* the first instruction of the main code */
  Instruction instructions[MAX_INSTRUCTIONS];
  List lists[MAX_LISTS];
  int32_t targets[MAX_TARGETS];
  Place places[MAX_PLACES];
  Member members[MAX_MEMBERS];
  Global globals[MAX_GLOBALS];
} Code;

#endif
