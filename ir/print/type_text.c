#include "ir/print/type_text.h"

enum { MOST_PARTS = 40 };

typedef enum { LEVEL_ARROW, LEVEL_TUPLE, LEVEL_ATOM } Level;

typedef struct {
  Compilation *compilation;
  Text *text;
  const Types *types;
  const Names *names;
  int parts_left;
} TypeWriter;

static void put(TypeWriter *writer, const char *text) {
  text_add(writer->compilation, writer->text, text);
}

static void write_type(TypeWriter *writer, int32_t type, Level level);

static void write_tuple(TypeWriter *writer, Shape shape) {
  for (int32_t i = 0; i < shape.field_count && writer->parts_left >= 0; i++) {
    if (i > 0) put(writer, " * ");
    write_type(writer, writer->types->fields[shape.first_field + i].type, LEVEL_ATOM);
  }
}

static void write_type(TypeWriter *writer, int32_t type, Level level) {
  Type row = writer->types->types[type];
  const char *name = name_text(writer->names, row.name);
  if (--writer->parts_left < 0) {
    put(writer, "...");
  } else if (row.kind == KIND_BLOCK && writer->types->shapes[row.left].type != type) {
    text_printf(writer->compilation, writer->text, "[%s]", name != NULL ? name : "_");
  } else if (name != NULL || row.kind == KIND_VARIANT) {
    put(writer, name != NULL ? name : "_");
  } else if (row.kind == KIND_ARRAY) {
    write_type(writer, row.left, LEVEL_ATOM);
    put(writer, " array");
  } else {
    bool is_wrapped = level > (row.kind == KIND_ARROW ? LEVEL_ARROW : LEVEL_TUPLE);
    if (is_wrapped) put(writer, "(");
    if (row.kind == KIND_ARROW) {
      write_type(writer, row.left, LEVEL_TUPLE);
      put(writer, " -> ");
      write_type(writer, row.right, LEVEL_ARROW);
    } else {
      write_tuple(writer, writer->types->shapes[row.left]);
    }
    if (is_wrapped) put(writer, ")");
  }
}

void text_add_type(Compilation *compilation, Text *text, const Types *types, const Names *names,
                   int32_t type) {
  write_type(&(TypeWriter){compilation, text, types, names, MOST_PARTS}, type, LEVEL_ARROW);
}
