/* Makes the nodes that take the grammar more than a line, with the rewritings that ast.h lists. */
#ifndef CERTES_FRONTEND_SYNTAX_BUILD_H
#define CERTES_FRONTEND_SYNTAX_BUILD_H

#include "frontend/syntax/parser.h"

/* A new node with these initialisers. They need a `parser` in scope. */
#define NODE(Type, ...)                                                                            \
  ({                                                                                               \
    Type *new_node = NEW(parser->compilation, Type);                                               \
    *new_node = (Type){__VA_ARGS__};                                                               \
    new_node;                                                                                      \
  })
#define EXPR(kind, span, ...) NODE(AstExpr, EXPR_##kind, span, __VA_ARGS__)
#define PATTERN(kind, span, ...) NODE(AstPattern, PATTERN_##kind, span, __VA_ARGS__)

/* A vector of exactly these items. Most vectors never grow, so none starts with spare room. */
#define VECTOR_OF(Vector, ...)                                                                     \
  ({                                                                                               \
    Vector made;                                                                                   \
    __typeof__(*made.items) given[] = {__VA_ARGS__};                                               \
    made.count = made.capacity = (int32_t)(sizeof given / sizeof(__typeof__(*made.items)));        \
    made.items =                                                                                   \
        __builtin_memcpy(allocate(parser->compilation, 1, sizeof given), given, sizeof given);     \
    made;                                                                                          \
  })

/* `prefix.name`, or with no prefix `name`. */
AstPath *build_path(const Parser *parser, AstPath *prefix, AstName name);
/* The last name of a path, as the variable that a punned field stands for. */
AstName build_last_name(const AstPath *path);

AstExpr *build_variable(const Parser *parser, AstName name);
AstPattern *build_variable_pattern(const Parser *parser, AstName name);

/* An operator is given by the span of its token. */
AstExpr *build_infix(const Parser *parser, AstExpr *left, Span symbol, AstExpr *right);
AstExpr *build_prefix(const Parser *parser, Span symbol, AstExpr *operand);
AstExpr *build_signed(const Parser *parser, Span sign, AstExpr *operand);
AstExpr *build_cons(const Parser *parser, AstExpr *head, Span symbol, AstExpr *tail);
AstPattern *build_cons_pattern(const Parser *parser, AstPattern *head, Span symbol,
                               AstPattern *tail);
AstPattern *build_or_pattern(const Parser *parser, AstPattern *left, AstPattern *right);
AstPattern *build_range(const Parser *parser, Span low, Span high);

/* What follows the subject in `a.(i)`, `s.[i]` or `a.%(i)`. */
typedef struct {
  Span span;
  const char *module; /* "Array" or "String"; NULL for an operator */
  const char *symbol; /* ".%()" */
  AstExpr *index;
  AstPath *home; /* the operator's module, as in `a.M.%(i)`; or NULL */
} Subscript;

/* `brackets` is "()", "[]" or "{}". */
Subscript *build_operator_subscript(const Parser *parser, Span span, Span symbol,
                                    const char *brackets, AstExprs indices);
/* Reads the element, or given a value writes it. */
AstExpr *build_indexing(const Parser *parser, AstExpr *subject, const Subscript *subscript,
                        AstExpr *value);

/* `: type`, `:> target` or both; or neither, which leaves an expression as it is. */
typedef struct {
  AstType *type, *target;
} Annotation;

AstExpr *build_annotated(const Parser *parser, AstExpr *value, Annotation annotation);
/* The type may be NULL. */
AstPattern *build_annotated_pattern(const Parser *parser, AstPattern *pattern, AstType *type);

/* A parameter is a function that still lacks its body. */
AstExpr *build_parameter(const Parser *parser, Span span, AstLabel label, AstPattern *pattern,
                         AstExpr *fallback);
AstExpr *build_type_parameters(const Parser *parser, Span span, AstNames names);
AstExpr *build_function(AstExpr *parameter, AstExpr *body);

AstBinding *build_binding(const Parser *parser, AstPattern *pattern, AstExpr *value);
AstBinding *build_annotated_binding(const Parser *parser, AstPattern *pattern,
                                    Annotation annotation, AstExpr *value);

/* A type's parameter after `+`, `-` or `!`. */
AstTypeParameter *build_marked_parameter(const Parser *parser, Span marks, AstName name);

/* `path.(body)` */
AstExpr *build_local_open(const Parser *parser, Span span, AstPath *path, AstExpr *body);

/* Refuses, unless the source is the library's. `primitive` is a string's span. */
AstItem *build_external(const Parser *parser, Span span, AstName name, AstType *type,
                        Span primitive);

#endif
