/* Hashtbl.hash for each type. It gives OCaml's numbers, so it follows OCaml's layout of values:
 * a breadth-first walk mixes in each block's header and each scalar, up to a bound. */
#include "frontend/lower/build.h"
#include "frontend/lower/definitions.h"
#include "frontend/lower/derive.h"

enum {
  MEANINGFUL = 10, /* the scalars that Hashtbl.hash looks at */
  MAX_FLAT_VALUES = 32,
  HEADER_SIZE_SHIFT = 10
};

static Tree *call_helper(Lowering *lowering, const char *name, Ground *instance,
                         Tree *const *arguments) {
  const char *path = format_text(lowering->compilation, "Structural_hash.%s", name);
  return definition_call_library(lowering, path, instance, arguments);
}

/* The helper that mixes a value of this type into a hash, if it is a scalar; else NULL. */
static const char *scalar_mixer(const Ground *type) {
  switch (type->kind) {
  case GROUND_INT:
  case GROUND_CHAR: return "mix_int";
  case GROUND_INT32: return "mix";
  case GROUND_INT64: return "mix_int64";
  case GROUND_FLOAT: return "mix_float";
  case GROUND_STRING:
  case GROUND_BYTES: return "mix_string";
  default: return derive_is_enumeration(type) ? "mix_int" : NULL;
  }
}

Tree *derive_hash_scalar(Lowering *lowering, const Ground *type, Tree *hash, Tree *value) {
  if (type->machine == lowering->program->unit_type) value = build_int(lowering, 0);
  if (value->type->kind == KIND_VARIANT) value = build_primitive(lowering, PRIM_TAG, TREES(value));
  return call_helper(lowering, scalar_mixer(type), NULL, TREES(hash, value));
}

/* OCaml stores a record of floats without a header of its own kind. */
static bool is_float_record(const Form *form) {
  for (int32_t i = 0; i < form->count; i++)
    if (form->fields[i]->kind != GROUND_FLOAT) return false;
  return form->constructor == NULL && form->shape->fields.items[0].name != NULL;
}

static Tree *header(Lowering *lowering, const Form *form, int32_t tag) {
  return build_int(lowering, ((int64_t)form->count << HEADER_SIZE_SHIFT) + tag);
}

/* ---- Any type: one step of a walk with a queue ---- */

typedef struct {
  Variable *state;
  const int32_t *tags;
} Step;

static Tree *add_scalar(Lowering *lowering, Variable *state, const Ground *type, Tree *value) {
  Tree *hash = call_helper(lowering, "current", NULL, TREES(build_use(lowering, state)));
  Tree *mixed = derive_hash_scalar(lowering, type, hash, value);
  return call_helper(lowering, "count", NULL, TREES(build_use(lowering, state), mixed));
}

static Tree *step_case(Lowering *lowering, const Form *form, Variable *block, void *context) {
  const Step *step = context;
  int32_t tag = step->tags[form->shape->tag];
  if (form->count == 0)
    return add_scalar(lowering, step->state, ground_predefined(lowering, PREDEFINED_INT),
                      build_int(lowering, tag));
  Steps steps = {0};
  if (!is_float_record(form))
    steps_add(lowering, &steps, NULL,
              call_helper(lowering, "add_header", NULL,
                          TREES(build_use(lowering, step->state), header(lowering, form, tag))));
  for (int32_t i = 0; i < form->count; i++) {
    bool may_go_at_once = i == form->count - 1 || scalar_mixer(form->fields[i]) != NULL;
    Tree *const *both = TREES(build_use(lowering, step->state), build_field(lowering, block, i));
    steps_add(lowering, &steps, NULL,
              call_helper(lowering, may_go_at_once ? "visit" : "enqueue", form->fields[i], both));
  }
  return steps_finish(lowering, &steps, build_unit(lowering));
}

static const char *array_adder(const Ground *element) {
  if (element->kind == GROUND_FLOAT) return "add_floats";
  return scalar_mixer(element) != NULL ? "add_scalars" : "add_array";
}

