#include "tests/frontend/syntax_support.h"

#include "frontend/source.h"

#include <string.h>

/* ---- Parsing ---- */

typedef struct {
  Sample sample;
  AstItems items;
} Job;

static void parse_sample(Compilation *compilation, void *data) {
  Job *job = data;
  Sample sample = job->sample;
  size_t length = sample.length ? sample.length : strlen(sample.text);
  int32_t source =
      sample.is_library
          ? source_add(compilation, (Source){"sample.ml", sample.text, (int32_t)length, true})
          : source_decode(compilation, "sample.ml", sample.text, length);
  job->items = sample.is_interface ? parse_interface(compilation, source)
                                   : parse_implementation(compilation, source,
                                                          (ParseOptions){sample.lambda_notation});
}

Parsed syntax_try(Sample sample) {
  static Compilation *compilation;
  compilation_free(compilation);
  compilation = compilation_new();
  Job job = {.sample = sample};
  bool accepted = compilation_run(compilation, parse_sample, &job);
  const char *message = "";
  for (const Diagnostic *each = compilation_diagnostics(compilation); each; each = each->next) {
    Position at = {0};
    if (each->span.source) at = source_position(compilation, each->span.source, each->span.start);
    message = format_text(compilation, "%d:%d: %s", at.line, at.column, each->message);
  }
  return (Parsed){compilation, accepted, job.items, message};
}

/* ---- Printing. Each function returns text, and needs a `c` in scope for the macros. ---- */

#define F(...) format_text(c, __VA_ARGS__)
#define JOIN(vector, separator, show)                                                              \
  ({                                                                                               \
    Text joined = {0};                                                                             \
    text_add(c, &joined, "");                                                                      \
    for (int32_t at = 0; at < (vector).count; at++)                                                \
      text_printf(c, &joined, "%s%s", at ? (separator) : "", show(c, (vector).items[at]));         \
    joined.bytes;                                                                                  \
  })
#define OPTIONAL(format, show, node) ((node) ? F(format, show(c, node)) : "")

static const char *show_type(Compilation *c, const AstType *type);
static const char *show_pattern(Compilation *c, const AstPattern *pattern);
static const char *show_expr(Compilation *c, const AstExpr *expr);
static const char *show_module_type(Compilation *c, const AstModuleType *type);
static const char *show_item(Compilation *c, const AstItem *item);

static const char *word_if(bool condition, const char *word) { return condition ? word : ""; }
static const char *binder(bool is_destructive) { return is_destructive ? ":=" : "="; }

static const char *show_text(Compilation *c, const char *name) {
  if (!name) return "_";
  bool is_operator = strchr("!$%&*+-./:<=>?@^|~#", name[strlen(name) - 1]) || name[0] == '.' ||
                     strstr(" or mod land lor lxor lsl lsr asr ", F(" %s ", name));
  return is_operator ? F("( %s )", name) : name;
}

static const char *show_name(Compilation *c, AstName name) { return show_text(c, name.text); }
static const char *show_quoted(Compilation *c, AstName name) {
  return name.text ? F("'%s", name.text) : "_";
}

static const char *show_path(Compilation *c, const AstPath *path) {
  if (path->argument) return F("%s(%s)", show_path(c, path->prefix), show_path(c, path->argument));
  return F("%s%s", OPTIONAL("%s.", show_path, path->prefix), show_text(c, path->name));
}

static const char *show_constant(Compilation *c, AstConstant constant) {
  if (constant.kind == CONSTANT_CHAR) return F("'\\%03d'", (int)constant.integer);
  if (constant.kind == CONSTANT_FLOAT) return F("(%a)", constant.real);
  if (constant.kind == CONSTANT_STRING) {
    Text text = {0};
    text_add_quoted(c, &text, constant.bytes, (size_t)constant.length);
    return text.bytes;
  }
  const char *digits =
      F("%lld%s%s", (long long)constant.integer, word_if(constant.kind == CONSTANT_INT32, "l"),
        word_if(constant.kind == CONSTANT_INT64, "L"));
  return constant.integer < 0 ? F("(%s)", digits) : digits;
}

static const char *show_label(Compilation *c, AstLabel label, const char *tilde) {
  if (label.kind == LABEL_NONE) return "";
  return F("%s%s:", label.kind == LABEL_OPTIONAL ? "?" : tilde, label.name);
}

/* ---- Types ---- */

