#include "typecheck/terms.h"

#include "ir/term_queries.h"
#include "typecheck/skeleton.h"
#include "typecheck/term_nodes.h"
#include "typecheck/types.h"

static bool check_sizes(const Terms *terms) {
  if (terms->stage < STAGE_CORE || terms->stage > STAGE_CLOSED) return false;
  if (terms->stage < STAGE_GLOBALIZED)
    return terms->function_count == 0 && terms->capture_count == 0;
  return 0 <= terms->function_count && terms->function_count <= MAX_FUNCTIONS &&
         0 <= terms->capture_count && terms->capture_count <= MAX_CAPTURE_ROWS;
}

static bool stage_admits(int32_t stage, int32_t kind) {
  switch (kind) {
#define TERM(id, name, first, last)                                                                \
  case TERM_##id:                                                                                  \
    return STAGE_##first <= stage && stage <= STAGE_##last;
#include "ir/terms.def"
#undef TERM
  default: return false;
  }
}

/* The indices that other nodes' rules follow, as well as its own. */
static bool check_references(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  Form form = terms->forms[node];
  switch (form.kind) {
  case TERM_VARIABLE:
  case TERM_SELF:
  case TERM_CAPTURE:
  case TERM_ASSIGN:
  case TERM_MEMBER:
  case TERM_GOTO: return 0 <= form.other && form.other < skeleton->scope_count;
  case TERM_GLOBAL:
  case TERM_DEFINE: return 0 <= form.value && form.value < skeleton->global_count;
  case TERM_FUNCTION:
  case TERM_CLOSURE: return 0 <= form.other && form.other < terms->function_count;
  case TERM_PARAMETER:
    return node < form.other && form.other < skeleton->node_count &&
           is_function_kind(terms->forms[form.other].kind);
  default: return true;
  }
}

/* Only a function has a body. */
static bool check_root(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  int32_t parent = skeleton->nodes[node].parent;
  if (skeleton->nodes[node].root != node || parent == NONE) return true;
  int32_t kind = terms->forms[parent].kind;
  return is_function_kind(kind) || kind == TERM_PARAMETER;
}

static bool check_grammar(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  Form form = terms->forms[node];
  return stage_admits(terms->stage, form.kind) && 0 <= form.missing &&
         check_references(skeleton, terms, node) && check_root(skeleton, terms, node);
}

static bool check_definition(const Skeleton *skeleton, const Terms *terms, int32_t global) {
  int32_t node = skeleton->globals[global].node;
  Form parent = terms->forms[skeleton->nodes[node].parent];
  return parent.kind == TERM_DEFINE && parent.value == global;
}

static bool check_function_row(const Skeleton *skeleton, const Terms *terms, int32_t row) {
  Function function = terms->functions[row];
  if (function.node < 0 || function.node >= skeleton->node_count) return false;
  Form form = terms->forms[function.node];
  if (!is_function_kind(form.kind) || form.other != row) return false;
  int32_t start =
      row == 0 ? 0
               : terms->functions[row - 1].first_capture + terms->functions[row - 1].capture_count;
  return function.first_capture == start && 0 <= function.capture_count &&
         function.capture_count <= MAX_CAPTURES &&
         function.capture_count <= terms->capture_count - start;
}

static bool check_main(const Skeleton *skeleton, const Terms *terms) {
  int32_t last = skeleton->node_count - 1;
  return check_plain(terms, last) && skeleton->nodes[last].scope == TOP_SCOPE &&
         skeleton->nodes[last].ready == 0;
}

static Verdict check_tables(const Skeleton *skeleton, const Terms *terms) {
  if (!check_sizes(terms)) return (Verdict){TERM_RULE_SIZES, NONE};
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (!check_grammar(skeleton, terms, node)) return (Verdict){TERM_RULE_GRAMMAR, node};
  for (int32_t global = 0; global < skeleton->global_count; global++)
    if (!check_definition(skeleton, terms, global)) return (Verdict){TERM_RULE_DEFINITION, global};
  for (int32_t row = 0; row < terms->function_count; row++)
    if (!check_function_row(skeleton, terms, row)) return (Verdict){TERM_RULE_FUNCTION_ROW, row};
  return (Verdict){TERM_RULE_NONE, NONE};
}

Verdict check_terms(const Types *types, const Literals *literals, const Skeleton *skeleton,
                    const Terms *terms) {
  if (check_types(types).rule != RULE_NONE || check_literals(literals).rule != RULE_NONE)
    return (Verdict){TERM_RULE_TYPES, NONE};
  Verdict verdict = check_skeleton(types, skeleton);
  if (verdict.rule != TERM_RULE_NONE) return verdict;
  verdict = check_tables(skeleton, terms);
  if (verdict.rule != TERM_RULE_NONE) return verdict;
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (!check_node(types, literals, skeleton, terms, node))
      return (Verdict){TERM_RULE_OF_KIND + terms->forms[node].kind, node};
  if (!check_main(skeleton, terms)) return (Verdict){TERM_RULE_MAIN, skeleton->node_count - 1};
  return (Verdict){TERM_RULE_NONE, NONE};
}
