/* The term checker: decides whether one stage's terms satisfy the simple typing rules. */
#ifndef CERTES_TYPECHECK_TERMS_H
#define CERTES_TYPECHECK_TERMS_H

#include "proofs/logic/terms.h"
#include "typecheck/verdict.h"

/* The rule of a node's kind is TERM_RULE_OF_KIND + kind. */
typedef enum {
  TERM_RULE_NONE, /* none is broken */
#define TERM_RULE(id, ...) TERM_RULE_##id,
#include "typecheck/term_rules.def"
#undef TERM_RULE
  TERM_RULE_OF_KIND,
  TERM_RULE_COUNT = TERM_RULE_OF_KIND + TERM_KIND_COUNT
} TermRule;

#define TERMS_ACCEPTED ((Verdict){TERM_RULE_NONE, NONE})

/* The tables may hold anything. The verdict's rule is a TermRule, and TERM_RULE_NONE exactly when
 * they are well typed. */
/*@ requires \valid_read(types) && \valid_read(literals);
    requires \valid_read(skeleton) && \valid_read(terms);
    terminates \true;
    assigns \nothing;
    ensures exact:
      \result.rule == TERM_RULE_NONE <==> well_typed_terms(*types, *literals, *skeleton, *terms); */
Verdict check_terms(const Types *types, const Literals *literals, const Skeleton *skeleton,
                    const Terms *terms);

/* "apply", "layout", ... No two rules share a name. */
const char *term_rule_name(int32_t rule);
/* What a verdict's place counts: "node", "scope", ... NULL if the rule has no place. */
const char *term_rule_place(int32_t rule);

#endif
