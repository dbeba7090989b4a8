#include "frontend/typing/type_text.h"

#include <string.h>

#include "frontend/typing/modules.h"
#include "frontend/typing/type_graph.h"

enum { MESSAGE_BUDGET = 300, LETTERS = 26 };

TypePrinter *type_printer_new(Typer *typer) {
  TypePrinter *printer = NEW(typer->compilation, TypePrinter);
  *printer =
      (TypePrinter){.typer = typer, .scope = typer_scope(typer), .inside = typer->context.home};
  return printer;
}

void type_printer_reset(TypePrinter *printer, int32_t budget) {
  printer->names = printer->taken = printer->numbers = printer->last_numbers = (Map){0};
  printer->letter_count = 0;
  printer->budget = budget;
}

/* ---- Names ---- */

static bool take_name(TypePrinter *printer, const MlType *variable, const char *text) {
  Compilation *compilation = printer->typer->compilation;
  char *name = (char *)intern_text(compilation, text);
  if (map_get(&printer->taken, name)) return false;
  map_put(compilation, &printer->taken, name, name);
  map_put(compilation, &printer->names, variable, name);
  return true;
}

static const char *declaration_name(TypePrinter *printer, const MlDeclaration *declaration);

static void reserve_names(TypePrinter *printer, MlType *type) {
  Typer *typer = printer->typer;
  type = ml_resolve(type);
  if (type->mark == typer->mark) return;
  type->mark = typer->mark;
  ml_check_depth(typer);
  for (int32_t i = 0; i < type->count; i++) reserve_names(printer, type->parts[i]);
  if (type->kind == ML_NAMED && printer->numbers_namesakes && !type->declaration->is_anonymous)
    declaration_name(printer, type->declaration);
  if (type->kind != ML_VARIABLE || !type->name || map_get(&printer->names, type)) return;
  const char *name = format_text(typer->compilation, "%s%s", type->is_rigid ? "" : "'", type->name);
  const char *candidate = name;
  for (int suffix = 0; !take_name(printer, type, candidate); suffix++)
    candidate = format_text(typer->compilation, "%s%d", name, suffix);
}

void type_reserve_names(TypePrinter *printer, MlType *type) {
  ml_begin_walk(printer->typer);
  reserve_names(printer, type);
}

static const char *variable_name(TypePrinter *printer, const MlType *variable) {
  Compilation *compilation = printer->typer->compilation;
  if (printer->shows_weak && variable->level != ML_GENERIC) {
    if (variable->name) return format_text(compilation, "'_%s", variable->name);
    if (!map_get(&printer->weak_names, variable))
      map_put(compilation, &printer->weak_names, variable,
              format_text(compilation, "'_weak%d", ++printer->weak_count));
    return map_get(&printer->weak_names, variable);
  }
  while (!map_get(&printer->names, variable)) {
    int32_t round = printer->letter_count / LETTERS, letter = printer->letter_count % LETTERS;
    printer->letter_count++;
    take_name(printer, variable, format_text(compilation, "'%c%.0d", 'a' + letter, round));
  }
  return map_get(&printer->names, variable);
}

static bool is_around(const TypePrinter *printer, const MlPath *path) {
  for (const MlPath *around = printer->inside; around; around = around->prefix)
    if (around == path) return true;
  return false;
}

/* The module's own name, even from inside it. */
static const char *path_text(TypePrinter *printer, const MlPath *path) {
  ml_check_depth(printer->typer);
  if (!path->argument) {
    bool is_in_stdlib =
        path->prefix && printer->typer->stdlib && path->prefix == printer->typer->stdlib->path;
    return type_qualify(printer, is_in_stdlib ? NULL : path->prefix, path->name);
  }
  const char *function = path_text(printer, path->prefix);
  return format_text(printer->typer->compilation, "%s(%s)", function,
                     path_text(printer, path->argument));
}

