#include "frontend/typing/typing.h"

#include <string.h>

#include "frontend/typing/declarations.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/modules.h"
#include "frontend/typing/signature_text.h"
#include "frontend/typing/type_graph.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/units.h"

static void open_stdlib(Typer *typer) {
  Compilation *compilation = typer->compilation;
  typer->stdlib = unit_load_library(typer, intern_text(compilation, "Stdlib"), NOWHERE);
  table_open(compilation, typer->root, typer->stdlib->members);
  AstPath format = {.name = intern_text(compilation, "format6")};
  MlType *type = ml_fresh_named(typer, lookup(typer, SPACE_TYPE, &format)->type);
  typer->format_type = ml_expand(typer, type)->declaration;
  typer->formats = table_new(compilation, scope_of(typer->root));
}

static Typer *typer_new(Compilation *compilation) {
  Typer *typer = NEW(compilation, Typer);
  typer->compilation = compilation;
  typer->program = NEW(compilation, TypedProgram);
  typer->program->typer = typer;
  typer->root = table_new(compilation, (Scope){0});
  typer->context = (Context){.table = typer->root,
                             .level = TOP_LEVEL,
                             .items = NEW(compilation, TypedItems),
                             .declared = NEW(compilation, MlDeclarations),
                             .is_checked = true};
  declare_predefined(typer);
  open_stdlib(typer);
  typer->files = table_new(compilation, scope_of(typer->root));
  typer->files->is_library = false;
  return typer;
}

TypedProgram *typing_infer(Compilation *compilation, FrontendOptions options) {
  Typer *typer = typer_new(compilation);
  typer->options = options;
  unit_register_sources(typer);
  for (int32_t i = 0; i < typer->units.count; i++) unit_load(typer, typer->units.items[i], NOWHERE);
  infer_reconcile_shared_uses(typer);
  return typer->program;
}

static const AstPath *parse_path(Compilation *compilation, const char *text) {
  AstPath *path = NULL;
  for (;;) {
    size_t length = strcspn(text, ".");
    AstPath *longer = NEW(compilation, AstPath);
    *longer = (AstPath){.prefix = path, .name = intern(compilation, text, length)};
    path = longer;
    if (!text[length]) return path;
    text += length + 1;
  }
}

Typed *typing_library_value(TypedProgram *program, const char *path) {
  Typer *typer = program->typer;
  const Entry *entry = lookup(typer, SPACE_VALUE, parse_path(typer->compilation, path));
  return infer_use(typer, &entry->value, NOWHERE);
}

MlConstructor *typing_library_exception(TypedProgram *program, const char *path) {
  Typer *typer = program->typer;
  return declared_original(lookup_constructor(typer, parse_path(typer->compilation, path), NULL));
}

const char *typing_signature_text(TypedProgram *program) {
  Typer *typer = program->typer;
  Text text = {0};
  text_add(typer->compilation, &text, "");
  for (int32_t i = 0; i < typer->units.count; i++)
    text_add(typer->compilation, &text, signature_file_text(typer, typer->units.items[i]->module));
  return text.bytes;
}

static TypePrinter *printer_at_end(Typer *typer) {
  TypePrinter *printer = type_printer_new(typer);
  printer->shows_weak = true;
  if (typer->units.count) {
    const Unit *last = typer->units.items[typer->units.count - 1];
    printer->scope = scope_of(last->final_scope);
    printer->inside = last->module->path;
  }
  return printer;
}

const char *typing_type_text(TypedProgram *program, MlType *type) {
  return type_text(printer_at_end(program->typer), type);
}

const char *typing_constructor_text(TypedProgram *program, const MlConstructor *constructor) {
  TypePrinter *printer = printer_at_end(program->typer);
  const Entry *entry = scope_find(printer->scope, SPACE_CONSTRUCTOR, constructor->name);
  if (constructor->home) return type_qualify(printer, constructor->home, constructor->name);
  if (entry && entry->constructor == constructor) return constructor->name;
  return type_qualify(printer, constructor->owner->home, constructor->name);
}

const char *typing_field_text(TypedProgram *program, const MlField *field) {
  TypePrinter *printer = printer_at_end(program->typer);
  const Entry *entry = scope_find(printer->scope, SPACE_FIELD, field->name);
  if (entry && entry->field == field) return field->name;
  return type_qualify(printer, field->owner->home, field->name);
}
