/* Moves the consumer of a term that branches to the end of each branch, where the value is known:
 *
 *   match (if c then Some x else None) with Some y -> A | None -> B
 *   becomes   label some (y) = A in label none () = B in if c then goto some (x) else goto none ()
 *
 * once simplified. Large parts of the consumer become labels first, so only small ones are copied.
 * The same serves an IF, a comparison, a FIELD, an APPLY, and a tuple that is bound or passed
 * on. */
#ifndef CERTES_PASSES_OPTIMIZE_BRANCHES_H
#define CERTES_PASSES_OPTIMIZE_BRANCHES_H

#include "passes/optimize/optimizer.h"

bool branches_thread(Optimizer *optimizer);

#endif
