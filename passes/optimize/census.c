#include "passes/optimize/census.h"

#include "passes/optimize/nest.h"
#include "passes/optimize/nodes.h"

enum { DEAD_VALUE_NODES = 200 };

static Tree *visit(Optimizer *optimizer, Tree *tree, Whereabouts at);

/* ---- Binders and uses ---- */

static Whereabouts new_function(Optimizer *optimizer) {
  int32_t number = ++optimizer->clock;
  return (Whereabouts){number, number, number};
}

static Whereabouts operand_of(Optimizer *optimizer, Whereabouts at) {
  return (Whereabouts){at.function, at.stretch, ++optimizer->clock};
}

static Facts *declare(Optimizer *optimizer, const Variable *variable, Whereabouts at) {
  Facts *facts = facts_of(optimizer, variable);
  *facts = (Facts){.binder = at, .order = ++optimizer->clock};
  return facts;
}

static void add_use(Optimizer *optimizer, Uses *uses, Use use) {
  use.next = uses->first;
  PUSH(optimizer->compilation, optimizer->uses, use);
  *uses = (Uses){uses->count + 1, optimizer->uses.count};
}

static void note_use(Optimizer *optimizer, const Variable *variable, Use use, Whereabouts at) {
  if (variable->kind == VARIABLE_GLOBAL && variable != optimizer->self) return;
  Facts *facts = facts_of(optimizer, variable);
  use.is_inner = facts->is_open;
  use.is_tail = at.tail == facts->binder.tail;
  use.is_captured = at.function != facts->binder.function;
  use.may_repeat = at.stretch != facts->binder.stretch;
  facts->is_recursive |= facts->is_open;
  add_use(optimizer, &facts->uses, use);
}

static void note_binder(Optimizer *optimizer, Tree *tree) {
  PUSH(optimizer->compilation, optimizer->binders, tree);
}

static void visit_operand(Optimizer *optimizer, Tree **place, Whereabouts at) {
  *place = visit(optimizer, *place, operand_of(optimizer, at));
}

/* The child `a`, of which `user` makes this kind of use. */
static void visit_subject(Optimizer *optimizer, Tree *user, UseKind kind, Whereabouts at) {
  if (user->a->kind != TREE_VARIABLE) {
    visit_operand(optimizer, &user->a, at);
    return;
  }
  optimizer->counted++;
  note_use(optimizer, user->a->variable, (Use){.user = user, .kind = kind}, at);
}

/* ---- Functions ---- */

static void visit_function(Optimizer *optimizer, Tree *function, Whereabouts inside) {
  Tree **body = &function;
  for (; (*body)->kind == TREE_FUN; body = &(*body)->a) {
    optimizer->counted++;
    declare(optimizer, (*body)->variable, inside);
  }
  *body = visit(optimizer, *body, inside);
  note_binder(optimizer, function);
}

static void visit_application(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  Use use = {.user = tree, .kind = USE_CALL};
  Tree **head = &tree;
  for (; (*head)->kind == TREE_APPLY; head = &(*head)->a, use.arguments++)
    visit_operand(optimizer, &(*head)->b, at);
  optimizer->counted += use.arguments;
  if ((*head)->kind != TREE_VARIABLE) {
    visit_operand(optimizer, head, at);
    return;
  }
  Variable *callee = (*head)->variable;
  note_use(optimizer, callee, use, at);
  int32_t arity = callee->kind == VARIABLE_GLOBAL ? facts_of(optimizer, callee)->arity : 0;
  use.is_tail = at.tail == at.function;
  if (arity > 0 && use.arguments > arity) PUSH(optimizer->compilation, optimizer->long_calls, use);
}

/* The value of a variable that may mention itself. */
static void visit_member(Optimizer *optimizer, Facts *facts, Tree *value) {
  Whereabouts outside = facts->binder, inside = new_function(optimizer);
  facts->binder = inside;
  facts->is_open = facts->is_counted = true;
  if (value->kind == TREE_FUN) visit_function(optimizer, value, inside);
  for (int32_t i = 0; value->kind == TREE_CONSTRUCT && i < value->operands.count; i++) {
    Tree *operand = value->operands.items[i];
    note_use(optimizer, operand->variable, (Use){.user = operand, .kind = USE_LINK}, inside);
  }
  facts->is_open = false;
  facts->binder = outside;
}

