#include "frontend/lower/recursive.h"

#include "frontend/lower/holders.h"

typedef struct {
  Lowering *lowering;
  Map members; /* the variables that have no value yet */
  Map aliases; /* variables that are just another name for one of those */
  Map holders; /* for some members, where functions that are made earlier will find them */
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

/* ---- Values that are computed before the REC ---- */

/* The holder is filled once the REC is done. */
static Variable *holder_of(Group *group, Variable *member) {
  Variable *holder = map_get(&group->holders, member);
  if (holder != NULL) return holder;
  Lowering *lowering = group->lowering;
  holder = holder_new(lowering, &group->before, member->name, member->type);
  steps_add(lowering, &group->after, NULL,
            holder_fill(lowering, holder, build_use(lowering, member)));
  map_put(lowering->compilation, &group->holders, member, holder);
  return holder;
}

/* OCaml's check on `let rec` ensures that no function that mentions a member is called early. */
static void read_members_from_holders(Group *group, Tree *tree, bool is_delayed) {
  Lowering *lowering = group->lowering;
  lowering_step(lowering);
  for (int32_t i = 0; i < tree_child_count(tree); i++)
    read_members_from_holders(group, *tree_child(tree, i), is_delayed || tree->kind == TREE_FUN);
  if (tree->kind != TREE_VARIABLE || map_get(&group->members, tree->variable) == NULL) return;
  if (!is_delayed)
    refuse(lowering->compilation, tree->span,
           "this kind of recursive value is not supported\n"
           "inside an array, `if` or `match`, %s can be mentioned only under `fun` or `lazy`",
           tree->variable->name);
  *tree = *holder_read(lowering, holder_of(group, tree->variable));
}

static void add_computed(Group *group, Variable *variable, Tree *value) {
  read_members_from_holders(group, value, false);
  set_member(group, variable, false);
  steps_add(group->lowering, &group->before, variable, value);
}

/* ---- Sorting the bindings ---- */

static void add_binding(Group *group, Variable *variable, Tree *value);

static void add_bindings(Group *group, const Binding *bindings, int32_t count) {
  for (int32_t i = 0; i < count; i++) set_member(group, bindings[i].variable, true);
  for (int32_t i = 0; i < count; i++) add_binding(group, bindings[i].variable, bindings[i].value);
}

static void add_block(Group *group, Variable *variable, Tree *block) {
  Lowering *lowering = group->lowering;
  set_member(group, variable, true);
  map_put(lowering->compilation, &lowering->cyclic_shapes, block->shape, block->shape);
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
  } else if (value->kind == TREE_LET && value->type->kind != KIND_ARRAY) {
    add_step(group, value->variable, value->a);
    add_binding(group, variable, value->b);
  } else if (value->kind == TREE_REC && mentions_member(group, value)) {
    add_bindings(group, value->bindings.items, value->bindings.count);
    add_binding(group, variable, value->a);
  } else if (value->kind == TREE_VARIABLE && mentions_member(group, value)) {
    set_member(group, variable, true);
    map_put(lowering->compilation, &group->aliases, variable, value->variable);
  } else {
    add_computed(group, variable, value);
  }
}

static void replace_aliases(const Group *group, Tree *tree) {
  lowering_step(group->lowering);
  while (tree->kind == TREE_VARIABLE && map_get(&group->aliases, tree->variable) != NULL)
    tree->variable = map_get(&group->aliases, tree->variable);
  for (int32_t i = 0; i < tree_child_count(tree); i++) replace_aliases(group, *tree_child(tree, i));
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
  Tree *tree = new_rec(lowering, &group.within, steps_finish(lowering, &group.after, body));
  if (group.aliases.count > 0) replace_aliases(&group, tree);
  return steps_finish(lowering, &group.before, tree);
}
