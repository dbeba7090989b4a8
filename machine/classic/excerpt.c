#include "machine/classic/excerpt.h"

#include <stdlib.h>

/* What the present line knows of a name. */
typedef struct {
  int64_t line;
  bool is_outer;    /* it is free, or a cell's */
  int32_t variants; /* how many have been tried */
  VECTOR(const char *) spelt_variants;
} Spelling;

/* What it knows of a cell. `visit` and `lowest` are those of Tarjan's search for cycles. */
typedef struct Sighting {
  int64_t line, serial;
  ShownCell shown;
  int32_t visit, lowest;
  bool is_finished;
} Sighting;

static void *record_of(Excerpt *excerpt, Map *map, const void *key, size_t size) {
  void *record = map_get(map, key);
  if (record == NULL) {
    record = allocate(excerpt->compilation, 1, size);
    map_put(excerpt->compilation, map, key, record);
  }
  return record;
}

static Sighting *sighting_of(Excerpt *excerpt, const PureCell *cell) {
  return record_of(excerpt, &excerpt->sightings, cell, sizeof(Sighting));
}

static Spelling *spelling_of(Excerpt *excerpt, const char *name) {
  return record_of(excerpt, &excerpt->spellings, name, sizeof(Spelling));
}

/* ---- Choosing the pieces ---- */

/* Makes `name` unavailable as a new name on this line. */
static Spelling *reserve_name(Excerpt *excerpt, const char *name) {
  Spelling *spelling = spelling_of(excerpt, name);
  if (spelling->line != excerpt->line)
    *spelling = (Spelling){.line = excerpt->line, .spelt_variants = spelling->spelt_variants};
  return spelling;
}

static int32_t add_name(Excerpt *excerpt, const char *name) {
  reserve_name(excerpt, name);
  PUSH(excerpt->compilation, excerpt->names, name);
  return excerpt->names.count - 1;
}

/* The name that the node uses as a free variable would, or NULL. */
static const char *free_name(Excerpt *excerpt, const Pure *node) {
  if (node->kind == PURE_FREE) return node->name;
  if (node->kind != PURE_OPERATE) return NULL;
  const PureOperatorRow *row = &PURE_OPERATORS[node->operation];
  if (row->precedence != PRECEDENCE_APPLICATION) return NULL;
  return intern_text(excerpt->compilation, row->symbol);
}

/* Looks through holes, closures and the variables that closures define. */
static Piece resolve(Piece piece, const PureView *view) {
  if (piece.hole != NONE) {
    piece.is_focus = view->context == NULL || piece.hole == view->context->count;
    piece.node = piece.is_focus ? view->focus : view->context->items[piece.hole].node;
    piece.environment = NULL;
    if (piece.is_focus) piece.hole = NONE;
  }
  for (;; piece.depth = 0) {
    const Pure *node = piece.node;
    if (node->kind == PURE_CLOSURE && !view->hides_closures) {
      piece.node = node->children[0];
      piece.environment = node->environment;
    } else if (node->kind == PURE_VARIABLE && piece.environment && node->index >= piece.depth) {
      piece.node = pure_lookup(piece.environment, node->index - piece.depth)->value;
      piece.environment = NULL;
    } else {
      return piece;
    }
  }
}

static void sight_cell(Excerpt *excerpt, const PureCell *cell) {
  ShownCell shown = {.name = add_name(excerpt, cell->name), .piece = excerpt->pieces.count};
  Sighting *sighting = sighting_of(excerpt, cell);
  *sighting = (Sighting){.line = excerpt->line, .serial = cell->serial, .shown = shown};
  PUSH(excerpt->compilation, excerpt->sighted, sighting);
  PUSH(excerpt->compilation, excerpt->pieces,
       (Piece){.node = cell->value, .hole = cell->hole == NONE ? NONE : cell->hole + 1});
}

static Piece expand(Excerpt *excerpt, Piece piece, const PureView *view) {
  const Pure *node = piece.node;
  int32_t count = node->kind == PURE_CLOSURE ? 0 : node->count;
  bool is_new_cell =
      node->kind == PURE_CELL && sighting_of(excerpt, node->cell)->line != excerpt->line;
  if (excerpt->pieces.count + count + is_new_cell > view->limit)
    return (Piece){.is_focus = piece.is_focus};
  if (is_new_cell) sight_cell(excerpt, node->cell);
  const char *name = free_name(excerpt, node);
  if (name != NULL) reserve_name(excerpt, name)->is_outer = true;
  piece.name = excerpt->names.count;
  for (int32_t i = 0; i < node->binds; i++) add_name(excerpt, node->names[i]);
  piece.first = excerpt->pieces.count;
  for (int32_t i = 0; i < count; i++) {
    bool is_hole = piece.hole != NONE && view->context->items[piece.hole].child == i;
    PUSH(excerpt->compilation, excerpt->pieces,
         (Piece){.node = node->children[i],
                 .environment = piece.environment,
                 .depth = piece.depth + pure_binds_in(node, i),
                 .hole = is_hole ? piece.hole + 1 : NONE});
  }
  return piece;
}

/* ---- Choosing the names, and the order of the cells ---- */

static const char *variant_of(Excerpt *excerpt, const char *name, Spelling *spelling) {
  enum { MOST_PRIMES = 3 };
  Compilation *compilation = excerpt->compilation;
  int32_t number = ++spelling->variants;
  if (number > spelling->spelt_variants.count) {
    const char *text = number <= MOST_PRIMES
                           ? format_text(compilation, "%s%.*s", name, number, "'''")
                           : format_text(compilation, "%s_%d", name, number);
    PUSH(compilation, spelling->spelt_variants, intern_text(compilation, text));
  }
  return spelling->spelt_variants.items[number - 1];
}

