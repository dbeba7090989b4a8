#include "driver/classic/models.h"

#include "driver/classic/fragment.h"
#include "driver/ending.h"
#include "machine/classic/cam.h"
#include "machine/classic/krivine.h"
#include "machine/classic/krivine_code.h"
#include "machine/classic/lines.h"
#include "machine/classic/reduce.h"
#include "machine/classic/secd.h"
#include "machine/classic/untyped.h"
#include "machine/evaluator/evaluator.h"
#include "machine/text/print.h"

#include <stdlib.h>
#include <string.h>

enum {
  EVALUATOR_FUEL = 500000000,
  UNTYPED_FUEL = 10000000,
  REDUCE_FUEL = 20000,
  MACHINE_FUEL = 100000
};

typedef struct {
  Compilation *compilation;
  Host *host;
  ModelOptions options;
  Pure *term;
  /* For the SECD machine. */
  Program program;
  Origin origin;
  Secd *secd;
  Outcome outcome;
} Session;

static bool is_strategy(Model model) { return model >= MODEL_STRICT && model <= MODEL_NORMAL; }

static int64_t default_fuel(Model model) {
  if (model == MODEL_EVALUATOR) return EVALUATOR_FUEL;
  if (model == MODEL_UNTYPED) return UNTYPED_FUEL;
  return is_strategy(model) ? REDUCE_FUEL : MACHINE_FUEL;
}

static CompileOptions compiling_for(ProgramResult result) {
  return (CompileOptions){.skips_optimizer = true,
                          .frontend = {.result = result, .lambda_notation = true}};
}

static void announce(const Session *session) {
  if (session->options.before_running != NULL)
    session->options.before_running(session->options.context);
}

static int conclude(const Session *session, const Program *program) {
  Limits limits = {.fuel = session->options.fuel};
  return conclude_run(session->compilation, program, session->host, limits, &session->outcome);
}

/* ---- The reference evaluator ---- */

static int evaluate_core(Session *session, const Pipeline *pipeline) {
  Lines lines;
  lines_connect(&lines, session->host);
  Evaluation evaluation = evaluate_terms(pipeline_view(pipeline), &lines.program,
                                         (Limits){.fuel = session->options.fuel});
  session->outcome = evaluation.outcome;
  if (evaluation.text == NULL) {
    Program program = pipeline->program;
    program.types = pipeline->types;
    return conclude(session, &program);
  }
  bool is_written =
      lines_finish(&lines) &&
      host_write(session->host, STREAM_OUTPUT, evaluation.text, strlen(evaluation.text)) &&
      host_write_char(session->host, STREAM_OUTPUT, '\n') && host_flush_all(session->host);
  free(evaluation.text);
  return is_written ? STATUS_OK : STATUS_REFUSED;
}

static int run_evaluator(Session *session) {
  Pipeline pipeline;
  Status status = pipeline_start(&pipeline, session->compilation, compiling_for(RESULT_LAST_LINE));
  if (status == STATUS_OK) status = pipeline_check(&pipeline);
  if (status == STATUS_OK) announce(session);
  int exit_code = status == STATUS_OK ? evaluate_core(session, &pipeline) : (int)status;
  pipeline_release(&pipeline);
  return exit_code;
}

/* ---- The models that are traced ---- */

static void write_secd_code(Trace *trace, const Session *session) {
  print_explained(trace->compilation, &trace->line, &session->program, &session->origin);
  trace->line.length--; /* its last line end */
  trace_end_line(trace);
}

static void write_code(Trace *trace, void *data) {
  const Session *session = data;
  if (session->options.model == MODEL_SECD)
    write_secd_code(trace, session);
  else if (session->options.model == MODEL_KRIVINE)
    krivine_write_code(trace, session->term);
  else
    cam_write_code(trace, session->term);
}

static void write_steps(Trace *trace, void *data) {
  Session *session = data;
  Model model = session->options.model;
  switch (model) {
  case MODEL_UNTYPED: untyped_evaluate(trace, session->term); break;
  case MODEL_SECD: session->outcome = secd_trace(trace, &session->program, session->secd); break;
  case MODEL_KRIVINE: krivine_trace(trace, session->term, session->options.reads_back); break;
  case MODEL_CAM: cam_trace(trace, session->term); break;
  default: reduce_term(trace, session->term, (Strategy)(model - MODEL_STRICT));
  }
}

static Status run_trace(Session *session) {
  Trace trace = {.compilation = session->compilation,
                 .host = session->host,
                 .fuel = session->options.fuel,
                 .is_quiet = session->options.is_quiet,
                 .has_colour = session->options.has_colour};
  announce(session);
  switch (trace_run(&trace, session->options.shows_code ? write_code : write_steps, session)) {
  case END_HALTED: return STATUS_OK;
  case END_UNCAUGHT: return STATUS_UNCAUGHT;
  case END_OUT_OF_FUEL:
  case END_OUT_OF_HEAP: return STATUS_EXHAUSTED;
  default: return STATUS_REFUSED;
  }
}

static void read_fragment(Compilation *compilation, void *data) {
  Session *session = data;
  Fragment fragment = is_strategy(session->options.model) ? FRAGMENT_REDUCE : FRAGMENT_MACHINES;
  session->term = fragment_read(compilation, source_count(compilation), fragment);
}

static Status read_term(Session *session, const Input *input) {
  Status status = add_ml_sources(session->compilation, input, 1);
  if (status != STATUS_OK) return status;
  return compilation_run(session->compilation, read_fragment, session) ? STATUS_OK : STATUS_REFUSED;
}

/* Source is read as a pure term only to refuse what the other machines would. */
static Status load_secd(Session *session, const Input *input) {
  if (input->format != FORMAT_ML)
    return load_code(session->compilation, input, &session->program, &session->origin);
  Status status = read_term(session, input);
  if (status != STATUS_OK) return status;
  Pipeline pipeline;
  status = pipeline_start(&pipeline, session->compilation, compiling_for(RESULT_LAST_VALUE));
  if (status == STATUS_OK) status = pipeline_reach(&pipeline, STAGE_SECD);
  session->program = pipeline_take_program(&pipeline);
  return status;
}

static int run_secd(Session *session) {
  session->secd = secd_open((Limits){0});
  if (session->secd == NULL) {
    session->outcome.ending = END_OUT_OF_HEAP;
    return conclude(session, &session->program);
  }
  Status status = run_trace(session);
  secd_close(session->secd);
  bool is_explained = status != STATUS_OK || session->outcome.ending == END_HALTED;
  return is_explained ? (int)status : conclude(session, &session->program);
}

int model_run(Compilation *compilation, const Input *inputs, int32_t count, Host *host,
              ModelOptions options) {
  if (options.fuel == 0) options.fuel = default_fuel(options.model);
  Session session = {.compilation = compilation, .host = host, .options = options};
  if (options.model == MODEL_EVALUATOR) {
    Status status = add_ml_sources(compilation, inputs, count);
    return status == STATUS_OK ? run_evaluator(&session) : (int)status;
  }
  if (options.model == MODEL_SECD) {
    Status status = load_secd(&session, inputs);
    int exit_code = status == STATUS_OK ? run_secd(&session) : (int)status;
    program_release(&session.program);
    return exit_code;
  }
  Status status = read_term(&session, inputs);
  return (int)(status == STATUS_OK ? run_trace(&session) : status);
}
