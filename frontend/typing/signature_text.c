#include "frontend/typing/signature_text.h"

#include <string.h>

#include "frontend/syntax/names.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/type_graph.h"
#include "frontend/typing/type_text.h"

enum { MAX_PRINTED_NODES = 20000 };

static void open_box(TypePrinter *printer, BoxKind kind, const char *text) {
  layout_open(printer->layout, kind, 2);
  layout_text(printer->layout, text);
}

/* Adds the text and a break after it. */
static void lead_with(TypePrinter *printer, const char *text) {
  layout_text(printer->layout, text);
  layout_break(printer->layout, 0);
}

static void print_value(TypePrinter *printer, const Entry *entry) {
  open_box(printer, BOX_FILLED, "val ");
  layout_text(printer->layout, syntax_value_name(printer->typer->compilation, entry->name));
  lead_with(printer, " :");
  type_reserve_names(printer, entry->value.type);
  type_print(printer, entry->value.type, TYPE_AS_ARROW);
  layout_close(printer->layout);
}

/* ---- Types and exceptions ---- */

static void print_fields(TypePrinter *printer, const MlDeclaration *record) {
  Layout *layout = printer->layout;
  layout_text(layout, "{");
  for (int32_t i = 0; i < record->fields.count; i++) {
    const MlField *field = record->fields.items[i];
    layout_break(layout, 0);
    open_box(printer, BOX_FILLED, field->is_mutable ? "mutable " : "");
    layout_text(layout, field->name);
    lead_with(printer, " :");
    type_print(printer, field->type, TYPE_AS_ARROW);
    layout_close(layout);
    layout_text(layout, ";");
  }
  layout_break(layout, -2);
  layout_text(layout, "}");
}

static void print_constructor(TypePrinter *printer, const MlConstructor *constructor) {
  const char *name = strcmp(constructor->name, "::") == 0 ? "(::)" : constructor->name;
  MlTypes arguments = constructor->arguments;
  if (arguments.count == 0) {
    layout_text(printer->layout, name);
    return;
  }
  open_box(printer, BOX_FILLED, name);
  lead_with(printer, " of");
  if (ml_inline_record(constructor))
    print_fields(printer, ml_inline_record(constructor));
  else
    type_print_all(printer, arguments.items, arguments.count, " *", TYPE_AS_ATOM);
  layout_close(printer->layout);
}

static void print_constructors(TypePrinter *printer, const MlDeclaration *variant) {
  layout_break(printer->layout, 2);
  if (variant->constructors.count == 0) layout_text(printer->layout, "|");
  for (int32_t i = 0; i < variant->constructors.count; i++) {
    if (i) {
      layout_break(printer->layout, 0);
      layout_text(printer->layout, "| ");
    }
    print_constructor(printer, variant->constructors.items[i]);
  }
}

static void print_parameters(TypePrinter *printer, const MlDeclaration *declaration,
                             bool shows_variance) {
  Layout *layout = printer->layout;
  int32_t count = declaration->parameters.count;
  if (count > 1) layout_text(layout, "(");
  layout_open(layout, BOX_FILLED, 0);
  for (int32_t i = 0; i < count; i++) {
    MlType *parameter = declaration->parameters.items[i];
    uint8_t variance = shows_variance ? declaration->variances[i] : 0;
    if (i) lead_with(printer, ",");
    if (variance == OCCURS_POSITIVELY) layout_text(layout, "+");
    if (variance == OCCURS_NEGATIVELY) layout_text(layout, "-");
    if (shows_variance && declaration->written && declaration->written[i].is_injective)
      layout_text(layout, "!");
    if (parameter->name)
      type_print(printer, parameter, TYPE_AS_ATOM);
    else
      layout_text(layout, "_");
  }
  if (count > 1) layout_text(layout, ")");
  layout_close(layout);
  if (count) layout_break(layout, 0);
}

