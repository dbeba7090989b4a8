/* The part of a term that one line shows, as a small tree with its names chosen.
 *
 * The nodes nearest the root are taken first, up to a limit, so the time is bounded whatever the
 * term. Closures are read back and holes are filled on the way. A binder keeps its name unless that
 * would capture a variable that is shown. One Excerpt serves every line, and reuses its memory. */
#ifndef CERTES_MACHINE_CLASSIC_EXCERPT_H
#define CERTES_MACHINE_CLASSIC_EXCERPT_H

#include "machine/classic/pure.h"

typedef struct {
  const PureContext *context; /* or NULL */
  Pure *focus;
  int32_t limit;       /* of the nodes shown */
  bool hides_closures; /* each is left as a leaf, to be printed <fun> */
  bool marks_focus;
} PureView;

typedef struct {
  const Pure *node; /* NULL if it is left out */
  int32_t first;    /* the piece of its first child. The others follow */
  int32_t name;     /* in `names`: a variable's or a cell's, or the first that it binds */
  bool is_focus;
  /* For the excerpt's own use. */
  const PureEnvironment *environment;
  int32_t depth, hole;
} Piece;

/* A cell that the line mentions. Each group uses only itself and earlier groups, and as far as
 * that allows the oldest comes first. */
typedef struct {
  int32_t name, piece;
  bool starts_group, is_recursive;
} ShownCell;

typedef struct {
  Compilation *compilation;
  VECTOR(Piece) pieces; /* the root is the first */
  VECTOR(const char *) names;
  VECTOR(ShownCell) cells;
  /* For its own use. */
  int64_t line;
  int32_t visits;
  Map sightings, spellings;
  VECTOR(int32_t) scope;
  VECTOR(struct Sighting *) sighted, unfinished;
} Excerpt;

void excerpt_take(Excerpt *excerpt, PureView view);

#endif
