#include "frontend/lower/example.h"

#include <string.h>

enum { MAX_EXAMPLE_LENGTH = 300 };

typedef struct {
  Compilation *compilation;
  Text text;
} Writer;

static void add_example(Writer *writer, const Place *place, bool is_nested);

static void add(Writer *writer, const char *text) {
  text_add(writer->compilation, &writer->text, text);
}

static void add_parts(Writer *writer, const Branch *branch, const char *opening,
                      const char *separator, const char *closing) {
  add(writer, opening);
  for (int32_t i = 0; i < branch->head->count; i++) {
    if (i > 0) add(writer, separator);
    if (writer->text.length > MAX_EXAMPLE_LENGTH) break;
    add_example(writer, &branch->parts[i], false);
  }
  add(writer, closing);
}

static const MlDeclaration *record_declaration(MlType *type) {
  const MlDeclaration *declaration = ml_resolve(type)->declaration;
  while (declaration->kind != DECLARED_RECORD)
    declaration = ml_resolve(declaration->equation)->declaration;
  return declaration;
}

static void add_record(Writer *writer, const Branch *branch) {
  const MlDeclaration *record = record_declaration(branch->head->type);
  bool is_partial = false;
  const char *separator = "";
  add(writer, "{");
  for (int32_t i = 0; i < branch->head->count; i++) {
    if (branch->parts[i].split == NULL) {
      is_partial = true;
      continue;
    }
    text_printf(writer->compilation, &writer->text, "%s%s = ", separator,
                record->fields.items[i]->name);
    add_example(writer, &branch->parts[i], false);
    separator = "; ";
  }
  if (is_partial) text_printf(writer->compilation, &writer->text, "%s_", separator);
  add(writer, "}");
}

/* Without a branch, nothing is known of the arguments. */
static void add_constructor(Writer *writer, const MlConstructor *constructor, const Branch *branch,
                            bool is_nested) {
  static const Place UNKNOWN = {0};
  int32_t count = constructor->arguments.count;
  bool needs_parentheses = is_nested && count > 0;
  if (needs_parentheses) add(writer, "(");
  if (count == 2 && strcmp(constructor->name, "::") == 0) {
    add_example(writer, branch != NULL ? &branch->parts[0] : &UNKNOWN, true);
    add(writer, " :: ");
    add_example(writer, branch != NULL ? &branch->parts[1] : &UNKNOWN, false);
  } else {
    add(writer, constructor->name);
    if (count > 0) add(writer, " ");
    if (count > 1 && branch != NULL)
      add_parts(writer, branch, "(", ", ", ")");
    else if (count > 0)
      add_example(writer, branch != NULL ? &branch->parts[0] : &UNKNOWN, true);
  }
  if (needs_parentheses) add(writer, ")");
}

static void add_constant(Writer *writer, AstConstant constant) {
  Compilation *compilation = writer->compilation;
  Text *text = &writer->text;
  long long integer = constant.integer;
  if (constant.kind == CONSTANT_STRING) {
    text_add_quoted(compilation, text, constant.bytes, (size_t)constant.length);
  } else if (constant.kind == CONSTANT_CHAR) {
    bool is_plain = integer >= ' ' && integer <= '~' && integer != '\'' && integer != '\\';
    text_printf(compilation, text, is_plain ? "'%c'" : "'\\%03d'", (int)integer);
  } else if (constant.kind == CONSTANT_FLOAT) {
    const char *digits = format_text(compilation, "%.12g", constant.real);
    text_printf(compilation, text, "%s%s", digits, strpbrk(digits, ".e") != NULL ? "" : ".");
  } else {
    const char *suffix = constant.kind == CONSTANT_INT32   ? "l"
                         : constant.kind == CONSTANT_INT64 ? "L"
                                                           : "";
    text_printf(compilation, text, integer < 0 ? "(%lld%s)" : "%lld%s", integer, suffix);
  }
}

