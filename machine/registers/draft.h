/* A routine while it is being built, and the passes that turn it into a finished one. */
#ifndef CERTES_MACHINE_REGISTERS_DRAFT_H
#define CERTES_MACHINE_REGISTERS_DRAFT_H

#include "machine/registers/registers.h"
#include "machine/registers/scratch.h"

typedef struct {
  uint8_t class;
  bool is_variable; /* it may be set again, and is read only by moves and jumps */
  bool is_kept;     /* it must be computed even if nothing reads it */
  int32_t step;     /* the one that sets it, or NONE if it is a parameter, a variable or kept */
  int32_t shape;    /* if that step is a CONSTRUCT whose operands are the final fields; or NONE */
} RegisterFacts;

/* Blocks are numbered as they are first mentioned, and `order` lists them as they are filled. */
typedef struct {
  VECTOR(Block) blocks;
  VECTOR(Step) steps;
  VECTOR(RegisterFacts) registers;
  Numbers order;
} Draft;

/* Copies a draft into `routine`, without the steps, parameters and blocks that it does not need. */
typedef struct Pruner Pruner;
Pruner *pruner_new(Compilation *compilation, Registers *registers);
void pruner_finish(Pruner *pruner, Draft *draft, Routine *routine);

/* Fills in every `live` of a routine, or sets its `keeps_all`. */
typedef struct Liveness Liveness;
Liveness *liveness_new(Compilation *compilation, Registers *registers);
void liveness_compute(Liveness *liveness, Routine *routine);

#endif
