/* Short ways to build Core, at the lowering's present span. */
#ifndef CERTES_FRONTEND_LOWER_BUILD_H
#define CERTES_FRONTEND_LOWER_BUILD_H

#include "frontend/lower/lowering.h"

/* A list of operands, which ends in NULL. */
#define TREES(...) ((Tree *const[]){__VA_ARGS__, NULL})

Variable *build_local(Lowering *lowering, const char *name, TreeType *type);
Variable *build_global(Lowering *lowering, const char *name, TreeType *type);

Tree *build_use(Lowering *lowering, Variable *variable);
Tree *build_int(Lowering *lowering, int64_t value);
Tree *build_bool(Lowering *lowering, bool value);
Tree *build_unit(Lowering *lowering);
Tree *build_text(Lowering *lowering, const char *text);
Tree *build_constant(Lowering *lowering, const AstConstant *constant);

Tree *build_fun(Lowering *lowering, Variable *parameter, Tree *body);
Tree *build_call(Lowering *lowering, Tree *function, Tree *const *arguments);
Tree *build_let(Lowering *lowering, Variable *variable, Tree *value, Tree *body);
Tree *build_then(Lowering *lowering, Tree *first, Tree *second);
Tree *build_if(Lowering *lowering, Tree *test, Tree *yes, Tree *no);
Tree *build_and(Lowering *lowering, Tree *first, Tree *second);
Tree *build_not(Lowering *lowering, Tree *test);
Tree *build_raise(Lowering *lowering, Tree *exception, TreeType *type);
Tree *build_try(Lowering *lowering, Tree *body, Binding on_value, Binding on_exception);

/* For a primitive whose result type follows from its operands. */
Tree *build_primitive(Lowering *lowering, PrimitiveId primitive, Tree *const *operands);

Tree *build_construct(Lowering *lowering, TreeShape *shape, Tree *const *operands);
Tree *build_field(Lowering *lowering, Variable *block, int32_t index);
Tree *build_set_field(Lowering *lowering, Tree *block, int32_t index, Tree *value);

/* A MATCH with no cases yet, and the way to add one. `block` may be NULL. */
Tree *build_match(Lowering *lowering, Tree *subject, TreeType *type);
void build_case(Lowering *lowering, Tree *match, TreeShape *shape, Variable *block, Tree *body);

Tree *build_join(Lowering *lowering, Tree *body, Label *label, Tree *target);
Tree *build_goto(Lowering *lowering, Label *label, Tree *const *operands, TreeType *type);

/* A run of `let`s that awaits its body. */
typedef VECTOR(Binding) Steps;
void steps_add(Lowering *lowering, Steps *steps, Variable *variable, Tree *value);
/* A variable that holds the value: the value itself if it is one, or else a new step's. */
Variable *steps_name(Lowering *lowering, Steps *steps, const char *name, Tree *value);
Tree *steps_finish(Lowering *lowering, const Steps *steps, Tree *body);

#endif
