#include "frontend/lower/convert.h"

#include "frontend/lower/build.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/exceptions.h"
#include "frontend/lower/lazy.h"

/* Each is a derivation of its own. */
typedef struct {
  Derivation derivation;
  Retyping types;
  const TypedValue *value; /* the first that needed it, for a refusal */
} Conversion;

void convert_refuse(const Lowering *lowering, const TypedValue *value) {
  refuse(lowering->compilation, lowering->span,
         "%s is used at two types, but is not defined as a value: this is not supported\n"
         "make it a function, or define it once for each type",
         value->name);
}

static Tree *convert_body(Lowering *lowering, Ground *type, Variable *const *parameters);

static Tree *convert(Lowering *lowering, const TypedValue *value, Retyping types, Tree *tree) {
  TreeType *result = ground_machine_type(lowering, types.to);
  if (tree->type == result) return tree;
  /* There is no value of a generalised variable's type. */
  if (types.general == ground_unconstrained(lowering))
    return build_then(lowering, tree, exception_raise_impossible(lowering, result));
  ground_machine_type(lowering, types.general);
  const void *key = ground_key(lowering, (Ground *[]){types.general, types.from, types.to}, 3);
  Conversion *conversion = map_get(&lowering->conversions, key);
  if (conversion == NULL) {
    conversion = NEW(lowering->compilation, Conversion);
    *conversion = (Conversion){{"convert", convert_body}, types, value};
    map_put(lowering->compilation, &lowering->conversions, key, conversion);
  }
  return derive_call(lowering, &conversion->derivation, types.from, TREES(tree), result);
}

static Tree *convert_part(Lowering *lowering, const Conversion *whole, int32_t index, Tree *tree) {
  Retyping types = whole->types;
  Retyping part = {types.general->parts[index], types.from->parts[index], types.to->parts[index]};
  return convert(lowering, whole->value, part, tree);
}

static bool is_never_built(Lowering *lowering, const Form *general) {
  for (int32_t i = 0; i < general->count; i++)
    if (general->fields[i] == ground_unconstrained(lowering)) return true;
  return false;
}

static Tree *convert_case(Lowering *lowering, const Form *form, Variable *block, void *context) {
  const Conversion *whole = context;
  const Form *general = whole->types.general->forms.items[form->shape->tag];
  const Form *target = whole->types.to->forms.items[form->shape->tag];
  if (is_never_built(lowering, general))
    return exception_raise_impossible(lowering, target->shape->type);
  if (map_get(&lowering->cyclic_shapes, form->shape) != NULL)
    convert_refuse(lowering, whole->value);
  Tree **fields = NEW_ARRAY(lowering->compilation, Tree *, (size_t)form->count);
  for (int32_t i = 0; i < form->count; i++) {
    if (form->shape->fields.items[i].is_mutable) convert_refuse(lowering, whole->value);
    Retyping field = {general->fields[i], form->fields[i], target->fields[i]};
    fields[i] = convert(lowering, whole->value, field, build_field(lowering, block, i));
  }
  return build_construct(lowering, target->shape, fields);
}

static Tree *convert_function(Lowering *lowering, const Conversion *whole, Tree *function) {
  Variable *argument = build_local(lowering, "argument", whole->types.to->machine->left);
  if (argument->type != function->type->left) convert_refuse(lowering, whole->value);
  Tree *call = build_call(lowering, function, TREES(build_use(lowering, argument)));
  return build_fun(lowering, argument, convert_part(lowering, whole, 1, call));
}

static Tree *convert_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  const Conversion *whole = (const Conversion *)lowering->deriving;
  TreeType *result = whole->types.to->machine;
  Tree *source = build_use(lowering, parameters[0]);
  switch (type->kind) {
  case GROUND_ARRAY: convert_refuse(lowering, whole->value);
  case GROUND_ARROW: return convert_function(lowering, whole, source);
  case GROUND_LAZY:
    return lazy_delay(lowering, result,
                      convert_part(lowering, whole, 0, lazy_force(lowering, type, source)));
  default: return derive_cases(lowering, type, parameters[0], result, convert_case, (void *)whole);
  }
}

Tree *convert_value(Lowering *lowering, const TypedValue *value, Retyping types, Variable *source) {
  return convert(lowering, value, types, build_use(lowering, source));
}
