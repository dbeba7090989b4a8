/* The C functions that hold a routine's steps.
 *
 * A C compiler takes more than linear time on a long function, and the main code is as long as the
 * program. So it is cut into parts, which run in order, and only those with a loop are optimised.
 * No cut falls within a loop. A part returns the block to go on at, or 0 for the start of the next
 * part, and passes on the registers that later ones name. Any other routine is one part. */
#include "machine/native/writer.h"

#include "machine/registers/scratch.h"

/* In steps: when a part is long enough to end, and when it is worth ending before a loop. */
enum { STRAIGHT_PART = 500, LOOPING_PART = 200, BEFORE_LOOP = 60 };
/* Optimising this many steps at once would take minutes. */
enum { HUGE_PART = 20000 };
enum { NAMES_IN_A_LINE = 12, SECTION_BYTES = 20000 };

typedef struct {
  Text body;
  Numbers registers, labels; /* that it names */
  Numbers entries;           /* its blocks that an earlier part names */
  int32_t steps;
  bool has_loop;
} Part;

/* The first and the last part to name a register or a block. Parts count from 1. */
typedef struct {
  int32_t first, last;
} Use;

struct Parts {
  VECTOR(Part *) all;
  Use *registers, *labels;
  int32_t *part_of;   /* each block that has begun */
  int32_t *loop_ends; /* for each block, the last that can go back to it, or NONE */
  int32_t loop_end;   /* of the loops begun so far */
  Text *file;
};

static Part *current(const Parts *parts) { return parts->all.items[parts->all.count - 1]; }

static void begin_part(Writer *writer) {
  PUSH(writer->compilation, writer->parts->all, NEW(writer->compilation, Part));
  writer->text = &current(writer->parts)->body;
  writer->indent = 1;
}

static void note_edge(Parts *parts, int32_t from, int32_t to) {
  if (to != NONE && to <= from) parts->loop_ends[to] = from;
}

void parts_begin(Writer *writer) {
  const Routine *routine = writer->routine;
  Compilation *compilation = writer->compilation;
  Parts *parts = writer->parts = NEW(compilation, Parts);
  parts->registers = NEW_ARRAY(compilation, Use, (size_t)routine->register_count);
  parts->labels = NEW_ARRAY(compilation, Use, (size_t)routine->block_count);
  parts->part_of = NEW_ARRAY(compilation, int32_t, (size_t)routine->block_count);
  parts->loop_ends = NEW_ARRAY(compilation, int32_t, (size_t)routine->block_count);
  parts->loop_end = NONE;
  parts->file = writer->text;
  for (int32_t i = 0; i < routine->block_count; i++) {
    const Block *block = &routine->blocks[i];
    parts->loop_ends[i] = NONE;
    note_edge(parts, i, block->handler);
    for (int32_t j = 0; j < block->targets.count; j++)
      note_edge(parts, i, registers_slice(writer->registers, block->targets)[j]);
  }
  begin_part(writer);
}

static void note_use(Writer *writer, Use *uses, Numbers *named, int32_t number) {
  int32_t part = writer->parts->all.count;
  if (uses[number].last == part) return;
  uses[number] = (Use){uses[number].first == 0 ? part : uses[number].first, part};
  PUSH(writer->compilation, *named, number);
}

const char *variable_name(Writer *writer, int32_t number) {
  note_use(writer, writer->parts->registers, &current(writer->parts)->registers, number);
  return TEXT(writer, "r%d", number);
}

const char *label_name(Writer *writer, int32_t block) {
  note_use(writer, writer->parts->labels, &current(writer->parts)->labels, block);
  return TEXT(writer, "b%d", block);
}

static bool is_main(const Writer *writer) { return writer->self->routine == 0; }

static bool can_cut(const Writer *writer) {
  return is_main(writer) && writer->block - writer->routine->blocks > writer->parts->loop_end;
}

void parts_begin_block(Writer *writer, int32_t block) {
  Parts *parts = writer->parts;
  bool starts_loop = parts->loop_ends[block] != NONE;
  int32_t enough = current(parts)->has_loop ? LOOPING_PART : BEFORE_LOOP;
  if (starts_loop && can_cut(writer) && current(parts)->steps >= enough) begin_part(writer);
  if (parts->loop_ends[block] > parts->loop_end) parts->loop_end = parts->loop_ends[block];
  current(parts)->has_loop |= starts_loop;

  parts->part_of[block] = parts->all.count;
  int32_t named_in = parts->labels[block].first;
  if (named_in != 0 || starts_loop) write_line(writer, "b%d:", block);
  if (named_in != 0 && named_in < parts->all.count)
    PUSH(writer->compilation, current(parts)->entries, block);
}

void parts_begin_step(Writer *writer) {
  const Part *part = current(writer->parts);
  if (can_cut(writer) && part->steps >= (part->has_loop ? LOOPING_PART : STRAIGHT_PART))
    begin_part(writer);
  current(writer->parts)->steps++;
}

