/* The rules of evaluation: `evaluate` starts on a node, and `resume` goes on once a child of a node
 * has its value. */
#include "ir/term_queries.h"
#include "machine/evaluator/closures.h"

#include <stdlib.h>
#include <string.h>

static int32_t kind_at(const Evaluator *evaluator, int32_t node) {
  return node == NONE ? NONE : evaluator->forms[node].kind;
}

/* Evaluates the child, and comes back to its parent in `env`. */
static void await_in(Evaluator *evaluator, int32_t child, Datum env) {
  push(evaluator, env);
  push(evaluator, small(child));
  evaluator->node = child;
}

static void await(Evaluator *evaluator, int32_t child) {
  await_in(evaluator, child, evaluator->env);
}

/* Goes on with `body`, in tail position, with one more variable. */
static void bind(Evaluator *evaluator, Datum value, int32_t body) {
  evaluator->env = extend(evaluator, evaluator->env, value);
  evaluator->node = body;
}

/* ---- Constants and variables ---- */

static bool is_atom(int32_t kind) {
  return kind == TERM_NUMBER || kind == TERM_GLOBAL || is_variable_kind(kind);
}

static Datum atom_value(Evaluator *evaluator, int32_t node) {
  Form form = evaluator->forms[node];
  if (form.kind != TERM_NUMBER) return closures_read_variable(evaluator, form);
  int64_t word = evaluator->view.literals->words[form.value];
  return evaluator_scalar(evaluator, evaluator->nodes[node].type, word);
}

static Datum string_literal(Evaluator *evaluator, int32_t number) {
  const Literals *literals = evaluator->view.literals;
  StringLiteral literal = literals->strings[number];
  if (evaluator->strings[number] == NOTHING)
    evaluator->strings[number] =
        evaluator_string(evaluator, literals->bytes + literal.start, (size_t)literal.length);
  return evaluator->strings[number];
}

static Datum function_value(Evaluator *evaluator, int32_t function) {
  Datum closure = closures_allocate(evaluator, function);
  closures_fill(evaluator, function, closure);
  return closure;
}

/* ---- Blocks and `let rec` ---- */

static Datum allocate_block(Evaluator *evaluator, int32_t node) {
  int32_t label = evaluator->forms[node].value;
  size_t count = 0;
  for (int32_t item = evaluator->nodes[node].a; item != NONE; item = evaluator->nodes[item].a)
    count++;
  return count == 0 ? small(label)
                    : datum_of(store_new(&evaluator->store, CELL_BLOCK, label, count));
}

static Datum construct(Evaluator *evaluator, int32_t node) {
  Datum block = allocate_block(evaluator, node);
  for (size_t i = is_small(block) ? 0 : cell_at(block)->length; i > 0; i--)
    cell_at(block)->fields[i - 1] = pop(evaluator);
  return block;
}

static void link_block(Evaluator *evaluator, int32_t node, Datum block) {
  const Node *nodes = evaluator->nodes;
  int32_t link = nodes[node].a;
  for (size_t i = is_small(block) ? 0 : cell_at(block)->length; i > 0; i--, link = nodes[link].a)
    cell_at(block)->fields[i - 1] = atom_value(evaluator, nodes[link].b);
}

/* Binds every member to a blank value, and then fills those in. */
static void bind_group(Evaluator *evaluator, int32_t group) {
  const Node *nodes = evaluator->nodes;
  int32_t member = nodes[group].a;
  while (nodes[member].a != NONE) member = nodes[member].a;
  for (; member != group; member = nodes[member].parent) {
    int32_t value = nodes[member].b;
    bind(evaluator,
         is_function_kind(kind_at(evaluator, value)) ? closures_allocate(evaluator, value)
                                                     : allocate_block(evaluator, value),
         nodes[group].b);
    charge(evaluator, WORDS_PER_FUEL);
  }
  Datum binding = evaluator->env;
  for (member = nodes[group].a; member != NONE; member = nodes[member].a) {
    int32_t value = nodes[member].b;
    if (is_function_kind(kind_at(evaluator, value)))
      closures_fill(evaluator, value, cell_at(binding)->fields[0]);
    else
      link_block(evaluator, value, cell_at(binding)->fields[0]);
    binding = cell_at(binding)->fields[1];
  }
}

