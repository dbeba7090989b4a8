/* Types as they are written, which may name what is declared further down. */
#ifndef CERTES_MACHINE_TEXT_TYPE_SYNTAX_H
#define CERTES_MACHINE_TEXT_TYPE_SYNTAX_H

#include "machine/text/assembler.h"

typedef struct TypeSyntax TypeSyntax;

TypeSyntax *sasm_parse_type(SasmLexer *lexer);
void sasm_declare_abbreviation(Assembler *assembler, SasmToken name, const TypeSyntax *meaning);

/* Every name must be declared by now. Refuses an abbreviation that mentions itself. */
int32_t sasm_resolve_type(Assembler *assembler, const TypeSyntax *syntax);
void sasm_resolve_abbreviations(Assembler *assembler);

#endif
