#include "passes/number.h"

static int32_t tag_of(const Types *types, int32_t type, int32_t shape) {
  return shape - types->types[type].left;
}

static Form number_form(const Types *types, int32_t type, Form form) {
  switch (form.kind) {
  case TERM_CONSTRUCT:
    return (Form){TERM_PACK, tag_of(types, type, form.value), form.other, form.missing};
  case TERM_CASE:
    return (Form){TERM_BRANCH, tag_of(types, form.other, form.value), form.other, form.missing};
  case TERM_MATCH: return (Form){TERM_SWITCH, form.value, form.other, form.missing};
  default: return form;
  }
}

void number_constructors(const Types *types, const Skeleton *skeleton, const Terms *source,
                         Terms *target) {
  target->stage = STAGE_NUMBERED;
  target->function_count = 0;
  target->capture_count = 0;
  for (int32_t node = 0; node < skeleton->node_count; node++)
    target->forms[node] = number_form(types, skeleton->nodes[node].type, source->forms[node]);
}
