/* Inference for expressions: the dispatch, and the forms that need no file of their own. */
#include <string.h>

#include "frontend/format.h"
#include "frontend/typing/build.h"
#include "frontend/typing/declarations.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/modules.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

static const Reason IN_CONDITION = {.because = "a condition"};
static const Reason IN_BOUND = {.because = "a bound of a `for` loop"};
static const Reason WITHOUT_ELSE = {.because = "the result of an `if` that has no `else`"};
static const Reason OTHER_BRANCH = {.because = "the `else` branch, and both must have one type"};

static Typed *infer_simple(Typer *typer, const AstExpr *source, Predefined type,
                           const Reason *reason) {
  return infer_expression(typer, source, (Expected){typer->simple_types[type], reason});
}

/* ---- Variables and constants ---- */

Typed *infer_use(Typer *typer, const ValueMeaning *meaning, Span span) {
  TypedValue *value = meaning->target;
  if (meaning->shape) return infer_alias_use(typer, value, meaning->shape, span);
  Typed *use = typer->annotated.count ? infer_annotated_use(typer, value, span) : NULL;
  if (use) return use;
  use = typed_use(typer, value, span);
  use->type = ml_instantiate(typer, meaning->type);
  const TypedDefinition *definition = value->definition;
  if (!definition || definition->variables.count == 0) return use;
  MlType *const *general = meaning->instance ? meaning->instance : definition->variables.items;
  use->variable.instance =
      NEW_ARRAY(typer->compilation, MlType *, (size_t)definition->variables.count);
  for (int32_t i = 0; i < definition->variables.count; i++)
    use->variable.instance[i] = ml_copy(typer, general[i]);
  if (definition->bindings[0].body->kind != TYPED_FUNCTION)
    PUSH(typer->compilation, typer->shared_uses, use);
  return use;
}

static Typed *use_variable(Typer *typer, const AstExpr *source, Span phrase) {
  Typed *use = infer_use(typer, &lookup(typer, SPACE_VALUE, source->path)->value, source->span);
  return infer_location(typer, use, phrase);
}

Typed *infer_record_operand(Typer *typer, const AstExpr *source, Expected expected) {
  if (source->kind != EXPR_VARIABLE) return infer_expression(typer, source, expected);
  Typed *use = use_variable(typer, source, source->span);
  infer_require(typer, source, use->type, expected);
  return use;
}

Typed *infer_variable(Typer *typer, const AstExpr *source, Span phrase) {
  Typed *use = use_variable(typer, source, phrase);
  if (use->type->kind == ML_NAMED && use->type->declaration->is_inline)
    refuse(typer->compilation, source->span,
           "%s is an inline record, which cannot be used apart from its constructor",
           source->path->name);
  return use;
}

MlType *infer_constant_type(Typer *typer, const AstConstant *constant) {
  static const Predefined TYPES[] = {
      [CONSTANT_INT] = PREDEFINED_INT,     [CONSTANT_INT32] = PREDEFINED_INT32,
      [CONSTANT_INT64] = PREDEFINED_INT64, [CONSTANT_CHAR] = PREDEFINED_CHAR,
      [CONSTANT_FLOAT] = PREDEFINED_FLOAT, [CONSTANT_STRING] = PREDEFINED_STRING};
  return typer->simple_types[TYPES[constant->kind]];
}

/* Some of the parameters of the type `format6`. */
enum { FORMAT_ARGUMENTS = 0, FORMAT_CHANNEL = 1, FORMAT_READERS = 3, FORMAT_AFTER_READERS = 4 };

static bool may_scan(Typer *typer, const MlType *format) {
  MlType *channel = ml_expand(typer, format->parts[FORMAT_CHANNEL]);
  if (channel->kind == ML_VARIABLE) return true;
  while (channel->kind == ML_NAMED && strcmp(channel->declaration->name, "scanbuf") != 0) {
    if (!channel->declaration->equation) return false;
    channel = ml_unfold(typer, channel);
  }
  return channel->kind == ML_NAMED;
}

