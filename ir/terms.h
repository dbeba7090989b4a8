/* Terms at every stage, as flat tables.
 *
 * No pass changes a term's type, its scope or where it hangs in the tree. So that part, the
 * skeleton, is laid out once, and a stage only says what form each node takes. Node i of one stage
 * comes from node i of the stage before. */
#ifndef CERTES_IR_TERMS_H
#define CERTES_IR_TERMS_H

#include "ir/code.h"

enum {
  MAX_NODES = 8000000,
  MAX_SCOPES = 3000000,
  MAX_FUNCTIONS = MAX_SHAPES,
  MAX_CAPTURE_ROWS = MAX_PLACES
};

typedef enum {
  STAGE_CORE,
  STAGE_NUMBERED,
  STAGE_DECURRIED,
  STAGE_GLOBALIZED,
  STAGE_CLOSED,
  STAGE_SECD, /* code, not terms */
  STAGE_COUNT
} Stage;

typedef enum {
#define TERM(id, ...) TERM_##id,
#include "ir/terms.def"
#undef TERM
  TERM_KIND_COUNT
} TermKind;

/* ---- The skeleton ---- */

/* The nodes of each function's body lie together, in order of evaluation, and so do those of the
 * main term, which come last. A body lies apart from its function's node, but before it. */
typedef struct {
  int32_t a, b, c, d; /* earlier nodes, or NONE */
  int32_t parent;     /* NONE for the last node */
  int32_t first;      /* the term is nodes [first, itself], and the bodies of functions in them */
  int32_t root;       /* the body, or main term, that it is part of */
  int32_t tail;       /* the outermost term that it is in tail position of; maybe itself */
  int32_t type, scope;
  int32_t ready; /* how many globals have their values when it is evaluated */
} Node;

typedef enum {
  SCOPE_TOP, /* scope 0, and no other */
  SCOPE_VARIABLE,
  SCOPE_MUTABLE,
  SCOPE_LABEL,
  SCOPE_GUARD /* the inside of a TRY */
} ScopeKind;

enum { TOP_SCOPE = 0 };

/* The earlier scope `up`, and one more entry. De Bruijn indices count entries of every kind. */
typedef struct {
  int32_t kind, up;
  int32_t depth, skip; /* as for the lists of ir/code.h */
  int32_t type;        /* a variable's; otherwise int */
  int32_t node;        /* the node that binds it; 0 at the top */
  int32_t definition;  /* the term that LET or MEMBER binds it to, or NONE */
  int32_t name;
} Scope;

typedef struct {
  int32_t node, name; /* the term that its DEFINE binds it to */
} Definition;

/* The first `value_count` globals get their values in order. The others are functions with no free
 * variables, which can be used wherever as many globals are ready as at their definitions. */
typedef struct {
  int32_t node_count, scope_count, global_count, value_count;
  Node nodes[MAX_NODES];
  Scope scopes[MAX_SCOPES];
  Definition globals[MAX_GLOBALS];
} Skeleton;

/* ---- One stage ---- */

typedef struct {
  int32_t kind, value, other, missing;
} Form;

/* Its captures follow those of the row before. */
typedef struct {
  int32_t node, first_capture, capture_count;
} Function;

/* Where a closure's builder finds a variable: one of these, or a position among its own captures. */
enum { SOURCE_LOCAL = -1, SOURCE_SELF = -2, SOURCE_UNRESOLVED = -3 };

/* A free variable, by its scope. A recursive function is not free in itself: it lies just behind
 * its arguments. `source` is unresolved until closure construction. */
typedef struct {
  int32_t binder, source;
} Capture;

/* The two tables are empty before globalization. */
typedef struct {
  int32_t stage, function_count, capture_count;
  Form forms[MAX_NODES];
  Function functions[MAX_FUNCTIONS];
  Capture captures[MAX_CAPTURE_ROWS];
} Terms;

#endif
