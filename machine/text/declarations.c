/* The declarations of a typed .sasm file. They may mention each other in any order, so all are
 * parsed, then given their rows, and only then are the types in them looked up. */
#include "machine/text/type_syntax.h"

typedef struct {
  const char *name;
  bool is_mutable;
  const TypeSyntax *type;
} FieldSyntax;

typedef VECTOR(FieldSyntax) Fields;

typedef struct {
  SasmToken name;
  int32_t variant; /* or NONE */
  Fields fields, parameters;
  const TypeSyntax *result;
  Body *body; /* of a function */
} ShapeSyntax;

typedef struct {
  SasmToken name;
  const TypeSyntax *type;
} GlobalSyntax;

typedef struct {
  Assembler *assembler;
  SasmLexer *lexer;
  VECTOR(ShapeSyntax *) exceptions;
  VECTOR(ShapeSyntax *) shapes;
  VECTOR(GlobalSyntax) globals;
  bool has_main;
} Declarations;

/* ---- Parsing ---- */

static FieldSyntax parse_field(SasmLexer *lexer, bool may_be_mutable) {
  FieldSyntax field = {0};
  if (sasm_at_word(lexer, "mutable") && !may_be_mutable)
    refuse(lexer->compilation, lexer->token.span, "a parameter or capture cannot be mutable");
  field.is_mutable = sasm_accept_word(lexer, "mutable");
  if (sasm_at_label(lexer)) {
    field.name = sasm_name(lexer, "a field").text;
    sasm_take(lexer);
  }
  field.type = sasm_parse_type(lexer);
  return field;
}

static Fields parse_fields(SasmLexer *lexer, bool may_be_mutable) {
  Fields fields = {0};
  if (!sasm_accept(lexer, '(') || sasm_accept(lexer, ')')) return fields;
  do PUSH(lexer->compilation, fields, parse_field(lexer, may_be_mutable));
  while (sasm_accept(lexer, ','));
  sasm_expect(lexer, ')', "`,` or `)`");
  return fields;
}

static ShapeSyntax *parse_shape(SasmLexer *lexer, int32_t variant) {
  ShapeSyntax *shape = NEW(lexer->compilation, ShapeSyntax);
  shape->name = sasm_name(lexer, "a name");
  shape->variant = variant;
  shape->fields = parse_fields(lexer, true);
  return shape;
}

/* Takes a `|`, even one that starts the next line. */
static bool accept_bar(SasmLexer *lexer) {
  SasmLexer ahead = *lexer;
  sasm_skip_breaks(&ahead);
  if (!sasm_accept(&ahead, '|')) return false;
  *lexer = ahead;
  return true;
}

static void parse_variant(Declarations *declarations) {
  Assembler *assembler = declarations->assembler;
  SasmLexer *lexer = declarations->lexer;
  SasmToken name = sasm_name(lexer, "a name");
  int32_t variant = builder_variant(&assembler->builder, name.text);
  sasm_declare(assembler, &assembler->types, name, variant);
  if (!sasm_accept(lexer, '=')) return;
  sasm_accept(lexer, '|');
  do PUSH(lexer->compilation, declarations->shapes, parse_shape(lexer, variant));
  while (accept_bar(lexer));
}

static void skim_statement(SasmLexer *lexer) {
  Span start = lexer->token.span;
  for (; !sasm_at_statement_end(lexer); sasm_take(lexer))
    if (lexer->token.kind == '{')
      refuse(lexer->compilation, lexer->token.span,
             "a body cannot hold another: close this one, and declare each function by itself");
  if (lexer->open_parentheses != 0)
    refuse(lexer->compilation, start, "this statement lacks a `%c`",
           lexer->open_parentheses > 0 ? ')' : '(');
}

/* Finds the labels and counts the instructions, so that a jump can be resolved as it is read. */
static void skim_statements(Assembler *assembler, Body *body) {
  SasmLexer *lexer = &assembler->lexer;
  for (sasm_skip_breaks(lexer); lexer->token.kind != '}'; sasm_skip_breaks(lexer)) {
    if (lexer->token.kind == SASM_END) sasm_expected(lexer, "`}`");
    if (sasm_at_label(lexer)) {
      sasm_declare(assembler, &body->labels, sasm_take(lexer), assembler->instruction_count);
      sasm_take(lexer);
      continue;
    }
    assembler->instruction_count += !sasm_at_word(lexer, "assume") && !sasm_at_word(lexer, "list");
    builder_check_limit(&assembler->builder, assembler->instruction_count, MAX_INSTRUCTIONS,
                        "instructions");
    skim_statement(lexer);
  }
}

