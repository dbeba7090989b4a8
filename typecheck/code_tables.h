/* The verifier's part that checks all but the lists and the instructions' own rules. */
#ifndef CERTES_TYPECHECK_CODE_TABLES_H
#define CERTES_TYPECHECK_CODE_TABLES_H

#include "proofs/logic/code_tables.h"
#include "typecheck/verdict.h"

/* Every index in every row is in range. */
/*@ requires types_ok(*types);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==>
      tables_ok(*types, *code) && skips_ok(*code) && side_tables_ok(*types, *code) &&
      members_ok(*types, *code) && instructions_ok(*types, *code); */
Verdict check_code_rows(const Types *types, const Code *code);

/* The instructions divide into the main code and one body for each closure shape. */
/*@ requires tables_ok(*types, *code) && skips_ok(*code) && instructions_ok(*types, *code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==>
      main_ok(*code) && entries_ok(*types, *code) && layouts_ok(*types, *code) &&
      bottoms_ok(*types, *code); */
Verdict check_code_functions(const Types *types, const Code *code);

#endif
