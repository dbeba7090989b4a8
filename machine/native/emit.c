#include "machine/native/emit.h"

#include "machine/native/writer.h"
#include "typecheck/code.h"

/* The sources that mk/native.mk embeds, a line at a time, each list ending in NULL. */
extern const char *const NATIVE_HEADERS[], *const NATIVE_RUNTIME[];

const char NATIVE_FLAGS[] = "-std=gnu11 -O2 -w -pipe -fno-pie -no-pie -fno-stack-protector "
                            "-ffp-contract=off -fno-math-errno -fno-asynchronous-unwind-tables "
                            "-fcf-protection=none";

/* These passes take a quarter of the time, and find nothing in code like this. */
const char NATIVE_GCC_FLAGS[] = "-fno-tree-pta -fno-gcse -fno-schedule-insns2 "
                                "-fno-tree-slp-vectorize --param ggc-min-heapsize=500000 "
                                "-ftrack-macro-expansion=0";

enum { LONGEST_NAME = 40 };

/* Bytes of stack: for the runtime and libc, for any C function, and for each of its variables. */
enum { RUNTIME_STACK = 1 << 20, FRAME_STACK = 256, VARIABLE_STACK = 64 };

static void write_embedded(Writer *writer, const char *const *lines) {
  for (; *lines != NULL; lines++) text_printf(writer->compilation, writer->text, "%s\n", *lines);
}

