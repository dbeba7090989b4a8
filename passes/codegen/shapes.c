#include "passes/codegen/shapes.h"

static void copy_types(const Types *source, Types *target) {
  target->type_count = source->type_count;
  target->shape_count = source->shape_count;
  target->field_count = source->field_count;
  for (int32_t i = 0; i < source->type_count; i++) target->types[i] = source->types[i];
  for (int32_t i = 0; i < source->shape_count; i++) target->shapes[i] = source->shapes[i];
  for (int32_t i = 0; i < source->field_count; i++) target->fields[i] = source->fields[i];
}

static bool add_field(Types *target, int32_t type, int32_t name) {
  if (target->field_count == MAX_FIELDS) return false;
  target->fields[target->field_count++] = (Field){type, 0, name};
  return true;
}

/* Its captures and parameters are the fields from `first_field` on. */
static bool add_shape(Types *target, int32_t first_field, int32_t arity, int32_t arrow,
                      int32_t result, int32_t name) {
  if (target->shape_count == MAX_SHAPES || target->type_count == MAX_TYPES) return false;
  int32_t block = target->type_count++;
  target->types[block] = (Type){KIND_BLOCK, target->shape_count, 0, NONE};
  target->shapes[target->shape_count++] =
      (Shape){.type = arity == 1 ? arrow : block,
              .block = block,
              .first_field = first_field,
              .field_count = target->field_count - first_field - arity,
              .arity = arity,
              .result = result,
              .entry = NONE,
              .name = name};
  return true;
}

/* Adds the first `count` parameters of a function. */
static bool add_parameters(const Skeleton *skeleton, Types *target, int32_t node, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    node = skeleton->nodes[node].a;
    Scope parameter = skeleton->scopes[skeleton->nodes[node].scope];
    if (!add_field(target, parameter.type, parameter.name)) return false;
  }
  return true;
}

static int32_t function_name(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  int32_t parent = skeleton->nodes[node].parent;
  if (terms->forms[node].missing == 0 || parent == NONE) return NONE;
  Form above = terms->forms[parent];
  switch (above.kind) {
  case TERM_DEFINE: return skeleton->globals[above.value].name;
  case TERM_MEMBER: return skeleton->scopes[above.other].name;
  case TERM_LET: return skeleton->scopes[skeleton->nodes[skeleton->nodes[parent].b].scope].name;
  default: return NONE;
  }
}

static bool declare_function(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                             Types *target, Function function) {
  Form form = terms->forms[function.node];
  int32_t first_field = target->field_count, arity = form.missing > 0 ? form.missing : 1;
  for (int32_t i = 0; i < function.capture_count; i++) {
    int32_t binder = terms->captures[function.first_capture + i].binder;
    if (!add_field(target, variable_type(skeleton, terms, plan, binder),
                   skeleton->scopes[binder].name))
      return false;
  }
  return add_parameters(skeleton, target, function.node, arity) &&
         add_shape(target, first_field, arity, skeleton->nodes[function.node].type,
                   skeleton->nodes[form.value].type, function_name(skeleton, terms, function.node));
}

/* Stage j of `curry_k f` holds j arguments, after f unless that captures nothing, and takes one. */
static bool declare_wrapper(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                            Types *target, int32_t row) {
  Function function = terms->functions[row];
  int32_t node = function.node;
  for (int32_t held = 0; held < terms->forms[function.node].missing; held++) {
    int32_t first_field = target->field_count, inner = skeleton->nodes[node].a;
    if (function.capture_count > 0 && !add_field(target, plan->first_block + row, NONE))
      return false;
    if (!add_parameters(skeleton, target, function.node, held + 1) ||
        !add_shape(target, first_field, 1, skeleton->nodes[node].type, skeleton->nodes[inner].type,
                   NONE))
      return false;
    node = inner;
  }
  return true;
}

bool declare_shapes(const Types *source, const Skeleton *skeleton, const Terms *terms, Plan *plan,
                    Types *target) {
  copy_types(source, target);
  plan->first_shape = source->shape_count;
  plan->first_block = source->type_count;
  for (int32_t row = 0; row < terms->function_count; row++) {
    plan->wrapper[row] = NONE;
    if (!declare_function(skeleton, terms, plan, target, terms->functions[row])) return false;
  }
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    if (curried_arity(skeleton, terms, terms->forms[node]) <= 1) continue;
    int32_t row = known_row(skeleton, terms, terms->forms[node]);
    if (plan->wrapper[row] != NONE) continue;
    plan->wrapper[row] = target->shape_count;
    if (!declare_wrapper(skeleton, terms, plan, target, row)) return false;
  }
  return true;
}
