#include "machine/registers/translator.h"

int32_t cell_add(Translator *translator, CellKind kind, Operand value, int32_t below) {
  const Cell *cells = translator->cells.items;
  const Cell *under = &cells[below], *far = &cells[under->skip];
  bool is_even = under->depth - far->depth == far->depth - cells[far->skip].depth;
  PUSH(translator->compilation, translator->cells,
       (Cell){kind, value, below, is_even ? far->skip : below, under->depth + 1});
  return translator->cells.count - 1;
}

static int32_t new_variable(Translator *translator, int32_t type) {
  int32_t variable = draft_register(translator, type);
  translator->draft.registers.items[variable].is_variable = true;
  return variable;
}

/* Moves a value to the plain way's register for the head of a list, which depends only on its
 * depth and class. So all paths to an instruction leave the same registers in its lists. */
static Operand move_home(Translator *translator, Operand value, int32_t list, bool is_env) {
  const List *head = &translator->code->lists[list];
  uintptr_t kind = (uintptr_t)2 * translator->layout.types[head->head].class + is_env;
  int32_t *home = map_get_pair(&translator->homes, (uintptr_t)head->depth, kind);
  if (home == NULL) {
    home = NEW(translator->compilation, int32_t);
    *home = new_variable(translator, head->head);
    map_put_pair(translator->compilation, &translator->homes, (uintptr_t)head->depth, kind, home);
  }
  draft_move(translator, *home, value);
  return *home;
}

void cell_push(Translator *translator, Operand value, int32_t list) {
  if (translator->is_plain) value = move_home(translator, value, list, false);
  translator->state.stack = cell_add(translator, CELL_VALUE, value, translator->state.stack);
}

Operand cell_pop(Translator *translator) {
  const Cell *top = &translator->cells.items[translator->state.stack];
  translator->state.stack = top->below;
  return top->value;
}

Operand *cell_pop_many(Translator *translator, int32_t count) {
  REFILL(translator->compilation, translator->operands, count, 0);
  for (int32_t i = count - 1; i >= 0; i--) translator->operands.items[i] = cell_pop(translator);
  return translator->operands.items;
}

static void bind_one(Translator *translator, Operand value, int32_t list) {
  int32_t type = translator->code->lists[list].head;
  if (translator->is_plain) {
    value = move_home(translator, value, list, true);
  } else if (is_single(translator, type)) {
    value = single_value(translator, type);
  } else if (survey_is_assigned(&translator->survey, translator->function, list)) {
    int32_t variable = new_variable(translator, type);
    draft_move(translator, variable, value);
    value = variable;
  }
  translator->state.env = cell_add(translator, CELL_VALUE, value, translator->state.env);
}

void cell_bind(Translator *translator, const Operand *values, int32_t count, int32_t list) {
  for (int32_t i = 0; i < count; i++)
    bind_one(translator, values[i], survey_list_drop(translator->code, list, count - 1 - i));
}

int32_t cell_env_without(const Translator *translator, int32_t count) {
  const Cell *cells = translator->cells.items;
  int32_t cell = translator->state.env, depth = cells[cell].depth - count;
  while (cells[cell].depth > depth)
    cell = cells[cells[cell].skip].depth >= depth ? cells[cell].skip : cells[cell].below;
  return cell;
}

Operand cell_variable(const Translator *translator, int32_t index) {
  return translator->cells.items[cell_env_without(translator, index)].value;
}

Operand cell_read(Translator *translator, int32_t index) {
  Operand held = cell_variable(translator, index);
  if (!is_register(held) || !translator->draft.registers.items[held].is_variable) return held;
  uint8_t class = translator->draft.registers.items[held].class;
  PUSH(translator->compilation, translator->draft.registers,
       (RegisterFacts){.class = class, .step = translator->draft.steps.count, .shape = NONE});
  draft_move(translator, translator->draft.registers.count - 1, held);
  return translator->draft.registers.count - 1;
}
