/* Inference for applications, which resolves labels and optional arguments.
 *
 * Arguments are first given their parameters, going by the function's type alone, and only then
 * typed. Where they are not in the parameters' order, they are named first, so that they are still
 * evaluated from left to right. */
#include "frontend/typing/build.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

/* Besides the index of an argument, what a parameter can receive. */
enum { GETS_DEFAULT = -1, GETS_NOTHING = -2 };

typedef struct {
  MlType *arrow;
  int32_t argument;
} Slot;

enum { USUAL_ARGUMENTS = 8 };

typedef struct {
  Typer *typer;
  Span span;
  const AstExpr *callee;
  AstArguments arguments;
  bool evaluates_argument_first;
  Typed *function;
  MlType *rest; /* the function's type after the slots so far */
  VECTOR(Slot) slots;
  bool *is_placed;       /* for each argument; NULL while they are placed in order */
  int32_t first_pending; /* the first argument that has no slot */
} Call;

/* ---- Giving arguments their parameters ---- */

static bool is_pending(const Call *call, int32_t index) {
  return !call->is_placed || !call->is_placed[index];
}

/* The first pending argument with this label's name, which is NULL for no label; or -1. */
static int32_t find_argument(const Call *call, const char *name) {
  for (int32_t i = call->first_pending; i < call->arguments.count; i++)
    if (is_pending(call, i) && call->arguments.items[i].label.name == name) return i;
  return -1;
}

static void add_slot(Call *call, MlType *arrow, int32_t argument) {
  Compilation *compilation = call->typer->compilation;
  PUSH(compilation, call->slots, (Slot){arrow, argument});
  call->rest = arrow->parts[1];
  if (argument > call->first_pending) {
    if (!call->is_placed)
      call->is_placed = NEW_ARRAY(compilation, bool, (size_t)call->arguments.count);
    call->is_placed[argument] = true;
  } else if (argument == call->first_pending) {
    do call->first_pending++;
    while (call->first_pending < call->arguments.count && !is_pending(call, call->first_pending));
  }
}

/* OCaml lets a call that supplies every parameter leave out all the labels. */
static bool omits_labels(const Call *call) {
  for (int32_t i = 0; i < call->arguments.count; i++)
    if (call->arguments.items[i].label.kind != LABEL_NONE) return false;
  int32_t required = 0;
  MlType *type = ml_expand(call->typer, call->function->type);
  for (; type->kind == ML_ARROW; type = ml_expand(call->typer, type->parts[1]))
    required += type->label_kind != LABEL_OPTIONAL;
  return type->kind != ML_VARIABLE && required == call->arguments.count;
}

static int32_t argument_for(const Call *call, const MlType *arrow) {
  int32_t argument = find_argument(call, arrow->name);
  if (argument >= 0) return argument;
  if (arrow->label_kind == LABEL_OPTIONAL)
    return find_argument(call, NULL) >= 0 ? GETS_DEFAULT : GETS_NOTHING;
  return arrow->label_kind == LABEL_NAMED && omits_labels(call) ? call->first_pending
                                                                : GETS_NOTHING;
}

static _Noreturn void refuse_argument(const Call *call) {
  Typer *typer = call->typer;
  AstArgument argument = call->arguments.items[call->first_pending];
  const AstExpr *function = call->callee;
  const char *type = type_text(type_printer_new(typer), call->function->type);
  const char *name =
      function->kind == EXPR_VARIABLE ? lookup_path_text(typer, function->path) : NULL;
  bool has_spare_parameter = false;
  for (int32_t i = 0; i < call->slots.count; i++)
    has_spare_parameter |= call->slots.items[i].argument == GETS_NOTHING;
  if (call->slots.count && argument.label.name)
    refuse(typer->compilation, argument.value->span,
           "%s has no parameter labelled ~%s here: its type is %s", name ? name : "this function",
           argument.label.name, type);
  if (has_spare_parameter)
    refuse(typer->compilation, argument.value->span, "this argument needs a label: %s has type %s",
           name ? name : "the function", type);
  const char *hint = "\nhint: is a `;` or an operator missing, or parentheses around an argument?";
  if (call->slots.count == 0)
    refuse(typer->compilation, function->span,
           "%s has type %s; it is not a function, so it cannot be applied%s",
           name ? name : "this expression", type, hint);
  refuse(typer->compilation, function->span,
         "%s is applied to too many arguments: its type is %s%s", name ? name : "this function",
         type, hint);
}

/* A function whose type is still unknown takes its next argument just as it is written. */
static void assume_parameter(Call *call, MlType *unknown) {
  Typer *typer = call->typer;
  AstLabel label = call->arguments.items[call->first_pending].label;
  MlType *arrow = ml_fresh_arrow(typer, label);
  if (!ml_unify(typer, unknown, arrow)) refuse_argument(call);
  add_slot(call, arrow, call->first_pending);
}

