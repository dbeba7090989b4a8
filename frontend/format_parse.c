#include "frontend/format_parse.h"

#include <string.h>

enum { END_OF_FORMAT = -1, LONGEST_QUOTE = 24 };

typedef struct {
  Compilation *compilation;
  Span span;
  const char *bytes;
  int32_t length, at;
  int32_t directive; /* where the % that is being read stands */
  FormatPieces pieces;
} Reader;

static int peek(const Reader *reader) {
  return reader->at < reader->length ? (unsigned char)reader->bytes[reader->at] : END_OF_FORMAT;
}

static bool sees_one_of(const Reader *reader, const char *characters) {
  return peek(reader) > 0 && strchr(characters, peek(reader)) != NULL;
}

static bool accept(Reader *reader, char wanted) {
  if (peek(reader) != wanted) return false;
  reader->at++;
  return true;
}

/* Quotes the directive as far as it has been read. */
static _Noreturn void reject(const Reader *reader, const char *complaint) {
  int32_t length = reader->at - reader->directive;
  Text directive = {0};
  text_add_quoted(reader->compilation, &directive, reader->bytes + reader->directive,
                  (size_t)(length < LONGEST_QUOTE ? length : LONGEST_QUOTE));
  refuse(reader->compilation, reader->span, "invalid format: %s, at character %d, %s",
         directive.bytes, reader->directive + 1, complaint);
}

static void add_text(Reader *reader, char byte) {
  FormatPieces *pieces = &reader->pieces;
  if (pieces->count == 0 || pieces->items[pieces->count - 1].kind != PIECE_TEXT)
    PUSH(reader->compilation, *pieces, (FormatPiece){.kind = PIECE_TEXT});
  text_add_bytes(reader->compilation, &pieces->items[pieces->count - 1].text, &byte, 1);
}

static void read_flags(Reader *reader, FormatPiece *piece) {
  piece->is_dropped = accept(reader, '_');
  for (;;) {
    if (accept(reader, '-'))
      piece->pads_right = true;
    else if (accept(reader, '0'))
      piece->pads_zeros = true;
    else if (accept(reader, '#'))
      piece->is_alternative = true;
    else if (accept(reader, '+'))
      piece->sign = "+";
    else if (accept(reader, ' '))
      piece->sign = piece->sign[0] == '+' ? "+" : " ";
    else
      return;
  }
}

static int32_t read_measure(Reader *reader, int32_t otherwise) {
  static const char digits[] = "0123456789";
  if (accept(reader, '*')) return MEASURE_ARGUMENT;
  if (!sees_one_of(reader, digits)) return otherwise;
  int64_t measure = 0;
  while (sees_one_of(reader, digits)) {
    measure = measure * 10 + (reader->bytes[reader->at++] - '0');
    if (measure > MAX_FORMAT_MEASURE)
      reject(reader, "is past the limit of 1,000,000,000 on a width or precision");
  }
  return (int32_t)measure;
}

/* What follows %[. A ] that comes first is a member. */
static void skip_character_set(Reader *reader) {
  accept(reader, '^');
  do {
    if (peek(reader) == END_OF_FORMAT) reject(reader, "lacks the ] that ends a set of characters");
    if (accept(reader, '%') && !sees_one_of(reader, "%@"))
      reject(reader, "has a % alone in a set of characters: write %%");
    reader->at++;
  } while (!accept(reader, ']'));
}

/* What follows %l, %L, %n or %N: either a size and an integer conversion, or a counter. */
static void read_sized_integer(Reader *reader, FormatPiece *piece) {
  char size = piece->conversion;
  piece->conversion = 'u';
  if (size == 'N' || !sees_one_of(reader, "diuxXo")) return;
  piece->conversion = reader->bytes[reader->at++];
  if (size == 'n') reject(reader, "takes a nativeint, which is not supported");
  piece->size = size == 'l' ? INTEGER_32 : INTEGER_64;
}

static PieceKind read_conversion(Reader *reader, FormatPiece *piece) {
  static const struct {
    const char *conversions;
    PieceKind kind;
  } kinds[] = {{"diuxXolLnN", PIECE_INTEGER},
               {"fFeEgGhH", PIECE_FLOAT},
               {"sS[", PIECE_STRING},
               {"cC", PIECE_CHARACTER},
               {"bB", PIECE_BOOLEAN},
               {"a", PIECE_PRINTER},
               {"t", PIECE_THUNK},
               {"!", PIECE_FLUSH},
               {"%@,", PIECE_TEXT}};
  if (peek(reader) == END_OF_FORMAT)
    reject(reader, "ends before its conversion; write %% for a percent sign");
  for (size_t i = 0; i < COUNT_OF(kinds); i++) {
    if (!sees_one_of(reader, kinds[i].conversions)) continue;
    piece->conversion = reader->bytes[reader->at++];
    if (piece->conversion == '[')
      skip_character_set(reader);
    else if (strchr("lLnN", piece->conversion))
      read_sized_integer(reader, piece);
    return kinds[i].kind;
  }
  bool is_known = sees_one_of(reader, "r({");
  reader->at++;
  reject(reader,
         is_known ? "is not supported" : "is not a conversion; write %% for a percent sign");
}

/* Drops the measures that a conversion ignores, and refuses those that would take an argument. */
static void settle_measures(const Reader *reader, FormatPiece *piece) {
  bool is_number = piece->kind == PIECE_INTEGER || piece->kind == PIECE_FLOAT;
  bool is_word = piece->kind == PIECE_STRING || piece->kind == PIECE_BOOLEAN;
  bool has_star = piece->width == MEASURE_ARGUMENT || piece->precision == MEASURE_ARGUMENT;
  if (has_star && (piece->is_dropped || piece->conversion == '[' || !(is_number || is_word)))
    reject(reader, "cannot take a *");
  if (piece->is_dropped && !is_number && !is_word && piece->kind != PIECE_CHARACTER)
    reject(reader, "cannot take a _");
  if (is_number) {
    piece->pads_zeros &= piece->kind == PIECE_FLOAT || piece->precision == MEASURE_ABSENT;
    return;
  }
  /* As in OCaml, the precision of a word stands in for a missing width, unless a 0 does. */
  bool has_zero_width = piece->pads_zeros && !piece->pads_right;
  if (piece->width == MEASURE_ABSENT && !has_zero_width) piece->width = piece->precision;
  if (!is_word) piece->width = MEASURE_ABSENT;
  piece->precision = MEASURE_ABSENT;
  piece->pads_zeros = false;
}

static void read_directive(Reader *reader) {
  FormatPiece piece = {.sign = ""};
  read_flags(reader, &piece);
  piece.width = read_measure(reader, MEASURE_ABSENT);
  piece.precision = accept(reader, '.') ? read_measure(reader, 0) : MEASURE_ABSENT;
  piece.kind = read_conversion(reader, &piece);
  settle_measures(reader, &piece);
  if (piece.kind != PIECE_TEXT)
    PUSH(reader->compilation, reader->pieces, piece);
  else if (piece.conversion != ',')
    add_text(reader, piece.conversion);
}

FormatPieces format_parse(Compilation *compilation, const AstExpr *literal) {
  Reader reader = {.compilation = compilation,
                   .span = literal->span,
                   .bytes = literal->constant.bytes,
                   .length = literal->constant.length};
  while (reader.at < reader.length) {
    reader.directive = reader.at;
    if (accept(&reader, '%'))
      read_directive(&reader);
    else
      add_text(&reader, reader.bytes[reader.at++]);
  }
  return reader.pieces;
}
