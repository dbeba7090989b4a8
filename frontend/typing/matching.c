/* Matching has three steps. Each type that the signature does not define is set equal to the actual
 * one. Then every component is compared. Last, if sealing, those equations are hidden. */
#include "frontend/typing/matching.h"

#include "frontend/typing/declarations.h"
#include "frontend/typing/signature_text.h"
#include "frontend/typing/spelling.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

/* ---- Comparing definitions. Each function says how two differ, or returns NULL ---- */

static bool have_same_type(Typer *typer, const MlDeclaration *actual_owner, MlType *actual,
                           const MlDeclaration *expected_owner, MlType *expected) {
  actual = ml_substitute(typer, actual_owner, expected_owner->parameters.items, actual);
  return ml_unify(typer, actual, expected);
}

static const char *compare_fields(Typer *typer, const MlDeclaration *actual,
                                  const MlDeclaration *expected) {
  Compilation *compilation = typer->compilation;
  if (actual->fields.count != expected->fields.count) return "their numbers of fields differ";
  for (int32_t i = 0; i < actual->fields.count; i++) {
    const MlField *left = actual->fields.items[i], *right = expected->fields.items[i];
    if (left->name != right->name)
      return format_text(compilation, "field %d is %s in one and %s in the other", i + 1,
                         left->name, right->name);
    if (left->is_mutable != right->is_mutable)
      return format_text(compilation, "the field %s is mutable in only one", left->name);
    if (!have_same_type(typer, actual, left->type, expected, right->type))
      return format_text(compilation, "the types of the field %s differ", left->name);
  }
  return NULL;
}

static const char *compare_arguments(Typer *typer, const MlConstructor *actual,
                                     const MlConstructor *expected) {
  MlDeclaration *left = ml_inline_record(actual), *right = ml_inline_record(expected);
  if (left && right) {
    right->equation = ml_named(typer, left, right->parameters.items);
    return compare_fields(typer, left, right);
  }
  bool is_same = actual->arguments.count == expected->arguments.count;
  for (int32_t i = 0; is_same && i < actual->arguments.count; i++)
    is_same = have_same_type(typer, actual->owner, actual->arguments.items[i], expected->owner,
                             expected->arguments.items[i]);
  return is_same ? NULL
                 : format_text(typer->compilation, "the arguments of %s differ", actual->name);
}

static const char *compare_definitions(Typer *typer, const MlDeclaration *actual,
                                       const MlDeclaration *expected) {
  if (actual->kind != expected->kind)
    return expected->kind == DECLARED_RECORD ? "only one is a record" : "only one is a variant";
  if (actual->is_private && !expected->is_private) return "a private type would be revealed";
  if (actual->constructors.count != expected->constructors.count)
    return "their numbers of constructors differ";
  for (int32_t i = 0; i < actual->constructors.count; i++) {
    const MlConstructor *left = actual->constructors.items[i];
    const MlConstructor *right = expected->constructors.items[i];
    if (left->name != right->name)
      return format_text(typer->compilation, "constructor %d is %s in one and %s in the other",
                         i + 1, left->name, right->name);
    const char *difference = compare_arguments(typer, left, right);
    if (difference) return difference;
  }
  return compare_fields(typer, actual, expected);
}

void matching_check_reexport(Typer *typer, MlDeclaration *declaration, Span span) {
  MlType *original = ml_expand_to_data(typer, declaration->equation);
  bool is_plain = original->kind == ML_NAMED && original->count == declaration->parameters.count;
  for (int32_t i = 0; is_plain && i < original->count; i++)
    is_plain = ml_resolve(original->parts[i]) == declaration->parameters.items[i];
  const char *difference = is_plain ? compare_definitions(typer, original->declaration, declaration)
                                    : "that is not a named type with the same parameters";
  if (difference)
    refuse(typer->compilation, span, "this definition of %s does not match that of %s: %s",
           declaration->name, type_text(type_printer_new(typer), declaration->equation),
           difference);
}

/* ---- Matching modules ---- */

typedef struct {
  Typer *typer;
  Span span;
  bool is_sealing;
  Map originals;         /* from the types that have been set equal, to how they were before */
  MlDeclarations linked; /* those types */
} Match;

static _Noreturn void refuse_match(const Match *match, const char *detail) {
  refuse(match->typer->compilation, match->span, "%s: %s",
         match->is_sealing ? "this module does not match its signature"
                           : "the module given here does not match the signature that it must have",
         detail);
}

/* Here and below, `within` names the submodule with a final dot, or is empty. */
static _Noreturn void refuse_component(const Match *match, const char *within, const Entry *actual,
                                       const Entry *expected, const char *difference) {
  Typer *typer = match->typer;
  Entry stated = *expected;
  if (stated.space == SPACE_TYPE && map_get(&match->originals, stated.type))
    stated.type = map_get(&match->originals, stated.type);
  refuse_match(match, format_text(typer->compilation,
                                  "%s%s differs\nthe module has     %s\nthe signature has  %s%s%s",
                                  within, expected->name, signature_entry_text(typer, actual),
                                  signature_entry_text(typer, &stated), difference ? "\n" : "",
                                  difference ? difference : ""));
}

