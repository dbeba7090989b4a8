/* The translator's own state, shared by its parts.
 *
 * It runs a function's code abstractly. The environment and the stack are lists of cells that hold
 * operands, so `access`, `let` and constants cost no step. Lists share their tails, so where paths
 * join only the cells that differ become parameters.
 *
 * That suits code whose loops are contiguous. Where it fails, or would take more than linear time,
 * the routine is translated again in the plain way: each position of each list has a register of
 * its own, and every instruction moves its result there. */
#ifndef CERTES_MACHINE_REGISTERS_TRANSLATOR_H
#define CERTES_MACHINE_REGISTERS_TRANSLATOR_H

#include "machine/registers/draft.h"
#include "machine/registers/layout.h"

typedef enum {
  CELL_VALUE,
  CELL_PARAMETER, /* a value that the join which made the cell takes as a parameter */
  CELL_GUARD,
  CELL_DEFERRED /* the result of the newest of Translator.deferred */
} CellKind;

/* Cell 0 is the empty list. `skip` is as in a certificate, and only environments use it. */
typedef struct {
  CellKind kind;
  Operand value;
  int32_t below, skip, depth;
} Cell;

typedef struct {
  int32_t env, stack;
  int32_t guard; /* the innermost open one, or NONE */
} State;

typedef struct {
  State outer;
  int32_t landing, pc; /* the block that takes the exception, and the handler's code */
} Guard;

/* A way into a join. Its block ends in a jump that lacks its target, or has not been filled. */
typedef struct {
  State state;
  int32_t block, next;
} Edge;

/* What the current attempt at a routine has done about a join. */
typedef struct {
  int32_t attempt;
  int32_t edges; /* the first of those that wait for it, or NONE */
  int32_t block; /* NONE until it is translated. The rest are set with it */
  State state;
  int32_t env_merged, stack_merged; /* how many cells of `state` it made */
  int32_t case_block;               /* its block in the latest switch to go there */
} Arrival;

/* A function of type `arrow`, and arguments that it has yet to be applied to. */
typedef struct {
  Operand function, arguments[MAX_APPLIED];
  int32_t arrow, count;
} Application;

/* Each is 0 until there is one. `tag` is one more than the closure's. */
typedef struct {
  int32_t routines[MAX_APPLIED];
  int32_t tag, only_value;
  int32_t copies; /* of its code, in the routines of wrappers */
} ShapeFacts;

typedef struct {
  Compilation *compilation;
  const Program *program;
  const Types *types;
  const Code *code;
  Survey survey;
  Layout layout;
  Registers *registers;

  /* The whole program. */
  ShapeFacts *shapes;
  Numbers applied;         /* for each routine, how many applications it does */
  Numbers constant_shapes; /* for each constant, or NONE */
  Operand *strings;        /* for each literal, or 0 */
  Operand *global_values;  /* for each global, its constant or 0 */
  uint8_t *demands;        /* for each arrow, bit n - 1 if a step applies one to n arguments */
  Chains closures;         /* for each arrow, its shapes that have tags */
  Arrival *arrivals;       /* for each join */

  /* The current attempt at a routine. */
  Draft draft;
  int32_t attempt, routine;
  int32_t function;   /* the shape whose code is being read, or NONE */
  int32_t loop_block; /* where the routine's tail calls of itself go, or NONE */
  bool is_plain, has_failed;
  int64_t credit; /* of work that joins may still take */
  int32_t block;  /* the one being filled, or NONE */
  State state;
  VECTOR(Cell) cells;
  VECTOR(Guard) guards;
  VECTOR(Edge) edges;
  VECTOR(Application) deferred;
  Numbers waiting; /* a heap of the joins that have edges, by least pc */
  Map homes;       /* the plain way's register for each position */
  Numbers operands, values, cursors;
} Translator;

/* ---- registers.c: what routines share ---- */

