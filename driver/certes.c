#include "driver/certes.h"

#include "driver/diagnostics.h"
#include "driver/ending.h"
#include "driver/save.h"
#include "ir/plain_locale.h"
#include "machine/binary/secd.h"
#include "typecheck/code.h"

#include <stdlib.h>

struct certes_program {
  Compilation *compilation; /* holds the names */
  Program program;          /* canonical, so that saving need not change it; or empty */
  char *messages;
};

static bool keep_messages(certes_program *handle) {
  size_t length;
  FILE *stream = open_memstream(&handle->messages, &length);
  if (stream == NULL) return false;
  write_diagnostics(stream, handle->compilation, NULL, false);
  return fclose(stream) == 0;
}

static certes_status make_program(const Input *inputs, size_t count, CompileOptions options,
                                  certes_program **result) {
  certes_program *handle = *result = calloc(1, sizeof *handle);
  if (handle == NULL) return CERTES_OUT_OF_MEMORY;
  handle->compilation = compilation_new();
  if (handle->compilation == NULL) return CERTES_OUT_OF_MEMORY;
  Origin origin;
  Status status =
      load_program(handle->compilation, inputs, (int32_t)count, options, &handle->program, &origin);
  if (status == STATUS_OK) status = make_canonical(handle->compilation, &handle->program);
  if (status != STATUS_OK) program_release(&handle->program);
  if (!keep_messages(handle)) return CERTES_OUT_OF_MEMORY;
  if (status == STATUS_COMPILER_FAULT) return CERTES_INTERNAL_ERROR;
  return status == STATUS_OK ? CERTES_OK : CERTES_REFUSED;
}

static Input input_of(const char *name, const void *bytes, size_t length) {
  return (Input){name != NULL ? name : "<text>", length > 0 ? bytes : "", length, FORMAT_ML};
}

certes_status certes_compile(const certes_source *sources, size_t count, unsigned flags,
                             certes_program **program) {
  *program = NULL;
  Input *inputs = count < INT32_MAX ? calloc(count + 1, sizeof *inputs) : NULL;
  if (inputs == NULL) return CERTES_OUT_OF_MEMORY;
  for (size_t i = 0; i < count; i++)
    inputs[i] = input_of(sources[i].name, sources[i].text, sources[i].length);
  CompileOptions options = {.skips_optimizer = (flags & CERTES_NO_OPTIMIZER) != 0};
  certes_status status = make_program(inputs, count, options, program);
  free(inputs);
  return status;
}

certes_status certes_load(const char *name, const void *bytes, size_t length,
                          certes_program **program) {
  Input input = input_of(name, bytes, length);
  bool is_binary = secd_recognize(input.bytes, length) || format_of_path(input.path) == FORMAT_SECD;
  input.format = is_binary ? FORMAT_SECD : FORMAT_SASM;
  return make_program(&input, 1, (CompileOptions){0}, program);
}

static bool has_code(const certes_program *handle) {
  return handle != NULL && handle->program.code != NULL;
}

certes_status certes_verify(const certes_program *program) {
  if (!has_code(program)) return CERTES_REFUSED;
  const Program *tables = &program->program;
  Verdict verdict = verify_code(tables->types, tables->literals, tables->code);
  return verdict.rule == RULE_NONE ? CERTES_OK : CERTES_REFUSED;
}

const char *certes_messages(const certes_program *program) {
  return program != NULL && program->messages != NULL ? program->messages : "";
}

certes_status certes_save(const certes_program *program, certes_format format, certes_writer write,
                          void *context) {
  if (!has_code(program)) return CERTES_REFUSED;
  Compilation *scratch = compilation_new();
  Format kind = format == CERTES_SASM ? FORMAT_SASM : FORMAT_SECD;
  Text file;
  certes_status status = CERTES_OUT_OF_MEMORY;
  if (scratch != NULL && save_program(scratch, &program->program, kind, &file) == STATUS_OK)
    status =
        write(context, STREAM_OUTPUT, file.bytes, file.length) ? CERTES_OK : CERTES_OUTPUT_FAILED;
  compilation_free(scratch);
  return status;
}

void certes_free(certes_program *program) {
  if (program == NULL) return;
  program_release(&program->program);
  compilation_free(program->compilation);
  free(program->messages);
  free(program);
}

static certes_status status_of(const Host *host, Ending ending) {
  if (host->failed) return CERTES_OUTPUT_FAILED;
  switch (ending) {
  case END_HALTED:
  case END_EXITED: return CERTES_OK;
  case END_UNCAUGHT: return CERTES_EXCEPTION;
  case END_OUT_OF_FUEL: return CERTES_OUT_OF_FUEL;
  case END_OUT_OF_HEAP: return CERTES_OUT_OF_MEMORY;
  case END_OUTPUT_FAILED: return CERTES_OUTPUT_FAILED;
  default: return CERTES_INTERNAL_ERROR;
  }
}

static certes_status run_on_host(Compilation *scratch, const Program *program, Host *host,
                                 certes_options options, int *exit_code) {
  static const char *const no_arguments[] = {"program"};
  bool has_arguments = options.argument_count > 0;
  *host = (Host){.write = options.write,
                 .read = options.read,
                 .context = options.context,
                 .argument_count = has_arguments ? options.argument_count : 1,
                 .arguments = has_arguments ? options.arguments : no_arguments};
  Limits limits = {options.fuel < 0 ? 1 : options.fuel, options.max_heap};
  Outcome outcome = options.engine == CERTES_PROVED ? run_proved(program, host, limits)
                                                    : run_fast(program, host, limits);
  *exit_code = conclude_run(scratch, program, host, limits, &outcome);
  return status_of(host, outcome.ending);
}

certes_status certes_run(const certes_program *program, const certes_options *options,
                         int *exit_code) {
  int unwanted;
  if (exit_code == NULL) exit_code = &unwanted;
  *exit_code = STATUS_REFUSED;
  if (!has_code(program)) return CERTES_REFUSED;
  *exit_code = STATUS_EXHAUSTED;
  certes_status status = CERTES_OUT_OF_MEMORY;
  Compilation *scratch = compilation_new();
  Host *host = malloc(sizeof *host);
  locale_t outer = enter_plain_locale();
  if (scratch != NULL && host != NULL)
    status = run_on_host(scratch, &program->program, host, options ? *options : (certes_options){0},
                         exit_code);
  leave_plain_locale(outer);
  free(host);
  compilation_free(scratch);
  return status;
}

const char *certes_status_text(certes_status status) {
  switch (status) {
  case CERTES_OK: return "success";
  case CERTES_REFUSED: return "refused";
  case CERTES_EXCEPTION: return "uncaught exception";
  case CERTES_OUT_OF_FUEL: return "out of fuel";
  case CERTES_OUT_OF_MEMORY: return "out of memory";
  case CERTES_OUTPUT_FAILED: return "output failed";
  case CERTES_INTERNAL_ERROR: return "internal error";
  default: return "unknown status";
  }
}
