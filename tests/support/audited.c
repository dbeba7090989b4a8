#include "tests/support/audited.h"

#include "driver/load.h"

#include <stdlib.h>
#include <string.h>

Audited *audit_text(const char *text, AuditOptions options) {
  Audited *audited = calloc(1, sizeof *audited);
  if (audited == NULL || (audited->compilation = compilation_new()) == NULL) abort();
  Input input = {"sample.ml", text, strlen(text), FORMAT_ML};
  options.host = &audited->host;
  audited->is_refused = add_ml_sources(audited->compilation, &input, 1) != STATUS_OK ||
                        !audit_run(&audited->audit, audited->compilation, options);
  return audited;
}

void audited_free(Audited *audited) {
  audit_release(&audited->audit);
  compilation_free(audited->compilation);
  free(audited);
}

const char *audited_problem(const Audited *audited) {
  for (const Diagnostic *diagnostic = compilation_diagnostics(audited->compilation);
       diagnostic != NULL; diagnostic = diagnostic->next)
    if (diagnostic->severity == SEVERITY_ERROR) return diagnostic->message;
  const Audit *audit = &audited->audit;
  return audit->verdict == AUDIT_FAILED ? audit->fault.message : audit->reason;
}
