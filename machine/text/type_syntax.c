#include "machine/text/type_syntax.h"

typedef enum { WRITTEN_NAME, WRITTEN_BLOCK, WRITTEN_ARRAY, WRITTEN_ARROW } WrittenKind;

struct TypeSyntax {
  WrittenKind kind;
  SasmToken name; /* for an array or arrow, its first token */
  const TypeSyntax *left, *right;
};

struct Abbreviation {
  SasmToken name;
  const TypeSyntax *meaning;
  bool is_started;
  int32_t type; /* or NONE */
};

static TypeSyntax *new_syntax(const SasmLexer *lexer, TypeSyntax syntax) {
  TypeSyntax *copy = NEW(lexer->compilation, TypeSyntax);
  *copy = syntax;
  return copy;
}

static TypeSyntax *parse_atom(SasmLexer *lexer) {
  if (sasm_accept(lexer, '(')) {
    TypeSyntax *inner = sasm_parse_type(lexer);
    sasm_expect(lexer, ')', "`)`");
    return inner;
  }
  if (!sasm_accept(lexer, '['))
    return new_syntax(lexer,
                      (TypeSyntax){.kind = WRITTEN_NAME, .name = sasm_name(lexer, "a type")});
  SasmToken shape = sasm_name(lexer, "a constructor, record or function");
  sasm_expect(lexer, ']', "`]`");
  return new_syntax(lexer, (TypeSyntax){.kind = WRITTEN_BLOCK, .name = shape});
}

TypeSyntax *sasm_parse_type(SasmLexer *lexer) {
  check_depth(lexer->compilation, lexer->token.span);
  TypeSyntax *type = parse_atom(lexer);
  while (sasm_accept_word(lexer, "array"))
    type = new_syntax(lexer, (TypeSyntax){WRITTEN_ARRAY, type->name, type, NULL});
  if (!sasm_accept(lexer, SASM_ARROW)) return type;
  const TypeSyntax *result = sasm_parse_type(lexer);
  return new_syntax(lexer, (TypeSyntax){WRITTEN_ARROW, type->name, type, result});
}

void sasm_declare_abbreviation(Assembler *assembler, SasmToken name, const TypeSyntax *meaning) {
  Abbreviation *abbreviation = NEW(assembler->compilation, Abbreviation);
  *abbreviation = (Abbreviation){name, meaning, false, NONE};
  sasm_declare(assembler, &assembler->types, name, MAX_TYPES + assembler->abbreviations.count);
  PUSH(assembler->compilation, assembler->abbreviations, abbreviation);
}

static int32_t expand(Assembler *assembler, Abbreviation *abbreviation) {
  if (abbreviation->type != NONE) return abbreviation->type;
  if (abbreviation->is_started)
    refuse(assembler->compilation, abbreviation->name.span,
           "the type `%s` is cyclic: only a variant or a record can mention itself",
           sasm_spelling(&assembler->lexer, abbreviation->name));
  abbreviation->is_started = true;
  abbreviation->type = sasm_resolve_type(assembler, abbreviation->meaning);
  return abbreviation->type;
}

int32_t sasm_resolve_type(Assembler *assembler, const TypeSyntax *syntax) {
  Builder *builder = &assembler->builder;
  check_depth(assembler->compilation, syntax->name.span);
  if (syntax->kind == WRITTEN_BLOCK)
    return builder->program->types->shapes[sasm_lookup(assembler, &assembler->shapes, syntax->name)]
        .block;
  if (syntax->kind == WRITTEN_NAME) {
    int32_t type = sasm_lookup(assembler, &assembler->types, syntax->name);
    return type < MAX_TYPES ? type
                            : expand(assembler, assembler->abbreviations.items[type - MAX_TYPES]);
  }
  int32_t left = sasm_resolve_type(assembler, syntax->left);
  if (syntax->kind == WRITTEN_ARRAY) return builder_array(builder, left);
  return builder_arrow(builder, left, sasm_resolve_type(assembler, syntax->right));
}

void sasm_resolve_abbreviations(Assembler *assembler) {
  for (int32_t i = 0; i < assembler->abbreviations.count; i++)
    expand(assembler, assembler->abbreviations.items[i]);
}

int32_t sasm_read_type(Assembler *assembler) {
  return sasm_resolve_type(assembler, sasm_parse_type(&assembler->lexer));
}