/* The least number from `first` on that leads to no branch. */
static int64_t first_gap(const Split *split, int64_t first) {
  for (int32_t i = 0; i < split->branches.count; i++) {
    const Branch *branch = &split->branches.items[i];
    if (branch->low <= first && first <= branch->high) first = branch->high + 1;
  }
  return first;
}

static AstConstantKind constant_kind(const TypedPattern *head) {
  return head->kind == TYPED_PATTERN_RANGE ? CONSTANT_CHAR : head->constant->kind;
}

static AstConstant missing_constant(Writer *writer, const Split *split) {
  AstConstant missing = {.kind = constant_kind(split->branches.items[0].head)};
  if (missing.kind == CONSTANT_STRING) {
    /* The empty string if it is free, or else a run of stars, of which shorter ones sort first. */
    Text stars = {0};
    text_add(writer->compilation, &stars, "");
    for (int32_t i = 0; i < split->branches.count; i++) {
      const AstConstant *taken = split->branches.items[i].head->constant;
      if ((size_t)taken->length == stars.length && strcmp(taken->bytes, stars.bytes) == 0)
        text_add(writer->compilation, &stars, "*");
    }
    missing.bytes = stars.bytes;
    missing.length = (int32_t)stars.length;
  } else if (missing.kind == CONSTANT_FLOAT) {
    for (int32_t i = 0; i < split->branches.count; i++)
      if (split->branches.items[i].head->constant->real == missing.real) missing.real += 1;
  } else {
    bool has_letter = missing.kind == CONSTANT_CHAR && first_gap(split, 'a') <= '~';
    bool has_printable = missing.kind == CONSTANT_CHAR && first_gap(split, ' ') <= '~';
    missing.integer = first_gap(split, has_letter ? 'a' : has_printable ? ' ' : 0);
  }
  return missing;
}

static void add_missing(Writer *writer, const Place *place, bool is_nested) {
  const Split *split = place->split;
  const TypedPattern *head = split->branches.items[0].head;
  if (head->kind == TYPED_PATTERN_ARRAY) {
    add(writer, "[|");
    for (int64_t i = first_gap(split, 0); i > 0; i--) add(writer, i > 1 ? "_; " : "_");
    add(writer, "|]");
  } else if (head->kind != TYPED_PATTERN_CONSTRUCT) {
    add_constant(writer, missing_constant(writer, split));
  } else if (head->constructor->owner->predefined == PREDEFINED_EXN) {
    add(writer, "_");
  } else {
    const MlDeclaration *variant = head->constructor->owner;
    add_constructor(writer, variant->constructors.items[place->missing], NULL, is_nested);
  }
}

static void add_taken(Writer *writer, const Branch *branch, bool is_nested) {
  const TypedPattern *head = branch->head;
  switch (head->kind) {
  case TYPED_PATTERN_CONSTRUCT:
    add_constructor(writer, head->constructor, branch, is_nested);
    break;
  case TYPED_PATTERN_TUPLE: add_parts(writer, branch, "(", ", ", ")"); break;
  case TYPED_PATTERN_ARRAY: add_parts(writer, branch, "[|", "; ", "|]"); break;
  case TYPED_PATTERN_LAZY: add_parts(writer, branch, "lazy (", "", ")"); break;
  case TYPED_PATTERN_RECORD: add_record(writer, branch); break;
  case TYPED_PATTERN_RANGE:
    add_constant(writer, (AstConstant){.kind = CONSTANT_CHAR, .integer = branch->low});
    break;
  default: add_constant(writer, *head->constant);
  }
}

static void add_example(Writer *writer, const Place *place, bool is_nested) {
  if (writer->text.length > MAX_EXAMPLE_LENGTH)
    add(writer, "...");
  else if (place->split == NULL || place->split->branches.count == 0)
    add(writer, "_");
  else if (place->branch == NULL)
    add_missing(writer, place, is_nested);
  else
    add_taken(writer, place->branch, is_nested);
}

const char *example_text(Compilation *compilation, const Place *subject) {
  Writer writer = {.compilation = compilation};
  add_example(&writer, subject, false);
  return writer.text.bytes;
}
