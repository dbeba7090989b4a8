/* usage: stages FILE.ml
 * Compiles a program, and prints for each stage its name, its seconds, and the peak megabytes so
 * far, with tabs between them. */
#include "driver/clock.h"
#include "driver/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double now(void) { return milliseconds() / 1e3; }

static double peak_megabytes(void) {
  char line[256];
  double kilobytes = 0;
  FILE *status = fopen("/proc/self/status", "r");
  while (status != NULL && fgets(line, sizeof line, status) != NULL)
    if (strncmp(line, "VmHWM:", strlen("VmHWM:")) == 0)
      kilobytes = strtod(line + strlen("VmHWM:"), NULL);
  if (status != NULL) fclose(status);
  return kilobytes / 1024;
}

/* Returns the time at which the next stage starts. */
static double report(const char *stage, double start, Status status) {
  double seconds = now() - start;
  if (status != STATUS_OK) {
    fprintf(stderr, "stages: %s failed\n", stage);
    exit(1);
  }
  printf("%s\t%f\t%f\n", stage, seconds, peak_megabytes());
  return now();
}

int main(int count, char **words) {
  Input input = {.path = words[count - 1], .format = FORMAT_ML};
  FILE *file = count == 2 ? fopen(input.path, "r") : NULL;
  char *text = NULL;
  size_t capacity = 0;
  ssize_t length = file != NULL ? getdelim(&text, &capacity, '\0', file) : -1;
  Compilation *compilation = compilation_new();
  if (length < 0 || compilation == NULL) {
    fputs("usage: stages FILE.ml\n", stderr);
    return STATUS_USAGE;
  }
  fclose(file);
  input.bytes = text;
  input.length = (size_t)length;

  Pipeline pipeline;
  double start = now();
  Status status = add_ml_sources(compilation, &input, 1);
  if (status == STATUS_OK) status = pipeline_start(&pipeline, compilation, (CompileOptions){0});
  start = report("front end and optimiser", start, status);
  start = report("term checker", start, pipeline_check(&pipeline));
  for (Stage stage = STAGE_NUMBERED; stage <= STAGE_SECD; stage++)
    start = report(stage_maker(&pipeline, stage), start, pipeline_advance(&pipeline));
  report("verifier", start, pipeline_check(&pipeline));
  pipeline_release(&pipeline);
  compilation_free(compilation);
  free(text);
  return 0;
}