/* ---- Operands and arguments ---- */

/* A label is bound to its JOIN. */
static void go_to_label(Evaluator *evaluator, int32_t index) {
  Cell *label = binding_at(evaluator, index);
  int32_t join = (int32_t)small_number(label->fields[0]), count = evaluator->forms[join].value;
  const Datum *operands = evaluator->store.top -= count;
  evaluator->env = datum_of(label);
  evaluator->node = evaluator->nodes[join].b;
  for (int32_t i = 0; i < count; i++) bind(evaluator, operands[i], evaluator->node);
}

static int32_t argument_count(const Evaluator *evaluator, int32_t call) {
  int32_t count = 1;
  for (int32_t item = evaluator->nodes[call].a; kind_at(evaluator, item) == TERM_ARGUMENT;
       item = evaluator->nodes[item].a)
    count++;
  return count;
}

/* The node's operands are all on the stack. */
static void operate(Evaluator *evaluator, int32_t node) {
  Form form = evaluator->forms[node];
  switch (form.kind) {
  case TERM_PRIMITIVE: evaluator_apply_primitive(evaluator, node); break;
  case TERM_CALL: closures_call(evaluator, argument_count(evaluator, node)); break;
  case TERM_GOTO: go_to_label(evaluator, form.value); break;
  case TERM_APPLY: {
    Datum argument = pop(evaluator);
    closures_apply(evaluator, pop(evaluator), argument);
    break;
  }
  case TERM_SETFIELD: {
    Datum value = pop(evaluator);
    cell_at(pop(evaluator))->fields[form.value] = value;
    give(evaluator, NONE, NOTHING);
    break;
  }
  default: give(evaluator, node, construct(evaluator, node));
  }
}

/* An item is a node whose b is an operand: one of a list, or the operation itself. */
static bool is_listed(int32_t kind) { return kind == TERM_OPERAND || kind == TERM_ARGUMENT; }

/* The item after this one, or NONE once it has gone on to the operation. */
static int32_t next_item(Evaluator *evaluator, int32_t item) {
  int32_t node = is_listed(kind_at(evaluator, item)) ? evaluator->nodes[item].parent : item;
  if (node != item && evaluator->nodes[node].b != NONE) return node;
  operate(evaluator, node);
  return NONE;
}

/* Once its last operand has a value, only a GOTO looks at the environment. The others let it go, so
 * that a deep recursion holds no more than it needs. */
static bool needs_environment_after(const Evaluator *evaluator, int32_t item) {
  int32_t next = evaluator->nodes[item].parent;
  return is_listed(kind_at(evaluator, item)) &&
         (evaluator->nodes[next].b != NONE || kind_at(evaluator, next) == TERM_GOTO);
}

/* Pushes operands, from this item's on. An atom needs no frame, unless it is to be observed. */
static void push_operands(Evaluator *evaluator, int32_t item) {
  for (; item != NONE; item = next_item(evaluator, item)) {
    int32_t operand = evaluator->nodes[item].b;
    if (evaluator->is_followed || !is_atom(evaluator->forms[operand].kind)) {
      Datum kept = needs_environment_after(evaluator, item) ? evaluator->env : NOTHING;
      await_in(evaluator, operand, kept);
      return;
    }
    push(evaluator, atom_value(evaluator, operand));
    charge(evaluator, WORDS_PER_FUEL);
  }
}

static int32_t first_item(const Evaluator *evaluator, int32_t item) {
  while (is_listed(kind_at(evaluator, evaluator->nodes[item].a))) item = evaluator->nodes[item].a;
  return item;
}

