#include "driver/audit/report.h"

#include <inttypes.h>
#include <string.h>

#define PUT(...) text_printf(audit->pipeline.compilation, text, __VA_ARGS__)

enum { NARROWEST_COLUMN = 7 };

const char *report_types(Answer well_typed) {
  if (well_typed == ANSWER_UNASKED) return "-";
  return well_typed == ANSWER_YES ? "ok" : "ill typed";
}

const char *report_result(const Trial *trial) {
  static const char *const words[] = {[ANSWER_UNASKED] = "-",
                                      [ANSWER_YES] = "same",
                                      [ANSWER_NO] = "differs",
                                      [ANSWER_INCONCLUSIVE] = "inconclusive"};
  return words[trial->same_result];
}

static int column_width(Measure measure) {
  int width = (int)strlen(measure_heading(measure));
  return width > NARROWEST_COLUMN ? width : NARROWEST_COLUMN;
}

static void add_row(const Audit *audit, Text *text, Stage stage) {
  const StageAudit *row = &audit->stages[stage];
  PUT("%-10s  %-9s  %-12s  %7.1f  %7.1f", stage_name(stage), report_types(row->well_typed),
      report_result(&row->trial), row->pass_milliseconds, row->trial.milliseconds);
  for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
    if (row->measures.of[measure] < 0)
      PUT("  %*s", column_width(measure), "-");
    else
      PUT("  %*" PRId64, column_width(measure), row->measures.of[measure]);
  PUT("\n");
}

static void add_comparison(const Audit *audit, Text *text, const char *what, const Trial *trial) {
  if (trial->same_result == ANSWER_UNASKED) return;
  PUT("%s: %s", what, report_result(trial));
  if (trial->same_result == ANSWER_INCONCLUSIVE) PUT(" (%s)", trial->reason);
  PUT("\n");
}

void report_comparisons(const Audit *audit, Text *text) {
  const Behaviour *core = &audit->core;
  if (audit->stages[STAGE_CORE].trial.same_result == ANSWER_YES) {
    size_t length = core->replay.output.length;
    PUT("core wrote %zu byte%s, and ended with exit code %d", length, length == 1 ? "" : "s",
        core->exit_code);
    if (core->exception != NULL) PUT(" on the exception %s", core->exception);
    PUT("\n");
  }
  add_comparison(audit, text, "the optimiser, against -O0", &audit->optimiser);
  add_comparison(audit, text, "the fast engine, against the proved one", &audit->fast_engine);
}

const char *report_verdict(const Audit *audit) {
  Compilation *compilation = audit->pipeline.compilation;
  const char *message = audit->fault.message;
  switch (audit->verdict) {
  case AUDIT_PASSED:
    return "audit passed: every stage is well typed, and did on this run what core did";
  case AUDIT_FAILED:
    return format_text(compilation, "audit failed: %.*s", (int)strcspn(message, "\n"), message);
  default: return format_text(compilation, "audit inconclusive: %s", audit->reason);
  }
}

void report_text(const Audit *audit, Text *text) {
  PUT("%-10s  %-9s  %-12s  %7s  %7s", "stage", "types", "result", "pass ms", "run ms");
  for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
    PUT("  %*s", column_width(measure), measure_heading(measure));
  PUT("\n");
  for (Stage stage = STAGE_CORE; stage < STAGE_COUNT; stage++)
    if (audit->stages[stage].well_typed != ANSWER_UNASKED) add_row(audit, text, stage);
  PUT("\n");
  report_comparisons(audit, text);
  PUT("%s\n", report_verdict(audit));
}
