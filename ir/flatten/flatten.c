/* Nodes are added parent first, and their children from last to first, so that a node's parent,
 * tail and root are known when it is added. Reversing the table at the end gives the order of
 * evaluation. The bodies of functions wait on a stack until the term around them is complete. */
#include "ir/flatten/flatten.h"

#include "ir/flatten/main_term.h"
#include "ir/flatten/type_layout.h"

/* Where a term goes. A `tail` or `root` of NONE stands for the term itself. */
typedef struct {
  int32_t parent, root, tail, scope, ready;
} Context;

typedef struct {
  const Tree *body;
  Context context;
  int32_t parameter_count;
} Pending;

typedef struct {
  Compilation *compilation;
  CoreTables tables;
  Node *nodes;
  Form *forms;
  Scope *scopes;
  TypeLayout types;
  int32_t *variables, *labels; /* by id: its scope, or its number among the globals */
  Map words, strings;
  VECTOR(Pending) pending;
  int32_t parameter_count; /* of the directly nested FUNs around the term in hand */
} Flattener;

static int32_t add_term(Flattener *flattener, const Tree *tree, Context context);

/* ---- Rows ---- */

static int32_t open_node(Flattener *flattener, const Tree *tree, Context context, TermKind kind) {
  int32_t *count = &flattener->tables.skeleton->node_count;
  require_room(flattener->compilation, tree->span, *count, MAX_NODES, "terms");
  int32_t node = (*count)++;
  flattener->nodes[node] = (Node){.a = NONE,
                                  .b = NONE,
                                  .c = NONE,
                                  .d = NONE,
                                  .parent = context.parent,
                                  .first = node,
                                  .root = context.root == NONE ? node : context.root,
                                  .tail = context.tail == NONE ? node : context.tail,
                                  .type = type_layout_type(&flattener->types, tree->type),
                                  .scope = context.scope,
                                  .ready = context.ready};
  flattener->forms[node] = (Form){(int32_t)kind, 0, 0, 0};
  flattener->tables.spans[node] = tree->span;
  return node;
}

static int32_t close_node(Flattener *flattener, int32_t node) {
  flattener->nodes[node].first = flattener->tables.skeleton->node_count - 1;
  return node;
}

static Context operand_of(const Flattener *flattener, int32_t node) {
  const Node *row = &flattener->nodes[node];
  return (Context){node, row->root, NONE, row->scope, row->ready};
}

static Context tail_of(const Flattener *flattener, int32_t node, int32_t scope) {
  const Node *row = &flattener->nodes[node];
  return (Context){node, row->root, row->tail, scope, row->ready};
}

static int32_t add_scope(Flattener *flattener, ScopeKind kind, int32_t up, int32_t node) {
  int32_t *count = &flattener->tables.skeleton->scope_count;
  require_room(flattener->compilation, flattener->tables.spans[node], *count, MAX_SCOPES,
               "local variables");
  Scope *scopes = flattener->scopes;
  const Scope *below = &scopes[up], *far = &scopes[below->skip];
  bool even = below->depth - far->depth == far->depth - scopes[far->skip].depth;
  scopes[*count] = (Scope){
      (int32_t)kind, up, below->depth + 1, even ? far->skip : up, TYPE_INT, node, NONE, NONE};
  return (*count)++;
}

static int32_t bind(Flattener *flattener, const Variable *variable, int32_t up, int32_t node) {
  ScopeKind kind = variable->kind == VARIABLE_MUTABLE ? SCOPE_MUTABLE : SCOPE_VARIABLE;
  int32_t scope = add_scope(flattener, kind, up, node);
  flattener->scopes[scope].type = type_layout_type(&flattener->types, variable->type);
  flattener->scopes[scope].name =
      name_add(flattener->compilation, flattener->tables.names, variable->name);
  return flattener->variables[variable->id] = scope;
}

static void refer(Flattener *flattener, int32_t node, int32_t binder) {
  const Scope *scopes = flattener->scopes;
  flattener->forms[node].value = scopes[flattener->nodes[node].scope].depth - scopes[binder].depth;
  flattener->forms[node].other = binder;
}

