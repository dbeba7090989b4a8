/* Gives a tree's types and shapes their rows in the flat table, as they are asked for. */
#ifndef CERTES_IR_FLATTEN_TYPE_LAYOUT_H
#define CERTES_IR_FLATTEN_TYPE_LAYOUT_H

#include "ir/program.h"
#include "ir/tree.h"

typedef struct {
  Compilation *compilation;
  Types *types;
  Names *names;
  int32_t *rows; /* by the tree type's id: one more than its row, or 0 */
  VECTOR(const TreeShape *) shapes;
} TypeLayout;

/* Lays out the predefined types. The program may get no more types after this. */
TypeLayout type_layout_start(const TreeProgram *program, Types *types, Names *names);
int32_t type_layout_type(TypeLayout *layout, const TreeType *type);
int32_t type_layout_shape(TypeLayout *layout, const TreeShape *shape);
/* Adds every shape's fields, and the types that they reach. */
void type_layout_finish(TypeLayout *layout);

/* Refuses the program if it has as many `things` as the limit allows already. */
void require_room(Compilation *compilation, Span span, int64_t count, int32_t limit,
                  const char *things);

#endif
