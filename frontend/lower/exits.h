/* Code that any number of branches continue with. It becomes a join point if several do, replaces
 * the jump if one does, and is not wanted if none does. */
#ifndef CERTES_FRONTEND_LOWER_EXITS_H
#define CERTES_FRONTEND_LOWER_EXITS_H

#include "frontend/lower/lowering.h"

struct Exit {
  Label *label;
  TreeType *type; /* of the code, and so of each jump */
  int32_t jump_count;
  Tree *first_jump;
};

Exit *exit_new(Lowering *lowering, TreeType *type);

/* `operands` match the label's parameters, and may be NULL if it has none. */
Tree *exit_jump(Lowering *lowering, Exit *exit, Tree *const *operands);

/* Gives the exit its code. `body` holds every jump to it, and there is at least one. With just one,
 * `target` must itself bind whatever it needs of that jump's operands. */
Tree *exit_finish(Lowering *lowering, Exit *exit, Tree *body, Tree *target);

#endif