static int32_t add_word(Flattener *flattener, const Tree *tree) {
  Literals *literals = flattener->tables.literals;
  int32_t known = map_get_number(&flattener->words, (uintptr_t)tree->word, 0);
  if (known != NONE) return known;
  require_room(flattener->compilation, tree->span, literals->word_count, MAX_WORDS, "numbers");
  map_put_number(flattener->compilation, &flattener->words, (uintptr_t)tree->word, 0,
                 literals->word_count);
  literals->words[literals->word_count] = tree->word;
  return literals->word_count++;
}

static int32_t add_string(Flattener *flattener, const Tree *tree) {
  Literals *literals = flattener->tables.literals;
  int32_t known = map_get_number(&flattener->strings, (uintptr_t)tree->index, 0);
  if (known != NONE) return known;
  if (tree->index != 0)
    map_put_number(flattener->compilation, &flattener->strings, (uintptr_t)tree->index, 0,
                   literals->string_count);
  require_room(flattener->compilation, tree->span, literals->string_count, MAX_STRINGS, "strings");
  require_room(flattener->compilation, tree->span,
               (int64_t)literals->byte_count + tree->string.length - 1, MAX_LITERAL_BYTES,
               "bytes in string literals");
  literals->strings[literals->string_count] =
      (StringLiteral){literals->byte_count, tree->string.length};
  for (int32_t i = 0; i < tree->string.length; i++)
    literals->bytes[literals->byte_count++] = (uint8_t)tree->string.bytes[i];
  return literals->string_count++;
}

/* ---- Lists ---- */

/* Every node of the list that hangs from `owner` starts where its first item does. */
static void close_list(Flattener *flattener, int32_t owner, int32_t innermost) {
  for (int32_t node = innermost; node != owner; node = flattener->nodes[node].parent)
    close_node(flattener, node);
}

static void add_operands(Flattener *flattener, int32_t node, const Tree *tree) {
  int32_t parent = flattener->nodes[node].parent, item = node;
  bool is_member = parent != NONE && flattener->forms[parent].kind == TERM_MEMBER;
  for (int32_t i = tree->operands.count - 1; i >= 0; i--) {
    const Tree *operand = tree->operands.items[i];
    item = flattener->nodes[item].a = open_node(flattener, operand, operand_of(flattener, item),
                                                is_member ? TERM_LINK : TERM_OPERAND);
    flattener->nodes[item].b = add_term(flattener, operand, operand_of(flattener, item));
  }
  close_list(flattener, node, item);
}

static void add_group(Flattener *flattener, int32_t node, const Tree *tree) {
  require_room(flattener->compilation, tree->span, tree->bindings.count - 1, MAX_ARITY,
               "members of one local `let rec`");
  int32_t inner = flattener->nodes[node].scope, item = node;
  for (int32_t i = 0; i < tree->bindings.count; i++)
    inner = bind(flattener, tree->bindings.items[i].variable, inner, node);
  flattener->nodes[node].b = add_term(flattener, tree->a, tail_of(flattener, node, inner));
  for (int32_t i = tree->bindings.count - 1; i >= 0; i--) {
    Binding member = tree->bindings.items[i];
    int32_t scope = flattener->variables[member.variable->id];
    Context context = operand_of(flattener, item);
    context.scope = inner;
    item = flattener->nodes[item].a = open_node(flattener, member.value, context, TERM_MEMBER);
    flattener->forms[item] = (Form){TERM_MEMBER, i + 1, scope, 0};
    flattener->nodes[item].b = add_term(flattener, member.value, operand_of(flattener, item));
    flattener->scopes[scope].node = item;
    flattener->scopes[scope].definition = flattener->nodes[item].b;
  }
  close_list(flattener, node, item);
}

static void add_match(Flattener *flattener, int32_t node, const Tree *tree) {
  int32_t scope = flattener->nodes[node].scope, item = node;
  int32_t variant = flattener->forms[node].other =
      type_layout_type(&flattener->types, tree->a->type);
  tree_sort_cases(tree->cases.items, tree->cases.count);
  if (tree->b != NULL)
    flattener->nodes[node].b = add_term(flattener, tree->b, tail_of(flattener, node, scope));
  for (int32_t i = tree->cases.count - 1; i >= 0; i--) {
    Case arm = tree->cases.items[i];
    item = flattener->nodes[item].a =
        open_node(flattener, tree, tail_of(flattener, item, scope), TERM_CASE);
    flattener->tables.spans[item] = arm.body->span;
    flattener->forms[item] = (Form){TERM_CASE, type_layout_shape(&flattener->types, arm.shape),
                                    variant, arm.shape->tag - i};
    int32_t inner = arm.block == NULL ? scope : bind(flattener, arm.block, scope, item);
    flattener->nodes[item].b = add_term(flattener, arm.body, tail_of(flattener, item, inner));
  }
  flattener->nodes[item].a = add_term(flattener, tree->a, operand_of(flattener, item));
  close_list(flattener, node, item);
}

