#include "frontend/lower/exits.h"

#include "frontend/lower/build.h"

Exit *exit_new(Lowering *lowering, TreeType *type) {
  Exit *exit = NEW(lowering->compilation, Exit);
  *exit = (Exit){.label = tree_new_label(lowering->program), .type = type};
  while (lowering->exits.count < exit->label->id)
    PUSH(lowering->compilation, lowering->exits, NULL);
  PUSH(lowering->compilation, lowering->exits, exit);
  return exit;
}

Tree *exit_jump(Lowering *lowering, Exit *exit, Tree *const *operands) {
  Tree *jump = build_goto(lowering, exit->label, operands, exit->type);
  if (exit->jump_count++ == 0) exit->first_jump = jump;
  return jump;
}

Tree *exit_finish(Lowering *lowering, Exit *exit, Tree *body, Tree *target) {
  if (exit->jump_count > 1) return build_join(lowering, body, exit->label, target);
  *exit->first_jump = *target;
  /* If the target is itself a jump, its exit must learn that it has moved. */
  Exit *next = target->kind == TREE_GOTO ? lowering->exits.items[target->label->id] : NULL;
  if (next != NULL && next->first_jump == target) next->first_jump = exit->first_jump;
  return body;
}
