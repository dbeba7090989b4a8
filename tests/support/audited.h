/* Auditing a program's text in this process, with empty input. */
#ifndef CERTES_TESTS_SUPPORT_AUDITED_H
#define CERTES_TESTS_SUPPORT_AUDITED_H

#include "driver/audit/audit.h"

/* Ample for a generated program, and soon spent by one that a faulty pass has made endless. */
#define SAMPLE_LIMITS ((Limits){.fuel = 20000000, .max_heap = 256 << 20})

typedef struct {
  Compilation *compilation;
  Host host;
  Audit audit;
  bool is_refused;
} Audited;

/* The source is "sample.ml". The options need no host. */
Audited *audit_text(const char *text, AuditOptions options);
void audited_free(Audited *audited);

/* Why it did not pass: the error, the fault or the shortage. NULL if it passed. */
const char *audited_problem(const Audited *audited);

#endif
