#include "machine/registers/translator.h"

enum {
  MOST_SPREAD = 6, /* fields of a tuple that is passed without its block */
  LOOKAHEAD = 48   /* instructions between two applications that may become one */
};

int32_t calls_result_type(const Types *types, int32_t shape, int32_t count) {
  int32_t type = types->shapes[shape].result;
  for (int32_t i = 1; i < count; i++) type = types->types[type].right;
  return type;
}

/* ---- Passing values. Both sides go by types alone, so they agree ---- */

/* The tuple shape whose fields stand for the argument of a function type, or NONE. */
static int32_t spread_shape(const Translator *t, int32_t function) {
  const Type *arrow = &t->types->types[function];
  if (arrow->kind != KIND_ARROW || !t->survey.uses[function].is_given_tuples) return NONE;
  const Type *parameter = &t->types->types[arrow->left];
  if (parameter->kind != KIND_BLOCK) return NONE;
  const Shape *shape = &t->types->shapes[parameter->left];
  bool is_tuple = shape->type == shape->block && shape->arity == 0;
  return is_tuple && shape->field_count <= MOST_SPREAD &&
                 t->layout.shapes[parameter->left].is_shareable
             ? parameter->left
             : NONE;
}

static int32_t field_type(const Translator *t, int32_t shape, int32_t field) {
  return t->types->fields[t->types->shapes[shape].first_field + field].type;
}

/* Adds to t->values what stands for a value. */
static void pass(Translator *t, int32_t type, Operand value) {
  if (!is_single(t, type)) PUSH(t->compilation, t->values, value);
}

static void pass_argument(Translator *t, int32_t function, int32_t type, Operand value) {
  int32_t tuple = spread_shape(t, function);
  if (tuple == NONE) pass(t, type, value);
  for (int32_t i = 0; tuple != NONE && i < t->types->shapes[tuple].field_count; i++)
    pass(t, field_type(t, tuple, i), draft_field(t, tuple, i, value));
}

/* Adds to t->values the parameters that stand for a value, and gives that. */
static Operand receive(Translator *t, int32_t type) {
  if (is_single(t, type)) return single_value(t, type);
  PUSH(t->compilation, t->values, draft_register(t, type));
  return t->values.items[t->values.count - 1];
}

static Operand receive_argument(Translator *t, int32_t function, int32_t type) {
  int32_t tuple = spread_shape(t, function);
  if (tuple == NONE) return receive(t, type);
  Operand fields[MOST_SPREAD];
  for (int32_t i = 0; i < t->types->shapes[tuple].field_count; i++)
    fields[i] = receive(t, field_type(t, tuple, i));
  return draft_construct(t, tuple, fields, true);
}

/* ---- Calls ---- */

static Step call_of(Translator *t, int32_t shape, int32_t count) {
  return (Step){.kind = STEP_CALL, .number = translator_routine(t, shape, count)};
}

/* Adds a call with the operands in t->values. A tail call has no result. */
static Operand add_call(Translator *t, Step step, int32_t result, bool is_tail) {
  step.operands = draft_slice(t, t->values.items, t->values.count);
  if (!is_tail) return draft_compute(t, step, result);
  if (step.kind == STEP_CALL && step.number == t->routine && t->loop_block != NONE) {
    draft_close(t, (Step){.kind = STEP_JUMP, .operands = step.operands},
                draft_slice(t, &t->loop_block, 1));
  } else {
    step.kind = step.kind == STEP_CALL ? STEP_TAIL_CALL : STEP_TAIL_APPLY;
    draft_close(t, step, (Slice){0, 0});
  }
  return NONE;
}

static Operand perform(Translator *t, const Application *application, bool is_tail) {
  int32_t type = application->arrow;
  t->values.count = 0;
  for (int32_t i = 0; i < application->count; i++, type = t->types->types[type].right)
    pass_argument(t, type, t->types->types[type].left, application->arguments[i]);
  const TypeUse *use = &t->survey.uses[application->arrow];
  int32_t shape = use->has_several ? draft_shape_of(t, application->function) : use->shape;
  if (shape == NONE) {
    pass(t, application->arrow, application->function);
    translator_demand(t, application->arrow, application->count);
    Step step = {.kind = STEP_APPLY, .number = application->count, .type = application->arrow};
    return add_call(t, step, type, is_tail);
  }
  pass(t, t->types->shapes[shape].block, application->function);
  return add_call(t, call_of(t, shape, application->count), type, is_tail);
}

