#include "frontend/lower/ground.h"

#include "frontend/lower/exceptions.h"
#include "frontend/lower/lazy.h"
#include "frontend/lower/names.h"

enum {
  MAX_GROUND_TYPES = 400000,
  MAX_UNFOLDINGS = 100 /* of one declaration within itself, each time at new arguments */
};

typedef struct {
  /* The declaration's parameters, then the outer type variables that it may mention. */
  MlTypes variables;
  int32_t unfoldings;
} Declared;

/* ---- Substitutions ---- */

Substitution ground_bind(Lowering *lowering, const MlTypes *variables, Ground *const *types) {
  Substitution substitution = {variables, NULL, lowering->epoch};
  if (variables->count == 0) return substitution;
  substitution.earlier = NEW_ARRAY(lowering->compilation, Ground *, (size_t)variables->count);
  for (int32_t i = 0; i < variables->count; i++) {
    MlType *variable = ml_resolve(variables->items[i]);
    substitution.earlier[i] = map_get(&lowering->substitution, variable);
    map_put(lowering->compilation, &lowering->substitution, variable, types[i]);
  }
  lowering->epoch = ++lowering->epochs;
  return substitution;
}

void ground_unbind(Lowering *lowering, Substitution substitution) {
  for (int32_t i = substitution.variables->count - 1; i >= 0; i--)
    map_put(lowering->compilation, &lowering->substitution,
            ml_resolve(substitution.variables->items[i]), substitution.earlier[i]);
  lowering->epoch = substitution.epoch;
}

/* ---- The variables of a declaration ---- */

static void add_variables(Lowering *lowering, Map *seen, MlType *type, MlTypes *variables) {
  lowering_step(lowering);
  type = ml_resolve(type);
  if (map_get(seen, type) != NULL) return;
  map_put(lowering->compilation, seen, type, type);
  if (type->kind == ML_VARIABLE) PUSH(lowering->compilation, *variables, type);
  for (int32_t i = 0; i < type->count; i++)
    add_variables(lowering, seen, type->parts[i], variables);
}

static Declared *declared_of(Lowering *lowering, const MlDeclaration *declaration) {
  Declared *declared = map_get(&lowering->declarations, declaration);
  if (declared != NULL) return declared;
  declared = NEW(lowering->compilation, Declared);
  for (int32_t i = 0; i < declaration->parameters.count; i++)
    PUSH(lowering->compilation, declared->variables, declaration->parameters.items[i]);
  /* What was captured as a variable may have been solved since. */
  Map seen = {0};
  for (int32_t i = 0; i < declaration->captured.count; i++)
    add_variables(lowering, &seen, declaration->captured.items[i], &declared->variables);
  map_put(lowering->compilation, &lowering->declarations, declaration, declared);
  return declared;
}

/* ---- From ML types ---- */

const void *ground_key(Lowering *lowering, Ground *const *types, int32_t count) {
  if (count == 0) return NULL;
  return intern(lowering->compilation, (const char *)types, (size_t)count * sizeof *types);
}

static GroundKind declared_kind(const MlDeclaration *declaration) {
  switch (declaration->predefined) {
  case PREDEFINED_INT: return GROUND_INT;
  case PREDEFINED_CHAR: return GROUND_CHAR;
  case PREDEFINED_STRING: return GROUND_STRING;
  case PREDEFINED_BYTES: return GROUND_BYTES;
  case PREDEFINED_FLOAT: return GROUND_FLOAT;
  case PREDEFINED_INT32: return GROUND_INT32;
  case PREDEFINED_INT64: return GROUND_INT64;
  case PREDEFINED_EXN: return GROUND_EXN;
  case PREDEFINED_ARRAY: return GROUND_ARRAY;
  case PREDEFINED_LAZY: return GROUND_LAZY;
  default:
    return declaration->kind == DECLARED_VARIANT  ? GROUND_VARIANT
           : declaration->kind == DECLARED_RECORD ? GROUND_RECORD
                                                  : GROUND_ABSTRACT;
  }
}

static Ground *new_ground(Lowering *lowering, Ground model) {
  if (++lowering->ground_count > MAX_GROUND_TYPES)
    lowering_refuse_explosion(lowering, MAX_GROUND_TYPES, "distinct types");
  Ground *type = NEW(lowering->compilation, Ground);
  *type = model;
  type->parts = NEW_ARRAY(lowering->compilation, Ground *, (size_t)model.count);
  for (int32_t i = 0; i < model.count; i++) type->parts[i] = model.parts[i];
  return type;
}

