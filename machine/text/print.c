#include "machine/text/print.h"

#include "machine/tables/query.h"
#include "machine/text/assemble.h"
#include "machine/text/spelling.h"

enum {
  COMMENT_COLUMN = 34,
  MOST_CONSTRUCTORS_ON_A_LINE = 3,
  LIST_STRIDE = 16 /* an `assume` spells at most this many entries, and names the rest */
};

typedef struct {
  Compilation *compilation;
  const Program *program;
  const Listing *listing;
  Text *text;
  const Origin *explained;      /* NULL for no comments */
  bool *has_label, *is_reached; /* by instruction */
  bool *is_named;               /* by list */
  VECTOR(int32_t) pending;
} Printer;

static void add(const Printer *printer, const char *string) {
  text_add(printer->compilation, printer->text, string);
}

/* ---- Declarations ---- */

static void print_fields(const Printer *printer, int32_t first, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    Field field = printer->program->types->fields[first + i];
    const char *name = short_name(printer->compilation, printer->program, field.name);
    add(printer, i == 0 ? " (" : ", ");
    if (field.is_mutable) add(printer, "mutable ");
    if (name != NULL) {
      sasm_add_name(printer->compilation, printer->text, name);
      add(printer, ": ");
    }
    listing_add_type(printer->listing, printer->text, field.type);
  }
  if (count > 0) add(printer, ")");
}

static void print_shape(const Printer *printer, const char *prefix, int32_t shape) {
  Shape row = printer->program->types->shapes[shape];
  add(printer, prefix);
  add(printer, printer->listing->shapes[shape]);
  print_fields(printer, row.first_field, row.field_count);
}

static void print_variant(const Printer *printer, int32_t type) {
  Type row = printer->program->types->types[type];
  bool is_long = row.right > MOST_CONSTRUCTORS_ON_A_LINE;
  add(printer, "\nvariant ");
  add(printer, printer->listing->types[type]);
  if (row.right > 0) add(printer, " =");
  for (int32_t tag = 0; tag < row.right; tag++)
    print_shape(printer, is_long ? "\n  | " : tag == 0 ? " " : " | ", row.left + tag);
}

static void print_types(const Printer *printer) {
  const Types *types = printer->program->types;
  for (int32_t shape = PREDEFINED_SHAPES; shape < types->shape_count; shape++)
    if (types->shapes[shape].type == TYPE_EXN) print_shape(printer, "\nexception ", shape);
  for (int32_t type = PREDEFINED_TYPES; type < types->type_count; type++) {
    Type row = types->types[type];
    if (row.kind == KIND_VARIANT) {
      print_variant(printer, type);
    } else if (row.kind == KIND_BLOCK) {
      if (is_record(types, row.left)) print_shape(printer, "\nrecord ", row.left);
    } else if (printer->listing->types[type] != NULL) {
      text_printf(printer->compilation, printer->text,
                  "\ntype %s = ", printer->listing->types[type]);
      listing_add_structure(printer->listing, printer->text, type);
    }
  }
}

static void print_data(const Printer *printer) {
  const Listing *listing = printer->listing;
  const Code *code = printer->program->code;
  for (int32_t global = 0; global < code->global_count; global++) {
    text_printf(printer->compilation, printer->text, "\nglobal %s : ", listing->globals[global]);
    listing_add_type(listing, printer->text, code->globals[global].type);
  }
  for (int32_t string = 0; string < printer->program->literals->string_count; string++) {
    if (listing->strings[string] == NULL) continue;
    text_printf(printer->compilation, printer->text, "\nstring %s = ", listing->strings[string]);
    listing_add_literal(listing, printer->text, string);
  }
}

/* ---- Unreachable code, whose types the assembler must be told ---- */

static void mark_reached(Printer *printer, int32_t start) {
  const Code *code = printer->program->code;
  PUSH(printer->compilation, printer->pending, start);
  while (printer->pending.count > 0) {
    int32_t pc = printer->pending.items[--printer->pending.count];
    if (printer->is_reached[pc]) continue;
    printer->is_reached[pc] = true;
    for (int32_t i = 0; i < successor_count(code, pc); i++)
      PUSH(printer->compilation, printer->pending, successor_at(code, pc, i));
  }
}

