#include "machine/registers/translator.h"

static int32_t shape_at(const Translator *translator, int32_t list) {
  return translator->types->types[translator->code->lists[list].head].left;
}

static Operand number(Translator *translator, const Instruction *at) {
  int64_t word = translator->program->literals->words[at->b];
  return translator_word(translator, at->a == TYPE_INT ? VALUE_INT(word) : (Value)word);
}

/* `skipped` variables of the list `env` are not bound yet. */
static Operand read_place(Translator *translator, Place place, int32_t env, int32_t skipped) {
  Operand value = cell_read(translator, place.index - skipped);
  if (place.field == NONE) return value;
  return draft_field(translator,
                     shape_at(translator, survey_list_drop(translator->code, env, place.index)),
                     place.field, value);
}

/* Builds a member of a recursive group of `count`, whose values so far are `built`, by index. A
 * field that needs a member not yet built holds unit. */
static Operand build_member(Translator *translator, const Member *member, int32_t env,
                            const Operand *built, int32_t count, int32_t first_built) {
  const Shape *shape = &translator->types->shapes[member->shape];
  if (is_single(translator, shape->block)) return single_value(translator, shape->block);
  bool is_final = true;
  REFILL(translator->compilation, translator->operands, shape->field_count, 0);
  for (int32_t i = 0; i < shape->field_count; i++) {
    Place place = translator->code->places[member->first_place + i];
    Operand *field = &translator->operands.items[i];
    if (place.index >= count) {
      *field = read_place(translator, place, env, count);
    } else if (place.index >= first_built) {
      *field = built[count - 1 - place.index];
    } else {
      *field = unit_value(translator);
      is_final &= translator->layout.shapes[member->shape].positions[i] == NONE;
    }
  }
  return draft_construct(translator, member->shape, translator->operands.items, is_final);
}

Operand instruction_closure(Translator *translator, int32_t member, int32_t env) {
  return build_member(translator, &translator->code->members[member], env, NULL, 0, 0);
}

static void build_group(Translator *translator, const Instruction *at) {
  const Member *members = &translator->code->members[at->a];
  int32_t count = at->b;
  REFILL(translator->compilation, translator->values, count, 0);
  Operand *built = translator->values.items;
  for (int32_t i = 0; i < count; i++)
    built[i] = build_member(translator, &members[i], at[1].env, built, count, count - i);
  for (int32_t i = 0; i < count; i++) {
    for (int32_t field = 0; field < translator->types->shapes[members[i].shape].field_count;
         field++) {
      int32_t needed = count - 1 - translator->code->places[members[i].first_place + field].index;
      if (needed >= i)
        draft_set_field(translator, members[i].shape, field, built[i], built[needed]);
    }
  }
  cell_bind(translator, built, count, at[1].env);
}

static Operand read_global(Translator *translator, int32_t global) {
  int32_t type = translator->code->globals[global].type;
  if (is_single(translator, type)) return single_value(translator, type);
  if (translator->global_values[global] != 0) return translator->global_values[global];
  return draft_compute(translator, (Step){.kind = STEP_GLOBAL, .number = global}, type);
}

/* The main code is translated first, and reaches a global's only `define` before any use. */
static void define_global(Translator *translator, int32_t global) {
  Operand value = cell_pop(translator);
  bool is_constant = !is_register(value) && translator->survey.definitions[global] == 1;
  translator->global_values[global] = is_constant ? value : 0;
  if (is_constant || is_single(translator, translator->code->globals[global].type)) return;
  draft_add(translator, (Step){.kind = STEP_DEFINE,
                               .number = global,
                               .operands = draft_slice(translator, &value, 1)});
}

/* A copy of a value that nothing is known about, and that keeps the value from being dropped. */
static Operand hide(Translator *translator, Operand value, int32_t type) {
  if (is_single(translator, type)) return value;
  int32_t copy = draft_register(translator, type);
  translator->draft.registers.items[copy].is_kept = true;
  draft_move(translator, copy, value);
  return copy;
}

