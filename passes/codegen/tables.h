/* What code generation works out before it writes an instruction. */
#ifndef CERTES_PASSES_CODEGEN_TABLES_H
#define CERTES_PASSES_CODEGEN_TABLES_H

#include "passes/codegen/addresses.h"

#include <stdbool.h>

typedef enum {
  CODEGEN_DONE,
  CODEGEN_TOO_MANY_FUNCTIONS,  /* or their fields or types */
  CODEGEN_TOO_MUCH_CODE,       /* instructions, or rows that they refer to */
  CODEGEN_TOO_DEEP,            /* an environment or a stack */
  CODEGEN_TOO_MANY_PARAMETERS, /* of a function or a label */
  CODEGEN_CLOSURE_IN_SOURCE    /* a shape with an entry, where there is no code yet */
} CodegenEnd;

/* A number of rows in each of the tables that instructions refer to. */
typedef struct {
  int32_t members, places, targets;
} Rows;

typedef struct {
  /* Row r of the function table has the shape first_shape + r, and the block first_block + r. */
  int32_t first_shape, first_block;
  /* By row: whether the program uses `curry_k` of it, for k > 1. If so, the k stages of that
   * wrapper are the shapes from first_stage[r] on. */
  bool is_curried[MAX_FUNCTIONS];
  int32_t first_stage[MAX_FUNCTIONS + 1];
  /* By scope: how many slots its function's environment has. Labels take none. */
  int32_t height[MAX_SCOPES];
  /* By node: whether its code is the last of the term that it is in tail position of. */
  bool is_last[MAX_NODES];
  /* By node: the rows of all earlier nodes. Its own follow them. */
  Rows before[MAX_NODES + 1];
} Plan;

/* The lists of the certificate. */
typedef struct {
  int32_t env[MAX_SCOPES];
  int32_t below[MAX_NODES]; /* the stack that it is evaluated on */
  int32_t after[MAX_NODES]; /* the stack with its value, if it is its own tail */
  /* The stack where a case, default or handler starts, or a TRY's body has returned; or with a
   * known function that is about to be widened. A handler's belongs to its ENTER. */
  int32_t entry[MAX_NODES];
} Stacks;

/* An instruction, with the environment and stack types before it; or nothing, if `op` is NONE.
 * It names a node in place of an address: JUMP and BRANCH go to that node's code, and the handler
 * of TRY is the instruction before it. */
typedef struct {
  int32_t op, a, b, env, stack;
} Step;

typedef struct {
  Step first, second;
} Steps;

/* The code of one node. First comes its own operation. Then, if that ends a term in tail position,
 * the way out of it: return, halt, or a jump past the other branches. Last comes what its parent
 * does before its next child: bind the value, drop it, branch on it, or open the next case. */
typedef struct {
  Steps own, exit, next;
} Fragment;

/* What the proof remembers: the code of each node, and how long the tables were before each stage
 * of a wrapper, by its shape. */
/*@ ghost
typedef struct {
  Fragment of[MAX_NODES];
} Fragments;

typedef struct {
  int32_t instructions, lists, members, places;
} Lengths;

typedef struct {
  Lengths before[MAX_SHAPES + 1];
} Stages;
*/

/* The environment of a wrapper's stage. */
enum { WRAPPER_ARGUMENT = 0, WRAPPER_SELF = 1 };

#endif
