#include "machine/registers/translator.h"

enum {
  MOST_UNWRAPPED = 6, /* captures of a closure that a caller builds in place of a wrapper */
  LOOKAHEAD = 48      /* instructions between two applications that may become one */
};

int32_t calls_result_type(const Types *types, int32_t shape, int32_t count) {
  int32_t type = types->shapes[shape].result;
  for (int32_t i = 1; i < count; i++) type = types->types[type].right;
  return type;
}

/* ---- Passing values. Both sides go by types alone, so they agree ---- */

/* The tuple shape whose fields stand for the argument of a function type, or NONE. */
static int32_t spread_shape(const Translator *translator, int32_t function) {
  const Type *arrow = &translator->types->types[function];
  if (arrow->kind != KIND_ARROW || !translator->survey.uses[function].is_given_tuples) return NONE;
  const Type *parameter = &translator->types->types[arrow->left];
  if (parameter->kind != KIND_BLOCK) return NONE;
  const Shape *shape = &translator->types->shapes[parameter->left];
  bool is_tuple = shape->type == shape->block && shape->arity == 0;
  return is_tuple && shape->field_count <= MAX_SPREAD &&
                 translator->layout.shapes[parameter->left].is_shareable
             ? parameter->left
             : NONE;
}

static int32_t field_type(const Translator *translator, int32_t shape, int32_t field) {
  return translator->types->fields[translator->types->shapes[shape].first_field + field].type;
}

/* Adds to translator->values what stands for a value. */
static void pass(Translator *translator, int32_t type, Operand value) {
  if (!is_single(translator, type)) PUSH(translator->compilation, translator->values, value);
}

static void pass_argument(Translator *translator, int32_t function, int32_t type, Operand value) {
  int32_t tuple = spread_shape(translator, function);
  if (tuple == NONE) pass(translator, type, value);
  for (int32_t i = 0; tuple != NONE && i < translator->types->shapes[tuple].field_count; i++)
    pass(translator, field_type(translator, tuple, i), draft_field(translator, tuple, i, value));
}

/* Adds to translator->values the parameters that stand for a value, and gives that. */
static Operand receive(Translator *translator, int32_t type) {
  if (is_single(translator, type)) return single_value(translator, type);
  PUSH(translator->compilation, translator->values, draft_register(translator, type));
  return translator->values.items[translator->values.count - 1];
}

static Operand receive_argument(Translator *translator, int32_t function, int32_t type) {
  int32_t tuple = spread_shape(translator, function);
  if (tuple == NONE) return receive(translator, type);
  Operand fields[MAX_SPREAD];
  for (int32_t i = 0; i < translator->types->shapes[tuple].field_count; i++)
    fields[i] = receive(translator, field_type(translator, tuple, i));
  return draft_construct(translator, tuple, fields, true);
}

/* ---- Calls ---- */

static Step call_of(Translator *translator, int32_t shape, int32_t count) {
  return (Step){.kind = STEP_CALL, .number = translator_routine(translator, shape, count)};
}

/* Adds a call with the operands in translator->values. A tail call has no result. */
static Operand add_call(Translator *translator, Step step, int32_t result, bool is_tail) {
  step.operands = draft_slice(translator, translator->values.items, translator->values.count);
  if (!is_tail) return draft_compute(translator, step, result);
  if (step.kind == STEP_CALL && step.number == translator->routine &&
      translator->loop_block != NONE) {
    draft_close(translator, (Step){.kind = STEP_JUMP, .operands = step.operands},
                draft_slice(translator, &translator->loop_block, 1));
  } else {
    step.kind = step.kind == STEP_CALL ? STEP_TAIL_CALL : STEP_TAIL_APPLY;
    draft_close(translator, step, (Slice){0, 0});
  }
  return NONE;
}

static Operand perform(Translator *translator, const Application *application, bool is_tail) {
  int32_t type = application->arrow;
  translator->values.count = 0;
  for (int32_t i = 0; i < application->count; i++, type = translator->types->types[type].right)
    pass_argument(translator, type, translator->types->types[type].left, application->arguments[i]);
  const TypeUse *use = &translator->survey.uses[application->arrow];
  int32_t shape = use->has_several ? draft_shape_of(translator, application->function) : use->shape;
  if (shape == NONE) {
    pass(translator, application->arrow, application->function);
    translator_demand(translator, application->arrow, application->count);
    Step step = {.kind = STEP_APPLY, .number = application->count, .type = application->arrow};
    return add_call(translator, step, type, is_tail);
  }
  pass(translator, translator->types->shapes[shape].block, application->function);
  return add_call(translator, call_of(translator, shape, application->count), type, is_tail);
}

