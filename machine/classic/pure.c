#include "machine/classic/pure.h"

#include <string.h>

const PureOperatorRow PURE_OPERATORS[OPERATOR_COUNT] = {
#define OPERATOR(id, symbol, instruction, arity, notation, precedence, primitive)                  \
  {symbol, instruction, arity, NOTATION_##notation, PRECEDENCE_##precedence, PRIM_##primitive},
#include "machine/classic/operators.def"
#undef OPERATOR
};

const PureConstructor PURE_TUPLE = {",", 0}, PURE_UNIT = {"()", 1};
const PureConstructor PURE_FALSE = {"false", 2}, PURE_TRUE = {"true", 3};
const PureConstructor PURE_NIL = {"[]", 4}, PURE_CONS = {"::", 5};

static size_t size_with(int32_t children) {
  return sizeof(Pure) + (size_t)children * sizeof(Pure *);
}

Pure *pure_new(Compilation *compilation, PureKind kind, int32_t count, Span span) {
  Pure *node = allocate(compilation, 1, size_with(count));
  node->kind = (uint8_t)kind;
  node->count = count;
  node->span = span;
  return node;
}

Pure *pure_copy(Compilation *compilation, const Pure *original) {
  size_t size = size_with(original->count);
  Pure *node = memcpy(allocate(compilation, 1, size), original, size);
  node->idle = 0;
  node->substituted.pass = 0;
  return node;
}

Pure *pure_seal(Pure *node) {
  bool has_inert_children = true;
  node->reach = node->kind == PURE_VARIABLE ? node->index + 1 : 0;
  for (int32_t i = 0; i < node->count; i++) {
    int32_t reach = node->children[i]->reach - pure_binds_in(node, i);
    if (reach > node->reach) node->reach = reach;
    has_inert_children &= node->children[i]->is_inert;
  }
  node->is_inert = node->kind == PURE_CONSTRUCT ? has_inert_children
                                                : node->kind == PURE_FUN || node->count == 0;
  return node;
}

Pure *pure_with_child(Compilation *compilation, const Pure *original, int32_t child, Pure *term) {
  Pure *node = pure_copy(compilation, original);
  node->children[child] = term;
  return pure_seal(node);
}

static Pure *node_of(Compilation *compilation, PureKind kind, int32_t count, Pure *const *children,
                     Span span) {
  Pure *node = pure_new(compilation, kind, count, span);
  for (int32_t i = 0; i < count; i++) node->children[i] = children[i];
  return pure_seal(node);
}

Pure *pure_int(Compilation *compilation, int64_t number, Span span) {
  Pure *node = node_of(compilation, PURE_INT, 0, NULL, span);
  node->number = number;
  return node;
}

Pure *pure_constant(Compilation *compilation, const PureConstructor *constructor, Span span) {
  Pure *node = node_of(compilation, PURE_CONSTRUCT, 0, NULL, span);
  node->constructor = constructor;
  return node;
}

Pure *pure_bool(Compilation *compilation, bool truth, Span span) {
  return pure_constant(compilation, truth ? &PURE_TRUE : &PURE_FALSE, span);
}

Pure *pure_variable(Compilation *compilation, int32_t index, Span span) {
  Pure *node = pure_new(compilation, PURE_VARIABLE, 0, span);
  node->index = index;
  return pure_seal(node);
}

Pure *pure_fun(Compilation *compilation, const char *name, Pure *body, Span span) {
  Pure *node = pure_new(compilation, PURE_FUN, 1, span);
  node->binds = 1;
  node->names = NEW(compilation, const char *);
  node->names[0] = intern_text(compilation, name);
  node->children[0] = body;
  return pure_seal(node);
}

Pure *pure_apply(Compilation *compilation, Pure *function, Pure *argument, Span span) {
  return node_of(compilation, PURE_APPLY, 2, (Pure *[]){function, argument}, span);
}

Pure *pure_if(Compilation *compilation, Pure *test, Pure *yes, Pure *no, Span span) {
  return node_of(compilation, PURE_IF, 3, (Pure *[]){test, yes, no}, span);
}

Pure *pure_logical(Compilation *compilation, PureSpelling spelling, Pure *a, Pure *b, Span span) {
  Pure *shortcut = pure_bool(compilation, spelling == WRITTEN_OR, span);
  Pure *node = spelling == WRITTEN_OR ? pure_if(compilation, a, shortcut, b, span)
                                      : pure_if(compilation, a, b, shortcut, span);
  node->spelling = spelling;
  return node;
}

Pure *pure_operate(Compilation *compilation, PureOperator operation, Pure *a, Pure *b, Span span) {
  int32_t count = PURE_OPERATORS[operation].arity == 1 ? 1 : 2;
  Pure *node = node_of(compilation, PURE_OPERATE, count, (Pure *[]){a, b}, span);
  node->operation = operation;
  return node;
}

Pure *pure_pair(Compilation *compilation, const PureConstructor *constructor, Pure *a, Pure *b,
                Span span) {
  Pure *node = node_of(compilation, PURE_CONSTRUCT, 2, (Pure *[]){a, b}, span);
  node->constructor = constructor;
  return node;
}

Pure *pure_closure(Compilation *compilation, Pure *term, const PureEnvironment *environment) {
  Pure *node = pure_new(compilation, PURE_CLOSURE, 1, term->span);
  node->children[0] = term;
  node->environment = environment;
  return node;
}

static int64_t size_of(const PureEnvironment *environment) {
  return environment == NULL ? 0 : environment->size;
}

PureEnvironment pure_extend(const PureEnvironment *rest, Pure *value) {
  const PureEnvironment *far = rest == NULL ? NULL : rest->skip;
  bool joins_skips = far != NULL && rest->size - far->size == far->size - size_of(far->skip);
  return (PureEnvironment){value, rest, joins_skips ? far->skip : rest, size_of(rest) + 1};
}

const PureEnvironment *pure_lookup(const PureEnvironment *environment, int32_t index) {
  for (int64_t size = environment->size - index; environment->size > size;)
    environment = size_of(environment->skip) >= size ? environment->skip : environment->rest;
  return environment;
}