static void visit_live_members(Optimizer *optimizer, Tree *group) {
  for (bool has_visited = true; has_visited;) {
    has_visited = false;
    for (int32_t i = 0; i < group->bindings.count; i++) {
      Facts *facts = facts_of(optimizer, group->bindings.items[i].variable);
      if (facts->uses.count == 0 || facts->is_counted) continue;
      visit_member(optimizer, facts, group->bindings.items[i].value);
      has_visited = true;
    }
  }
  int32_t kept = 0;
  for (int32_t i = 0; i < group->bindings.count; i++)
    if (facts_of(optimizer, group->bindings.items[i].variable)->is_counted)
      group->bindings.items[kept++] = group->bindings.items[i];
  group->bindings.count = kept;
}

static Tree *visit_group(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  for (int32_t i = 0; i < tree->bindings.count; i++) {
    Binding member = tree->bindings.items[i];
    declare(optimizer, member.variable, at)->arity = node_arity(member.value);
  }
  tree->a = visit(optimizer, tree->a, at);
  visit_live_members(optimizer, tree);
  if (tree->bindings.count == 0) return tree->a;
  Binding first = tree->bindings.items[0];
  if (tree->bindings.count == 1 && !facts_of(optimizer, first.variable)->is_recursive)
    tree = tree_let(optimizer->program, first.variable, first.value, tree->a, tree->span);
  note_binder(optimizer, tree);
  return tree;
}

/* ---- Other terms ---- */

/* Gives whether the value of a LET, whose body has been visited, has gone to its one use. */
static bool nest_value(Optimizer *optimizer, Tree *let, Whereabouts at) {
  Tree *use = nest_distant_use(optimizer, let);
  if (use != NULL) *use = *let->a;
  Tree **place = use != NULL ? &use : nest_adjacent_place(optimizer, let);
  if (place == NULL) return false;
  if (use == NULL) *place = let->a;
  visit_operand(optimizer, place, at);
  optimizer->counted--;
  return true;
}

static Tree *visit_let(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  Facts *facts = tree->variable == NULL ? NULL : declare(optimizer, tree->variable, at);
  bool is_local = facts != NULL && tree->variable->kind == VARIABLE_LOCAL;
  if (is_local) facts->arity = node_arity(tree->a);
  tree->b = visit(optimizer, tree->b, at);
  if (facts == NULL || facts->uses.count == 0) {
    if (node_is_removable(tree->a, DEAD_VALUE_NODES)) return tree->b;
    tree->variable = NULL;
    is_local = false;
  }
  if (is_local && facts->uses.count == 1 && nest_value(optimizer, tree, at)) return tree->b;
  visit_operand(optimizer, &tree->a, at);
  if (is_local && (facts->arity > 0 || tree->a->kind == TREE_CONSTRUCT))
    note_binder(optimizer, tree);
  optimizer->counted++;
  return tree;
}

static void visit_match(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  for (int32_t i = 0; i < tree->cases.count; i++) {
    Case *arm = &tree->cases.items[i];
    const Facts *block = arm->block == NULL ? NULL : declare(optimizer, arm->block, at);
    arm->body = visit(optimizer, arm->body, at);
    if (block != NULL && block->uses.count == 0) arm->block = NULL;
  }
  if (tree->b != NULL) tree->b = visit(optimizer, tree->b, at);
  optimizer->counted += node_table_size(tree);
  visit_subject(optimizer, tree, USE_TEST, at);
}

static Tree *visit_join(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  LabelFacts *facts = label_facts_of(optimizer, tree->label);
  *facts = (LabelFacts){.order = ++optimizer->clock};
  tree->a = visit(optimizer, tree->a, at);
  if (facts->uses.count == 0) return tree->a;
  at.stretch = ++optimizer->clock;
  for (int32_t i = 0; i < tree->label->parameters.count; i++)
    declare(optimizer, tree->label->parameters.items[i], at);
  facts->is_open = true;
  tree->b = visit(optimizer, tree->b, at);
  facts->is_open = false;
  note_binder(optimizer, tree);
  optimizer->counted++;
  return tree;
}

