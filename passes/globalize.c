#include "passes/globalize.h"

#include "ir/term_queries.h"

/* The captures from `first` to the end of the table are those found so far for `function`. */
static bool need_variable(const Skeleton *skeleton, Terms *target, int32_t function, int32_t first,
                          int32_t binder) {
  int32_t count = target->capture_count - first;
  if (!is_free(skeleton, function, binder) ||
      capture_position(target, first, count, binder) < count)
    return true;
  if (count == MAX_CAPTURES || target->capture_count == MAX_CAPTURE_ROWS) return false;
  target->captures[target->capture_count++] = (Capture){binder, SOURCE_UNRESOLVED};
  return true;
}

/* A variable needs itself, and an inner function all that it captures. */
static bool need_variables_of(const Skeleton *skeleton, Terms *target, int32_t function,
                              int32_t first, Form form) {
  if (form.kind == TERM_VARIABLE)
    return need_variable(skeleton, target, function, first, form.other);
  if (form.kind != TERM_FUNCTION) return true;
  Function inner = target->functions[form.other];
  for (int32_t i = 0; i < inner.capture_count; i++)
    if (!need_variable(skeleton, target, function, first,
                       target->captures[inner.first_capture + i].binder))
      return false;
  return true;
}

/* Its body lies before it, so the functions in there have their rows already. */
static bool add_function(const Skeleton *skeleton, Terms *target, int32_t function, int32_t body) {
  int32_t first = target->capture_count;
  if (target->function_count == MAX_FUNCTIONS) return false;
  for (int32_t node = skeleton->nodes[body].first; node <= body; node++)
    if (!need_variables_of(skeleton, target, function, first, target->forms[node])) return false;
  target->functions[target->function_count++] =
      (Function){function, first, target->capture_count - first};
  return true;
}

bool globalize(const Skeleton *skeleton, const Terms *source, Terms *target) {
  target->stage = STAGE_GLOBALIZED;
  target->function_count = 0;
  target->capture_count = 0;
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    Form form = source->forms[node];
    if (form.kind == TERM_FUN) {
      if (!add_function(skeleton, target, node, form.value)) return false;
      form = (Form){TERM_FUNCTION, form.value, target->function_count - 1, form.missing};
    }
    target->forms[node] = form;
  }
  return true;
}
