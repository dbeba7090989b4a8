/* An audit in words. These allocate from the audit's compilation, under compilation_run. */
#ifndef CERTES_DRIVER_AUDIT_REPORT_H
#define CERTES_DRIVER_AUDIT_REPORT_H

#include "driver/audit/audit.h"

/* The table of stages, the two other comparisons, and the verdict. */
void report_text(const Audit *audit, Text *text);

/* "ok", "ill typed" or "-". */
const char *report_types(Answer well_typed);
/* "same", "differs", "inconclusive" or "-". */
const char *report_result(const Trial *trial);
/* The lines after the table: how Core ended, and the two other comparisons. */
void report_comparisons(const Audit *audit, Text *text);
/* One line, with no line end. For a fault, its first. */
const char *report_verdict(const Audit *audit);

#endif
