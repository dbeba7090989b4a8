#include "driver/classic/reader.h"
#include "frontend/syntax/last_value.h"
#include "frontend/syntax/parse.h"

#include <string.h>

static Pure *read_term(Reader *reader, const AstExpr *source);

/* ---- Names ---- */

/* What a name means until the program defines it: an operator, or else `&&` or `||`. */
typedef struct {
  int32_t arity; /* 0 if it means nothing */
  PureOperator operation;
  PureSpelling spelling;
} BuiltIn;

static BuiltIn built_in_named(const Reader *reader, const AstExpr *source) {
  if (source->kind != EXPR_VARIABLE || source->path->prefix != NULL) return (BuiltIn){0};
  const char *name = source->path->name;
  if (map_get(&reader->levels, name) != NULL) return (BuiltIn){0};
  if (strcmp(name, "&&") == 0) return (BuiltIn){.arity = 2, .spelling = WRITTEN_AND};
  if (strcmp(name, "||") == 0) return (BuiltIn){.arity = 2, .spelling = WRITTEN_OR};
  for (PureOperator operation = 0; operation < OPERATOR_COUNT; operation++)
    if (strcmp(name, PURE_OPERATORS[operation].symbol) == 0)
      return (BuiltIn){PURE_OPERATORS[operation].arity, operation, WRITTEN_IF};
  return (BuiltIn){0};
}

static Pure *use_built_in(const Reader *reader, BuiltIn built_in, Pure *a, Pure *b, Span span) {
  return built_in.spelling == WRITTEN_IF
             ? pure_operate(reader->compilation, built_in.operation, a, b, span)
             : pure_logical(reader->compilation, built_in.spelling, a, b, span);
}

/* `(+)` is `fun x -> fun y -> x + y`. */
static Pure *as_function(const Reader *reader, BuiltIn built_in, Span span) {
  Compilation *compilation = reader->compilation;
  Pure *body = use_built_in(reader, built_in, pure_variable(compilation, built_in.arity - 1, span),
                            pure_variable(compilation, 0, span), span);
  if (built_in.arity == 2) body = pure_fun(compilation, "y", body, span);
  return pure_fun(compilation, "x", body, span);
}

/* What a name of the library is for, if it is too plainly an effect to pass for a free variable. */
static const char *effect_of(const char *name) {
  static const struct {
    const char *prefix, *what;
    bool is_whole;
  } effects[] = {{"ref", "references", true},
                 {"!", "references", true},
                 {":=", "references", true},
                 {"raise", "exceptions", true},
                 {"failwith", "exceptions", true},
                 {"invalid_arg", "exceptions", true},
                 {"print_", "input and output", false},
                 {"prerr_", "input and output", false},
                 {"read_", "input and output", false},
                 {"exit", "effects", true}};
  for (size_t i = 0; i < COUNT_OF(effects); i++)
    if (strncmp(name, effects[i].prefix, strlen(effects[i].prefix) + effects[i].is_whole) == 0)
      return effects[i].what;
  return NULL;
}

static _Noreturn void refuse_name(const Reader *reader, Span span, const char *what) {
  const Source *source = source_at(reader->compilation, span.source);
  reader_refuse(reader, span,
                format_text(reader->compilation, "%s, as in `%.*s`,", what, span.end - span.start,
                            source->text + span.start));
}

static Pure *read_variable(Reader *reader, const AstExpr *source) {
  const AstPath *path = source->path;
  const char *name = path->name;
  Span span = source->span;
  if (path->prefix != NULL) {
    bool is_indexing = strcmp(name, "get") == 0 || strcmp(name, "set") == 0;
    refuse_name(reader, span, is_indexing ? "arrays, strings and modules" : "modules");
  }
  Pure *variable = reader_variable(reader, name, span);
  if (variable != NULL) return variable;
  BuiltIn built_in = built_in_named(reader, source);
  if (built_in.arity > 0) return as_function(reader, built_in, span);
  if (effect_of(name) != NULL) refuse_name(reader, span, effect_of(name));
  if (reader_is_symbolic(name))
    refuse_name(reader, span, strchr(name, '.') != NULL ? "floats" : "other operators");
  if (reader->fragment != FRAGMENT_REDUCE)
    refuse(reader->compilation, span,
           "unbound variable `%s`\n"
           "The pure fragment has no library, and only `certes reduce` takes free variables.",
           name);
  variable = pure_new(reader->compilation, PURE_FREE, 0, span);
  variable->name = name;
  return pure_seal(variable);
}

