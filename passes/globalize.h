/* Globalization. Every function gets a row in one table, and is named by that row's index. The row
 * lists its free variables, each once, in the order that its body first needs them. */
#ifndef CERTES_PASSES_GLOBALIZE_H
#define CERTES_PASSES_GLOBALIZE_H

#include "proofs/logic/globalization.h"

#include <stdbool.h>

/* False if the program has too many functions or captures for the tables. */
/*@ requires \valid_read(types) && \valid_read(literals) && \valid_read(skeleton);
    requires \valid_read(source) && \valid(target);
    requires \separated(target, source) && \separated(target, skeleton);
    requires \separated(target, types) && \separated(target, literals);
    requires well_typed_terms(*types, *literals, *skeleton, *source);
    requires source->stage == STAGE_DECURRIED;
    terminates \true;
    assigns *target;
    ensures translation: \result ==> globalized(*skeleton, *source, *target);
    ensures exact: \result ==> captures_are_exact(*skeleton, *target);
    ensures preservation: \result ==> well_typed_terms(*types, *literals, *skeleton, *target);
    ensures refusal: !\result ==> has_full_table(*target); */
bool globalize(const Skeleton *skeleton, const Terms *source, Terms *target)
    /*@ ghost (const Types *types, const Literals *literals) */;

#endif