Operand translator_word(Translator *translator, Value word);
Operand translator_string(Translator *translator, int32_t literal);
/* The value of a shape that stores no field. */
Operand translator_only_value(Translator *translator, int32_t shape);
/* A static block of these constants. */
Operand translator_block(Translator *translator, int32_t shape, Slice fields);
int32_t translator_tag(Translator *translator, int32_t shape);
/* The routine that applies a closure `count` times; with 1, its own code, whatever its arity. */
int32_t translator_routine(Translator *translator, int32_t shape, int32_t count);
/* Gives every closure of type `arrow`, now or later, an entry for `count` arguments. */
void translator_demand(Translator *translator, int32_t arrow, int32_t count);

static inline bool is_single(const Translator *translator, int32_t type) {
  return translator->layout.types[type].is_single;
}
static inline Operand single_value(Translator *translator, int32_t type) {
  return translator_only_value(translator, translator->types->types[type].left);
}
static inline Operand unit_value(Translator *translator) {
  return translator_only_value(translator, SHAPE_UNIT);
}

/* ---- steps.c: adding to the draft ---- */

Slice draft_slice(Translator *translator, const int32_t *items, int32_t count);
int32_t draft_register(Translator *translator, int32_t type);
int32_t draft_block(Translator *translator);
void draft_open(Translator *translator, int32_t block);
void draft_add(Translator *translator, Step step);
/* Adds a step with a result of this type, and gives that. */
Operand draft_compute(Translator *translator, Step step, int32_t type);
/* Adds the last step of the open block. */
void draft_close(Translator *translator, Step step, Slice targets);
void draft_move(Translator *translator, int32_t target, Operand source);
/* `fields` has an operand for each field of the shape. Unless `is_final`, some will be replaced. */
Operand draft_construct(Translator *translator, int32_t shape, const Operand *fields,
                        bool is_final);
Operand draft_field(Translator *translator, int32_t shape, int32_t field, Operand block);
void draft_set_field(Translator *translator, int32_t shape, int32_t field, Operand block,
                     Operand value);
/* The shape that an operand is known to have, or NONE. */
int32_t draft_shape_of(const Translator *translator, Operand operand);

/* ---- cells.c: the environment and the stack. `list` is the certificate's, afterwards ---- */

int32_t cell_add(Translator *translator, CellKind kind, Operand value, int32_t below);
void cell_push(Translator *translator, Operand value, int32_t list);
Operand cell_pop(Translator *translator);
/* Pops `count` operands into translator->operands, the deepest first. */
Operand *cell_pop_many(Translator *translator, int32_t count);
/* Binds values[0 .. count), the last at index 0. */
void cell_bind(Translator *translator, const Operand *values, int32_t count, int32_t list);
/* The environment less its newest `count` cells, in logarithmic time. */
int32_t cell_env_without(const Translator *translator, int32_t count);
/* The register or constant that holds a variable; and its value now, which no `assign` changes. */
Operand cell_variable(const Translator *translator, int32_t index);
Operand cell_read(Translator *translator, int32_t index);

/* ---- instructions.c ---- */

/* Translates one instruction. Gives the next that control reaches in the open block, or NONE. */
int32_t instruction_translate(Translator *translator, int32_t pc);
/* The closure of a member, built from the environment of list `env`. */
Operand instruction_closure(Translator *translator, int32_t member, int32_t env);

/* ---- control.c: the instructions that transfer control; results are as above ---- */

int32_t control_branch(Translator *translator, int32_t pc);
int32_t control_switch(Translator *translator, int32_t pc);
void control_try(Translator *translator, int32_t pc);
void control_end_try(Translator *translator, int32_t pc);
int32_t control_raise(Translator *translator);

/* ---- joins.c ---- */

/* Translates all that control can reach from `pc`, starting in the open block. */
void joins_translate(Translator *translator, int32_t pc);
/* Has a block, not yet filled, continue at `pc`. No block may be open. */
void joins_add_edge(Translator *translator, int32_t block, State state, int32_t pc);

/* ---- calls.c ---- */

void calls_apply(Translator *translator, int32_t pc);
void calls_call(Translator *translator, int32_t pc);
/* Takes the parameters of the current routine in block 0, and translates its body. */
void calls_translate_routine(Translator *translator, int32_t shape, int32_t count);
/* The type that `count` applications of a closure give. */
int32_t calls_result_type(const Types *types, int32_t shape, int32_t count);

#endif
