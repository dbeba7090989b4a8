/* Constructor numbering. A constructor becomes its position in its type's definition, from 0, and
 * a match becomes a switch on that tag. */
#ifndef CERTES_PASSES_NUMBER_H
#define CERTES_PASSES_NUMBER_H

#include "proofs/logic/numbering.h"

/* The skeleton is not written, so every term keeps its type, and so does the program. */
/*@ requires \valid_read(types) && \valid_read(literals) && \valid_read(skeleton);
    requires \valid_read(source) && \valid(target);
    requires \separated(target, source) && \separated(target, skeleton);
    requires \separated(target, types) && \separated(target, literals);
    requires well_typed_terms(*types, *literals, *skeleton, *source) && source->stage == STAGE_CORE;
    terminates \true;
    assigns *target;
    ensures translation: numbered(*types, *skeleton, *source, *target);
    ensures preservation: well_typed_terms(*types, *literals, *skeleton, *target); */
void number_constructors(const Types *types, const Skeleton *skeleton, const Terms *source,
                         Terms *target) /*@ ghost (const Literals *literals) */;

#endif
