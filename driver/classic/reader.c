#include "driver/classic/reader.h"

#include <ctype.h>
#include <string.h>

static const char FRAGMENT_HELP[] =
    "It has integers, booleans, arithmetic, comparison, pairs, fun, if, let and let rec.";

void reader_refuse(const Reader *reader, Span span, const char *what) {
  refuse(reader->compilation, span, "%s are not supported in the pure fragment\n%s", what,
         FRAGMENT_HELP);
}

void reader_need_data(const Reader *reader, Span span, const char *what) {
  if (reader->fragment == FRAGMENT_REDUCE) return;
  refuse(reader->compilation, span,
         "%s are not supported in the pure fragment\n%s\n`certes reduce` takes them too.", what,
         FRAGMENT_HELP);
}

void reader_limit_width(const Reader *reader, Span span, int32_t count, const char *what) {
  if (count > MAX_ARITY)
    refuse(reader->compilation, span, "this is past the limit of %d %s", MAX_ARITY, what);
}

bool reader_is_symbolic(const char *name) {
  return (!isalpha((unsigned char)name[0]) && name[0] != '_') || strcmp(name, "or") == 0;
}

/* ---- Constants and constructors ---- */

Pure *reader_constant(const Reader *reader, AstConstant constant, Span span) {
  static const char *const others[] = {[CONSTANT_INT32] = "int32 numbers",
                                       [CONSTANT_INT64] = "int64 numbers",
                                       [CONSTANT_CHAR] = "characters",
                                       [CONSTANT_FLOAT] = "floats",
                                       [CONSTANT_STRING] = "strings"};
  if (constant.kind != CONSTANT_INT) reader_refuse(reader, span, others[constant.kind]);
  return pure_int(reader->compilation, constant.integer, span);
}

static const PureConstructor *define_constructor(Reader *reader, const char *name) {
  PureConstructor *constructor = NEW(reader->compilation, PureConstructor);
  *constructor = (PureConstructor){name, PURE_CONS.position + ++reader->constructor_count};
  map_put(reader->compilation, &reader->constructors, name, constructor);
  return constructor;
}

/* One that no type has declared is taken on trust. */
static const PureConstructor *constructor_named(Reader *reader, const char *name) {
  static const PureConstructor *const built_in[] = {&PURE_UNIT, &PURE_FALSE, &PURE_TRUE, &PURE_NIL,
                                                    &PURE_CONS};
  for (size_t i = 0; i < COUNT_OF(built_in); i++)
    if (strcmp(built_in[i]->name, name) == 0) return built_in[i];
  const PureConstructor *constructor = map_get(&reader->constructors, name);
  return constructor != NULL ? constructor : define_constructor(reader, name);
}

void reader_declare_constructors(Reader *reader, AstTypeDeclarations types) {
  for (int32_t i = 0; i < types.count; i++)
    for (int32_t j = 0; j < types.items[i]->constructors.count; j++)
      define_constructor(reader, types.items[i]->constructors.items[j]->name.text);
}

void reader_declare_library(Reader *reader) {
  static const char *const names[] = {"None", "Some", "Ok", "Error"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    define_constructor(reader, intern_text(reader->compilation, names[i]));
}

Pure *reader_construction(Reader *reader, const AstPath *path, int32_t count, Span span) {
  if (path->prefix != NULL) reader_refuse(reader, path->span, "modules");
  const PureConstructor *constructor = constructor_named(reader, path->name);
  bool is_constant = constructor->position <= PURE_NIL.position;
  if (is_constant ? count > 0 : constructor == &PURE_CONS && count != 2)
    refuse(reader->compilation, span, "the constructor `%s` takes %s", path->name,
           is_constant ? "no argument" : "a head and a tail");
  if (constructor == &PURE_NIL || constructor == &PURE_CONS)
    reader_need_data(reader, span, "lists and other constructors");
  else if (!is_constant)
    reader_need_data(reader, span,
                     format_text(reader->compilation, "constructors such as `%s`", path->name));
  Pure *node = pure_new(reader->compilation, PURE_CONSTRUCT, count, span);
  node->constructor = constructor;
  return node;
}

Pure *reader_tuple(const Reader *reader, int32_t count, Span span) {
  if (count > 2) reader_need_data(reader, span, "tuples of more than two parts");
  reader_limit_width(reader, span, count, "parts in a tuple");
  Pure *node = pure_new(reader->compilation, PURE_CONSTRUCT, count, span);
  node->constructor = &PURE_TUPLE;
  return node;
}
