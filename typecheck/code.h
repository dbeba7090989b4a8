/* The verifier: decides whether SECD code and its certificate satisfy the typing rules.
 * docs/machine.md states the rules in words, and proofs/logic/code.h as logic. */
#ifndef CERTES_TYPECHECK_CODE_H
#define CERTES_TYPECHECK_CODE_H

#include "proofs/logic/code.h"
#include "typecheck/verdict.h"

/* The tables may hold anything. The rule is RULE_NONE exactly when they are well typed. */
/*@ requires \valid(types) && \valid(literals) && \valid(code);
    terminates \true;
    assigns \nothing;
    ensures sound: \result.rule == RULE_NONE ==> well_typed_code(*types, *literals, *code);
    ensures complete: well_typed_code(*types, *literals, *code) ==> \result.rule == RULE_NONE; */
Verdict verify_code(const Types *types, const Literals *literals, const Code *code);

#endif