static Tree *step_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  Variable *state = parameters[0];
  Tree *value = build_use(lowering, parameters[1]);
  if (scalar_mixer(type) != NULL) return add_scalar(lowering, state, type, value);
  Tree *const *both = TREES(build_use(lowering, state), value);
  switch (type->kind) {
  case GROUND_ABSTRACT:
  case GROUND_ARROW: return build_unit(lowering);
  case GROUND_LAZY: return call_helper(lowering, "add_lazy", type->parts[0], both);
  case GROUND_ARRAY:
    return call_helper(lowering, array_adder(type->parts[0]), type->parts[0], both);
  default:
    return derive_cases(lowering, type, parameters[1], lowering->program->unit_type, step_case,
                        &(Step){state, derive_ocaml_tags(lowering, type)});
  }
}

static const Derivation STEP = {"hash_step", step_body};

Tree *derive_hash_step(Lowering *lowering, Ground *type, Tree *state, Tree *value) {
  return derive_call(lowering, &STEP, type, TREES(state, value), lowering->program->unit_type);
}

/* ---- Scalars, and small tuples and records of them: the walk is made now ---- */

typedef struct {
  Ground *type;
  int32_t parent, index;
} Queued;

/* The length of the whole walk, or 0 if it depends on the value or is long. */
static int32_t plan_walk(Ground *root, Queued *queue) {
  int32_t length = 1;
  int32_t scalars = 0;
  queue[0] = (Queued){root, NONE, 0};
  for (int32_t next = 0; next < length; next++) {
    const Ground *type = queue[next].type;
    if (scalars == MEANINGFUL) return next;
    if (scalar_mixer(type) != NULL) {
      scalars++;
      continue;
    }
    if (type->machine->kind != KIND_BLOCK || type->forms.count == 0) return 0;
    const Form *form = type->forms.items[0];
    if (length + form->count > MAX_FLAT_VALUES) return 0;
    for (int32_t i = 0; i < form->count; i++) queue[length++] = (Queued){form->fields[i], next, i};
  }
  return length;
}

/* Lists and arrays of scalars are common keys, and need no queue. */
static Tree *walk_later(Lowering *lowering, Ground *type, Tree *const *arguments) {
  bool is_list = type->declaration == lowering->typed->predefined[PREDEFINED_LIST];
  bool is_array = type->kind == GROUND_ARRAY && type->parts[0]->kind != GROUND_FLOAT;
  if ((is_list || is_array) && scalar_mixer(type->parts[0]) != NULL)
    return call_helper(lowering, is_list ? "walk_list" : "walk_array", type->parts[0], arguments);
  return call_helper(lowering, "walk", type, arguments);
}

static Tree *hash_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  Queued queue[MAX_FLAT_VALUES];
  Variable *values[MAX_FLAT_VALUES] = {parameters[1]};
  int32_t length = plan_walk(type, queue);
  Tree *hash = build_use(lowering, parameters[0]);
  if (length == 0) return walk_later(lowering, type, TREES(hash, build_use(lowering, values[0])));
  Steps steps = {0};
  for (int32_t i = 0; i < length; i++) {
    Queued item = queue[i];
    if (item.parent != NONE)
      values[i] = steps_name(lowering, &steps, "part",
                             build_field(lowering, values[item.parent], item.index));
    if (scalar_mixer(item.type) != NULL)
      hash = derive_hash_scalar(lowering, item.type, hash, build_use(lowering, values[i]));
    else if (!is_float_record(item.type->forms.items[0]))
      hash = call_helper(lowering, "mix", NULL,
                         TREES(hash, header(lowering, item.type->forms.items[0], 0)));
  }
  return steps_finish(lowering, &steps, call_helper(lowering, "finish", NULL, TREES(hash)));
}

static const Derivation HASH = {"hash", hash_body};

Tree *derive_hash(Lowering *lowering, Ground *type, Tree *seed, Tree *value) {
  return derive_call(lowering, &HASH, type, TREES(seed, value), lowering->program->int_type);
}
