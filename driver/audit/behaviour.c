#include "driver/audit/behaviour.h"

#include <string.h>

enum { EXCERPT = 24, LONGEST_EXCEPTION = 200 };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Compiled ML reports an exception itself, at the end of standard error. */
static const char *printed_exception(Compilation *compilation, const Tape *error) {
  static const char prefix[] = "Fatal error: exception ";
  size_t skip = sizeof prefix - 1;
  for (size_t start = error->length; start > skip; start--) {
    const char *text = error->bytes + start - 1;
    if (memcmp(text - skip, prefix, skip) == 0)
      return format_text(compilation, "%.*s", (int)least(error->length - start, LONGEST_EXCEPTION),
                         text);
  }
  return NULL;
}

static void read_ending(Compilation *compilation, Behaviour *behaviour, const Pipeline *pipeline) {
  const Outcome *outcome = &behaviour->evaluation.outcome;
  switch (behaviour->replay.is_full ? END_OUT_OF_HEAP : outcome->ending) {
  case END_HALTED: break;
  case END_EXITED:
    behaviour->exit_code = outcome->exit_code;
    if (outcome->exit_code == STATUS_UNCAUGHT)
      behaviour->exception = printed_exception(compilation, &behaviour->replay.error);
    break;
  case END_UNCAUGHT: {
    const char *name =
        name_text(&pipeline->program.names, pipeline->types->shapes[outcome->result].name);
    behaviour->exit_code = STATUS_UNCAUGHT;
    behaviour->exception = intern_text(compilation, name == NULL ? "_" : name);
    break;
  }
  case END_OUT_OF_FUEL: behaviour->shortage = "out of fuel"; break;
  case END_REFUSED: behaviour->exit_code = STATUS_COMPILER_FAULT; break;
  default: behaviour->shortage = "out of heap";
  }
}

void behaviour_observe(Compilation *compilation, Behaviour *behaviour, const Pipeline *pipeline,
                       Runner runner, Recording *recording, Limits limits) {
  replay_release(&behaviour->replay);
  *behaviour = (Behaviour){0};
  replay_start(&behaviour->replay, recording);
  Host *host = &behaviour->replay.host;
  if (runner == RUNNER_EVALUATOR)
    behaviour->evaluation = evaluate_terms(pipeline_view(pipeline), host, limits);
  else if (runner == RUNNER_PROVED)
    behaviour->evaluation.outcome = run_proved(&pipeline->program, host, limits);
  else
    behaviour->evaluation.outcome = run_fast(&pipeline->program, host, limits);
  read_ending(compilation, behaviour, pipeline);
}

/* ---- Comparing ---- */

static const Tape *stream_of(const Behaviour *behaviour, int stream) {
  return stream == STREAM_ERROR ? &behaviour->replay.error : &behaviour->replay.output;
}

static const char *excerpt(Compilation *compilation, const Tape *tape, size_t offset) {
  if (offset == tape->length) return "nothing";
  Text text = {0};
  text_add_quoted(compilation, &text, tape->bytes + offset, least(tape->length - offset, EXCERPT));
  return text.bytes;
}

static Difference compare_stream(Compilation *compilation, const Behaviour *expected,
                                 const Behaviour *actual, int stream) {
  const Tape *wanted = stream_of(expected, stream), *got = stream_of(actual, stream);
  size_t offset = 0, shared = least(wanted->length, got->length);
  while (offset < shared && wanted->bytes[offset] == got->bytes[offset]) offset++;
  const Behaviour *shorter = wanted->length < got->length ? expected : actual;
  if (offset == shared && (wanted->length == got->length || shorter->shortage != NULL))
    return (Difference){0};
  const char *message =
      format_text(compilation, "after %zu bytes of standard %s, it writes %s in place of %s",
                  offset, stream == STREAM_ERROR ? "error" : "output",
                  excerpt(compilation, got, offset), excerpt(compilation, wanted, offset));
  return (Difference){"output", message, stream, offset};
}

static const char *exception_of(const Behaviour *behaviour) {
  return behaviour->exception == NULL ? "no exception" : behaviour->exception;
}

Difference behaviour_compare(Compilation *compilation, const Behaviour *expected,
                             const Behaviour *actual) {
  bool have_ended = expected->shortage == NULL && actual->shortage == NULL;
  Difference difference = compare_stream(compilation, expected, actual, STREAM_OUTPUT);
  if (difference.rule != NULL) return difference;
  difference = compare_stream(compilation, expected, actual, STREAM_ERROR);
  if (have_ended && strcmp(exception_of(expected), exception_of(actual)) != 0) {
    difference.rule = "exception";
    difference.message = format_text(compilation, "it ends with %s in place of %s",
                                     exception_of(actual), exception_of(expected));
  } else if (have_ended && difference.rule == NULL && expected->exit_code != actual->exit_code) {
    difference.rule = "exit-code";
    difference.message = format_text(compilation, "it exits with code %d in place of %d",
                                     actual->exit_code, expected->exit_code);
  }
  return difference;
}