/* Constructors and fields are compared with their types. */
static bool is_component(const Table *table, const Entry *entry) {
  if (entry->space == SPACE_CONSTRUCTOR) return entry_is_exception(entry);
  return entry->space != SPACE_FIELD && table_exports(table, entry);
}

static const Entry *counterpart(const Match *match, const char *within, const Table *actual,
                                const Entry *expected) {
  static const char *const KINDS[] = {[SPACE_VALUE] = "value",
                                      [SPACE_CONSTRUCTOR] = "exception",
                                      [SPACE_TYPE] = "type",
                                      [SPACE_MODULE] = "module",
                                      [SPACE_SIGNATURE] = "module type"};
  const Entry *entry = table_member(actual, expected->space, expected->name);
  while (entry && entry_is_exception(entry) != entry_is_exception(expected))
    entry = entry->shadowed;
  if (entry) return entry;
  Compilation *compilation = match->typer->compilation;
  Spelling spelling = {.wrong = expected->name};
  for (int32_t i = 0; i < actual->entries.count; i++)
    if (actual->entries.items[i]->space == expected->space)
      spelling_consider(&spelling, actual->entries.items[i]->name);
  const char *hint =
      spelling.count ? format_text(compilation, "\nhint: the module has %s", spelling.best[0]) : "";
  refuse_match(match, format_text(compilation, "the %s %s%s is required but not provided%s",
                                  KINDS[expected->space], within, expected->name, hint));
}

static const char *submodule_prefix(const Match *match, const char *within, const Entry *entry) {
  return format_text(match->typer->compilation, "%s%s.", within, entry->name);
}

static void link_type(Match *match, const char *within, const Entry *actual,
                      const Entry *expected) {
  Typer *typer = match->typer;
  MlDeclaration *type = expected->type;
  if (actual->type->parameters.count != type->parameters.count)
    refuse_component(match, within, actual, expected, "their numbers of parameters differ");
  if (type->equation && !type->is_hidden) return;
  MlDeclaration *original = NEW(typer->compilation, MlDeclaration);
  *original = *type;
  map_put(typer->compilation, &match->originals, type, original);
  PUSH(typer->compilation, match->linked, type);
  type->equation = ml_named(typer, actual->type, type->parameters.items);
  type->is_hidden = false;
}

static void link_functor(Match *match, const Module *actual, Module *expected) {
  if (expected->functor->body || expected->functor->implementation) {
    /* It comes from `module type of`, and has no signature of its own to be held to. */
    expected->functor = actual->functor;
    expected->identity = actual->identity;
    return;
  }
  if (!actual->functor->parameter.type != !expected->functor->parameter.type)
    refuse_match(match, "only one of the functors is generative");
  Functor *functor = NEW(match->typer->compilation, Functor);
  *functor = *expected->functor;
  functor->implementation = actual;
  functor->is_transparent = !match->is_sealing;
  expected->functor = functor;
}

static void link_module(Match *match, const char *within, const Module *actual, Module *expected) {
  check_depth(match->typer->compilation, match->span);
  if (!actual->members != !expected->members)
    refuse_match(match, actual->members ? "a functor is required, not a structure"
                                        : "a structure is required, not a functor");
  if (!match->is_sealing) {
    expected->identity = actual->identity;
    expected->path = actual->path;
    expected->application = actual->application;
  }
  if (!expected->members) {
    link_functor(match, actual, expected);
    return;
  }
  expected->members->implementation = actual->members;
  for (int32_t i = 0; i < expected->members->entries.count; i++) {
    Entry *entry = expected->members->entries.items[i];
    if (!is_component(expected->members, entry)) continue;
    const Entry *given = counterpart(match, within, actual->members, entry);
    if (entry->space == SPACE_TYPE) link_type(match, within, given, entry);
    if (entry->space == SPACE_MODULE && !entry->is_alias)
      link_module(match, submodule_prefix(match, within, entry), given->module, entry->module);
  }
}

static const char *compare_type(const Match *match, MlDeclaration *actual,
                                const MlDeclaration *expected) {
  Typer *typer = match->typer;
  const MlDeclaration *original = map_get(&match->originals, expected);
  MlType *type = ml_named(typer, actual, expected->parameters.items);
  if (original ? original->equation && !ml_coerce(typer, type, original->equation)
               : !ml_unify(typer, type, expected->equation))
    return "they are not equal";
  if (expected->kind != DECLARED_ABSTRACT) return compare_definitions(typer, actual, expected);
  for (int32_t i = 0; original && !typer->sees_hidden && i < expected->parameters.count; i++)
    if (actual->variances[i] & ~expected->variances[i]) return "their variances differ";
  return NULL;
}

