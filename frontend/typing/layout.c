#include "frontend/typing/layout.h"

#include <string.h>

enum { UNKNOWN_SIZE = -1, TOO_LARGE = INT32_MAX, INDENT_RESERVE = 10 };

typedef enum { PIECE_TEXT, PIECE_BREAK, PIECE_OPEN, PIECE_CLOSE } PieceKind;

typedef struct {
  PieceKind kind;
  BoxKind box;
  int32_t indent;
  const char *text;
  int32_t start; /* the length of all that comes before, were it on one line */
  int32_t size;  /* of a box, or of a break and what follows it up to the next */
} Piece;

typedef struct {
  BoxKind kind;
  bool fits;
  int32_t width; /* of a line that starts in it */
} OpenBox;

/* A piece waits until its size is known, or until more has followed than the line can hold. */
struct Layout {
  Compilation *compilation;
  int32_t margin;
  VECTOR(Piece) pieces;
  int32_t written; /* how many of them */
  int32_t length;
  VECTOR(int32_t) unsized;
  VECTOR(OpenBox) boxes;
  int32_t room, line_indent;
  bool is_line_empty;
  Text text;
};

Layout *layout_new(Compilation *compilation, int32_t margin) {
  Layout *layout = NEW(compilation, Layout);
  *layout = (Layout){.compilation = compilation, .margin = margin, .room = margin};
  text_add(compilation, &layout->text, "");
  return layout;
}

static void start_line(Layout *layout, int32_t width) {
  int32_t indent = layout->margin - width, deepest = layout->margin - INDENT_RESERVE;
  layout->line_indent = indent < deepest ? indent : deepest;
  layout->room = layout->margin - layout->line_indent;
  layout->is_line_empty = true;
  text_printf(layout->compilation, &layout->text, "\n%*s", layout->line_indent, "");
}

static void write_text(Layout *layout, const char *text) {
  text_add(layout->compilation, &layout->text, text);
  layout->room -= (int32_t)strlen(text);
}

static void write_open(Layout *layout, const Piece *piece) {
  if (layout->room < INDENT_RESERVE && layout->boxes.count) {
    OpenBox outer = layout->boxes.items[layout->boxes.count - 1];
    if (!outer.fits && outer.width > layout->room) start_line(layout, outer.width);
  }
  PUSH(layout->compilation, layout->boxes,
       (OpenBox){piece->box, piece->size <= layout->room, layout->room - piece->indent});
}

static void write_break(Layout *layout, const Piece *piece) {
  OpenBox box = layout->boxes.items[layout->boxes.count - 1];
  int32_t width = box.width - piece->indent;
  bool helps = piece->size > layout->room || layout->line_indent > layout->margin - width;
  if (!box.fits && (box.kind == BOX_ALL_OR_NONE || (helps && !layout->is_line_empty)))
    start_line(layout, width);
  else
    write_text(layout, " ");
}

static void write_ready(Layout *layout) {
  for (; layout->written < layout->pieces.count; layout->written++) {
    Piece *piece = &layout->pieces.items[layout->written];
    if (piece->size == UNKNOWN_SIZE) {
      if (layout->length - piece->start < layout->room) return;
      piece->size = TOO_LARGE;
    }
    switch (piece->kind) {
    case PIECE_OPEN: write_open(layout, piece); break;
    case PIECE_CLOSE: layout->boxes.count--; break;
    case PIECE_BREAK: write_break(layout, piece); break;
    case PIECE_TEXT:
      write_text(layout, piece->text);
      layout->is_line_empty = false;
      break;
    }
  }
}

static void add(Layout *layout, Piece piece, int32_t length) {
  piece.start = layout->length;
  layout->length += length;
  PUSH(layout->compilation, layout->pieces, piece);
}

/* The latest piece of unknown size ends here, if it is of this kind. */
static void end_piece(Layout *layout, PieceKind kind) {
  if (layout->unsized.count == 0) return;
  Piece *piece = &layout->pieces.items[layout->unsized.items[layout->unsized.count - 1]];
  if (piece->kind != kind) return;
  piece->size = layout->length - piece->start;
  layout->unsized.count--;
}

void layout_open(Layout *layout, BoxKind kind, int32_t indent) {
  add(layout, (Piece){.kind = PIECE_OPEN, .box = kind, .indent = indent, .size = UNKNOWN_SIZE}, 0);
  PUSH(layout->compilation, layout->unsized, layout->pieces.count - 1);
}

void layout_close(Layout *layout) {
  add(layout, (Piece){.kind = PIECE_CLOSE}, 0);
  end_piece(layout, PIECE_BREAK);
  end_piece(layout, PIECE_OPEN);
}

void layout_text(Layout *layout, const char *text) {
  add(layout, (Piece){.kind = PIECE_TEXT, .text = text}, (int32_t)strlen(text));
  write_ready(layout);
}

void layout_break(Layout *layout, int32_t indent) {
  add(layout, (Piece){.kind = PIECE_BREAK, .indent = indent, .size = UNKNOWN_SIZE}, 1);
  end_piece(layout, PIECE_BREAK);
  PUSH(layout->compilation, layout->unsized, layout->pieces.count - 1);
}

const char *layout_finish(Layout *layout) {
  write_ready(layout);
  return layout->text.bytes;
}
