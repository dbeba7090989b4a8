/* A program in the classic form, between classic.c, which reads and types it, and
 * classic_layout.c, which turns it into flat closures and a certificate. */
#ifndef CERTES_MACHINE_TEXT_CLASSIC_H
#define CERTES_MACHINE_TEXT_CLASSIC_H

#include "machine/text/classic_types.h"
#include "machine/text/refusal.h"

/* An instruction, numbered in the order written. */
typedef struct {
  int32_t op;
  int32_t operand; /* the word of a `const`, the index of an `access`, the block of a `closure` */
  int32_t block;   /* that it is in */
  int32_t stack;   /* the cell on top of the stack before it, or NONE */
  Span span;
} Written;

/* The main code is block 0, and has no parameter or result. Each closure's body is another. */
typedef struct {
  int32_t depth;
  int32_t parameter, result; /* terms */
} Block;

typedef struct {
  int32_t term, below;
} Cell;

typedef struct {
  Builder *builder;
  Solver solver;
  VECTOR(Written) written;
  VECTOR(Block) blocks;
  VECTOR(Cell) cells;
} Classic;

/* Fills the program, with one instruction for each one written, once the equations are solved. */
void sasm_lay_out_classic(Classic *classic, Origin *origin);

#endif
