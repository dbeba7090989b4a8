#include "tests/support/code_file.h"

#include "machine/binary/secd.h"
#include "machine/tables/canonical.h"
#include "machine/text/assemble.h"
#include "machine/text/print.h"
#include "tests/support/run.h"

typedef struct {
  CodeFile *file;
  const void *input;
  size_t length;
  Text output;
} Task;

static Task perform(void (*work)(Compilation *, void *), Task task) {
  CodeFile *file = task.file;
  if (compilation_run(file->compilation, work, &task)) return task;
  const Diagnostic *error = compilation_diagnostics(file->compilation);
  while (error->next != NULL) error = error->next;
  file->error = error->message;
  if (error->span.source != 0)
    file->line = source_line(file->compilation, error->span.source, error->span.start);
  return task;
}

static void verify_work(Compilation *compilation, void *data) {
  CodeFile *file = ((Task *)data)->file;
  verify_or_refuse(compilation, &file->program, &file->origin);
}

static void assemble_work(Compilation *compilation, void *data) {
  Task *task = data;
  Source source = {.path = "test.sasm", .text = task->input, .length = (int32_t)task->length};
  assemble(compilation, source_add(compilation, source), &task->file->program, &task->file->origin);
  verify_work(compilation, task);
}

static void decode_work(Compilation *compilation, void *data) {
  Task *task = data;
  secd_load(compilation, task->input, task->length, &task->file->program, &task->file->origin);
  verify_work(compilation, task);
}

static void canonicalize_work(Compilation *compilation, void *data) {
  program_canonicalize(compilation, &((Task *)data)->file->program);
  verify_work(compilation, data);
}

static void encode_work(Compilation *compilation, void *data) {
  Task *task = data;
  task->output = secd_encode(compilation, &task->file->program);
}

static void print_work(Compilation *compilation, void *data) {
  Task *task = data;
  print_program(compilation, &task->output, &task->file->program);
}

static CodeFile *load(void (*work)(Compilation *, void *), const void *input, size_t length) {
  Compilation *compilation = kept_until_exit(compilation_new());
  cr_assert_not_null(compilation);
  CodeFile *file = NEW(compilation, CodeFile);
  file->compilation = compilation;
  cr_assert(program_reserve(&file->program));
  return perform(work, (Task){.file = file, .input = input, .length = length}).file;
}

CodeFile *load_sasm(const char *text) { return load(assemble_work, text, strlen(text)); }
CodeFile *load_secd(const void *bytes, size_t length) { return load(decode_work, bytes, length); }

CodeFile *accepted_sasm(const char *text) {
  CodeFile *file = load_sasm(text);
  cr_assert_null(file->error, "line %d: %s\nin:\n%.2000s", file->line, file->error, text);
  return file;
}

void discard_code_file(CodeFile *file) {
  program_release(&file->program);
  compilation_free(file->compilation);
}

void verify_again(CodeFile *file) { perform(verify_work, (Task){.file = file}); }

static Text convert(void (*work)(Compilation *, void *), CodeFile *file) {
  Text output = perform(work, (Task){.file = file}).output;
  cr_assert_null(file->error, "%s", file->error);
  return output;
}

Text raw_secd(CodeFile *file) { return convert(encode_work, file); }

Text to_secd(CodeFile *file) {
  convert(canonicalize_work, file);
  return convert(encode_work, file);
}

Text to_sasm(CodeFile *file) {
  convert(canonicalize_work, file);
  return convert(print_work, file);
}