static Body *skim_body(Assembler *assembler) {
  SasmLexer *lexer = &assembler->lexer;
  sasm_skip_breaks(lexer);
  sasm_expect(lexer, '{', "`{`");
  Body *body = NEW(assembler->compilation, Body);
  *body = (Body){*lexer, {.what = "label"}, NONE, assembler->instruction_count};
  PUSH(assembler->compilation, assembler->bodies, body);
  skim_statements(assembler, body);
  if (assembler->instruction_count == body->entry) sasm_expected(lexer, "an instruction");
  sasm_take(lexer);
  return body;
}

static void parse_function(Declarations *declarations) {
  SasmLexer *lexer = declarations->lexer;
  ShapeSyntax *function = NEW(lexer->compilation, ShapeSyntax);
  function->name = sasm_name(lexer, "a name");
  function->variant = NONE;
  function->parameters = parse_fields(lexer, false);
  if (function->parameters.count == 0)
    refuse(lexer->compilation, function->name.span,
           "a function needs at least one parameter, as in `function f (unit) : int`");
  sasm_expect(lexer, ':', "`:` and the type of the result");
  function->result = sasm_parse_type(lexer);
  sasm_skip_breaks(lexer);
  if (sasm_accept_word(lexer, "captures")) function->fields = parse_fields(lexer, false);
  function->body = skim_body(declarations->assembler);
  PUSH(lexer->compilation, declarations->shapes, function);
}

static void parse_main(Declarations *declarations) {
  Assembler *assembler = declarations->assembler;
  if (declarations->has_main)
    refuse(assembler->compilation, assembler->builder.span, "there is already a `main`");
  declarations->has_main = true;
  assembler->builder.program->code->main = skim_body(assembler)->entry;
}

static SasmToken parse_name_before(SasmLexer *lexer, int kind, const char *what) {
  SasmToken name = sasm_name(lexer, "a name");
  sasm_expect(lexer, kind, what);
  return name;
}

static void parse_record(Declarations *declarations) {
  SasmLexer *lexer = declarations->lexer;
  PUSH(lexer->compilation, declarations->shapes, parse_shape(lexer, NONE));
}

static void parse_exception(Declarations *declarations) {
  SasmLexer *lexer = declarations->lexer;
  PUSH(lexer->compilation, declarations->exceptions, parse_shape(lexer, TYPE_EXN));
}

static void parse_abbreviation(Declarations *declarations) {
  SasmToken name = parse_name_before(declarations->lexer, '=', "`=`");
  sasm_declare_abbreviation(declarations->assembler, name, sasm_parse_type(declarations->lexer));
}

static void parse_global(Declarations *declarations) {
  SasmLexer *lexer = declarations->lexer;
  SasmToken name = parse_name_before(lexer, ':', "`:` and a type");
  PUSH(lexer->compilation, declarations->globals, (GlobalSyntax){name, sasm_parse_type(lexer)});
}

static void parse_string(Declarations *declarations) {
  Assembler *assembler = declarations->assembler;
  SasmLexer *lexer = declarations->lexer;
  if (lexer->token.is_quoted) sasm_expected(lexer, "a name without quotes");
  SasmToken name = parse_name_before(lexer, '=', "`=`");
  sasm_declare(assembler, &assembler->strings, name, sasm_read_literal(assembler));
}

typedef struct {
  const char *keyword;
  void (*parse)(Declarations *); /* what follows the keyword */
  const char *example;
} Form;

static const Form FORMS[] = {
    {"function", parse_function, "function f (x: int) : int { ... }"},
    {"main", parse_main, "main { ... }"},
    {"variant", parse_variant, "variant t = A | B (int, t)"},
    {"record", parse_record, "record r (x: int, mutable y: int)"},
    {"exception", parse_exception, "exception E (string)"},
    {"type", parse_abbreviation, "type t = int array -> int"},
    {"global", parse_global, "global g : int array"},
    {"string", parse_string, "string s = \"text\""},
};

