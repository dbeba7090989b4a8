/* Any value as OCaml's toplevel prints it, with frontend/stdlib/certes_show.ml.
 *
 * A ground type has lost what signatures hide, so each function here is derived for a ground type
 * together with an outlook: the same type as the end of the program sees it. */
#include "frontend/lower/build.h"
#include "frontend/lower/definitions.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/names.h"
#include "frontend/typing/typing.h"

/* Equal outlooks are equal pointers, and each is a derivation of its own. */
typedef struct Outlook {
  Derivation derivation;
  const char *text;                 /* all that is printed of such a value, or NULL */
  const MlDeclaration *declaration; /* NULL for a tuple */
  const struct Outlook **parts;
} Outlook;

static Tree *show_body(Lowering *lowering, Ground *type, Variable *const *parameters);

static const Outlook FUNCTION = {{"show", show_body}, .text = "<fun>"};
static const Outlook ABSTRACT = {{"show", show_body}, .text = "<abstr>"};
static const Outlook UNKNOWN = {{"show", show_body}, .text = "<poly>"};

/* ---- Outlooks ---- */

static const Outlook *outlook_of(Lowering *lowering, MlType *type, const Outlook *owner);

static const Outlook *outlook_of_variable(const MlType *variable, const Outlook *owner) {
  for (int32_t i = 0; owner != NULL && i < owner->declaration->parameters.count; i++)
    if (ml_resolve(owner->declaration->parameters.items[i]) == variable) return owner->parts[i];
  return &UNKNOWN;
}

static const Outlook *shared_outlook(Lowering *lowering, const MlType *type, const Outlook *owner) {
  Compilation *compilation = lowering->compilation;
  Outlook model = {.derivation = UNKNOWN.derivation,
                   .declaration = type->kind == ML_NAMED ? type->declaration : NULL,
                   .parts = NEW_ARRAY(compilation, const Outlook *, (size_t)type->count + 1)};
  for (int32_t i = 0; i < type->count; i++)
    model.parts[i] = outlook_of(lowering, type->parts[i], owner);
  uintptr_t key = (uintptr_t)intern(compilation, (const char *)model.parts,
                                    (size_t)type->count * sizeof *model.parts);
  Outlook *outlook = map_get_pair(&lowering->outlooks, (uintptr_t)model.declaration, key);
  if (outlook == NULL) {
    outlook = NEW(compilation, Outlook);
    *outlook = model;
    map_put_pair(compilation, &lowering->outlooks, (uintptr_t)model.declaration, key, outlook);
  }
  return outlook;
}

static const Outlook *look_into(Lowering *lowering, const Outlook *outlook) {
  const MlDeclaration *declaration = outlook->declaration;
  if (declaration == NULL) return outlook;
  if (declaration->equation != NULL && (!declaration->is_hidden || declaration->is_private))
    return outlook_of(lowering, declaration->equation, outlook);
  bool is_defined =
      declaration->kind != DECLARED_ABSTRACT || declaration->predefined != PREDEFINED_NONE;
  return is_defined ? outlook : &ABSTRACT;
}

/* `type` may mention the parameters of the owner's declaration. */
static const Outlook *outlook_of(Lowering *lowering, MlType *type, const Outlook *owner) {
  type = ml_resolve(type);
  if (type->kind == ML_VARIABLE) return outlook_of_variable(type, owner);
  if (type->kind == ML_ARROW) return &FUNCTION;
  const Outlook *outlook = map_get_pair(&lowering->outlooks, (uintptr_t)type, (uintptr_t)owner);
  if (outlook != NULL) return outlook;
  lowering_step(lowering);
  outlook = look_into(lowering, shared_outlook(lowering, type, owner));
  map_put_pair(lowering->compilation, &lowering->outlooks, (uintptr_t)type, (uintptr_t)owner,
               (void *)outlook);
  return outlook;
}

/* ---- Code ---- */

static Tree *call_helper(Lowering *lowering, const char *name, Ground *instance,
                         Tree *const *arguments) {
  const char *path = format_text(lowering->compilation, "Certes_show.%s", name);
  return definition_call_library(lowering, path, instance, arguments);
}

static Tree *show_text(Lowering *lowering, const char *text) {
  return call_helper(lowering, "text", NULL, TREES(build_text(lowering, text)));
}

/* The function that shows the outermost layer of a value. */
static Tree *shower(Lowering *lowering, Ground *type, const Outlook *outlook) {
  Variable *value = build_local(lowering, "value", ground_machine_type(lowering, type));
  return build_fun(lowering, value,
                   derive_call(lowering, &outlook->derivation, type,
                               TREES(build_use(lowering, value)), show_text(lowering, "")->type));
}

