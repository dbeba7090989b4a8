/* Module expressions and the items of structures. */
#include "frontend/typing/build.h"
#include "frontend/typing/declarations.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/matching.h"
#include "frontend/typing/modules.h"

Module *module_new(Typer *typer, Table *members, const Functor *functor) {
  Module *module = NEW(typer->compilation, Module);
  *module = (Module){
      .members = members, .functor = functor, .identity = module, .path = typer->context.home};
  return module;
}

const MlPath *module_path(Typer *typer, const MlPath *prefix, const char *name) {
  MlPath *path = NEW(typer->compilation, MlPath);
  *path = (MlPath){.prefix = prefix, .name = name};
  return path;
}

Context module_begin_trial(Typer *typer) {
  Context outer = typer->context;
  typer->context.items = NEW(typer->compilation, TypedItems);
  typer->context.declared = NEW(typer->compilation, MlDeclarations);
  return outer;
}

void module_count_expansion(Typer *typer) {
  if (++typer->expansion_count > MAX_EXPANSIONS)
    refuse(typer->compilation, typer->context.definition.span,
           "this definition is too large: the limit is %d expansions of functors and module types "
           "in a program",
           MAX_EXPANSIONS);
}

/* ---- Module expressions ---- */

static Module *infer_at(Typer *typer, const AstModule *source, const MlPath *home,
                        const MlPath *exception_home) {
  Context outer = typer->context;
  typer->context.home = home;
  typer->context.exception_home = exception_home;
  Module *module = module_infer(typer, source);
  typer->context = outer;
  return module;
}

/* The argument of a functor, whose types have no name outside if it is written in place. */
static Module *infer_argument_module(Typer *typer, const AstModule *source) {
  const MlDeclarations *declared = typer->context.declared;
  int32_t first = declared->count;
  Module *argument = infer_at(typer, source, NULL, NULL);
  for (int32_t i = first; i < declared->count; i++)
    if (!declared->items[i]->home && declared->items[i]->kind == DECLARED_ABSTRACT)
      declared->items[i]->is_anonymous = true;
  return argument;
}

static Module *infer_application_module(Typer *typer, const AstModule *source) {
  Module *function = module_infer(typer, source->apply.functor);
  Module *argument =
      source->apply.argument ? infer_argument_module(typer, source->apply.argument) : NULL;
  return functor_apply(typer, function, argument, source->span);
}

static Module *infer_sealed(Typer *typer, const AstModule *source) {
  Module *actual = module_infer(typer, source->constraint.module);
  Module *sealed = signature_infer(typer, source->constraint.type);
  matching_seal(typer, actual, sealed, source->constraint.module->span);
  return sealed;
}

Module *module_infer(Typer *typer, const AstModule *source) {
  check_depth(typer->compilation, source->span);
  switch (source->kind) {
  case MODULE_PATH: return lookup_module(typer, source->path);
  case MODULE_STRUCTURE: return module_infer_structure(typer, source->items);
  case MODULE_APPLY: return infer_application_module(typer, source);
  case MODULE_CONSTRAINT: return infer_sealed(typer, source);
  case MODULE_FUNCTOR: break;
  }
  Functor functor = {.parameter = source->functor.parameter, .body = source->functor.body};
  return functor_declare(typer, functor, source->span);
}

/* ---- Items ---- */

static void emit(Typer *typer, TypedItem item) {
  PUSH(typer->compilation, *typer->context.items, item);
}

static void infer_let_definitions(Typer *typer, const AstItem *item) {
  Definitions definitions =
      infer_bindings(typer, item->let.bindings, item->let.is_recursive, false);
  for (int32_t i = 0; i < definitions.count; i++) {
    definitions.items[i].is_top_level = !typer->context.is_local;
    definitions.items[i].home = typer->context.home;
    emit(typer, (TypedItem){.definition = &definitions.items[i]});
  }
}

static void declare_external(Typer *typer, const AstItem *item) {
  AstName name = item->value.name;
  TypedValue *value =
      typed_value_new(typer, name.text, declare_scheme(typer, item->value.type), name.span);
  value->primitive = item->value.primitive;
  typer_add(typer, SPACE_VALUE, name.text)->value =
      (ValueMeaning){.type = value->type, .target = value};
}

static void define_module(Typer *typer, const AstItem *item) {
  const Context *context = &typer->context;
  const char *name = item->module.name.text ? item->module.name.text : "_";
  const MlPath *home = module_path(typer, context->home, name);
  const MlPath *exception_home =
      context->exception_home ? module_path(typer, context->exception_home, name) : NULL;
  Module *module = infer_at(typer, item->module.body, home, exception_home);
  if (!item->module.name.text) return;
  Entry *entry = typer_add(typer, SPACE_MODULE, name);
  entry->module = module;
  entry->is_alias = item->module.body->kind == MODULE_PATH;
}