/* The name by which a type of this module is known elsewhere, as in `type t = Set.Make(X).t`. */
static const char *outer_name(TypePrinter *printer, const Entry *entry, const MlPath *application) {
  const MlDeclaration *declaration = entry->type;
  bool is_stand_in = declaration->is_repeat || declaration->is_anonymous;
  if (declaration->equation && !declaration->is_hidden && !is_stand_in) return NULL;
  if (entry->included_from) application = entry->included_from;
  return application ? type_qualify(printer, application, declaration->name) : NULL;
}

static void print_declaration(TypePrinter *printer, const Entry *entry, const MlPath *application) {
  Layout *layout = printer->layout;
  const MlDeclaration *declaration = entry->type;
  MlTypes parameters = declaration->parameters;
  bool is_abstract = declaration->kind == DECLARED_ABSTRACT;
  const char *original = outer_name(printer, entry, application);
  bool has_equation = original || (declaration->equation && !declaration->is_hidden) ||
                      (is_abstract && declaration->is_private);
  const char *equals = declaration->is_private ? " = private" : " =";
  for (int32_t i = 0; i < parameters.count; i++) type_reserve_names(printer, parameters.items[i]);
  open_box(printer, BOX_ALL_OR_NONE, entry->continues_group ? "and " : "type ");
  layout_open(layout, BOX_FILLED, 0);
  print_parameters(printer, declaration, is_abstract && !has_equation);
  layout_text(layout, entry->name);
  layout_close(layout);
  if (has_equation) {
    layout_text(layout, is_abstract && !original ? equals : " =");
    layout_break(layout, is_abstract ? 2 : 0);
    if (original)
      type_print_applied(printer, parameters.items, parameters.count, original);
    else
      type_print(printer, declaration->equation, TYPE_AS_ARROW);
  }
  if (!is_abstract) layout_text(layout, equals);
  if (declaration->kind == DECLARED_VARIANT) print_constructors(printer, declaration);
  if (declaration->kind == DECLARED_RECORD) {
    layout_text(layout, " ");
    print_fields(printer, declaration);
  }
  layout_close(layout);
}

/* ---- Modules ---- */

static void print_module_type(TypePrinter *printer, const Module *module,
                              const MlPath *application);

static bool is_printed(const Table *members, const Entry *entry) {
  if (entry->space == SPACE_CONSTRUCTOR) return entry_is_exception(entry);
  if (entry->space == SPACE_TYPE && !entry->is_included) return !entry->is_hidden;
  return entry->space != SPACE_FIELD && table_exports(members, entry);
}

static void print_submodule(TypePrinter *printer, const Entry *entry, const MlPath *application) {
  open_box(printer, BOX_FILLED, "module ");
  layout_text(printer->layout, entry->name);
  if (entry->is_alias && entry->module->path) {
    lead_with(printer, " =");
    layout_text(printer->layout, type_qualify(printer, entry->module->path, NULL));
  } else {
    lead_with(printer, " :");
    print_module_type(printer, entry->module,
                      application ? module_path(printer->typer, application, entry->name) : NULL);
  }
  layout_close(printer->layout);
}

static void print_signature_definition(TypePrinter *printer, const Entry *entry) {
  Typer *typer = printer->typer;
  Context outer = module_begin_trial(typer);
  typer->context.home = module_path(typer, printer->inside, entry->name);
  Module *model = signature_instantiate(typer, entry->signature);
  typer->context = outer;
  open_box(printer, BOX_FILLED, "module type ");
  layout_text(printer->layout, entry->name);
  lead_with(printer, " =");
  print_module_type(printer, model, NULL);
  layout_close(printer->layout);
}

static void print_entry(TypePrinter *printer, const Entry *entry, const MlPath *application) {
  type_printer_reset(printer, MAX_PRINTED_NODES);
  switch (entry->space) {
  case SPACE_VALUE: print_value(printer, entry); break;
  case SPACE_TYPE: print_declaration(printer, entry, application); break;
  case SPACE_MODULE: print_submodule(printer, entry, application); break;
  case SPACE_SIGNATURE: print_signature_definition(printer, entry); break;
  default:
    open_box(printer, BOX_FILLED, "exception ");
    print_constructor(printer, entry->constructor);
    layout_close(printer->layout);
  }
}

