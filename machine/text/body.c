/* The statements of a function's body. listing_instruction.c writes what this reads. */
#include "ir/primitives.h"
#include "machine/runtime/numbers.h"
#include "machine/tables/query.h"
#include "machine/text/assembler.h"
#include "machine/text/spelling.h"

#include <string.h>

static int32_t read_name_in(Assembler *assembler, const Scope *scope) {
  SasmLexer *lexer = &assembler->lexer;
  if (lexer->token.kind != SASM_NAME)
    sasm_expected(lexer, format_text(lexer->compilation, "a %s", scope->what));
  return sasm_lookup(assembler, scope, sasm_take(lexer));
}

/* ---- Constants ---- */

static bool is_float(const char *number) {
  bool is_hexadecimal = strpbrk(number, "xX") != NULL;
  return strpbrk(number, is_hexadecimal ? ".pP" : ".eE") != NULL;
}

static int64_t float_bits(const SasmLexer *lexer, SasmToken number) {
  double value;
  if (!number_parse_float(number.text, (size_t)number.length, &value))
    refuse(lexer->compilation, number.span, "`%s` is not a number", sasm_spelling(lexer, number));
  int64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static void read_constant(Assembler *assembler, Instruction *instruction) {
  SasmLexer *lexer = &assembler->lexer;
  bool gives_bits = sasm_accept_word(lexer, "float_bits");
  SasmToken number =
      sasm_expect(lexer, SASM_NUMBER, "a number (`construct` and `string` push other constants)");
  int64_t word;
  if (gives_bits || is_float(number.text)) {
    instruction->a = TYPE_FLOAT;
    word = gives_bits ? sasm_integer(lexer, number, number.length, 64) : float_bits(lexer, number);
  } else if (number.text[number.length - 1] == 'L') {
    instruction->a = TYPE_INT64;
    word = sasm_integer(lexer, number, number.length - 1, 64);
  } else {
    instruction->a = TYPE_INT;
    word = sasm_integer(lexer, number, number.length, 63);
  }
  instruction->b = builder_word(&assembler->builder, word);
}

int32_t sasm_read_literal(Assembler *assembler) {
  SasmLexer *lexer = &assembler->lexer;
  if (!lexer->token.is_quoted || lexer->token.suffix != NONE)
    sasm_expected(lexer, "a quoted string");
  SasmToken literal = sasm_take(lexer);
  return builder_string(&assembler->builder, literal.text, literal.length);
}

static int32_t read_string(Assembler *assembler) {
  SasmToken token = assembler->lexer.token;
  if (token.kind == SASM_NAME && !token.is_quoted)
    return read_name_in(assembler, &assembler->strings);
  return sasm_read_literal(assembler);
}

/* ---- Fields, places and members ---- */

static int32_t named_field(Assembler *assembler, const char *name) {
  PUSH(assembler->compilation, assembler->field_names, intern_text(assembler->compilation, name));
  return FIRST_NAMED_FIELD - (assembler->field_names.count - 1);
}

static int32_t read_field(Assembler *assembler) {
  SasmLexer *lexer = &assembler->lexer;
  if (lexer->token.kind != SASM_NAME || lexer->token.text == NULL)
    return sasm_count(lexer, "a field");
  return named_field(assembler, sasm_name(lexer, "a field").text);
}

static Place read_place(Assembler *assembler) {
  SasmLexer *lexer = &assembler->lexer;
  const char *what = "a variable's index, such as `0`, `1.2` or `1.name`";
  const char *text = lexer->token.kind == SASM_NUMBER ? lexer->token.text : "";
  const char *dot = strchr(text, '.');
  if (dot == NULL) return (Place){sasm_count(lexer, what), NONE};
  if (text[0] == '-' || dot[1] == '\0') sasm_expected(lexer, what);
  SasmToken token = sasm_take(lexer);
  int32_t index = (int32_t)sasm_integer(lexer, token, (int32_t)(dot - text), 32);
  token.text = dot + 1;
  if (dot[1] < '0' || dot[1] > '9') return (Place){index, named_field(assembler, token.text)};
  return (Place){index, (int32_t)sasm_integer(lexer, token, (int32_t)strlen(token.text), 32)};
}

static void read_member(Assembler *assembler) {
  SasmLexer *lexer = &assembler->lexer;
  bool is_block = sasm_accept(lexer, '[');
  SasmToken name = lexer->token;
  int32_t shape = read_name_in(assembler, &assembler->shapes);
  if (is_block) sasm_expect(lexer, ']', "`]`");
  Shape row = assembler->builder.program->types->shapes[shape];
  builder_member(&assembler->builder, shape, is_block ? row.block : row.type);
  int32_t count = 0;
  if (sasm_accept(lexer, '(') && !sasm_accept(lexer, ')')) {
    for (; count == 0 || sasm_accept(lexer, ','); count++)
      builder_place(&assembler->builder, read_place(assembler));
    sasm_expect(lexer, ')', "`,` or `)`");
  }
  if (count != row.field_count)
    refuse(lexer->compilation, sasm_span_from(lexer, name.span),
           "`%s` needs a place for each of its fields: it has %d, and %d are given",
           sasm_spelling(lexer, name), row.field_count, count);
}

static void read_members(Assembler *assembler, Instruction *instruction) {
  const Code *code = assembler->builder.program->code;
  instruction->a = code->member_count;
  do read_member(assembler);
  while (instruction->op == OP_REC && sasm_accept(&assembler->lexer, ','));
  if (instruction->op == OP_REC) instruction->b = code->member_count - instruction->a;
}

/* ---- Instructions ---- */

static SwitchCase read_case(Assembler *assembler, const Body *body) {
  SasmLexer *lexer = &assembler->lexer;
  SwitchCase branch = {.shape = NONE, .widens = true};
  if (!sasm_accept_word(lexer, "_")) {
    branch.widens = sasm_accept_word(lexer, "widen");
    if (!sasm_at_label(lexer)) sasm_expected(lexer, "a case, as in `Constructor: label`");
    branch.shape = read_name_in(assembler, &assembler->shapes);
  }
  sasm_expect(lexer, ':', "`:` and a label");
  branch.target = read_name_in(assembler, &body->labels);
  return branch;
}

static void read_switch(Assembler *assembler, const Body *body) {
  SwitchCases *cases = NEW(assembler->compilation, SwitchCases);
  int32_t pc = assembler->builder.program->code->count;
  map_put_pair(assembler->compilation, &assembler->switches, (uintptr_t)pc, 0, cases);
  if (sasm_at_statement_end(&assembler->lexer)) return;
  do PUSH(assembler->compilation, *cases, read_case(assembler, body));
  while (cases->items[cases->count - 1].shape != NONE && sasm_accept(&assembler->lexer, ','));
  if (assembler->lexer.token.kind == ',')
    refuse(assembler->compilation, assembler->lexer.token.span, "`_` must be the last case");
}

static int32_t read_type_operand(Assembler *assembler, const char *what) {
  if (sasm_at_statement_end(&assembler->lexer)) sasm_expected(&assembler->lexer, what);
  return sasm_read_type(assembler);
}

static void read_primitive(Assembler *assembler, Instruction *instruction) {
  SasmLexer *lexer = &assembler->lexer;
  SasmToken name = sasm_name(lexer, "a primitive");
  instruction->a = name.suffix == NONE ? (int32_t)primitive_named(name.text) : PRIM_COUNT;
  if (instruction->a == PRIM_COUNT)
    refuse(lexer->compilation, name.span,
           "unknown primitive `%s`\nhint: docs/formats.md lists them", sasm_spelling(lexer, name));
  instruction->b = primitive_needs_type(instruction->a)
                       ? read_type_operand(assembler, "the type of the primitive's result")
                       : NONE;
}

static void read_operands(Assembler *assembler, const Body *body, Instruction *instruction) {
  int32_t op = instruction->op;
  if (op == OP_CONST) {
    read_constant(assembler, instruction);
  } else if (op == OP_ACCESS) {
    Place place = read_place(assembler);
    instruction->a = place.index;
    instruction->b = place.field;
  } else if (op == OP_FIELD || op == OP_SETFIELD) {
    instruction->a = read_field(assembler);
  } else {
    switch (operand_kinds(op).a) {
    case OPERAND_NUMBER:
      instruction->a =
          sasm_count(&assembler->lexer, op == OP_ASSIGN ? "a variable's index" : "a count");
      break;
    case OPERAND_TYPE:
      instruction->a = read_type_operand(assembler, "the type that `raise` pretends to push");
      break;
    case OPERAND_STRING: instruction->a = read_string(assembler); break;
    case OPERAND_GLOBAL: instruction->a = read_name_in(assembler, &assembler->globals); break;
    case OPERAND_SHAPE: instruction->a = read_name_in(assembler, &assembler->shapes); break;
    case OPERAND_LABEL: instruction->a = read_name_in(assembler, &body->labels); break;
    case OPERAND_MEMBER: read_members(assembler, instruction); break;
    case OPERAND_TARGETS: read_switch(assembler, body); break;
    case OPERAND_PRIMITIVE: read_primitive(assembler, instruction); break;
    default: break;
    }
  }
}

/* ---- Assumptions ---- */

static Entry read_entry(Assembler *assembler, const Body *body) {
  SasmLexer *lexer = &assembler->lexer;
  if (sasm_accept(lexer, '?')) return (Entry){LIST_RETURN, sasm_read_type(assembler)};
  if (!sasm_accept_word(lexer, "guard")) return (Entry){LIST_VALUE, sasm_read_type(assembler)};
  if (lexer->token.kind == SASM_NAME)
    return (Entry){LIST_GUARD, read_name_in(assembler, &body->labels)};
  Span span = lexer->token.span;
  int32_t pc = sasm_count(lexer, "a label");
  if (pc >= assembler->instruction_count)
    refuse(lexer->compilation, span, "there is no instruction %d", pc);
  return (Entry){LIST_GUARD, pc};
}

static int32_t read_list(Assembler *assembler, const Body *body) {
  SasmLexer *lexer = &assembler->lexer;
  sasm_expect(lexer, '(', "`(`");
  VECTOR(Entry) entries = {0};
  bool is_open = lexer->token.kind != ')';
  while (is_open && (entries.count == 0 || sasm_accept(lexer, ','))) {
    PUSH(lexer->compilation, entries, read_entry(assembler, body));
    is_open = entries.items[entries.count - 1].kind != LIST_RETURN;
  }
  int32_t list =
      is_open && sasm_accept(lexer, '|') ? read_name_in(assembler, &assembler->lists) : EMPTY_LIST;
  sasm_expect(lexer, ')', "`)`");
  while (entries.count > 0) {
    Entry entry = entries.items[--entries.count];
    list = builder_list(&assembler->builder, (ListKind)entry.kind, entry.head, list);
  }
  return list;
}

static int32_t read_list_after(Assembler *assembler, const Body *body, const char *word) {
  SasmLexer *lexer = &assembler->lexer;
  if (!sasm_accept_word(lexer, word))
    sasm_expected(lexer, format_text(lexer->compilation, "`%s`", word));
  return read_list(assembler, body);
}

/* Reads the labels, lists and assumption before an instruction. False if there are none. */
static bool read_preamble(Assembler *assembler, const Body *body, Instruction *instruction) {
  SasmLexer *lexer = &assembler->lexer;
  if (sasm_at_label(lexer)) {
    sasm_take(lexer);
    sasm_take(lexer);
    sasm_skip_breaks(lexer);
    return true;
  }
  if (sasm_accept_word(lexer, "list")) {
    SasmToken name = sasm_name(lexer, "a name");
    sasm_expect(lexer, '=', "`=`");
    sasm_declare(assembler, &assembler->lists, name, read_list(assembler, body));
  } else if (sasm_accept_word(lexer, "assume")) {
    if (instruction->env != NONE)
      refuse(lexer->compilation, assembler->builder.span,
             "an instruction can have only one `assume`");
    instruction->env = read_list_after(assembler, body, "env");
    instruction->stack = read_list_after(assembler, body, "stack");
  } else {
    return false;
  }
  sasm_end_statement(lexer);
  return true;
}

void sasm_read_body(Assembler *assembler, const Body *body) {
  SasmLexer *lexer = &assembler->lexer;
  *lexer = body->start;
  sasm_skip_breaks(lexer);
  while (lexer->token.kind != '}') {
    Instruction instruction = {.env = NONE, .stack = NONE, .function = body->function};
    do assembler->builder.span = lexer->token.span;
    while (read_preamble(assembler, body, &instruction));
    instruction.op = sasm_opcode(lexer);
    read_operands(assembler, body, &instruction);
    int32_t pc = builder_instruction(&assembler->builder, instruction);
    assembler->spans[pc] = sasm_span_from(lexer, assembler->builder.span);
    sasm_end_statement(lexer);
  }
}
