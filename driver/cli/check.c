/* certes check */
#include "driver/cli/output.h"
#include "frontend/frontend.h"

#include <string.h>

static void infer_signature(Compilation *compilation, void *signature) {
  *(const char **)signature = frontend_check(compilation);
}

int command_check(Invocation *invocation) {
  const char *signature = NULL;
  Status status = read_ml_sources(invocation);
  if (status != STATUS_OK) return (int)status;
  if (!compilation_run(invocation->compilation, infer_signature, &signature)) return STATUS_REFUSED;
  show_diagnostics(invocation);
  return (int)write_output(signature, strlen(signature));
}