static Ground *expand_equation(Lowering *lowering, Ground model) {
  Substitution substitution =
      ground_bind(lowering, &declared_of(lowering, model.declaration)->variables, model.parts);
  Ground *type = ground_of(lowering, model.declaration->equation);
  ground_unbind(lowering, substitution);
  return type;
}

/* The one type that has the model's kind or declaration, and its parts. */
static Ground *shared_ground(Lowering *lowering, Ground model) {
  const MlDeclaration *declaration = model.declaration;
  uintptr_t head = declaration != NULL ? (uintptr_t)declaration : model.kind;
  uintptr_t key = (uintptr_t)ground_key(lowering, model.parts, model.count);
  Ground *type = map_get_pair(&lowering->grounds, head, key);
  if (type != NULL) return type;
  if (declaration != NULL) model.kind = declared_kind(declaration);
  type = declaration != NULL && declaration->equation != NULL ? expand_equation(lowering, model)
                                                              : new_ground(lowering, model);
  map_put_pair(lowering->compilation, &lowering->grounds, head, key, type);
  return type;
}

Ground *ground_predefined(Lowering *lowering, Predefined which) {
  return shared_ground(lowering, (Ground){.declaration = lowering->typed->predefined[which]});
}

Ground *ground_lazy(Lowering *lowering, Ground *content) {
  const MlDeclaration *lazy = lowering->typed->predefined[PREDEFINED_LAZY];
  return shared_ground(lowering, (Ground){.declaration = lazy, .parts = &content, .count = 1});
}

Ground *ground_unconstrained(Lowering *lowering) {
  static const MlDeclaration UNCONSTRAINED = {.name = "'a", .kind = DECLARED_ABSTRACT};
  return shared_ground(lowering, (Ground){.declaration = &UNCONSTRAINED});
}

Ground *ground_merge(Lowering *lowering, Ground *first, Ground *second) {
  if (first == second || second == ground_unconstrained(lowering)) return first;
  if (first == ground_unconstrained(lowering)) return second;
  if (first->kind != second->kind || first->declaration != second->declaration ||
      first->count != second->count)
    return NULL;
  Ground *merged = map_get_pair(&lowering->merges, (uintptr_t)first, (uintptr_t)second);
  if (merged != NULL) return merged;
  lowering_step(lowering);
  Ground model = {.kind = first->kind, .declaration = first->declaration, .count = first->count};
  model.parts = NEW_ARRAY(lowering->compilation, Ground *, (size_t)model.count);
  for (int32_t i = 0; i < model.count; i++) {
    model.parts[i] = ground_merge(lowering, first->parts[i], second->parts[i]);
    if (model.parts[i] == NULL) return NULL;
  }
  merged = shared_ground(lowering, model);
  map_put_pair(lowering->compilation, &lowering->merges, (uintptr_t)first, (uintptr_t)second,
               merged);
  return merged;
}

static Ground *translate(Lowering *lowering, MlType *type, bool *is_closed);

static Ground *translate_parts(Lowering *lowering, const MlType *type, bool *is_closed) {
  Ground model = {.kind = type->kind == ML_ARROW ? GROUND_ARROW : GROUND_TUPLE};
  const MlTypes *variables = NULL;
  model.count = type->count;
  if (type->kind == ML_NAMED) {
    model.declaration = type->declaration;
    if (model.declaration->is_inline) model.declaration = model.declaration->constructor->owner;
    if (model.declaration->predefined == PREDEFINED_EXN)
      return ground_predefined(lowering, PREDEFINED_EXN);
    variables = &declared_of(lowering, model.declaration)->variables;
    model.count = variables->count;
  }
  int32_t base = lowering->scratch.count;
  for (int32_t i = 0; i < model.count; i++) {
    MlType *part = i < type->count ? type->parts[i] : variables->items[i];
    PUSH(lowering->compilation, lowering->scratch, translate(lowering, part, is_closed));
  }
  if (model.count > 0) model.parts = lowering->scratch.items + base;
  Ground *ground = shared_ground(lowering, model);
  lowering->scratch.count = base;
  return ground;
}

