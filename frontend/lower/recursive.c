#include "frontend/lower/recursive.h"

typedef struct {
  Lowering *lowering;
  Map members; /* the variables that have no value until the REC is done */
  Map aliases; /* variables that are just another name for one of those */
  Map cells;   /* for each array among them, where functions find it once it is made */
  Steps before, within, after;
} Group;

static bool mentions_member(const Group *group, Tree *tree) {
  lowering_step(group->lowering);
  if (tree->kind == TREE_VARIABLE) return map_get(&group->members, tree->variable) != NULL;
  for (int32_t i = 0; i < tree_child_count(tree); i++)
    if (mentions_member(group, *tree_child(tree, i))) return true;
  return false;
}

static void set_member(Group *group, Variable *variable, bool is_member) {
  map_put(group->lowering->compilation, &group->members, variable, is_member ? variable : NULL);
}

static _Noreturn void refuse_cycle(const Group *group, const Tree *tree) {
  refuse(group->lowering->compilation, tree->span,
         "this kind of recursive value is not supported\n"
         "a definition may mention itself inside constructors, records, tuples, `fun` and `lazy`");
}

/* REC cannot make an array, so that comes afterwards. */
static void add_array(Group *group, Variable *variable, Tree *array) {
  Lowering *lowering = group->lowering;
  TreeProgram *program = lowering->program;
  TreeType *type = tree_record_type(program, "cell");
  tree_add_field(program, type->shape, (TreeField){array->type, true, "array"});
  Variable *cell = build_local(lowering, "cell", type);
  Tree *empty = tree_primitive(program, PRIM_ARRAY_EMPTY, TREES(build_unit(lowering)), array->type,
                               lowering->span);
  steps_add(lowering, &group->before, cell, build_construct(lowering, type->shape, TREES(empty)));
  steps_add(lowering, &group->after, variable, array);
  set_member(group, variable, true);
  map_put(lowering->compilation, &group->cells, variable, cell);
}

static void add_binding(Group *group, Variable *variable, Tree *value);

static void add_bindings(Group *group, const Binding *bindings, int32_t count) {
  for (int32_t i = 0; i < count; i++) set_member(group, bindings[i].variable, true);
  for (int32_t i = 0; i < count; i++) add_binding(group, bindings[i].variable, bindings[i].value);
}

static void add_block(Group *group, Variable *variable, Tree *block) {
  Lowering *lowering = group->lowering;
  set_member(group, variable, true);
  for (int32_t i = 0; i < block->operands.count; i++) {
    Tree *operand = block->operands.items[i];
    if (operand->kind == TREE_VARIABLE) continue;
    Variable *part = build_local(lowering, "part", operand->type);
    add_binding(group, part, operand);
    block->operands.items[i] = tree_variable(lowering->program, part, operand->span);
  }
  steps_add(lowering, &group->within, variable, block);
}

/* What does not mention the group is computed first, whole. */
static void add_step(Group *group, Variable *variable, Tree *value) {
  if (!mentions_member(group, value))
    steps_add(group->lowering, &group->before, variable, value);
  else
    add_binding(group, variable != NULL ? variable : build_local(group->lowering, "_", value->type),
                value);
}

static void add_binding(Group *group, Variable *variable, Tree *value) {
  Lowering *lowering = group->lowering;
  lowering_step(lowering);
  if (value->kind == TREE_FUN) {
    set_member(group, variable, true);
    steps_add(lowering, &group->within, variable, value);
  } else if (value->kind == TREE_CONSTRUCT && value->operands.count > 0) {
    add_block(group, variable, value);
  } else if (value->type->kind == KIND_ARRAY && value->kind != TREE_VARIABLE &&
             mentions_member(group, value)) {
    add_array(group, variable, value);
  } else if (value->kind == TREE_LET) {
    add_step(group, value->variable, value->a);
    add_binding(group, variable, value->b);
  } else if (value->kind == TREE_REC && mentions_member(group, value)) {
    add_bindings(group, value->bindings.items, value->bindings.count);
    add_binding(group, variable, value->a);
  } else if (!mentions_member(group, value)) {
    set_member(group, variable, false);
    steps_add(lowering, &group->before, variable, value);
  } else if (value->kind == TREE_VARIABLE) {
    set_member(group, variable, true);
    map_put(lowering->compilation, &group->aliases, variable, value->variable);
  } else {
    refuse_cycle(group, value);
  }
}

typedef enum { ARRAYS_UNMADE, ARRAYS_IN_CELLS, ARRAYS_MADE } Moment;

/* Replaces aliases, and the arrays that are not made yet. */
static void redirect(const Group *group, Tree *tree, Moment moment) {
  Lowering *lowering = group->lowering;
  lowering_step(lowering);
  if (tree->kind == TREE_FUN && moment == ARRAYS_UNMADE) moment = ARRAYS_IN_CELLS;
  for (int32_t i = 0; i < tree_child_count(tree); i++)
    redirect(group, *tree_child(tree, i), moment);
  if (tree->kind != TREE_VARIABLE) return;
  while (map_get(&group->aliases, tree->variable) != NULL)
    tree->variable = map_get(&group->aliases, tree->variable);
  Variable *cell = map_get(&group->cells, tree->variable);
  if (cell == NULL || moment == ARRAYS_MADE) return;
  if (moment == ARRAYS_UNMADE) refuse_cycle(group, tree);
  *tree = *build_field(lowering, cell, 0);
}

static void redirect_all(const Group *group, const Steps *steps) {
  for (int32_t i = 0; i < steps->count; i++) redirect(group, steps->items[i].value, ARRAYS_UNMADE);
}

static Tree *make_arrays(const Group *group, Tree *body) {
  Lowering *lowering = group->lowering;
  for (int32_t i = 0; i < group->after.count; i++) {
    Variable *array = group->after.items[i].variable;
    Tree *cell = build_use(lowering, map_get(&group->cells, array));
    body =
        build_then(lowering, build_set_field(lowering, cell, 0, build_use(lowering, array)), body);
  }
  return steps_finish(lowering, &group->after, body);
}

static Tree *new_rec(Lowering *lowering, const Steps *bindings, Tree *body) {
  if (bindings->count == 0) return body;
  Tree *tree = tree_new(lowering->program, TREE_REC, body->type, lowering->span);
  tree->a = body;
  tree->bindings.items = bindings->items;
  tree->bindings.count = tree->bindings.capacity = bindings->count;
  return tree;
}

Tree *recursive_bind(Lowering *lowering, const Steps *bindings, Tree *body) {
  bool has_only_functions = true;
  for (int32_t i = 0; i < bindings->count; i++)
    has_only_functions &= bindings->items[i].value->kind == TREE_FUN;
  if (has_only_functions) return new_rec(lowering, bindings, body);
  Group group = {.lowering = lowering};
  add_bindings(&group, bindings->items, bindings->count);
  if (group.aliases.count > 0) redirect(&group, body, ARRAYS_MADE);
  redirect_all(&group, &group.within);
  redirect_all(&group, &group.after);
  Tree *tree = new_rec(lowering, &group.within, make_arrays(&group, body));
  return steps_finish(lowering, &group.before, tree);
}