/* The nearest list below this one whose depth is a multiple of the stride, or EMPTY_LIST. */
static int32_t named_tail(const Code *code, int32_t list) {
  int32_t depth = code->lists[list].depth;
  return depth <= LIST_STRIDE ? EMPTY_LIST : list_at(code, list, (depth - 1) % LIST_STRIDE + 1);
}

static void print_list(const Printer *printer, int32_t list, int32_t function) {
  const Code *code = printer->program->code;
  int32_t tail = named_tail(code, list);
  add(printer, "(");
  for (int32_t rest = list; rest != tail; rest = code->lists[rest].tail) {
    List row = code->lists[rest];
    if (rest != list) add(printer, ", ");
    if (row.kind == LIST_GUARD &&
        !(printer->has_label[row.head] && code->instructions[row.head].function == function))
      text_printf(printer->compilation, printer->text, "guard %d", row.head);
    else
      listing_add_entry(printer->listing, printer->text, (Entry){row.kind, row.head});
  }
  if (tail != EMPTY_LIST) text_printf(printer->compilation, printer->text, " | %%%d", tail);
  add(printer, ")");
}

static void name_tails(Printer *printer, int32_t list, int32_t function) {
  const Code *code = printer->program->code;
  for (int32_t tail = named_tail(code, list); tail != EMPTY_LIST && !printer->is_named[tail];
       tail = named_tail(code, tail))
    PUSH(printer->compilation, printer->pending, tail);
  while (printer->pending.count > 0) {
    int32_t tail = printer->pending.items[--printer->pending.count];
    printer->is_named[tail] = true;
    text_printf(printer->compilation, printer->text, "  list %%%d = ", tail);
    print_list(printer, tail, function);
    add(printer, "\n");
  }
}

static void print_assumption(Printer *printer, Instruction instruction) {
  name_tails(printer, instruction.env, instruction.function);
  name_tails(printer, instruction.stack, instruction.function);
  add(printer, "  assume env ");
  print_list(printer, instruction.env, instruction.function);
  add(printer, " stack ");
  print_list(printer, instruction.stack, instruction.function);
  add(printer, "\n");
}

/* ---- Code ---- */

static void print_comment(const Printer *printer, int32_t pc, size_t column) {
  Instruction instruction = printer->program->code->instructions[pc];
  const int32_t *numbers = printer->explained->numbers;
  int padding = column < COMMENT_COLUMN ? (int)(COMMENT_COLUMN - column) : 1;
  text_printf(printer->compilation, printer->text, "%*s# %d  env ", padding, "",
              numbers == NULL ? pc : numbers[pc]);
  listing_add_list(printer->listing, printer->text, instruction.env);
  add(printer, "  stack ");
  listing_add_list(printer->listing, printer->text, instruction.stack);
}

static void print_line(const Printer *printer, int32_t pc) {
  size_t line_start = printer->text->length;
  add(printer, "  ");
  listing_add_instruction(printer->listing, printer->text, pc);
  if (printer->explained != NULL) print_comment(printer, pc, printer->text->length - line_start);
  add(printer, "\n");
}

static void print_heading(const Printer *printer, int32_t function) {
  if (function == NONE) {
    add(printer, "main {\n");
    return;
  }
  Shape row = printer->program->types->shapes[function];
  add(printer, "function ");
  add(printer, printer->listing->shapes[function]);
  print_fields(printer, row.first_field + row.field_count, row.arity);
  add(printer, " : ");
  listing_add_type(printer->listing, printer->text, row.result);
  if (row.field_count > 0) add(printer, " captures");
  print_fields(printer, row.first_field, row.field_count);
  add(printer, " {\n");
}

static void mark_labels(const Printer *printer, int32_t pc) {
  const Code *code = printer->program->code;
  Instruction instruction = code->instructions[pc];
  if (operand_kinds(instruction.op).a == OPERAND_LABEL) printer->has_label[instruction.a] = true;
  if (instruction.op != OP_SWITCH) return;
  for (int32_t tag = 0; tag < instruction.b; tag++)
    printer->has_label[code->targets[instruction.a + tag]] = true;
}

