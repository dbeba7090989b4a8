/* One stage's terms as text for people to read. docs/passes.md shows the notation. */
#ifndef CERTES_IR_PRINT_TERMS_H
#define CERTES_IR_PRINT_TERMS_H

#include "ir/program.h"
#include "ir/terms.h"

/* The bytes of the text that show a node. Marks nest. An item is one whole top-level definition or
 * row of the function table, and its node is the term that it defines. */
typedef struct {
  int32_t node;
  bool is_item;
  size_t start, end;
} Mark;

typedef struct {
  Text text;
  VECTOR(Mark) marks; /* in order of their starts, outermost first */
} TermListing;

/* Terms that have passed the checker. */
typedef struct {
  const Types *types;
  const Literals *literals;
  const Names *names;
  const Skeleton *skeleton;
  const Terms *terms;
} TermView;

TermListing print_terms(Compilation *compilation, TermView view);

#endif