/* ---- Expressions ---- */

static Pure *read_argument(Reader *reader, AstArgument argument) {
  if (argument.label.kind != LABEL_NONE)
    reader_refuse(reader, argument.value->span, "labelled arguments");
  return read_term(reader, argument.value);
}

static Pure *read_application(Reader *reader, const AstExpr *source) {
  AstArguments arguments = source->apply.arguments;
  BuiltIn built_in = built_in_named(reader, source->apply.function);
  int32_t used = built_in.arity <= arguments.count ? built_in.arity : 0;
  Pure *term = used == 0 ? read_term(reader, source->apply.function)
                         : read_argument(reader, arguments.items[0]);
  if (used > 0) {
    Pure *second = used > 1 ? read_argument(reader, arguments.items[1]) : NULL;
    term = use_built_in(reader, built_in, term, second, source->span);
  }
  for (int32_t i = used; i < arguments.count; i++)
    term = pure_apply(reader->compilation, term, read_argument(reader, arguments.items[i]),
                      source->span);
  return term;
}

static void open_bindings(Reader *reader, bool is_recursive, AstBindings bindings, Span span) {
  AstBinding *const *binding = bindings.items;
  if (is_recursive) {
    Pure *group = reader_open_group(reader, bindings, span);
    for (int32_t i = 0; i < bindings.count; i++)
      group->children[i] = read_term(reader, binding[i]->value);
  } else if (bindings.count == 1) {
    reader_open_definition(reader, binding[0]->pattern, read_term(reader, binding[0]->value), span);
  } else {
    int32_t outer = reader->scope.count;
    for (int32_t i = 0; i < bindings.count; i++)
      reader_open_let(reader, binding[i]->pattern, read_term(reader, binding[i]->value), span);
    for (int32_t i = 0; i < bindings.count; i++)
      reader_reveal(reader, binding[i]->pattern, outer + 1 + i);
  }
}

static Pure *read_let(Reader *reader, const AstExpr *source) {
  int32_t outer = reader->open.count;
  open_bindings(reader, source->let.is_recursive, source->let.bindings, source->span);
  return reader_close(reader, outer, read_term(reader, source->let.body));
}

static Pure *read_fun(Reader *reader, const AstExpr *source) {
  if (source->fun.label.kind != LABEL_NONE)
    reader_refuse(reader, source->fun.parameter->span, "labelled arguments");
  int32_t outer = reader->open.count;
  reader_open_function(reader, source->fun.parameter, source->span);
  return reader_close(reader, outer, read_term(reader, source->fun.body));
}

static Pure *read_case(Reader *reader, AstCase source) {
  int32_t outer = reader->open.count;
  Pure *node = reader_open_case(reader, source.pattern, source.guard != NULL);
  if (source.guard != NULL) node->children[2] = read_term(reader, source.guard);
  return reader_close(reader, outer, read_term(reader, source.body));
}

/* `match` or `function`. */
static Pure *read_match(Reader *reader, const AstExpr *source) {
  AstCases cases = source->match.cases;
  bool is_function = source->kind == EXPR_FUNCTION;
  reader_need_data(reader, source->span,
                   is_function ? "`function` and `match` expressions" : "`match` expressions");
  reader_limit_width(reader, source->span, cases.count, "cases in a match");
  int32_t outer = reader->open.count;
  Pure *node = pure_new(reader->compilation, PURE_MATCH, cases.count + 1, source->span);
  node->children[0] = is_function ? reader_open_anonymous_function(reader, source->span)
                                  : read_term(reader, source->match.subject);
  for (int32_t i = 0; i < cases.count; i++)
    node->children[i + 1] = read_case(reader, cases.items[i]);
  return reader_close(reader, outer, pure_seal(node));
}

static Pure *fill(Reader *reader, Pure *node, AstExpr *const *parts) {
  for (int32_t i = 0; i < node->count; i++) node->children[i] = read_term(reader, parts[i]);
  return pure_seal(node);
}

static Pure *read_construction(Reader *reader, const AstExpr *source) {
  const AstPath *path = source->construct.path;
  const AstExpr *argument = source->construct.argument;
  bool is_cons = argument && argument->kind == EXPR_TUPLE && !strcmp(path->name, "::");
  int32_t count = is_cons ? argument->items.count : argument != NULL;
  return fill(reader, reader_construction(reader, path, count, source->span),
              is_cons ? argument->items.items : &source->construct.argument);
}

