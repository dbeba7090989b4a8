/* Module types and the items of signatures. */
#include "frontend/typing/build.h"
#include "frontend/typing/declarations.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/matching.h"
#include "frontend/typing/modules.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

Module *signature_instantiate(Typer *typer, const Signature *signature) {
  module_count_expansion(typer);
  Context outer = typer_enter(typer, signature->scope);
  typer->context.is_checked = true;
  Module *module = signature_infer(typer, signature->source);
  typer->context = outer;
  return module;
}

static Signature *new_signature(Typer *typer, const AstModuleType *source) {
  Signature *signature = NEW(typer->compilation, Signature);
  *signature = (Signature){typer_scope(typer), source};
  if (!typer->context.is_checked) {
    Context outer = module_begin_trial(typer);
    signature_infer(typer, source);
    typer->context = outer;
  }
  return signature;
}

void signature_declare(Typer *typer, const AstItem *item) {
  if (!item->module_type.type)
    refuse(typer->compilation, item->span, "abstract module types are not supported");
  Signature *signature = new_signature(typer, item->module_type.type);
  Entry *entry = typer_add(typer, SPACE_SIGNATURE, item->module_type.name.text);
  entry->signature = signature;
  entry->is_hidden = item->is_destructive;
}

/* ---- Items ---- */

static void specify_value(Typer *typer, const AstItem *item) {
  AstName name = item->value.name;
  MlType *type = declare_scheme(typer, item->value.type);
  typer_add(typer, SPACE_VALUE, name.text)->value =
      (ValueMeaning){.type = type, .target = typed_value_new(typer, name.text, type, name.span)};
}

static void specify_module(Typer *typer, const AstItem *item) {
  const char *name = item->module_type.name.text;
  const MlPath *home = typer->context.home;
  typer->context.home = module_path(typer, home, name ? name : "_");
  Module *module = signature_infer(typer, item->module_type.type);
  typer->context.home = home;
  if (!name) return;
  Entry *entry = typer_add(typer, SPACE_MODULE, name);
  entry->module = module;
  entry->is_alias = item->module_type.type->kind == MODULE_TYPE_ALIAS;
  entry->is_hidden = item->is_destructive;
}

static void specify(Typer *typer, const AstItem *item) {
  switch (item->kind) {
  case ITEM_EXTERNAL:
  case ITEM_VALUE: specify_value(typer, item); break;
  case ITEM_TYPE: declare_types(typer, item); break;
  case ITEM_EXCEPTION: declare_exception(typer, &item->exception); break;
  case ITEM_MODULE_DECLARATION: specify_module(typer, item); break;
  case ITEM_MODULE_TYPE: signature_declare(typer, item); break;
  case ITEM_INCLUDE_MODULE_TYPE:
    module_include(
        typer, lookup_members(typer, signature_infer(typer, item->module_type.type), item->span));
    break;
  case ITEM_OPEN: {
    Table *members = lookup_members(typer, module_infer(typer, item->module.body), item->span);
    table_open(typer->compilation, typer->context.table, members);
    break;
  }
  default: refuse(typer->compilation, item->span, "this belongs in a structure, not a signature");
  }
}

Module *signature_infer_items(Typer *typer, AstItems items) {
  Context outer = typer_enter(typer, typer_scope(typer));
  for (int32_t i = 0; i < items.count; i++) {
    int32_t mark = typer_mark(typer);
    if (!typer->context.definition.span.source)
      typer->context.definition.span = items.items[i]->span;
    specify(typer, items.items[i]);
    module_check_names(typer, mark, items.items[i]->span);
  }
  Module *module = module_new(typer, typer->context.table, NULL);
  typer->context = outer;
  return module;
}

/* ---- `with` constraints, which edit the module that the signature has just yielded ---- */

static Entry *constrained_entry(Typer *typer, Module *module, Space space, const AstPath *path) {
  check_depth(typer->compilation, path->span);
  if (path->prefix) {
    Entry *owner = constrained_entry(typer, module, SPACE_MODULE, path->prefix);
    if (owner->is_alias)
      refuse(typer->compilation, path->span,
             "the module %s is an alias, so it cannot be constrained", owner->name);
    module = owner->module;
  }
  module->signature_name = NULL;
  Entry *entry = table_member(lookup_members(typer, module, path->span), space, path->name);
  if (!entry)
    refuse(typer->compilation, path->span,
           "the signature that `with` constrains has no component named %s",
           lookup_path_text(typer, path));
  return entry;
}

