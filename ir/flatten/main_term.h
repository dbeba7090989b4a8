/* Joins a tree program's top-level definitions into one term. */
#ifndef CERTES_IR_FLATTEN_MAIN_TERM_H
#define CERTES_IR_FLATTEN_MAIN_TERM_H

#include "ir/tree.h"

typedef struct {
  /* A LET of a global variable defines it. Each function that is reached comes just before the
   * first value that reaches it, where all the values that it may use are ready. */
  Tree *term;
  VECTOR(Variable *) values, functions;
} MainTerm;

/* It also rewrites the operands of recursive blocks to variables that can be stored as they are. */
MainTerm main_term_build(TreeProgram *program);

#endif