/* Binds a closure and its arguments, as its code expects them. */
static void enter(Translator *t, int32_t shape, Operand closure, const Operand *arguments) {
  const Shape *callee = &t->types->shapes[shape];
  int32_t env = t->code->instructions[callee->entry].env;
  t->function = shape;
  t->state.env = 0;
  cell_bind(t, &closure, 1, survey_list_drop(t->code, env, callee->arity));
  cell_bind(t, arguments, callee->arity, env);
}

/* Does the work of a wrapper in place, and gives the closure that it would return. */
static Operand unwrap(Translator *t, int32_t shape, Operand closure, const Operand *arguments) {
  int32_t function = t->function, env = t->state.env;
  enter(t, shape, closure, arguments);
  Operand wrapped = instruction_closure(t, survey_wrapped(t->program, shape),
                                        t->code->instructions[t->types->shapes[shape].entry].env);
  t->function = function;
  t->state.env = env;
  return wrapped;
}

void calls_call(Translator *t, int32_t pc) {
  const Instruction *at = &t->code->instructions[pc];
  const Shape *callee = &t->types->shapes[at->a];
  bool is_tail = at->op == OP_TAILCALL;
  const Operand *operands = cell_pop_many(t, callee->arity + 1);
  int32_t member = is_tail || t->is_plain ? NONE : survey_wrapped(t->program, at->a);
  if (member != NONE &&
      t->types->shapes[t->code->members[member].shape].field_count <= MOST_SPREAD) {
    cell_push(t, unwrap(t, at->a, operands[0], operands + 1), at[1].stack);
    return;
  }
  t->values.count = 0;
  for (int32_t i = 0; i < callee->arity; i++)
    pass_argument(t, callee->type, field_type(t, at->a, callee->field_count + i), operands[1 + i]);
  pass(t, callee->block, operands[0]);
  Operand result = add_call(t, call_of(t, at->a, 1), callee->result, is_tail);
  if (!is_tail) cell_push(t, result, at[1].stack);
}

/* ---- Chains of applications ---- */

static bool is_immutable_field(const Translator *t, int32_t list, int32_t field) {
  const Shape *shape = &t->types->shapes[t->types->types[t->code->lists[list].head].left];
  return !t->types->fields[shape->first_field + field].is_mutable;
}

/* Whether an instruction may run before an application that precedes it. If the application only
 * builds a closure, any may that goes on to the next. */
static bool may_overtake(const Translator *t, const Instruction *at, bool does_work) {
  switch (at->op) {
  case OP_CONST:
  case OP_STRING:
  case OP_LET:
  case OP_ENDLET:
  case OP_POP:
  case OP_GLOBAL:
  case OP_CONSTRUCT:
  case OP_WIDEN:
  case OP_CLOSURE:
  case OP_REC: break;
  case OP_ASSIGN:
  case OP_SETFIELD:
  case OP_APPLY:
  case OP_CALL: return !does_work;
  case OP_ACCESS:
    return !does_work || at->b == NONE ||
           is_immutable_field(t, survey_list_drop(t->code, at->env, at->a), at->b);
  case OP_FIELD: return !does_work || is_immutable_field(t, at->stack, at->a);
  case OP_PRIMITIVE: return !does_work || PRIMITIVES[at->a].effect == EFFECT_PURE;
  default: return false;
  }
  return true;
}

/* Whether the result of the application at `pc` is only applied in turn, after nothing that could
 * tell if it came first. */
static bool can_defer(const Translator *t, const Application *application, int32_t pc) {
  if (t->is_plain || application->count == MAX_APPLIED) return false;
  bool does_work = false;
  for (int32_t i = 0, type = application->arrow; i < application->count; i++) {
    does_work |= t->survey.uses[type].does_work;
    type = t->types->types[type].right;
  }
  const List *lists = t->code->lists;
  int32_t depth = lists[t->code->instructions[pc + 1].stack].depth;
  for (int32_t next = pc + 1; next <= pc + LOOKAHEAD; next++) {
    const Instruction *at = &t->code->instructions[next];
    if (t->survey.join_numbers[next] != 0) return false;
    if ((at->op == OP_APPLY || at->op == OP_TAILAPPLY) && lists[at->stack].depth == depth + 1)
      return true;
    if (!may_overtake(t, at, does_work)) return false;
    bool pushes = at->op != OP_LET && at->op != OP_ENDLET && at->op != OP_POP && at->op != OP_REC;
    if (lists[at[1].stack].depth - pushes < depth) return false;
  }
  return false;
}

