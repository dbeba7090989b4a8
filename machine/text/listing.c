/* Names, types and lists. Instructions are in listing_instruction.c. */
#include "machine/tables/builder.h"
#include "machine/tables/query.h"
#include "machine/text/lexer.h"
#include "machine/text/spelling.h"

#include <string.h>

/* In nodes. A larger one gets a name. */
enum { LARGEST_SPELT_TYPE = 24 };

/* ---- Names ---- */

void sasm_add_name(Compilation *compilation, Text *text, const char *name) {
  if (sasm_is_plain_name(name))
    text_add(compilation, text, name);
  else
    text_add_quoted(compilation, text, name, strlen(name));
}

/* `name` is interned, or NULL. `uses` counts how often each has been given out. */
static const char *distinct_name(Compilation *compilation, Map *uses, const char *name) {
  int32_t earlier = map_get_number(uses, (uintptr_t)name, 0) + 1;
  map_put_number(compilation, uses, (uintptr_t)name, 0, earlier);
  Text text = {0};
  if (name != NULL) sasm_add_name(compilation, &text, name);
  if (name == NULL || earlier > 0) text_printf(compilation, &text, "%%%d", earlier + 1);
  return text.bytes;
}

static const char *spell(const Listing *listing, Map *uses, int32_t name) {
  Compilation *compilation = listing->compilation;
  return distinct_name(compilation, uses, short_name(compilation, listing->program, name));
}

static void name_predefined(Listing *listing, Map *uses) {
  Compilation *compilation = listing->compilation;
  for (int32_t type = 0; type <= TYPE_EXN; type++)
    listing->types[type] =
        distinct_name(compilation, uses, intern_text(compilation, PREDEFINED_TYPE_NAMES[type]));
  listing->shapes[SHAPE_UNIT] = listing->types[TYPE_UNIT];
  for (int32_t shape = SHAPE_FALSE; shape < PREDEFINED_SHAPES; shape++)
    listing->shapes[shape] =
        distinct_name(compilation, uses, intern_text(compilation, PREDEFINED_SHAPE_NAMES[shape]));
}

static void name_types(Listing *listing, Map *uses) {
  const Types *types = listing->program->types;
  int32_t *sizes = NEW_ARRAY(listing->compilation, int32_t, (size_t)types->type_count);
  for (int32_t type = 0; type < types->type_count; type++) {
    Type row = types->types[type];
    sizes[type] = 1;
    if (row.kind == KIND_ARRAY || row.kind == KIND_ARROW) sizes[type] += sizes[row.left];
    if (row.kind == KIND_ARROW) sizes[type] += sizes[row.right];
    if (sizes[type] > LARGEST_SPELT_TYPE) {
      listing->types[type] = spell(listing, uses, NONE);
      sizes[type] = 1;
    } else if (row.kind == KIND_VARIANT && type >= PREDEFINED_TYPES) {
      listing->types[type] = spell(listing, uses, row.name);
    }
  }
}

static void name_shapes(Listing *listing, Map *uses) {
  const Types *types = listing->program->types;
  for (int32_t shape = PREDEFINED_SHAPES; shape < types->shape_count; shape++) {
    listing->shapes[shape] = spell(listing, uses, name_of_shape(types, shape));
    Shape row = types->shapes[shape];
    for (int32_t field = row.field_count - 1; field >= 0; field--) {
      int32_t number = types->fields[row.first_field + field].name;
      const char *name = short_name(listing->compilation, listing->program, number);
      if (name != NULL)
        map_put_number(listing->compilation, &listing->fields, (uintptr_t)shape, (uintptr_t)name,
                       field);
    }
  }
}

static void name_shared_strings(Listing *listing) {
  const Code *code = listing->program->code;
  int32_t count = listing->program->literals->string_count;
  bool *is_used = NEW_ARRAY(listing->compilation, bool, (size_t)count);
  Map uses = {0};
  for (int32_t pc = 0; pc < code->count; pc++) {
    int32_t string = code->instructions[pc].a;
    if (code->instructions[pc].op != OP_STRING || !is_index(string, count)) continue;
    if (is_used[string] && listing->strings[string] == NULL)
      listing->strings[string] = spell(listing, &uses, NONE);
    is_used[string] = true;
  }
}

