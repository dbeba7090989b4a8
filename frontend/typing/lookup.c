#include "frontend/typing/lookup.h"

#include <string.h>

#include "frontend/library.h"
#include "frontend/typing/modules.h"
#include "frontend/typing/spelling.h"
#include "frontend/typing/type_graph.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/units.h"

static const char *const SPACE_NAMES[] = {
    [SPACE_VALUE] = "value",        [SPACE_CONSTRUCTOR] = "constructor",
    [SPACE_FIELD] = "record field", [SPACE_TYPE] = "type",
    [SPACE_MODULE] = "module",      [SPACE_SIGNATURE] = "module type"};

const char *lookup_path_text(Typer *typer, const AstPath *path) {
  check_depth(typer->compilation, path->span);
  if (!path->prefix) return path->name;
  const char *prefix = lookup_path_text(typer, path->prefix);
  if (path->name) return format_text(typer->compilation, "%s.%s", prefix, path->name);
  return format_text(typer->compilation, "%s(%s)", prefix, lookup_path_text(typer, path->argument));
}

/* ---- Unbound names ---- */

static bool is_internal(const char *name) { return strncmp(name, "Certes_", 7) == 0; }

static bool is_missing_from_library(Tables tables, Space space, const char *name) {
  for (int32_t i = 0; i < tables.count; i++) {
    const char *module = tables.items[i]->library_name;
    if (!module) continue;
    if (library_lacks_member(module, name)) return true;
    if (space == SPACE_MODULE && strcmp(module, "Stdlib") == 0 && library_lacks_module(name))
      return true;
  }
  return false;
}

static const char *suggestion(Typer *typer, Tables tables, Space space, const AstPath *path) {
  Spelling spelling = {.wrong = path->name};
  for (int32_t i = 0; i < tables.count; i++) {
    const Entries *entries = &tables.items[i]->entries;
    for (int32_t j = entries->count - 1; j >= 0; j--)
      if (entries->items[j]->space == space) spelling_consider(&spelling, entries->items[j]->name);
  }
  if (space == SPACE_MODULE && !path->prefix)
    for (size_t i = 0; library_at(i); i++) spelling_consider(&spelling, library_at(i)->name);
  return spelling_hint(typer->compilation, &spelling);
}

static const char *missing_rec_hint(Typer *typer, const char *name) {
  for (const OpenLet *let = typer->context.open_lets; let; let = let->outer) {
    for (int32_t i = 0; i < let->bindings.count; i++) {
      const AstBinding *binding = let->bindings.items[i];
      const AstPattern *pattern = binding->pattern;
      if (pattern->kind == PATTERN_CONSTRAINT) pattern = pattern->constraint.pattern;
      if (pattern->kind != PATTERN_VARIABLE || pattern->variable != name) continue;
      Position at = source_position(typer->compilation, pattern->span.source, pattern->span.start);
      return format_text(typer->compilation,
                         "\nhint: if %s is recursive, write `let rec` on line %d", name, at.line);
    }
  }
  return NULL;
}

/* `members` is the module that the path's prefix names, if it has one. */
static _Noreturn void refuse_unbound(Typer *typer, Space space, const AstPath *path,
                                     const Table *members) {
  Compilation *compilation = typer->compilation;
  Tables tables =
      members ? (Tables){&members, 1, 1} : scope_tables(compilation, typer_scope(typer));
  const char *text = lookup_path_text(typer, path);
  if (is_missing_from_library(tables, space, path->name))
    refuse(compilation, path->span, "the %s %s of OCaml's library is not supported",
           SPACE_NAMES[space], text);
  const char *hint = space == SPACE_VALUE && !members ? missing_rec_hint(typer, path->name) : NULL;
  if (members && members->implementation &&
      table_member(members->implementation, space, path->name) && !members->library_name)
    hint = "\nhint: the module defines it, but its signature hides it";
  refuse(compilation, path->span, "unbound %s %s%s", SPACE_NAMES[space], text,
         hint ? hint : suggestion(typer, tables, space, path));
}

/* ---- Paths ---- */

Table *lookup_members(Typer *typer, const Module *module, Span span) {
  if (!module->members)
    refuse(typer->compilation, span, "this module is a functor: apply it to get a structure");
  return module->members;
}

