/* The first read on a path stays a FIELD, in place. A second one binds a variable ahead of the
 * statement with the first, and both use that. */
#include "passes/optimize/loads.h"

#include "passes/optimize/nodes.h"

/* A run of LETs and its end: an arm, a body, or an operand that starts with a binder. */
typedef struct {
  Tree **statement; /* the one in hand */
  int32_t serial;
} Run;

/* One immutable field of the block of a case. Facts.load is one more than the index of a block's
 * first field, or of the field that a variable was bound to. */
typedef struct {
  Variable *block;
  int32_t index;
  const char *name;
  int32_t barriers;    /* around its case */
  int32_t run, serial; /* it has been read for as long as this run is open */
  Tree **statement, **first_read;
  Variable *variable;
} Load;

typedef struct Loader {
  Optimizer *optimizer;
  VECTOR(Run) runs;
  VECTOR(int32_t) barriers; /* the run around each open FUN and loop */
  VECTOR(Load) loads;
  int32_t serial;
} Loader;

static void visit(Loader *loader, Tree **place);

static Load *load_of(Loader *loader, const Tree *tree) {
  bool is_field = tree->kind == TREE_FIELD && !node_reads_mutable(tree);
  const Tree *named = is_field ? tree->a : tree;
  if (named->kind != TREE_VARIABLE) return NULL;
  int32_t number = facts_of(loader->optimizer, named->variable)->load;
  if (number == 0 || is_field != (loader->loads.items[number - 1].block == named->variable))
    return NULL;
  return &loader->loads.items[number - 1 + (is_field ? tree->index : 0)];
}

static Tree *new_read(TreeProgram *program, const Load *load, Span span) {
  return tree_field(program, tree_variable(program, load->block, span), load->index, span);
}

static void bind_load(Loader *loader, Load *load, const Tree *use) {
  TreeProgram *program = loader->optimizer->program;
  load->variable = optimizer_local(loader->optimizer, load->name, use->type);
  Tree *read = load->first_read != NULL ? *load->first_read : new_read(program, load, use->span);
  if (load->first_read != NULL)
    *load->first_read = tree_variable(program, load->variable, read->span);
  *load->statement = tree_let(program, load->variable, read, *load->statement, read->span);
}

static void place_read(Loader *loader, Load *load, Tree **place, bool needs_variable) {
  Tree *use = *place;
  if (load->run >= loader->runs.count || loader->runs.items[load->run].serial != load->serial) {
    bool is_barred = load->barriers < loader->barriers.count;
    load->run = is_barred ? loader->barriers.items[load->barriers] : loader->runs.count - 1;
    load->serial = loader->runs.items[load->run].serial;
    load->statement = loader->runs.items[load->run].statement;
    load->variable = NULL;
    load->first_read = is_barred || needs_variable ? NULL : place;
    if (load->first_read != NULL) {
      if (use->kind != TREE_FIELD) *place = new_read(loader->optimizer->program, load, use->span);
      return;
    }
  }
  *use = (Tree){.kind = TREE_VARIABLE, .span = use->span, .type = use->type};
  if (load->variable == NULL) bind_load(loader, load, use);
  use->variable = load->variable;
}

/* Removes a LET that only names a field, and gives whether it did. */
static bool remove_alias(Loader *loader, Tree **place) {
  const Tree *let = *place;
  if (let->kind != TREE_LET || let->variable == NULL || let->variable->kind != VARIABLE_LOCAL)
    return false;
  Load *load = load_of(loader, let->a);
  if (load == NULL) return false;
  load->name = let->variable->name;
  facts_of(loader->optimizer, let->variable)->load = (int32_t)(load - loader->loads.items) + 1;
  *place = let->b;
  return true;
}

static void visit_members(Loader *loader, Tree *group) {
  for (int32_t i = 0; i < group->bindings.count; i++) {
    Tree **value = &group->bindings.items[i].value;
    if ((*value)->kind == TREE_FUN) visit(loader, value);
    for (int32_t j = 0; (*value)->kind == TREE_CONSTRUCT && j < (*value)->operands.count; j++) {
      Tree **link = &(*value)->operands.items[j];
      Load *load = load_of(loader, *link);
      if (load != NULL) place_read(loader, load, link, true);
    }
  }
}

static void visit_run(Loader *loader, Tree **place) {
  int32_t run = loader->runs.count;
  PUSH(loader->optimizer->compilation, loader->runs, (Run){place, ++loader->serial});
  while ((*place)->kind == TREE_LET || (*place)->kind == TREE_REC) {
    if (remove_alias(loader, place)) continue;
    Tree *binder = *place;
    if (binder->kind == TREE_LET)
      visit(loader, &binder->a);
    else
      visit_members(loader, binder);
    place = loader->runs.items[run].statement = node_rest(binder);
  }
  visit(loader, place);
  loader->runs.count = run;
}

static void visit_barred(Loader *loader, Tree **place) {
  PUSH(loader->optimizer->compilation, loader->barriers, loader->runs.count - 1);
  visit_run(loader, place);
  loader->barriers.count--;
}

static void visit_case(Loader *loader, Case *arm) {
  int32_t first = loader->loads.count;
  if (arm->block != NULL) facts_of(loader->optimizer, arm->block)->load = first + 1;
  for (int32_t i = 0; arm->block != NULL && i < arm->shape->fields.count; i++)
    PUSH(loader->optimizer->compilation, loader->loads,
         (Load){
             .block = arm->block, .index = i, .name = "field", .barriers = loader->barriers.count});
  visit_run(loader, &arm->body);
  loader->loads.count = first;
}

static void visit_child(Loader *loader, Tree *tree, int32_t position) {
  Tree **child = tree_child(tree, position);
  if (tree->kind == TREE_MATCH && position > 0 && position <= tree->cases.count)
    visit_case(loader, &tree->cases.items[position - 1]);
  else if (tree->kind == TREE_FUN || (tree->kind == TREE_JOIN && position == 1 &&
                                      label_facts_of(loader->optimizer, tree->label)->is_loop))
    visit_barred(loader, child);
  else if (node_branches(tree) && position >= node_first_tail(tree))
    visit_run(loader, child);
  else
    visit(loader, child);
}

static void visit(Loader *loader, Tree **place) {
  Tree *tree = *place;
  check_depth(loader->optimizer->compilation, tree->span);
  Load *load = load_of(loader, tree);
  if (load != NULL)
    place_read(loader, load, place, false);
  else if (tree->kind == TREE_LET || tree->kind == TREE_REC)
    visit_run(loader, place);
  else
    for (int32_t i = 0, count = tree_child_count(tree); i < count; i++)
      visit_child(loader, tree, i);
}

void loads_place(Optimizer *optimizer) {
  if (optimizer->loader == NULL) {
    optimizer->loader = NEW(optimizer->compilation, Loader);
    optimizer->loader->optimizer = optimizer;
  }
  visit_run(optimizer->loader, &optimizer->root);
}
