#include "machine/classic/substitute.h"

/* Replaces the first `count` free variables, and adds `shift` to the others. */
typedef struct {
  Substituter *substituter;
  uint32_t pass;
  Pure *const *values;
  int32_t count, shift;
  Map lifted; /* a value and a depth, to that value under so many more binders */
} Rewriting;

static Pure *rewrite(Rewriting *rewriting, Pure *term, int32_t depth);

static Pure *lift(Rewriting *rewriting, Pure *value, int32_t depth) {
  Substituter *substituter = rewriting->substituter;
  if (value->reach == 0 || depth == 0) return value;
  Pure *lifted = map_get_pair(&rewriting->lifted, (uintptr_t)value, (uintptr_t)depth);
  if (lifted != NULL) return lifted;
  Rewriting lifting = {.substituter = substituter, .pass = ++substituter->passes, .shift = depth};
  lifted = rewrite(&lifting, value, 0);
  map_put_pair(substituter->trace->compilation, &rewriting->lifted, (uintptr_t)value,
               (uintptr_t)depth, lifted);
  return lifted;
}

static Pure *copy(Substituter *substituter, const Pure *term) {
  Trace *trace = substituter->trace;
  check_depth(trace->compilation, term->span);
  if (++substituter->copies > FREE_COPIES + COPIES_PER_STEP * trace->steps)
    trace_fail(trace, END_OUT_OF_HEAP, NOWHERE,
               "out of heap: the term is too large\n"
               "Substitution may copy %d nodes, and %d more for each step.",
               FREE_COPIES, COPIES_PER_STEP);
  return pure_copy(trace->compilation, term);
}

static Pure *rewrite(Rewriting *rewriting, Pure *term, int32_t depth) {
  if (term->reach <= depth) return term;
  if (term->kind == PURE_VARIABLE && term->index - depth < rewriting->count)
    return lift(rewriting, rewriting->values[rewriting->count - 1 - (term->index - depth)], depth);
  if (term->substituted.pass == rewriting->pass && term->substituted.depth == depth)
    return term->substituted.image;
  Pure *image = copy(rewriting->substituter, term);
  if (term->kind == PURE_VARIABLE) image->index += rewriting->shift;
  for (int32_t i = 0; i < term->count; i++)
    image->children[i] = rewrite(rewriting, term->children[i], depth + pure_binds_in(term, i));
  term->substituted.pass = rewriting->pass;
  term->substituted.depth = depth;
  term->substituted.image = image;
  return pure_seal(image);
}

Pure *substitute_into(Substituter *substituter, Pure *body, Pure *const *values, int32_t count) {
  Rewriting rewriting = {.substituter = substituter,
                         .pass = ++substituter->passes,
                         .values = values,
                         .count = count,
                         .shift = -count};
  return rewrite(&rewriting, body, 0);
}
