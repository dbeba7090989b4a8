/* certes verify */
#include "driver/cli/json.h"
#include "driver/cli/output.h"
#include "machine/text/listing.h"
#include "machine/text/print.h"

typedef struct {
  bool explains, is_accepted;
  Program program;
  Origin origin;
  json_t *json; /* NULL without --json */
  Text text;
} Report;

/* ---- For people ---- */

static void write_text(Compilation *compilation, void *data) {
  Report *report = data;
  if (!report->is_accepted) {
    if (report->explains)
      print_refused(compilation, &report->text, &report->program, &report->origin);
    return;
  }
  if (report->explains) {
    print_explained(compilation, &report->text, &report->program, &report->origin);
    text_add(compilation, &report->text, "\n# ");
  }
  text_printf(compilation, &report->text, "ok: %d instructions verified\n",
              report->program.code->count);
}

/* ---- For programs ---- */

static void put_error(Compilation *compilation, json_t *error, Refusal refusal) {
  const Diagnostic *diagnostic = first_error(compilation);
  bool has_pc = refusal.rule != NULL && refusal.pc != NONE;
  put(compilation, error, "pc", has_pc ? json_integer(refusal.pc) : json_null());
  put_text(compilation, error, "rule", refusal.rule == NULL ? "input" : refusal.rule);
  put_text(compilation, error, "message", diagnostic->message);
  put_position(compilation, error, diagnostic->span);
  put_text(compilation, error, "subject", refusal.subject);
  put_text(compilation, error, "expected", refusal.expected);
  put_text(compilation, error, "actual", refusal.actual);
}

static void put_instructions(Compilation *compilation, json_t *array, const Report *report) {
  const Listing *listing = listing_new(compilation, &report->program);
  const Code *code = report->program.code;
  const int32_t *numbers = report->origin.numbers;
  for (int32_t pc = 0; pc < code->count; pc++) {
    Text instruction = {0}, env = {0}, stack = {0};
    listing_add_instruction(listing, &instruction, pc);
    listing_add_list(listing, &env, code->instructions[pc].env);
    listing_add_list(listing, &stack, code->instructions[pc].stack);
    json_t *row = put(compilation, array, NULL, json_object());
    put(compilation, row, "pc", json_integer(numbers == NULL ? pc : numbers[pc]));
    put_text(compilation, row, "instruction", instruction.bytes);
    put_text(compilation, row, "env", env.bytes);
    put_text(compilation, row, "stack", stack.bytes);
  }
}

static void write_json(Compilation *compilation, void *data) {
  Report *report = data;
  json_t *json = report->json = json_object();
  put(compilation, json, "ok", json_boolean(report->is_accepted));
  if (!report->is_accepted)
    put_error(compilation, put(compilation, json, "error", json_object()), report->origin.refusal);
  else if (report->explains)
    put_instructions(compilation, put(compilation, json, "instructions", json_array()), report);
  report->text = json_as_line(compilation, json);
}

/* ---- The command ---- */

/* Keeps code that is refused, so that it can be explained. */
static Status load(Invocation *invocation, Report *report) {
  Status status = read_inputs(invocation, FORMAT_SASM);
  if (status != STATUS_OK) return status;
  if (invocation->input_count == 1 && invocation->inputs[0].format != FORMAT_ML)
    return load_code(invocation->compilation, invocation->inputs, &report->program,
                     &report->origin);
  return load_program(invocation->compilation, invocation->inputs, invocation->input_count,
                      invocation->compile, &report->program, &report->origin);
}

int command_verify(Invocation *invocation) {
  Report report = {.explains = invocation->options[OPTION_EXPLAIN] != NULL};
  Status status = load(invocation, &report);
  report.is_accepted = status == STATUS_OK;
  bool is_written =
      compilation_run(invocation->compilation,
                      invocation->options[OPTION_JSON] != NULL ? write_json : write_text,
                      &report) &&
      write_output(report.text.bytes, report.text.length) == STATUS_OK;
  json_decref(report.json);
  program_release(&report.program);
  return (int)(is_written || status != STATUS_OK ? status : STATUS_REFUSED);
}
