/* Decurrying, after Dargaye (JFLA 2007). A variable that is bound to k directly nested `fun`s is
 * known: it takes its k arguments at once, and a call that gives it k becomes one n-ary call. Any
 * other use of it stands for `curry_k` of it. All other functions and calls stay unary. */
#ifndef CERTES_PASSES_DECURRY_H
#define CERTES_PASSES_DECURRY_H

#include "proofs/logic/decurrying.h"

/* The skeleton is not written, so every term keeps its type, and so does the program. */
/*@ requires \valid_read(types) && \valid_read(literals) && \valid_read(skeleton);
    requires \valid_read(source) && \valid(arities) && \valid(target);
    requires \separated(target, arities, source) && \separated(target, arities, skeleton);
    requires \separated(target, arities, types) && \separated(target, arities, literals);
    requires well_typed_terms(*types, *literals, *skeleton, *source);
    requires source->stage == STAGE_NUMBERED;
    terminates \true;
    assigns *arities, *target;
    ensures translation: decurried(*skeleton, *source, *arities, *target);
    ensures preservation: well_typed_terms(*types, *literals, *skeleton, *target); */
void decurry(const Skeleton *skeleton, const Terms *source, Arities *arities, Terms *target)
    /*@ ghost (const Types *types, const Literals *literals) */;

#endif