/* On success, `expected` becomes the actual value at the signature's type. */
static bool provide_value(Typer *typer, const ValueMeaning *actual, ValueMeaning *expected) {
  const TypedDefinition *definition = actual->target->definition;
  MlTypes variables = definition ? definition->variables : (MlTypes){0};
  MlType **instance = NEW_ARRAY(typer->compilation, MlType *, (size_t)variables.count);
  int32_t level = typer->context.level;
  typer->context.level = ML_MATCHING;
  MlType *type = ml_instantiate(typer, actual->type);
  for (int32_t i = 0; i < variables.count; i++)
    instance[i] = ml_copy(typer, actual->instance ? actual->instance[i] : variables.items[i]);
  typer->context.level = level;
  if (!ml_unify(typer, type, expected->type)) return false;
  ml_begin_walk(typer);
  for (int32_t i = 0; i < variables.count; i++) ml_generalise(typer, instance[i], NULL);
  expected->target = actual->target;
  expected->instance = instance;
  return true;
}

static void compare_module(Match *match, const char *within, const Module *actual,
                           const Module *expected);

static void compare_component(Match *match, const char *within, const Entry *actual,
                              Entry *expected) {
  Typer *typer = match->typer;
  const char *difference = NULL;
  switch (expected->space) {
  case SPACE_VALUE:
    if (!provide_value(typer, &actual->value, &expected->value))
      refuse_component(match, within, actual, expected,
                       typer->clash.kind == CLASH_ESCAPE
                           ? "the module's is not polymorphic, since it is not a value"
                           : NULL);
    break;
  case SPACE_TYPE: difference = compare_type(match, actual->type, expected->type); break;
  case SPACE_CONSTRUCTOR:
    difference = compare_arguments(typer, actual->constructor, expected->constructor);
    expected->constructor->original = declared_original(actual->constructor);
    break;
  case SPACE_SIGNATURE:
    matching_check_equivalent(typer, actual->signature, expected->signature, match->span);
    break;
  default:
    if (!expected->is_alias)
      compare_module(match, submodule_prefix(match, within, expected), actual->module,
                     expected->module);
    else if (actual->module->identity != expected->module->identity)
      difference = "they are not the same module";
  }
  if (difference) refuse_component(match, within, actual, expected, difference);
}

static void compare_module(Match *match, const char *within, const Module *actual,
                           const Module *expected) {
  Typer *typer = match->typer;
  check_depth(typer->compilation, match->span);
  if (expected->functor && expected->functor != actual->functor && !typer->context.is_checked)
    functor_sample(typer, expected->functor, match->span);
  for (int32_t i = 0; expected->members && i < expected->members->entries.count; i++) {
    Entry *entry = expected->members->entries.items[i];
    if (is_component(expected->members, entry))
      compare_component(match, within, counterpart(match, within, actual->members, entry), entry);
  }
}

static void finish_type(const Match *match, MlDeclaration *type) {
  const MlDeclaration *original = map_get(&match->originals, type);
  if (match->is_sealing) {
    type->is_hidden = true;
    if (original->equation) type->equation = original->equation;
  } else {
    type->is_anonymous = true;
    if (type->kind == DECLARED_ABSTRACT) type->is_private = false;
  }
}

static void match_module(Match match, const Module *actual, Module *expected) {
  Typer *typer = match.typer;
  /* A match that was checked inside a signature is repeated after that has hidden its types. */
  bool saw_hidden = typer->sees_hidden, was_matching = typer->is_matching;
  typer->is_matching = true;
  typer->sees_hidden = typer->context.is_checked;
  link_module(&match, "", actual, expected);
  compare_module(&match, "", actual, expected);
  for (int32_t i = 0; i < match.linked.count; i++) finish_type(&match, match.linked.items[i]);
  typer->sees_hidden = saw_hidden;
  typer->is_matching = was_matching;
}

void matching_seal(Typer *typer, const Module *actual, Module *expected, Span span) {
  match_module((Match){.typer = typer, .span = span, .is_sealing = true}, actual, expected);
}

void matching_bind(Typer *typer, const Module *actual, Module *expected, Span span) {
  match_module((Match){.typer = typer, .span = span}, actual, expected);
}

void matching_check_equivalent(Typer *typer, const Signature *left, const Signature *right,
                               Span span) {
  if (typer->context.is_checked || left == right) return;
  Context outer = module_begin_trial(typer);
  const Signature *sides[] = {left, right};
  for (int i = 0; i < 2; i++) {
    Module *actual = signature_instantiate(typer, sides[i]);
    matching_seal(typer, actual, signature_instantiate(typer, sides[1 - i]), span);
  }
  typer->context = outer;
}