static const char *show_type(Compilation *c, const AstType *type) {
  switch (type->kind) {
  case AST_TYPE_ANY: break;
  case AST_TYPE_VARIABLE: return F("'%s", type->variable);
  case AST_TYPE_ARROW:
    return F("(%s%s -> %s)", show_label(c, type->arrow.label, ""), show_type(c, type->arrow.from),
             show_type(c, type->arrow.to));
  case AST_TYPE_TUPLE: return F("(%s)", JOIN(type->items, " * ", show_type));
  case AST_TYPE_CONSTRUCTOR:
    if (type->constructor.arguments.count == 0) return show_path(c, type->constructor.path);
    return F("(%s) %s", JOIN(type->constructor.arguments, ", ", show_type),
             show_path(c, type->constructor.path));
  case AST_TYPE_ALIAS:
    return F("(%s as '%s)", show_type(c, type->alias.type), type->alias.variable);
  }
  return "_";
}

static const char *show_field(Compilation *c, AstFieldDeclaration field) {
  return F("%s%s : %s", word_if(field.is_mutable, "mutable "), field.name.text,
           show_type(c, field.type));
}

static const char *show_constructor(Compilation *c, const AstConstructor *constructor) {
  const char *name = show_name(c, constructor->name);
  if (constructor->fields.count)
    return F("%s of {%s}", name, JOIN(constructor->fields, "; ", show_field));
  if (constructor->arguments.count == 0) return name;
  return F("%s of %s", name, JOIN(constructor->arguments, " * ", show_type));
}

static const char *show_type_parameter(Compilation *c, AstTypeParameter parameter) {
  static const char *const VARIANCES[] = {"", "+", "-"};
  return F("%s%s", VARIANCES[parameter.variance], show_quoted(c, parameter.name));
}

static const char *show_definition(Compilation *c, const AstTypeDeclaration *type, const char *name,
                                   bool is_destructive) {
  const char *privacy = word_if(type->is_private, "private ");
  const char *text = name;
  if (type->parameters.count)
    text = F("(%s) %s", JOIN(type->parameters, ", ", show_type_parameter), name);
  if (type->manifest)
    text = F("%s %s %s%s", text, binder(is_destructive),
             word_if(type->kind == DECLARED_ABSTRACT, privacy), show_type(c, type->manifest));
  if (type->kind == DECLARED_VARIANT)
    return F("%s = %s| %s", text, privacy, JOIN(type->constructors, " | ", show_constructor));
  if (type->kind == DECLARED_RECORD)
    return F("%s = %s{%s}", text, privacy, JOIN(type->fields, "; ", show_field));
  return text;
}

static const char *show_declaration(Compilation *c, const AstTypeDeclaration *type) {
  return show_definition(c, type, type->name.text, false);
}

static const char *show_substitution(Compilation *c, const AstTypeDeclaration *type) {
  return show_definition(c, type, type->name.text, true);
}

/* ---- Patterns ---- */

static const char *show_field_pattern(Compilation *c, AstFieldPattern field) {
  return F("%s = %s", show_path(c, field.field), show_pattern(c, field.pattern));
}

static const char *show_pattern(Compilation *c, const AstPattern *p) {
  switch (p->kind) {
  case PATTERN_ANY: break;
  case PATTERN_VARIABLE: return show_text(c, p->variable);
  case PATTERN_ALIAS:
    return F("(%s as %s)", show_pattern(c, p->alias.pattern), show_name(c, p->alias.name));
  case PATTERN_CONSTANT: return show_constant(c, p->constant);
  case PATTERN_RANGE: return F("('\\%03d' .. '\\%03d')", p->range.low, p->range.high);
  case PATTERN_TUPLE: return F("(%s)", JOIN(p->items, ", ", show_pattern));
  case PATTERN_LIST: return F("[%s]", JOIN(p->items, "; ", show_pattern));
  case PATTERN_ARRAY: return F("[|%s|]", JOIN(p->items, "; ", show_pattern));
  case PATTERN_CONSTRUCT:
    return F("(%s%s)", show_path(c, p->construct.path),
             OPTIONAL(" %s", show_pattern, p->construct.argument));
  case PATTERN_RECORD: return F("{%s}", JOIN(p->fields, "; ", show_field_pattern));
  case PATTERN_OR: return F("(%s)", JOIN(p->items, " | ", show_pattern));
  case PATTERN_CONSTRAINT:
    return F("(%s : %s)", show_pattern(c, p->constraint.pattern), show_type(c, p->constraint.type));
  case PATTERN_LAZY: return F("(lazy %s)", show_pattern(c, p->inner));
  case PATTERN_EXCEPTION: return F("(exception %s)", show_pattern(c, p->inner));
  case PATTERN_OPEN:
    return F("%s.(%s)", show_path(c, p->open.path), show_pattern(c, p->open.pattern));
  }
  return "_";
}

/* ---- Expressions ---- */

