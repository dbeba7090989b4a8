/* Lays out a tree as the tables of the Core stage, with only the types and top-level functions that
 * it reaches. Nothing here is trusted: the term checker reads the result. */
#ifndef CERTES_IR_FLATTEN_FLATTEN_H
#define CERTES_IR_FLATTEN_FLATTEN_H

#include "ir/program.h"
#include "ir/terms.h"
#include "ir/tree.h"

typedef struct {
  Types *types;
  Literals *literals;
  Names *names;
  Skeleton *skeleton;
  Terms *terms;
  Span *spans; /* MAX_NODES of them: where each node comes from */
} CoreTables;

/* The tables start empty. It uses up the tree, and refuses a program past a table's limit. */
void flatten(TreeProgram *program, CoreTables tables);

#endif
