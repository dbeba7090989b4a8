/* The register form: what the fast engine and the native back end make of verified code.
 *
 * A program is a set of routines, a routine is a graph of blocks, and a block is a run of steps
 * that ends in one that transfers control. Values are those of machine/runtime/value.h, and no
 * types remain but the class of each register. Only what the main code can reach is present.
 *
 * A register is set in one place, which dominates its uses: by a step, or as a block's parameter.
 * The exception is a variable that the code assigns, which later steps may set again.
 *
 * A type with just one value, such as unit or a closure that captures only such closures, takes
 * no register, field or argument. Immutable blocks of constants are constants. Neither is done to
 * a type with fields that `same` compares, so no program can tell. */
#ifndef CERTES_MACHINE_REGISTERS_REGISTERS_H
#define CERTES_MACHINE_REGISTERS_REGISTERS_H

#include "ir/primitives.h"
#include "ir/program.h"
#include "machine/runtime/value.h"

/* A WORD is an int, an int64, or a value of a variant whose constructors all lack fields. The
 * collector must see every REFERENCE, and nothing else; fields and arrays follow the same rule. */
typedef enum { CLASS_WORD, CLASS_FLOAT, CLASS_REFERENCE, CLASS_COUNT } ValueClass;

/* Register r is r, and constant c is ~c. */
typedef int32_t Operand;
static inline bool is_register(Operand operand) { return operand >= 0; }

/* A stretch of Registers.pool. */
typedef struct {
  int32_t first, count;
} Slice;

typedef enum {
  CONSTANT_WORD,   /* `word` is the value itself: a number or an immediate */
  CONSTANT_STRING, /* the one static, writable copy of string literal `word` */
  CONSTANT_BLOCK   /* a static block with the header `word`, less HEADER_STATIC */
} ConstantKind;

typedef struct {
  ConstantKind kind;
  Slice fields; /* of a block: earlier constants, as operands */
  Value word;
} Constant;

/* x, y... are the operands, and fields are counted in the order that the object stores them. */
typedef enum {
  STEP_MOVE,      /* result = x */
  STEP_PRIMITIVE, /* result = primitive `number` (x...), never OPAQUE. `class` is that of `type` */
  STEP_CONSTRUCT, /* result = a new block of the fields x..., with the header of step_header */
  STEP_FIELD,     /* result = field `number` of x */
  STEP_SET_FIELD, /* field `number` of x = y, of class `class` */
  STEP_GLOBAL,    /* result = global `number` */
  STEP_DEFINE,    /* global `number` = x. It may run more than once */
  STEP_CALL,      /* result = routine `number` (x...) */
  STEP_APPLY,     /* result = closures[tag of the last operand].entries[number - 1] (x...) */

  /* Each of these ends its block. Only a jump goes to a block with parameters. */
  STEP_JUMP,   /* to the one target, whose parameters all become x... at once */
  STEP_BRANCH, /* to target 0 if primitive `number` (x, y), else 1: EQ .. GE, SAME, FEQ .. FGE */
  STEP_SWITCH, /* to the target at the tag of x. `number` is a SwitchKind */
  STEP_RETURN, /* x */
  STEP_TAIL_CALL,
  STEP_TAIL_APPLY,
  STEP_RAISE, /* x, to the caller. A raise within reach of a handler has become a jump */
  STEP_HALT   /* with x */
} StepKind;

typedef enum { SWITCH_IMMEDIATES, SWITCH_BLOCKS, SWITCH_MIXED } SwitchKind;

typedef struct {
  uint8_t kind, class;
  uint16_t references; /* CONSTRUCT: how many fields are. Its `number` is the tag */
  int32_t number;
  int32_t type;   /* of a primitive's ANY slot, of an applied closure, or of x in SWITCH or HALT */
  int32_t result; /* a register, or NONE when there is no result or nothing reads it */
  Slice operands;
  /* If step_collects: the REFERENCE registers that are read after the step or in its block's
   * handler, in no order. Its result is among them only if that is a variable set before. */
  Slice live;
} Step;

typedef struct {
  Slice parameters; /* registers */
  int32_t first_step, step_count;
  Slice targets; /* blocks, for its last step */
  /* NONE, or the block that takes an exception from any of its steps, as its one parameter. That
   * block is no step's target. So entering and leaving a `try` costs nothing. */
  int32_t handler;
  Slice live; /* the registers of any class that are live on entry, except the parameters */
} Block;

/* Blocks, steps and registers are numbered within their routine. Block 0 takes the arguments, in
 * the first registers, and is no step's target. The block that first sets a register comes before
 * all that read it. */
typedef struct {
  Block *blocks;
  Step *steps;
  uint8_t *classes; /* of each register */
  int32_t block_count, step_count, register_count;
  ValueClass result;
  int32_t shape; /* the closure shape that it comes from, or NONE for the main code */
  /* Set where exact liveness would take more than linear time. Then every `live` is empty, any
   * register may be set many times, and all count as live throughout. The REFERENCE registers
   * that are not parameters must be cleared on entry. */
  bool keeps_all;
} Routine;

/* `f a b` applies f to both at once wherever no program could tell. */
enum { MAX_APPLIED = 4 };
/* A tuple of at most MAX_SPREAD fields may be passed without its block. */
enum { MAX_SPREAD = 6, MAX_APPLIED_OPERANDS = MAX_APPLIED * MAX_SPREAD + 1 };

/* entries[n - 1] is the routine that does the work of n applications, or NONE if no step asks for
 * it. Its parameters are the operands of that step: the arguments, and then the closure. It leaves
 * the closure out if it has no use for it. */
typedef struct {
  int32_t type;
  int32_t entries[MAX_APPLIED];
} Closure;

typedef struct {
  VECTOR(Routine) routines; /* the main code is routine 0 */
  VECTOR(Closure) closures; /* by the tag in their header */
  VECTOR(Constant) constants;
  VECTOR(int32_t) pool;
  uint8_t *global_classes; /* of each global of the code */
} Registers;

/* The program must have passed the verifier. It runs under compilation_try, in time and space near
 * linear in the code, and refuses only when memory is short. */
Registers *registers_translate(Compilation *compilation, const Program *program);

static inline int32_t *registers_slice(const Registers *registers, Slice slice) {
  return registers->pool.items + slice.first;
}

static inline const Step *block_last_step(const Routine *routine, const Block *block) {
  return &routine->steps[block->first_step + block->step_count - 1];
}

static inline Value step_header(const Step *step) {
  return BLOCK_HEADER(step->number, step->operands.count, step->references);
}

static inline bool step_applies(const Step *step) {
  return step->kind == STEP_APPLY || step->kind == STEP_TAIL_APPLY;
}

/* How the array of a primitive step holds its elements. Booleans, and the values of any type of few
 * constructors without fields, take a byte each. */
ObjectKind step_array_kind(const Types *types, const Step *step);

/* Whether the collector may run during the step, and whether it may raise. */
bool step_collects(const Step *step);
bool step_raises(const Step *step);

#endif