/* Binds a closure and its arguments, as its code expects them. */
static void enter(Translator *translator, int32_t shape, Operand closure,
                  const Operand *arguments) {
  const Shape *callee = &translator->types->shapes[shape];
  int32_t env = translator->code->instructions[callee->entry].env;
  translator->function = shape;
  translator->state.env = 0;
  cell_bind(translator, &closure, 1, survey_list_drop(translator->code, env, callee->arity));
  cell_bind(translator, arguments, callee->arity, env);
}

/* Does the work of a wrapper in place, and gives the closure that it would return. */
static Operand unwrap(Translator *translator, int32_t shape, Operand closure,
                      const Operand *arguments) {
  int32_t function = translator->function, env = translator->state.env;
  enter(translator, shape, closure, arguments);
  Operand wrapped = instruction_closure(
      translator, survey_wrapped(translator->program, shape),
      translator->code->instructions[translator->types->shapes[shape].entry].env);
  translator->function = function;
  translator->state.env = env;
  return wrapped;
}

void calls_call(Translator *translator, int32_t pc) {
  const Instruction *at = &translator->code->instructions[pc];
  const Shape *callee = &translator->types->shapes[at->a];
  bool is_tail = at->op == OP_TAILCALL;
  const Operand *operands = cell_pop_many(translator, callee->arity + 1);
  int32_t member =
      is_tail || translator->is_plain ? NONE : survey_wrapped(translator->program, at->a);
  if (member != NONE &&
      translator->types->shapes[translator->code->members[member].shape].field_count <=
          MOST_UNWRAPPED) {
    cell_push(translator, unwrap(translator, at->a, operands[0], operands + 1), at[1].stack);
    return;
  }
  translator->values.count = 0;
  for (int32_t i = 0; i < callee->arity; i++)
    pass_argument(translator, callee->type, field_type(translator, at->a, callee->field_count + i),
                  operands[1 + i]);
  pass(translator, callee->block, operands[0]);
  Operand result = add_call(translator, call_of(translator, at->a, 1), callee->result, is_tail);
  if (!is_tail) cell_push(translator, result, at[1].stack);
}

/* ---- Chains of applications ---- */

/* Whether an instruction may run before an application that precedes it. If the application only
 * builds a closure, any may that goes on to the next. */
static bool may_overtake(const Translator *translator, const Instruction *at, bool does_work) {
  switch (at->op) {
  case OP_CONST:
  case OP_STRING:
  case OP_LET:
  case OP_ENDLET:
  case OP_POP:
  case OP_GLOBAL:
  case OP_CONSTRUCT:
  case OP_WIDEN: return true;
  case OP_ASSIGN:
  case OP_SETFIELD:
  case OP_APPLY:
  case OP_CALL: return !does_work;
  case OP_ACCESS:
  case OP_FIELD:
  case OP_CLOSURE:
  case OP_REC: return !does_work || !survey_reads_mutable(translator->program, at);
  case OP_PRIMITIVE: return !does_work || PRIMITIVES[at->a].effect == EFFECT_PURE;
  default: return false;
  }
}

/* Whether the result of the application at `pc` is only applied in turn, after nothing that could
 * tell if it came first. */
static bool can_defer(const Translator *translator, const Application *application, int32_t pc) {
  if (translator->is_plain || application->count == MAX_APPLIED) return false;
  bool does_work = false;
  for (int32_t i = 0, type = application->arrow; i < application->count; i++) {
    does_work |= translator->survey.uses[type].does_work;
    type = translator->types->types[type].right;
  }
  const List *lists = translator->code->lists;
  int32_t depth = lists[translator->code->instructions[pc + 1].stack].depth;
  for (int32_t next = pc + 1; next <= pc + LOOKAHEAD; next++) {
    const Instruction *at = &translator->code->instructions[next];
    if (translator->survey.join_numbers[next] != 0) return false;
    if ((at->op == OP_APPLY || at->op == OP_TAILAPPLY) && lists[at->stack].depth == depth + 1)
      return true;
    if (!may_overtake(translator, at, does_work)) return false;
    bool pushes = at->op != OP_LET && at->op != OP_ENDLET && at->op != OP_POP && at->op != OP_REC;
    if (lists[at[1].stack].depth - pushes < depth) return false;
  }
  return false;
}

