#include "typecheck/terms.h"

#include "typecheck/skeleton.h"
#include "typecheck/term_nodes.h"
#include "typecheck/term_premises.h"
#include "typecheck/term_tables.h"
#include "typecheck/types.h"

/*@ requires skeleton_in_range(*skeleton) && is_scope(*skeleton, scope);
    assigns \nothing;
    ensures \result <==> binder_ok(*skeleton, *terms, scope); */
static bool check_binder(const Skeleton *skeleton, const Terms *terms, int32_t scope) {
  Scope entry = skeleton->scopes[scope];
  if (entry.definition == NONE) return true;
  Node definition = skeleton->nodes[entry.definition];
  return definition.parent == entry.node && definition.type == entry.type &&
         is_bound(skeleton, entry.definition, terms->forms[entry.node].kind);
}

/*@ requires skeleton_sizes_ok(*skeleton);
    assigns \nothing;
    ensures \result <==> main_term_ok(*skeleton, *terms); */
static bool check_main(const Skeleton *skeleton, const Terms *terms) {
  int32_t last = skeleton->node_count - 1;
  return is_plain(terms, last) && skeleton->nodes[last].scope == TOP_SCOPE &&
         skeleton->nodes[last].ready == 0;
}

/*@ requires shared_tables_ok(*types, *literals, *skeleton) && term_tables_ok(*skeleton, *terms);
    assigns \nothing;
    ensures \result.rule == TERM_RULE_NONE <==> stage_ok(*types, *literals, *skeleton, *terms); */
static Verdict check_typing(const Types *types, const Literals *literals, const Skeleton *skeleton,
                            const Terms *terms) {
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant \forall integer i; 0 <= i < node ==>
        typed_node(*types, *literals, *skeleton, *terms, i);
      loop assigns node;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (!check_node(types, literals, skeleton, terms, node))
      return (Verdict){TERM_RULE_OF_KIND + terms->forms[node].kind, node};
  /*@ loop invariant 0 <= scope <= skeleton->scope_count;
      loop invariant \forall integer s; 0 <= s < scope ==> binder_ok(*skeleton, *terms, s);
      loop assigns scope;
      loop variant skeleton->scope_count - scope; */
  for (int32_t scope = 0; scope < skeleton->scope_count; scope++)
    if (!check_binder(skeleton, terms, scope)) return (Verdict){TERM_RULE_BINDER, scope};
  if (!check_main(skeleton, terms)) return (Verdict){TERM_RULE_MAIN, skeleton->node_count - 1};
  return TERMS_ACCEPTED;
}

Verdict check_terms(const Types *types, const Literals *literals, const Skeleton *skeleton,
                    const Terms *terms) {
  if (check_types(types).rule != RULE_NONE || check_literals(literals).rule != RULE_NONE)
    return (Verdict){TERM_RULE_TYPES, NONE};
  Verdict verdict = check_skeleton(types, skeleton);
  if (verdict.rule != TERM_RULE_NONE) return verdict;
  verdict = check_term_tables(skeleton, terms);
  if (verdict.rule != TERM_RULE_NONE) return verdict;
  return check_typing(types, literals, skeleton, terms);
}
