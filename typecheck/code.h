/* The verifier: decides whether SECD code and its certificate satisfy the typing rules. */
#ifndef CERTES_TYPECHECK_CODE_H
#define CERTES_TYPECHECK_CODE_H

#include "ir/code.h"
#include "ir/literals.h"
#include "typecheck/verdict.h"

/* The tables may hold anything. The rule is RULE_NONE exactly when they are well typed. */
Verdict verify_code(const Types *types, const Literals *literals, const Code *code);

#endif
