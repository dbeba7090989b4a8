#include "frontend/lower/emptiness.h"

enum { MAX_STEPS = 200 };

/* A named type whose definition is being read, and which so gives its parameters their meaning. */
typedef struct Within {
  const MlType *type;
  const struct Within *outer;
} Within;

static bool is_empty(MlType *type, const Within *within, int32_t *steps);

static bool is_any_empty(MlType *const *types, int32_t count, const Within *within,
                         int32_t *steps) {
  for (int32_t i = 0; *steps > 0 && i < count; i++)
    if (is_empty(types[i], within, steps)) return true;
  return false;
}

static bool is_parameter_empty(const MlType *variable, const Within *within, int32_t *steps) {
  for (int32_t i = 0; within != NULL && i < within->type->count; i++)
    if (ml_resolve(within->type->declaration->parameters.items[i]) == variable)
      return is_empty(within->type->parts[i], within->outer, steps);
  return false;
}

/* A recursive type may have values that are cyclic. */
static bool is_being_read(const MlType *type, const Within *within) {
  for (; within != NULL; within = within->outer)
    if (within->type->declaration == type->declaration) return true;
  return false;
}

static bool is_definition_empty(const Within *within, int32_t *steps) {
  const MlDeclaration *declaration = within->type->declaration;
  if (declaration->predefined == PREDEFINED_LAZY)
    return is_empty(within->type->parts[0], within->outer, steps);
  if (declaration->predefined != PREDEFINED_NONE) return false;
  if (declaration->kind == DECLARED_ABSTRACT)
    return declaration->equation != NULL && is_empty(declaration->equation, within, steps);
  for (int32_t i = 0; *steps > 0 && i < declaration->fields.count; i++)
    if (is_empty(declaration->fields.items[i]->type, within, steps)) return true;
  for (int32_t i = 0; i < declaration->constructors.count; i++) {
    const MlTypes *arguments = &declaration->constructors.items[i]->arguments;
    if (!is_any_empty(arguments->items, arguments->count, within, steps)) return false;
  }
  return declaration->kind == DECLARED_VARIANT;
}

static bool is_empty(MlType *type, const Within *within, int32_t *steps) {
  type = ml_resolve(type);
  if (--*steps < 0) return false;
  switch (type->kind) {
  case ML_VARIABLE: return is_parameter_empty(type, within, steps);
  case ML_TUPLE: return is_any_empty(type->parts, type->count, within, steps);
  case ML_NAMED:
    return !is_being_read(type, within) && is_definition_empty(&(Within){type, within}, steps);
  default: return false;
  }
}

static bool search(MlType *const *types, int32_t count, const Within *within, int64_t *fuel) {
  int32_t steps = MAX_STEPS;
  bool is_found = is_any_empty(types, count, within, &steps);
  *fuel -= MAX_STEPS - steps;
  return is_found;
}

bool emptiness_of_type(MlType *type, int64_t *fuel) { return search(&type, 1, NULL, fuel); }

/* Finds the variant behind at most `steps` abbreviations. */
static bool search_constructor(const Within *within, int32_t index, int32_t steps, int64_t *fuel) {
  const MlDeclaration *declaration = within->type->declaration;
  if (declaration->kind == DECLARED_VARIANT) {
    const MlTypes *arguments = &declaration->constructors.items[index]->arguments;
    return search(arguments->items, arguments->count, within, fuel);
  }
  const MlType *meaning = declaration->equation != NULL ? ml_resolve(declaration->equation) : NULL;
  return steps > 0 && meaning != NULL && meaning->kind == ML_NAMED &&
         search_constructor(&(Within){meaning, within}, index, steps - 1, fuel);
}

bool emptiness_of_constructor(MlType *type, int32_t index, int64_t *fuel) {
  type = ml_resolve(type);
  return type->kind == ML_NAMED &&
         search_constructor(&(Within){type, NULL}, index, MAX_STEPS, fuel);
}
