/* Core as a tree with named variables: the form that the front end builds and the optimiser
 * rewrites. ir/flatten/ lays it out as the term table that the checker and the passes read.
 *
 * Evaluation is left to right. No node appears twice, and no variable or label is bound twice.
 * Everything lives in the compilation's memory. */
#ifndef CERTES_IR_TREE_H
#define CERTES_IR_TREE_H

#include "ir/collections.h"
#include "ir/primitives.h"
#include "ir/types.h"

typedef struct TreeType TreeType;
typedef struct Tree Tree;

typedef struct {
  TreeType *type;
  bool is_mutable;
  const char *name; /* or NULL */
} TreeField;

/* A constructor, or the one shape of a record or tuple. */
typedef struct {
  const char *name; /* NULL for a tuple */
  TreeType *type;   /* what constructing it gives: its variant, or else `block` */
  TreeType *block;  /* the type whose fields can be read */
  int32_t tag;      /* its position in its variant, or 0 */
  VECTOR(TreeField) fields;
} TreeShape;

/* Equal types are equal pointers. */
struct TreeType {
  TypeKind kind;
  int32_t id;                 /* dense, from 0 */
  const char *name;           /* as a reader would write it, such as "int list"; or NULL */
  TreeType *left, *right;     /* ARRAY: the element. ARROW: the parameter and the result */
  TreeShape *shape;           /* BLOCK */
  VECTOR(TreeShape *) shapes; /* VARIANT, in order of definition */
};

typedef enum {
  VARIABLE_LOCAL,
  VARIABLE_MUTABLE, /* local, bound by LET, and used by no inner function */
  VARIABLE_GLOBAL
} VariableKind;

typedef struct {
  VariableKind kind;
  int32_t id; /* dense, from 0 */
  const char *name;
  TreeType *type;
} Variable;

/* A join point: a place in the same function that GOTO continues at. */
typedef struct {
  int32_t id; /* dense, from 0 */
  VECTOR(Variable *) parameters;
} Label;

typedef struct {
  Variable *variable;
  Tree *value;
} Binding;

typedef struct {
  TreeShape *shape;
  Variable *block; /* the subject, at type shape->block; or NULL */
  Tree *body;
} Case;

/* The children marked * are in tail position. */
typedef enum {
  TREE_NUMBER,    /* `word`: an int or int64, or the bits of a float */
  TREE_STRING,    /* `string`. Those with the same `index`, if it is not 0, are one object */
  TREE_VARIABLE,  /* `variable` */
  TREE_ASSIGN,    /* `variable` <- a; unit */
  TREE_FUN,       /* fun `variable` -> a */
  TREE_APPLY,     /* a b */
  TREE_LET,       /* let `variable` = a in b*. Without a variable, a; b* */
  TREE_REC,       /* let rec `bindings` in a*. Each value is a FUN, or a CONSTRUCT of VARIABLEs */
  TREE_IF,        /* if a then b* else c* */
  TREE_CONSTRUCT, /* `shape` (`operands`), of type shape->type */
  TREE_FIELD,     /* field `index` of a, whose type is a block */
  TREE_SETFIELD,  /* field `index` of a <- b; unit */
  TREE_MATCH,     /* match the variant a with `cases`* | _ -> b*. The cases are distinct, in any
                     order; b is NULL only if they are complete */
  TREE_JOIN,      /* a* where `label` (parameters) = b*. Both may go to the label: it can loop */
  TREE_GOTO,      /* `label` (`operands`). Only in tail position of its JOIN, whose type it has */
  TREE_TRY,       /* match a with `variable` -> b* | exception `caught` -> c* */
  TREE_RAISE,     /* raise a; any type */
  TREE_PRIMITIVE  /* `primitive` (`operands`) */
} TreeKind;

struct Tree {
  TreeKind kind;
  Span span;
  TreeType *type;
  Tree *a, *b, *c;
  union {
    int64_t word;
    int32_t index;
    Variable *variable;
    TreeShape *shape;
    Label *label;
    PrimitiveId primitive;
  };
  union {
    struct {
      const char *bytes;
      int32_t length;
    } string;
    Variable *caught;
    VECTOR(Tree *) operands;
    VECTOR(Binding) bindings;
    VECTOR(Case) cases;
  };
};

