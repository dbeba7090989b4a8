#include "machine/text/assemble.h"

#include "machine/tables/ready.h"
#include "machine/text/assembler.h"

void sasm_declare(Assembler *assembler, Scope *scope, SasmToken name, int32_t number) {
  if (map_get_number(&scope->numbers, (uintptr_t)name.text, (uintptr_t)name.suffix) != NONE)
    refuse(assembler->compilation, name.span, "there is already a %s named `%s`", scope->what,
           sasm_spelling(&assembler->lexer, name));
  map_put_number(assembler->compilation, &scope->numbers, (uintptr_t)name.text,
                 (uintptr_t)name.suffix, number);
}

int32_t sasm_lookup(const Assembler *assembler, const Scope *scope, SasmToken name) {
  int32_t number = map_get_number(&scope->numbers, (uintptr_t)name.text, (uintptr_t)name.suffix);
  if (number == NONE)
    refuse(assembler->compilation, name.span, "there is no %s named `%s`", scope->what,
           sasm_spelling(&assembler->lexer, name));
  return number;
}

static void predefine(Assembler *assembler, Scope *scope, const char *const *names, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    SasmToken name = {.text = intern_text(assembler->compilation, names[i]), .suffix = NONE};
    sasm_declare(assembler, scope, name, i);
  }
}

static void read_version(SasmLexer *lexer) {
  Span span = lexer->token.span;
  int32_t version = sasm_count(lexer, "the version, as in `sasm 1`");
  if (version != SASM_VERSION)
    refuse(lexer->compilation, span, "unknown version %d of .sasm: this certes reads version %d",
           version, SASM_VERSION);
  sasm_end_statement(lexer);
}

static void assemble_typed(Assembler *assembler) {
  read_version(&assembler->lexer);
  predefine(assembler, &assembler->types, PREDEFINED_TYPE_NAMES, TYPE_EXN + 1);
  predefine(assembler, &assembler->shapes, PREDEFINED_SHAPE_NAMES, PREDEFINED_SHAPES);
  sasm_read_declarations(assembler);
  assembler->spans = NEW_ARRAY(assembler->compilation, Span, (size_t)assembler->instruction_count);
  assembler->origin->spans = assembler->spans;
  for (int32_t i = 0; i < assembler->bodies.count; i++)
    sasm_read_body(assembler, assembler->bodies.items[i]);
  sasm_certify(assembler);
  infer_ready(assembler->compilation, assembler->builder.program);
}

void assemble(Compilation *compilation, int32_t source, Program *program, Origin *origin) {
  Assembler assembler = {.compilation = compilation,
                         .builder = builder_start(compilation, program),
                         .lexer = sasm_start(compilation, source),
                         .origin = origin,
                         .types.what = "type",
                         .shapes.what = "constructor, record or function",
                         .globals.what = "global",
                         .strings.what = "string",
                         .lists.what = "list"};
  sasm_skip_breaks(&assembler.lexer);
  /* `string` is an instruction too, which the classic reader explains. */
  if (sasm_at_declaration(&assembler.lexer) && !sasm_at_word(&assembler.lexer, "string"))
    refuse(compilation, assembler.lexer.token.span,
           "a file with declarations must begin with the line `sasm %d`", SASM_VERSION);
  if (sasm_accept_word(&assembler.lexer, "sasm"))
    assemble_typed(&assembler);
  else
    sasm_read_classic(&assembler.builder, &assembler.lexer, origin);
}