/* Prints member `index`, having added to `known` the types that it may name by their short names. */
static void print_member(TypePrinter *printer, Table *known, const Table *members, int32_t index,
                         const MlPath *application) {
  Entry *const *entries = members->entries.items;
  bool starts_group = entries[index]->space == SPACE_TYPE && !entries[index]->continues_group;
  for (int32_t i = index; starts_group && i < members->entries.count; i++) {
    if (i > index && !entries[i]->continues_group) break;
    table_add_copy(printer->typer->compilation, known, entries[i]);
  }
  printer->scope = scope_of(known);
  print_entry(printer, entries[index], application);
}

static void print_structure(TypePrinter *printer, const Module *module, const MlPath *application) {
  const Table *members = module->members;
  Scope scope = printer->scope;
  const MlPath *inside = printer->inside;
  Table *known = table_new(printer->typer->compilation, scope);
  if (module->path) printer->inside = module->path;
  open_box(printer, BOX_ALL_OR_NONE, "sig");
  for (int32_t i = 0; i < members->entries.count; i++) {
    if (!is_printed(members, members->entries.items[i])) continue;
    layout_break(printer->layout, 0);
    print_member(printer, known, members, i, application);
  }
  layout_break(printer->layout, -2);
  layout_text(printer->layout, "end");
  layout_close(printer->layout);
  printer->scope = scope;
  printer->inside = inside;
}

static void print_functor(TypePrinter *printer, const Module *module) {
  Typer *typer = printer->typer;
  Layout *layout = printer->layout;
  Context outer = typer->context;
  typer->context.home = module->path;
  open_box(printer, BOX_FILLED, "functor");
  do {
    FunctorSample sample = functor_sample(typer, module->functor, NOWHERE);
    const char *name = module->functor->parameter.name.text;
    layout_break(layout, 0);
    layout_text(layout, "(");
    if (sample.parameter) {
      layout_text(layout, format_text(typer->compilation, "%s : ", name ? name : "_"));
      print_module_type(printer, sample.parameter, NULL);
    }
    layout_text(layout, ")");
    module = sample.result;
  } while (module->functor && !module->signature_name);
  lead_with(printer, " ->");
  print_module_type(printer, module, NULL);
  layout_close(layout);
  typer->context = outer;
}

static void print_module_type(TypePrinter *printer, const Module *module,
                              const MlPath *application) {
  ml_check_depth(printer->typer);
  if (module->signature_name)
    layout_text(printer->layout, lookup_path_text(printer->typer, module->signature_name));
  else if (module->functor)
    print_functor(printer, module);
  else
    print_structure(printer, module, module->application ? module->application : application);
}

const char *signature_file_text(Typer *typer, const Module *module) {
  Compilation *compilation = typer->compilation;
  TypePrinter *printer = type_printer_new(typer);
  printer->shows_weak = printer->numbers_namesakes = true;
  printer->inside = module->path;
  Table *known = table_new(compilation, scope_of(typer->root));
  Text text = {0};
  text_add(compilation, &text, "");
  for (int32_t i = 0; i < module->members->entries.count; i++) {
    if (!is_printed(module->members, module->members->entries.items[i])) continue;
    printer->layout = layout_new(compilation, LAYOUT_PAGE);
    print_member(printer, known, module->members, i, NULL);
    text_printf(compilation, &text, "%s\n", layout_finish(printer->layout));
  }
  return text.bytes;
}

const char *signature_entry_text(Typer *typer, const Entry *entry) {
  TypePrinter *printer = type_printer_new(typer);
  printer->shows_weak = true;
  printer->layout = layout_new(typer->compilation, LAYOUT_ONE_LINE);
  Entry alone = *entry;
  alone.continues_group = false;
  print_entry(printer, &alone, NULL);
  return layout_finish(printer->layout);
}
