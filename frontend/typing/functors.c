/* Checking and applying functors. */
#include "frontend/typing/matching.h"
#include "frontend/typing/modules.h"
#include "frontend/typing/type_graph.h"

/* The first application of one functor to one module. */
typedef struct {
  const MlDeclarations *declared;
  int32_t first, end; /* the types that it declared */
  const Module *identity;
} Application;

static const MlPath *applied_path(Typer *typer, const MlPath *function, const MlPath *argument) {
  if (!function || !argument) return NULL;
  MlPath *path = NEW(typer->compilation, MlPath);
  *path = (MlPath){.prefix = function, .argument = argument};
  return path;
}

static const MlPath *name_of(const Module *module) {
  return module->application ? module->application : module->path;
}

/* Brings an abstract parameter into scope. NULL for a generative functor. */
static Module *declare_parameter(Typer *typer, const Functor *functor) {
  const char *name = functor->parameter.name.text;
  if (!functor->parameter.type) return NULL;
  const MlPath *home = typer->context.home;
  typer->context.home = module_path(typer, NULL, name ? name : "_");
  Module *parameter = signature_infer(typer, functor->parameter.type);
  typer->context.home = home;
  if (name) typer_add(typer, SPACE_MODULE, name)->module = parameter;
  return parameter;
}

static Module *infer_result(Typer *typer, const Functor *functor, const Module *parameter,
                            Span span) {
  if (functor->body) {
    const char *name = functor->parameter.name.text;
    typer->context.exception_home =
        applied_path(typer, functor->exception_home, name ? module_path(typer, NULL, name) : NULL);
    return module_infer(typer, functor->body);
  }
  Module *result = signature_infer(typer, functor->result);
  if (!functor->implementation) return result;
  Module *actual = functor_apply(typer, functor->implementation, parameter, span);
  if (functor->is_transparent)
    matching_bind(typer, actual, result, span);
  else
    matching_seal(typer, actual, result, span);
  return result;
}

FunctorSample functor_sample(Typer *typer, const Functor *functor, Span span) {
  Context outer = module_begin_trial(typer);
  typer_enter(typer, functor->scope);
  FunctorSample sample = {.parameter = declare_parameter(typer, functor)};
  sample.result = infer_result(typer, functor, sample.parameter, span);
  typer->context = outer;
  return sample;
}

Module *functor_declare(Typer *typer, Functor functor, Span span) {
  Functor *kept = NEW(typer->compilation, Functor);
  *kept = functor;
  kept->scope = typer_scope(typer);
  kept->exception_home = typer->context.exception_home;
  if (!typer->context.is_checked) functor_sample(typer, kept, span);
  return module_new(typer, NULL, kept);
}

/* Applying a functor to the same module again gives the same types. Both runs declared theirs in
 * the same order, those hidden behind a signature too, so they pair up. */
static void share_types(Typer *typer, const Application *earlier, int32_t first) {
  const MlDeclarations *declared = typer->context.declared;
  for (int32_t i = 0; first + i < declared->count && earlier->first + i < earlier->end; i++) {
    MlDeclaration *repeat = declared->items[first + i];
    if (repeat->equation && !repeat->is_hidden) continue;
    repeat->equation =
        ml_named(typer, earlier->declared->items[earlier->first + i], repeat->parameters.items);
    repeat->is_hidden = false;
    repeat->is_repeat = true;
    if (repeat->kind == DECLARED_ABSTRACT) repeat->is_private = false;
  }
}

static const Module *record_application(Typer *typer, const Module *function,
                                        const Module *argument, const Module *result,
                                        int32_t first) {
  uintptr_t left = (uintptr_t)function->identity, right = (uintptr_t)argument->identity;
  Application *application = map_get_pair(&typer->applications, left, right);
  if (application) {
    share_types(typer, application, first);
    return application->identity;
  }
  /* Since any later application yields them again, they may leave a `let module`. */
  const MlDeclarations *declared = typer->context.declared;
  for (int32_t i = first; i < declared->count; i++)
    if (!declared->items[i]->equation || declared->items[i]->is_hidden)
      declared->items[i]->level = ML_GROUND;
  application = NEW(typer->compilation, Application);
  *application = (Application){declared, first, declared->count, result->identity};
  map_put_pair(typer->compilation, &typer->applications, left, right, application);
  return result->identity;
}

static void check_applicable(Typer *typer, const Module *function, const Module *argument,
                             Span span) {
  Compilation *compilation = typer->compilation;
  if (!function->functor)
    refuse(compilation, span, "this module is not a functor, so it cannot be applied");
  if (!function->functor->parameter.type && argument &&
      (argument->path || !argument->members || argument->members->entries.count))
    refuse(compilation, span, "this functor is generative, so it can only be applied to ()");
  module_count_expansion(typer);
}

/* Once a functor is applied, its parameter's name means nothing, so the abbreviations that the
 * parameter has declared, from `first` on, print as what they stand for. */
static void forget_names(Typer *typer, int32_t first) {
  const MlDeclarations *declared = typer->context.declared;
  for (int32_t i = first; i < declared->count; i++)
    if (declared->items[i]->kind == DECLARED_ABSTRACT && declared->items[i]->equation)
      declared->items[i]->is_anonymous = true;
}

Module *functor_apply(Typer *typer, const Module *function, const Module *argument, Span span) {
  check_applicable(typer, function, argument, span);
  const Functor *functor = function->functor;
  const MlPath *application =
      argument ? applied_path(typer, name_of(function), name_of(argument)) : NULL;
  Context *context = &typer->context;
  int32_t first = context->declared->count;
  Context outer = typer_enter(typer, functor->scope);
  if (!context->home) context->home = application;
  context->is_checked = true;
  Module *parameter = declare_parameter(typer, functor);
  if (parameter) {
    forget_names(typer, first);
    if (!argument) argument = module_infer_structure(typer, (AstItems){0});
    context->is_checked = outer.is_checked;
    matching_bind(typer, argument, parameter, span);
    context->is_checked = true;
  }
  Module *result = NEW(typer->compilation, Module);
  *result = *infer_result(typer, functor, parameter, span);
  result->application = application;
  result->signature_name = NULL;
  /* Types that can mention a `(type a)` differ from one call of the function to the next. */
  if (parameter && context->local_types.count == 0)
    result->identity = record_application(typer, function, argument, result, first);
  typer->context = outer;
  return result;
}

Module *functor_apply_in_path(Typer *typer, const Module *function, const Module *argument,
                              Span span) {
  if (function->functor && !function->functor->parameter.type)
    refuse(typer->compilation, span, "a generative functor cannot be applied within a name");
  TypedItems unused = {0};
  Context outer = typer->context;
  typer->context.items = &unused;
  typer->context.home = NULL;
  Module *result = functor_apply(typer, function, argument, span);
  typer->context = outer;
  return result;
}
