/* certes audit */
#include "driver/audit/page.h"
#include "driver/audit/report.h"
#include "driver/cli/json.h"
#include "driver/cli/output.h"

#include <math.h>
#include <string.h>

typedef struct {
  Audit audit;
  bool is_refused;
  json_t *json;
  Text text, page;
} Report;

/* ---- For programs ---- */

static json_t *answer_json(Answer answer) {
  if (answer != ANSWER_YES && answer != ANSWER_NO) return json_null();
  return json_boolean(answer == ANSWER_YES);
}

static json_t *milliseconds_json(double milliseconds) {
  return json_real(round(milliseconds * 1e3) / 1e3);
}

static void put_trial(Compilation *compilation, json_t *object, const Trial *trial) {
  put(compilation, object, "same_result", answer_json(trial->same_result));
  put_text(compilation, object, "inconclusive", trial->reason);
  put(compilation, object, "run_ms", milliseconds_json(trial->milliseconds));
  put(compilation, object, "steps", trial->steps > 0 ? json_integer(trial->steps) : json_null());
}

static void put_stage(Compilation *compilation, json_t *object, Stage stage,
                      const StageAudit *row) {
  put_text(compilation, object, "name", stage_name(stage));
  put(compilation, object, "well_typed", answer_json(row->well_typed));
  put_trial(compilation, object, &row->trial);
  put(compilation, object, "pass_ms", milliseconds_json(row->pass_milliseconds));
  for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
    int64_t count = row->measures.of[measure];
    put(compilation, object, measure_key(measure), count < 0 ? json_null() : json_integer(count));
  }
}

static void put_place(Compilation *compilation, json_t *object, const char *message, Span span) {
  put_text(compilation, object, "message", message);
  if (span.source != 0)
    put_text(compilation, object, "file", source_at(compilation, span.source)->path);
  put_position(compilation, object, span);
}

static void put_fault(Compilation *compilation, json_t *object, const Fault *fault) {
  put_text(compilation, object, "pass", fault->pass);
  put_text(compilation, object, "stage", stage_name(fault->stage));
  put_text(compilation, object, "rule", fault->rule);
  put(compilation, object, "node", fault->node == NONE ? json_null() : json_integer(fault->node));
  put_place(compilation, object, fault->message, fault->span);
}

static void put_behaviour(Compilation *compilation, json_t *object, const Behaviour *core) {
  put(compilation, object, "exit_code", json_integer(core->exit_code));
  put(compilation, object, "output_bytes", json_integer((json_int_t)core->replay.output.length));
  put_text(compilation, object, "exception", core->exception);
}

static void put_audit(Compilation *compilation, json_t *json, const Audit *audit) {
  put_text(compilation, json, "verdict", audit_verdict_name(audit->verdict));
  if (audit->verdict == AUDIT_INCONCLUSIVE) put_text(compilation, json, "reason", audit->reason);
  if (audit->verdict == AUDIT_FAILED)
    put_fault(compilation, put(compilation, json, "error", json_object()), &audit->fault);
  json_t *stages = put(compilation, json, "stages", json_array());
  for (Stage stage = STAGE_CORE; stage < STAGE_COUNT; stage++)
    put_stage(compilation, put(compilation, stages, NULL, json_object()), stage,
              &audit->stages[stage]);
  put_trial(compilation, put(compilation, json, "optimiser", json_object()), &audit->optimiser);
  put_trial(compilation, put(compilation, json, "fast_engine", json_object()), &audit->fast_engine);
  if (audit->stages[STAGE_CORE].trial.same_result == ANSWER_YES)
    put_behaviour(compilation, put(compilation, json, "result", json_object()), &audit->core);
}

static void put_refusal(Compilation *compilation, json_t *json) {
  const Diagnostic *diagnostic = first_error(compilation);
  put_text(compilation, json, "verdict", "refused");
  json_t *error = put(compilation, json, "error", json_object());
  put_text(compilation, error, "rule", "input");
  put_place(compilation, error, diagnostic->message, diagnostic->span);
}

static void write_json(Compilation *compilation, void *data) {
  Report *report = data;
  json_t *json = report->json = json_object();
  put(compilation, json, "ok",
      json_boolean(!report->is_refused && report->audit.verdict == AUDIT_PASSED));
  if (report->is_refused)
    put_refusal(compilation, json);
  else
    put_audit(compilation, json, &report->audit);
  report->text = json_as_line(compilation, json);
}

/* ---- For people ---- */

static void write_text(__attribute__((unused)) Compilation *compilation, void *data) {
  Report *report = data;
  if (!report->is_refused) report_text(&report->audit, &report->text);
}

static void write_page(__attribute__((unused)) Compilation *compilation, void *data) {
  Report *report = data;
  page_write(&report->audit, &report->page);
}

/* ---- The command ---- */

static Status conclude(Compilation *compilation, const Report *report) {
  const Audit *audit = &report->audit;
  if (report->is_refused) return STATUS_REFUSED;
  switch (audit->verdict) {
  case AUDIT_PASSED: return STATUS_OK;
  case AUDIT_FAILED:
    compilation_fail(compilation, audit->fault.span,
                     "%s\nThis is a fault in certes, not in your program.", audit->fault.message);
    return STATUS_REFUSED;
  default:
    compilation_fail(compilation, NOWHERE, "the audit is inconclusive: %s%s", audit->reason,
                     strstr(audit->reason, "out of") == NULL
                         ? ""
                         : "\nGive each run more with --fuel or --max-heap, or a smaller input.");
    return STATUS_EXHAUSTED;
  }
}

/* A page on standard output takes the place of the report. */
static bool publish(Invocation *invocation, Report *report) {
  Compilation *compilation = invocation->compilation;
  const char *page = report->is_refused ? NULL : invocation->options[OPTION_HTML];
  bool wants_json = invocation->options[OPTION_JSON] != NULL;
  if ((page == NULL || strcmp(page, "-") != 0) &&
      (!compilation_run(compilation, wants_json ? write_json : write_text, report) ||
       write_output(report->text.bytes, report->text.length) != STATUS_OK))
    return false;
  return page == NULL || (compilation_run(compilation, write_page, report) &&
                          write_file(invocation, page, report->page.bytes, report->page.length,
                                     false) == STATUS_OK);
}

int command_audit(Invocation *invocation) {
  Host host;
  connect_host(&host, invocation);
  AuditOptions options = {.compile = invocation->compile,
                          .limits = invocation->limits,
                          .host = &host,
                          .keeps_listings = invocation->options[OPTION_HTML] != NULL};
  Report report = {0};
  report.is_refused = read_ml_sources(invocation) != STATUS_OK ||
                      !audit_run(&report.audit, invocation->compilation, options);
  show_diagnostics(invocation);
  Status status =
      publish(invocation, &report) ? conclude(invocation->compilation, &report) : STATUS_REFUSED;
  json_decref(report.json);
  audit_release(&report.audit);
  return (int)status;
}