static bool is_letter_or_digit(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

/* The number makes it unique, and the source name makes it readable. */
static const char *c_name(Writer *writer, char kind, int32_t number, const char *name) {
  char *text = TEXT(writer, "%c%d_%.*s", kind, number, LONGEST_NAME, name == NULL ? "" : name);
  for (char *at = text; *at != '\0'; at++)
    if (!is_letter_or_digit(*at)) *at = '_';
  return text;
}

static void name_routines(Writer *writer) {
  const Program *program = writer->program;
  int32_t count = writer->registers->routines.count;
  writer->names = NEW_ARRAY(writer->compilation, const char *, (size_t)count);
  writer->names[0] = "f0_main";
  for (int32_t i = 1; i < count; i++) {
    const Shape *shape = &program->types->shapes[writer->registers->routines.items[i].shape];
    writer->names[i] = c_name(writer, 'f', i, name_text(&program->names, shape->name));
  }
}

/* Whatever a routine returns, the code of some closure has returned. */
static void survey_results(Writer *writer) {
  const Types *types = writer->program->types;
  for (int32_t i = 0; i < types->shape_count; i++) {
    writer->returns_any_word |= types->shapes[i].result == TYPE_INT64;
    writer->returns_float |= types->shapes[i].result == TYPE_FLOAT;
  }
}

/* Between two tests of the stack, no routine is entered twice. */
static int64_t stack_margin(const Writer *writer) {
  int64_t margin = RUNTIME_STACK;
  for (int32_t i = 0; i < writer->registers->routines.count; i++) {
    const Routine *routine = &writer->registers->routines.items[i];
    margin +=
        FRAME_STACK + (int64_t)VARIABLE_STACK * (routine->register_count + routine->step_count);
  }
  return margin;
}

static int32_t larger(int32_t a, int32_t b) { return a > b ? a : b; }

/* An estimate of the values that one call keeps on the two stacks. */
static int32_t frame_words(const Routine *routine) {
  if (routine->keeps_all) return routine->register_count;
  int32_t words = 0;
  for (int32_t i = 0; i < routine->block_count; i++) {
    const Block *block = &routine->blocks[i];
    int32_t kept = block->parameters.count + block->live.count;
    for (int32_t j = 0; j < block->step_count; j++) {
      const Step *step = &routine->steps[block->first_step + j];
      if (step->kind == STEP_CALL || step->kind == STEP_APPLY)
        words = larger(words, kept++ + step->live.count);
    }
  }
  return words;
}

static void write_sizes(Writer *writer) {
  int32_t words = 0;
  int32_t parameters = 1;
  for (int32_t i = 0; i < writer->registers->routines.count; i++) {
    const Routine *routine = &writer->registers->routines.items[i];
    parameters = larger(parameters, routine->blocks[0].parameters.count);
    if (calls_routine(writer->calls, i)->is_nested) words = larger(words, frame_words(routine));
  }
  write_line(writer, "#define STACK_MARGIN %lld", (long long)stack_margin(writer));
  write_line(writer, "#define FRAME_WORDS %d", words);
  write_line(writer, "SHARED_DATA Value pending[%d];", parameters);
}

/* References share an array, for the collector to visit. */
static void declare_global(Writer *writer, int32_t global, int32_t *references) {
  const Program *program = writer->program;
  const char *name =
      c_name(writer, 'g', global, name_text(&program->names, program->code->globals[global].name));
  writer->globals[global] = name;
  if (writer->registers->global_classes[global] == CLASS_REFERENCE)
    write_line(writer, "#define %s globals[%d]", name, (*references)++);
  else
    write_line(writer, "SHARED_DATA Value %s;", name);
}

static void write_globals(Writer *writer) {
  size_t count = (size_t)writer->program->code->global_count;
  writer->globals = NEW_ARRAY(writer->compilation, const char *, count);
  int32_t references = 0;
  for (int32_t i = 0; i < writer->registers->routines.count; i++) {
    const Routine *routine = &writer->registers->routines.items[i];
    for (const Step *step = routine->steps; step < routine->steps + routine->step_count; step++)
      if ((step->kind == STEP_GLOBAL || step->kind == STEP_DEFINE) &&
          writer->globals[step->number] == NULL)
        declare_global(writer, step->number, &references);
  }
  write_line(writer, "SHARED_DATA Value globals[%d];", references > 0 ? references : 1);
}

/* Defines applyN and tail_applyN, for N words. */
static void write_application(Writer *writer, int32_t words) {
  Text parameters = {0}, arguments = {0}, resumed = {0};
  for (int32_t i = 0; i < words - 1; i++) {
    text_printf(writer->compilation, &parameters, "Value a%d, ", i);
    text_printf(writer->compilation, &arguments, "a%d, ", i);
    text_printf(writer->compilation, &resumed, "w[%d], ", i);
  }
  text_add(writer->compilation, &parameters, "Value closure");
  text_add(writer->compilation, &arguments, "closure");
  text_printf(writer->compilation, &resumed, "w[%d]", words - 1);
  write_line(writer, "APPLICATION(%d, (%s), (%s), (%s))", words, parameters.bytes, arguments.bytes,
             resumed.bytes);
}

static void write_applications(Writer *writer) {
  bool is_written[MAX_APPLIED_OPERANDS + 1] = {0};
  for (int32_t i = 0; i < writer->registers->routines.count; i++) {
    const Routine *routine = &writer->registers->routines.items[i];
    for (const Step *step = routine->steps; step < routine->steps + routine->step_count; step++) {
      if (!step_applies(step) || is_written[step->operands.count]) continue;
      is_written[step->operands.count] = true;
      write_application(writer, step->operands.count);
    }
  }
}

/* The tables are weak, so that no C compiler sees through to a call that passes an entry more
 * words than it takes. */
static void write_entries(Writer *writer, int32_t applied) {
  int32_t count = writer->registers->closures.count;
  write_line(writer, "__attribute__((weak)) Entry entries%d[%d] = {", applied,
             count > 0 ? count : 1);
  for (int32_t tag = 0; tag < count; tag++) {
    int32_t routine = writer->registers->closures.items[tag].entries[applied - 1];
    if (routine != NONE && calls_routine(writer->calls, routine)->is_entry)
      write_line(writer, "[%d] = (Entry)%s,", tag, entry_name(writer, routine));
  }
  write_line(writer, "};");
}

static void write_program(Writer *writer) {
  int32_t routines = writer->registers->routines.count;
  write_line(writer, "\n/* ---- The program ---- */\n");
  write_sizes(writer);
  write_globals(writer);
  write_constants(writer);
  write_ending_texts(writer);
  write_applications(writer);
  for (int32_t i = 0; i < routines; i++) write_prototypes(writer, i);
  for (int32_t applied = 1; applied <= MAX_APPLIED; applied++) write_entries(writer, applied);
  writer->section = 1;
  writer->section_start = writer->text->length;
  write_line(writer, "#if IS_HERE(%d)", writer->section);
  for (int32_t i = 0; i < routines; i++) write_routine(writer, i);
  write_line(writer, "#endif");
}

void native_emit(Compilation *compilation, Text *text, const Program *program) {
  if (verify_code(program->types, program->literals, program->code).rule != RULE_NONE)
    refuse(compilation, NOWHERE, "the verifier refuses this code, so it cannot be built");
  Writer writer = {.compilation = compilation, .program = program, .text = text};
  writer.registers = registers_translate(compilation, program);
  writer.calls = calls_analyse(compilation, writer.registers);
  name_routines(&writer);
  survey_results(&writer);

  text_printf(compilation, text,
              "/* Written by certes. Search for \"The program\" to skip the runtime. To compile:\n"
              " *   cc %s FILE.c -lm\n * For gcc, add:\n *   %s */\n",
              NATIVE_FLAGS, NATIVE_GCC_FLAGS);
  write_embedded(&writer, NATIVE_HEADERS);
  write_program(&writer);
  write_line(&writer, "\n#if IS_HERE(0)");
  write_embedded(&writer, NATIVE_RUNTIME);
  write_line(&writer, "#endif");
}