static int32_t count_parameters(Typer *typer, MlType *type) {
  int32_t count = 0;
  for (type = ml_expand(typer, type); type->kind == ML_ARROW; count++)
    type = ml_expand(typer, type->parts[1]);
  return count;
}

/* The expansion is typed among the library's names, whatever the program has made of them. */
static Typed *infer_format(Typer *typer, const AstExpr *source, MlType *format) {
  const AstExpr *expansion = format_expand(typer->compilation, source, may_scan(typer, format));
  Table *table = typer->context.table;
  typer->context.table = typer->formats;
  Typed *value = infer_expression(typer, expansion, ANY_TYPE);
  typer->context.table = table;
  MlType *const *parts = ml_expand(typer, value->type)->parts;
  /* Only %r, which is refused, would make these two differ. */
  ml_unify(typer, parts[FORMAT_READERS], parts[FORMAT_AFTER_READERS]);
  int32_t taken = count_parameters(typer, parts[FORMAT_ARGUMENTS]);
  int32_t given = count_parameters(typer, format->parts[FORMAT_ARGUMENTS]);
  if (given > taken && !ml_unify(typer, value->type, format))
    refuse(typer->compilation, source->span,
           "this format takes %d argument%s, but is given %d\n"
           "hint: is a `;` missing, or parentheses around an argument?",
           taken, taken == 1 ? "" : "s", given);
  return value;
}

static Typed *infer_constant(Typer *typer, const AstExpr *source, Expected expected) {
  if (source->constant.kind == CONSTANT_STRING && expected.type) {
    MlType *wanted = ml_expand(typer, expected.type);
    if (wanted->kind == ML_NAMED && wanted->declaration == typer->format_type)
      return infer_format(typer, source, wanted);
  }
  return typed_constant(typer, &source->constant, source->span);
}

/* ---- Control ---- */

/* An expression whose value is thrown away. As in OCaml, it may have any type. */
static Typed *infer_discarded(Typer *typer, const AstExpr *source) {
  Typed *node = infer_expression(typer, source, ANY_TYPE);
  if (source->kind == EXPR_APPLY && !typer->context.is_checked &&
      ml_expand(typer, node->type)->kind == ML_ARROW)
    warn(typer->compilation, source->span,
         "this call is missing an argument, so its result, of type %s, is a function that is never "
         "run",
         type_text(type_printer_new(typer), node->type));
  return node;
}

static Typed *infer_sequence(Typer *typer, const AstExpr *source, Expected expected) {
  int32_t last = source->items.count - 1;
  Typed *node = typed_new(typer, TYPED_SEQUENCE, NULL, source->span, last + 1);
  for (int32_t i = 0; i < last; i++)
    node->items[i] = infer_discarded(typer, source->items.items[i]);
  node->items[last] = infer_expression(typer, source->items.items[last], expected);
  node->type = node->items[last]->type;
  return node;
}

static Typed *infer_if(Typer *typer, const AstExpr *source, Expected expected) {
  Typed *node = typed_new(typer, TYPED_IF, NULL, source->span, 3);
  node->items[0] = infer_simple(typer, source->branch.test, PREDEFINED_BOOL, &IN_CONDITION);
  if (!source->branch.otherwise) {
    node->items[1] = infer_simple(typer, source->branch.then, PREDEFINED_UNIT, &WITHOUT_ELSE);
    node->items[2] = typed_unit(typer, source->span);
    node->type = node->items[2]->type;
    infer_require(typer, source, node->type, expected);
    return node;
  }
  bool is_open = !expected.type || ml_resolve(expected.type)->kind == ML_VARIABLE;
  node->items[1] = infer_expression(typer, source->branch.then, expected);
  node->type = node->items[1]->type;
  if (is_open) expected = (Expected){node->type, &OTHER_BRANCH};
  node->items[2] = infer_expression(typer, source->branch.otherwise, expected);
  return node;
}

