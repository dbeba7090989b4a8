/* The state of threaded_compile, shared by its parts. */
#ifndef CERTES_MACHINE_FAST_EMITTER_H
#define CERTES_MACHINE_FAST_EMITTER_H

#include "machine/fast/order.h"
#include "machine/fast/slots.h"
#include "machine/fast/threaded.h"

enum { WORD = sizeof(Value) };

/* A number in the code that becomes the offset of a block, less `origin`. */
typedef struct {
  int32_t place, origin, destination;
} Patch;

typedef struct {
  int32_t offset;
  FastOperation operation;
} Emitted;

typedef struct {
  int32_t offset, routine;
} DirectCall;

/* Of slots in words. */
typedef struct {
  int32_t target;
  Operand source;
} Move;

typedef struct {
  Compilation *compilation;
  const Program *program;
  const Registers *registers;
  bool is_metered;
  Value *constants;
  Value **globals;
  const char **entries; /* MAX_APPLIED for each closure tag */

  /* The whole program. */
  VECTOR(Value) code;
  VECTOR(Emitted) emitted;
  VECTOR(PlacedSite) sites;
  Numbers maps, routine_offsets;
  VECTOR(DirectCall) calls;
  int32_t largest_frame; /* in words */

  /* The current routine. */
  const Routine *routine;
  Slots slots;
  BlockOrder order;
  Numbers block_offsets;
  VECTOR(Patch) block_patches;
  int32_t whole_map;  /* if it keeps all its registers */
  int32_t handler;    /* of the block whose steps are being emitted */
  int32_t next_block; /* the one whose code follows */
  int32_t spares;     /* slots past its registers' that the current step has taken */
  VECTOR(Move) moves;
  Numbers sources, readers, mapped;
} Emitter;

/* ---- emit.c ---- */

static inline int32_t emit_offset(const Emitter *emitter) { return emitter->code.count * WORD; }
static inline const Operand *emit_operands(const Emitter *emitter, const Step *step) {
  return registers_slice(emitter->registers, step->operands);
}
static inline Value emit_constant(const Emitter *emitter, Operand operand) {
  return emitter->constants[~operand];
}

/* Adds zeroed words. Like an instruction below, they stay in place only until more are added. */
void *emit_words(Emitter *emitter, int32_t count);
FastInstruction *emit(Emitter *emitter, FastOperation operation, int32_t a, int32_t b);
/* Follows an instruction with all of a step's operands. */
void emit_many_operands(Emitter *emitter, const Step *step);
/* Points the number at `place`, in the latest instruction, to a block. */
void emit_block_target(Emitter *emitter, const int32_t *place, int32_t block);

/* Slots, in bytes. A constant is loaded to a spare one, so ask before adding its instruction. */
int32_t emit_source(Emitter *emitter, Operand operand);
int32_t emit_result(Emitter *emitter, const Step *step);
void emit_move(Emitter *emitter, int32_t slot, Operand source);
/* Performs emitter->moves all at once, and empties it. */
void emit_moves(Emitter *emitter);

/* The map of what is live after a step, and with `with_operands`, of what it reads too. */
int32_t emit_map(Emitter *emitter, const Step *step, bool with_operands);
/* Records the site of the latest instruction, if it needs one. */
void emit_site(Emitter *emitter, const Step *step);

/* ---- select.c ---- */

void emit_primitive(Emitter *emitter, const Step *step);
/* Goes to `block` if the result of a BRANCH step's test is `wanted`. */
void emit_test(Emitter *emitter, const Step *step, bool wanted, int32_t block);

/* ---- routines.c ---- */

void emit_routine(Emitter *emitter, const Routine *routine);
/* The call of the main code, which catches whatever escapes it. */
void emit_start(Emitter *emitter);

#endif
