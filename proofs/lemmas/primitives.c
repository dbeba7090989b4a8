/* Facts about the rows of primitives.def. WP proves them from the table's initializer, which it
 * sees in this module only: it would weigh on every goal of the others. */
#include "proofs/logic/signatures.h"

/* The provers take the rows one by one only when they are spelled out as cases. */
#define FOUR(n) (p == (n) || p == (n) + 1 || p == (n) + 2 || p == (n) + 3)
#define SIXTEEN(n) (FOUR(n) || FOUR((n) + 4) || FOUR((n) + 8) || FOUR((n) + 12))
#define SIXTY_FOUR(n) (SIXTEEN(n) || SIXTEEN((n) + 16) || SIXTEEN((n) + 32) || SIXTEEN((n) + 48))
#define SOME_ROW (SIXTY_FOUR(0) || SIXTY_FOUR(64) || SIXTY_FOUR(128))

/*@ ghost
void lemma_arity(int32_t p) {
  /@ assert SOME_ROW; @/
}

void lemma_signature(int32_t p) {
  /@ assert SOME_ROW; @/
}
*/
