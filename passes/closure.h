/* Closure construction. A function value becomes a flat block of exactly its free variables. Its
 * body reads them from that block, and whoever builds it is told where to find each. */
#ifndef CERTES_PASSES_CLOSURE_H
#define CERTES_PASSES_CLOSURE_H

#include "proofs/logic/closures.h"

/* A row that lists too much is still well typed, so `exact` rests on globalization's promise. */
/*@ requires \valid_read(types) && \valid_read(literals) && \valid_read(skeleton);
    requires \valid_read(source) && \valid(target);
    requires \separated(target, source) && \separated(target, skeleton);
    requires \separated(target, types) && \separated(target, literals);
    requires well_typed_terms(*types, *literals, *skeleton, *source);
    requires source->stage == STAGE_GLOBALIZED;
    terminates \true;
    assigns *target;
    ensures translation: closed(*skeleton, *source, *target);
    ensures exact: captures_are_exact(*skeleton, *source) ==>
      captures_are_exact(*skeleton, *target);
    ensures preservation: well_typed_terms(*types, *literals, *skeleton, *target); */
void construct_closures(const Skeleton *skeleton, const Terms *source, Terms *target)
    /*@ ghost (const Types *types, const Literals *literals) */;

#endif
