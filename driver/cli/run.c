/* certes run */
#include "driver/cli/output.h"
#include "driver/clock.h"
#include "driver/ending.h"

#include <inttypes.h>
#include <stdio.h>

enum { ENGINE_FAST, ENGINE_PROVED };

static void show_count(const char *what, int64_t count) {
  if (count >= 0) fprintf(stderr, "%-22s %" PRId64 "\n", what, count);
}

static void show_stats(const Program *program, const Outcome *outcome, double loading,
                       double running) {
  fprintf(stderr, "%-22s %.1f ms\n%-22s %.1f ms\n", "compile and verify", loading, "run", running);
  show_count("instructions", program->code->count);
  show_count("steps", outcome->steps);
  show_count("closures allocated", outcome->closures_allocated);
  show_count("bytes allocated", outcome->bytes_allocated);
  show_count("minor collections", outcome->minor_collections);
  show_count("major collections", outcome->major_collections);
}

int command_run(Invocation *invocation) {
  double started = milliseconds();
  Program program;
  Origin origin;
  Status status = read_program(invocation, FORMAT_ML, &program, &origin);
  if (status != STATUS_OK) return (int)status;
  show_diagnostics(invocation);

  double loaded = milliseconds();
  Host host;
  connect_host(&host, invocation);
  Outcome outcome = invocation->choices[OPTION_ENGINE] == ENGINE_PROVED
                        ? run_proved(&program, &host, invocation->limits)
                        : run_fast(&program, &host, invocation->limits);
  int exit_code =
      conclude_run(invocation->compilation, &program, &host, invocation->limits, &outcome);
  if (invocation->options[OPTION_STATS] != NULL)
    show_stats(&program, &outcome, loaded - started, milliseconds() - loaded);
  program_release(&program);
  return exit_code;
}
