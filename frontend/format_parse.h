/* The syntax of format strings: what frontend/format.c expands. It is OCaml's, whose Printf and
 * Scanf share it, and like OCaml it lets through a flag that means nothing to its conversion. */
#ifndef CERTES_FRONTEND_FORMAT_PARSE_H
#define CERTES_FRONTEND_FORMAT_PARSE_H

#include "frontend/syntax/ast.h"

/* A width or a precision. Any other value is its number. */
enum { MEASURE_ABSENT = -1, MEASURE_ARGUMENT = -2 /* written as `*` */ };

enum { MAX_FORMAT_MEASURE = 1000000000 };

typedef enum {
  PIECE_TEXT,      /* `text` */
  PIECE_FLUSH,     /* %! */
  PIECE_PRINTER,   /* %a */
  PIECE_THUNK,     /* %t */
  PIECE_INTEGER,   /* d i u x X o, maybe after l or L; and the counters n l N L, which print as u */
  PIECE_FLOAT,     /* f F e E g G h H */
  PIECE_STRING,    /* s S [ */
  PIECE_CHARACTER, /* c C */
  PIECE_BOOLEAN,   /* b B */
} PieceKind;

typedef enum { INTEGER_PLAIN, INTEGER_32, INTEGER_64 } IntegerSize;

typedef struct {
  PieceKind kind;
  Text text;
  char conversion;
  IntegerSize size;
  bool is_dropped;                             /* _ */
  bool pads_right, pads_zeros, is_alternative; /* - 0 # */
  const char *sign;                            /* "+", " " or "" */
  int32_t width, precision;
} FormatPiece;

typedef VECTOR(FormatPiece) FormatPieces;

/* The pieces of a string constant, in which no two texts are adjacent. Refuses a bad format. */
FormatPieces format_parse(Compilation *compilation, const AstExpr *literal);

#endif
