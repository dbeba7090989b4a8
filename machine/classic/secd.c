#include "machine/classic/secd.h"

#include "machine/classic/lines.h"
#include "machine/tables/query.h"
#include "machine/text/spelling.h"

enum { RESULT_NESTING = 500, RESULT_WIDTH = 8000, LONGEST_STRING = 40 };

/* What primitives may be charged beyond the trace's fuel, which counts only steps. */
enum { PRIMITIVE_FUEL = 100000000 };

typedef struct {
  Trace *trace;
  const Program *program;
  const Listing *listing;
  const SecdMemory *memory;
  bool hides_closures;
} Tracer;

/* ---- Values ---- */

static void add_value(const Tracer *tracer, int32_t type, int64_t word, int32_t nesting);

static void add_string(const Tracer *tracer, SecdObject string) {
  bool is_long = string.header > LONGEST_STRING;
  text_add_quoted(tracer->trace->compilation, &tracer->trace->line,
                  (const char *)tracer->memory->regions.bytes + string.start,
                  (size_t)(is_long ? LONGEST_STRING : string.header));
  if (is_long) trace_add(tracer->trace, "...");
}

static void add_array(const Tracer *tracer, int32_t element, SecdObject array, int32_t nesting) {
  trace_add(tracer->trace, "[|");
  for (int32_t i = 0; i < array.header && trace_has_room(tracer->trace, i, "; "); i++)
    add_value(tracer, element, tracer->memory->regions.words[array.start + i], nesting - 1);
  trace_add(tracer->trace, "|]");
}

/* A closure is `f[captures]`, as in the rules; a tuple is `(1, 2)`, and a constructor `C(1, 2)`. */
static void add_block(const Tracer *tracer, SecdObject block, int32_t nesting) {
  Trace *trace = tracer->trace;
  const Types *types = tracer->program->types;
  Shape shape = types->shapes[block.header];
  bool is_closure = shape.arity > 0;
  if (is_closure && tracer->hides_closures) {
    trace_add(trace, "<fun>");
    return;
  }
  if (!is_record(types, block.header)) {
    listing_add_shape(tracer->listing, &trace->line, block.header);
    if (!is_closure && shape.field_count == 0) return;
  }
  trace_add(trace, is_closure ? "[" : "(");
  for (int32_t i = 0; i < shape.field_count && trace_has_room(trace, i, ", "); i++)
    add_value(tracer, types->fields[shape.first_field + i].type,
              tracer->memory->regions.words[block.start + i], nesting - 1);
  trace_add(trace, is_closure ? "]" : ")");
}

static void add_value(const Tracer *tracer, int32_t type, int64_t word, int32_t nesting) {
  Type row = tracer->program->types->types[type];
  if (row.kind == KIND_INT || row.kind == KIND_FLOAT || row.kind == KIND_INT64)
    sasm_add_number(tracer->trace->compilation, &tracer->trace->line, type, word);
  else if (nesting < 0)
    trace_add(tracer->trace, "...");
  else if (row.kind == KIND_STRING)
    add_string(tracer, tracer->memory->regions.objects[word]);
  else if (row.kind == KIND_ARRAY)
    add_array(tracer, row.left, tracer->memory->regions.objects[word], nesting);
  else
    add_block(tracer, tracer->memory->regions.objects[word], nesting);
}

/* ---- States ---- */

static bool is_tuple(const Tracer *tracer, int32_t type) {
  const Types *types = tracer->program->types;
  int32_t shape = shape_of_block(types, type);
  return shape != NONE && type != TYPE_UNIT && is_record(types, shape) &&
         types->shapes[shape].name == NONE && types->shapes[shape].field_count > 1;
}

/* As a listing has it, but with tuples spelt out. `is_tight` encloses an arrow or a tuple. */
static void add_type(const Tracer *tracer, int32_t type, bool is_tight) {
  Trace *trace = tracer->trace;
  const Types *types = tracer->program->types;
  Type row = types->types[type];
  if (row.kind != KIND_ARROW && !is_tuple(tracer, type)) {
    listing_add_type(tracer->listing, &trace->line, type);
    return;
  }
  if (!trace_has_room(trace, 0, "")) return;
  if (is_tight) trace_add(trace, "(");
  if (row.kind == KIND_ARROW) {
    add_type(tracer, row.left, true);
    trace_add(trace, " -> ");
    add_type(tracer, row.right, false);
  } else {
    Shape shape = types->shapes[row.left];
    for (int32_t i = 0; i < shape.field_count && trace_has_room(trace, i, " * "); i++)
      add_type(tracer, types->fields[shape.first_field + i].type, true);
  }
  if (is_tight) trace_add(trace, ")");
}

static void add_entry(const Tracer *tracer, List list, int64_t word, bool is_typed) {
  if (list.kind == LIST_GUARD) trace_add_number(tracer->trace, "guard L", list.head);
  if (list.kind == LIST_VALUE) add_value(tracer, list.head, word, TRACE_NESTING - 1);
  if (list.kind == LIST_GUARD || !is_typed) return;
  trace_add(tracer->trace, list.kind == LIST_RETURN ? " : ?" : " : ");
  add_type(tracer, list.head, list.kind == LIST_RETURN);
}

