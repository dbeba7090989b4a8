#include "machine/registers/translator.h"

static int32_t shape_at(const Translator *t, int32_t list) {
  return t->types->types[t->code->lists[list].head].left;
}

static Operand number(Translator *t, const Instruction *at) {
  int64_t word = t->program->literals->words[at->b];
  return translator_word(t, at->a == TYPE_INT ? VALUE_INT(word) : (Value)word);
}

/* `skipped` variables of the list `env` are not bound yet. */
static Operand read_place(Translator *t, Place place, int32_t env, int32_t skipped) {
  Operand value = cell_read(t, place.index - skipped);
  if (place.field == NONE) return value;
  return draft_field(t, shape_at(t, survey_list_drop(t->code, env, place.index)), place.field,
                     value);
}

/* Builds a member of a recursive group of `count`, whose values so far are `built`, by index. A
 * field that needs a member not yet built holds unit. */
static Operand build_member(Translator *t, const Member *member, int32_t env, const Operand *built,
                            int32_t count, int32_t first_built) {
  const Shape *shape = &t->types->shapes[member->shape];
  if (is_single(t, shape->block)) return single_value(t, shape->block);
  bool is_final = true;
  REFILL(t->compilation, t->operands, shape->field_count, 0);
  for (int32_t i = 0; i < shape->field_count; i++) {
    Place place = t->code->places[member->first_place + i];
    Operand *field = &t->operands.items[i];
    if (place.index >= count) {
      *field = read_place(t, place, env, count);
    } else if (place.index >= first_built) {
      *field = built[count - 1 - place.index];
    } else {
      *field = unit_value(t);
      is_final &= t->layout.shapes[member->shape].positions[i] == NONE;
    }
  }
  return draft_construct(t, member->shape, t->operands.items, is_final);
}

Operand instruction_closure(Translator *t, int32_t member, int32_t env) {
  return build_member(t, &t->code->members[member], env, NULL, 0, 0);
}

static void build_group(Translator *t, const Instruction *at) {
  const Member *members = &t->code->members[at->a];
  int32_t count = at->b;
  REFILL(t->compilation, t->values, count, 0);
  Operand *built = t->values.items;
  for (int32_t i = 0; i < count; i++)
    built[i] = build_member(t, &members[i], at[1].env, built, count, count - i);
  for (int32_t i = 0; i < count; i++) {
    for (int32_t field = 0; field < t->types->shapes[members[i].shape].field_count; field++) {
      int32_t needed = count - 1 - t->code->places[members[i].first_place + field].index;
      if (needed >= i) draft_set_field(t, members[i].shape, field, built[i], built[needed]);
    }
  }
  cell_bind(t, built, count, at[1].env);
}

static Operand read_global(Translator *t, int32_t global) {
  int32_t type = t->code->globals[global].type;
  if (is_single(t, type)) return single_value(t, type);
  if (t->global_values[global] != 0) return t->global_values[global];
  return draft_compute(t, (Step){.kind = STEP_GLOBAL, .number = global}, type);
}

/* The main code is translated first, and reaches a global's only `define` before any use. */
static void define_global(Translator *t, int32_t global) {
  Operand value = cell_pop(t);
  bool is_constant = !is_register(value) && t->survey.definitions[global] == 1;
  t->global_values[global] = is_constant ? value : 0;
  if (is_constant || is_single(t, t->code->globals[global].type)) return;
  draft_add(t,
            (Step){.kind = STEP_DEFINE, .number = global, .operands = draft_slice(t, &value, 1)});
}

static Operand apply_primitive(Translator *t, const Instruction *at) {
  int32_t arity = PRIMITIVES[at->a].arity;
  const Operand *operands = cell_pop_many(t, arity);
  if (at->a == PRIM_OPAQUE) return operands[0];
  bool is_on_arrays = false;
  for (int32_t i = 0; i < arity; i++) is_on_arrays |= PRIMITIVES[at->a].operands[i] == SLOT_ARRAY;
  is_on_arrays |= PRIMITIVES[at->a].result == SLOT_ARRAY;
  int32_t any = is_on_arrays ? t->types->types[at->b].left : at->b;
  Step step = {.kind = STEP_PRIMITIVE,
               .class = t->layout.types[any].class,
               .number = at->a,
               .type = any,
               .operands = draft_slice(t, operands, arity)};
  return draft_compute(t, step, t->code->lists[at[1].stack].head);
}

static Operand assign(Translator *t, int32_t index) {
  Operand value = cell_pop(t), variable = cell_variable(t, index);
  if (is_register(variable)) draft_move(t, variable, value); /* else its type is single */
  return unit_value(t);
}

static Operand set_field(Translator *t, const Instruction *at) {
  Operand value = cell_pop(t), block = cell_pop(t);
  draft_set_field(t, shape_at(t, t->code->lists[at->stack].tail), at->a, block, value);
  return unit_value(t);
}

/* Of an instruction that leaves one value, and goes on to the next. */
static Operand value_of(Translator *t, const Instruction *at) {
  switch (at->op) {
  case OP_CONST: return number(t, at);
  case OP_STRING: return translator_string(t, at->a);
  case OP_ACCESS: return read_place(t, (Place){at->a, at->b}, at->env, 0);
  case OP_ASSIGN: return assign(t, at->a);
  case OP_GLOBAL: return read_global(t, at->a);
  case OP_CONSTRUCT:
    return draft_construct(t, at->a, cell_pop_many(t, t->types->shapes[at->a].field_count), true);
  case OP_FIELD: return draft_field(t, shape_at(t, at->stack), at->a, cell_pop(t));
  case OP_SETFIELD: return set_field(t, at);
  case OP_CLOSURE: return instruction_closure(t, at->a, at->env);
  default: return apply_primitive(t, at);
  }
}

static int32_t leave(Translator *t, StepKind kind, int32_t type) {
  Operand value = cell_pop(t);
  draft_close(t, (Step){.kind = (uint8_t)kind, .type = type, .operands = draft_slice(t, &value, 1)},
              (Slice){0, 0});
  return NONE;
}

int32_t instruction_translate(Translator *t, int32_t pc) {
  const Instruction *at = &t->code->instructions[pc];
  switch (at->op) {
  case OP_LET: cell_bind(t, cell_pop_many(t, at->a), at->a, at[1].env); break;
  case OP_ENDLET: t->state.env = cell_env_without(t, at->a); break;
  case OP_POP: cell_pop(t); break;
  case OP_DEFINE: define_global(t, at->a); break;
  case OP_WIDEN: break;
  case OP_REC: build_group(t, at); break;
  case OP_APPLY:
  case OP_TAILAPPLY: calls_apply(t, pc); break;
  case OP_CALL:
  case OP_TAILCALL: calls_call(t, pc); break;
  case OP_TRY: control_try(t, pc); break;
  case OP_ENDTRY: control_end_try(t, pc); break;
  case OP_JUMP: return at->a;
  case OP_BRANCH: return control_branch(t, pc);
  case OP_SWITCH: return control_switch(t, pc);
  case OP_RAISE: return control_raise(t);
  case OP_RETURN: return leave(t, STEP_RETURN, 0);
  case OP_HALT: return leave(t, STEP_HALT, t->code->lists[at->stack].head);
  default: cell_push(t, value_of(t, at), at[1].stack); break;
  }
  return t->block == NONE ? NONE : pc + 1;
}
