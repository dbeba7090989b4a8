/* The syntax tree of a source file, in a compilation's memory.
 *
 * Every name is interned, and an operator is named as it is spelled: "+", "mod", "let*". The
 * built-in constructors are "()", "[]", "::", "true" and "false". Attributes, parentheses and
 * `begin` leave no node. As in OCaml's own parser, some forms are rewritten:
 *
 *   a + b, !a, - a, -. a     applications of the variables "+", "!", "~-" and "~-."
 *   - 1, -. 2.0              constants
 *   a :: b                   the constructor "::" of the tuple (a, b)
 *   a.(i), a.(i) <- v        Array.get a i, Array.set a i v; likewise s.[i] with String
 *   a.%(i), a.%(i) <- v      applications of ".%()" and ".%()<-"
 *   let f x y : t = e        let f = fun x -> fun y -> (e : t)
 *   {x; y : t}, ~x, ?x       {x = x; y = (y : t)}, ~x:x, ?x:x
 *   module F (X : S) : T = m    module F = functor (X : S) -> (m : T)
 *
 * List literals and sequences are vectors, so that their length costs no stack. The rest of a
 * tree can be very deep (`1 + 1 + ...`): whatever walks one calls check_depth. */
#ifndef CERTES_FRONTEND_SYNTAX_AST_H
#define CERTES_FRONTEND_SYNTAX_AST_H

#include "ir/collections.h"

typedef struct AstPath AstPath;
typedef struct AstType AstType;
typedef struct AstPattern AstPattern;
typedef struct AstExpr AstExpr;
typedef struct AstModule AstModule;
typedef struct AstModuleType AstModuleType;
typedef struct AstItem AstItem;

typedef VECTOR(AstType *) AstTypes;
typedef VECTOR(AstPattern *) AstPatterns;
typedef VECTOR(AstExpr *) AstExprs;
typedef VECTOR(AstItem *) AstItems;

/* ---- Names and constants ---- */

typedef struct {
  const char *text; /* NULL for `_`, where that is allowed */
  Span span;
} AstName;
typedef VECTOR(AstName) AstNames;

/* `name`, `prefix.name`, or the functor application `prefix(argument)`, which has no name. */
struct AstPath {
  Span span;
  AstPath *prefix;
  const char *name;
  AstPath *argument;
};

typedef enum {
  CONSTANT_INT,
  CONSTANT_INT32, /* sign-extended */
  CONSTANT_INT64,
  CONSTANT_CHAR,
  CONSTANT_FLOAT,
  CONSTANT_STRING,
} AstConstantKind;

typedef struct {
  AstConstantKind kind;
  int32_t length; /* of a string */
  union {
    int64_t integer; /* a character too */
    double real;
    const char *bytes; /* escapes decoded; followed by a NUL, and free to contain others */
  };
} AstConstant;

typedef enum { LABEL_NONE, LABEL_NAMED, LABEL_OPTIONAL } AstLabelKind;

typedef struct {
  AstLabelKind kind;
  const char *name;
} AstLabel;

/* ---- Types ---- */

typedef enum {
  AST_TYPE_ANY,         /* _ */
  AST_TYPE_VARIABLE,    /* 'variable, named without its quote */
  AST_TYPE_ARROW,       /* label:from -> to; `from` of ?x:int is int */
  AST_TYPE_TUPLE,       /* two or more items */
  AST_TYPE_CONSTRUCTOR, /* (arguments) path */
  AST_TYPE_ALIAS,       /* type as 'variable */
} AstTypeKind;

struct AstType {
  AstTypeKind kind;
  Span span;
  union {
    const char *variable;
    struct {
      AstLabel label;
      AstType *from, *to;
    } arrow;
    AstTypes items;
    struct {
      AstPath *path;
      AstTypes arguments;
    } constructor;
    struct {
      AstType *type;
      const char *variable;
    } alias;
  };
};

typedef struct {
  AstName name;
  bool is_mutable;
  AstType *type;
} AstFieldDeclaration;
typedef VECTOR(AstFieldDeclaration) AstFieldDeclarations;

/* `C`, `C of arguments` or `C of {fields}`. `C of (a * b)` has one argument. */
typedef struct {
  Span span;
  AstName name;
  AstTypes arguments;
  AstFieldDeclarations fields;
} AstConstructor;
typedef VECTOR(AstConstructor *) AstConstructors;

typedef enum { VARIANCE_UNSTATED, VARIANCE_COVARIANT, VARIANCE_CONTRAVARIANT } AstVariance;

typedef struct {
  AstName name;
  AstVariance variance;
  bool is_injective; /* marked with `!`, which means nothing without GADTs */
} AstTypeParameter;
typedef VECTOR(AstTypeParameter) AstTypeParameters;

typedef enum { DECLARED_ABSTRACT, DECLARED_VARIANT, DECLARED_RECORD } AstDeclarationKind;

/* `type parameters name = manifest = private constructors or fields`. An abbreviation is
 * abstract with a manifest. */
