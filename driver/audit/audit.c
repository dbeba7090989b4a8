#include "driver/audit/audit.h"

#include "driver/audit/divergence.h"
#include "driver/clock.h"

#define SAY(audit, ...) format_text((audit)->pipeline.compilation, __VA_ARGS__)

static const char FRONT_END[] = "the front end", OPTIMISER[] = "the optimiser";

static bool has_failed(const Audit *audit) { return audit->verdict == AUDIT_FAILED; }

static void fail(Audit *audit, Fault fault) {
  audit->verdict = AUDIT_FAILED;
  audit->fault = fault;
}

/* ---- Grammar and types ---- */

/* Its rule is NULL if the checker accepts the stage. */
static Fault check_stage(Audit *audit, const Pipeline *pipeline, const char *pass) {
  Breach breach = pipeline_find_breach(pipeline);
  if (breach.rule == NULL) return (Fault){0};
  const char *message = SAY(audit, "the output of %s breaks the rule `%s`", pass, breach.rule);
  if (breach.table != NULL)
    message = SAY(audit, "%s, at %s %d", message, breach.table, breach.place);
  if (pipeline->stage == STAGE_SECD && breach.node != NONE)
    message = SAY(audit, "%s, of node %d", message, breach.node);
  Span span = pipeline_span(pipeline, breach.node);
  return (Fault){pass, pipeline->stage, breach.rule, breach.node, span, message};
}

/* ---- Runs ---- */

static void run(Audit *audit, Trial *trial, Behaviour *behaviour, const Pipeline *pipeline,
                Runner runner) {
  double started = milliseconds();
  behaviour_observe(audit->pipeline.compilation, behaviour, pipeline, runner, &audit->recording,
                    audit->options.limits);
  trial->milliseconds = milliseconds() - started;
  trial->steps = behaviour->evaluation.outcome.steps;
}

/* `subject` names the run. */
static void leave_open(Audit *audit, Trial *trial, const char *subject, const char *reason) {
  trial->same_result = ANSWER_INCONCLUSIVE;
  trial->reason = reason;
  if (audit->verdict != AUDIT_PASSED) return;
  audit->verdict = AUDIT_INCONCLUSIVE;
  audit->reason = SAY(audit, "%s: %s", subject, reason);
}

static const char OVERFLOWED[] = "the result depends on where the stack overflows";

/* Why two correct runs could differ; or NULL. */
static const char *excuse(const Evaluation *first, const Evaluation *second) {
  if (first->has_overflowed || second->has_overflowed) return OVERFLOWED;
  if (first->has_compared_functions || second->has_compared_functions)
    return "the program compares functions with == or !=, whose answer is unspecified";
  return NULL;
}

/* Answers the trial, unless it returns a difference that is some pass's fault. */
static Difference judge(Audit *audit, Trial *trial, const char *subject, const Behaviour *expected,
                        const Behaviour *actual) {
  Difference difference = behaviour_compare(audit->pipeline.compilation, expected, actual);
  const char *shortage = actual->shortage != NULL ? actual->shortage : expected->shortage;
  const char *reason =
      difference.rule == NULL ? shortage : excuse(&expected->evaluation, &actual->evaluation);
  if (reason != NULL) {
    leave_open(audit, trial, subject, reason);
    return (Difference){0};
  }
  if (difference.rule == NULL) trial->same_result = ANSWER_YES;
  return difference;
}

static void blame(Audit *audit, Trial *trial, const char *pass, Difference difference,
                  Divergence place) {
  const char *message = SAY(audit, "%s changed the program's meaning, against the rule `%s`: %s",
                            pass, difference.rule, difference.message);
  if (place.node != NONE && place.detail != NULL)
    message = SAY(audit, "%s\nNode %d%s %s.", message, place.node,
                  place.is_in_library ? ", in library code that runs just after this place," : "",
                  place.detail);
  trial->same_result = ANSWER_NO;
  fail(audit,
       (Fault){pass, audit->pipeline.stage, difference.rule, place.node, place.span, message});
}