static Pure *read_list(Reader *reader, const AstExpr *source) {
  reader_need_data(reader, source->span, "lists and other constructors");
  Pure *list = pure_constant(reader->compilation, &PURE_NIL, source->span);
  for (int32_t i = source->items.count - 1; i >= 0; i--)
    list = pure_pair(reader->compilation, &PURE_CONS, read_term(reader, source->items.items[i]),
                     list, source->span);
  return list;
}

static Pure *read_if(Reader *reader, const AstExpr *source) {
  Pure *test = read_term(reader, source->branch.test);
  Pure *yes = read_term(reader, source->branch.then);
  Pure *no = source->branch.otherwise != NULL
                 ? read_term(reader, source->branch.otherwise)
                 : pure_constant(reader->compilation, &PURE_UNIT, source->span);
  return pure_if(reader->compilation, test, yes, no, source->span);
}

static const char *name_of_item(const AstItem *item) {
  if (item->kind == ITEM_EXCEPTION) return "exceptions";
  return item->kind == ITEM_EXTERNAL ? "`external` declarations" : "modules";
}

static const char *name_of_construct(const AstExpr *source) {
  switch (source->kind) {
  case EXPR_LET_OPERATOR: return "binding operators";
  case EXPR_TRY: return "exceptions and `try`";
  case EXPR_ARRAY: return "arrays";
  case EXPR_SEQUENCE: return "sequences with `;`";
  case EXPR_WHILE: return "`while` loops";
  case EXPR_FOR: return "`for` loops";
  case EXPR_ASSERT: return "`assert` expressions";
  case EXPR_LAZY: return "`lazy` expressions";
  case EXPR_UNREACHABLE: return "refutation cases";
  case EXPR_LET_ITEM: return name_of_item(source->local.item);
  default: return "records";
  }
}

static Pure *read_term(Reader *reader, const AstExpr *source) {
  Span span = source->span;
  check_depth(reader->compilation, span);
  switch (source->kind) {
  case EXPR_VARIABLE: return read_variable(reader, source);
  case EXPR_CONSTANT: return reader_constant(reader, source->constant, span);
  case EXPR_LET: return read_let(reader, source);
  case EXPR_FUN: return read_fun(reader, source);
  case EXPR_APPLY: return read_application(reader, source);
  case EXPR_FUNCTION:
  case EXPR_MATCH: return read_match(reader, source);
  case EXPR_TUPLE:
    return fill(reader, reader_tuple(reader, source->items.count, span), source->items.items);
  case EXPR_LIST: return read_list(reader, source);
  case EXPR_CONSTRUCT: return read_construction(reader, source);
  case EXPR_IF: return read_if(reader, source);
  case EXPR_CONSTRAINT: return read_term(reader, source->constraint.value);
  case EXPR_COERCE: return read_term(reader, source->coerce.value);
  case EXPR_NEW_TYPE: return read_term(reader, source->new_type.body);
  default: reader_refuse(reader, span, name_of_construct(source));
  }
}

/* ---- Files ---- */

static void open_item(Reader *reader, const AstItem *item) {
  const AstPattern ignored = {.kind = PATTERN_ANY, .span = item->span};
  switch (item->kind) {
  case ITEM_TYPE: reader_declare_constructors(reader, item->types.declarations); break;
  case ITEM_LET:
    open_bindings(reader, item->let.is_recursive, item->let.bindings, item->span);
    break;
  case ITEM_EXPRESSION:
    reader_open_let(reader, &ignored, read_term(reader, item->expression), item->span);
    break;
  default: reader_refuse(reader, item->span, name_of_item(item));
  }
}

Pure *fragment_read(Compilation *compilation, int32_t source, Fragment fragment) {
  Reader reader = {.compilation = compilation, .fragment = fragment};
  reader_declare_library(&reader);
  AstItems items =
      parse_implementation(compilation, source, (ParseOptions){.lambda_notation = true});
  bool has_value = last_value_expose(compilation, &items) != NULL;
  for (int32_t i = 0; i < items.count - has_value; i++) open_item(&reader, items.items[i]);
  if (!has_value) {
    int32_t end = source_at(compilation, source)->length;
    refuse(
        compilation,
        items.count > 0 ? items.items[items.count - 1]->span : (Span){source, end, end},
        "there is no term to run\nEnd with an expression, after `;;` if definitions come first.");
  }
  return reader_close(&reader, 0, read_term(&reader, items.items[items.count - 1]->expression));
}