static Typed *infer_while(Typer *typer, const AstExpr *source) {
  Typed *node =
      typed_new(typer, TYPED_WHILE, typer->simple_types[PREDEFINED_UNIT], source->span, 2);
  node->items[0] = infer_simple(typer, source->while_loop.test, PREDEFINED_BOOL, &IN_CONDITION);
  node->items[1] = infer_discarded(typer, source->while_loop.body);
  return node;
}

static Typed *infer_for(Typer *typer, const AstExpr *source) {
  Typed *node = typed_new(typer, TYPED_FOR, typer->simple_types[PREDEFINED_UNIT], source->span, 3);
  node->items[0] = infer_simple(typer, source->for_loop.first, PREDEFINED_INT, &IN_BOUND);
  node->items[1] = infer_simple(typer, source->for_loop.last, PREDEFINED_INT, &IN_BOUND);
  AstName name = source->for_loop.variable;
  TypedValue *counter = typed_value_new(typer, name.text ? name.text : "_",
                                        typer->simple_types[PREDEFINED_INT], name.span);
  node->loop.counter = counter;
  node->loop.is_downward = source->for_loop.is_downward;
  int32_t mark = typer_mark(typer);
  if (name.text)
    typer_add(typer, SPACE_VALUE, name.text)->value =
        (ValueMeaning){.type = counter->type, .target = counter};
  node->items[2] = infer_discarded(typer, source->for_loop.body);
  typer_release(typer, mark);
  return node;
}

static Typed *infer_assert(Typer *typer, const AstExpr *source) {
  Typed *test = infer_simple(typer, source->inner, PREDEFINED_BOOL, &IN_CONDITION);
  bool is_false = test->kind == TYPED_CONSTRUCT && test->constructor->index == 0;
  MlType *type = is_false ? ml_variable(typer) : typer->simple_types[PREDEFINED_UNIT];
  Typed *node = typed_new(typer, TYPED_ASSERT, type, source->span, 1);
  node->items[0] = test;
  return node;
}

static Typed *infer_lazy(Typer *typer, const AstExpr *source, Expected expected) {
  MlType *type =
      infer_named_instance(typer, typer->program->predefined[PREDEFINED_LAZY], expected.type);
  infer_require(typer, source, type, expected);
  Typed *node = typed_new(typer, TYPED_LAZY, type, source->span, 1);
  node->items[0] = infer_expression(typer, source->inner, expect(type->parts[0]));
  return node;
}

/* ---- Annotations ---- */

static Typed *infer_constraint(Typer *typer, const AstExpr *source) {
  MlType *type = declare_annotation(typer, source->constraint.type);
  Typed *node = infer_argument(typer, source->constraint.value, expect(type));
  node->type = type;
  return node;
}

static Typed *infer_coercion(Typer *typer, const AstExpr *source) {
  MlType *from = source->coerce.from ? declare_annotation(typer, source->coerce.from) : NULL;
  MlType *to = declare_annotation(typer, source->coerce.to);
  Typed *node = infer_expression(typer, source->coerce.value, expect(from));
  if (!ml_coerce(typer, node->type, to)) {
    ClashText text = type_clash_text(typer, node->type, to);
    refuse(typer->compilation, source->span, "the type %s cannot be coerced to %s%s", text.actual,
           text.expected, text.details);
  }
  node->type = to;
  return node;
}

static Typed *infer_new_type(Typer *typer, const AstExpr *source) {
  int32_t mark = typer_mark(typer);
  MlTypes outer = typer->context.local_types;
  typer->context.level++;
  MlType *variable = declare_local_type(typer, source->new_type.name);
  Typed *node = infer_expression(typer, source->new_type.body, ANY_TYPE);
  variable->is_rigid = false;
  typer->context.level--;
  typer->context.local_types = outer;
  typer_release(typer, mark);
  /* This brings the type's variables down to the level outside. */
  infer_require(typer, source, node->type, expect(ml_variable(typer)));
  return node;
}

/* ---- Local definitions ---- */