typedef struct {
  /* Top-level functions, each a FUN with no free locals. They may use each other in any order;
   * those that nothing reaches are dropped. */
  VECTOR(Binding) functions;
  /* Evaluated in order; without a variable, for the effect alone. A value uses, directly or through
   * the functions that it names, only earlier values. `early` ones come first, and outside the
   * handler below, which can use no others. */
  VECTOR(Binding) early, values;
  Tree *result; /* evaluated last: the value at `halt`. Usually () */
  /* What an exception that escapes `values` or `result` runs, with the type of `result`; or NULL */
  Variable *uncaught;
  Tree *handler;

  Compilation *compilation;
  TreeType *int_type, *float_type, *string_type, *int64_type, *unit_type, *bool_type;
  TreeType *exn_type; /* starts with the three exceptions of ir/types.h; add the others */
  int32_t type_count, variable_count, label_count;
  Map arrows, arrays, tuples;
  /* These spare most programs a walk that would find nothing. */
  bool may_compare_functions; /* tree_primitive has built `same` on two */
  int32_t most_constructors;  /* of any variant */
} TreeProgram;

/* An empty program whose result is (). */
TreeProgram *tree_program_new(Compilation *compilation);

/* Types that are known by their structure. */
TreeType *tree_arrow_type(TreeProgram *program, TreeType *parameter, TreeType *result);
TreeType *tree_array_type(TreeProgram *program, TreeType *element);
TreeType *tree_tuple_type(TreeProgram *program, TreeType *const *members, int32_t count);

/* New types, distinct from all others. Their constructors and fields are added afterwards,
 * so that they can be recursive. */
TreeType *tree_record_type(TreeProgram *program, const char *name);
TreeType *tree_variant_type(TreeProgram *program, const char *name);
TreeShape *tree_add_constructor(TreeProgram *program, TreeType *variant, const char *name);
void tree_add_field(TreeProgram *program, TreeShape *shape, TreeField field);

Variable *tree_new_variable(TreeProgram *program, VariableKind kind, const char *name,
                            TreeType *type);
Label *tree_new_label(TreeProgram *program);

/* A node with nothing else filled in. */
Tree *tree_new(TreeProgram *program, TreeKind kind, TreeType *type, Span span);

/* Common nodes, which work out their own types. Operands are copied. */
Tree *tree_int(TreeProgram *program, int64_t value, Span span);
Tree *tree_bool(TreeProgram *program, bool value, Span span);
Tree *tree_unit(TreeProgram *program, Span span);
Tree *tree_string(TreeProgram *program, const char *bytes, int32_t length, Span span);
Tree *tree_variable(TreeProgram *program, Variable *variable, Span span);
Tree *tree_fun(TreeProgram *program, Variable *parameter, Tree *body, Span span);
Tree *tree_apply(TreeProgram *program, Tree *function, Tree *argument, Span span);
Tree *tree_let(TreeProgram *program, Variable *variable, Tree *value, Tree *body, Span span);
Tree *tree_if(TreeProgram *program, Tree *test, Tree *yes, Tree *no, Span span);
Tree *tree_field(TreeProgram *program, Tree *block, int32_t index, Span span);
Tree *tree_construct(TreeProgram *program, TreeShape *shape, Tree *const *operands, Span span);
Tree *tree_goto(TreeProgram *program, Label *label, Tree *const *operands, TreeType *type,
                Span span);
Tree *tree_primitive(TreeProgram *program, PrimitiveId primitive, Tree *const *operands,
                     TreeType *type, Span span);

/* By their tags. */
void tree_sort_cases(Case *cases, int32_t count);

/* The places that hold a node's children, in order of evaluation, for walks that treat most kinds
 * alike. */
int32_t tree_child_count(const Tree *tree);
Tree **tree_child(Tree *tree, int32_t position);

/* The program's top-level terms, in no particular order. */
int32_t tree_root_count(const TreeProgram *program);
Tree *tree_root(const TreeProgram *program, int32_t position);

#endif