/* ---- Terms ---- */

static void add_children(Flattener *flattener, int32_t node, const Tree *tree) {
  Node *row = &flattener->nodes[node];
  Context operand = operand_of(flattener, node);
  Context later = tree->kind == TREE_IF ? tail_of(flattener, node, row->scope) : operand;
  if (tree->c != NULL) row->c = add_term(flattener, tree->c, later);
  if (tree->b != NULL) row->b = add_term(flattener, tree->b, later);
  row->a = add_term(flattener, tree->a, operand);
}

static void add_function(Flattener *flattener, int32_t node, const Tree *tree) {
  const Node *row = &flattener->nodes[node];
  int32_t before = row->root == node ? flattener->parameter_count : 0;
  require_room(flattener->compilation, tree->span, before, MAX_ARITY, "parameters of one function");
  Context body = {node, NONE, NONE, bind(flattener, tree->variable, row->scope, node), row->ready};
  PUSH(flattener->compilation, flattener->pending, (Pending){tree->a, body, before + 1});
}

static void add_definition(Flattener *flattener, int32_t node, const Tree *tree) {
  Skeleton *skeleton = flattener->tables.skeleton;
  Node *row = &flattener->nodes[node];
  int32_t global = flattener->forms[node].value = flattener->variables[tree->variable->id];
  Context value = operand_of(flattener, node), rest = tail_of(flattener, node, row->scope);
  if (global < skeleton->value_count)
    rest.ready++;
  else
    value.scope = TOP_SCOPE;
  row->b = add_term(flattener, tree->b, rest);
  skeleton->globals[global].node = row->a = add_term(flattener, tree->a, value);
}

static void add_let(Flattener *flattener, int32_t node, const Tree *tree) {
  Node *row = &flattener->nodes[node];
  int32_t inner = tree->variable ? bind(flattener, tree->variable, row->scope, node) : row->scope;
  row->b = add_term(flattener, tree->b, tail_of(flattener, node, inner));
  row->a = add_term(flattener, tree->a, operand_of(flattener, node));
  if (flattener->forms[node].kind == TERM_LET) flattener->scopes[inner].definition = row->a;
}

static void add_join(Flattener *flattener, int32_t node, const Tree *tree) {
  Node *row = &flattener->nodes[node];
  const Label *label = tree->label;
  require_room(flattener->compilation, tree->span, label->parameters.count - 1, MAX_ARITY,
               "variables in one pattern");
  int32_t outer = add_scope(flattener, SCOPE_LABEL, row->scope, node), inner = outer;
  flattener->labels[label->id] = outer;
  flattener->forms[node].value = label->parameters.count;
  for (int32_t i = 0; i < label->parameters.count; i++)
    inner = bind(flattener, label->parameters.items[i], inner, node);
  row->b = add_term(flattener, tree->b, tail_of(flattener, node, inner));
  row->a = add_term(flattener, tree->a, tail_of(flattener, node, outer));
}

static void add_try(Flattener *flattener, int32_t node, const Tree *tree) {
  Node *row = &flattener->nodes[node];
  int32_t caught = bind(flattener, tree->caught, row->scope, node);
  row->d = add_term(flattener, tree->c, tail_of(flattener, node, caught));
  int32_t returned = bind(flattener, tree->variable, row->scope, node);
  row->c = add_term(flattener, tree->b, tail_of(flattener, node, returned));
  Context guarded = operand_of(flattener, node);
  guarded.scope = add_scope(flattener, SCOPE_GUARD, row->scope, node);
  row->b = add_term(flattener, tree->a, guarded);
  row->a = open_node(flattener, tree, operand_of(flattener, node), TERM_ENTER);
}