void calls_apply(Translator *t, int32_t pc) {
  const Instruction *at = &t->code->instructions[pc];
  Operand argument = cell_pop(t);
  bool is_deferred = t->cells.items[t->state.stack].kind == CELL_DEFERRED;
  Application application = {.function = cell_pop(t),
                             .arrow = t->code->lists[t->code->lists[at->stack].tail].head};
  if (is_deferred) application = t->deferred.items[--t->deferred.count];
  application.arguments[application.count++] = argument;
  if (at->op == OP_TAILAPPLY) {
    perform(t, &application, true);
  } else if (can_defer(t, &application, pc)) {
    PUSH(t->compilation, t->deferred, application);
    t->state.stack = cell_add(t, CELL_DEFERRED, 0, t->state.stack);
  } else {
    cell_push(t, perform(t, &application, false), at[1].stack);
  }
}

/* ---- Routines ---- */

/* Takes the open block's parameters, and leaves the arguments in t->cursors. Gives the closure. */
static Operand receive_all(Translator *t, int32_t shape, int32_t count) {
  const Shape *callee = &t->types->shapes[shape];
  t->values.count = t->cursors.count = 0;
  for (int32_t i = 0; i < callee->arity; i++)
    PUSH(t->compilation, t->cursors,
         receive_argument(t, callee->type, field_type(t, shape, callee->field_count + i)));
  for (int32_t i = 1, type = callee->result; i < count; i++, type = t->types->types[type].right)
    PUSH(t->compilation, t->cursors, receive_argument(t, type, t->types->types[type].left));
  Operand closure = receive(t, callee->block);
  t->draft.blocks.items[t->block].parameters = draft_slice(t, t->values.items, t->values.count);
  return closure;
}

static void apply_rest(Translator *t, Operand function, int32_t arrow, const Operand *arguments,
                       int32_t count) {
  Application rest = {.function = function, .arrow = arrow, .count = count};
  for (int32_t i = 0; i < count; i++) rest.arguments[i] = arguments[i];
  perform(t, &rest, true);
}

/* Calls a closure that does work with the first argument, and applies its result to the rest. */
static void apply_in_turn(Translator *t, int32_t shape, Operand closure, const Operand *arguments,
                          int32_t count) {
  const Shape *callee = &t->types->shapes[shape];
  t->values.count = 0;
  pass_argument(t, callee->type, field_type(t, shape, callee->field_count), arguments[0]);
  pass(t, callee->block, closure);
  Operand result = add_call(t, call_of(t, shape, 1), callee->result, false);
  apply_rest(t, result, callee->result, arguments + 1, count - 1);
}

void calls_translate_routine(Translator *t, int32_t shape, int32_t count) {
  Operand closure = receive_all(t, shape, count);
  if (count == 1 && t->survey.calls_itself[shape]) {
    t->loop_block = draft_block(t);
    add_call(t, call_of(t, shape, 1), NONE, true);
    draft_open(t, t->loop_block);
    closure = receive_all(t, shape, count);
  }
  /* A wrapper goes on into the code of the closure that it builds, unless many share that. */
  const Operand *arguments = t->cursors.items;
  for (; count > 1 && survey_wrapped(t->program, shape) != NONE; count--) {
    closure = unwrap(t, shape, closure, arguments++);
    shape = t->code->members[survey_wrapped(t->program, shape)].shape;
    if (++t->shapes[shape].copies > MAX_APPLIED) {
      apply_rest(t, closure, t->types->shapes[shape].type, arguments, count - 1);
      return;
    }
  }
  if (count > 1) {
    apply_in_turn(t, shape, closure, arguments, count);
  } else {
    enter(t, shape, closure, arguments);
    joins_translate(t, t->types->shapes[shape].entry);
  }
}
