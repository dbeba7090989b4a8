/* Making the nodes of the typed tree. */
#ifndef CERTES_FRONTEND_TYPING_BUILD_H
#define CERTES_FRONTEND_TYPING_BUILD_H

#include "frontend/typing/typer.h"

/* With room for `count` items. */
Typed *typed_new(Typer *typer, TypedKind kind, MlType *type, Span span, int32_t count);
TypedPattern *typed_pattern_new(Typer *typer, TypedPatternKind kind, MlType *type, Span span,
                                int32_t count);

TypedValue *typed_value_new(Typer *typer, const char *name, MlType *type, Span span);
/* A use of a value that is not polymorphic. */
Typed *typed_use(Typer *typer, TypedValue *value, Span span);
TypedPattern *typed_binder(Typer *typer, TypedValue *value);

/* `let value = bound in body`, with nothing generalised. */
Typed *typed_let(Typer *typer, TypedValue *value, Typed *bound, Typed *body);
/* `fun parameter -> body` */
Typed *typed_fun(Typer *typer, AstLabel label, TypedValue *parameter, Typed *body);
Typed *typed_constant(Typer *typer, const AstConstant *constant, Span span);
Typed *typed_unit(Typer *typer, Span span);
/* `Some content` of the given option type, or `None` if the content is NULL. */
Typed *typed_option(Typer *typer, MlType *type, Typed *content, Span span);

/* Whether the node is a use of a value that the library defines under this name. */
bool typed_is_library_value(const Typer *typer, const Typed *node, const char *name);

#endif