static void start_operation(Evaluator *evaluator, int32_t node) {
  if (evaluator->nodes[node].a == NONE)
    operate(evaluator, node);
  else
    push_operands(evaluator, first_item(evaluator, node));
}

static void start_call(Evaluator *evaluator, int32_t call) {
  int32_t item = first_item(evaluator, call);
  push(evaluator, atom_value(evaluator, evaluator->nodes[item].a));
  push_operands(evaluator, item);
}

/* ---- Matches ---- */

static bool is_case(int32_t kind) { return kind == TERM_CASE || kind == TERM_BRANCH; }

static int32_t subject_of(Evaluator *evaluator, int32_t match) {
  int32_t node = evaluator->nodes[match].a;
  size_t cases = 0;
  for (; is_case(kind_at(evaluator, node)); cases++) node = evaluator->nodes[node].a;
  charge(evaluator, 2 * cases);
  return node;
}

/* The cases hang one from another, with the match itself, and its default, last. */
static void choose_case(Evaluator *evaluator, int32_t node, Datum subject) {
  const Node *nodes = evaluator->nodes;
  while (is_case(kind_at(evaluator, node)) && evaluator->forms[node].value != label_of(subject))
    node = nodes[node].parent;
  evaluator->node = nodes[node].b;
  if (nodes[evaluator->node].scope != nodes[node].scope) bind(evaluator, subject, evaluator->node);
}

/* ---- Exceptions ---- */

/* Under the frame of the body lies the handler around this one. */
static void open_handler(Evaluator *evaluator, int32_t body) {
  push(evaluator, small(evaluator->handler));
  await(evaluator, body);
  evaluator->handler = evaluator->store.top - evaluator->store.stack;
  bind(evaluator, NOTHING, body);
}

static void close_handler(Evaluator *evaluator, Datum value, int32_t branch) {
  evaluator->handler = small_number(pop(evaluator));
  bind(evaluator, value, branch);
}

static int32_t pop_frame(Evaluator *evaluator) {
  int32_t child = (int32_t)small_number(pop(evaluator));
  evaluator->env = pop(evaluator);
  return child;
}

/* As Outcome.result shows it. */
static int64_t shown(const Evaluator *evaluator, int32_t type, Datum value) {
  Type row = evaluator->view.types->types[type];
  if (row.kind == KIND_VARIANT) return row.left + tag_in(evaluator, type, value);
  bool is_number = type == TYPE_INT || type == TYPE_FLOAT || type == TYPE_INT64;
  return is_number ? evaluator_word(evaluator, type, value) : 0;
}

void evaluator_raise(Evaluator *evaluator, Datum exception) {
  if (evaluator->handler == NO_HANDLER) {
    evaluator->evaluation.outcome.result = shown(evaluator, TYPE_EXN, exception);
    end_run(evaluator, END_UNCAUGHT);
    return;
  }
  evaluator->store.top = evaluator->store.stack + evaluator->handler;
  int32_t guard = evaluator->nodes[pop_frame(evaluator)].parent;
  close_handler(evaluator, exception, evaluator->nodes[guard].d);
}

void evaluator_raise_constant(Evaluator *evaluator, int32_t shape) {
  evaluator_raise(evaluator, small(label_for(evaluator, TYPE_EXN, shape - SHAPE_STACK_OVERFLOW)));
}

/* ---- Steps ---- */

