#include "driver/load.h"

#include "frontend/source.h"
#include "machine/binary/secd.h"
#include "machine/text/assemble.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

Format format_of_path(const char *path) {
  const char *extension = strrchr(path, '.');
  if (extension == NULL) return FORMAT_UNKNOWN;
  if (strcasecmp(extension, ".ml") == 0 || strcasecmp(extension, ".mli") == 0) return FORMAT_ML;
  if (strcasecmp(extension, ".sasm") == 0) return FORMAT_SASM;
  return strcasecmp(extension, ".secd") == 0 ? FORMAT_SECD : FORMAT_UNKNOWN;
}

/* Passes over the bytes that a byte-order mark, and UTF-16, put around ASCII. */
static int next_character(const char **text, const char *end) {
  while (*text < end && strchr("\xEF\xBB\xBF\xFE\xFF", **text) != NULL) ++*text; /* and NUL */
  return *text < end ? (unsigned char)*(*text)++ : EOF;
}

/* No ML program starts with these words, since nothing binds them yet. */
static bool starts_as_assembly(const char *text, const char *end) {
  static const char *const openings[] = {"sasm", "const", "closure", "access"};
  int next = next_character(&text, end);
  for (bool in_comment = false; next != EOF; next = next_character(&text, end)) {
    in_comment = next == '#' || (in_comment && next != '\n' && next != '\r');
    if (!in_comment && !isspace(next)) break;
  }
  char word[sizeof "closure"] = "";
  for (size_t i = 0; i + 1 < sizeof word && isalpha(next); i++, next = next_character(&text, end))
    word[i] = (char)next;
  for (size_t i = 0; i < COUNT_OF(openings); i++)
    if (strcasecmp(word, openings[i]) == 0) return isspace(next) || next == '{';
  return false;
}

Format format_of_input(const char *path, const void *bytes, size_t length, Format usual) {
  Format format = format_of_path(path);
  if (format != FORMAT_UNKNOWN) return format;
  if (secd_recognize(bytes, length)) return FORMAT_SECD;
  return starts_as_assembly(bytes, (const char *)bytes + length) ? FORMAT_SASM : usual;
}

typedef struct {
  const Input *inputs;
  int32_t count;
  Program *program;
  Origin *origin;
} Loading;

static void decode_sources(Compilation *compilation, void *data) {
  const Loading *loading = data;
  for (const Input *input = loading->inputs; input < loading->inputs + loading->count; input++) {
    if (input->format != FORMAT_ML)
      refuse(compilation, NOWHERE, "%s is compiled code, where ML source is needed%s", input->path,
             loading->count > 1 ? "\nA file of code is a whole program: give it alone." : "");
    source_decode(compilation, input->path, input->bytes, input->length);
  }
}

Status add_ml_sources(Compilation *compilation, const Input *inputs, int32_t count) {
  Loading loading = {.inputs = inputs, .count = count};
  return compilation_try(compilation, decode_sources, &loading) ? STATUS_OK : STATUS_REFUSED;
}

static void read_code(Compilation *compilation, void *data) {
  const Loading *loading = data;
  const Input *input = loading->inputs;
  if (!program_reserve(loading->program))
    refuse(compilation, NOWHERE,
           "not enough memory: loading code needs 0.7 GB of address space (see `ulimit -v`)");
  if (input->format == FORMAT_SECD) {
    loading->origin->path = intern_text(compilation, input->path);
    secd_load(compilation, input->bytes, input->length, loading->program, loading->origin);
  } else {
    int32_t source = source_decode(compilation, input->path, input->bytes, input->length);
    assemble(compilation, source, loading->program, loading->origin);
  }
  verify_or_refuse(compilation, loading->program, loading->origin);
}

Status load_code(Compilation *compilation, const Input *input, Program *program, Origin *origin) {
  Loading loading = {input, 1, program, origin};
  return compilation_run(compilation, read_code, &loading) ? STATUS_OK : STATUS_REFUSED;
}

static Status compile_ml(Compilation *compilation, CompileOptions options, Program *program) {
  Pipeline pipeline;
  Status status = pipeline_start(&pipeline, compilation, options);
  if (status == STATUS_OK) status = pipeline_reach(&pipeline, STAGE_SECD);
  *program = pipeline_take_program(&pipeline);
  return status;
}

Status load_program(Compilation *compilation, const Input *inputs, int32_t count,
                    CompileOptions options, Program *program, Origin *origin) {
  *program = (Program){0};
  *origin = (Origin){0};
  Status status;
  if (count == 1 && inputs[0].format != FORMAT_ML) {
    status = load_code(compilation, inputs, program, origin);
  } else {
    status = add_ml_sources(compilation, inputs, count);
    if (status == STATUS_OK) status = compile_ml(compilation, options, program);
  }
  if (status != STATUS_OK) program_release(program);
  return status;
}