static const char *show_binding(Compilation *c, const AstBinding *binding) {
  const char *head = show_pattern(c, binding->pattern);
  if (binding->let_operator.text) head = F("%s %s", binding->let_operator.text, head);
  if (binding->annotation)
    head = F("%s : %s. %s", head,
             binding->is_locally_abstract ? F("type %s", JOIN(binding->quantifiers, " ", show_name))
                                          : JOIN(binding->quantifiers, " ", show_quoted),
             show_type(c, binding->annotation));
  return F("%s = %s", head, show_expr(c, binding->value));
}

static const char *show_let(Compilation *c, bool is_recursive, AstBindings bindings) {
  return F("let %s%s", word_if(is_recursive, "rec "), JOIN(bindings, " and ", show_binding));
}

static const char *show_case(Compilation *c, AstCase each) {
  return F("%s%s -> %s", show_pattern(c, each.pattern), OPTIONAL(" when %s", show_expr, each.guard),
           show_expr(c, each.body));
}

static const char *show_cases(Compilation *c, const AstExpr *e) {
  return F("%s%s", OPTIONAL("%s with ", show_expr, e->match.subject),
           JOIN(e->match.cases, " | ", show_case));
}

static const char *show_argument(Compilation *c, AstArgument argument) {
  return F("%s%s", show_label(c, argument.label, "~"), show_expr(c, argument.value));
}

static const char *show_field_value(Compilation *c, AstFieldValue field) {
  return F("%s = %s", show_path(c, field.field), show_expr(c, field.value));
}

static const char *show_compound(Compilation *c, const AstExpr *e) {
  switch (e->kind) {
  case EXPR_LET:
    return F("%s in %s", show_let(c, e->let.is_recursive, e->let.bindings),
             show_expr(c, e->let.body));
  case EXPR_LET_OPERATOR:
    return F("%s in %s", JOIN(e->let.bindings, " ", show_binding), show_expr(c, e->let.body));
  case EXPR_FUN:
    return F("fun %s(%s%s) -> %s", show_label(c, e->fun.label, "~"),
             show_pattern(c, e->fun.parameter), OPTIONAL(" = %s", show_expr, e->fun.fallback),
             show_expr(c, e->fun.body));
  case EXPR_FUNCTION: return F("function %s", show_cases(c, e));
  case EXPR_MATCH: return F("match %s", show_cases(c, e));
  case EXPR_TRY: return F("try %s", show_cases(c, e));
  case EXPR_APPLY:
    return F("%s %s", show_expr(c, e->apply.function),
             JOIN(e->apply.arguments, " ", show_argument));
  case EXPR_TUPLE: return JOIN(e->items, ", ", show_expr);
  case EXPR_SEQUENCE: return JOIN(e->items, "; ", show_expr);
  case EXPR_CONSTRUCT:
    return F("%s%s", show_path(c, e->construct.path),
             OPTIONAL(" %s", show_expr, e->construct.argument));
  case EXPR_FIELD:
  case EXPR_SET_FIELD:
    return F("(%s).%s%s", show_expr(c, e->field.record), show_path(c, e->field.path),
             OPTIONAL(" <- %s", show_expr, e->field.value));
  case EXPR_IF:
    return F("if %s then %s%s", show_expr(c, e->branch.test), show_expr(c, e->branch.then),
             OPTIONAL(" else %s", show_expr, e->branch.otherwise));
  case EXPR_WHILE:
    return F("while %s do %s done", show_expr(c, e->while_loop.test),
             show_expr(c, e->while_loop.body));
  case EXPR_FOR:
    return F("for %s = %s %sto %s do %s done", show_name(c, e->for_loop.variable),
             show_expr(c, e->for_loop.first), word_if(e->for_loop.is_downward, "down"),
             show_expr(c, e->for_loop.last), show_expr(c, e->for_loop.body));
  case EXPR_CONSTRAINT:
    return F("%s : %s", show_expr(c, e->constraint.value), show_type(c, e->constraint.type));
  case EXPR_COERCE:
    return F("%s%s :> %s", show_expr(c, e->coerce.value),
             OPTIONAL(" : %s", show_type, e->coerce.from), show_type(c, e->coerce.to));
  case EXPR_ASSERT: return F("assert %s", show_expr(c, e->inner));
  case EXPR_LAZY: return F("lazy %s", show_expr(c, e->inner));
  case EXPR_NEW_TYPE:
    return F("fun (type %s) -> %s", e->new_type.name.text, show_expr(c, e->new_type.body));
  default: return F("let %s in %s", show_item(c, e->local.item), show_expr(c, e->local.body));
  }
}