static void evaluate(Evaluator *evaluator, int32_t index) {
  const Node *node = &evaluator->nodes[index];
  const Form *form = &evaluator->forms[index];
  switch (form->kind) {
  case TERM_NUMBER:
  case TERM_VARIABLE:
  case TERM_GLOBAL:
  case TERM_SELF:
  case TERM_CAPTURE: give(evaluator, index, atom_value(evaluator, index)); break;
  case TERM_STRING: give(evaluator, NONE, string_literal(evaluator, form->value)); break;
  case TERM_FUN:
  case TERM_FUNCTION:
  case TERM_CLOSURE: give(evaluator, NONE, function_value(evaluator, index)); break;
  case TERM_CALL: start_call(evaluator, index); break;
  case TERM_CONSTRUCT:
  case TERM_PACK:
  case TERM_GOTO:
  case TERM_PRIMITIVE: start_operation(evaluator, index); break;
  case TERM_REC: bind_group(evaluator, index); break;
  case TERM_MATCH:
  case TERM_SWITCH: await(evaluator, subject_of(evaluator, index)); break;
  case TERM_JOIN: bind(evaluator, small(index), node->a); break;
  case TERM_TRY: open_handler(evaluator, node->b); break;
  case TERM_DEFINE:
    if (form->value < evaluator->view.skeleton->value_count)
      await(evaluator, node->a);
    else
      evaluator->node = node->b;
    break;
  default: await(evaluator, node->a);
  }
}

static void halt(Evaluator *evaluator, int32_t type, Datum value) {
  evaluator->evaluation.outcome.result_type = type;
  evaluator->evaluation.outcome.result = shown(evaluator, type, value);
  if (type == TYPE_STRING)
    evaluator->evaluation.text = strndup((const char *)cell_bytes(value), cell_at(value)->length);
  end_run(evaluator, END_HALTED);
}

static void resume(Evaluator *evaluator, Datum value) {
  int32_t child = pop_frame(evaluator), index = evaluator->nodes[child].parent;
  if (index == NONE) {
    halt(evaluator, evaluator->nodes[child].type, value);
    return;
  }
  const Node *node = &evaluator->nodes[index];
  const Form *form = &evaluator->forms[index];
  switch (form->kind) {
  case TERM_LET:
  case TERM_MUTABLE: bind(evaluator, value, node->b); break;
  case TERM_SEQUENCE: evaluator->node = node->b; break;
  case TERM_DEFINE:
    evaluator->globals[form->value] = value;
    evaluator->node = node->b;
    break;
  case TERM_ASSIGN:
    binding_at(evaluator, form->value)->fields[0] = value;
    give(evaluator, NONE, NOTHING);
    break;
  case TERM_FIELD: give(evaluator, index, cell_at(value)->fields[form->value]); break;
  case TERM_IF: evaluator->node = tag_in(evaluator, TYPE_BOOL, value) ? node->b : node->c; break;
  case TERM_CASE:
  case TERM_MATCH:
  case TERM_BRANCH:
  case TERM_SWITCH: choose_case(evaluator, index, value); break;
  case TERM_TRY: close_handler(evaluator, value, node->c); break;
  case TERM_RAISE: evaluator_raise(evaluator, value); break;
  default:
    push(evaluator, value);
    push_operands(evaluator, child == node->a ? index : next_item(evaluator, index));
  }
}

bool evaluator_make_room(Evaluator *evaluator, size_t words) {
  if (store_has_room(&evaluator->store, words)) return true;
  push(evaluator, evaluator->env);
  push(evaluator, evaluator->value);
  Room room = store_make_room(&evaluator->store, words);
  evaluator->value = pop(evaluator);
  evaluator->env = pop(evaluator);
  if (room == ROOM_OUT_OF_HEAP) end_run(evaluator, END_OUT_OF_HEAP);
  if (room == ROOM_STACK_OVERFLOW) {
    evaluator->evaluation.has_overflowed = true;
    evaluator_raise_constant(evaluator, SHAPE_STACK_OVERFLOW);
  }
  return room == ROOM_MADE;
}