void module_include(Typer *typer, const Table *members) {
  if (members->library_name) typer->context.table->library_name = members->library_name;
  for (int32_t i = 0; i < members->entries.count; i++) {
    const Entry *member = members->entries.items[i];
    /* A shadowed constructor or field can still be chosen by its type. */
    bool is_labelled = member->space == SPACE_CONSTRUCTOR || member->space == SPACE_FIELD;
    if (table_exports(members, member) || (is_labelled && !member->is_included))
      table_add_copy(typer->compilation, typer->context.table, member)->is_included = true;
  }
}

static void include_structure(Typer *typer, const AstModule *source) {
  int32_t mark = typer_mark(typer);
  const Module *module = module_infer(typer, source);
  module_include(typer, lookup_members(typer, module, source->span));
  bool is_named = source->kind == MODULE_PATH;
  for (int32_t i = mark; i < typer_mark(typer); i++) {
    Entry *entry = typer->context.table->entries.items[i];
    if (entry->space == SPACE_MODULE) entry->is_alias |= is_named;
    if (entry->space == SPACE_TYPE && !entry->included_from)
      entry->included_from = is_named ? module->path : module->application;
  }
}

static void infer_item(Typer *typer, const AstItem *item) {
  switch (item->kind) {
  case ITEM_LET: infer_let_definitions(typer, item); break;
  case ITEM_EXPRESSION:
    emit(typer, (TypedItem){.expression = infer_statement(typer, item->expression)});
    break;
  case ITEM_EXTERNAL: declare_external(typer, item); break;
  case ITEM_TYPE: declare_types(typer, item); break;
  case ITEM_EXCEPTION: {
    MlConstructor *exception = declare_exception(typer, &item->exception);
    if (!exception->original) emit(typer, (TypedItem){.exception = exception});
    break;
  }
  case ITEM_MODULE: define_module(typer, item); break;
  case ITEM_MODULE_TYPE: signature_declare(typer, item); break;
  case ITEM_INCLUDE: include_structure(typer, item->module.body); break;
  case ITEM_OPEN: {
    const AstModule *source = item->module.body;
    Table *members = lookup_members(typer, module_infer(typer, source), source->span);
    table_open(typer->compilation, typer->context.table, members);
    break;
  }
  default: refuse(typer->compilation, item->span, "this belongs in a signature, not a structure");
  }
}

/* NULL for the names that may be defined again. */
static const char *unique_kind(const Entry *entry) {
  if (entry->is_hidden) return NULL;
  switch (entry->space) {
  case SPACE_TYPE: return "type";
  case SPACE_MODULE: return "module";
  case SPACE_SIGNATURE: return "module type";
  default: return entry_is_exception(entry) ? "exception" : NULL;
  }
}

void module_check_names(Typer *typer, int32_t mark, Span span) {
  for (int32_t i = mark; i < typer_mark(typer); i++) {
    const Entry *entry = typer->context.table->entries.items[i];
    const Entry *earlier = entry->shadowed;
    if (unique_kind(entry) && earlier && unique_kind(earlier) && !earlier->is_included)
      refuse(typer->compilation, span, "this module already has a definition of the %s %s",
             unique_kind(entry), entry->name);
  }
}

Module *module_infer_structure(Typer *typer, AstItems items) {
  Context outer = typer_enter(typer, typer_scope(typer));
  Context *context = &typer->context;
  /* At the top of a file, as in OCaml's toplevel, anything may be defined again. */
  bool is_file = outer.table->outer.table == typer->files;
  for (int32_t i = 0; i < items.count; i++) {
    int32_t mark = typer_mark(typer);
    context->variables = (TypeVariables){.level = context->level + 1};
    if (!context->is_local && !context->is_checked)
      context->definition = (AstName){NULL, items.items[i]->span};
    infer_item(typer, items.items[i]);
    if (!is_file) module_check_names(typer, mark, items.items[i]->span);
  }
  Module *module = module_new(typer, context->table, NULL);
  typer->context = outer;
  return module;
}

TypedItems module_infer_local_item(Typer *typer, const AstItem *item) {
  TypedItems items = {0};
  Context outer = typer->context;
  typer->context.items = &items;
  typer->context.is_local = true;
  typer->context.type_level = outer.level;
  typer->context.exception_home = NULL;
  infer_item(typer, item);
  typer->context = outer;
  return items;
}