typedef struct {
  AstDeclarationKind kind;
  Span span;
  AstName name;
  AstTypeParameters parameters;
  AstType *manifest; /* or NULL */
  bool is_private;
  AstConstructors constructors;
  AstFieldDeclarations fields;
} AstTypeDeclaration;
typedef VECTOR(AstTypeDeclaration *) AstTypeDeclarations;

/* `exception constructor`, or `exception Name = original`. */
typedef struct {
  AstConstructor *constructor;
  AstPath *original; /* or NULL */
} AstException;

/* ---- Patterns ---- */

typedef enum {
  PATTERN_ANY,
  PATTERN_VARIABLE,   /* variable */
  PATTERN_ALIAS,      /* alias */
  PATTERN_CONSTANT,   /* constant */
  PATTERN_RANGE,      /* range, of characters, with low <= high */
  PATTERN_TUPLE,      /* items, two or more */
  PATTERN_LIST,       /* items, one or more: means what "::" and "[]" mean where it stands */
  PATTERN_ARRAY,      /* items */
  PATTERN_CONSTRUCT,  /* construct */
  PATTERN_RECORD,     /* fields */
  PATTERN_OR,         /* items, two or more */
  PATTERN_CONSTRAINT, /* constraint */
  PATTERN_LAZY,       /* inner */
  PATTERN_EXCEPTION,  /* inner; the parser allows it anywhere */
  PATTERN_OPEN,       /* open */
} AstPatternKind;

typedef struct {
  AstPath *field;
  AstPattern *pattern;
} AstFieldPattern;
typedef VECTOR(AstFieldPattern) AstFieldPatterns;

struct AstPattern {
  AstPatternKind kind;
  Span span;
  union {
    const char *variable;
    struct {
      AstPattern *pattern;
      AstName name;
    } alias;
    AstConstant constant;
    struct {
      uint8_t low, high;
    } range;
    AstPatterns items;
    struct {
      AstPath *path;
      AstPattern *argument; /* NULL for none; a tuple for several */
    } construct;
    AstFieldPatterns fields;
    struct {
      AstPattern *pattern;
      AstType *type;
    } constraint;
    AstPattern *inner;
    struct {
      AstPath *path;
      AstPattern *pattern;
    } open;
  };
};

/* ---- Expressions ---- */

/* `pattern = value`. With `let x : 'a 'b. annotation = value` or `let x : type a b. annotation =
 * value` the pattern is a variable; a plain `let x : t = e` becomes `let (x : t) = (e : t)`. */
typedef struct {
  Span span;
  AstPattern *pattern;
  AstExpr *value;
  AstType *annotation; /* NULL unless there are quantifiers */
  AstNames quantifiers;
  bool is_locally_abstract; /* the quantifiers are type names, which the value may use too */
  AstName let_operator;     /* only in EXPR_LET_OPERATOR: "let*", then "and*" */
} AstBinding;
typedef VECTOR(AstBinding *) AstBindings;

typedef struct {
  AstPattern *pattern;
  AstExpr *guard; /* or NULL */
  AstExpr *body;
} AstCase;
typedef VECTOR(AstCase) AstCases;

typedef struct {
  AstLabel label;
  AstExpr *value;
} AstArgument;
typedef VECTOR(AstArgument) AstArguments;

typedef struct {
  AstPath *field;
  AstExpr *value;
} AstFieldValue;
typedef VECTOR(AstFieldValue) AstFieldValues;

typedef enum {
  EXPR_VARIABLE,     /* path */
  EXPR_CONSTANT,     /* constant */
  EXPR_LET,          /* let */
  EXPR_LET_OPERATOR, /* let */
  EXPR_FUN,          /* fun */
  EXPR_FUNCTION,     /* match, with no subject */
  EXPR_APPLY,        /* apply */
  EXPR_MATCH,        /* match */
  EXPR_TRY,          /* match */
  EXPR_TUPLE,        /* items, two or more */
  EXPR_LIST,         /* items, one or more: means what "::" and "[]" mean where it stands */
  EXPR_ARRAY,        /* items */
  EXPR_SEQUENCE,     /* items, two or more */
  EXPR_CONSTRUCT,    /* construct */
  EXPR_RECORD,       /* record */
  EXPR_FIELD,        /* field, with no value */
  EXPR_SET_FIELD,    /* field */
  EXPR_IF,           /* branch */
  EXPR_WHILE,        /* while_loop */
  EXPR_FOR,          /* for_loop */
  EXPR_CONSTRAINT,   /* constraint */
  EXPR_COERCE,       /* coerce */
  EXPR_ASSERT,       /* inner */
  EXPR_LAZY,         /* inner */
  EXPR_NEW_TYPE,     /* new_type: fun (type name) -> body */
  EXPR_LET_ITEM,     /* local: let module, let exception, let open, and M.(e) */
  EXPR_UNREACHABLE,  /* the `.` of a refutation case, `| pattern -> .` */
} AstExprKind;

