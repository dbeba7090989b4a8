#include "frontend/lower/holders.h"

Variable *holder_new(Lowering *lowering, Steps *steps, const char *name, TreeType *content) {
  TreeProgram *program = lowering->program;
  Tree *empty = tree_primitive(program, PRIM_ARRAY_EMPTY, TREES(build_unit(lowering)),
                               tree_array_type(program, content), lowering->span);
  TreeType *type = tree_record_type(program, "holder");
  tree_add_field(program, type->shape, (TreeField){empty->type, true, "content"});
  return steps_name(lowering, steps, name, build_construct(lowering, type->shape, TREES(empty)));
}

Tree *holder_is_empty(Lowering *lowering, Variable *holder) {
  Tree *size =
      build_primitive(lowering, PRIM_ARRAY_LENGTH, TREES(build_field(lowering, holder, 0)));
  return build_primitive(lowering, PRIM_EQ, TREES(size, build_int(lowering, 0)));
}

Tree *holder_fill(Lowering *lowering, Variable *holder, Tree *value) {
  Tree *full = build_primitive(lowering, PRIM_ARRAY_MAKE, TREES(build_int(lowering, 1), value));
  return build_set_field(lowering, build_use(lowering, holder), 0, full);
}

Tree *holder_read(Lowering *lowering, Variable *holder) {
  return build_primitive(lowering, PRIM_ARRAY_GET,
                         TREES(build_field(lowering, holder, 0), build_int(lowering, 0)));
}
