/* Inference for the core language.
 *
 * As in OCaml, the type that the context expects flows inwards. That puts an error on the smallest
 * culprit, tells a format from a string, and chooses among constructors or fields of one name. */
#ifndef CERTES_FRONTEND_TYPING_INFER_H
#define CERTES_FRONTEND_TYPING_INFER_H

#include "frontend/typing/typer.h"

/* Why a type is expected, for the error message. Any part may be NULL. */
typedef struct {
  const char *because;
  const AstExpr *function; /* to which the expression is an argument */
  const Typed *outer_fun;  /* of `fun a -> fun b -> ...`, the first */
} Reason;

typedef struct {
  MlType *type;         /* NULL if any will do */
  const Reason *reason; /* or NULL */
} Expected;

#define ANY_TYPE ((Expected){NULL, NULL})
#define NO_LABEL ((AstLabel){LABEL_NONE, NULL})

static inline Expected expect(MlType *type) { return (Expected){type, NULL}; }

/* ---- expressions.c ---- */

Typed *infer_expression(Typer *typer, const AstExpr *source, Expected expected);
/* A use of the value, at a new instance of its type. */
Typed *infer_use(Typer *typer, const ValueMeaning *meaning, Span span);
/* `phrase` is the variable's span, or that of the application whose function it is. */
Typed *infer_variable(Typer *typer, const AstExpr *source, Span phrase);
/* Like infer_expression, but may be a variable that stands for an inline record. */
Typed *infer_record_operand(Typer *typer, const AstExpr *source, Expected expected);
MlType *infer_constant_type(Typer *typer, const AstConstant *constant);

/* ---- locations.c ---- */

/* What `__LINE__` or one of its kin means in this phrase. The use of any other value stays. */
Typed *infer_location(Typer *typer, Typed *use, Span phrase);

/* ---- data.c ---- */

Typed *infer_tuple(Typer *typer, const AstExpr *source, Expected expected);
Typed *infer_list(Typer *typer, const AstExpr *source, Expected expected);
Typed *infer_array(Typer *typer, const AstExpr *source, Expected expected);
Typed *infer_construct(Typer *typer, const AstExpr *source, Expected expected);
Typed *infer_record(Typer *typer, const AstExpr *source, Expected expected);
Typed *infer_field(Typer *typer, const AstExpr *source);
Typed *infer_set_field(Typer *typer, const AstExpr *source);

/* `expected` (which may be NULL) if it is this very type or a tuple of this size, so that its parts
 * can be read; else the type with new variables, which the caller must unify with `expected`. */
MlType *infer_named_instance(Typer *typer, MlDeclaration *declaration, MlType *expected);
MlType *infer_tuple_instance(Typer *typer, int32_t count, MlType *expected);
/* Refuses unless the constructor takes `given` arguments. */
void infer_check_arity(Typer *typer, const MlConstructor *constructor, int32_t given, Span span);

/* ---- functions.c ---- */

/* `fun` and `function`. */
Typed *infer_function(Typer *typer, const AstExpr *source, Expected expected);
/* `match` and `try`. */
Typed *infer_match(Typer *typer, const AstExpr *source, Expected expected);

/* ---- applications.c ---- */

Typed *infer_application(Typer *typer, const AstExpr *source);
/* Like infer_expression, but where a plain function is expected, one with optional parameters is
 * accepted, and gets their defaults. */
Typed *infer_argument(Typer *typer, const AstExpr *source, Expected expected);
Typed *infer_let_operator(Typer *typer, const AstExpr *source, Expected expected);

/* ---- patterns.c ---- */

/* Pushes the pattern's variables on typer->bound. */
TypedPattern *infer_pattern(Typer *typer, const AstPattern *source, MlType *expected);
/* Brings typer->bound[first, end) into scope. They must have different names. */
void infer_declare_bound(Typer *typer, int32_t first, int32_t end);

/* ---- aliases.c ---- */

/* Whether x in `shape as x` has a more general type than the pattern, as in `None as x`. */
bool infer_alias_is_general(Typer *typer, TypedValue *value, const TypedPattern *shape);
/* A use of such an x. */
Typed *infer_alias_use(Typer *typer, TypedValue *value, const TypedPattern *shape, Span span);

/* ---- bindings.c ---- */

typedef struct {
  TypedDefinition *items;
  int32_t count;
} Definitions;

/* Types `let [rec] bindings`, which `in` may follow, and leaves their variables in scope. */
Definitions infer_bindings(Typer *typer, AstBindings sources, bool is_recursive, bool has_body);
/* A top-level expression. */
Typed *infer_statement(Typer *typer, const AstExpr *source);
/* A use of a value within its own `let rec f : 'a. t`; NULL for any other value. */
Typed *infer_annotated_use(Typer *typer, TypedValue *value, Span span);
/* Once the program is typed: where a definition can be evaluated at only one type, settles the
 * types that its uses leave open in favour of those that other uses need. */
void infer_reconcile_shared_uses(Typer *typer);

/* ---- values.c ---- */

bool infer_is_nonexpansive(Typer *typer, const Typed *expression);
/* Refuses a `let rec` that would need one of its values before that is made. */
void infer_check_recursion(Typer *typer, const TypedDefinition *definition);

/* ---- mismatch.c ---- */

/* Each unifies the actual type with the expected one, or refuses with an explanation. */
void infer_require(Typer *typer, const AstExpr *source, MlType *actual, Expected expected);
void infer_require_pattern(Typer *typer, Span span, MlType *actual, MlType *expected);

#endif