static void print_body(Printer *printer, int32_t entry, int32_t end) {
  const Code *code = printer->program->code;
  add(printer, "\n");
  print_heading(printer, code->instructions[entry].function);
  for (int32_t pc = entry; pc < end; pc++) mark_labels(printer, pc);
  mark_reached(printer, entry);
  for (int32_t pc = entry; pc < end; pc++) {
    if (printer->has_label[pc]) text_printf(printer->compilation, printer->text, "L%d:\n", pc);
    if (!printer->is_reached[pc]) {
      print_assumption(printer, code->instructions[pc]);
      mark_reached(printer, pc);
    }
    print_line(printer, pc);
  }
  add(printer, "}\n");
}

static Printer start_printer(Compilation *compilation, Text *text, const Program *program,
                             const Origin *origin) {
  const Code *code = program->code;
  return (Printer){.compilation = compilation,
                   .program = program,
                   .listing = listing_new(compilation, program),
                   .text = text,
                   .explained = origin,
                   .has_label = NEW_ARRAY(compilation, bool, (size_t)code->count),
                   .is_reached = NEW_ARRAY(compilation, bool, (size_t)code->count),
                   .is_named = NEW_ARRAY(compilation, bool, (size_t)code->list_count)};
}

void print_explained(Compilation *compilation, Text *text, const Program *program,
                     const Origin *origin) {
  Printer printer = start_printer(compilation, text, program, origin);
  text_printf(compilation, text, "sasm %d\n", SASM_VERSION);
  size_t heading_end = text->length;
  print_types(&printer);
  print_data(&printer);
  if (text->length > heading_end) add(&printer, "\n");
  for (int32_t entry = 0, end; entry < program->code->count; entry = end) {
    end = body_end(program->code, entry);
    print_body(&printer, entry, end);
  }
}

void print_program(Compilation *compilation, Text *text, const Program *program) {
  print_explained(compilation, text, program, NULL);
}

void print_refused(Compilation *compilation, Text *text, const Program *program,
                   const Origin *origin) {
  if (!origin->refusal.is_listable) return;
  const Instruction *instructions = program->code->instructions;
  Printer printer = start_printer(compilation, text, program, origin);
  int32_t last = origin->refusal.pc, first = last;
  while (first > 0 && instructions[first - 1].function == instructions[last].function) first--;
  print_heading(&printer, instructions[last].function);
  for (int32_t pc = first; pc <= last; pc++)
    if (instructions[pc].env != NONE) print_line(&printer, pc);
}

/* ---- Results ---- */

static void add_value(Compilation *compilation, Text *text, const Program *program, int32_t type,
                      int64_t value) {
  const Types *types = program->types;
  Type row = types->types[type];
  int32_t shape = row.kind == KIND_VARIANT ? (int32_t)value : shape_of_block(types, type);
  const char *name = shape == NONE ? NULL : name_text(&program->names, types->shapes[shape].name);
  if (row.kind == KIND_INT || row.kind == KIND_FLOAT || row.kind == KIND_INT64) {
    sasm_add_number(compilation, text, type, value);
  } else if (row.kind == KIND_ARROW || (shape != NONE && types->shapes[shape].arity > 0)) {
    text_add(compilation, text, "<fun>");
  } else if (name != NULL && !is_record(types, shape)) {
    sasm_add_name(compilation, text, name);
    if (types->shapes[shape].field_count > 0) text_add(compilation, text, " _");
  } else {
    text_add(compilation, text, "<abstr>");
  }
}

void print_result(Compilation *compilation, Text *text, const Program *program,
                  const Outcome *outcome) {
  if (outcome->ending != END_HALTED || outcome->result_type == TYPE_UNIT) return;
  add_value(compilation, text, program, outcome->result_type, outcome->result);
  text_add(compilation, text, "\n");
}

void print_uncaught(Compilation *compilation, Text *text, const Program *program,
                    const Outcome *outcome) {
  const char *name = name_text(&program->names, program->types->shapes[outcome->result].name);
  if (name == NULL)
    name = format_text(compilation, "#%d", (int)outcome->result - SHAPE_STACK_OVERFLOW);
  text_printf(compilation, text, "Fatal error: exception %s\n", name);
}
