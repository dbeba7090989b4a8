#include "frontend/typing/units.h"

#include <string.h>

#include "frontend/library.h"
#include "frontend/syntax/last_value.h"
#include "frontend/syntax/parse.h"
#include "frontend/typing/matching.h"
#include "frontend/typing/modules.h"

static Span start_of(int32_t source) { return (Span){source, 0, 0}; }

/* "src/my_list.ml" is My_list. */
static const char *module_name(Compilation *compilation, const char *path) {
  const char *slash = strrchr(path, '/');
  char *name = format_text(compilation, "%s", slash ? slash + 1 : path);
  if (name[0] >= 'a' && name[0] <= 'z') name[0] = (char)(name[0] - 'a' + 'A');
  return intern(compilation, name, strcspn(name, "."));
}

static bool is_interface(const char *path) {
  size_t length = strlen(path);
  return length >= 4 && strcmp(path + length - 4, ".mli") == 0;
}

static Unit *user_unit(Typer *typer, const char *name) {
  Entry *entry = table_member(typer->files, SPACE_MODULE, name);
  if (entry) return entry->unit;
  Unit *unit = NEW(typer->compilation, Unit);
  unit->name = name;
  table_add(typer->compilation, typer->files, SPACE_MODULE, name)->unit = unit;
  PUSH(typer->compilation, typer->units, unit);
  return unit;
}

void unit_register_sources(Typer *typer) {
  Compilation *compilation = typer->compilation;
  for (int32_t number = 1; number <= source_count(compilation); number++) {
    const Source *source = source_at(compilation, number);
    if (source->is_library) continue;
    Unit *unit = user_unit(typer, module_name(compilation, source->path));
    int32_t *slot = is_interface(source->path) ? &unit->interface : &unit->implementation;
    if (*slot)
      refuse(compilation, start_of(number), "this file and %s would both be the module %s",
             source_at(compilation, *slot)->path, unit->name);
    *slot = number;
  }
}

/* Lets an unbound name be looked up among those that the library is known to lack. */
static void name_library_tables(Typer *typer, Table *members, const char *name) {
  if (!members || members->library_name) return;
  members->library_name = name;
  for (int32_t i = 0; i < members->entries.count; i++) {
    const Entry *entry = members->entries.items[i];
    if (entry->space == SPACE_MODULE)
      name_library_tables(typer, entry->module->members,
                          format_text(typer->compilation, "%s.%s", name, entry->name));
  }
}

static Module *infer_implementation(Typer *typer, const Unit *unit) {
  ParseOptions options = {.lambda_notation = typer->options.lambda_notation};
  AstItems items = parse_implementation(typer->compilation, unit->implementation, options);
  bool gives_result = typer->options.result != RESULT_UNIT && !unit->is_library &&
                      unit == typer->units.items[typer->units.count - 1];
  const char *name = gives_result ? last_value_expose(typer->compilation, &items) : NULL;
  Module *module = module_infer_structure(typer, items);
  if (name) {
    const TypedItems *typed = typer->context.items;
    typer->program->last_value = typed->items[typed->count - 1].expression;
    typer->program->last_name = name;
  }
  return module;
}

static Module *infer_unit(Typer *typer, Unit *unit) {
  Compilation *compilation = typer->compilation;
  Module *interface = NULL;
  if (unit->interface)
    interface = signature_infer_items(typer, parse_interface(compilation, unit->interface));
  bool has_body = unit->implementation || !interface;
  Module *module = has_body ? infer_implementation(typer, unit) : interface;
  unit->final_scope = module->members;
  if (has_body && interface)
    matching_seal(typer, module, interface, start_of(unit->implementation));
  return interface ? interface : module;
}

static _Noreturn void refuse_cycle(Typer *typer, const Unit *unit, Span span) {
  const char *cycle = unit->name;
  for (const Unit *link = typer->loading; link != unit; link = link->importer)
    cycle = format_text(typer->compilation, "%s -> %s", link->name, cycle);
  refuse(typer->compilation, span, "these files depend on each other in a cycle: %s -> %s",
         unit->name, cycle);
}

static void load(Typer *typer, Unit *unit) {
  TypedItems items = {0};
  Context outer = typer->context;
  const MlPath *home = module_path(typer, NULL, unit->name);
  Table *table =
      table_new(typer->compilation, scope_of(unit->is_library ? typer->root : typer->files));
  table->unit = unit;
  typer->context = (Context){.table = table,
                             .level = TOP_LEVEL,
                             .home = home,
                             .exception_home = home,
                             .items = &items,
                             .declared = NEW(typer->compilation, MlDeclarations),
                             .is_checked = unit->is_library};
  unit->importer = typer->loading;
  typer->loading = unit;
  unit->is_loading = true;
  unit->module = infer_unit(typer, unit);
  unit->is_loading = false;
  typer->loading = unit->importer;
  typer->context = outer;

  TypedItems *all = unit->is_library ? &typer->program->library : &typer->program->items;
  for (int32_t i = 0; i < items.count; i++) PUSH(typer->compilation, *all, items.items[i]);
  if (unit->is_library) name_library_tables(typer, unit->module->members, unit->name);
}

static bool needs_implementation(const Module *module) {
  if (!module->members) return true;
  for (int32_t i = 0; i < module->members->entries.count; i++) {
    const Entry *entry = module->members->entries.items[i];
    if (entry->space == SPACE_VALUE || entry_is_exception(entry)) return true;
    if (entry->space == SPACE_MODULE && !entry->is_alias && needs_implementation(entry->module))
      return true;
  }
  return false;
}

Module *unit_load(Typer *typer, Unit *unit, Span span) {
  if (unit->is_loading) refuse_cycle(typer, unit, span);
  if (!unit->module) load(typer, unit);
  if (!unit->implementation && span.source &&
      !is_interface(source_at(typer->compilation, span.source)->path) &&
      needs_implementation(unit->module))
    refuse(typer->compilation, span, "the module %s has no implementation: give its .ml file too",
           unit->name);
  return unit->module;
}

Module *unit_load_library(Typer *typer, const char *name, Span span) {
  Unit *unit = map_get(&typer->library, name);
  if (!unit) {
    const LibraryModule *found = library_find(name);
    if (!found) return NULL;
    unit = NEW(typer->compilation, Unit);
    *unit = (Unit){.name = name,
                   .implementation = source_add(typer->compilation, found->implementation),
                   .is_library = true};
    if (found->interface.text) unit->interface = source_add(typer->compilation, found->interface);
    map_put(typer->compilation, &typer->library, name, unit);
  }
  return unit_load(typer, unit, span);
}