static void place_arguments(Call *call) {
  while (call->first_pending < call->arguments.count) {
    MlType *type = ml_expand(call->typer, call->rest);
    if (type->kind == ML_ARROW)
      add_slot(call, type, argument_for(call, type));
    else if (type->kind == ML_VARIABLE)
      assume_parameter(call, type);
    else
      refuse_argument(call);
  }
}

/* ---- Building the application ---- */

static Typed *infer_slot(const Call *call, Slot slot) {
  Typer *typer = call->typer;
  MlType *parameter = slot.arrow->parts[0];
  if (slot.argument == GETS_DEFAULT) return typed_option(typer, parameter, NULL, call->span);
  AstArgument argument = call->arguments.items[slot.argument];
  Reason reason = {.function = call->callee};
  if (slot.arrow->label_kind != LABEL_OPTIONAL || argument.label.kind == LABEL_OPTIONAL)
    return infer_argument(typer, argument.value, (Expected){parameter, &reason});
  MlType *content = ml_expand(typer, parameter)->parts[0];
  return typed_option(typer, parameter,
                      infer_argument(typer, argument.value, (Expected){content, &reason}),
                      argument.value->span);
}

typedef struct {
  TypedValue *name;
  Typed *value;
} Named;

/* Puts a variable in the place of an operand, unless evaluating that later makes no difference. */
static Named name_operand(Typer *typer, Typed **operand) {
  Typed *value = *operand;
  if (value->kind == TYPED_VARIABLE || value->kind == TYPED_CONSTANT ||
      value->kind == TYPED_FUNCTION)
    return (Named){0};
  TypedValue *name = typed_value_new(typer, "argument", value->type, value->span);
  *operand = typed_use(typer, name, value->span);
  return (Named){name, value};
}

/* `let a = ... in let b = ... in fun skipped -> f b skipped a` */
static Typed *reorder(const Call *call, Typed *application) {
  Typer *typer = call->typer;
  Named *named = NEW_ARRAY(typer->compilation, Named, (size_t)call->arguments.count + 1);
  named[0] = name_operand(typer, &application->items[0]);
  Typed *result = application;
  for (int32_t i = call->slots.count - 1; i >= 0; i--) {
    Slot slot = call->slots.items[i];
    Typed **operand = &application->items[i + 1];
    if (slot.argument >= 0) named[slot.argument + 1] = name_operand(typer, operand);
    if (slot.argument != GETS_NOTHING) continue;
    TypedValue *skipped = typed_value_new(typer, slot.arrow->name ? slot.arrow->name : "argument",
                                          slot.arrow->parts[0], application->span);
    *operand = typed_use(typer, skipped, application->span);
    result = typed_fun(typer, ml_label(slot.arrow), skipped, result);
  }
  for (int32_t i = call->arguments.count; i >= 0; i--)
    if (named[i].name) result = typed_let(typer, named[i].name, named[i].value, result);
  return result;
}

/* Whether the expression has a type of its own, which an expected type would not guide. */
static bool is_self_typed(Typer *typer, const AstExpr *source) {
  check_depth(typer->compilation, source->span);
  switch (source->kind) {
  case EXPR_VARIABLE:
  case EXPR_APPLY:
  case EXPR_FIELD:
  case EXPR_CONSTRAINT:
  case EXPR_COERCE: return true;
  case EXPR_SEQUENCE: return is_self_typed(typer, source->items.items[source->items.count - 1]);
  case EXPR_LET_ITEM:
    return source->local.item->kind == ITEM_OPEN && is_self_typed(typer, source->local.body);
  case EXPR_IF:
    return source->branch.otherwise && is_self_typed(typer, source->branch.then) &&
           is_self_typed(typer, source->branch.otherwise);
  default: return false;
  }
}

static Typed *infer_callee(Typer *typer, const AstExpr *callee, Span call) {
  return callee->kind == EXPR_VARIABLE ? infer_variable(typer, callee, call)
                                       : infer_expression(typer, callee, ANY_TYPE);
}

/* Like OCaml, types `x |> f` and `f @@ x` as `f x`, so that f's type guides x's. */
static void see_through_operator(Call *call) {
  Typer *typer = call->typer;
  AstArgument *operands = call->arguments.items;
  if (call->arguments.count != 2 || operands[0].label.name || operands[1].label.name) return;
  bool is_pipe = typed_is_library_value(typer, call->function, "|>");
  if (!is_pipe && !typed_is_library_value(typer, call->function, "@@")) return;
  if (!is_self_typed(typer, operands[is_pipe].value)) return;
  call->callee = operands[is_pipe].value;
  call->function = infer_callee(typer, call->callee, call->span);
  call->arguments = (AstArguments){&operands[!is_pipe], 1, 1};
  call->evaluates_argument_first = is_pipe && call->function->kind != TYPED_VARIABLE;
}

