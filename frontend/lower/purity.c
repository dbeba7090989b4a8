#include "frontend/lower/purity.h"

#include "frontend/lower/builtins.h"
#include "frontend/lower/ground.h"

static Purity purity_of(Lowering *lowering, const Typed *typed);

static Purity worse(Purity a, Purity b) { return a > b ? a : b; }

bool purity_always_matches(Lowering *lowering, const TypedPattern *pattern) {
  lowering_step(lowering);
  switch (pattern->kind) {
  case TYPED_PATTERN_CONSTRUCT:
    if (pattern->constructor->owner->constructors.count != 1) return false;
    break;
  case TYPED_PATTERN_ANY:
  case TYPED_PATTERN_BIND:
  case TYPED_PATTERN_TUPLE:
  case TYPED_PATTERN_RECORD: break;
  default: return false;
  }
  for (int32_t i = 0; i < pattern->count; i++)
    if (!purity_always_matches(lowering, pattern->items[i])) return false;
  return true;
}

static Purity purity_of_items(Lowering *lowering, const Typed *typed) {
  Purity purity = PURITY_PURE;
  for (int32_t i = 0; i < typed->count && purity != PURITY_ACTS; i++)
    purity = worse(purity, purity_of(lowering, typed->items[i]));
  return purity;
}

/* The function that a `let` binds the value to, or NULL. */
static const Typed *bound_function(const TypedValue *value) {
  const TypedDefinition *definition = value->definition;
  for (int32_t i = 0; definition != NULL && i < definition->count; i++) {
    const TypedPattern *pattern = definition->bindings[i].pattern;
    if (pattern->kind == TYPED_PATTERN_BIND && pattern->value == value)
      return definition->bindings[i].body;
  }
  return NULL;
}

/* Giving a function fewer arguments than it waits for does nothing. */
static Purity purity_of_call(Lowering *lowering, const Typed *function, int32_t count) {
  if (function->kind != TYPED_VARIABLE) return PURITY_ACTS;
  if (function->variable.value->primitive != NULL)
    return builtin_purity(lowering, function->variable.value, count);
  const Typed *rest = bound_function(function->variable.value);
  for (; rest != NULL && rest->kind == TYPED_FUNCTION; count--) {
    const TypedCase *first = &rest->match.cases.items[0];
    if (count == 0) return PURITY_PURE;
    if (first->guard != NULL || !purity_always_matches(lowering, first->pattern)) break;
    rest = first->body;
  }
  return PURITY_ACTS;
}

static Purity purity_of_fields(Lowering *lowering, MlType *type) {
  const MlDeclaration *record = ml_resolve(type)->declaration;
  if (!record->is_inline) record = ground_of(lowering, type)->declaration;
  for (int32_t i = 0; i < record->fields.count; i++)
    if (record->fields.items[i]->is_mutable) return PURITY_STATEFUL;
  return PURITY_PURE;
}

static Purity purity_of_let(Lowering *lowering, const TypedDefinition *definition) {
  if (!purity_always_matches(lowering, definition->bindings[0].pattern)) return PURITY_ACTS;
  return purity_of_bodies(lowering, definition);
}

/* Only a match of one case that takes anything is looked into. */
static Purity purity_of_cases(Lowering *lowering, const Typed *match) {
  const TypedCases *cases = &match->match.cases;
  if (match->match.handlers.count > 0 ||
      !purity_always_matches(lowering, cases->items[0].pattern) || cases->count > 1 ||
      cases->items[0].guard != NULL)
    return PURITY_ACTS;
  return purity_of(lowering, cases->items[0].body);
}

/* What the node does besides evaluating its items. */
static Purity purity_of_node(Lowering *lowering, const Typed *typed) {
  switch (typed->kind) {
  case TYPED_VARIABLE:
  case TYPED_CONSTANT:
  case TYPED_FUNCTION:
  case TYPED_TUPLE:
  case TYPED_CONSTRUCT:
  case TYPED_LIST:
  case TYPED_IF:
  case TYPED_SEQUENCE:
  case TYPED_RETYPE: return PURITY_PURE;
  case TYPED_LET_EXCEPTION: return PURITY_STATEFUL;
  case TYPED_ARRAY: return typed->count == 0 ? PURITY_PURE : PURITY_STATEFUL;
  case TYPED_APPLY: return purity_of_call(lowering, typed->items[0], typed->count - 1);
  case TYPED_LET: return purity_of_let(lowering, typed->definition);
  case TYPED_MATCH: return purity_of_cases(lowering, typed);
  case TYPED_FIELD: return purity_of_fields(lowering, typed->items[0]->type);
  case TYPED_RECORD:
    return worse(purity_of_fields(lowering, typed->type),
                 typed->record.base != NULL ? purity_of(lowering, typed->record.base)
                                            : PURITY_PURE);
  default: return PURITY_ACTS;
  }
}

static Purity purity_of(Lowering *lowering, const Typed *typed) {
  lowering_step(lowering);
  if (typed->kind == TYPED_LAZY)
    return purity_of_items(lowering, typed) == PURITY_PURE ? PURITY_PURE : PURITY_STATEFUL;
  Purity purity = purity_of_node(lowering, typed);
  return purity == PURITY_ACTS ? purity : worse(purity, purity_of_items(lowering, typed));
}

/* The answer is kept, since each enclosing definition asks again. */
Purity purity_of_bodies(Lowering *lowering, const TypedDefinition *definition) {
  if (definition->count == 1 && definition->bindings[0].body->kind == TYPED_FUNCTION)
    return PURITY_PURE;
  Purity *purity = map_get(&lowering->purities, definition);
  if (purity != NULL) return *purity;
  purity = NEW(lowering->compilation, Purity);
  for (int32_t i = 0; i < definition->count; i++)
    *purity = worse(*purity, purity_of(lowering, definition->bindings[i].body));
  map_put(lowering->compilation, &lowering->purities, definition, purity);
  return *purity;
}