static void note_jump(Optimizer *optimizer, Tree *tree) {
  LabelFacts *facts = label_facts_of(optimizer, tree->label);
  facts->is_loop |= facts->is_open;
  Use use = {.user = tree, .kind = USE_CALL, .arguments = tree->operands.count};
  use.is_inner = facts->is_open;
  add_use(optimizer, &facts->uses, use);
}

static void visit_branches(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  tree->b = visit(optimizer, tree->b, at);
  tree->c = visit(optimizer, tree->c, at);
}

/* For the kinds of term that always stay. */
static void visit_children(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  switch (tree->kind) {
  case TREE_VARIABLE:
    note_use(optimizer, tree->variable, (Use){.user = tree, .kind = USE_VALUE}, at);
    break;
  case TREE_ASSIGN:
    note_use(optimizer, tree->variable, (Use){.user = tree, .kind = USE_ASSIGN}, at);
    visit_operand(optimizer, &tree->a, at);
    break;
  case TREE_FUN: visit_function(optimizer, tree, new_function(optimizer)); break;
  case TREE_APPLY: visit_application(optimizer, tree, at); break;
  case TREE_IF:
    visit_branches(optimizer, tree, at);
    visit_subject(optimizer, tree, USE_TEST, at);
    break;
  case TREE_FIELD: visit_subject(optimizer, tree, USE_FIELD, at); break;
  case TREE_SETFIELD:
    visit_operand(optimizer, &tree->b, at);
    visit_subject(optimizer, tree, USE_SET_FIELD, at);
    break;
  case TREE_MATCH: visit_match(optimizer, tree, at); break;
  case TREE_TRY:
    declare(optimizer, tree->variable, at);
    declare(optimizer, tree->caught, at);
    visit_branches(optimizer, tree, at);
    visit_operand(optimizer, &tree->a, at);
    break;
  case TREE_RAISE: visit_operand(optimizer, &tree->a, at); break;
  case TREE_GOTO:
  case TREE_CONSTRUCT:
  case TREE_PRIMITIVE:
    if (tree->kind == TREE_GOTO) note_jump(optimizer, tree);
    for (int32_t i = 0; i < tree->operands.count; i++)
      visit_operand(optimizer, &tree->operands.items[i], at);
    break;
  default: break;
  }
}

static Tree *visit(Optimizer *optimizer, Tree *tree, Whereabouts at) {
  check_depth(optimizer->compilation, tree->span);
  if (tree->kind == TREE_LET) return visit_let(optimizer, tree, at);
  if (tree->kind == TREE_REC) return visit_group(optimizer, tree, at);
  if (tree->kind == TREE_JOIN) return visit_join(optimizer, tree, at);
  optimizer->counted++;
  visit_children(optimizer, tree, at);
  return tree;
}

void census_definition(Optimizer *optimizer) {
  optimizer->uses.count = optimizer->binders.count = optimizer->long_calls.count = 0;
  optimizer->clock = optimizer->counted = 0;
  if (optimizer->self == NULL) {
    optimizer->root = visit(optimizer, optimizer->root, new_function(optimizer));
  } else {
    Facts *facts = facts_of(optimizer, optimizer->self);
    *facts = (Facts){.arity = node_arity(optimizer->root), .global = facts->global};
    visit_member(optimizer, facts, optimizer->root);
  }
  optimizer->size = optimizer->counted;
}

void census_function(Optimizer *optimizer, Tree *function) {
  visit_function(optimizer, function, new_function(optimizer));
}

/* ---- Questions ---- */

bool census_is_called_once(Optimizer *optimizer, const Variable *variable) {
  Uses uses = facts_of(optimizer, variable)->uses;
  return variable->kind == VARIABLE_LOCAL && uses.count == 1 &&
         use_at(optimizer, uses.first)->kind == USE_CALL;
}

int32_t census_count(Optimizer *optimizer, const Variable *variable, UseKind kind) {
  int32_t count = 0;
  FOR_EACH_USE(optimizer, use, facts_of(optimizer, variable)->uses) count += use->kind == kind;
  return count;
}

bool census_is_only_read(Optimizer *optimizer, const Variable *block) {
  if (block == NULL) return true;
  FOR_EACH_USE(optimizer, use, facts_of(optimizer, block)->uses) {
    if (use->kind != USE_FIELD || node_reads_mutable(use->user)) return false;
  }
  return true;
}