static Operand apply_primitive(Translator *translator, const Instruction *at) {
  int32_t arity = PRIMITIVES[at->a].arity;
  const Operand *operands = cell_pop_many(translator, arity);
  if (at->a == PRIM_OPAQUE) return hide(translator, operands[0], at->b);
  bool is_on_arrays = false;
  for (int32_t i = 0; i < arity; i++) is_on_arrays |= PRIMITIVES[at->a].operands[i] == SLOT_ARRAY;
  is_on_arrays |= PRIMITIVES[at->a].result == SLOT_ARRAY;
  int32_t any = is_on_arrays ? translator->types->types[at->b].left : at->b;
  Step step = {.kind = STEP_PRIMITIVE,
               .class = translator->layout.types[any].class,
               .number = at->a,
               .type = any,
               .operands = draft_slice(translator, operands, arity)};
  return draft_compute(translator, step, translator->code->lists[at[1].stack].head);
}

static Operand assign(Translator *translator, int32_t index) {
  Operand value = cell_pop(translator), variable = cell_variable(translator, index);
  if (is_register(variable)) draft_move(translator, variable, value); /* else its type is single */
  return unit_value(translator);
}

static Operand set_field(Translator *translator, const Instruction *at) {
  Operand value = cell_pop(translator), block = cell_pop(translator);
  draft_set_field(translator, shape_at(translator, translator->code->lists[at->stack].tail), at->a,
                  block, value);
  return unit_value(translator);
}

/* Of an instruction that leaves one value, and goes on to the next. */
static Operand value_of(Translator *translator, const Instruction *at) {
  switch (at->op) {
  case OP_CONST: return number(translator, at);
  case OP_STRING: return translator_string(translator, at->a);
  case OP_ACCESS: return read_place(translator, (Place){at->a, at->b}, at->env, 0);
  case OP_ASSIGN: return assign(translator, at->a);
  case OP_GLOBAL: return read_global(translator, at->a);
  case OP_CONSTRUCT:
    return draft_construct(translator, at->a,
                           cell_pop_many(translator, translator->types->shapes[at->a].field_count),
                           true);
  case OP_FIELD:
    return draft_field(translator, shape_at(translator, at->stack), at->a, cell_pop(translator));
  case OP_SETFIELD: return set_field(translator, at);
  case OP_CLOSURE: return instruction_closure(translator, at->a, at->env);
  default: return apply_primitive(translator, at);
  }
}

static int32_t leave(Translator *translator, StepKind kind, int32_t type) {
  Operand value = cell_pop(translator);
  draft_close(
      translator,
      (Step){.kind = (uint8_t)kind, .type = type, .operands = draft_slice(translator, &value, 1)},
      (Slice){0, 0});
  return NONE;
}

int32_t instruction_translate(Translator *translator, int32_t pc) {
  const Instruction *at = &translator->code->instructions[pc];
  switch (at->op) {
  case OP_LET: cell_bind(translator, cell_pop_many(translator, at->a), at->a, at[1].env); break;
  case OP_ENDLET: translator->state.env = cell_env_without(translator, at->a); break;
  case OP_POP: cell_pop(translator); break;
  case OP_DEFINE: define_global(translator, at->a); break;
  case OP_WIDEN: break;
  case OP_REC: build_group(translator, at); break;
  case OP_APPLY:
  case OP_TAILAPPLY: calls_apply(translator, pc); break;
  case OP_CALL:
  case OP_TAILCALL: calls_call(translator, pc); break;
  case OP_TRY: control_try(translator, pc); break;
  case OP_ENDTRY: control_end_try(translator, pc); break;
  case OP_JUMP: return at->a;
  case OP_BRANCH: return control_branch(translator, pc);
  case OP_SWITCH: return control_switch(translator, pc);
  case OP_RAISE: return control_raise(translator);
  case OP_RETURN: return leave(translator, STEP_RETURN, 0);
  case OP_HALT: return leave(translator, STEP_HALT, translator->code->lists[at->stack].head);
  default: cell_push(translator, value_of(translator, at), at[1].stack); break;
  }
  return translator->block == NONE ? NONE : pc + 1;
}