const char *type_qualify(TypePrinter *printer, const MlPath *path, const char *name) {
  if (!name) return path ? path_text(printer, path) : "_";
  if (!path || is_around(printer, path)) return name;
  return format_text(printer->typer->compilation, "%s.%s", path_text(printer, path), name);
}

static const char *hidden_name(TypePrinter *printer, const MlDeclaration *declaration) {
  Compilation *compilation = printer->typer->compilation;
  uintptr_t name = (uintptr_t)declaration->name;
  int32_t number = map_get_number(&printer->numbers, (uintptr_t)declaration, 0);
  if (number < 0) {
    int32_t last = map_get_number(&printer->last_numbers, name, 0);
    number = last < 0 ? 2 : last + 1;
    map_put_number(compilation, &printer->numbers, (uintptr_t)declaration, 0, number);
    map_put_number(compilation, &printer->last_numbers, name, 0, number);
  }
  return format_text(compilation, "%s/%d", declaration->name, number);
}

static const char *declaration_name(TypePrinter *printer, const MlDeclaration *declaration) {
  const char *name = declaration->name;
  const Entry *entry = scope_find(printer->scope, SPACE_TYPE, name);
  if (declaration == printer->typer->format_type) return name;
  if (entry && entry->type == declaration)
    return map_get_number(&printer->last_numbers, (uintptr_t)name, 0) >= 0
               ? format_text(printer->typer->compilation, "%s/1", name)
               : name;
  const char *qualified = type_qualify(printer, declaration->home, name);
  /* A functor applied to its own result declares one type twice, and that hides nothing. */
  bool is_hidden = printer->numbers_namesakes && entry && qualified == name &&
                   memcmp(&entry->type->span, &declaration->span, sizeof(Span)) != 0;
  return is_hidden ? hidden_name(printer, declaration) : qualified;
}

/* ---- Types ---- */

void type_print_all(TypePrinter *printer, MlType *const *types, int32_t count,
                    const char *separator, TypeTightness tightness) {
  for (int32_t i = 0; i < count; i++) {
    if (i) {
      layout_text(printer->layout, separator);
      layout_break(printer->layout, 0);
    }
    bool is_last = printer->budget <= 0;
    type_print(printer, types[i], tightness);
    if (is_last) break;
  }
}

void type_print_applied(TypePrinter *printer, MlType *const *arguments, int32_t count,
                        const char *name) {
  Layout *layout = printer->layout;
  layout_open(layout, BOX_FILLED, 0);
  if (count == 1) type_print(printer, arguments[0], TYPE_AS_ATOM);
  if (count > 1) {
    layout_open(layout, BOX_FILLED, 1);
    layout_text(layout, "(");
    type_print_all(printer, arguments, count, ",", TYPE_AS_ARROW);
    layout_text(layout, ")");
    layout_close(layout);
  }
  if (count) layout_break(layout, 0);
  layout_text(layout, name);
  layout_close(layout);
}

static void print_arrow(TypePrinter *printer, MlType *arrow) {
  Layout *layout = printer->layout;
  MlType *parameter = arrow->parts[0];
  if (arrow->label_kind == LABEL_OPTIONAL) {
    layout_text(layout, "?");
    parameter = ml_expand(printer->typer, parameter)->parts[0];
  }
  if (arrow->label_kind != LABEL_NONE) {
    layout_text(layout, arrow->name);
    layout_text(layout, ":");
  }
  type_print(printer, parameter, TYPE_AS_TUPLE);
  layout_text(layout, " ->");
  layout_break(layout, 0);
  type_print(printer, arrow->parts[1], TYPE_AS_ARROW);
}

