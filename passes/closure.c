#include "passes/closure.h"

#include "ir/term_queries.h"

static Form close_variable(const Skeleton *skeleton, const Terms *source, int32_t node, Form form) {
  int32_t found = source_of(skeleton, source, owner_of(skeleton, source, node), form.other);
  switch (found) {
  case SOURCE_LOCAL: return form;
  case SOURCE_SELF: return (Form){TERM_SELF, 0, form.other, form.missing};
  default: return (Form){TERM_CAPTURE, found, form.other, form.missing};
  }
}

static Form close_form(const Skeleton *skeleton, const Terms *source, int32_t node) {
  Form form = source->forms[node];
  switch (form.kind) {
  case TERM_VARIABLE: return close_variable(skeleton, source, node, form);
  case TERM_FUNCTION: return (Form){TERM_CLOSURE, form.value, form.other, form.missing};
  default: return form;
  }
}

static void close_function(const Skeleton *skeleton, const Terms *source, Terms *target,
                           int32_t row) {
  Function function = source->functions[row];
  int32_t builder = owner_of(skeleton, source, function.node);
  target->functions[row] = function;
  for (int32_t i = 0; i < function.capture_count; i++) {
    int32_t binder = source->captures[function.first_capture + i].binder;
    target->captures[function.first_capture + i] =
        (Capture){binder, source_of(skeleton, source, builder, binder)};
  }
}

void construct_closures(const Skeleton *skeleton, const Terms *source, Terms *target) {
  target->stage = STAGE_CLOSED;
  target->function_count = source->function_count;
  target->capture_count = source->capture_count;
  for (int32_t row = 0; row < source->function_count; row++)
    close_function(skeleton, source, target, row);
  for (int32_t node = 0; node < skeleton->node_count; node++)
    target->forms[node] = close_form(skeleton, source, node);
}
