/* The audit: did each pass keep this program's types and meaning, and what did it do?
 *
 * It walks the pipeline, and checks, measures and runs every stage. Each run is compared with
 * Core's; Core's with that of the program compiled without the optimiser; and the fast engine's
 * with the proved one's. It stops at the first fault. docs/audit.md is the user's manual. */
#ifndef CERTES_DRIVER_AUDIT_AUDIT_H
#define CERTES_DRIVER_AUDIT_AUDIT_H

#include "driver/audit/behaviour.h"
#include "driver/audit/measures.h"

/* For each run, unless the options say otherwise. */
#define AUDIT_FUEL ((int64_t)2000 * 1000 * 1000)
#define AUDIT_MAX_HEAP ((size_t)4 << 30)

typedef struct {
  CompileOptions compile;
  Limits limits;
  const Host *host; /* gives the input, the clock and the arguments */
  bool keeps_listings;
  /* For tests, which play a faulty pass: it gets each stage before the checker does. */
  void (*tamper)(Pipeline *pipeline, void *context);
  /* The same for a faulty fast engine: it gets the code once the proved engine has run it. */
  void (*tamper_late)(Pipeline *pipeline, void *context);
  void *context;
} AuditOptions;

typedef enum { ANSWER_UNASKED, ANSWER_YES, ANSWER_NO, ANSWER_INCONCLUSIVE } Answer;

typedef struct {
  Answer same_result;
  const char *reason; /* why that is inconclusive */
  double milliseconds;
  int64_t steps; /* 0 if it did not run, and -1 if they are not counted */
} Trial;

typedef struct {
  Answer well_typed;
  Trial trial; /* Core has the same result as itself if it runs to its end */
  double pass_milliseconds;
  Measures measures;
  TermListing listing; /* if they are kept, and the stage is well-typed terms */
} StageAudit;

typedef struct {
  const char *pass; /* the first at fault: "decurrying", "the optimiser", ... */
  Stage stage;
  const char *rule; /* of a checker; or "output", "exception" or "exit-code" */
  int32_t node;     /* or NONE */
  Span span;
  const char *message; /* says all of these but the span */
} Fault;

typedef enum { AUDIT_PASSED, AUDIT_FAILED, AUDIT_INCONCLUSIVE } AuditVerdict;

typedef struct {
  AuditVerdict verdict;
  Fault fault;        /* if it failed */
  const char *reason; /* if it is inconclusive */
  StageAudit stages[STAGE_COUNT];
  Trial optimiser, fast_engine;
  Behaviour core;
  Pipeline pipeline; /* as far as the audit went */

  /* The rest is the audit's own. */
  AuditOptions options;
  Recording recording;
  Behaviour latest;
  Pipeline unoptimised;
} Audit;

/* Audits the compilation's sources. False, with an error in the compilation, if the program is
 * refused. The audit must not move; release it whatever this returns. */
bool audit_run(Audit *audit, Compilation *compilation, AuditOptions options);
void audit_release(Audit *audit);

/* "passed", "failed" or "inconclusive". */
const char *audit_verdict_name(AuditVerdict verdict);

#endif