static void print_compound(TypePrinter *printer, MlType *type, TypeTightness tightness) {
  Layout *layout = printer->layout;
  bool is_enclosed = tightness > (type->kind == ML_ARROW ? TYPE_AS_ARROW : TYPE_AS_TUPLE);
  if (is_enclosed) {
    layout_open(layout, BOX_FILLED, 1);
    layout_text(layout, "(");
  }
  layout_open(layout, BOX_FILLED, 0);
  if (type->kind == ML_ARROW)
    print_arrow(printer, type);
  else
    type_print_all(printer, type->parts, type->count, " *", TYPE_AS_ATOM);
  layout_close(layout);
  if (is_enclosed) {
    layout_text(layout, ")");
    layout_close(layout);
  }
}

void type_print(TypePrinter *printer, MlType *type, TypeTightness tightness) {
  Typer *typer = printer->typer;
  type = ml_resolve(type);
  while (ml_is_abbreviation(typer, type) && type->declaration->is_anonymous)
    type = ml_unfold(typer, type);
  ml_check_depth(typer);
  if (printer->budget-- <= 0)
    layout_text(printer->layout, "...");
  else if (type->kind == ML_VARIABLE)
    layout_text(printer->layout, variable_name(printer, type));
  else if (type->kind == ML_NAMED)
    type_print_applied(printer, type->parts, type->count,
                       declaration_name(printer, type->declaration));
  else
    print_compound(printer, type, tightness);
}

const char *type_text(TypePrinter *printer, MlType *type) {
  printer->layout = layout_new(printer->typer->compilation, LAYOUT_ONE_LINE);
  printer->budget = MESSAGE_BUDGET;
  type_reserve_names(printer, type);
  type_print(printer, type, TYPE_AS_ARROW);
  return layout_finish(printer->layout);
}

/* ---- Clashes ---- */

/* "t = int list" for an abbreviation. */
static const char *expanded_text(TypePrinter *printer, MlType *type) {
  const char *text = type_text(printer, type);
  MlType *expansion = ml_expand(printer->typer, type);
  if (expansion->kind == ML_NAMED && expansion->declaration == printer->typer->format_type)
    return text;
  const char *longer = type_text(printer, expansion);
  if (strcmp(text, longer) == 0) return text;
  return format_text(printer->typer->compilation, "%s = %s", text, longer);
}

static const char *origin_text(Typer *typer, const MlDeclaration *declaration) {
  Span span = declaration->span;
  if (!span.source || source_at(typer->compilation, span.source)->is_library)
    return "in the library";
  return format_text(typer->compilation, "on line %d",
                     source_position(typer->compilation, span.source, span.start).line);
}

static const char *clash_details(TypePrinter *printer, Clash clash, bool is_whole) {
  Typer *typer = printer->typer;
  Compilation *compilation = typer->compilation;
  const char *left = type_text(printer, clash.left), *right = type_text(printer, clash.right);
  if (clash.kind == CLASH_CYCLE)
    return format_text(compilation, "\nthe type variable %s occurs inside %s", left, right);
  if (clash.kind == CLASH_ESCAPE)
    return format_text(compilation, "\nthe type %s would escape its scope", right);
  if (clash.left->kind == ML_NAMED && clash.right->kind == ML_NAMED && strcmp(left, right) == 0)
    return format_text(compilation, "\nthese are two different types named %s, defined %s and %s",
                       left, origin_text(typer, clash.left->declaration),
                       origin_text(typer, clash.right->declaration));
  return is_whole ? "" : format_text(compilation, "\n%s is not compatible with %s", left, right);
}

ClashText type_clash_text(Typer *typer, MlType *actual, MlType *expected) {
  TypePrinter *printer = type_printer_new(typer);
  type_reserve_names(printer, actual);
  type_reserve_names(printer, expected);
  ClashText text = {.actual = expanded_text(printer, actual)};
  text.expected = expanded_text(printer, expected);
  const char *head = type_text(printer, ml_expand(typer, actual));
  bool is_whole = strcmp(head, type_text(printer, typer->clash.left)) == 0;
  text.details = clash_details(printer, typer->clash, is_whole);
  return text;
}
