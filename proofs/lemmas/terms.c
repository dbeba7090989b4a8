/* Lemmas about scopes and functions, which the term checker and the passes share. */
#include "proofs/logic/terms.h"

/*@ ghost
void lemma_sees_through(const Skeleton *skeleton, int32_t scope, int32_t middle, int32_t binder) {
  if (scope != middle) lemma_sees_through(skeleton, skeleton->scopes[scope].up, middle, binder);
}

void lemma_sees_skip(const Skeleton *skeleton, int32_t scope) {
  int32_t up = skeleton->scopes[scope].up;
  int32_t skip = skeleton->scopes[scope].skip;
  /@ assert scope_ok(*skeleton, scope); @/
  if (skip == up) return;
  int32_t far = skeleton->scopes[up].skip;
  lemma_sees_skip(skeleton, up);
  lemma_sees_skip(skeleton, far);
  lemma_sees_through(skeleton, up, far, skip);
}

void lemma_owner(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  /@ assert node_layout_ok(*skeleton, node); @/
  /@ assert grammar_ok(*skeleton, *terms, skeleton->nodes[node].root); @/
  /@ assert \let parent = skeleton->nodes[skeleton->nodes[node].root].parent;
       parent != NONE ==> grammar_ok(*skeleton, *terms, parent); @/
}
*/