Listing *listing_new(Compilation *compilation, const Program *program) {
  const Code *code = program->code;
  Listing *listing = NEW(compilation, Listing);
  *listing = (Listing){
      .compilation = compilation,
      .program = program,
      .types = NEW_ARRAY(compilation, const char *, (size_t)program->types->type_count),
      .shapes = NEW_ARRAY(compilation, const char *, (size_t)program->types->shape_count),
      .globals = NEW_ARRAY(compilation, const char *, (size_t)code->global_count),
      .strings = NEW_ARRAY(compilation, const char *, (size_t)program->literals->string_count)};
  /* A record's name is a type's and a shape's, so no type is spelt as a shape is. */
  Map uses = {0}, global_uses = {0};
  name_predefined(listing, &uses);
  name_types(listing, &uses);
  name_shapes(listing, &uses);
  for (int32_t global = 0; global < code->global_count; global++)
    listing->globals[global] = spell(listing, &global_uses, code->globals[global].name);
  name_shared_strings(listing);
  return listing;
}

/* ---- Types ---- */

void listing_add_text(const Listing *listing, Text *text, const char *string) {
  text_add(listing->compilation, text, string);
}

void listing_add_shape(const Listing *listing, Text *text, int32_t shape) {
  bool exists = is_index(shape, listing->program->types->shape_count);
  listing_add_text(listing, text, exists ? listing->shapes[shape] : "?");
}

static void add_tight_type(const Listing *listing, Text *text, int32_t type) {
  const Types *types = listing->program->types;
  bool is_arrow = is_index(type, types->type_count) && types->types[type].kind == KIND_ARROW &&
                  listing->types[type] == NULL;
  if (is_arrow) listing_add_text(listing, text, "(");
  listing_add_type(listing, text, type);
  if (is_arrow) listing_add_text(listing, text, ")");
}

void listing_add_structure(const Listing *listing, Text *text, int32_t type) {
  Type row = listing->program->types->types[type];
  add_tight_type(listing, text, row.left);
  listing_add_text(listing, text, row.kind == KIND_ARRAY ? " array" : " -> ");
  if (row.kind == KIND_ARROW) listing_add_type(listing, text, row.right);
}

static const char *wildcard_text(int32_t type) {
  switch (type) {
  case ANY_TYPE: return "_";
  case ANY_ARROW: return "_ -> _";
  case ANY_ARRAY: return "_ array";
  case ANY_BLOCK: return "[_]";
  case ANY_VARIANT: return "any variant";
  default: return "?";
  }
}

void listing_add_type(const Listing *listing, Text *text, int32_t type) {
  const Types *types = listing->program->types;
  int32_t shape = shape_of_block(types, type);
  if (!is_index(type, types->type_count))
    listing_add_text(listing, text, wildcard_text(type));
  else if (listing->types[type] != NULL)
    listing_add_text(listing, text, listing->types[type]);
  else if (shape == NONE)
    listing_add_structure(listing, text, type);
  else if (is_record(types, shape))
    listing_add_shape(listing, text, shape);
  else
    text_printf(listing->compilation, text, "[%s]", listing->shapes[shape]);
}

/* ---- Lists ---- */

void listing_add_entry(const Listing *listing, Text *text, Entry entry) {
  if (entry.kind == LIST_VALUE) {
    listing_add_type(listing, text, entry.head);
  } else if (entry.kind == LIST_RETURN) {
    listing_add_text(listing, text, "?");
    add_tight_type(listing, text, entry.head);
  } else if (entry.head == ANY_TYPE) {
    listing_add_text(listing, text, "guard _");
  } else {
    text_printf(listing->compilation, text, "guard L%d", entry.head);
  }
}

void listing_add_sketch(const Listing *listing, Text *text, Sketch sketch) {
  const Code *code = listing->program->code;
  listing_add_text(listing, text, "(");
  int32_t rest = sketch.base;
  for (int32_t i = 0; i < sketch.count || rest != EMPTY_LIST; i++) {
    if (i > 0) listing_add_text(listing, text, ", ");
    if (i == LONGEST_SPELT_LIST || (i >= sketch.count && !is_index(rest, code->list_count))) {
      listing_add_text(listing, text, "...");
      break;
    }
    if (i < sketch.count) {
      listing_add_entry(listing, text, sketch.entries[i]);
    } else {
      listing_add_entry(listing, text, (Entry){code->lists[rest].kind, code->lists[rest].head});
      rest = code->lists[rest].tail;
    }
  }
  listing_add_text(listing, text, ")");
}

void listing_add_list(const Listing *listing, Text *text, int32_t list) {
  listing_add_sketch(listing, text, (Sketch){.base = list});
}