static Typed *build_call(const Call *call) {
  Typer *typer = call->typer;
  Typed *node = typed_new(typer, TYPED_APPLY, call->rest, call->span, call->slots.count + 1);
  node->items[0] = call->function;
  bool is_in_order = !call->is_placed;
  Named piped = {0};
  for (int32_t i = 0; i < call->slots.count; i++) {
    Slot slot = call->slots.items[i];
    if (slot.argument == GETS_NOTHING)
      is_in_order = false;
    else
      node->items[i + 1] = infer_slot(call, slot);
    if (slot.argument == 0 && call->evaluates_argument_first)
      piped = name_operand(typer, &node->items[i + 1]);
  }
  if (!is_in_order) node = reorder(call, node);
  return piped.name ? typed_let(typer, piped.name, piped.value, node) : node;
}

Typed *infer_application(Typer *typer, const AstExpr *source) {
  Slot usual[USUAL_ARGUMENTS];
  Call call = {.typer = typer,
               .span = source->span,
               .callee = source->apply.function,
               .arguments = source->apply.arguments,
               .function = infer_callee(typer, source->apply.function, source->span),
               .slots = {usual, 0, USUAL_ARGUMENTS}};
  see_through_operator(&call);
  call.rest = call.function->type;
  place_arguments(&call);
  return build_call(&call);
}

/* ---- Functions as arguments ---- */

static Typed *supply_defaults(Typer *typer, Typed *function) {
  int32_t count = 0;
  MlType *type = ml_expand(typer, function->type);
  for (; type->kind == ML_ARROW && type->label_kind == LABEL_OPTIONAL; count++)
    type = ml_expand(typer, type->parts[1]);
  if (count == 0) return function;
  Typed *application = typed_new(typer, TYPED_APPLY, type, function->span, count + 1);
  application->items[0] = function;
  type = ml_expand(typer, function->type);
  for (int32_t i = 1; i <= count; i++, type = ml_expand(typer, type->parts[1]))
    application->items[i] = typed_option(typer, type->parts[0], NULL, function->span);
  return application;
}

Typed *infer_argument(Typer *typer, const AstExpr *source, Expected expected) {
  MlType *wanted = ml_expand(typer, expected.type);
  if (wanted->kind != ML_ARROW || wanted->label_kind != LABEL_NONE || !is_self_typed(typer, source))
    return infer_expression(typer, source, expected);
  Typed *function = supply_defaults(typer, infer_expression(typer, source, ANY_TYPE));
  infer_require(typer, source, function->type, expected);
  return function;
}

/* ---- Binding operators ---- */

static AstExpr *operator_call(Compilation *compilation, AstName name, AstExpr *left, AstExpr *right,
                              Span span) {
  AstPath *path = NEW(compilation, AstPath);
  *path = (AstPath){.span = name.span, .name = name.text};
  AstExpr *function = NEW(compilation, AstExpr), *call = NEW(compilation, AstExpr);
  *function = (AstExpr){.kind = EXPR_VARIABLE, .span = name.span, .path = path};
  *call = (AstExpr){.kind = EXPR_APPLY, .span = span, .apply.function = function};
  PUSH(compilation, call->apply.arguments, (AstArgument){.value = left});
  PUSH(compilation, call->apply.arguments, (AstArgument){.value = right});
  return call;
}

/* `let* p = a and* q = b in c` means `( let* ) (( and* ) a b) (fun (p, q) -> c)`. */
Typed *infer_let_operator(Typer *typer, const AstExpr *source, Expected expected) {
  Compilation *compilation = typer->compilation;
  AstBinding *const *bindings = source->let.bindings.items;
  AstPattern *pattern = bindings[0]->pattern;
  AstExpr *value = bindings[0]->value;
  for (int32_t i = 1; i < source->let.bindings.count; i++) {
    AstPattern *pair = NEW(compilation, AstPattern);
    *pair = (AstPattern){.kind = PATTERN_TUPLE, .span = bindings[i]->pattern->span};
    PUSH(compilation, pair->items, pattern);
    PUSH(compilation, pair->items, bindings[i]->pattern);
    pattern = pair;
    value = operator_call(compilation, bindings[i]->let_operator, value, bindings[i]->value,
                          bindings[i]->span);
  }
  AstExpr rest = {.kind = EXPR_FUN,
                  .span = source->span,
                  .fun = {.parameter = pattern, .body = source->let.body}};
  return infer_expression(
      typer, operator_call(compilation, bindings[0]->let_operator, value, &rest, source->span),
      expected);
}
