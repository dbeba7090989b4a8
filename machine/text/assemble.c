#include "machine/text/assemble.h"

#include "machine/tables/ready.h"
#include "machine/text/assembler.h"

void scope_add(Assembler *assembler, Scope *scope, SasmToken name, int32_t number) {
  if (map_get_number(&scope->numbers, (uintptr_t)name.text, (uintptr_t)name.suffix) != NONE)
    refuse(assembler->compilation, name.span, "there is already a %s named `%s`", scope->what,
           sasm_spelling(&assembler->lexer, name));
  map_put_number(assembler->compilation, &scope->numbers, (uintptr_t)name.text,
                 (uintptr_t)name.suffix, number);
}

int32_t scope_lookup(const Assembler *assembler, const Scope *scope, SasmToken name) {
  int32_t number = map_get_number(&scope->numbers, (uintptr_t)name.text, (uintptr_t)name.suffix);
  if (number == NONE)
    refuse(assembler->compilation, name.span, "there is no %s named `%s`", scope->what,
           sasm_spelling(&assembler->lexer, name));
  return number;
}

void set_entry_lists(Builder *builder, Instruction *entry) {
  entry->env = entry->stack = EMPTY_LIST;
  if (entry->function == NONE) return;
  const Types *types = builder->program->types;
  Shape shape = types->shapes[entry->function];
  const Field *parameters = &types->fields[shape.first_field + shape.field_count];
  entry->env = builder_list(builder, LIST_VALUE, shape.block, EMPTY_LIST);
  for (int32_t i = 0; i < shape.arity; i++)
    entry->env = builder_list(builder, LIST_VALUE, parameters[i].type, entry->env);
  entry->stack = builder_list(builder, LIST_RETURN, shape.result, EMPTY_LIST);
}

static void predefine(Assembler *assembler, Scope *scope, const char *const *names, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    SasmToken name = {.text = intern_text(assembler->compilation, names[i]), .suffix = NONE};
    scope_add(assembler, scope, name, i);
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
  read_declarations(assembler);
  assembler->spans = NEW_ARRAY(assembler->compilation, Span, (size_t)assembler->instruction_count);
  assembler->origin->spans = assembler->spans;
  for (int32_t i = 0; i < assembler->bodies.count; i++)
    read_body(assembler, assembler->bodies.items[i]);
  certify_bodies(assembler);
  infer_ready(assembler->compilation, assembler->builder.program);
}

static bool at_declaration(const SasmLexer *lexer) {
  static const char *const words[] = {"function",  "main", "variant", "record",
                                      "exception", "type", "global"};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    if (sasm_at_word(lexer, words[i])) return true;
  return false;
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
  if (at_declaration(&assembler.lexer))
    refuse(compilation, assembler.lexer.token.span,
           "a file with declarations must begin with the line `sasm %d`", SASM_VERSION);
  if (sasm_accept_word(&assembler.lexer, "sasm"))
    assemble_typed(&assembler);
  else
    assemble_classic(&assembler.builder, &assembler.lexer, origin);
}