static void constrain_type(Typer *typer, MlDeclaration *declaration, const AstWith *with) {
  MlDeclaration *given = declare_constraint(typer, with->type);
  if (given->parameters.count != declaration->parameters.count)
    refuse(typer->compilation, with->span,
           "the type %s has %d parameter(s) in the signature, but %d in this constraint",
           declaration->name, declaration->parameters.count, given->parameters.count);
  MlType *equation = ml_substitute(typer, given, declaration->parameters.items, given->equation);
  if (declaration->equation && !ml_coerce(typer, equation, declaration->equation)) {
    ClashText text = type_clash_text(typer, equation, declaration->equation);
    refuse(typer->compilation, with->span,
           "this constraint makes %s equal to %s, but the signature already makes it %s",
           declaration->name, text.actual, text.expected);
  }
  declaration->equation = equation;
  declaration->is_hidden = given->is_hidden;
  declaration->is_anonymous = with->is_destructive;
  declaration->variances = given->variances;
  if (declaration->kind == DECLARED_ABSTRACT)
    declaration->is_private = given->is_private;
  else
    matching_check_reexport(typer, declaration, with->span);
}

static void constrain_module(Typer *typer, Entry *entry, const AstWith *with) {
  Module *given = lookup_module(typer, with->module);
  if (entry->is_alias)
    refuse(typer->compilation, with->span, "the module %s is an alias, so it cannot be constrained",
           entry->name);
  const MlPath *home = typer->context.home;
  typer->context.home = entry->module->path;
  Module *replacement = signature_of(typer, given, true);
  typer->context.home = home;
  /* Matching ties the types that the rest of the signature mentions to the given module's. */
  matching_bind(typer, with->is_destructive ? given : replacement, entry->module, with->span);
  entry->module = replacement;
}

static void constrain(Typer *typer, Module *module, const AstWith *with) {
  static const Space SPACES[] = {
      [WITH_TYPE] = SPACE_TYPE, [WITH_MODULE] = SPACE_MODULE, [WITH_MODULE_TYPE] = SPACE_SIGNATURE};
  Entry *entry = constrained_entry(typer, module, SPACES[with->kind], with->path);
  switch (with->kind) {
  case WITH_TYPE: constrain_type(typer, entry->type, with); break;
  case WITH_MODULE: constrain_module(typer, entry, with); break;
  case WITH_MODULE_TYPE:
    matching_check_equivalent(typer, new_signature(typer, with->module_type), entry->signature,
                              with->span);
    break;
  }
  entry->is_hidden = with->is_destructive;
}

/* ---- Module types ---- */

static Module *infer_type_of(Typer *typer, const AstModule *source) {
  TypedItems unused = {0};
  Context outer = typer->context;
  typer->context.items = &unused;
  Module *module = module_infer(typer, source);
  typer->context = outer;
  return signature_of(typer, module, false);
}

Module *signature_infer(Typer *typer, const AstModuleType *source) {
  check_depth(typer->compilation, source->span);
  switch (source->kind) {
  case MODULE_TYPE_SIGNATURE: return signature_infer_items(typer, source->items);
  case MODULE_TYPE_OF: return infer_type_of(typer, source->module);
  case MODULE_TYPE_ALIAS: return lookup_module(typer, source->path);
  case MODULE_TYPE_PATH: {
    Module *module =
        signature_instantiate(typer, lookup(typer, SPACE_SIGNATURE, source->path)->signature);
    module->signature_name = source->path;
    return module;
  }
  case MODULE_TYPE_WITH: {
    Module *module = signature_infer(typer, source->with.base);
    for (int32_t i = 0; i < source->with.constraints.count; i++)
      constrain(typer, module, &source->with.constraints.items[i]);
    return module;
  }
  case MODULE_TYPE_FUNCTOR: break;
  }
  Functor functor = {.parameter = source->functor.parameter, .result = source->functor.result};
  return functor_declare(typer, functor, source->span);
}
