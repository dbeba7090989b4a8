#include "tests/support/staged.h"

#include "tests/support/run.h"

Pipeline staged(const char *text, Stage stage) {
  Compilation *compilation = compilation_new();
  cr_assert_not_null(compilation);
  source_add(compilation, (Source){"test.ml", text, (int32_t)strlen(text), false});
  Pipeline pipeline;
  Status status = pipeline_start(&pipeline, compilation, (CompileOptions){.skips_optimizer = true});
  if (status == STATUS_OK) status = pipeline_reach(&pipeline, stage);
  cr_assert_eq(status, STATUS_OK, "%s", compilation_diagnostics(compilation)->message);
  return pipeline;
}

void staged_release(Pipeline *pipeline) {
  pipeline_release(pipeline);
  compilation_free(pipeline->compilation);
}