/* That of the code at `pc`, when it has `size` slots. */
static void add_environment(const Tracer *tracer, int32_t pc, int32_t size, bool is_typed) {
  const Code *code = tracer->program->code;
  List list = code->lists[code->instructions[pc].env];
  trace_add(tracer->trace, "[");
  for (int32_t i = 0; list.kind != LIST_EMPTY && trace_has_room(tracer->trace, i, ", "); i++) {
    add_entry(tracer, list, tracer->memory->regions.env[size - 1 - i], is_typed);
    list = code->lists[list.tail];
  }
  trace_add(tracer->trace, "]");
}

/* Below a continuation lies the stack of the code that it resumes, less the result that it awaits.
 * Each continuation and each guard has a slot, and a frame in the dump. */
static void add_stack(const Tracer *tracer, int32_t pc) {
  Trace *trace = tracer->trace;
  const Code *code = tracer->program->code;
  const SecdMemory *memory = tracer->memory;
  const SecdFrame *frame = memory->regions.dump + memory->dump_size;
  List list = code->lists[code->instructions[pc].stack];
  trace_add(trace, "[");
  for (int32_t i = 0; list.kind != LIST_EMPTY && trace_has_room(trace, i, ", "); i++) {
    int32_t below = list.tail;
    if (list.kind != LIST_VALUE) frame--;
    if (list.kind == LIST_RETURN) {
      trace_add_number(trace, "(L", frame->pc);
      trace_add(trace, ", ");
      add_environment(tracer, frame->pc, frame->env_size, false);
      trace_add(trace, ")");
      below = code->lists[code->instructions[frame->pc].stack].tail;
    }
    add_entry(tracer, list, memory->regions.stack[memory->stack_size - 1 - i], true);
    list = code->lists[below];
  }
  trace_add(trace, "]");
}

/* A string, a switch or a closure can be of any length. */
static void add_instruction(const Tracer *tracer, int32_t pc) {
  Text *line = &tracer->trace->line;
  size_t end = line->length + TRACE_PART_WIDTH;
  listing_add_instruction(tracer->listing, line, pc);
  if (line->length <= end) return;
  line->length = end;
  trace_add(tracer->trace, "...");
}

static void add_code(const Tracer *tracer, int32_t pc) {
  const Code *code = tracer->program->code;
  trace_add_number(tracer->trace, "L", pc);
  for (int32_t i = 0;; i++, pc++) {
    trace_add(tracer->trace, i == 0 ? ": " : "; ");
    if (i == TRACE_INSTRUCTIONS) break;
    add_instruction(tracer, pc);
    if (successor_count(code, pc) == 0 || successor_at(code, pc, 0) != pc + 1) return;
  }
  trace_add(tracer->trace, "...");
}

static void write_state(const Tracer *tracer, int32_t pc) {
  add_code(tracer, pc);
  trace_start_part(tracer->trace, " / ");
  add_environment(tracer, pc, tracer->memory->env_size, true);
  trace_start_part(tracer->trace, " / ");
  add_stack(tracer, pc);
  trace_end_line(tracer->trace);
}

static void pay_for_step(Trace *trace, const Secd *secd) {
  trace_spend(trace);
  if (secd->counts.charged > (uint64_t)trace->fuel + PRIMITIVE_FUEL)
    trace_fail(trace, END_OUT_OF_FUEL, NOWHERE,
               "out of fuel: the primitives have used %d units more than --fuel allows steps",
               PRIMITIVE_FUEL);
}

Outcome secd_trace(Trace *trace, const Program *program, Secd *secd) {
  const Code *code = program->code;
  SecdStatus status = secd_start(program->types, program->literals, code, secd);
  if (status == SECD_REFUSED) return secd_outcome(program, secd, status);
  Tracer tracer = {trace, program, listing_new(trace->compilation, program), &secd->memory, false};
  Lines lines;
  lines_connect(&lines, trace->host);
  int64_t top = 0;
  while (status == SECD_RUNNING) {
    if (!trace->is_quiet) write_state(&tracer, secd->pc);
    if (code->instructions[secd->pc].op != OP_HALT) pay_for_step(trace, secd);
    top = secd->memory.regions.stack[secd->memory.stack_size - 1];
    status = secd_step(program->types, program->literals, code, secd, &lines.program);
    if (!trace->is_quiet || status != SECD_RUNNING) lines_finish(&lines);
  }
  Outcome outcome = secd_outcome(program, secd, status);
  if (status != SECD_HALTED) return outcome;
  tracer.hides_closures = true;
  trace->part_end = RESULT_WIDTH;
  add_value(&tracer, outcome.result_type, top, RESULT_NESTING);
  trace_end_line(trace);
  return outcome;
}
