#include "machine/classic/print.h"

#include <inttypes.h>

static const char MARK[] = "\033[1;4;31m", UNMARK[] = "\033[0m";

/* The depth of its recursion is bounded by the size of an excerpt. */
typedef struct {
  const Excerpt *excerpt;
  Text *text;
  bool marks_focus;
} Printer;

static void print(const Printer *printer, const Piece *piece, Precedence least);

static void add(const Printer *printer, const char *string) {
  text_add(printer->excerpt->compilation, printer->text, string);
}

static void add_name(const Printer *printer, const char *before, int32_t name, const char *after) {
  add(printer, before);
  add(printer, printer->excerpt->names.items[name]);
  add(printer, after);
}

static const Piece *child_of(const Printer *printer, const Piece *piece, int32_t child) {
  return &printer->excerpt->pieces.items[piece->first + child];
}

static void print_child(const Printer *printer, const char *before, const Piece *piece,
                        int32_t child, Precedence least) {
  add(printer, before);
  print(printer, child_of(printer, piece, child), least);
}

static bool shows(const Piece *piece, const PureConstructor *constructor) {
  return piece->node != NULL && pure_is(piece->node, constructor);
}

static bool is_whole_list(const Printer *printer, const Piece *piece) {
  while (shows(piece, &PURE_CONS)) piece = child_of(printer, piece, 1);
  return shows(piece, &PURE_NIL);
}

static Precedence precedence_of(const Printer *printer, const Piece *piece) {
  static const Precedence of_spelling[] = {
      [WRITTEN_IF] = PRECEDENCE_OPEN, [WRITTEN_AND] = PRECEDENCE_AND, [WRITTEN_OR] = PRECEDENCE_OR};
  const Pure *node = piece->node;
  if (node == NULL) return PRECEDENCE_ATOM;
  switch (node->kind) {
  case PURE_INT: return node->number < 0 ? PRECEDENCE_MINUS : PRECEDENCE_ATOM;
  case PURE_APPLY: return PRECEDENCE_APPLICATION;
  case PURE_IF: return of_spelling[node->spelling];
  case PURE_OPERATE: return PURE_OPERATORS[node->operation].precedence;
  case PURE_CONSTRUCT:
    if (node->constructor == &PURE_CONS && !is_whole_list(printer, piece)) return PRECEDENCE_CONS;
    return node->count == 1 ? PRECEDENCE_APPLICATION : PRECEDENCE_ATOM;
  case PURE_CLOSURE: return PRECEDENCE_ATOM;
  default: return node->count == 0 ? PRECEDENCE_ATOM : PRECEDENCE_OPEN;
  }
}

static bool shows_kind(const Piece *piece, PureKind kind) {
  return piece->node != NULL && piece->node->kind == kind;
}

/* More than any term has, so that it is always put in parentheses. */
static const Precedence ENCLOSED = PRECEDENCE_ATOM + 1;

static void print_application(const Printer *printer, const Piece *piece) {
  const Piece *function = child_of(printer, piece, 0);
  bool would_take_argument = shows_kind(function, PURE_CONSTRUCT) && function->node->count < 2;
  print(printer, function, would_take_argument ? ENCLOSED : PRECEDENCE_APPLICATION);
  print_child(printer, " ", piece, 1, PRECEDENCE_ATOM);
}

static void print_operation(const Printer *printer, const Piece *piece) {
  const PureOperatorRow *row = &PURE_OPERATORS[piece->node->operation];
  if (piece->node->operation == OPERATOR_NEG) {
    bool is_number = shows_kind(child_of(printer, piece, 0), PURE_INT);
    print_child(printer, "-", piece, 0, is_number ? ENCLOSED : PRECEDENCE_APPLICATION);
  } else if (row->notation == NOTATION_PREFIX) {
    add(printer, row->symbol);
    print_child(printer, " ", piece, 0, PRECEDENCE_ATOM);
  } else {
    print_child(printer, "", piece, 0, row->precedence + (row->notation == NOTATION_RIGHT));
    add(printer, " ");
    add(printer, row->symbol);
    print_child(printer, " ", piece, 1, row->precedence + (row->notation == NOTATION_LEFT));
  }
}

static void print_conditional(const Printer *printer, const Piece *piece) {
  switch (piece->node->spelling) {
  case WRITTEN_AND:
    print_child(printer, "", piece, 0, PRECEDENCE_AND + 1);
    print_child(printer, " && ", piece, 1, PRECEDENCE_AND);
    break;
  case WRITTEN_OR:
    print_child(printer, "", piece, 0, PRECEDENCE_OR + 1);
    print_child(printer, " || ", piece, 2, PRECEDENCE_OR);
    break;
  case WRITTEN_IF:
    print_child(printer, "if ", piece, 0, PRECEDENCE_OR);
    print_child(printer, " then ", piece, 1, PRECEDENCE_OR);
    print_child(printer, " else ", piece, 2, PRECEDENCE_OPEN);
    break;
  }
}

