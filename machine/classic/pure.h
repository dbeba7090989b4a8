/* Terms of the pure fragment, which are also the values of the machines that run them.
 *
 * A bound variable is a de Bruijn index, and its binder's name is only a hint for the printer. So
 * substitution cannot capture, and shares whatever it does not change: a term is a graph, and may
 * be exponentially smaller than its text. A term is used by one run, which keeps notes in it. */
#ifndef CERTES_MACHINE_CLASSIC_PURE_H
#define CERTES_MACHINE_CLASSIC_PURE_H

#include "ir/collections.h"
#include "ir/primitives.h"
#include "ir/types.h"

typedef struct Pure Pure;

typedef enum {
  PRECEDENCE_OPEN, /* fun, let, if and match, which reach as far right as they can */
  PRECEDENCE_OR,
  PRECEDENCE_AND,
  PRECEDENCE_COMPARISON,
  PRECEDENCE_CONS,
  PRECEDENCE_SUM,
  PRECEDENCE_PRODUCT,
  PRECEDENCE_SHIFT,
  PRECEDENCE_MINUS,
  PRECEDENCE_APPLICATION,
  PRECEDENCE_ATOM
} Precedence;

typedef enum { NOTATION_LEFT, NOTATION_RIGHT, NOTATION_PREFIX } Notation;

typedef enum {
#define OPERATOR(id, ...) OPERATOR_##id,
#include "machine/classic/operators.def"
#undef OPERATOR
  OPERATOR_COUNT
} PureOperator;

typedef struct {
  const char *symbol, *instruction;
  int32_t arity;
  Notation notation;
  Precedence precedence;
  PrimitiveId primitive;
} PureOperatorRow;

extern const PureOperatorRow PURE_OPERATORS[OPERATOR_COUNT];

/* Each definition of a constructor has one, and `position` follows their order. Without types, two
 * definitions of one name cannot be told apart, so they match each other: see pure_is. */
typedef struct {
  const char *name; /* equal names have one address */
  int32_t position;
} PureConstructor;

extern const PureConstructor PURE_TUPLE, PURE_UNIT, PURE_FALSE, PURE_TRUE, PURE_NIL, PURE_CONS;

/* How an `if` was written: `a && b` is `if a then b else false`. */
typedef enum { WRITTEN_IF, WRITTEN_AND, WRITTEN_OR } PureSpelling;

/* A definition that a run has set aside: a recursive one, or an argument that is shared. It has no
 * bound variable of the term around it, and is printed as a `let` in front of the whole term. */
typedef struct {
  const char *name;
  Pure *value;
  int64_t serial; /* older cells have lower ones */
  int32_t hole;   /* while its value is being reduced, its place in the context; else NONE */
} PureCell;

/* NULL is the empty one. */
typedef struct PureEnvironment {
  Pure *value; /* of variable 0 */
  const struct PureEnvironment *rest;
  const struct PureEnvironment *skip; /* `rest`, or one further down, as in a certificate's lists */
  int64_t size;
} PureEnvironment;

/* a, b and c are the children. Those in brackets see the node's `binds` variables. */
typedef enum {
  PURE_INT,       /* `number` */
  PURE_VARIABLE,  /* `index`. In a pattern, it is the variable that receives the value */
  PURE_FREE,      /* `name` */
  PURE_FUN,       /* fun x -> [a] */
  PURE_APPLY,     /* a b */
  PURE_LET,       /* let x = a in [b] */
  PURE_REC,       /* let rec x = [a] and y = [b] ... in [the last child] */
  PURE_IF,        /* if a then b else c, with its `spelling` */
  PURE_OPERATE,   /* `operation` on a, or on a and b */
  PURE_CONSTRUCT, /* `constructor` (children). Only a tuple and `::` have more than one */
  PURE_MATCH,     /* match a with the other children, which are cases */
  PURE_CASE,      /* [a] -> [b], and `when` [c] if there is a third child */
  PURE_ANY,       /* the pattern _ */
  PURE_EITHER,    /* the pattern a | b | ... */
  PURE_ALIAS,     /* the pattern a as b */
  PURE_CELL,      /* `cell` */
  PURE_CLOSURE    /* a in `environment`; or, with no child, a function that is only `code` */
} PureKind;

struct Pure {
  PureKind kind : 8;
  bool is_inert; /* copying it copies no work */
  uint8_t idle;  /* the reducer's note: the demands under which it has no redex */
  int32_t count; /* of the children */
  int32_t binds;
  int32_t reach; /* how many of the binders around it are needed to close it */
  Span span;
  struct {
    uint32_t pass;
    int32_t depth;
    Pure *image;
  } substituted; /* the note of the last substitution to come here */
  union {
    int64_t number;
    int32_t index;
    const char *name;   /* interned */
    const char **names; /* of the variables that it binds, interned; the last has index 0 */
    PureSpelling spelling;
    PureOperator operation;
    const PureConstructor *constructor;
    PureCell *cell;
    const PureEnvironment *environment;
    const void *code;
  };
  Pure *children[];
};

/* A context is a row of these, the outermost first: `node`, with one child replaced by whatever
 * comes next. The last hole holds the focus. A cell's hole stands for its value. */
typedef struct {
  Pure *node;
  int32_t child;
} PureHole;
typedef VECTOR(PureHole) PureContext;

/* A node whose children and details are still to be set. pure_seal then finishes it. */
Pure *pure_new(Compilation *compilation, PureKind kind, int32_t count, Span span);
Pure *pure_copy(Compilation *compilation, const Pure *original);
Pure *pure_seal(Pure *node);

/* A finished copy, with one child replaced. */
Pure *pure_with_child(Compilation *compilation, const Pure *original, int32_t child, Pure *term);

Pure *pure_int(Compilation *compilation, int64_t number, Span span);
Pure *pure_bool(Compilation *compilation, bool truth, Span span);
Pure *pure_constant(Compilation *compilation, const PureConstructor *constructor, Span span);
Pure *pure_variable(Compilation *compilation, int32_t index, Span span);
Pure *pure_fun(Compilation *compilation, const char *name, Pure *body, Span span);
Pure *pure_apply(Compilation *compilation, Pure *function, Pure *argument, Span span);
Pure *pure_if(Compilation *compilation, Pure *test, Pure *yes, Pure *no, Span span);
Pure *pure_logical(Compilation *compilation, PureSpelling spelling, Pure *a, Pure *b, Span span);
/* `b` is ignored by an operator of one operand. */
Pure *pure_operate(Compilation *compilation, PureOperator operation, Pure *a, Pure *b, Span span);
/* `constructor` is PURE_TUPLE or PURE_CONS. */
Pure *pure_pair(Compilation *compilation, const PureConstructor *constructor, Pure *a, Pure *b,
                Span span);
Pure *pure_closure(Compilation *compilation, Pure *term, const PureEnvironment *environment);

/* `rest`, with a new variable 0. */
PureEnvironment pure_extend(const PureEnvironment *rest, Pure *value);
/* The part that begins with a variable which is there, in logarithmic time. */
const PureEnvironment *pure_lookup(const PureEnvironment *environment, int32_t index);

/* How many variables the node binds in this child. */
static inline int32_t pure_binds_in(const Pure *node, int32_t child) {
  return node->kind == PURE_LET && child == 0 ? 0 : node->binds;
}

static inline bool pure_is(const Pure *term, const PureConstructor *constructor) {
  return term->kind == PURE_CONSTRUCT && term->constructor->name == constructor->name;
}

#endif
