#include "passes/optimize/branches.h"

#include "passes/optimize/callee.h"
#include "passes/optimize/census.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/nodes.h"

enum { MOST_COPIED_ARMS = 64 };

/* ---- Where it pays ---- */

static bool are_others_movable(const Tree *tree, int32_t position) {
  for (int32_t i = 0; i < tree->operands.count; i++)
    if (i != position && !node_is_movable(tree->operands.items[i])) return false;
  return true;
}

/* The child that branches, and that may be evaluated before the rest of the term; or NONE. */
static int32_t producer_position(const Tree *tree) {
  switch (tree->kind) {
  case TREE_LET:
  case TREE_IF:
  case TREE_MATCH:
  case TREE_FIELD: return node_branches(tree->a) ? 0 : NONE;
  case TREE_APPLY:
    return node_branches(tree->a) && (tree->b->kind == TREE_FUN || node_is_movable(tree->b)) ? 0
                                                                                             : NONE;
  case TREE_GOTO:
  case TREE_PRIMITIVE:
    for (int32_t i = 0; i < tree->operands.count; i++)
      if (node_branches(tree->operands.items[i])) return are_others_movable(tree, i) ? i : NONE;
    return NONE;
  default: return NONE;
  }
}

static bool suits_binding(Optimizer *optimizer, const Variable *variable, Outcomes outcomes) {
  if (variable == NULL || variable->kind != VARIABLE_LOCAL) return false;
  int32_t uses = facts_of(optimizer, variable)->uses.count;
  int32_t whole = census_count(optimizer, variable, USE_VALUE);
  if (whole == uses) return false;
  return outcomes.count == 1 || (node_type_is_small_record(variable->type) &&
                                 (whole == 0 || outcomes.known == outcomes.count));
}

static bool suits_match(Optimizer *optimizer, const Tree *tree, Outcomes outcomes) {
  if (outcomes.count * (tree->cases.count + node_table_size(tree)) > MOST_COPIED_ARMS) return false;
  for (int32_t i = 0; i < tree->cases.count; i++) {
    const Case *arm = &tree->cases.items[i];
    if (arm->shape->fields.count > MOST_PARAMETERS || !census_is_only_read(optimizer, arm->block))
      return false;
  }
  return true;
}

static bool is_test_of_int(const Optimizer *optimizer, const Tree *primitive) {
  return primitive->type == optimizer->program->bool_type &&
         primitive->operands.items[0]->type == optimizer->program->int_type &&
         primitive->operands.items[1]->kind == TREE_NUMBER;
}

static bool pays(Optimizer *optimizer, const Tree *consumer, Tree *producer) {
  Outcomes outcomes = node_outcomes(producer);
  int32_t visible = outcomes.known + outcomes.primitives;
  switch (consumer->kind) {
  case TREE_APPLY: return outcomes.count > 0;
  case TREE_IF: return visible > 0;
  case TREE_PRIMITIVE:
    return is_test_of_int(optimizer, consumer) && visible > 0 && 2 * visible >= outcomes.count;
  case TREE_LET:
    return outcomes.known > 0 && suits_binding(optimizer, consumer->variable, outcomes);
  case TREE_MATCH: return outcomes.known > 0 && suits_match(optimizer, consumer, outcomes);
  case TREE_GOTO: return outcomes.known > 0 && node_type_is_small_record(producer->type);
  default: return outcomes.known > 0;
  }
}

/* ---- Making the consumer small ---- */

/* Puts a label with this body around *place, and gives the place within it. */
static Tree **add_label(Optimizer *optimizer, Tree **place, Label *label, Tree *body) {
  *place = callee_join(optimizer, label, *place, body);
  return &(*place)->a;
}

/* Has the arm of a case read parameters instead of fields, and gives what to pass for them. */
static Arguments take_fields(Optimizer *optimizer, Variable *block, Parameters *parameters) {
  TreeProgram *program = optimizer->program;
  Arguments arguments = {0};
  Variable *fields[MOST_PARAMETERS] = {NULL};
  FOR_EACH_USE(optimizer, use, facts_of(optimizer, block)->uses) {
    Tree *read = use->user;
    Variable **field = &fields[read->index];
    if (*field == NULL) {
      *field = parameters->items[parameters->count++] =
          optimizer_local(optimizer, "field", read->type);
      arguments.items[arguments.count++] = tree_field(program, read->a, read->index, read->span);
    }
    *read = *tree_variable(program, *field, read->span);
  }
  return arguments;
}

