/* Building and reading tuples, constructors, records, lists and arrays. */
#include "frontend/lower/build.h"
#include "frontend/lower/exceptions.h"
#include "frontend/lower/expressions.h"

enum { MAX_NESTED_LIST = 256 }; /* a longer literal is built by a loop */

/* `fields` has room for a stamp. */
static Tree *construct(Lowering *lowering, const Form *form, Tree **fields) {
  Variable *stamp = exception_stamp(lowering, form);
  if (stamp != NULL) fields[form->count] = build_use(lowering, stamp);
  return build_construct(lowering, form->shape, fields);
}

Tree *lower_construction(Lowering *lowering, const Typed *typed) {
  const MlConstructor *constructor = typed->kind == TYPED_CONSTRUCT ? typed->constructor : NULL;
  /* An inline record is represented by the whole value. */
  if (constructor != NULL && ground_inline_record(constructor) != NULL)
    return lower_expression(lowering, typed->items[0]);
  Variable *constant = constructor != NULL ? exception_constant(lowering, constructor) : NULL;
  if (constant != NULL) return build_use(lowering, constant);
  const Form *form = ground_form(lowering, typed->type, constructor);
  return construct(lowering, form, lower_items(lowering, typed));
}

/* ---- Records ---- */

/* The record at a type whose fields can be read. An inline record has its constructor's variant as
 * its type, so it must be matched; that match cannot fail. */
static Tree *as_block(Lowering *lowering, Tree *record, MlType *type) {
  if (record->type->kind == KIND_BLOCK) return record;
  TreeShape *shape = ground_form(lowering, type, NULL)->shape;
  Variable *block = build_local(lowering, "block", shape->block);
  Tree *match = build_match(lowering, record, shape->block);
  build_case(lowering, match, shape, block, build_use(lowering, block));
  match->b = exception_raise_impossible(lowering, shape->block);
  return match;
}

Tree *lower_field_access(Lowering *lowering, const Typed *typed) {
  Tree **items = lower_items(lowering, typed);
  Tree *block = as_block(lowering, items[0], typed->items[0]->type);
  if (typed->kind == TYPED_SET_FIELD)
    return build_set_field(lowering, block, typed->index, items[1]);
  return tree_field(lowering->program, block, typed->index, lowering->span);
}

static bool is_in_declared_order(const Typed *record) {
  for (int32_t i = 1; i < record->count; i++)
    if (record->record.indices[i] < record->record.indices[i - 1]) return false;
  return true;
}

Tree *lower_record(Lowering *lowering, const Typed *typed) {
  const Form *form = ground_form(lowering, typed->type, NULL);
  const Typed *base = typed->record.base;
  Steps steps = {0};
  Tree **fields = NEW_ARRAY(lowering->compilation, Tree *, (size_t)form->count + 1);
  if (base != NULL) {
    Variable *block = steps_name(lowering, &steps, "base",
                                 as_block(lowering, lower_expression(lowering, base), base->type));
    for (int32_t i = 0; i < form->count; i++) fields[i] = build_field(lowering, block, i);
  }
  bool is_direct = is_in_declared_order(typed);
  for (int32_t i = 0; i < typed->count; i++) {
    int32_t index = typed->record.indices[i];
    const char *name = form->shape->fields.items[index].name;
    Tree *value = lower_expression(lowering, typed->items[i]);
    fields[index] =
        is_direct ? value : build_use(lowering, steps_name(lowering, &steps, name, value));
  }
  return steps_finish(lowering, &steps, construct(lowering, form, fields));
}

/* ---- Arrays and lists ---- */

static Tree *array_of(Lowering *lowering, Tree **items, int32_t count) {
  Tree *made =
      build_primitive(lowering, PRIM_ARRAY_MAKE, TREES(build_int(lowering, count), items[0]));
  if (count == 1) return made;
  Variable *array = build_local(lowering, "array", made->type);
  for (int32_t i = 1; i < count; i++)
    items[i] = build_primitive(lowering, PRIM_ARRAY_SET,
                               TREES(build_use(lowering, array), build_int(lowering, i), items[i]));
  items[count] = build_use(lowering, array);
  return build_let(lowering, array, made, lower_in_sequence(lowering, items + 1, count));
}

Tree *lower_array(Lowering *lowering, const Typed *typed) {
  if (typed->count > 0) return array_of(lowering, lower_items(lowering, typed), typed->count);
  return tree_primitive(lowering->program, PRIM_ARRAY_EMPTY, TREES(build_unit(lowering)),
                        ground_machine_type_of(lowering, typed->type), lowering->span);
}

/* The items are evaluated in order into an array, and the list is then built from its end. */
static Tree *long_list(Lowering *lowering, TreeType *type, Tree **items, int32_t count) {
  Tree *filled = array_of(lowering, items, count);
  Variable *array = build_local(lowering, "items", filled->type);
  Variable *index = build_local(lowering, "i", lowering->program->int_type);
  Variable *list = build_local(lowering, "list", type);
  Label *loop = tree_new_label(lowering->program);
  PUSH(lowering->compilation, loop->parameters, index);
  PUSH(lowering->compilation, loop->parameters, list);
  Tree *item = build_primitive(lowering, PRIM_ARRAY_GET,
                               TREES(build_use(lowering, array), build_use(lowering, index)));
  Tree *longer =
      build_construct(lowering, type->shapes.items[1], TREES(item, build_use(lowering, list)));
  Tree *before = build_primitive(lowering, PRIM_SUB,
                                 TREES(build_use(lowering, index), build_int(lowering, 1)));
  Tree *is_done =
      build_primitive(lowering, PRIM_LT, TREES(build_use(lowering, index), build_int(lowering, 0)));
  Tree *step = build_if(lowering, is_done, build_use(lowering, list),
                        build_goto(lowering, loop, TREES(before, longer), type));
  Tree *empty = build_construct(lowering, type->shapes.items[0], NULL);
  Tree *start = build_goto(lowering, loop, TREES(build_int(lowering, count - 1), empty), type);
  return build_let(lowering, array, filled, build_join(lowering, start, loop, step));
}

Tree *lower_list(Lowering *lowering, const Typed *typed) {
  TreeType *type = ground_machine_type_of(lowering, typed->type);
  Tree **items = lower_items(lowering, typed);
  if (typed->count > MAX_NESTED_LIST) return long_list(lowering, type, items, typed->count);
  Tree *list = build_construct(lowering, type->shapes.items[0], NULL);
  for (int32_t i = typed->count - 1; i >= 0; i--)
    list = build_construct(lowering, type->shapes.items[1], TREES(items[i], list));
  return list;
}
