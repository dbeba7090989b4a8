#include "machine/registers/layout.h"

#include "machine/registers/scratch.h"

static SwitchKind switch_kind_of(const Types *types, Type variant) {
  int32_t immediates = 0;
  for (int32_t tag = 0; tag < variant.right; tag++)
    immediates += types->shapes[variant.left + tag].field_count == 0;
  if (immediates == variant.right) return SWITCH_IMMEDIATES;
  return immediates == 0 ? SWITCH_BLOCKS : SWITCH_MIXED;
}

static void classify(const Types *types, TypeLayout *layouts) {
  for (int32_t type = 0; type < types->type_count; type++) {
    layouts[type].class = CLASS_REFERENCE;
    if (types->types[type].kind != KIND_VARIANT) continue;
    layouts[type].switch_kind = (uint8_t)switch_kind_of(types, types->types[type]);
    if (layouts[type].switch_kind == SWITCH_IMMEDIATES) layouts[type].class = CLASS_WORD;
  }
  layouts[TYPE_INT].class = layouts[TYPE_INT64].class = CLASS_WORD;
  layouts[TYPE_FLOAT].class = CLASS_FLOAT;
  for (int32_t number = 0; number < types->shape_count; number++) {
    const Shape *shape = &types->shapes[number];
    bool is_immediate_record =
        shape->type == shape->block && shape->field_count + shape->arity == 0;
    layouts[shape->block].class = is_immediate_record ? CLASS_WORD : layouts[shape->type].class;
  }
}

static bool is_shareable(const Types *types, const Survey *survey, const Shape *shape) {
  if (shape->field_count == 0) return true;
  for (int32_t i = 0; i < shape->field_count; i++)
    if (types->fields[shape->first_field + i].is_mutable) return false;
  return !survey->uses[shape->type].is_compared && !survey->uses[shape->block].is_compared;
}

/* Supposes that every shareable closure is single, then withdraws those that capture a type that
 * is not. So recursive functions that capture only each other stay single. */
static void find_single_types(Compilation *compilation, const Types *types, Layout layout) {
  Chains captors = {0};
  chains_reset(compilation, &captors, types->type_count);
  for (int32_t number = 0; number < types->shape_count; number++) {
    const Shape *shape = &types->shapes[number];
    if (!layout.shapes[number].is_shareable || (shape->arity == 0 && shape->field_count > 0))
      continue;
    layout.types[shape->block].is_single = true;
    for (int32_t i = 0; i < shape->field_count; i++)
      chains_add(compilation, &captors, types->fields[shape->first_field + i].type, shape->block);
  }
  Numbers withdrawn = {0};
  for (int32_t type = 0; type < types->type_count; type++)
    if (!layout.types[type].is_single) PUSH(compilation, withdrawn, type);
  while (withdrawn.count > 0) {
    int32_t type = withdrawn.items[--withdrawn.count];
    EACH_CHAINED(captor, captors, type) {
      if (layout.types[captor].is_single) PUSH(compilation, withdrawn, captor);
      layout.types[captor].is_single = false;
    }
  }
}

static void place_fields(Compilation *compilation, const Types *types, Layout layout,
                         int32_t number) {
  const Field *fields = &types->fields[types->shapes[number].first_field];
  int32_t count = types->shapes[number].field_count;
  ShapeLayout *shape = &layout.shapes[number];
  shape->positions = NEW_ARRAY(compilation, int32_t, (size_t)count);
  for (int32_t i = 0; i < count; i++) {
    TypeLayout field = layout.types[fields[i].type];
    shape->positions[i] =
        !field.is_single && field.class == CLASS_REFERENCE ? shape->stored++ : NONE;
  }
  shape->references = shape->stored;
  for (int32_t i = 0; i < count; i++) {
    TypeLayout field = layout.types[fields[i].type];
    if (!field.is_single && field.class != CLASS_REFERENCE) shape->positions[i] = shape->stored++;
  }
}

Layout layout_program(Compilation *compilation, const Types *types, const Survey *survey) {
  Layout layout = {NEW_ARRAY(compilation, TypeLayout, (size_t)types->type_count),
                   NEW_ARRAY(compilation, ShapeLayout, (size_t)types->shape_count)};
  classify(types, layout.types);
  for (int32_t shape = 0; shape < types->shape_count; shape++)
    layout.shapes[shape].is_shareable = is_shareable(types, survey, &types->shapes[shape]);
  find_single_types(compilation, types, layout);
  for (int32_t shape = 0; shape < types->shape_count; shape++)
    place_fields(compilation, types, layout, shape);
  return layout;
}
