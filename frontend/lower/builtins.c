#include "frontend/lower/builtins.h"

#include <string.h>

#include "frontend/lower/build.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/lazy.h"

typedef enum {
#define BUILTIN(id, ...) BUILTIN_##id,
#include "frontend/lower/builtins.def"
#undef BUILTIN
  BUILTIN_PRIMITIVE /* a row of ir/primitives.def */
} BuiltinId;

static const struct {
  const char *name;
  int32_t arity;
} BUILTINS[BUILTIN_PRIMITIVE] = {
#define BUILTIN(id, name, arity) {name, arity},
#include "frontend/lower/builtins.def"
#undef BUILTIN
};

typedef struct {
  BuiltinId builtin;
  PrimitiveId primitive;
  int32_t arity;
} External;

/* A full application. */
typedef struct {
  Lowering *lowering;
  const External *external;
  MlType *type;
  Tree *const *arguments;
} Call;

static const External *external_of(Lowering *lowering, const TypedValue *value) {
  External *external = map_get(&lowering->externals, value->primitive);
  if (external != NULL) return external;
  external = NEW(lowering->compilation, External);
  while (external->builtin < BUILTIN_PRIMITIVE &&
         strcmp(BUILTINS[external->builtin].name, value->primitive) != 0)
    external->builtin++;
  external->primitive = primitive_named(value->primitive);
  if (external->builtin != BUILTIN_PRIMITIVE)
    external->arity = BUILTINS[external->builtin].arity;
  else if (external->primitive != PRIM_COUNT)
    external->arity = PRIMITIVES[external->primitive].arity;
  else
    refuse(lowering->compilation, value->span, "there is no primitive \"%s\"", value->primitive);
  map_put(lowering->compilation, &lowering->externals, value->primitive, external);
  return external;
}

/* The function's type once it has `count` arguments. */
static Ground *type_after(Lowering *lowering, MlType *function, int32_t count) {
  Ground *type = ground_of(lowering, function);
  for (int32_t i = 0; i < count; i++) type = type->parts[1];
  return type;
}

static Ground *argument_type(const Call *call, int32_t index) {
  return type_after(call->lowering, call->type, index)->parts[0];
}

static TreeType *result_type(const Call *call) {
  return ground_machine_type(call->lowering,
                             type_after(call->lowering, call->type, call->external->arity));
}

static Tree *expand_primitive(const Call *call) {
  Lowering *lowering = call->lowering;
  PrimitiveId primitive = call->external->primitive;
  if (primitive != PRIM_ARRAY_EMPTY && primitive != PRIM_EXIT)
    return build_primitive(lowering, primitive, call->arguments);
  return tree_primitive(lowering->program, primitive, call->arguments, result_type(call),
                        lowering->span);
}

static Tree *relate(const Call *call, Relation relation) {
  Tree *left = call->arguments[0];
  /* Most comparisons are of integers, and need not work out their ML type. */
  Ground *type = left->type->kind == KIND_INT ? ground_predefined(call->lowering, PREDEFINED_INT)
                                              : argument_type(call, 0);
  return derive_relation(call->lowering, relation, type, left, call->arguments[1]);
}

static Tree *test_identity(const Call *call, bool is_same) {
  Lowering *lowering = call->lowering;
  if (call->arguments[0]->type->kind == KIND_INT)
    return build_primitive(lowering, is_same ? PRIM_EQ : PRIM_NE, call->arguments);
  Tree *same = build_primitive(lowering, PRIM_SAME, call->arguments);
  return is_same ? same : build_not(lowering, same);
}

static Tree *pipe_into(Lowering *lowering, Tree *value, Tree *function) {
  Steps steps = {0};
  Variable *variable = steps_name(lowering, &steps, "piped", value);
  return steps_finish(lowering, &steps,
                      build_call(lowering, function, TREES(build_use(lowering, variable))));
}

static Tree *step_reference(Lowering *lowering, PrimitiveId primitive, Tree *reference) {
  Steps steps = {0};
  Variable *variable = steps_name(lowering, &steps, "reference", reference);
  Tree *value = build_primitive(lowering, primitive,
                                TREES(build_field(lowering, variable, 0), build_int(lowering, 1)));
  return steps_finish(lowering, &steps,
                      build_set_field(lowering, build_use(lowering, variable), 0, value));
}

static Tree *exit_hook(const Call *call) {
  Lowering *lowering = call->lowering;
  if (lowering->exit_hook == NULL) {
    TreeType *type = result_type(call);
    Variable *parameter = build_local(lowering, "_", lowering->program->unit_type);
    Tree *nothing = build_fun(lowering, parameter, build_unit(lowering));
    lowering->exit_hook = build_global(lowering, "exit_hook", type);
    PUSH(lowering->compilation, lowering->program->early,
         (Binding){lowering->exit_hook, build_construct(lowering, type->shape, TREES(nothing))});
  }
  return build_then(lowering, call->arguments[0], build_use(lowering, lowering->exit_hook));
}

static _Noreturn void refuse_cast(const Lowering *lowering, const char *name) {
  refuse(lowering->compilation, lowering->span,
         "%s is not supported: the code that certes runs must keep its types\n"
         "it is accepted only in definitions that the program never uses",
         name);
}

