/* What the stages of the assembler share. For the typed form they run in this order:
 * declarations.c reads the file but skims the bodies, body.c reads those, and certify.c works out
 * the certificate. classic.h has the stages of the classic form. */
#ifndef CERTES_MACHINE_TEXT_ASSEMBLER_H
#define CERTES_MACHINE_TEXT_ASSEMBLER_H

#include "machine/tables/builder.h"
#include "machine/text/lexer.h"
#include "machine/text/refusal.h"

typedef struct {
  const char *what; /* "type", "label", ... */
  Map numbers;
} Scope;

typedef struct {
  SasmLexer start; /* just inside the brace */
  Scope labels;
  int32_t function; /* a shape, or NONE for the main code */
  int32_t entry;
} Body;

/* A case of a `switch`. The default has no shape. */
typedef struct {
  int32_t shape, target;
  bool widens;
} SwitchCase;

typedef VECTOR(SwitchCase) SwitchCases;

typedef struct Abbreviation Abbreviation;

/* Until certify.c knows the types, a field given by name is this less the name's index in
 * `field_names`, and a primitive whose type is not written has NONE for it. */
enum { FIRST_NAMED_FIELD = -2 };

typedef struct {
  Compilation *compilation;
  Builder builder;
  SasmLexer lexer;
  Origin *origin;
  Scope types, shapes, globals, strings, lists;
  VECTOR(Abbreviation *) abbreviations; /* in `types`, these count from MAX_TYPES */
  Map fields;                           /* a shape and a name to the first field that has it */
  VECTOR(Body *) bodies;
  VECTOR(const char *) field_names;
  Map switches; /* an instruction to its cases */
  Span *spans;  /* by instruction */
  int32_t instruction_count;
} Assembler;

/* Refuses a name that is there already, and one that is not. */
void sasm_declare(Assembler *assembler, Scope *scope, SasmToken name, int32_t number);
int32_t sasm_lookup(const Assembler *assembler, const Scope *scope, SasmToken name);

bool sasm_at_declaration(const SasmLexer *lexer);
/* Reads from after the version to the end of the file. */
void sasm_read_declarations(Assembler *assembler);
/* Once the declarations are read, parses a type. */
int32_t sasm_read_type(Assembler *assembler);
/* Parses a quoted string, and adds it to the literals. */
int32_t sasm_read_literal(Assembler *assembler);

/* An instruction's lists are NONE, unless an `assume` gave them. */
void sasm_read_body(Assembler *assembler, const Body *body);
void sasm_certify(Assembler *assembler);

void sasm_read_classic(Builder *builder, SasmLexer *lexer, Origin *origin);

#endif