static int32_t instance_of(Flattener *flattener, const Tree *tree) {
  const Primitive *primitive = &PRIMITIVES[tree->primitive];
  const TreeType *instance = NULL;
  for (int32_t i = -1; i < primitive->arity; i++) {
    Slot slot = i < 0 ? primitive->result : primitive->operands[i];
    const TreeType *type = i < 0 ? tree->type : tree->operands.items[i]->type;
    if (slot == SLOT_ARRAY) return type_layout_type(&flattener->types, type);
    if (slot == SLOT_ANY || slot == SLOT_VARIANT) instance = type;
  }
  return instance == NULL ? TYPE_INT : type_layout_type(&flattener->types, instance);
}

static TermKind kind_of(const Tree *tree) {
  static const TermKind kinds[] = {[TREE_NUMBER] = TERM_NUMBER,
                                   [TREE_STRING] = TERM_STRING,
                                   [TREE_VARIABLE] = TERM_VARIABLE,
                                   [TREE_ASSIGN] = TERM_ASSIGN,
                                   [TREE_FUN] = TERM_FUN,
                                   [TREE_APPLY] = TERM_APPLY,
                                   [TREE_REC] = TERM_REC,
                                   [TREE_IF] = TERM_IF,
                                   [TREE_CONSTRUCT] = TERM_CONSTRUCT,
                                   [TREE_FIELD] = TERM_FIELD,
                                   [TREE_SETFIELD] = TERM_SETFIELD,
                                   [TREE_MATCH] = TERM_MATCH,
                                   [TREE_JOIN] = TERM_JOIN,
                                   [TREE_GOTO] = TERM_GOTO,
                                   [TREE_TRY] = TERM_TRY,
                                   [TREE_RAISE] = TERM_RAISE,
                                   [TREE_PRIMITIVE] = TERM_PRIMITIVE};
  static const TermKind lets[] = {[VARIABLE_LOCAL] = TERM_LET,
                                  [VARIABLE_MUTABLE] = TERM_MUTABLE,
                                  [VARIABLE_GLOBAL] = TERM_DEFINE};
  if (tree->kind == TREE_LET) return tree->variable ? lets[tree->variable->kind] : TERM_SEQUENCE;
  if (tree->kind == TREE_VARIABLE && tree->variable->kind == VARIABLE_GLOBAL) return TERM_GLOBAL;
  return kinds[tree->kind];
}

static int32_t add_term(Flattener *flattener, const Tree *tree, Context context) {
  check_depth(flattener->compilation, tree->span);
  TermKind kind = kind_of(tree);
  int32_t node = open_node(flattener, tree, context, kind);
  Form *form = &flattener->forms[node];
  switch (kind) {
  case TERM_NUMBER: form->value = add_word(flattener, tree); break;
  case TERM_STRING: form->value = add_string(flattener, tree); break;
  case TERM_GLOBAL: form->value = flattener->variables[tree->variable->id]; break;
  case TERM_VARIABLE: refer(flattener, node, flattener->variables[tree->variable->id]); break;
  case TERM_ASSIGN:
    refer(flattener, node, flattener->variables[tree->variable->id]);
    add_children(flattener, node, tree);
    break;
  case TERM_FUN: add_function(flattener, node, tree); break;
  case TERM_LET:
  case TERM_MUTABLE:
  case TERM_SEQUENCE: add_let(flattener, node, tree); break;
  case TERM_DEFINE: add_definition(flattener, node, tree); break;
  case TERM_REC: add_group(flattener, node, tree); break;
  case TERM_CONSTRUCT:
    form->value = type_layout_shape(&flattener->types, tree->shape);
    add_operands(flattener, node, tree);
    break;
  case TERM_FIELD:
  case TERM_SETFIELD:
    form->value = tree->index;
    add_children(flattener, node, tree);
    break;
  case TERM_MATCH: add_match(flattener, node, tree); break;
  case TERM_JOIN: add_join(flattener, node, tree); break;
  case TERM_GOTO:
    refer(flattener, node, flattener->labels[tree->label->id]);
    add_operands(flattener, node, tree);
    break;
  case TERM_TRY: add_try(flattener, node, tree); break;
  case TERM_PRIMITIVE:
    *form = (Form){TERM_PRIMITIVE, (int32_t)tree->primitive, instance_of(flattener, tree), 0};
    add_operands(flattener, node, tree);
    break;
  default: add_children(flattener, node, tree);
  }
  return close_node(flattener, node);
}

