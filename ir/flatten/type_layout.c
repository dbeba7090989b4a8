#include "ir/flatten/type_layout.h"

void require_room(Compilation *compilation, Span span, int64_t count, int32_t limit,
                  const char *things) {
  if (count >= limit)
    refuse(compilation, span, "the program is too large: it is past the limit of %d %s", limit,
           things);
}

static int32_t add_type(TypeLayout *layout, const TreeType *type, int32_t left, int32_t right) {
  Types *types = layout->types;
  require_room(layout->compilation, NOWHERE, types->type_count, MAX_TYPES, "types");
  int32_t name = name_add(layout->compilation, layout->names, type->name);
  types->types[types->type_count] = (Type){(int32_t)type->kind, left, right, name};
  layout->rows[type->id] = ++types->type_count;
  return types->type_count - 1;
}

/* Shapes only take their rows here, and are filled in at the end: they may refer to any type. */
static int32_t reserve_shapes(TypeLayout *layout, TreeShape *const *shapes, int32_t count) {
  int32_t first = layout->shapes.count;
  for (int32_t i = 0; i < count; i++) {
    require_room(layout->compilation, NOWHERE, first + i, MAX_SHAPES, "constructors");
    PUSH(layout->compilation, layout->shapes, shapes[i]);
  }
  return first;
}

int32_t type_layout_type(TypeLayout *layout, const TreeType *type) {
  if (layout->rows[type->id] != 0) return layout->rows[type->id] - 1;
  check_depth(layout->compilation, NOWHERE);
  int32_t left = 0, right = 0;
  if (type->kind == KIND_ARRAY || type->kind == KIND_ARROW)
    left = type_layout_type(layout, type->left);
  if (type->kind == KIND_ARROW) right = type_layout_type(layout, type->right);
  if (type->kind == KIND_VARIANT) {
    right = type->shapes.count;
    left = reserve_shapes(layout, type->shapes.items, right);
  }
  if (type->kind == KIND_BLOCK)
    left = type->shape->type == type ? reserve_shapes(layout, &type->shape, 1)
                                     : type_layout_shape(layout, type->shape);
  return add_type(layout, type, left, right);
}

int32_t type_layout_shape(TypeLayout *layout, const TreeShape *shape) {
  return layout->types->types[type_layout_type(layout, shape->type)].left + shape->tag;
}

TypeLayout type_layout_start(const TreeProgram *program, Types *types, Names *names) {
  TypeLayout layout = {.compilation = program->compilation, .types = types, .names = names};
  layout.rows = NEW_ARRAY(program->compilation, int32_t, (size_t)program->type_count);
  const TreeType *predefined[PREDEFINED_TYPES] = {
      [TYPE_INT] = program->int_type,
      [TYPE_FLOAT] = program->float_type,
      [TYPE_STRING] = program->string_type,
      [TYPE_INT64] = program->int64_type,
      [TYPE_UNIT] = program->unit_type,
      [TYPE_BOOL] = program->bool_type,
      [TYPE_EXN] = program->exn_type,
      [TYPE_FALSE] = program->bool_type->shapes.items[0]->block,
      [TYPE_TRUE] = program->bool_type->shapes.items[1]->block};
  for (int i = 0; i < PREDEFINED_TYPES; i++) type_layout_type(&layout, predefined[i]);
  return layout;
}

static void fill_shape(TypeLayout *layout, const TreeShape *shape) {
  Compilation *compilation = layout->compilation;
  Types *types = layout->types;
  require_room(compilation, NOWHERE, shape->fields.count - 1, MAX_ARITY,
               "fields in one constructor, record or tuple");
  Shape row = {.first_field = types->field_count,
               .field_count = shape->fields.count,
               .result = NONE,
               .entry = NONE,
               .name = name_add(compilation, layout->names, shape->name)};
  row.type = type_layout_type(layout, shape->type);
  row.block = type_layout_type(layout, shape->block);
  types->shapes[types->shape_count++] = row;
  for (int32_t i = 0; i < shape->fields.count; i++) {
    TreeField field = shape->fields.items[i];
    require_room(compilation, NOWHERE, types->field_count, MAX_FIELDS, "fields");
    int32_t type = type_layout_type(layout, field.type);
    types->fields[types->field_count++] =
        (Field){type, field.is_mutable, name_add(compilation, layout->names, field.name)};
  }
}

void type_layout_finish(TypeLayout *layout) {
  for (int32_t i = 0; i < layout->shapes.count; i++) fill_shape(layout, layout->shapes.items[i]);
}