static void run_core(Audit *audit, Trial *trial) {
  run(audit, trial, &audit->core, &audit->pipeline, RUNNER_EVALUATOR);
  trial->same_result = ANSWER_YES;
  if (audit->core.shortage != NULL) leave_open(audit, trial, "core", audit->core.shortage);
}

/* Without the whole of Core's run to compare with, another could only use up its fuel too. */
static bool is_worth_running(Audit *audit, Trial *trial) {
  if (audit->core.shortage != NULL) leave_open(audit, trial, "core", "core did not finish");
  return audit->core.shortage == NULL;
}

static void run_later_stage(Audit *audit, Trial *trial, const char *pass) {
  const Pipeline *pipeline = &audit->pipeline;
  const char *name = stage_name(pipeline->stage);
  run(audit, trial, &audit->latest, pipeline,
      pipeline->stage == STAGE_SECD ? RUNNER_PROVED : RUNNER_EVALUATOR);
  Difference difference = judge(audit, trial, name, &audit->core, &audit->latest);
  if (difference.rule == NULL) return;
  Divergence place = divergence_from_previous(pipeline, &audit->recording, audit->options.limits);
  if (place.has_overflowed)
    leave_open(audit, trial, name, OVERFLOWED);
  else
    blame(audit, trial, pass, difference, place);
}

static void blame_at_output(Audit *audit, Trial *trial, const char *pass, Difference difference) {
  blame(
      audit, trial, pass, difference,
      divergence_at_output(&audit->pipeline, &audit->recording, audit->options.limits, difference));
}

static void run_unoptimised(Audit *audit) {
  Trial *trial = &audit->optimiser;
  run(audit, trial, &audit->latest, &audit->unoptimised, RUNNER_EVALUATOR);
  Difference difference = judge(audit, trial, "core at -O0", &audit->latest, &audit->core);
  if (difference.rule != NULL) blame_at_output(audit, trial, OPTIMISER, difference);
}

/* Where the proved engine did as Core does, Core's run stands for its. Where it did not finish, the
 * fast one can still be seen to go wrong, but not to agree with it. */
static void run_fast_engine(Audit *audit) {
  static const char subject[] = "the fast engine";
  Trial *trial = &audit->fast_engine;
  const Trial *proved = &audit->stages[STAGE_SECD].trial;
  bool has_proved = proved->same_result == ANSWER_YES;
  if (audit->options.tamper_late != NULL)
    audit->options.tamper_late(&audit->pipeline, audit->options.context);
  if (proved->reason != OVERFLOWED) {
    run(audit, trial, &audit->latest, &audit->pipeline, RUNNER_FAST);
    Difference difference = judge(audit, trial, subject, &audit->core, &audit->latest);
    if (difference.rule != NULL)
      blame_at_output(audit, trial, has_proved ? subject : "code generation or the fast engine",
                      difference);
  }
  if (!has_proved && !has_failed(audit))
    leave_open(audit, trial, subject, "the proved engine gave nothing to compare with");
}

/* ---- The walk ---- */

static void share_sources(Compilation *other, void *data) {
  const Compilation *compilation = data;
  for (int32_t number = 1; number <= source_count(compilation); number++)
    if (!source_at(compilation, number)->is_library)
      source_add(other, *source_at(compilation, number));
}

/* It has a compilation of its own, or every warning would be given twice. */
static void compile_unoptimised(Audit *audit) {
  CompileOptions options = audit->options.compile;
  options.skips_optimizer = true;
  Compilation *other = audit->unoptimised.compilation = compilation_new();
  if (other == NULL || !compilation_try(other, share_sources, audit->pipeline.compilation) ||
      pipeline_start(&audit->unoptimised, other, options) != STATUS_OK) {
    leave_open(audit, &audit->optimiser, "core at -O0", "it is past a limit of the compiler");
    return;
  }
  Fault fault = check_stage(audit, &audit->unoptimised, FRONT_END);
  if (fault.rule == NULL) return;
  if (!is_in_program(other, fault.span)) fault.span = NOWHERE;
  audit->stages[STAGE_CORE].well_typed = ANSWER_NO;
  fail(audit, fault);
}