/* The new name appears nowhere else on the line, so it can capture nothing. */
static void rename_binder(Excerpt *excerpt, int32_t binder) {
  const char *name = excerpt->names.items[binder];
  Spelling *spelling = spelling_of(excerpt, name);
  const char *variant = variant_of(excerpt, name, spelling);
  while (spelling_of(excerpt, variant)->line == excerpt->line)
    variant = variant_of(excerpt, name, spelling);
  reserve_name(excerpt, variant);
  excerpt->names.items[binder] = variant;
}

/* Renames the binders from `start` on that would hide `name`. */
static void uncover(Excerpt *excerpt, const char *name, int32_t start) {
  for (int32_t i = start; i < excerpt->scope.count; i++)
    if (excerpt->names.items[excerpt->scope.items[i]] == name)
      rename_binder(excerpt, excerpt->scope.items[i]);
}

/* The definition being walked, and where its own binders start in the scope. */
typedef struct {
  Sighting *owner;
  int32_t base;
} Walk;

static void name_piece(Excerpt *excerpt, int32_t index, Walk walk);

static void finish_group(Excerpt *excerpt, const Sighting *leader) {
  int32_t end = excerpt->unfinished.count, start = end - 1;
  while (excerpt->unfinished.items[start] != leader) start--;
  for (int32_t i = start; i < end; i++) {
    Sighting *member = excerpt->unfinished.items[i];
    member->is_finished = true;
    member->shown.starts_group = i == start;
    PUSH(excerpt->compilation, excerpt->cells, member->shown);
  }
  excerpt->unfinished.count = start;
}

static void name_cell(Excerpt *excerpt, Sighting *sighting) {
  Spelling *spelling = spelling_of(excerpt, excerpt->names.items[sighting->shown.name]);
  if (spelling->is_outer) rename_binder(excerpt, sighting->shown.name);
  spelling->is_outer = true;
  sighting->visit = sighting->lowest = ++excerpt->visits;
  PUSH(excerpt->compilation, excerpt->unfinished, sighting);
  name_piece(excerpt, sighting->shown.piece, (Walk){sighting, excerpt->scope.count});
  if (sighting->lowest == sighting->visit) finish_group(excerpt, sighting);
}

static int32_t use_cell(Excerpt *excerpt, const PureCell *cell, Walk walk) {
  Sighting *sighting = sighting_of(excerpt, cell);
  if (sighting->visit == 0) name_cell(excerpt, sighting);
  if (!sighting->is_finished && walk.owner != NULL) {
    sighting->shown.is_recursive = true;
    if (sighting->lowest < walk.owner->lowest) walk.owner->lowest = sighting->lowest;
  }
  uncover(excerpt, excerpt->names.items[sighting->shown.name], walk.base);
  return sighting->shown.name;
}

static void name_piece(Excerpt *excerpt, int32_t index, Walk walk) {
  Piece *piece = &excerpt->pieces.items[index];
  const Pure *node = piece->node;
  if (node == NULL || node->kind == PURE_CLOSURE) return;
  int32_t outer = excerpt->scope.count;
  const char *name = free_name(excerpt, node);
  if (name != NULL) uncover(excerpt, name, walk.base);
  if (node->kind == PURE_CELL) piece->name = use_cell(excerpt, node->cell, walk);
  if (node->kind == PURE_VARIABLE) {
    int32_t level = outer - 1 - node->index;
    if (level < walk.base) { /* its binder is outside the view */
      piece->node = NULL;
      return;
    }
    piece->name = excerpt->scope.items[level];
    uncover(excerpt, excerpt->names.items[piece->name], level + 1);
  }
  for (int32_t child = 0; child < node->count; child++) {
    for (int32_t i = excerpt->scope.count - outer; i < pure_binds_in(node, child); i++)
      PUSH(excerpt->compilation, excerpt->scope, piece->name + i);
    name_piece(excerpt, piece->first + child, walk);
  }
  excerpt->scope.count = outer;
}

static int compare_ages(const void *left, const void *right) {
  int64_t first = (*(Sighting *const *)left)->serial, second = (*(Sighting *const *)right)->serial;
  return (first > second) - (first < second);
}

static void name_everything(Excerpt *excerpt) {
  Sighting **sighted = excerpt->sighted.items;
  size_t count = (size_t)excerpt->sighted.count;
  if (count > 1) qsort(sighted, count, sizeof *sighted, compare_ages);
  for (size_t i = 0; i < count; i++)
    if (sighted[i]->visit == 0) name_cell(excerpt, sighted[i]);
  name_piece(excerpt, 0, (Walk){0});
}

void excerpt_take(Excerpt *excerpt, PureView view) {
  excerpt->line++;
  excerpt->pieces.count = excerpt->names.count = excerpt->cells.count = 0;
  excerpt->sighted.count = excerpt->visits = 0;
  PUSH(excerpt->compilation, excerpt->pieces, (Piece){.hole = 0});
  for (int32_t i = 0; i < excerpt->pieces.count; i++) {
    Piece piece = expand(excerpt, resolve(excerpt->pieces.items[i], &view), &view);
    excerpt->pieces.items[i] = piece;
  }
  name_everything(excerpt);
}
