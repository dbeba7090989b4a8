/* certes dump */
#include "driver/cli/output.h"
#include "machine/text/print.h"

typedef struct {
  const Pipeline *pipeline;
  const Program *program;
  Text text;
} Dump;

static void print_stage(Compilation *compilation, void *data) {
  Dump *dump = data;
  if (dump->program != NULL)
    print_program(compilation, &dump->text, dump->program);
  else
    dump->text = print_terms(compilation, pipeline_view(dump->pipeline)).text;
}

static Status write_dump(Invocation *invocation, Dump dump) {
  if (!compilation_run(invocation->compilation, print_stage, &dump)) return STATUS_REFUSED;
  show_diagnostics(invocation);
  return write_output(dump.text.bytes, dump.text.length);
}

static Status dump_code(Invocation *invocation) {
  Program program;
  Origin origin;
  Status status = read_program(invocation, FORMAT_ML, &program, &origin);
  if (status == STATUS_OK) status = make_canonical(invocation->compilation, &program);
  if (status == STATUS_OK) status = write_dump(invocation, (Dump){.program = &program});
  program_release(&program);
  return status;
}

static Status dump_terms(Invocation *invocation, Stage stage) {
  Status status = read_ml_sources(invocation);
  if (status != STATUS_OK) return status;
  Pipeline pipeline;
  status = pipeline_start(&pipeline, invocation->compilation, invocation->compile);
  if (status == STATUS_OK) status = pipeline_reach(&pipeline, stage);
  if (status == STATUS_OK) status = write_dump(invocation, (Dump){.pipeline = &pipeline});
  pipeline_release(&pipeline);
  return status;
}

int command_dump(Invocation *invocation) {
  if (invocation->options[OPTION_STAGE] == NULL)
    return (int)usage_error(invocation, "`dump` needs --stage");
  Stage stage = (Stage)invocation->choices[OPTION_STAGE];
  return (int)(stage == STAGE_SECD ? dump_code(invocation) : dump_terms(invocation, stage));
}