/* ---- The whole program ---- */

static void declare_globals(Flattener *flattener, Variable *const *variables, int32_t count) {
  Skeleton *skeleton = flattener->tables.skeleton;
  for (int32_t i = 0; i < count; i++) {
    require_room(flattener->compilation, NOWHERE, skeleton->global_count, MAX_GLOBALS,
                 "top-level definitions");
    skeleton->globals[skeleton->global_count].name =
        name_add(flattener->compilation, flattener->tables.names, variables[i]->name);
    flattener->variables[variables[i]->id] = skeleton->global_count++;
  }
}

/* The bodies of its functions are left to follow, the last first. In the end they then lie in the
 * order of the functions' own nodes, so a pass that visits both reads the tables straight through. */
static int32_t add_body(Flattener *flattener, Pending body) {
  int32_t earlier = flattener->pending.count;
  flattener->parameter_count = body.parameter_count;
  int32_t root = add_term(flattener, body.body, body.context);
  Pending *waiting = flattener->pending.items;
  for (int32_t low = earlier, high = flattener->pending.count - 1; low < high; low++, high--) {
    Pending kept = waiting[low];
    waiting[low] = waiting[high];
    waiting[high] = kept;
  }
  return root;
}

static int32_t mirror(int32_t last, int32_t node) { return node == NONE ? NONE : last - node; }

static Node mirror_node(int32_t last, Node node) {
  return (Node){mirror(last, node.a),
                mirror(last, node.b),
                mirror(last, node.c),
                mirror(last, node.d),
                mirror(last, node.parent),
                last - node.first,
                last - node.root,
                last - node.tail,
                node.type,
                node.scope,
                node.ready};
}

static Form with_body(Form form, int32_t body) {
  if (form.kind == TERM_FUN) form.value = body;
  return form;
}

static void reverse_nodes(CoreTables tables) {
  Skeleton *skeleton = tables.skeleton;
  Form *forms = tables.terms->forms;
  int32_t last = skeleton->node_count - 1;
  for (int32_t low = 0, high = last; low <= high; low++, high--) {
    Node to_high = mirror_node(last, skeleton->nodes[low]);
    Node to_low = mirror_node(last, skeleton->nodes[high]);
    Form form = forms[low];
    Span span = tables.spans[low];
    skeleton->nodes[low] = to_low;
    forms[low] = with_body(forms[high], to_low.a);
    tables.spans[low] = tables.spans[high];
    skeleton->nodes[high] = to_high;
    forms[high] = with_body(form, to_high.a);
    tables.spans[high] = span;
  }
  for (int32_t i = TOP_SCOPE + 1; i < skeleton->scope_count; i++) {
    skeleton->scopes[i].node = mirror(last, skeleton->scopes[i].node);
    skeleton->scopes[i].definition = mirror(last, skeleton->scopes[i].definition);
  }
  for (int32_t i = 0; i < skeleton->global_count; i++)
    skeleton->globals[i].node = mirror(last, skeleton->globals[i].node);
}

void flatten(TreeProgram *program, CoreTables tables) {
  Compilation *compilation = program->compilation;
  MainTerm main = main_term_build(program);
  Flattener flattener = {.compilation = compilation,
                         .tables = tables,
                         .nodes = tables.skeleton->nodes,
                         .forms = tables.terms->forms,
                         .scopes = tables.skeleton->scopes,
                         .types = type_layout_start(program, tables.types, tables.names)};
  flattener.variables = NEW_ARRAY(compilation, int32_t, (size_t)program->variable_count);
  flattener.labels = NEW_ARRAY(compilation, int32_t, (size_t)program->label_count);
  declare_globals(&flattener, main.values.items, main.values.count);
  tables.skeleton->value_count = main.values.count;
  declare_globals(&flattener, main.functions.items, main.functions.count);
  flattener.scopes[tables.skeleton->scope_count++] = (Scope){.definition = NONE, .name = NONE};

  add_body(&flattener, (Pending){main.term, {NONE, NONE, NONE, TOP_SCOPE, 0}, 0});
  while (flattener.pending.count > 0) {
    Pending next = flattener.pending.items[--flattener.pending.count];
    flattener.nodes[next.context.parent].a = add_body(&flattener, next);
  }
  reverse_nodes(tables);
  type_layout_finish(&flattener.types);
}
