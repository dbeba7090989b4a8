#include "frontend/format.h"

#include <ctype.h>
#include <string.h>

#include "frontend/format_parse.h"

/* Nested in frontend/stdlib/stdlib.ml, and frontend/stdlib/certes_convert.ml. */
static const char constructors_module[] = "Certes_format";
static const char conversions_module[] = "Certes_convert";

typedef struct {
  Compilation *compilation;
  Span span;
  VECTOR(const char *) parameters; /* one for each argument that the format takes, in order */
} Expansion;

/* ---- Syntax trees ---- */

#define OPERANDS(...) ((AstExpr *[]){__VA_ARGS__, NULL})

static AstExpr *expression(const Expansion *expansion, AstExpr node) {
  AstExpr *result = NEW(expansion->compilation, AstExpr);
  *result = node;
  result->span = expansion->span;
  return result;
}

static AstPath *path(const Expansion *expansion, AstPath *prefix, const char *name) {
  AstPath *result = NEW(expansion->compilation, AstPath);
  *result = (AstPath){
      .span = expansion->span, .prefix = prefix, .name = intern_text(expansion->compilation, name)};
  return result;
}

static AstExpr *variable(const Expansion *expansion, AstPath *prefix, const char *name) {
  return expression(expansion,
                    (AstExpr){.kind = EXPR_VARIABLE, .path = path(expansion, prefix, name)});
}

static AstExpr *local(const Expansion *expansion, const char *name) {
  return variable(expansion, NULL, name);
}

static AstExpr *constant(const Expansion *expansion, AstConstant value) {
  return expression(expansion, (AstExpr){.kind = EXPR_CONSTANT, .constant = value});
}

static AstExpr *number(const Expansion *expansion, AstConstantKind kind, int value) {
  return constant(expansion, (AstConstant){.kind = kind, .integer = value});
}

static AstExpr *string(const Expansion *expansion, const char *bytes, size_t length) {
  return constant(
      expansion, (AstConstant){.kind = CONSTANT_STRING, .length = (int32_t)length, .bytes = bytes});
}

static AstExpr *word(const Expansion *expansion, const char *text) {
  return string(expansion, text, strlen(text));
}

static AstExpr *lambda(const Expansion *expansion, const char *name, AstExpr *body) {
  AstPattern *parameter = NEW(expansion->compilation, AstPattern);
  *parameter = (AstPattern){.kind = PATTERN_VARIABLE,
                            .span = expansion->span,
                            .variable = intern_text(expansion->compilation, name)};
  return expression(expansion,
                    (AstExpr){.kind = EXPR_FUN, .fun = {.parameter = parameter, .body = body}});
}

/* Here and below, `operands` ends with NULL. With none, this is just the function. */
static AstExpr *apply(const Expansion *expansion, AstExpr *function, AstExpr *const *operands) {
  AstArguments arguments = {0};
  for (; *operands; operands++)
    PUSH(expansion->compilation, arguments, (AstArgument){.value = *operands});
  if (arguments.count == 0) return function;
  return expression(expansion, (AstExpr){.kind = EXPR_APPLY, .apply = {function, arguments}});
}

static AstExpr *call(const Expansion *expansion, const char *name, AstExpr *const *operands) {
  AstPath *module = path(expansion, NULL, conversions_module);
  return apply(expansion, variable(expansion, module, name), operands);
}

static AstExpr *construct(const Expansion *expansion, const char *name, AstExpr *const *operands) {
  AstExprs items = {0};
  for (; *operands; operands++) PUSH(expansion->compilation, items, *operands);
  AstExpr *argument = items.count == 1 ? items.items[0] : NULL;
  if (items.count > 1)
    argument = expression(expansion, (AstExpr){.kind = EXPR_TUPLE, .items = items});
  AstPath *constructor = path(expansion, path(expansion, NULL, constructors_module), name);
  return expression(expansion,
                    (AstExpr){.kind = EXPR_CONSTRUCT, .construct = {constructor, argument}});
}

/* ---- Printing ---- */

static AstExpr *next_argument(Expansion *expansion) {
  const char *name = format_text(expansion->compilation, "x%d", expansion->parameters.count + 1);
  PUSH(expansion->compilation, expansion->parameters, name);
  return local(expansion, name);
}

