#include "frontend/lower/lazy.h"

#include "frontend/lower/build.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/exceptions.h"
#include "frontend/typing/typing.h"

typedef enum { STATE_VALUE, STATE_DELAYED, STATE_FORCING } State;

TreeType *lazy_machine_type(Lowering *lowering, const char *name, TreeType *content) {
  TreeProgram *program = lowering->program;
  TreeType *state = tree_variant_type(program, format_text(program->compilation, "%s state", name));
  tree_add_field(program, tree_add_constructor(program, state, "Value"),
                 (TreeField){.type = content});
  tree_add_field(program, tree_add_constructor(program, state, "Delayed"),
                 (TreeField){.type = tree_arrow_type(program, program->unit_type, content)});
  tree_add_constructor(program, state, "Forcing");
  TreeType *lazy = tree_record_type(program, name);
  tree_add_field(program, lazy->shape, (TreeField){state, true, "state"});
  return lazy;
}

static TreeShape *state_shape(const TreeType *lazy, State state) {
  return lazy->shape->fields.items[0].type->shapes.items[state];
}

static Tree *new_state(Lowering *lowering, const TreeType *lazy, State state, Tree *content) {
  return build_construct(lowering, state_shape(lazy, state), TREES(content));
}

static Tree *thunk(Lowering *lowering, Tree *body) {
  return build_fun(lowering, build_local(lowering, "_", lowering->program->unit_type), body);
}

Tree *lazy_from_value(Lowering *lowering, TreeType *type, Tree *value) {
  return build_construct(lowering, type->shape,
                         TREES(new_state(lowering, type, STATE_VALUE, value)));
}

Tree *lazy_delay(Lowering *lowering, TreeType *type, Tree *computation) {
  Tree *state = new_state(lowering, type, STATE_DELAYED, thunk(lowering, computation));
  return build_construct(lowering, type->shape, TREES(state));
}

Tree *lazy_is_value(Lowering *lowering, Tree *lazy) {
  Tree *state = tree_field(lowering->program, lazy, 0, lowering->span);
  Tree *match = build_match(lowering, state, lowering->program->bool_type);
  build_case(lowering, match, state_shape(lazy->type, STATE_VALUE), NULL,
             build_bool(lowering, true));
  match->b = build_bool(lowering, false);
  return match;
}

static Tree *set_state(Lowering *lowering, Variable *lazy, State state, Tree *content) {
  return build_set_field(lowering, build_use(lowering, lazy), 0,
                         new_state(lowering, lazy->type, state, content));
}

/* A computation that raises is replaced by one that raises the same exception. */
static Tree *run_delayed(Lowering *lowering, Variable *lazy, Variable *delayed, TreeType *content) {
  Variable *value = build_local(lowering, "value", content);
  Variable *caught = build_local(lowering, "exn", lowering->program->exn_type);
  Tree *keep =
      build_then(lowering, set_state(lowering, lazy, STATE_VALUE, build_use(lowering, value)),
                 build_use(lowering, value));
  Tree *again = thunk(lowering, build_raise(lowering, build_use(lowering, caught), content));
  Tree *fail = build_then(lowering, set_state(lowering, lazy, STATE_DELAYED, again),
                          build_raise(lowering, build_use(lowering, caught), content));
  Tree *run = build_call(lowering, build_field(lowering, delayed, 0), TREES(build_unit(lowering)));
  return build_then(lowering, set_state(lowering, lazy, STATE_FORCING, NULL),
                    build_try(lowering, run, (Binding){value, keep}, (Binding){caught, fail}));
}

static Tree *force_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  Variable *lazy = parameters[0];
  TreeType *content = type->parts[0]->machine;
  TreeShape *value = state_shape(lazy->type, STATE_VALUE);
  TreeShape *delayed = state_shape(lazy->type, STATE_DELAYED);
  Variable *value_block = build_local(lowering, "forced", value->block);
  Variable *delayed_block = build_local(lowering, "delayed", delayed->block);
  Tree *match = build_match(lowering, build_field(lowering, lazy, 0), content);
  build_case(lowering, match, value, value_block, build_field(lowering, value_block, 0));
  build_case(lowering, match, delayed, delayed_block,
             run_delayed(lowering, lazy, delayed_block, content));
  const MlConstructor *undefined =
      typing_library_exception(lowering->typed, "CamlinternalLazy.Undefined");
  match->b = exception_raise(lowering, undefined, NULL, content);
  return match;
}

static const Derivation FORCE = {"force", force_body};

Tree *lazy_force(Lowering *lowering, Ground *type, Tree *lazy) {
  TreeType *content = ground_machine_type(lowering, type->parts[0]);
  return derive_call(lowering, &FORCE, type, TREES(lazy), content);
}