static void release_unoptimised(Audit *audit) {
  pipeline_release(&audit->unoptimised);
  compilation_free(audit->unoptimised.compilation);
  audit->unoptimised.compilation = NULL;
}

static void audit_stage(Audit *audit, const char *pass) {
  Pipeline *pipeline = &audit->pipeline;
  StageAudit *stage = &audit->stages[pipeline->stage];
  if (audit->options.tamper != NULL) audit->options.tamper(pipeline, audit->options.context);
  Fault fault = check_stage(audit, pipeline, pass);
  stage->well_typed = fault.rule == NULL ? ANSWER_YES : ANSWER_NO;
  if (fault.rule != NULL) {
    fail(audit, fault);
    return;
  }
  stage->measures = measure_stage(pipeline);
  if (audit->options.keeps_listings && pipeline->stage != STAGE_SECD)
    stage->listing = print_terms(pipeline->compilation, pipeline_view(pipeline));

  const Behaviour *behaviour = pipeline->stage == STAGE_CORE ? &audit->core : &audit->latest;
  if (pipeline->stage == STAGE_CORE)
    run_core(audit, &stage->trial);
  else if (is_worth_running(audit, &stage->trial))
    run_later_stage(audit, &stage->trial, pass);
  else
    return;
  if (behaviour->shortage == NULL)
    stage->measures.of[MEASURE_ALLOCATED] = behaviour->evaluation.outcome.closures_allocated;
}

static void audit_core(Audit *audit) {
  if (audit->options.compile.skips_optimizer) {
    audit_stage(audit, FRONT_END);
    return;
  }
  compile_unoptimised(audit);
  if (!has_failed(audit)) audit_stage(audit, OPTIMISER);
  if (!has_failed(audit) && audit->optimiser.same_result == ANSWER_UNASKED &&
      is_worth_running(audit, &audit->optimiser))
    run_unoptimised(audit);
  release_unoptimised(audit);
}

typedef struct {
  Audit *audit;
  bool is_refused;
} Walk;

static void walk_stages(Compilation *compilation, void *data) {
  Walk *walk = data;
  Audit *audit = walk->audit;
  Pipeline *pipeline = &audit->pipeline;
  for (Stage stage = STAGE_CORE; stage < STAGE_COUNT && !has_failed(audit); stage++) {
    double started = milliseconds();
    Status status = stage == STAGE_CORE
                        ? pipeline_start(pipeline, compilation, audit->options.compile)
                        : pipeline_advance(pipeline);
    audit->stages[stage].pass_milliseconds = milliseconds() - started;
    walk->is_refused = status != STATUS_OK;
    if (walk->is_refused) return;
    if (stage == STAGE_CORE)
      audit_core(audit);
    else
      audit_stage(audit, stage_maker(pipeline, stage));
  }
  if (!has_failed(audit) && is_worth_running(audit, &audit->fast_engine)) run_fast_engine(audit);
}

bool audit_run(Audit *audit, Compilation *compilation, AuditOptions options) {
  if (options.limits.fuel == 0) options.limits.fuel = AUDIT_FUEL;
  if (options.limits.max_heap == 0) options.limits.max_heap = AUDIT_MAX_HEAP;
  *audit = (Audit){.options = options,
                   .recording = {.real = options.host, .max_bytes = options.limits.max_heap / 4}};
  for (Stage stage = STAGE_CORE; stage < STAGE_COUNT; stage++)
    audit->stages[stage].measures = measures_unknown();
  Walk walk = {audit, false};
  return compilation_run(compilation, walk_stages, &walk) && !walk.is_refused;
}

void audit_release(Audit *audit) {
  release_unoptimised(audit);
  pipeline_release(&audit->pipeline);
  replay_release(&audit->core.replay);
  replay_release(&audit->latest.replay);
  recording_release(&audit->recording);
}

const char *audit_verdict_name(AuditVerdict verdict) {
  static const char *const names[] = {
      [AUDIT_PASSED] = "passed", [AUDIT_FAILED] = "failed", [AUDIT_INCONCLUSIVE] = "inconclusive"};
  return names[verdict];
}
