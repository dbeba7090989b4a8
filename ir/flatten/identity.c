#include "ir/flatten/identity.h"

typedef struct {
  TreeProgram *program;
  Map compared; /* the types of functions that `same` is given */
  Map twins;    /* from functions to their second variables; to themselves until they need one */
} Keeper;

static void find_compared(Keeper *keeper, Tree *tree) {
  Compilation *compilation = keeper->program->compilation;
  check_depth(compilation, tree->span);
  if (tree->kind == TREE_PRIMITIVE && tree->primitive == PRIM_SAME) {
    TreeType *type = tree->operands.items[0]->type;
    if (type->kind == KIND_ARROW) map_put(compilation, &keeper->compared, type, type);
  }
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++)
    find_compared(keeper, *tree_child(tree, i));
}

Tree *identity_unary_wrapper(TreeProgram *program, Variable *function, Span span) {
  Variable *parameter = tree_new_variable(program, VARIABLE_LOCAL, "x", function->type->left);
  Tree *call = tree_apply(program, tree_variable(program, function, span),
                          tree_variable(program, parameter, span), span);
  return tree_fun(program, parameter, call, span);
}

static void note_function(Keeper *keeper, Variable *variable, const Tree *value) {
  if (variable != NULL && variable->kind == VARIABLE_LOCAL && value->kind == TREE_FUN &&
      value->a->kind == TREE_FUN && map_get(&keeper->compared, value->type) != NULL)
    map_put(keeper->program->compilation, &keeper->twins, variable, variable);
}

static void use_twin(Keeper *keeper, Tree *use) {
  Variable *function = use->variable, *twin = map_get(&keeper->twins, function);
  if (twin == function) {
    twin = tree_new_variable(keeper->program, VARIABLE_LOCAL, function->name, function->type);
    map_put(keeper->program->compilation, &keeper->twins, function, twin);
  }
  if (twin != NULL) use->variable = twin;
}

/* Once all its uses have been visited. */
static void bind_twin(Keeper *keeper, Tree *binder, Variable *function) {
  TreeProgram *program = keeper->program;
  Variable *twin = map_get(&keeper->twins, function);
  Span span = binder->span;
  if (twin == NULL || twin == function) return;
  if (binder->kind == TREE_LET)
    binder->b = tree_let(program, twin, tree_variable(program, function, span), binder->b, span);
  else
    PUSH(program->compilation, binder->bindings,
         (Binding){twin, identity_unary_wrapper(program, function, span)});
}

static void visit(Keeper *keeper, Tree *tree) {
  check_depth(keeper->program->compilation, tree->span);
  int32_t members = tree->kind == TREE_REC ? tree->bindings.count : 0;
  if (tree->kind == TREE_VARIABLE) use_twin(keeper, tree);
  if (tree->kind == TREE_LET) note_function(keeper, tree->variable, tree->a);
  for (int32_t i = 0; i < members; i++)
    note_function(keeper, tree->bindings.items[i].variable, tree->bindings.items[i].value);
  bool calls_variable = tree->kind == TREE_APPLY && tree->a->kind == TREE_VARIABLE;
  for (int32_t i = calls_variable, count = tree_child_count(tree); i < count; i++)
    visit(keeper, *tree_child(tree, i));
  if (tree->kind == TREE_LET && tree->variable != NULL) bind_twin(keeper, tree, tree->variable);
  for (int32_t i = 0; i < members; i++) bind_twin(keeper, tree, tree->bindings.items[i].variable);
}

void identity_keep_functions(TreeProgram *program) {
  if (!program->may_compare_functions) return;
  Keeper keeper = {.program = program};
  int32_t count = tree_root_count(program);
  for (int32_t i = 0; i < count; i++) find_compared(&keeper, tree_root(program, i));
  for (int32_t i = 0; keeper.compared.count > 0 && i < count; i++)
    visit(&keeper, tree_root(program, i));
}