static const char *show_expr(Compilation *c, const AstExpr *expr) {
  switch (expr->kind) {
  case EXPR_VARIABLE: return show_path(c, expr->path);
  case EXPR_CONSTANT: return show_constant(c, expr->constant);
  case EXPR_LIST: return F("[%s]", JOIN(expr->items, "; ", show_expr));
  case EXPR_ARRAY: return F("[|%s|]", JOIN(expr->items, "; ", show_expr));
  case EXPR_RECORD:
    return F("{%s%s}", OPTIONAL("%s with ", show_expr, expr->record.base),
             JOIN(expr->record.fields, "; ", show_field_value));
  case EXPR_UNREACHABLE: return ".";
  default: return F("(%s)", show_compound(c, expr));
  }
}

/* ---- Modules ---- */

static const char *show_functor(Compilation *c, AstFunctorParameter parameter, const char *body) {
  if (!parameter.type) return F("(functor () -> %s)", body);
  return F("(functor (%s : %s) -> %s)", show_name(c, parameter.name),
           show_module_type(c, parameter.type), body);
}

static const char *show_module(Compilation *c, const AstModule *m) {
  switch (m->kind) {
  case MODULE_PATH: break;
  case MODULE_STRUCTURE: return F("struct %s end", JOIN(m->items, ";; ", show_item));
  case MODULE_FUNCTOR:
    return show_functor(c, m->functor.parameter, show_module(c, m->functor.body));
  case MODULE_APPLY:
    return F("%s(%s)", show_module(c, m->apply.functor),
             OPTIONAL("%s", show_module, m->apply.argument));
  case MODULE_CONSTRAINT:
    return F("(%s : %s)", show_module(c, m->constraint.module),
             show_module_type(c, m->constraint.type));
  }
  return show_path(c, m->path);
}

static const char *show_with(Compilation *c, AstWith with) {
  const char *path = show_path(c, with.path);
  if (with.kind == WITH_TYPE)
    return F("type %s", show_definition(c, with.type, path, with.is_destructive));
  if (with.kind == WITH_MODULE)
    return F("module %s %s %s", path, binder(with.is_destructive), show_path(c, with.module));
  return F("module type %s %s %s", path, binder(with.is_destructive),
           show_module_type(c, with.module_type));
}

static const char *show_module_type(Compilation *c, const AstModuleType *type) {
  switch (type->kind) {
  case MODULE_TYPE_SIGNATURE: return F("sig %s end", JOIN(type->items, ";; ", show_item));
  case MODULE_TYPE_FUNCTOR:
    return show_functor(c, type->functor.parameter, show_module_type(c, type->functor.result));
  case MODULE_TYPE_WITH:
    return F("(%s with %s)", show_module_type(c, type->with.base),
             JOIN(type->with.constraints, " and ", show_with));
  case MODULE_TYPE_OF: return F("(module type of %s)", show_module(c, type->module));
  default: return show_path(c, type->path);
  }
}

static const char *show_item(Compilation *c, const AstItem *item) {
  const char *equals = binder(item->is_destructive);
  const AstModuleType *type = item->module_type.type;
  switch (item->kind) {
  case ITEM_TYPE:
    if (item->is_destructive)
      return F("type %s", JOIN(item->types.declarations, " and ", show_substitution));
    return F("type %s%s", word_if(!item->types.is_recursive, "nonrec "),
             JOIN(item->types.declarations, " and ", show_declaration));
  case ITEM_EXCEPTION:
    return F("exception %s%s", show_constructor(c, item->exception.constructor),
             OPTIONAL(" = %s", show_path, item->exception.original));
  case ITEM_MODULE_TYPE:
    return F("module type %s%s", item->module_type.name.text,
             type ? F(" %s %s", equals, show_module_type(c, type)) : "");
  case ITEM_OPEN: return F("open %s", show_module(c, item->module.body));
  case ITEM_EXPRESSION: break;
  case ITEM_LET: return show_let(c, item->let.is_recursive, item->let.bindings);
  case ITEM_EXTERNAL:
    return F("external %s : %s = \"%s\"", show_name(c, item->value.name),
             show_type(c, item->value.type), item->value.primitive);
  case ITEM_MODULE:
    return F("module %s = %s", show_name(c, item->module.name), show_module(c, item->module.body));
  case ITEM_INCLUDE: return F("include %s", show_module(c, item->module.body));
  case ITEM_VALUE:
    return F("val %s : %s", show_name(c, item->value.name), show_type(c, item->value.type));
  case ITEM_MODULE_DECLARATION:
    return F("module %s %s %s", show_name(c, item->module_type.name),
             type->kind == MODULE_TYPE_ALIAS ? equals : ":", show_module_type(c, type));
  case ITEM_INCLUDE_MODULE_TYPE: return F("include %s", show_module_type(c, type));
  }
  return show_expr(c, item->expression);
}

const char *syntax_show(Parsed parsed) {
  Compilation *c = parsed.compilation;
  return parsed.accepted ? JOIN(parsed.items, ";; ", show_item) : parsed.message;
}