static void print_list(const Printer *printer, const Piece *piece) {
  if (!is_whole_list(printer, piece)) {
    for (; shows(piece, &PURE_CONS); piece = child_of(printer, piece, 1)) {
      print_child(printer, "", piece, 0, PRECEDENCE_CONS + 1);
      add(printer, " :: ");
    }
    print(printer, piece, PRECEDENCE_CONS);
    return;
  }
  for (const char *before = "["; shows(piece, &PURE_CONS); before = "; ") {
    print_child(printer, before, piece, 0, PRECEDENCE_OR);
    piece = child_of(printer, piece, 1);
  }
  add(printer, "]");
}

static void print_children(const Printer *printer, const Piece *piece, const char *separator) {
  for (int32_t i = 0; i < piece->node->count; i++)
    print_child(printer, i == 0 ? "" : separator, piece, i, PRECEDENCE_OR);
}

static void print_construction(const Printer *printer, const Piece *piece) {
  if (shows(piece, &PURE_CONS)) {
    print_list(printer, piece);
  } else if (shows(piece, &PURE_TUPLE)) {
    add(printer, "(");
    print_children(printer, piece, ", ");
    add(printer, ")");
  } else {
    add(printer, piece->node->constructor->name);
    if (piece->node->count > 0) print_child(printer, " ", piece, 0, PRECEDENCE_ATOM);
  }
}

static void print_let(const Printer *printer, const Piece *piece) {
  const char *opening = piece->node->kind == PURE_REC ? "let rec " : "let ";
  for (int32_t i = 0; i < piece->node->binds; i++) {
    add_name(printer, i == 0 ? opening : " and ", piece->name + i, "");
    print_child(printer, " = ", piece, i, PRECEDENCE_OPEN);
  }
  print_child(printer, " in ", piece, piece->node->binds, PRECEDENCE_OPEN);
}

static void print_case(const Printer *printer, const Piece *piece, Precedence least) {
  if (piece->node == NULL) {
    add(printer, "...");
    return;
  }
  print_child(printer, "", piece, 0, PRECEDENCE_OPEN);
  if (piece->node->count > 2) print_child(printer, " when ", piece, 2, PRECEDENCE_OR);
  print_child(printer, " -> ", piece, 1, least);
}

static void print_match(const Printer *printer, const Piece *piece) {
  print_child(printer, "match ", piece, 0, PRECEDENCE_OR);
  for (int32_t i = 1; i < piece->node->count; i++) {
    add(printer, i == 1 ? " with " : " | ");
    bool is_last = i == piece->node->count - 1;
    print_case(printer, child_of(printer, piece, i), is_last ? PRECEDENCE_OPEN : PRECEDENCE_OR);
  }
}

static void print_bare(const Printer *printer, const Piece *piece) {
  const Pure *node = piece->node;
  switch (node->kind) {
  case PURE_INT:
    text_printf(printer->excerpt->compilation, printer->text, "%" PRId64, node->number);
    break;
  case PURE_VARIABLE:
  case PURE_CELL: add_name(printer, "", piece->name, ""); break;
  case PURE_FREE: add(printer, node->name); break;
  case PURE_FUN:
    add_name(printer, "fun ", piece->name, "");
    print_child(printer, " -> ", piece, 0, PRECEDENCE_OPEN);
    break;
  case PURE_APPLY: print_application(printer, piece); break;
  case PURE_LET:
  case PURE_REC: print_let(printer, piece); break;
  case PURE_IF: print_conditional(printer, piece); break;
  case PURE_OPERATE: print_operation(printer, piece); break;
  case PURE_CONSTRUCT: print_construction(printer, piece); break;
  case PURE_MATCH: print_match(printer, piece); break;
  case PURE_CASE: print_case(printer, piece, PRECEDENCE_OPEN); break;
  case PURE_ANY: add(printer, "_"); break;
  case PURE_EITHER: print_children(printer, piece, " | "); break;
  case PURE_ALIAS: print_children(printer, piece, " as "); break;
  case PURE_CLOSURE: add(printer, "<fun>"); break;
  }
}

static void print(const Printer *printer, const Piece *piece, Precedence least) {
  bool is_marked = printer->marks_focus && piece->is_focus;
  bool is_enclosed = precedence_of(printer, piece) < least;
  if (is_enclosed) add(printer, "(");
  if (is_marked) add(printer, MARK);
  if (piece->node == NULL)
    add(printer, "...");
  else
    print_bare(printer, piece);
  if (is_marked) add(printer, UNMARK);
  if (is_enclosed) add(printer, ")");
}

void pure_print(Excerpt *excerpt, Text *text, PureView view) {
  excerpt_take(excerpt, view);
  Printer printer = {excerpt, text, view.marks_focus};
  for (int32_t i = 0; i < excerpt->cells.count; i++) {
    ShownCell cell = excerpt->cells.items[i];
    if (i > 0) add(&printer, cell.starts_group ? " in " : " and ");
    if (cell.starts_group) add(&printer, cell.is_recursive ? "let rec " : "let ");
    add_name(&printer, "", cell.name, " = ");
    print(&printer, &excerpt->pieces.items[cell.piece], PRECEDENCE_OPEN);
  }
  if (excerpt->cells.count > 0) add(&printer, " in ");
  print(&printer, &excerpt->pieces.items[0], PRECEDENCE_OPEN);
}
