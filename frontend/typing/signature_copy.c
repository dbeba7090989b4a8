/* The signature of an existing module, for `module type of` and `with module`. */
#include "frontend/typing/build.h"
#include "frontend/typing/declarations.h"
#include "frontend/typing/modules.h"
#include "frontend/typing/type_graph.h"

typedef struct {
  Typer *typer;
  bool keeps_types;
  Map images; /* from the original's declarations and types to their copies */
} Copier;

static void define_copy(Copier *copier, MlDeclaration *copy, const MlDeclaration *original);

static MlDeclaration *begin_copy(Copier *copier, const MlDeclaration *original) {
  Typer *typer = copier->typer;
  MlDeclaration *copy =
      declare_abstract(typer, (AstName){original->name, original->span}, original->parameters);
  copy->variances = original->variances;
  copy->written = original->written;
  copy->kind = original->kind;
  copy->is_private = original->is_private;
  copy->is_inline = original->is_inline;
  map_put(typer->compilation, &copier->images, original, copy);
  return copy;
}

static MlType *copy_type(Copier *copier, MlType *type) {
  Typer *typer = copier->typer;
  type = ml_resolve(type);
  if (type->kind == ML_VARIABLE) return type;
  MlType *copy = map_get(&copier->images, type);
  if (copy) return copy;
  ml_check_depth(typer);
  MlDeclaration *image =
      type->kind == ML_NAMED ? map_get(&copier->images, type->declaration) : NULL;
  if (!image && type->kind == ML_NAMED && type->declaration->is_anonymous &&
      ml_is_abbreviation(typer, type)) {
    copy = copy_type(copier, ml_unfold(typer, type));
  } else {
    copy = ml_node(typer, type->kind, type->count);
    *copy = *type;
    if (image) copy->declaration = image;
    for (int32_t i = 0; i < type->count; i++) copy->parts[i] = copy_type(copier, type->parts[i]);
    ml_finish(copy);
  }
  map_put(typer->compilation, &copier->images, type, copy);
  return copy;
}

static MlConstructor *copy_constructor(Copier *copier, const MlConstructor *original,
                                       MlDeclaration *owner) {
  Compilation *compilation = copier->typer->compilation;
  MlConstructor *copy = NEW(compilation, MlConstructor);
  *copy = (MlConstructor){
      .name = original->name, .owner = owner, .index = original->index, .span = original->span};
  for (int32_t i = 0; i < original->arguments.count; i++) {
    MlType *argument = original->arguments.items[i];
    if (argument->kind == ML_NAMED && argument->declaration->is_inline) {
      MlDeclaration *record = begin_copy(copier, argument->declaration);
      record->constructor = copy;
      define_copy(copier, record, argument->declaration);
    }
    PUSH(compilation, copy->arguments, copy_type(copier, argument));
  }
  return copy;
}

static void define_copy(Copier *copier, MlDeclaration *copy, const MlDeclaration *original) {
  Compilation *compilation = copier->typer->compilation;
  for (int32_t i = 0; i < original->constructors.count; i++)
    PUSH(compilation, copy->constructors,
         copy_constructor(copier, original->constructors.items[i], copy));
  for (int32_t i = 0; i < original->fields.count; i++) {
    MlField *field = NEW(compilation, MlField);
    *field = *original->fields.items[i];
    field->owner = copy;
    field->type = copy_type(copier, field->type);
    PUSH(compilation, copy->fields, field);
  }
}

static void copy_equation(Copier *copier, MlDeclaration *copy, MlDeclaration *original,
                          bool stays_equal) {
  bool is_private_abbreviation = original->is_private && original->kind == DECLARED_ABSTRACT;
  if (original->equation && !original->is_hidden && !original->is_repeat) {
    copy->equation = copy_type(copier, original->equation);
  } else if (stays_equal) {
    copy->equation = ml_named(copier->typer, original, original->parameters.items);
    copy->is_private &= !is_private_abbreviation;
  } else if (is_private_abbreviation) {
    copy->equation = copy_type(copier, original->equation);
    copy->is_hidden = true;
  }
}

/* Copies the types that are declared together from entry `first` on, and returns how many. */
static int32_t copy_type_group(Copier *copier, Table *table, const Table *members, int32_t first) {
  Entry *const *entries = members->entries.items;
  int32_t end = first + 1, mark = table->entries.count;
  while (end < members->entries.count && entries[end]->continues_group) end++;
  for (int32_t i = first; i < end; i++)
    table_add_copy(copier->typer->compilation, table, entries[i])->type =
        begin_copy(copier, entries[i]->type);
  for (int32_t i = first; i < end; i++) {
    MlDeclaration *copy = table->entries.items[mark + i - first]->type;
    copy_equation(copier, copy, entries[i]->type, copier->keeps_types || entries[i]->included_from);
    define_copy(copier, copy, entries[i]->type);
    declare_members(copier->typer, table, copy);
  }
  return end - first;
}

static Module *copy_module(Copier *copier, const Module *original);

static void copy_entry(Copier *copier, Table *table, const Entry *original) {
  Typer *typer = copier->typer;
  bool is_exception = entry_is_exception(original);
  if (original->space == SPACE_FIELD || (original->space == SPACE_CONSTRUCTOR && !is_exception))
    return;
  Entry *entry = table_add_copy(typer->compilation, table, original);
  if (is_exception) {
    entry->constructor =
        copy_constructor(copier, original->constructor, original->constructor->owner);
  } else if (entry->space == SPACE_VALUE) {
    MlType *type = copy_type(copier, original->value.type);
    entry->value = (ValueMeaning){
        .type = type,
        .target = typed_value_new(typer, entry->name, type, original->value.target->span)};
  } else if (entry->space == SPACE_MODULE && !entry->is_alias) {
    const MlPath *home = typer->context.home;
    typer->context.home = module_path(typer, home, entry->name);
    entry->module = copy_module(copier, original->module);
    typer->context.home = home;
  }
}

static Module *copy_module(Copier *copier, const Module *original) {
  Typer *typer = copier->typer;
  ml_check_depth(typer);
  const Table *members = original->members;
  Table *table = members ? table_new(typer->compilation, members->outer) : NULL;
  for (int32_t i = 0; members && i < members->entries.count; i++) {
    const Entry *entry = members->entries.items[i];
    if (entry->space == SPACE_TYPE && !entry->is_hidden)
      i += copy_type_group(copier, table, members, i) - 1;
    else if (table_exports(members, entry))
      copy_entry(copier, table, entry);
  }
  Module *copy = module_new(typer, table, original->functor);
  if (copier->keeps_types) copy->identity = original->identity;
  return copy;
}

Module *signature_of(Typer *typer, const Module *module, bool keeps_types) {
  Copier copier = {.typer = typer, .keeps_types = keeps_types};
  return copy_module(&copier, module);
}