/* NULL for a path with no prefix. */
static Table *prefix_members(Typer *typer, const AstPath *path) {
  if (!path->prefix) return NULL;
  return lookup_members(typer, lookup_module(typer, path->prefix), path->prefix->span);
}

static Entry *find(Typer *typer, Space space, const char *name, const Table *members) {
  return members ? table_member(members, space, name) : scope_find(typer_scope(typer), space, name);
}

Entry *lookup(Typer *typer, Space space, const AstPath *path) {
  Table *members = prefix_members(typer, path);
  Entry *entry = find(typer, space, path->name, members);
  if (!entry) refuse_unbound(typer, space, path, members);
  return entry;
}

Module *lookup_module(Typer *typer, const AstPath *path) {
  check_depth(typer->compilation, path->span);
  if (path->argument)
    return functor_apply_in_path(typer, lookup_module(typer, path->prefix),
                                 lookup_module(typer, path->argument), path->span);
  Table *members = prefix_members(typer, path);
  Entry *entry = find(typer, SPACE_MODULE, path->name, members);
  if (entry && entry->module) return entry->module;
  /* A file cannot name itself, so in list.ml, List is the library's. */
  if (entry && entry->unit != typer->context.table->unit)
    return unit_load(typer, entry->unit, path->span);
  bool is_global = !members || (typer->stdlib && members == typer->stdlib->members);
  if (is_global && (typer->context.table->is_library || !is_internal(path->name))) {
    Module *module = unit_load_library(typer, path->name, path->span);
    if (module) return module;
  }
  if (entry)
    refuse(typer->compilation, path->span,
           "unbound module %s\nhint: a file cannot name its own module; leave out `%s.`",
           path->name, path->name);
  refuse_unbound(typer, SPACE_MODULE, path, members);
}

/* ---- Constructors and fields ---- */

static MlDeclaration *expected_data(Typer *typer, MlType *expected, AstDeclarationKind kind) {
  if (!expected) return NULL;
  expected = ml_expand_to_data(typer, expected);
  if (expected->kind != ML_NAMED || expected->declaration->kind != kind) return NULL;
  return expected->declaration;
}

static _Noreturn void refuse_foreign(Typer *typer, const AstPath *path, MlType *expected,
                                     const MlDeclaration *declaration) {
  Spelling spelling = {.wrong = path->name};
  for (int32_t i = 0; i < declaration->constructors.count; i++)
    spelling_consider(&spelling, declaration->constructors.items[i]->name);
  for (int32_t i = 0; i < declaration->fields.count; i++)
    spelling_consider(&spelling, declaration->fields.items[i]->name);
  refuse(typer->compilation, path->span, "unbound %s %s: the type %s has none of that name%s",
         SPACE_NAMES[declaration->kind == DECLARED_RECORD ? SPACE_FIELD : SPACE_CONSTRUCTOR],
         path->name, type_text(type_printer_new(typer), expected),
         spelling_hint(typer->compilation, &spelling));
}

static bool is_constructor_of(const Entry *entry, const void *owner) {
  return entry->constructor->owner == owner;
}

/* Of several exceptions and constructors of one name, an expected `exn` picks the exception. */
static Entry *prefer_exception(Typer *typer, Entry *latest, MlType *expected) {
  if (!expected || entry_is_exception(latest) || !ml_is(ml_expand(typer, expected), PREDEFINED_EXN))
    return latest;
  Entry *exception =
      scope_find_where(typer_scope(typer), SPACE_CONSTRUCTOR, latest->name, is_constructor_of,
                       typer->program->predefined[PREDEFINED_EXN]);
  return exception ? exception : latest;
}

MlConstructor *lookup_constructor(Typer *typer, const AstPath *path, MlType *expected) {
  Table *members = prefix_members(typer, path);
  Entry *entry = find(typer, SPACE_CONSTRUCTOR, path->name, members);
  MlDeclaration *wanted = expected_data(typer, expected, DECLARED_VARIANT);
  if (members) {
    for (Entry *other = entry; other; other = other->shadowed)
      if (other->constructor->owner == wanted) return other->constructor;
  } else if (wanted && (!entry || entry->constructor->owner != wanted)) {
    for (int32_t i = 0; i < wanted->constructors.count; i++)
      if (wanted->constructors.items[i]->name == path->name) return wanted->constructors.items[i];
    if (!entry) refuse_foreign(typer, path, expected, wanted);
  } else if (entry) {
    entry = prefer_exception(typer, entry, expected);
  }
  if (!entry) refuse_unbound(typer, SPACE_CONSTRUCTOR, path, members);
  return entry->constructor;
}

