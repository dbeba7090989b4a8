#include "frontend/lower/derive.h"

#include "frontend/lower/build.h"

enum { MAX_PARAMETERS = 3 };

struct Derived {
  const Derivation *derivation;
  Ground *type;
  int32_t arity;
  int32_t position; /* among the program's functions */
  Span span;        /* of the first call */
};

static Derived *new_derived(Lowering *lowering, const Derivation *derivation, Ground *type,
                            Tree *const *arguments, TreeType *result) {
  Compilation *compilation = lowering->compilation;
  TreeProgram *program = lowering->program;
  Derived *derived = NEW(compilation, Derived);
  *derived = (Derived){derivation, type, 0, program->functions.count, lowering->span};
  while (arguments[derived->arity] != NULL) derived->arity++;
  for (int32_t i = derived->arity - 1; i >= 0; i--)
    result = tree_arrow_type(program, arguments[i]->type, result);
  const char *name = format_text(compilation, "%s<%s>", derivation->name, type->name);
  PUSH(compilation, program->functions, (Binding){build_global(lowering, name, result), NULL});
  PUSH(compilation, lowering->underived, derived);
  return derived;
}

Tree *derive_call(Lowering *lowering, const Derivation *derivation, Ground *type,
                  Tree *const *arguments, TreeType *result) {
  Map *known = &lowering->derived_functions;
  Derived *derived = map_get_pair(known, (uintptr_t)derivation, (uintptr_t)type);
  if (derived == NULL) {
    ground_machine_type(lowering, type);
    derived = new_derived(lowering, derivation, type, arguments, result);
    map_put_pair(lowering->compilation, known, (uintptr_t)derivation, (uintptr_t)type, derived);
  }
  Variable *function = lowering->program->functions.items[derived->position].variable;
  return build_call(lowering, build_use(lowering, function), arguments);
}

static void write_body(Lowering *lowering, const Derived *derived) {
  static const char *const NAMES[MAX_PARAMETERS] = {"a", "b", "c"};
  Variable *parameters[MAX_PARAMETERS] = {0};
  TreeType *type = lowering->program->functions.items[derived->position].variable->type;
  lowering->span = derived->span;
  lowering->deriving = derived->derivation;
  for (int32_t i = 0; i < derived->arity && i < MAX_PARAMETERS; i++, type = type->right)
    parameters[i] = build_local(lowering, NAMES[i], type->left);
  Tree *body = derived->derivation->body(lowering, derived->type, parameters);
  for (int32_t i = MAX_PARAMETERS - 1; i >= 0; i--)
    if (parameters[i] != NULL) body = build_fun(lowering, parameters[i], body);
  lowering->program->functions.items[derived->position].value = body;
}

void derive_pending(Lowering *lowering) {
  while (lowering->underived.count > 0) {
    Derived *derived = lowering->underived.items[--lowering->underived.count];
    if (derived->type->kind == GROUND_EXN)
      PUSH(lowering->compilation, lowering->derived_for_exceptions, derived);
    write_body(lowering, derived);
  }
}

void derive_again_for_exceptions(Lowering *lowering) {
  for (int32_t i = 0; i < lowering->derived_for_exceptions.count; i++)
    PUSH(lowering->compilation, lowering->underived, lowering->derived_for_exceptions.items[i]);
  lowering->derived_for_exceptions.count = 0;
}

Tree *derive_cases(Lowering *lowering, Ground *type, Variable *value, TreeType *result,
                   FormCase *form_case, void *context) {
  if (type->machine->kind == KIND_BLOCK)
    return form_case(lowering, type->forms.items[0], value, context);
  Tree *match = build_match(lowering, build_use(lowering, value), result);
  for (int32_t i = 0; i < type->forms.count; i++) {
    TreeShape *shape = type->forms.items[i]->shape;
    Variable *block =
        shape->fields.count > 0 ? build_local(lowering, value->name, shape->block) : NULL;
    Tree *body = form_case(lowering, type->forms.items[i], block, context);
    if (body != NULL) build_case(lowering, match, shape, block, body);
  }
  return match;
}

bool derive_is_enumeration(const Ground *type) {
  for (int32_t i = 0; i < type->forms.count; i++)
    if (type->forms.items[i]->count > 0) return false;
  return type->kind == GROUND_VARIANT;
}

int32_t *derive_ocaml_tags(Lowering *lowering, const Ground *type) {
  int32_t *tags = NEW_ARRAY(lowering->compilation, int32_t, (size_t)type->forms.count);
  int32_t constants = 0;
  int32_t blocks = 0;
  for (int32_t i = 0; i < type->forms.count; i++)
    tags[i] = type->forms.items[i]->count == 0 ? constants++ : blocks++;
  return tags;
}