/* Steps to the end of the run or, if it is followed, until a node has given a value. */
static void run(Evaluator *evaluator) {
  int64_t *steps = &evaluator->evaluation.outcome.steps;
  evaluator->giver = NONE;
  while (evaluator->is_running && (!evaluator->is_followed || evaluator->giver == NONE)) {
    if (*steps >= evaluator->fuel) {
      end_run(evaluator, END_OUT_OF_FUEL);
    } else if (!store_has_room(&evaluator->store, 0)) {
      evaluator_make_room(evaluator, 0);
    } else if (evaluator->node == NONE) {
      resume(evaluator, evaluator->value);
    } else {
      ++*steps;
      evaluate(evaluator, evaluator->node);
    }
  }
}

/* ---- Runs ---- */

/* Top-level functions have no free variables, and may be used before their definitions. */
static void start(Evaluator *evaluator) {
  const Skeleton *skeleton = evaluator->view.skeleton;
  for (int32_t global = skeleton->value_count; global < skeleton->global_count; global++)
    evaluator->globals[global] = function_value(evaluator, skeleton->globals[global].node);
  await(evaluator, skeleton->node_count - 1);
}

Evaluator *evaluator_open(TermView view, Host *host, Limits limits) {
  size_t globals = (size_t)view.skeleton->global_count;
  size_t strings = (size_t)view.literals->string_count;
  size_t functions = (size_t)view.terms->function_count;
  Evaluator *evaluator = malloc(sizeof *evaluator);
  Store store;
  if (evaluator == NULL ||
      !store_open(&store, limits.max_heap, 2 * globals + strings + functions + 1)) {
    free(evaluator);
    return NULL;
  }
  *evaluator = (Evaluator){.view = view,
                           .nodes = view.skeleton->nodes,
                           .forms = view.terms->forms,
                           .stage = (Stage)view.terms->stage,
                           .host = host,
                           .env = NOTHING,
                           .value = NOTHING,
                           .handler = NO_HANDLER,
                           .store = store,
                           .globals = store.stack,
                           .curried_globals = store.stack + globals,
                           .strings = store.stack + 2 * globals,
                           .bare_closures = store.stack + 2 * globals + strings,
                           .empty_array = store.top - 1,
                           .is_running = true,
                           .fuel = limits.fuel > 0 ? limits.fuel : INT64_MAX};
  start(evaluator);
  return evaluator;
}

void evaluator_close(Evaluator *evaluator) {
  store_close(&evaluator->store);
  free(evaluator);
}

bool evaluator_observes(TermView view, int32_t node) {
  const Node *row = &view.skeleton->nodes[node];
  int32_t kind = view.terms->forms[node].kind;
  int32_t above = row->parent == NONE ? NONE : view.terms->forms[row->parent].kind;
  if (view.types->types[row->type].kind == KIND_ARROW || above == TERM_LINK || above == TERM_MEMBER)
    return false;
  return is_atom(kind) || kind == TERM_FIELD || kind == TERM_CONSTRUCT || kind == TERM_PACK ||
         kind == TERM_PRIMITIVE;
}

bool evaluator_next(Evaluator *evaluator, Observation *observation) {
  evaluator->is_followed = true;
  do {
    run(evaluator);
    if (!evaluator->is_running) return false;
  } while (!evaluator_observes(evaluator->view, evaluator->giver));
  int32_t type = evaluator->nodes[evaluator->giver].type;
  *observation = (Observation){evaluator->giver, shown(evaluator, type, evaluator->value)};
  return true;
}

Evaluation evaluate_terms(TermView view, Host *host, Limits limits) {
  Evaluator *evaluator = evaluator_open(view, host, limits);
  if (evaluator == NULL) return (Evaluation){.outcome.ending = END_OUT_OF_HEAP};
  run(evaluator);
  Evaluation evaluation = evaluator->evaluation;
  evaluation.outcome.bytes_allocated = store_bytes_allocated(&evaluator->store);
  evaluation.outcome.minor_collections = -1;
  evaluation.outcome.major_collections = evaluator->store.collections;
  evaluator_close(evaluator);
  if (!host_flush_all(host)) evaluation.outcome.ending = END_OUTPUT_FAILED;
  return evaluation;
}
