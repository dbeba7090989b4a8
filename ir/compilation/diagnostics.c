/* Errors and warnings, and the formatting of their text. */
#include "ir/compilation/state.h"

#include <stdio.h>

static void record(Compilation *compilation, Diagnostic *diagnostic) {
  *compilation->diagnostics_end = diagnostic;
  compilation->diagnostics_end = &diagnostic->next;
}

void compilation_report_exhaustion(Compilation *compilation, const char *message) {
  if (compilation->exhaustion.message != NULL) return;
  compilation->exhaustion = (Diagnostic){SEVERITY_ERROR, NOWHERE, message, NULL};
  record(compilation, &compilation->exhaustion);
}

char *format_text_list(Compilation *compilation, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  size_t size = length < 0 ? 1 : (size_t)length + 1;
  char *text = allocate(compilation, size, 1);
  vsnprintf(text, size, format, arguments);
  return text;
}

char *format_text(Compilation *compilation, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_text_list(compilation, format, arguments);
  va_end(arguments);
  return text;
}

void compilation_report(Compilation *compilation, Severity severity, Span span,
                        const char *message) {
  Diagnostic *diagnostic = NEW(compilation, Diagnostic);
  *diagnostic = (Diagnostic){severity, span, message, NULL};
  record(compilation, diagnostic);
}

void refuse(Compilation *compilation, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = format_text_list(compilation, format, arguments);
  va_end(arguments);
  compilation_report(compilation, SEVERITY_ERROR, span, message);
  compilation_leave(compilation);
}

void warn(Compilation *compilation, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = format_text_list(compilation, format, arguments);
  va_end(arguments);
  compilation_report(compilation, SEVERITY_WARNING, span, message);
}

const Diagnostic *compilation_diagnostics(const Compilation *compilation) {
  return compilation->diagnostics;
}

typedef struct {
  Span span;
  char message[1024];
} Failure;

static void refuse_failure(Compilation *compilation, void *data) {
  const Failure *failure = data;
  refuse(compilation, failure->span, "%s", failure->message);
}

void compilation_fail(Compilation *compilation, Span span, const char *format, ...) {
  Failure failure = {.span = span};
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(failure.message, sizeof failure.message, format, arguments);
  va_end(arguments);
  compilation_try(compilation, refuse_failure, &failure);
}