/* Clears `is_closed` if the result depends on the substitution. */
static Ground *translate(Lowering *lowering, MlType *type, bool *is_closed) {
  type = ml_resolve(type);
  if (type->kind == ML_VARIABLE) {
    *is_closed = false;
    Ground *bound = map_get(&lowering->substitution, type);
    return bound != NULL ? bound : ground_unconstrained(lowering);
  }
  Ground *ground = map_get_pair(&lowering->translations, (uintptr_t)type, 0);
  if (ground != NULL) return ground;
  bool parts_are_closed = false;
  ground = map_get_pair(&lowering->translations, (uintptr_t)type, lowering->epoch + 1);
  if (ground == NULL) {
    lowering_step(lowering);
    parts_are_closed = true;
    ground = translate_parts(lowering, type, &parts_are_closed);
    map_put_pair(lowering->compilation, &lowering->translations, (uintptr_t)type,
                 parts_are_closed ? 0 : lowering->epoch + 1, ground);
  }
  *is_closed &= parts_are_closed;
  return ground;
}

Ground *ground_of(Lowering *lowering, MlType *type) {
  bool is_closed = true;
  return translate(lowering, type, &is_closed);
}

/* ---- Forms ---- */

const MlDeclaration *ground_inline_record(const MlConstructor *constructor) {
  if (constructor->arguments.count != 1) return NULL;
  const MlType *argument = ml_resolve(constructor->arguments.items[0]);
  return argument->kind == ML_NAMED && argument->declaration->is_inline ? argument->declaration
                                                                        : NULL;
}

static Form *new_form(Lowering *lowering, TreeShape *shape, int32_t count) {
  Form *form = NEW(lowering->compilation, Form);
  form->shape = shape;
  form->count = count;
  /* One more, for a stamp. */
  form->fields = NEW_ARRAY(lowering->compilation, Ground *, (size_t)count + 1);
  return form;
}

static void set_field(Lowering *lowering, Form *form, int32_t index, MlType *type,
                      TreeField field) {
  form->fields[index] = ground_of(lowering, type);
  field.type = ground_machine_type(lowering, form->fields[index]);
  if (index == form->shape->fields.count) tree_add_field(lowering->program, form->shape, field);
}

static Form *record_form(Lowering *lowering, const MlDeclaration *record, TreeShape *shape) {
  Form *form = new_form(lowering, shape, record->fields.count);
  for (int32_t i = 0; i < form->count; i++) {
    const MlField *field = record->fields.items[i];
    set_field(lowering, form, i, field->type,
              (TreeField){.is_mutable = field->is_mutable, .name = field->name});
  }
  return form;
}

static Form *inline_record_form(Lowering *lowering, const MlConstructor *constructor,
                                TreeShape *shape) {
  const MlType *record = ml_resolve(constructor->arguments.items[0]);
  Ground **arguments = NEW_ARRAY(lowering->compilation, Ground *, (size_t)record->count);
  for (int32_t i = 0; i < record->count; i++) arguments[i] = ground_of(lowering, record->parts[i]);
  Substitution substitution = ground_bind(lowering, &record->declaration->parameters, arguments);
  Form *form = record_form(lowering, record->declaration, shape);
  ground_unbind(lowering, substitution);
  return form;
}

Form *ground_constructor_form(Lowering *lowering, const MlConstructor *constructor,
                              TreeShape *shape) {
  Form *form = NULL;
  if (ground_inline_record(constructor) != NULL) {
    form = inline_record_form(lowering, constructor, shape);
  } else {
    form = new_form(lowering, shape, constructor->arguments.count);
    for (int32_t i = 0; i < form->count; i++)
      set_field(lowering, form, i, constructor->arguments.items[i], (TreeField){0});
  }
  form->constructor = constructor;
  return form;
}

Form *ground_form(Lowering *lowering, MlType *type, const MlConstructor *constructor) {
  if (constructor == NULL) {
    const MlType *record = ml_resolve(type);
    if (record->kind == ML_NAMED && record->declaration->is_inline)
      constructor = record->declaration->constructor;
  }
  if (constructor != NULL && constructor->owner->predefined == PREDEFINED_EXN)
    return exception_form(lowering, constructor);
  Ground *ground = ground_of(lowering, type);
  ground_machine_type(lowering, ground);
  return ground->forms.items[constructor != NULL ? constructor->index : 0];
}

/* ---- Machine types ---- */

