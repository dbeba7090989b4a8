/* certes dump */
#include "driver/cli/output.h"
#include "driver/save.h"

static Status dump_code(Invocation *invocation, Text *text) {
  Compilation *compilation = invocation->compilation;
  Program program;
  Origin origin;
  Status status = read_program(invocation, FORMAT_ML, &program, &origin);
  if (status == STATUS_OK) status = make_canonical(compilation, &program);
  if (status == STATUS_OK) status = save_program(compilation, &program, FORMAT_SASM, text);
  program_release(&program);
  return status;
}

typedef struct {
  TermView view;
  Text *text;
} Dump;

static void print_stage(Compilation *compilation, void *data) {
  const Dump *dump = data;
  *dump->text = print_terms(compilation, dump->view).text;
}

static Status dump_terms(Invocation *invocation, Stage stage, Text *text) {
  Status status = read_ml_sources(invocation);
  if (status != STATUS_OK) return status;
  Pipeline pipeline;
  status = pipeline_start(&pipeline, invocation->compilation, invocation->compile);
  if (status == STATUS_OK) status = pipeline_reach(&pipeline, stage);
  Dump dump = {pipeline_view(&pipeline), text};
  if (status == STATUS_OK && !compilation_run(invocation->compilation, print_stage, &dump))
    status = STATUS_REFUSED;
  pipeline_release(&pipeline);
  return status;
}

int command_dump(Invocation *invocation) {
  if (invocation->options[OPTION_STAGE] == NULL)
    return (int)usage_error(invocation, "`dump` needs --stage");
  Stage stage = (Stage)invocation->choices[OPTION_STAGE];
  Text text = {0};
  Status status =
      stage == STAGE_SECD ? dump_code(invocation, &text) : dump_terms(invocation, stage, &text);
  if (status != STATUS_OK) return (int)status;
  show_diagnostics(invocation);
  return (int)write_output(text.bytes, text.length);
}
