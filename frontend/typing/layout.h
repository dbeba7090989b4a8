/* Breaking text into lines, with nested boxes, after Oppen's "Prettyprinting" (1980). The choices
 * are those of OCaml's Format module, so that signatures break where `ocamlc -i` breaks them. */
#ifndef CERTES_FRONTEND_TYPING_LAYOUT_H
#define CERTES_FRONTEND_TYPING_LAYOUT_H

#include "ir/collections.h"

enum { LAYOUT_PAGE = 78, LAYOUT_ONE_LINE = 1 << 28 };

typedef enum {
  BOX_FILLED,     /* a break starts a line if what follows would not fit, or if that indents less */
  BOX_ALL_OR_NONE /* unless the whole box fits, every break starts a line */
} BoxKind;

typedef struct Layout Layout;

Layout *layout_new(Compilation *compilation, int32_t margin);

/* Lines that start in the box are indented by `indent` from where it opened. */
void layout_open(Layout *layout, BoxKind kind, int32_t indent);
void layout_close(Layout *layout);
/* The text must outlive the layout. */
void layout_text(Layout *layout, const char *text);
/* A space, or else a new line with `indent` added to the box's. */
void layout_break(Layout *layout, int32_t indent);

/* All boxes must be closed. */
const char *layout_finish(Layout *layout);

#endif