static const Form *form_at(const SasmLexer *lexer) {
  for (size_t i = 0; i < COUNT_OF(FORMS); i++)
    if (sasm_at_word(lexer, FORMS[i].keyword)) return &FORMS[i];
  return NULL;
}

bool sasm_at_declaration(const SasmLexer *lexer) { return form_at(lexer) != NULL; }

static void parse_declaration(Declarations *declarations) {
  SasmLexer *lexer = declarations->lexer;
  const Form *form = form_at(lexer);
  if (form == NULL)
    sasm_expected(lexer, "`function`, `main`, `variant`, `record`, `exception`, `type`, `global` "
                         "or `string`");
  sasm_take(lexer);
  form->parse(declarations);
  if (!sasm_at_statement_end(lexer))
    sasm_expected(lexer, format_text(lexer->compilation, "the end of a declaration like `%s`",
                                     form->example));
  sasm_skip_breaks(lexer);
}

/* ---- Filling the tables ---- */

static void declare_shape(Assembler *assembler, const ShapeSyntax *syntax) {
  Builder *builder = &assembler->builder;
  builder->span = syntax->name.span;
  int32_t shape = builder_shape(builder, syntax->variant, syntax->name.text);
  Shape *row = &builder->program->types->shapes[shape];
  sasm_declare(assembler, &assembler->shapes, syntax->name, shape);
  if (syntax->body != NULL) {
    syntax->body->function = shape;
    row->entry = syntax->body->entry;
  } else if (syntax->variant == NONE) {
    sasm_declare(assembler, &assembler->types, syntax->name, row->block);
  }
}

static void add_fields(Assembler *assembler, const Fields *fields) {
  for (int32_t i = 0; i < fields->count; i++) {
    FieldSyntax field = fields->items[i];
    builder_field(&assembler->builder, sasm_resolve_type(assembler, field.type), field.is_mutable,
                  field.name);
  }
}

static void fill_shape(Assembler *assembler, const ShapeSyntax *syntax) {
  int32_t shape = sasm_lookup(assembler, &assembler->shapes, syntax->name);
  assembler->builder.span = syntax->name.span;
  add_fields(assembler, &syntax->fields);
  add_fields(assembler, &syntax->parameters);
  int32_t result = syntax->result == NULL ? NONE : sasm_resolve_type(assembler, syntax->result);
  builder_finish_shape(&assembler->builder, shape, syntax->fields.count, syntax->parameters.count,
                       result);
  for (int32_t i = syntax->fields.count - 1; i >= 0; i--)
    map_put_number(assembler->compilation, &assembler->fields, (uintptr_t)shape,
                   (uintptr_t)syntax->fields.items[i].name, i);
}

/* The exceptions come first, since they continue the predefined ones. */
static void for_each_shape(const Declarations *declarations,
                           void (*visit)(Assembler *, const ShapeSyntax *)) {
  for (int32_t i = 0; i < declarations->exceptions.count; i++)
    visit(declarations->assembler, declarations->exceptions.items[i]);
  for (int32_t i = 0; i < declarations->shapes.count; i++)
    visit(declarations->assembler, declarations->shapes.items[i]);
}

void sasm_read_declarations(Assembler *assembler) {
  SasmLexer *lexer = &assembler->lexer;
  Declarations declarations = {.assembler = assembler, .lexer = lexer};
  while (lexer->token.kind != SASM_END) {
    assembler->builder.span = lexer->token.span;
    parse_declaration(&declarations);
  }
  if (!declarations.has_main) sasm_expected(lexer, "`main { ... }`");

  for_each_shape(&declarations, declare_shape);
  sasm_resolve_abbreviations(assembler);
  for_each_shape(&declarations, fill_shape);
  for (int32_t i = 0; i < declarations.globals.count; i++) {
    GlobalSyntax global = declarations.globals.items[i];
    int32_t type = sasm_resolve_type(assembler, global.type);
    sasm_declare(assembler, &assembler->globals, global.name,
                 builder_global(&assembler->builder, type, global.name.text));
  }
}