typedef struct {
  const char *label;
  const Outlook *outlook;
} SeenField;

/* `constructor` is NULL for a tuple or record. */
static SeenField field_of(Lowering *lowering, const Outlook *outlook,
                          const MlConstructor *constructor, int32_t index) {
  if (constructor != NULL && ground_inline_record(constructor) == NULL)
    return (SeenField){"", outlook_of(lowering, constructor->arguments.items[index], outlook)};
  if (constructor != NULL) outlook = outlook_of(lowering, constructor->arguments.items[0], outlook);
  if (outlook->declaration == NULL) return (SeenField){"", outlook->parts[index]};
  const MlField *field = outlook->declaration->fields.items[index];
  bool may_need_path = constructor == NULL && index == 0;
  return (SeenField){may_need_path ? typing_field_text(lowering->typed, field) : field->name,
                     outlook_of(lowering, field->type, outlook)};
}

static const char *name_to_show(Lowering *lowering, const MlConstructor *constructor) {
  bool is_library_exception =
      constructor->home != NULL &&
      source_at(lowering->compilation, constructor->span.source)->is_library;
  return is_library_exception ? name_of_exception(lowering, constructor)
                              : typing_constructor_text(lowering->typed, constructor);
}

static Tree *show_case(Lowering *lowering, const Form *form, Variable *block, void *context) {
  const Outlook *outlook = context;
  const MlConstructor *constructor = form->constructor;
  if (constructor != NULL && outlook->declaration->predefined != PREDEFINED_EXN)
    constructor = outlook->declaration->constructors.items[constructor->index];
  const char *name = constructor != NULL ? name_to_show(lowering, constructor) : "";
  if (form->count == 0) return show_text(lowering, name);
  Tree *fields = call_helper(lowering, "no_fields", NULL, TREES(build_unit(lowering)));
  for (int32_t i = form->count - 1; i >= 0; i--) {
    SeenField field = field_of(lowering, outlook, constructor, i);
    fields = call_helper(lowering, "field", form->fields[i],
                         TREES(build_text(lowering, field.label),
                               shower(lowering, form->fields[i], field.outlook),
                               build_field(lowering, block, i), fields));
  }
  return call_helper(lowering, "block", NULL, TREES(build_text(lowering, name), fields));
}

/* A new global, in which the helpers keep the values of this type that they are inside. */
static Tree *ancestors_of(Lowering *lowering, Ground *type) {
  Tree *none = call_helper(lowering, "no_ancestors", type, TREES(build_unit(lowering)));
  Variable *ancestors = build_global(lowering, "ancestors", none->type);
  PUSH(lowering->compilation, lowering->program->early, (Binding){ancestors, none});
  return build_use(lowering, ancestors);
}

static Tree *show_forms(Lowering *lowering, Ground *type, const Outlook *outlook, Tree *value) {
  Variable *inner = build_local(lowering, "value", value->type);
  Tree *cases = derive_cases(lowering, type, inner, show_text(lowering, "")->type, show_case,
                             (void *)outlook);
  return call_helper(lowering, "unless_cyclic", type,
                     TREES(ancestors_of(lowering, type), build_fun(lowering, inner, cases), value));
}

static Tree *show_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  const Outlook *outlook = (const Outlook *)lowering->deriving;
  if (outlook->text != NULL) return show_text(lowering, outlook->text);
  Tree *value = build_use(lowering, parameters[0]);
  bool is_list = outlook->declaration == lowering->typed->predefined[PREDEFINED_LIST];
  if (!is_list && (type->forms.count > 0 || type->kind == GROUND_VARIANT))
    return show_forms(lowering, type, outlook, value);
  /* The helper for each of the others has the name of its type. */
  if (type->count == 0) return call_helper(lowering, type->declaration->name, NULL, TREES(value));
  Tree *show = shower(lowering, type->parts[0], outlook->parts[0]);
  return call_helper(lowering, type->declaration->name, type->parts[0],
                     is_list ? TREES(ancestors_of(lowering, type), show, value)
                             : TREES(show, value));
}

Tree *derive_toplevel_line(Lowering *lowering, const char *name, MlType *type, Tree *value) {
  Ground *ground = ground_of(lowering, type);
  const char *opening = format_text(lowering->compilation, "%s : %s = ", name,
                                    typing_type_text(lowering->typed, type));
  return call_helper(lowering, "line", ground,
                     TREES(build_text(lowering, opening),
                           shower(lowering, ground, outlook_of(lowering, type, NULL)), value));
}
