#include "machine/registers/translator.h"

int32_t cell_add(Translator *t, CellKind kind, Operand value, int32_t below) {
  const Cell *cells = t->cells.items;
  const Cell *under = &cells[below], *far = &cells[under->skip];
  bool is_even = under->depth - far->depth == far->depth - cells[far->skip].depth;
  PUSH(t->compilation, t->cells,
       (Cell){kind, value, below, is_even ? far->skip : below, under->depth + 1});
  return t->cells.count - 1;
}

static int32_t new_variable(Translator *t, int32_t type) {
  int32_t variable = draft_register(t, type);
  t->draft.registers.items[variable].is_variable = true;
  return variable;
}

/* Moves a value to the plain way's register for the head of a list, which depends only on its
 * depth and class. So all paths to an instruction leave the same registers in its lists. */
static Operand move_home(Translator *t, Operand value, int32_t list, bool is_env) {
  const List *head = &t->code->lists[list];
  uintptr_t kind = (uintptr_t)2 * t->layout.types[head->head].class + is_env;
  int32_t *home = map_get_pair(&t->homes, (uintptr_t)head->depth, kind);
  if (home == NULL) {
    home = NEW(t->compilation, int32_t);
    *home = new_variable(t, head->head);
    map_put_pair(t->compilation, &t->homes, (uintptr_t)head->depth, kind, home);
  }
  draft_move(t, *home, value);
  return *home;
}

void cell_push(Translator *t, Operand value, int32_t list) {
  if (t->is_plain) value = move_home(t, value, list, false);
  t->state.stack = cell_add(t, CELL_VALUE, value, t->state.stack);
}

Operand cell_pop(Translator *t) {
  const Cell *top = &t->cells.items[t->state.stack];
  t->state.stack = top->below;
  return top->value;
}

Operand *cell_pop_many(Translator *t, int32_t count) {
  REFILL(t->compilation, t->operands, count, 0);
  for (int32_t i = count - 1; i >= 0; i--) t->operands.items[i] = cell_pop(t);
  return t->operands.items;
}

static void bind_one(Translator *t, Operand value, int32_t list) {
  int32_t type = t->code->lists[list].head;
  if (t->is_plain) {
    value = move_home(t, value, list, true);
  } else if (is_single(t, type)) {
    value = single_value(t, type);
  } else if (survey_is_assigned(&t->survey, t->function, list)) {
    int32_t variable = new_variable(t, type);
    draft_move(t, variable, value);
    value = variable;
  }
  t->state.env = cell_add(t, CELL_VALUE, value, t->state.env);
}

void cell_bind(Translator *t, const Operand *values, int32_t count, int32_t list) {
  for (int32_t i = 0; i < count; i++)
    bind_one(t, values[i], survey_list_drop(t->code, list, count - 1 - i));
}

int32_t cell_env_without(const Translator *t, int32_t count) {
  const Cell *cells = t->cells.items;
  int32_t cell = t->state.env, depth = cells[cell].depth - count;
  while (cells[cell].depth > depth)
    cell = cells[cells[cell].skip].depth >= depth ? cells[cell].skip : cells[cell].below;
  return cell;
}

Operand cell_variable(const Translator *t, int32_t index) {
  return t->cells.items[cell_env_without(t, index)].value;
}

Operand cell_read(Translator *t, int32_t index) {
  Operand held = cell_variable(t, index);
  if (!is_register(held) || !t->draft.registers.items[held].is_variable) return held;
  uint8_t class = t->draft.registers.items[held].class;
  PUSH(t->compilation, t->draft.registers,
       (RegisterFacts){class, false, t->draft.steps.count, NONE});
  draft_move(t, t->draft.registers.count - 1, held);
  return t->draft.registers.count - 1;
}