void calls_apply(Translator *translator, int32_t pc) {
  const Instruction *at = &translator->code->instructions[pc];
  Operand argument = cell_pop(translator);
  bool is_deferred = translator->cells.items[translator->state.stack].kind == CELL_DEFERRED;
  Application application = {
      .function = cell_pop(translator),
      .arrow = translator->code->lists[translator->code->lists[at->stack].tail].head};
  if (is_deferred) application = translator->deferred.items[--translator->deferred.count];
  application.arguments[application.count++] = argument;
  if (at->op == OP_TAILAPPLY) {
    perform(translator, &application, true);
  } else if (can_defer(translator, &application, pc)) {
    PUSH(translator->compilation, translator->deferred, application);
    translator->state.stack = cell_add(translator, CELL_DEFERRED, 0, translator->state.stack);
  } else {
    cell_push(translator, perform(translator, &application, false), at[1].stack);
  }
}

/* ---- Routines ---- */

/* Takes the open block's parameters, leaves the arguments in `cursors`, and gives the closure. */
static Operand receive_all(Translator *translator, int32_t shape, int32_t count) {
  const Shape *callee = &translator->types->shapes[shape];
  translator->values.count = translator->cursors.count = 0;
  for (int32_t i = 0; i < callee->arity; i++)
    PUSH(translator->compilation, translator->cursors,
         receive_argument(translator, callee->type,
                          field_type(translator, shape, callee->field_count + i)));
  for (int32_t i = 1, type = callee->result; i < count;
       i++, type = translator->types->types[type].right)
    PUSH(translator->compilation, translator->cursors,
         receive_argument(translator, type, translator->types->types[type].left));
  Operand closure = receive(translator, callee->block);
  translator->draft.blocks.items[translator->block].parameters =
      draft_slice(translator, translator->values.items, translator->values.count);
  return closure;
}

static void apply_rest(Translator *translator, Operand function, int32_t arrow,
                       const Operand *arguments, int32_t count) {
  Application rest = {.function = function, .arrow = arrow, .count = count};
  for (int32_t i = 0; i < count; i++) rest.arguments[i] = arguments[i];
  perform(translator, &rest, true);
}

/* Calls a closure that does work with the first argument, and applies its result to the rest. */
static void apply_in_turn(Translator *translator, int32_t shape, Operand closure,
                          const Operand *arguments, int32_t count) {
  const Shape *callee = &translator->types->shapes[shape];
  translator->values.count = 0;
  pass_argument(translator, callee->type, field_type(translator, shape, callee->field_count),
                arguments[0]);
  pass(translator, callee->block, closure);
  Operand result = add_call(translator, call_of(translator, shape, 1), callee->result, false);
  apply_rest(translator, result, callee->result, arguments + 1, count - 1);
}

void calls_translate_routine(Translator *translator, int32_t shape, int32_t count) {
  Operand closure = receive_all(translator, shape, count);
  if (count == 1 && translator->survey.calls_itself[shape]) {
    translator->loop_block = draft_block(translator);
    add_call(translator, call_of(translator, shape, 1), NONE, true);
    draft_open(translator, translator->loop_block);
    closure = receive_all(translator, shape, count);
  }
  /* A wrapper goes on into the code of the closure that it builds, unless many share that. */
  const Operand *arguments = translator->cursors.items;
  for (; count > 1 && survey_wrapped(translator->program, shape) != NONE; count--) {
    closure = unwrap(translator, shape, closure, arguments++);
    shape = translator->code->members[survey_wrapped(translator->program, shape)].shape;
    if (++translator->shapes[shape].copies > MAX_APPLIED) {
      apply_rest(translator, closure, translator->types->shapes[shape].type, arguments, count - 1);
      return;
    }
  }
  if (count > 1) {
    apply_in_turn(translator, shape, closure, arguments, count);
  } else {
    enter(translator, shape, closure, arguments);
    joins_translate(translator, translator->types->shapes[shape].entry);
  }
}