static Tree *expand(const Call *call) {
  Lowering *lowering = call->lowering;
  Tree *first = call->arguments[0];
  Tree *second = call->arguments[1];
  switch (call->external->builtin) {
  case BUILTIN_RAISE: return build_raise(lowering, first, result_type(call));
  case BUILTIN_AND: return build_and(lowering, first, second);
  case BUILTIN_OR: return build_if(lowering, first, build_bool(lowering, true), second);
  case BUILTIN_COMPARE: return relate(call, RELATION_COMPARE);
  case BUILTIN_EQUAL: return relate(call, RELATION_EQUAL);
  case BUILTIN_NOT_EQUAL: return relate(call, RELATION_NOT_EQUAL);
  case BUILTIN_LESS: return relate(call, RELATION_LESS);
  case BUILTIN_LESS_EQUAL: return relate(call, RELATION_LESS_EQUAL);
  case BUILTIN_GREATER: return relate(call, RELATION_GREATER);
  case BUILTIN_GREATER_EQUAL: return relate(call, RELATION_GREATER_EQUAL);
  case BUILTIN_SAME: return test_identity(call, true);
  case BUILTIN_NOT_SAME: return test_identity(call, false);
  case BUILTIN_IDENTITY: return first;
  case BUILTIN_IGNORE:
  case BUILTIN_OBJ_REPR: return build_then(lowering, first, build_unit(lowering));
  case BUILTIN_APPLY: return build_call(lowering, first, TREES(second));
  case BUILTIN_PIPE: return pipe_into(lowering, first, second);
  case BUILTIN_REF: return build_construct(lowering, result_type(call)->shape, TREES(first));
  case BUILTIN_DEREF:
  case BUILTIN_FST: return tree_field(lowering->program, first, 0, lowering->span);
  case BUILTIN_SND: return tree_field(lowering->program, first, 1, lowering->span);
  case BUILTIN_ASSIGN: return build_set_field(lowering, first, 0, second);
  case BUILTIN_INCR: return step_reference(lowering, PRIM_ADD, first);
  case BUILTIN_DECR: return step_reference(lowering, PRIM_SUB, first);
  case BUILTIN_LAZY_FORCE: return lazy_force(lowering, argument_type(call, 0), first);
  case BUILTIN_LAZY_IS_VAL: return lazy_is_value(lowering, first);
  case BUILTIN_LAZY_FROM_VAL: return lazy_from_value(lowering, result_type(call), first);
  case BUILTIN_EXCEPTION_TEXT:
    lowering->uses_printexc = true;
    return derive_exception_text(lowering, first, second, call->arguments[2]);
  case BUILTIN_EXIT_HOOK: return exit_hook(call);
  case BUILTIN_OBJ_MAGIC: refuse_cast(lowering, "Obj.magic");
  case BUILTIN_OBJ_OBJ: refuse_cast(lowering, "Obj.obj");
  case BUILTIN_HASH: return derive_hash(lowering, argument_type(call, 1), first, second);
  case BUILTIN_HASH_SCALAR:
    return derive_hash_scalar(lowering, argument_type(call, 1), first, second);
  case BUILTIN_HASH_STEP: return derive_hash_step(lowering, argument_type(call, 1), first, second);
  default: return expand_primitive(call);
  }
}

/* Evaluates the `count` arguments that there are, and gives a function of the others. */
static Tree *expand_partial(Call call, int32_t count) {
  static const char *const NAMES[MAX_OPERANDS] = {"a", "b", "c", "d", "e"};
  Lowering *lowering = call.lowering;
  int32_t arity = call.external->arity;
  Variable *variables[MAX_OPERANDS] = {0};
  Tree *uses[MAX_OPERANDS + 1] = {0};
  Steps steps = {0};
  for (int32_t i = 0; i < arity; i++) {
    variables[i] = i < count ? steps_name(lowering, &steps, NAMES[i], call.arguments[i])
                             : build_local(lowering, NAMES[i],
                                           ground_machine_type(lowering, argument_type(&call, i)));
    uses[i] = build_use(lowering, variables[i]);
  }
  call.arguments = uses;
  Tree *function = expand(&call);
  for (int32_t i = arity - 1; i >= count; i--)
    function = build_fun(lowering, variables[i], function);
  return steps_finish(lowering, &steps, function);
}

Tree *builtin_apply(Lowering *lowering, const TypedValue *value, MlType *type,
                    Tree *const *arguments) {
  Call call = {lowering, external_of(lowering, value), type, arguments};
  int32_t count = 0;
  while (count < call.external->arity && arguments[count] != NULL) count++;
  if (count < call.external->arity) return expand_partial(call, count);
  return build_call(lowering, expand(&call), arguments + count);
}

Purity builtin_purity(Lowering *lowering, const TypedValue *value, int32_t count) {
  const External *external = external_of(lowering, value);
  if (count != external->arity) return count < external->arity ? PURITY_PURE : PURITY_ACTS;
  switch (external->builtin) {
  case BUILTIN_AND:
  case BUILTIN_OR:
  case BUILTIN_IDENTITY:
  case BUILTIN_IGNORE:
  case BUILTIN_FST:
  case BUILTIN_SND:
  case BUILTIN_LAZY_FROM_VAL:
  case BUILTIN_OBJ_REPR:
  case BUILTIN_OBJ_MAGIC:
  case BUILTIN_OBJ_OBJ: return PURITY_PURE;
  case BUILTIN_REF:
  case BUILTIN_DEREF: return PURITY_STATEFUL;
  case BUILTIN_PRIMITIVE:
    return PRIMITIVES[external->primitive].effect == EFFECT_PURE ? PURITY_PURE : PURITY_ACTS;
  default: return PURITY_ACTS;
  }
}
