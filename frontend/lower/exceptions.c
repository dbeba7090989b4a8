#include "frontend/lower/exceptions.h"

#include "frontend/lower/build.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/expressions.h"
#include "frontend/lower/names.h"

/* The variables that a `let exception` binds. */
typedef struct {
  Variable *stamp;
  Variable *constant; /* its one value, if it has no arguments */
} LocalException;

static uintptr_t arguments_key(Lowering *lowering, const MlConstructor *exception) {
  if (!exception->is_local) return 0;
  const MlDeclaration *record = ground_inline_record(exception);
  int32_t count = record != NULL ? record->fields.count : exception->arguments.count;
  Ground **types = NEW_ARRAY(lowering->compilation, Ground *, (size_t)count);
  for (int32_t i = 0; i < count; i++)
    types[i] = ground_of(lowering, record != NULL ? record->fields.items[i]->type
                                                  : exception->arguments.items[i]);
  return (uintptr_t)ground_key(lowering, types, count);
}

static Form *add_form(Lowering *lowering, const MlConstructor *exception, TreeShape *shape) {
  Form *form = ground_constructor_form(lowering, exception, shape);
  if (exception->is_local) {
    form->fields[form->count] = ground_predefined(lowering, PREDEFINED_INT);
    TreeField stamp = {ground_machine_type(lowering, form->fields[form->count]), false, "stamp"};
    tree_add_field(lowering->program, shape, stamp);
  }
  Ground *exn = ground_predefined(lowering, PREDEFINED_EXN);
  PUSH(lowering->compilation, exn->forms, form);
  map_put_pair(lowering->compilation, &lowering->exceptions, (uintptr_t)exception,
               arguments_key(lowering, exception), form);
  derive_again_for_exceptions(lowering);
  return form;
}

void exception_start(Lowering *lowering) {
  static const PredefinedException IN_ORDER[] = {
      EXCEPTION_STACK_OVERFLOW, EXCEPTION_DIVISION_BY_ZERO, EXCEPTION_INVALID_ARGUMENT};
  TreeType *exn = ground_machine_type(lowering, ground_predefined(lowering, PREDEFINED_EXN));
  for (size_t i = 0; i < COUNT_OF(IN_ORDER); i++)
    add_form(lowering, lowering->typed->exceptions[IN_ORDER[i]], exn->shapes.items[i]);
}

Form *exception_form(Lowering *lowering, const MlConstructor *exception) {
  Form *form =
      map_get_pair(&lowering->exceptions, (uintptr_t)exception, arguments_key(lowering, exception));
  if (form != NULL) return form;
  TreeProgram *program = lowering->program;
  const char *name = name_for_reading(lowering, exception->home, exception->name);
  return add_form(lowering, exception, tree_add_constructor(program, program->exn_type, name));
}

static Variable *stamp_counter(Lowering *lowering) {
  if (lowering->stamp_counter != NULL) return lowering->stamp_counter;
  TreeProgram *program = lowering->program;
  TreeType *type = tree_record_type(program, "counter");
  tree_add_field(program, type->shape, (TreeField){program->int_type, true, "count"});
  lowering->stamp_counter = build_global(lowering, "exception_stamps", type);
  Tree *start = build_construct(lowering, type->shape, TREES(build_int(lowering, 0)));
  PUSH(lowering->compilation, program->early, (Binding){lowering->stamp_counter, start});
  return lowering->stamp_counter;
}

Tree *exception_lower_local(Lowering *lowering, const MlConstructor *exception, const Typed *body) {
  Variable *counter = stamp_counter(lowering);
  Steps steps = {0};
  Variable *stamp = steps_name(lowering, &steps, "stamp", build_field(lowering, counter, 0));
  Tree *next = build_primitive(lowering, PRIM_ADD,
                               TREES(build_use(lowering, stamp), build_int(lowering, 1)));
  steps_add(lowering, &steps, NULL,
            build_set_field(lowering, build_use(lowering, counter), 0, next));
  LocalException *local = NEW(lowering->compilation, LocalException);
  local->stamp = stamp;
  if (exception->arguments.count == 0)
    local->constant =
        steps_name(lowering, &steps, "exception_value",
                   build_construct(lowering, exception_form(lowering, exception)->shape,
                                   TREES(build_use(lowering, stamp))));
  map_put(lowering->compilation, &lowering->local_exceptions, exception, local);
  return steps_finish(lowering, &steps, lower_expression(lowering, body));
}

Variable *exception_stamp(const Lowering *lowering, const Form *form) {
  if (form->count == form->shape->fields.count) return NULL;
  const LocalException *local = map_get(&lowering->local_exceptions, form->constructor);
  return local->stamp;
}

Variable *exception_constant(const Lowering *lowering, const MlConstructor *constructor) {
  const LocalException *local = map_get(&lowering->local_exceptions, constructor);
  return local != NULL ? local->constant : NULL;
}

Tree *exception_raise(Lowering *lowering, const MlConstructor *exception, Tree *const *arguments,
                      TreeType *type) {
  TreeShape *shape = exception_form(lowering, exception)->shape;
  return build_raise(lowering, build_construct(lowering, shape, arguments), type);
}

/* Any exception would do. This one exists from the start, so `exn` does not grow. */
Tree *exception_raise_impossible(Lowering *lowering, TreeType *type) {
  return exception_raise(lowering, lowering->typed->exceptions[EXCEPTION_INVALID_ARGUMENT],
                         TREES(build_text(lowering, "unreachable")), type);
}

Tree *exception_raise_located(Lowering *lowering, PredefinedException which, TreeType *type) {
  const MlConstructor *exception = lowering->typed->exceptions[which];
  Span span = lowering->span;
  Position position = source_position(lowering->compilation, span.source, span.start);
  TreeShape *triple = exception_form(lowering, exception)->fields[0]->machine->shape;
  Tree *file = build_text(lowering, source_at(lowering->compilation, span.source)->path);
  Tree *place = build_construct(lowering, triple,
                                TREES(file, build_int(lowering, position.line),
                                      build_int(lowering, span.start - position.line_start)));
  return exception_raise(lowering, exception, TREES(place), type);
}