/* NULL when absent. */
static AstExpr *measure(Expansion *expansion, int32_t written) {
  if (written == MEASURE_ARGUMENT) return next_argument(expansion);
  return written == MEASURE_ABSENT ? NULL : number(expansion, CONSTANT_INT, written);
}

static const char *integer_type(const FormatPiece *piece) {
  static const char *const names[] = {
      [INTEGER_PLAIN] = "int", [INTEGER_32] = "int32", [INTEGER_64] = "int64"};
  return names[piece->size];
}

static AstExpr *with_sign(const Expansion *expansion, const FormatPiece *piece, AstExpr *text) {
  return piece->sign[0] ? call(expansion, "signed", OPERANDS(word(expansion, piece->sign), text))
                        : text;
}

static AstExpr *signed_text(const Expansion *expansion, const FormatPiece *piece, AstExpr *value) {
  AstExpr *text = call(expansion, integer_type(piece), OPERANDS(value));
  if (piece->is_alternative && !piece->sign[0])
    return call(expansion, "with_underscores", OPERANDS(text));
  return with_sign(expansion, piece, text);
}

static AstExpr *unsigned_text(const Expansion *expansion, const FormatPiece *piece,
                              AstExpr *value) {
  char conversion = piece->conversion;
  if (piece->size != INTEGER_64)
    value = call(expansion, piece->size == INTEGER_32 ? "unsigned_int32" : "unsigned_int",
                 OPERANDS(value));
  AstExpr *text =
      call(expansion, "unsigned", OPERANDS(number(expansion, CONSTANT_CHAR, conversion), value));
  if (!piece->is_alternative) return text;
  if (conversion == 'u')
    return piece->sign[0] ? text : call(expansion, "with_underscores", OPERANDS(text));
  const char *prefix =
      conversion == 'o' ? "0" : format_text(expansion->compilation, "0%c", conversion);
  return call(expansion, "with_base", OPERANDS(word(expansion, prefix), text));
}

static AstExpr *integer_text(const Expansion *expansion, const FormatPiece *piece,
                             AstExpr *precision, AstExpr *value) {
  bool is_signed = piece->conversion == 'd' || piece->conversion == 'i';
  AstExpr *text = (is_signed ? signed_text : unsigned_text)(expansion, piece, value);
  return precision ? call(expansion, "at_least_digits", OPERANDS(precision, text)) : text;
}

static AstExpr *float_text(const Expansion *expansion, const FormatPiece *piece, AstExpr *precision,
                           AstExpr *value) {
  enum { USUAL_DIGITS = 6, OCAML_DIGITS = 12, ALL_HEX_DIGITS = -1 };
  int letter = tolower(piece->conversion);
  bool is_ocaml = piece->conversion == 'F';
  bool is_hex = letter == 'h' || (is_ocaml && piece->is_alternative);
  int decimal_digits = is_ocaml ? OCAML_DIGITS : USUAL_DIGITS;
  if (!precision)
    precision = number(expansion, CONSTANT_INT, is_hex ? ALL_HEX_DIGITS : decimal_digits);
  if (is_ocaml)
    return call(expansion, is_hex ? "ocaml_hex_float" : "ocaml_float",
                OPERANDS(word(expansion, piece->sign), precision, value));
  AstExpr *text = is_hex
                      ? call(expansion, "hex_float", OPERANDS(precision, value))
                      : call(expansion, "float",
                             OPERANDS(number(expansion, CONSTANT_CHAR, letter), precision, value));
  if (letter != piece->conversion) text = call(expansion, "uppercase", OPERANDS(text));
  return with_sign(expansion, piece, text);
}

/* The function that turns a string, a character or a boolean into text; NULL for %s. */
static const char *word_conversion(char conversion) {
  switch (conversion) {
  case 's': return NULL;
  case 'S': return "quoted_string";
  case '[': return "character_set";
  case 'c': return "char";
  case 'C': return "quoted_char";
  default: return "bool";
  }
}

static AstExpr *converted_text(Expansion *expansion, const FormatPiece *piece) {
  if (piece->is_dropped) return call(expansion, "unprintable", OPERANDS(word(expansion, "%_")));
  AstExpr *width = measure(expansion, piece->width);
  AstExpr *precision = measure(expansion, piece->precision);
  AstExpr *text = next_argument(expansion);
  if (piece->kind == PIECE_INTEGER)
    text = integer_text(expansion, piece, precision, text);
  else if (piece->kind == PIECE_FLOAT)
    text = float_text(expansion, piece, precision, text);
  else if (word_conversion(piece->conversion))
    text = call(expansion, word_conversion(piece->conversion), OPERANDS(text));
  if (!width) return text;
  const char *pad_left = piece->pads_zeros ? "pad_zeros" : "pad_left";
  return call(expansion, piece->pads_right ? "pad_right" : pad_left, OPERANDS(width, text));
}