static Typed *wrap(Typer *typer, TypedItem item, Typed *body, Span span) {
  TypedKind kind = item.definition  ? TYPED_LET
                   : item.exception ? TYPED_LET_EXCEPTION
                                    : TYPED_SEQUENCE;
  Typed *node = typed_new(typer, kind, body->type, span, item.expression ? 2 : 1);
  if (item.definition) node->definition = item.definition;
  if (item.exception) node->constructor = item.exception;
  node->items[0] = item.expression;
  node->items[node->count - 1] = body;
  return node;
}

static Typed *infer_let(Typer *typer, const AstExpr *source, Expected expected) {
  int32_t mark = typer_mark(typer);
  Definitions definitions =
      infer_bindings(typer, source->let.bindings, source->let.is_recursive, true);
  Typed *node = infer_expression(typer, source->let.body, expected);
  typer_release(typer, mark);
  for (int32_t i = definitions.count - 1; i >= 0; i--)
    node = wrap(typer, (TypedItem){.definition = &definitions.items[i]}, node, source->span);
  return node;
}

/* Types that the item declares get a level of their own, which keeps them out of the result. */
static Typed *infer_let_item(Typer *typer, const AstExpr *source, Expected expected) {
  int32_t mark = typer_mark(typer);
  if (!expected.type) expected.type = ml_variable(typer);
  typer->context.level++;
  TypedItems items = module_infer_local_item(typer, source->local.item);
  Typed *node = infer_expression(typer, source->local.body, expected);
  typer->context.level--;
  typer_release(typer, mark);
  node->type = expected.type;
  for (int32_t i = items.count - 1; i >= 0; i--)
    node = wrap(typer, items.items[i], node, source->span);
  return node;
}

/* ---- Dispatch ---- */

Typed *infer_expression(Typer *typer, const AstExpr *source, Expected expected) {
  check_depth(typer->compilation, source->span);
  Typed *node = NULL;
  switch (source->kind) {
  /* These pass the expected type inwards. */
  case EXPR_LET: return infer_let(typer, source, expected);
  case EXPR_LET_OPERATOR: return infer_let_operator(typer, source, expected);
  case EXPR_LET_ITEM: return infer_let_item(typer, source, expected);
  case EXPR_FUN:
  case EXPR_FUNCTION: return infer_function(typer, source, expected);
  case EXPR_MATCH:
  case EXPR_TRY: return infer_match(typer, source, expected);
  case EXPR_TUPLE: return infer_tuple(typer, source, expected);
  case EXPR_LIST: return infer_list(typer, source, expected);
  case EXPR_ARRAY: return infer_array(typer, source, expected);
  case EXPR_CONSTRUCT: return infer_construct(typer, source, expected);
  case EXPR_RECORD: return infer_record(typer, source, expected);
  case EXPR_SEQUENCE: return infer_sequence(typer, source, expected);
  case EXPR_IF: return infer_if(typer, source, expected);
  case EXPR_LAZY: return infer_lazy(typer, source, expected);
  /* These find their own type, which is then compared with it. */
  case EXPR_VARIABLE: node = infer_variable(typer, source, source->span); break;
  case EXPR_CONSTANT: node = infer_constant(typer, source, expected); break;
  case EXPR_APPLY: node = infer_application(typer, source); break;
  case EXPR_FIELD: node = infer_field(typer, source); break;
  case EXPR_SET_FIELD: node = infer_set_field(typer, source); break;
  case EXPR_WHILE: node = infer_while(typer, source); break;
  case EXPR_FOR: node = infer_for(typer, source); break;
  case EXPR_ASSERT: node = infer_assert(typer, source); break;
  case EXPR_CONSTRAINT: node = infer_constraint(typer, source); break;
  case EXPR_COERCE: node = infer_coercion(typer, source); break;
  case EXPR_NEW_TYPE: node = infer_new_type(typer, source); break;
  case EXPR_UNREACHABLE:
    node = typed_new(typer, TYPED_UNREACHABLE, ml_variable(typer), source->span, 0);
    break;
  }
  infer_require(typer, source, node->type, expected);
  return node;
}