static TreeType *new_variant(Lowering *lowering, const Ground *type) {
  TreeProgram *program = lowering->program;
  const MlDeclaration *declaration = type->declaration;
  if (declaration->predefined == PREDEFINED_UNIT) return program->unit_type;
  if (declaration->predefined == PREDEFINED_BOOL) return program->bool_type;
  MlConstructor *const *constructors = declaration->constructors.items;
  if (declaration->constructors.count == 1 && constructors[0]->arguments.count > 0) {
    TreeType *record = tree_record_type(program, type->name);
    record->shape->name = constructors[0]->name;
    return record;
  }
  TreeType *variant = tree_variant_type(program, type->name);
  for (int32_t i = 0; i < declaration->constructors.count; i++)
    tree_add_constructor(program, variant, constructors[i]->name);
  return variant;
}

/* The machine type exists already, since the fields may mention it. */
static void add_declared_forms(Lowering *lowering, Ground *type) {
  const MlDeclaration *declaration = type->declaration;
  Declared *declared = declared_of(lowering, declaration);
  if (++declared->unfoldings > MAX_UNFOLDINGS)
    refuse(lowering->compilation, declaration->span,
           "non-regular types are not supported: %s mentions itself with ever larger arguments, "
           "past the limit of %d unfoldings",
           declaration->name, MAX_UNFOLDINGS);
  Substitution substitution = ground_bind(lowering, &declared->variables, type->parts);
  TreeType *machine = type->machine;
  if (type->kind == GROUND_RECORD)
    PUSH(lowering->compilation, type->forms, record_form(lowering, declaration, machine->shape));
  for (int32_t i = 0; i < declaration->constructors.count; i++) {
    TreeShape *shape = machine->kind == KIND_BLOCK ? machine->shape : machine->shapes.items[i];
    PUSH(lowering->compilation, type->forms,
         ground_constructor_form(lowering, declaration->constructors.items[i], shape));
  }
  ground_unbind(lowering, substitution);
  declared->unfoldings--;
}

static TreeType *new_tuple(Lowering *lowering, Ground *type) {
  TreeType **members = NEW_ARRAY(lowering->compilation, TreeType *, (size_t)type->count);
  for (int32_t i = 0; i < type->count; i++) members[i] = type->parts[i]->machine;
  TreeType *tuple = tree_tuple_type(lowering->program, members, type->count);
  Form *form = NEW(lowering->compilation, Form);
  *form = (Form){.shape = tuple->shape, .fields = type->parts, .count = type->count};
  PUSH(lowering->compilation, type->forms, form);
  return tuple;
}

static TreeType *new_machine_type(Lowering *lowering, Ground *type) {
  TreeProgram *program = lowering->program;
  switch (type->kind) {
  case GROUND_INT:
  case GROUND_CHAR:
  case GROUND_INT32: return program->int_type;
  case GROUND_INT64: return program->int64_type;
  case GROUND_FLOAT: return program->float_type;
  case GROUND_STRING:
  case GROUND_BYTES: return program->string_type;
  case GROUND_ABSTRACT: return program->unit_type;
  case GROUND_ARROW:
    return tree_arrow_type(program, type->parts[0]->machine, type->parts[1]->machine);
  case GROUND_ARRAY: return tree_array_type(program, type->parts[0]->machine);
  case GROUND_LAZY: return lazy_machine_type(lowering, type->name, type->parts[0]->machine);
  case GROUND_TUPLE: return new_tuple(lowering, type);
  case GROUND_RECORD: return tree_record_type(program, type->name);
  case GROUND_VARIANT: return new_variant(lowering, type);
  default: return program->exn_type;
  }
}

TreeType *ground_machine_type(Lowering *lowering, Ground *type) {
  if (type->machine != NULL) return type->machine;
  lowering_step(lowering);
  for (int32_t i = 0; i < type->count; i++) ground_machine_type(lowering, type->parts[i]);
  /* A part may be a recursive type that mentions this one. */
  if (type->machine != NULL) return type->machine;
  type->name = name_of_type(lowering, type);
  type->machine = new_machine_type(lowering, type);
  if (type->kind == GROUND_RECORD || type->kind == GROUND_VARIANT)
    add_declared_forms(lowering, type);
  return type->machine;
}

TreeType *ground_machine_type_of(Lowering *lowering, MlType *type) {
  return ground_machine_type(lowering, ground_of(lowering, type));
}
