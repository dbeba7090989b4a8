/* The verifier's part that checks one instruction against its typing rule. */
#ifndef CERTES_TYPECHECK_CODE_RULES_H
#define CERTES_TYPECHECK_CODE_RULES_H

#include "proofs/logic/code.h"

#include <stdbool.h>

/*@ requires tables_ok(*types, *code) && literal_table_ok(*literals) && skips_ok(*code);
    requires members_ok(*types, *code) && entries_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> obeys_rule(*types, *literals, *code, pc); */
bool check_rule(const Types *types, const Literals *literals, const Code *code, int32_t pc);

#endif