static Tree **outline_arm(Optimizer *optimizer, Tree **place, Tree **arm, Variable *block) {
  Tree *body = *arm;
  if (node_is_atom(body) || (body->kind == TREE_GOTO && node_has_only_atoms(body))) return place;
  Parameters parameters = {0};
  Arguments arguments = block == NULL ? (Arguments){0} : take_fields(optimizer, block, &parameters);
  Label *label = callee_label(optimizer, &parameters);
  *arm = tree_goto(optimizer->program, label, arguments.items, body->type, body->span);
  return add_label(optimizer, place, label, body);
}

/* Gives the place of the small consumer. Its producer keeps its position. */
static Tree **outline(Optimizer *optimizer, Tree **place) {
  Tree *tree = *place;
  if (tree->kind == TREE_LET) {
    Label *label = callee_label(optimizer, &(Parameters){1, {tree->variable}});
    *place = tree_goto(optimizer->program, label, &tree->a, tree->type, tree->span);
    return add_label(optimizer, place, label, tree->b);
  }
  if (tree->kind == TREE_APPLY && tree->b->kind == TREE_FUN) {
    Variable *argument = optimizer_local(optimizer, "fun", tree->b->type);
    *place = tree_let(optimizer->program, argument, tree->b, tree, tree->span);
    tree->b = tree_variable(optimizer->program, argument, tree->span);
    return &(*place)->b;
  }
  if (tree->kind != TREE_IF && tree->kind != TREE_MATCH) return place;
  for (int32_t i = 1, count = tree_child_count(tree); i < count; i++) {
    bool is_case = tree->kind == TREE_MATCH && i <= tree->cases.count;
    Variable *block = is_case ? tree->cases.items[i - 1].block : NULL;
    place = outline_arm(optimizer, place, tree_child(tree, i), block);
  }
  return place;
}

/* ---- Moving it ---- */

static Tree *consume(Optimizer *optimizer, Tree *consumer, int32_t position, Tree *value) {
  if (consumer->kind == TREE_IF && value->kind == TREE_CONSTRUCT)
    return copy_term(optimizer, value->shape->tag != 0 ? consumer->b : consumer->c);
  Tree *copy = copy_term(optimizer, consumer);
  *tree_child(copy, position) = value;
  return copy;
}

/* The depth is bounded, since node_outcomes has been through the same tails. */
static Tree *push_into(Optimizer *optimizer, Tree *consumer, int32_t position, Tree *tree) {
  bool has_tails = node_branches(tree) || tree->kind == TREE_LET || tree->kind == TREE_REC;
  if (!has_tails && tree->kind != TREE_RAISE && tree->kind != TREE_GOTO)
    return consume(optimizer, consumer, position, tree);
  tree->type = consumer->type;
  for (int32_t i = node_first_tail(tree), count = tree_child_count(tree); i < count; i++) {
    Tree **tail = tree_child(tree, i);
    *tail = push_into(optimizer, consumer, position, *tail);
  }
  return tree;
}

static void move_consumer(Optimizer *optimizer, Tree **place, int32_t position) {
  place = outline(optimizer, place);
  Tree *consumer = *place, **operand = tree_child(consumer, position), *producer = *operand;
  *operand = tree_unit(optimizer->program, NOWHERE); /* each copy gets a value in its place */
  *place = push_into(optimizer, consumer, position, producer);
}

/* Outer terms come first: they rewrite uses that the census found, and inner ones may copy
 * those. */
static bool thread(Optimizer *optimizer, Tree **place) {
  check_depth(optimizer->compilation, (*place)->span);
  int32_t position = producer_position(*place);
  bool has_changed = position != NONE && pays(optimizer, *place, *tree_child(*place, position));
  if (has_changed) move_consumer(optimizer, place, position);
  Tree *tree = *place;
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++) {
    Tree **child = tree_child(tree, i);
    if (!node_is_atom(*child)) has_changed |= thread(optimizer, child);
  }
  return has_changed;
}

bool branches_thread(Optimizer *optimizer) { return thread(optimizer, &optimizer->root); }
