#include "passes/decurry.h"

#include "ir/term_queries.h"

/* ---- Analysis, from the leaves up ---- */

static void count_funs(const Skeleton *skeleton, const Terms *source, Arities *arities) {
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    bool is_fun = source->forms[node].kind == TERM_FUN;
    int32_t inner = skeleton->nodes[node].a;
    arities->funs[node] = is_fun ? arities->funs[inner] + 1 : 0;
    arities->body[node] = is_fun ? arities->body[inner] : node;
  }
}

static int32_t awaited(const Skeleton *skeleton, const Terms *source, const Arities *arities,
                       int32_t node) {
  Form form = source->forms[node];
  if (form.kind == TERM_APPLY) {
    int32_t before = arities->awaits[skeleton->nodes[node].a];
    return before > 0 ? before - 1 : 0;
  }
  int32_t definition = definition_of(skeleton, form);
  return definition == NONE ? 0 : arities->funs[definition];
}

static void count_awaited(const Skeleton *skeleton, const Terms *source, Arities *arities) {
  for (int32_t node = 0; node < skeleton->node_count; node++)
    arities->awaits[node] = awaited(skeleton, source, arities, node);
}

/* ---- Translation, from the root down: `above` is the parent's new form ---- */

static Form decurry_fun(const Skeleton *skeleton, const Arities *arities, int32_t node, Form form,
                        Form above) {
  int32_t parent = skeleton->nodes[node].parent;
  int32_t funs = arities->funs[node], body = arities->body[node];
  switch (above.kind) {
  case TERM_LET:
  case TERM_DEFINE:
    return skeleton->nodes[parent].a == node ? (Form){TERM_FUN, body, form.other, funs} : form;
  case TERM_MEMBER: return (Form){TERM_FUN, body, form.other, funs};
  case TERM_FUN: return above.missing > 0 ? (Form){TERM_PARAMETER, body, parent, funs} : form;
  case TERM_PARAMETER: return (Form){TERM_PARAMETER, body, above.other, funs};
  default: return form;
  }
}

static bool heads_call(const Skeleton *skeleton, int32_t node, Form above) {
  return (above.kind == TERM_CALL || above.kind == TERM_ARGUMENT) &&
         skeleton->nodes[skeleton->nodes[node].parent].a == node;
}

static Form decurry_form(const Skeleton *skeleton, const Arities *arities, int32_t node, Form form,
                         Form above) {
  int32_t missing = heads_call(skeleton, node, above) ? arities->awaits[node] : 0;
  switch (form.kind) {
  case TERM_FUN: return decurry_fun(skeleton, arities, node, form, above);
  case TERM_VARIABLE:
  case TERM_GLOBAL: return (Form){form.kind, form.value, form.other, missing};
  case TERM_APPLY:
    if (arities->awaits[skeleton->nodes[node].a] == 1)
      return (Form){TERM_CALL, form.value, form.other, 0};
    return missing > 0 ? (Form){TERM_ARGUMENT, form.value, form.other, missing} : form;
  default: return form;
  }
}

void decurry(const Skeleton *skeleton, const Terms *source, Arities *arities, Terms *target) {
  count_funs(skeleton, source, arities);
  count_awaited(skeleton, source, arities);
  target->stage = STAGE_DECURRIED;
  target->function_count = 0;
  target->capture_count = 0;
  for (int32_t node = skeleton->node_count - 1; node >= 0; node--) {
    int32_t parent = skeleton->nodes[node].parent;
    Form above = parent == NONE ? (Form){NONE, 0, 0, 0} : target->forms[parent];
    target->forms[node] = decurry_form(skeleton, arities, node, source->forms[node], above);
  }
}