/* What a piece's constructor holds before the rest of the output; NULL for %!. */
static AstExpr *piece_content(Expansion *expansion, const FormatPiece *piece) {
  switch (piece->kind) {
  case PIECE_TEXT: return string(expansion, piece->text.bytes, piece->text.length);
  case PIECE_FLUSH: return NULL;
  case PIECE_THUNK: return next_argument(expansion);
  case PIECE_PRINTER: {
    AstExpr *printer = next_argument(expansion);
    AstExpr *value = next_argument(expansion);
    return lambda(expansion, "channel",
                  apply(expansion, printer, OPERANDS(local(expansion, "channel"), value)));
  }
  default: return converted_text(expansion, piece);
  }
}

static bool calls_printer(const FormatPiece *piece) {
  return piece->kind == PIECE_PRINTER || piece->kind == PIECE_THUNK;
}

static AstExpr *gatherer(Expansion *expansion, FormatPieces pieces) {
  AstExprs contents = {0};
  for (int32_t i = 0; i < pieces.count; i++)
    PUSH(expansion->compilation, contents, piece_content(expansion, &pieces.items[i]));
  AstExpr *output = construct(expansion, "End", OPERANDS(NULL));
  for (int32_t i = contents.count - 1; i >= 0; i--) {
    const char *name = calls_printer(&pieces.items[i]) ? "Call" : "Text";
    output = contents.items[i] ? construct(expansion, name, OPERANDS(contents.items[i], output))
                               : construct(expansion, "Flush", OPERANDS(output));
  }
  AstExpr *body = apply(expansion, local(expansion, "k"), OPERANDS(output));
  for (int32_t i = expansion->parameters.count - 1; i >= 0; i--)
    body = lambda(expansion, expansion->parameters.items[i], body);
  return lambda(expansion, "k", body);
}

/* ---- Scanning ---- */

static bool is_print_only(const FormatPiece *piece) {
  return calls_printer(piece) || piece->width == MEASURE_ARGUMENT ||
         piece->precision == MEASURE_ARGUMENT;
}

/* NULL when the piece hands nothing to the receiver. */
static const char *scanned_type(const FormatPiece *piece) {
  static const char *const names[] = {[PIECE_FLOAT] = "float",
                                      [PIECE_STRING] = "string",
                                      [PIECE_CHARACTER] = "char",
                                      [PIECE_BOOLEAN] = "bool"};
  if (piece->is_dropped) return NULL;
  return piece->kind == PIECE_INTEGER ? integer_type(piece) : names[piece->kind];
}

static AstExpr *feeder(const Expansion *expansion, FormatPieces pieces, bool may_scan) {
  for (int32_t i = 0; i < pieces.count; i++) may_scan &= !is_print_only(&pieces.items[i]);
  if (!may_scan) return construct(expansion, "Print_only", OPERANDS(NULL));
  AstExprs values = {0};
  for (int32_t i = 0; i < pieces.count; i++) {
    const char *type = scanned_type(&pieces.items[i]);
    if (type)
      PUSH(expansion->compilation, values,
           call(expansion, format_text(expansion->compilation, "next_%s", type),
                OPERANDS(local(expansion, "tokens"))));
  }
  PUSH(expansion->compilation, values, NULL);
  AstExpr *body = apply(expansion, local(expansion, "receiver"), values.items);
  return construct(expansion, "Scan",
                   OPERANDS(lambda(expansion, "tokens", lambda(expansion, "receiver", body))));
}

AstExpr *format_expand(Compilation *compilation, const AstExpr *literal, bool may_scan) {
  Expansion expansion = {.compilation = compilation, .span = literal->span};
  FormatPieces pieces = format_parse(compilation, literal);
  AstExpr *gather = gatherer(&expansion, pieces);
  return construct(&expansion, "Format",
                   OPERANDS(constant(&expansion, literal->constant), gather,
                            feeder(&expansion, pieces, may_scan)));
}
