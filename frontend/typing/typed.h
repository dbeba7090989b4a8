/* A well-typed program, with polymorphism still in it but no modules, names or labels.
 *
 * Modules are flattened, and functors expanded at each application. Labelled and optional arguments
 * have become plain unary functions and applications. Annotations and coercions are gone.
 * Evaluation is left to right. Nodes, values and exceptions are known by their addresses. Types may
 * be links: read each through ml_resolve. */
#ifndef CERTES_FRONTEND_TYPING_TYPED_H
#define CERTES_FRONTEND_TYPING_TYPED_H

#include "frontend/typing/ml_types.h"

typedef struct TypedDefinition TypedDefinition;
typedef struct TypedPattern TypedPattern;
typedef struct Typed Typed;

/* What a pattern variable, a `for` or an `external` binds. */
typedef struct {
  const char *name;
  MlType *type;
  Span span;
  int32_t id;                  /* dense, from 0 */
  TypedDefinition *definition; /* the `let` whose pattern binds it, or NULL */
  const char *primitive;       /* the string of an `external`, whose uses have no instance */
} TypedValue;
typedef VECTOR(TypedValue *) TypedValues;

typedef enum {
  TYPED_PATTERN_ANY,
  TYPED_PATTERN_BIND,      /* `value`; with one item, `item as value` */
  TYPED_PATTERN_CONSTANT,  /* `constant` */
  TYPED_PATTERN_RANGE,     /* `range` of characters */
  TYPED_PATTERN_TUPLE,     /* `items` */
  TYPED_PATTERN_RECORD,    /* `items`, one for every field, in order of declaration */
  TYPED_PATTERN_CONSTRUCT, /* `constructor`, with one of `items` for each of its arguments */
  TYPED_PATTERN_ARRAY,     /* `items` */
  TYPED_PATTERN_OR,        /* `items`, two or more, which all bind the same values */
  TYPED_PATTERN_LAZY       /* one item */
} TypedPatternKind;

struct TypedPattern {
  TypedPatternKind kind;
  int32_t count;
  Span span;
  MlType *type;
  TypedPattern **items;
  union {
    TypedValue *value;
    const AstConstant *constant;
    struct {
      uint8_t low, high;
    } range;
    MlConstructor *constructor;
  };
};

typedef struct {
  TypedPattern *pattern;
  Typed *guard; /* or NULL */
  Typed *body;
} TypedCase;
typedef VECTOR(TypedCase) TypedCases;

typedef struct {
  TypedPattern *pattern;
  Typed *body;
  TypedValues values; /* those that the pattern binds */
  Span span;
} TypedBinding;

/* One `let pattern = body`, or one whole `let rec` group, whose patterns are plain variables and
 * whose bodies have passed OCaml's check on recursive values. A `let ... and` is one for each.
 *
 * OCaml also generalises some bodies that compute or have effects, such as `List.rev []` or
 * `print_newline (); fun x -> x`. Their effects must happen once, however many instances there are. */
struct TypedDefinition {
  TypedBinding *bindings;
  int32_t count;
  bool is_recursive;
  bool is_top_level;    /* an item of the program, not part of an expression */
  bool is_nonexpansive; /* as OCaml judges it, which does not rule out effects */
  MlTypes variables;    /* generalised here */
  const MlPath *home;   /* a top-level definition's module, from its file's name down */
};

typedef enum {
  TYPED_VARIABLE,      /* `variable` */
  TYPED_CONSTANT,      /* `constant` */
  TYPED_FUNCTION,      /* function `match.cases` */
  TYPED_APPLY,         /* items[0] items[1] ... items[count - 1], one argument at a time */
  TYPED_LET,           /* let `definition` in items[0] */
  TYPED_LET_EXCEPTION, /* let exception `constructor` in items[0]; new at each evaluation */
  TYPED_MATCH,         /* match items[0] with `match.cases` | exception `match.handlers` */
  TYPED_TRY,           /* try items[0] with `match.handlers` */
  TYPED_TUPLE,         /* `items` */
  TYPED_CONSTRUCT,     /* `constructor`, with one of `items` for each of its arguments */
  TYPED_LIST,          /* [items], of the predefined list type */
  TYPED_ARRAY,         /* [|items|] */
  TYPED_RECORD,        /* {record.base with items}: `items` are in source order, and item i sets
                          the field record.indices[i]. The base, evaluated first, may be NULL, and
                          its type may have other arguments than the result's */
  TYPED_FIELD,         /* items[0].`index` */
  TYPED_SET_FIELD,     /* items[0].`index` <- items[1] */
  TYPED_IF,            /* if items[0] then items[1] else items[2]; there are always three */
  TYPED_SEQUENCE,      /* items[0]; items[1]; ... Those before the last may have any type */
  TYPED_WHILE,         /* while items[0] do items[1] done; the body may have any type */
  TYPED_FOR,           /* for loop.counter = items[0] to items[1] do items[2] done; likewise */
  TYPED_ASSERT,        /* assert items[0]; `assert false` may have any type */
  TYPED_LAZY,          /* lazy items[0] */
  TYPED_RETYPE,        /* items[0], a variable, if once specialised it has this node's type; else
                          items[1], which rebuilds it. For `None as x -> x`, from one option type
                          to another */
  TYPED_UNREACHABLE    /* the body of `pattern -> .`; any type */
} TypedKind;

struct Typed {
  TypedKind kind;
  int32_t count;
  Span span;
  MlType *type;
  Typed **items;
  union {
    struct {
      TypedValue *value;
      /* A type for each of value->definition->variables. NULL if there are none, and inside the
       * value's own recursive group, where the variables keep their meaning. */
      MlType **instance;
    } variable;
    const AstConstant *constant;
    TypedDefinition *definition;
    MlConstructor *constructor;
    struct {
      TypedCases cases, handlers;
    } match;
    struct {
      Typed *base;
      int32_t *indices;
    } record;
    int32_t index;
    struct {
      TypedValue *counter;
      bool is_downward;
    } loop;
  };
};

/* Exactly one of these is set. */
typedef struct {
  TypedDefinition *definition;
  MlConstructor *exception;
  Typed *expression; /* of any type */
} TypedItem;
typedef VECTOR(TypedItem) TypedItems;

typedef enum {
  EXCEPTION_MATCH_FAILURE,    /* of one argument, (string * int * int) */
  EXCEPTION_ASSERT_FAILURE,   /* likewise */
  EXCEPTION_INVALID_ARGUMENT, /* of string */
  EXCEPTION_FAILURE,          /* of string */
  EXCEPTION_SYS_ERROR,        /* of string */
  EXCEPTION_NOT_FOUND,
  EXCEPTION_STACK_OVERFLOW,
  EXCEPTION_OUT_OF_MEMORY,
  EXCEPTION_END_OF_FILE,
  EXCEPTION_DIVISION_BY_ZERO,
  EXCEPTION_PREDEFINED_COUNT
} PredefinedException;

typedef struct {
  /* Each item uses only earlier ones, and the library's come before the user's. What a functor of
   * the library yields is among the items of whoever applied it. */
  TypedItems library, items;
  /* If the options ask for the last value and there is one: its item, and "-" or "val x". */
  const Typed *last_value;
  const char *last_name;
  MlDeclaration *predefined[PREDEFINED_COUNT];
  MlConstructor *exceptions[EXCEPTION_PREDEFINED_COUNT]; /* these have no items */
  int32_t value_count;
  struct Typer *typer;
} TypedProgram;

#endif