static MlField *field_named(const MlDeclaration *record, const char *name) {
  for (int32_t i = 0; i < record->fields.count; i++)
    if (record->fields.items[i]->name == name) return record->fields.items[i];
  return NULL;
}

MlField *lookup_field(Typer *typer, const AstPath *path, MlType *expected) {
  Table *members = prefix_members(typer, path);
  Entry *entry = find(typer, SPACE_FIELD, path->name, members);
  MlDeclaration *wanted = expected_data(typer, expected, DECLARED_RECORD);
  if (members && !entry) refuse_unbound(typer, SPACE_FIELD, path, members);
  if (wanted && (!entry || entry->field->owner != wanted)) {
    MlField *field = field_named(wanted, path->name);
    if (field) return field;
    if (!entry) refuse_foreign(typer, path, expected, wanted);
  }
  if (!entry) refuse_unbound(typer, SPACE_FIELD, path, members);
  return entry->field;
}

typedef struct {
  AstPath *const *paths;
  int32_t count;
  bool is_complete;
} Fields;

static bool owner_fits(const Entry *entry, const void *data) {
  const Fields *fields = data;
  const MlDeclaration *record = entry->field->owner;
  if (fields->is_complete && record->fields.count != fields->count) return false;
  for (int32_t i = 0; i < fields->count; i++)
    if (!field_named(record, fields->paths[i]->name)) return false;
  return true;
}

/* If none fits, the closest, about which the caller will complain. */
static MlDeclaration *choose_record(Typer *typer, Fields fields) {
  const AstPath *key = fields.paths[0];
  for (int32_t i = fields.count - 1; i >= 0; i--)
    if (fields.paths[i]->prefix) key = fields.paths[i];
  const Entry *latest = lookup(typer, SPACE_FIELD, key);
  if (owner_fits(latest, &fields)) return latest->field->owner;
  Table *members = prefix_members(typer, key);
  Scope scope = members ? scope_of(members) : typer_scope(typer);
  const Entry *chosen = scope_find_where(scope, SPACE_FIELD, key->name, owner_fits, &fields);
  fields.is_complete = false;
  if (!chosen) chosen = scope_find_where(scope, SPACE_FIELD, key->name, owner_fits, &fields);
  return (chosen ? chosen : latest)->field->owner;
}

MlField **lookup_fields(Typer *typer, AstPath *const *paths, int32_t count, MlType *expected,
                        bool is_complete) {
  Compilation *compilation = typer->compilation;
  MlDeclaration *record = expected_data(typer, expected, DECLARED_RECORD);
  if (!record) record = choose_record(typer, (Fields){paths, count, is_complete});
  MlField **fields = NEW_ARRAY(compilation, MlField *, (size_t)count);
  bool *is_named = NEW_ARRAY(compilation, bool, (size_t)record->fields.count);
  for (int32_t i = 0; i < count; i++) {
    if (paths[i]->prefix) lookup(typer, SPACE_FIELD, paths[i]);
    fields[i] = field_named(record, paths[i]->name);
    if (!fields[i]) {
      MlType *type = ml_fresh_named(typer, record);
      MlDeclaration *other = lookup_field(typer, paths[i], type)->owner;
      TypePrinter *printer = type_printer_new(typer);
      const char *other_text = type_text(printer, ml_fresh_named(typer, other));
      refuse(compilation, paths[i]->span,
             "the field %s belongs to the type %s, but this record has type %s", paths[i]->name,
             other_text, type_text(printer, type));
    }
    if (is_named[fields[i]->index])
      refuse(compilation, paths[i]->span, "the field %s appears twice in this record",
             paths[i]->name);
    is_named[fields[i]->index] = true;
  }
  return fields;
}