/* The parameters are the first registers. */
static void write_variables(Writer *writer, const Part *part, bool are_floats) {
  const Routine *routine = writer->routine;
  const char *type = c_type_of(are_floats ? CLASS_FLOAT : CLASS_WORD);
  Text names = {0};
  if (!are_floats) text_add(writer->compilation, &names, ", result");
  for (int32_t i = 0, count = 0; i < part->registers.count; i++) {
    int32_t number = part->registers.items[i];
    bool is_float = routine->classes[number] == CLASS_FLOAT;
    if (number < routine->blocks[0].parameters.count || is_float != are_floats) continue;
    if (++count % NAMES_IN_A_LINE == 0) {
      write_line(writer, "%s%s;", type, names.bytes + 1);
      names.length = 0;
    }
    text_printf(writer->compilation, &names, ", r%d", number);
  }
  if (names.length > 0) write_line(writer, "%s%s;", type, names.bytes + 1);
}

/* Ends the section if it is long enough. See embedded/preamble.h. */
static void write_section(Writer *writer) {
  if (writer->text->length - writer->section_start < SECTION_BYTES) return;
  writer->section_start = writer->text->length;
  write_line(writer, "#endif\n#if IS_HERE(%d)", ++writer->section);
}

static void write_opening(Writer *writer, const Part *part, const char *signature) {
  write_section(writer);
  write_line(writer, "\n%s {", signature);
  if (writer->routine->keeps_all) write_line(writer, "Value *frame = sp;");
  write_variables(writer, part, false);
  write_variables(writer, part, true);
}

static void write_body(Writer *writer, const Part *part) {
  text_add_bytes(writer->compilation, writer->text, part->body.bytes, part->body.length);
}

static void write_carrying(Writer *writer, int32_t number, bool is_outward) {
  const Part *part = writer->parts->all.items[number - 1];
  for (int32_t i = 0; i < part->registers.count; i++) {
    int32_t named = part->registers.items[i];
    Use use = writer->parts->registers[named];
    const char *member = writer->routine->classes[named] == CLASS_FLOAT ? "real" : "word";
    if (is_outward && use.last > number)
      write_line(writer, "carried[%d].%s = r%d;", named, member, named);
    if (!is_outward && use.first < number)
      write_line(writer, "r%d = carried[%d].%s;", named, named, member);
  }
}

static void write_main_part(Writer *writer, int32_t number) {
  const Part *part = writer->parts->all.items[number - 1];
  const char *kind = part->has_loop && part->steps < HUGE_PART ? "NOINLINE" : "UNOPTIMISED";
  write_opening(writer, part,
                TEXT(writer, "SHARED_CODE %s Value main_part%d(Value next)", kind, number));
  write_carrying(writer, number, false);
  for (int32_t i = 0; i < part->entries.count; i++)
    write_line(writer, "if (next == %d) goto b%d;", part->entries.items[i], part->entries.items[i]);
  write_line(writer, "if (next != 0) return next;");
  write_body(writer, part);
  write_line(writer, "next = 0;");
  for (int32_t i = 0; i < part->labels.count; i++) {
    int32_t block = part->labels.items[i];
    if (writer->parts->part_of[block] == number) continue;
    write_line(writer, "goto leave;");
    write_line(writer, "b%d:", block);
    write_line(writer, "next = %d;", block);
  }
  write_line(writer, "leave:");
  write_carrying(writer, number, true);
  write_line(writer, "return next;");
  write_line(writer, "}");
}

static void write_main(Writer *writer, const char *signature) {
  int32_t count = writer->parts->all.count;
  write_line(writer, "#endif");
  write_line(writer, "\nSHARED_DATA union { Value word; double real; } carried[%d];",
             writer->routine->register_count + 1);
  for (int32_t number = 1; number <= count; number++)
    write_line(writer, "SHARED_CODE Value main_part%d(Value next);", number);
  write_line(writer, "#if IS_HERE(%d)", writer->section);
  for (int32_t number = 1; number <= count; number++) write_main_part(writer, number);
  write_line(writer, "\n%s {", signature);
  write_line(writer, "Value next = 0;");
  for (int32_t number = 1; number <= count; number++)
    write_line(writer, "next = main_part%d(next);", number);
  write_line(writer, "return next;");
}

void parts_end(Writer *writer, const char *signature) {
  writer->text = writer->parts->file;
  writer->indent = 0;
  const Part *part = current(writer->parts);
  if (is_main(writer)) {
    write_main(writer, signature);
  } else {
    bool is_huge = part->steps >= HUGE_PART;
    write_opening(writer, part, is_huge ? TEXT(writer, "UNOPTIMISED %s", signature) : signature);
    write_body(writer, part);
  }
  write_line(writer, "}");
}