struct AstExpr {
  AstExprKind kind;
  Span span;
  union {
    AstPath *path;
    AstConstant constant;
    struct {
      bool is_recursive;
      AstBindings bindings;
      AstExpr *body;
    } let;
    struct {
      AstLabel label;
      AstExpr *fallback; /* the default of an optional parameter, or NULL */
      AstPattern *parameter;
      AstExpr *body;
    } fun;
    struct {
      AstExpr *function;
      AstArguments arguments; /* one or more */
    } apply;
    struct {
      AstExpr *subject;
      AstCases cases;
    } match;
    AstExprs items;
    struct {
      AstPath *path;
      AstExpr *argument; /* NULL for none; a tuple for several */
    } construct;
    struct {
      AstExpr *base; /* {base with fields}, or NULL */
      AstFieldValues fields;
    } record;
    struct {
      AstExpr *record;
      AstPath *path;
      AstExpr *value;
    } field;
    struct {
      AstExpr *test, *then, *otherwise; /* `otherwise` may be NULL */
    } branch;
    struct {
      AstExpr *test, *body;
    } while_loop;
    struct {
      AstName variable;
      AstExpr *first, *last, *body;
      bool is_downward;
    } for_loop;
    struct {
      AstExpr *value;
      AstType *type;
    } constraint;
    struct {
      AstExpr *value;
      AstType *from, *to; /* `from` may be NULL */
    } coerce;
    AstExpr *inner;
    struct {
      AstName name;
      AstExpr *body;
    } new_type;
    struct {
      AstItem *item; /* ITEM_MODULE, ITEM_EXCEPTION or ITEM_OPEN */
      AstExpr *body;
    } local;
  };
};

/* ---- Modules ---- */

/* `(name : type)`, or `()` when the type is NULL. */
typedef struct {
  AstName name;
  AstModuleType *type;
} AstFunctorParameter;

typedef enum {
  MODULE_PATH,       /* path */
  MODULE_STRUCTURE,  /* items */
  MODULE_FUNCTOR,    /* functor */
  MODULE_APPLY,      /* apply */
  MODULE_CONSTRAINT, /* constraint */
} AstModuleKind;

struct AstModule {
  AstModuleKind kind;
  Span span;
  union {
    AstPath *path;
    AstItems items;
    struct {
      AstFunctorParameter parameter;
      AstModule *body;
    } functor;
    struct {
      AstModule *functor, *argument; /* the argument of `F ()` is NULL */
    } apply;
    struct {
      AstModule *module;
      AstModuleType *type;
    } constraint;
  };
};

typedef enum { WITH_TYPE, WITH_MODULE, WITH_MODULE_TYPE } AstWithKind;

/* One constraint after `with`, on the component at `path`. */
typedef struct {
  AstWithKind kind;
  Span span;
  AstPath *path;
  bool is_destructive; /* := */
  union {
    AstTypeDeclaration *type; /* an abbreviation, named as the path ends */
    AstPath *module;
    AstModuleType *module_type;
  };
} AstWith;
typedef VECTOR(AstWith) AstWiths;

typedef enum {
  MODULE_TYPE_PATH,      /* path */
  MODULE_TYPE_SIGNATURE, /* items */
  MODULE_TYPE_FUNCTOR,   /* functor */
  MODULE_TYPE_WITH,      /* with */
  MODULE_TYPE_OF,        /* module */
  MODULE_TYPE_ALIAS,     /* path: `module M = P` in a signature */
} AstModuleTypeKind;

struct AstModuleType {
  AstModuleTypeKind kind;
  Span span;
  union {
    AstPath *path;
    AstItems items;
    struct {
      AstFunctorParameter parameter;
      AstModuleType *result;
    } functor;
    struct {
      AstModuleType *base;
      AstWiths constraints;
    } with;
    AstModule *module;
  };
};

/* ---- Items of structures and signatures ---- */

typedef enum {
  /* In both. */
  ITEM_TYPE,        /* types */
  ITEM_EXCEPTION,   /* exception */
  ITEM_MODULE_TYPE, /* module_type; its type is NULL when abstract */
  ITEM_OPEN,        /* module.body; always a path in a signature */
  /* In structures. */
  ITEM_EXPRESSION, /* expression */
  ITEM_LET,        /* let */
  ITEM_EXTERNAL,   /* value; only in the library's sources */
  ITEM_MODULE,     /* module */
  ITEM_INCLUDE,    /* module.body */
  /* In signatures. */
  ITEM_VALUE,               /* value, with no primitive */
  ITEM_MODULE_DECLARATION,  /* module_type */
  ITEM_INCLUDE_MODULE_TYPE, /* module_type.type */
} AstItemKind;

struct AstItem {
  AstItemKind kind;
  Span span;
  bool is_destructive; /* in a signature: `type t := u`, `module M := P`, `module type S := T` */
  union {
    struct {
      bool is_recursive; /* unless `nonrec` or `:=` */
      AstTypeDeclarations declarations;
    } types;
    AstException exception;
    AstExpr *expression;
    struct {
      bool is_recursive;
      AstBindings bindings;
    } let;
    struct {
      AstName name;
      AstType *type;
      const char *primitive; /* interned */
    } value;
    struct {
      AstName name;
      AstModule *body;
    } module;
    struct {
      AstName name;
      AstModuleType *type;
    } module_type;
  };
};

#endif
