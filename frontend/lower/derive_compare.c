/* compare, = and the orderings, for each type, with OCaml's meaning. */
#include "frontend/lower/build.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/exceptions.h"
#include "frontend/lower/exits.h"
#include "frontend/lower/lazy.h"

typedef enum {
  MODE_EQUAL,  /* a bool */
  MODE_TOTAL,  /* -1, 0 or 1. nan is least, and a value is equal to itself without a look inside */
  MODE_PARTIAL /* the same, or UNORDERED once a nan is met; it always looks */
} Mode;

enum { UNORDERED = 2 };

static Tree *compare_values(Lowering *lowering, Mode mode, Ground *type, Tree *left, Tree *right);

static TreeType *result_type(const Lowering *lowering, Mode mode) {
  return mode == MODE_EQUAL ? lowering->program->bool_type : lowering->program->int_type;
}

static Tree *tie(Lowering *lowering, Mode mode) {
  return mode == MODE_EQUAL ? build_bool(lowering, true) : build_int(lowering, 0);
}

static Tree *on_variables(Lowering *lowering, PrimitiveId primitive, Variable *a, Variable *b) {
  return build_primitive(lowering, primitive,
                         TREES(build_use(lowering, a), build_use(lowering, b)));
}

static Tree *against(Lowering *lowering, PrimitiveId primitive, Tree *left, int64_t right) {
  return build_primitive(lowering, primitive, TREES(left, build_int(lowering, right)));
}

/* `first`, unless that is a tie; then `second`, in tail position. */
static Tree *or_else(Lowering *lowering, Mode mode, Tree *first, Tree *second) {
  if (mode == MODE_EQUAL) return build_and(lowering, first, second);
  Variable *order = build_local(lowering, "order", first->type);
  Tree *is_tie = against(lowering, PRIM_EQ, build_use(lowering, order), 0);
  return build_let(lowering, order, first,
                   build_if(lowering, is_tie, second, build_use(lowering, order)));
}

static Tree *compare_ints(Lowering *lowering, Mode mode, Tree *left, Tree *right) {
  return build_primitive(lowering, mode == MODE_EQUAL ? PRIM_EQ : PRIM_COMPARE, TREES(left, right));
}

static Tree *compare_fields(Lowering *lowering, Mode mode, const Form *form, Variable *a,
                            Variable *b) {
  Tree *rest = NULL;
  for (int32_t i = form->shape->fields.count - 1; i >= 0; i--) {
    Tree *field = compare_values(lowering, mode, form->fields[i], build_field(lowering, a, i),
                                 build_field(lowering, b, i));
    rest = rest == NULL ? field : or_else(lowering, mode, field, rest);
  }
  return rest;
}

/* ---- Variants and exceptions ---- */

/* OCaml numbers its own exceptions downwards, and then the others as they are declared. */
static int64_t declaration_order(const Lowering *lowering, const MlConstructor *exception) {
  static const PredefinedException ASCENDING[EXCEPTION_PREDEFINED_COUNT] = {
      EXCEPTION_ASSERT_FAILURE,   EXCEPTION_STACK_OVERFLOW,   EXCEPTION_MATCH_FAILURE,
      EXCEPTION_NOT_FOUND,        EXCEPTION_DIVISION_BY_ZERO, EXCEPTION_END_OF_FILE,
      EXCEPTION_INVALID_ARGUMENT, EXCEPTION_FAILURE,          EXCEPTION_SYS_ERROR,
      EXCEPTION_OUT_OF_MEMORY};
  for (int32_t i = 0; i < EXCEPTION_PREDEFINED_COUNT; i++)
    if (lowering->typed->exceptions[ASCENDING[i]] == exception) return i;
  bool is_library = source_at(lowering->compilation, exception->span.source)->is_library;
  return (is_library ? 1LL << 30 : 1LL << 31) + exception->span.start;
}

/* Exceptions with arguments come first, by their number; the tag settles what is left. */
static int64_t exception_rank(const Lowering *lowering, const Form *form) {
  enum { CONSTANT = 255, SIZE_SHIFT = 53, ORDER_SHIFT = 20 };
  int64_t size = form->count == 0 || form->count > CONSTANT ? CONSTANT : form->count;
  return (size << SIZE_SHIFT) + (declaration_order(lowering, form->constructor) << ORDER_SHIFT) +
         form->shape->tag;
}

static Tree *rank_case(Lowering *lowering, const Form *form, Variable *block, void *context) {
  const Ground *type = context;
  if (type->kind == GROUND_EXN) return build_int(lowering, exception_rank(lowering, form));
  return build_int(lowering, form->shape->tag + (block != NULL ? type->forms.count : 0));
}

static Tree *rank_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  return derive_cases(lowering, type, parameters[0], lowering->program->int_type, rank_case, type);
}

static const Derivation RANK = {"rank", rank_body};

static bool has_constants_first(const Ground *type) {
  for (int32_t i = 1; i < type->forms.count; i++)
    if (type->forms.items[i]->count == 0 && type->forms.items[i - 1]->count > 0) return false;
  return type->kind == GROUND_VARIANT;
}

/* A number that orders the constructors as OCaml does. */
static Tree *rank(Lowering *lowering, Ground *type, Variable *value) {
  Tree *use = build_use(lowering, value);
  if (has_constants_first(type)) return build_primitive(lowering, PRIM_TAG, TREES(use));
  return derive_call(lowering, &RANK, type, TREES(use), lowering->program->int_type);
}

typedef struct {
  Mode mode;
  Variable *other;
  Exit *by_constructor; /* unless both values have the same constructor, with fields */
} Pairing;

static Tree *pair_case(Lowering *lowering, const Form *form, Variable *block, void *context) {
  const Pairing *pairing = context;
  if (block == NULL) return NULL;
  Variable *other = build_local(lowering, pairing->other->name, block->type);
  Tree *match =
      build_match(lowering, build_use(lowering, pairing->other), pairing->by_constructor->type);
  build_case(lowering, match, form->shape, other,
             compare_fields(lowering, pairing->mode, form, block, other));
  match->b = pairing->mode == MODE_EQUAL ? build_bool(lowering, false)
                                         : exit_jump(lowering, pairing->by_constructor, NULL);
  return match;
}

static Tree *compare_variants(Lowering *lowering, Mode mode, Ground *type, Variable *a,
                              Variable *b) {
  Exit *exit = exit_new(lowering, result_type(lowering, mode));
  Tree *match = derive_cases(lowering, type, a, exit->type, pair_case, &(Pairing){mode, b, exit});
  if (match->cases.count < type->forms.count) match->b = exit_jump(lowering, exit, NULL);
  if (exit->jump_count == 0) return match;
  Tree *by_constructor = mode == MODE_EQUAL ? on_variables(lowering, PRIM_SAME, a, b)
                                            : compare_ints(lowering, mode, rank(lowering, type, a),
                                                           rank(lowering, type, b));
  return exit_finish(lowering, exit, match, by_constructor);
}

/* ---- The other types ---- */

static Tree *length_of(Lowering *lowering, Variable *array) {
  return build_primitive(lowering, PRIM_ARRAY_LENGTH, TREES(build_use(lowering, array)));
}

static Tree *compare_arrays(Lowering *lowering, Mode mode, Ground *type, Variable *a, Variable *b) {
  TreeType *result = result_type(lowering, mode);
  Label *loop = tree_new_label(lowering->program);
  Variable *index = build_local(lowering, "i", lowering->program->int_type);
  PUSH(lowering->compilation, loop->parameters, index);
  Tree *element = compare_values(lowering, mode, type->parts[0],
                                 on_variables(lowering, PRIM_ARRAY_GET, a, index),
                                 on_variables(lowering, PRIM_ARRAY_GET, b, index));
  Tree *next = against(lowering, PRIM_ADD, build_use(lowering, index), 1);
  Tree *has_more =
      build_primitive(lowering, PRIM_LT, TREES(build_use(lowering, index), length_of(lowering, a)));
  Tree *step = or_else(lowering, mode, element, build_goto(lowering, loop, TREES(next), result));
  Tree *elements =
      build_join(lowering, build_goto(lowering, loop, TREES(build_int(lowering, 0)), result), loop,
                 build_if(lowering, has_more, step, tie(lowering, mode)));
  Tree *lengths = compare_ints(lowering, mode, length_of(lowering, a), length_of(lowering, b));
  return or_else(lowering, mode, lengths, elements);
}

static Tree *refuse_functions(Lowering *lowering, Mode mode) {
  return exception_raise(lowering, lowering->typed->exceptions[EXCEPTION_INVALID_ARGUMENT],
                         TREES(build_text(lowering, "compare: functional value")),
                         result_type(lowering, mode));
}

static Tree *compare_lazies(Lowering *lowering, Mode mode, Ground *type, Variable *a, Variable *b) {
  Tree *are_forced = build_and(lowering, lazy_is_value(lowering, build_use(lowering, a)),
                               lazy_is_value(lowering, build_use(lowering, b)));
  Tree *contents = compare_values(lowering, mode, type->parts[0],
                                  lazy_force(lowering, type, build_use(lowering, a)),
                                  lazy_force(lowering, type, build_use(lowering, b)));
  return build_if(lowering, are_forced, contents, refuse_functions(lowering, mode));
}

static Tree *order_floats(Lowering *lowering, Variable *a, Variable *b) {
  Tree *are_numbers = build_and(lowering, on_variables(lowering, PRIM_FEQ, a, a),
                                on_variables(lowering, PRIM_FEQ, b, b));
  return build_if(lowering, are_numbers, on_variables(lowering, PRIM_FCOMPARE, a, b),
                  build_int(lowering, UNORDERED));
}

static Tree *look_inside(Lowering *lowering, Mode mode, Ground *type, Variable *const *parameters) {
  Variable *a = parameters[0];
  Variable *b = parameters[1];
  switch (type->kind) {
  case GROUND_FLOAT: return order_floats(lowering, a, b);
  case GROUND_ARROW: return refuse_functions(lowering, mode);
  case GROUND_ARRAY: return compare_arrays(lowering, mode, type, a, b);
  case GROUND_LAZY: return compare_lazies(lowering, mode, type, a, b);
  default:
    return type->machine->kind == KIND_BLOCK
               ? compare_fields(lowering, mode, type->forms.items[0], a, b)
               : compare_variants(lowering, mode, type, a, b);
  }
}

static Tree *equal_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  return look_inside(lowering, MODE_EQUAL, type, parameters);
}

static Tree *partial_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  return look_inside(lowering, MODE_PARTIAL, type, parameters);
}

static bool is_scalar(const Ground *type) {
  return type->kind <= GROUND_ABSTRACT || derive_is_enumeration(type);
}

/* The shortcut shows only where there are functions or cycles. Leaving it out of a flat tuple or
 * record lets the optimiser do without the blocks. */
static bool is_flat(const Ground *type) {
  if (type->machine->kind != KIND_BLOCK || type->forms.count == 0) return false;
  const Form *form = type->forms.items[0];
  for (int32_t i = 0; i < form->count; i++)
    if (!is_scalar(form->fields[i])) return false;
  return true;
}

static Tree *total_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  Tree *inside = look_inside(lowering, MODE_TOTAL, type, parameters);
  if (is_flat(type)) return inside;
  return build_if(lowering, on_variables(lowering, PRIM_SAME, parameters[0], parameters[1]),
                  build_int(lowering, 0), inside);
}

static const Derivation DERIVATIONS[] = {
    [MODE_EQUAL] = {"equal", equal_body},
    [MODE_TOTAL] = {"compare", total_body},
    [MODE_PARTIAL] = {"order", partial_body},
};

/* ---- At the place of use ---- */

static bool is_constant_constructor(const Tree *tree) {
  return tree->kind == TREE_CONSTRUCT && tree->operands.count == 0;
}

static Tree *compare_values(Lowering *lowering, Mode mode, Ground *type, Tree *left, Tree *right) {
  bool is_equality = mode == MODE_EQUAL;
  Tree *const *both = TREES(left, right);
  TreeType *machine = ground_machine_type(lowering, type);
  if (machine == lowering->program->unit_type)
    return build_then(lowering, left, build_then(lowering, right, tie(lowering, mode)));
  if (machine->kind == KIND_INT) return compare_ints(lowering, mode, left, right);
  if (machine->kind == KIND_STRING)
    return build_primitive(lowering, is_equality ? PRIM_STRING_EQUAL : PRIM_STRING_COMPARE, both);
  if (machine->kind == KIND_INT64)
    return build_primitive(lowering, is_equality ? PRIM_SAME : PRIM_INT64_COMPARE, both);
  if (machine->kind == KIND_FLOAT && mode != MODE_PARTIAL)
    return build_primitive(lowering, is_equality ? PRIM_FEQ : PRIM_FCOMPARE, both);
  if (is_equality && (is_constant_constructor(left) || is_constant_constructor(right) ||
                      derive_is_enumeration(type)))
    return build_primitive(lowering, PRIM_SAME, both);
  if (derive_is_enumeration(type))
    return compare_ints(lowering, mode, build_primitive(lowering, PRIM_TAG, TREES(left)),
                        build_primitive(lowering, PRIM_TAG, TREES(right)));
  return derive_call(lowering, &DERIVATIONS[mode], type, both, result_type(lowering, mode));
}

Tree *derive_relation(Lowering *lowering, Relation relation, Ground *type, Tree *left,
                      Tree *right) {
  static const PrimitiveId ON_INTS[] = {PRIM_COMPARE, PRIM_EQ, PRIM_NE, PRIM_LT,
                                        PRIM_LE,      PRIM_GT, PRIM_GE};
  static const PrimitiveId ON_FLOATS[] = {PRIM_FCOMPARE, PRIM_FEQ, PRIM_FNE, PRIM_FLT,
                                          PRIM_FLE,      PRIM_FGT, PRIM_FGE};
  TypeKind kind = ground_machine_type(lowering, type)->kind;
  if (kind == KIND_INT) return build_primitive(lowering, ON_INTS[relation], TREES(left, right));
  if (kind == KIND_FLOAT) return build_primitive(lowering, ON_FLOATS[relation], TREES(left, right));
  if (relation == RELATION_COMPARE) return compare_values(lowering, MODE_TOTAL, type, left, right);
  if (relation == RELATION_EQUAL) return compare_values(lowering, MODE_EQUAL, type, left, right);
  if (relation == RELATION_NOT_EQUAL)
    return build_not(lowering, compare_values(lowering, MODE_EQUAL, type, left, right));
  Tree *order = compare_values(lowering, MODE_PARTIAL, type, left, right);
  if (relation == RELATION_GREATER) return against(lowering, PRIM_EQ, order, 1);
  /* 0 or 1, but not UNORDERED. */
  if (relation == RELATION_GREATER_EQUAL)
    return against(lowering, PRIM_EQ, against(lowering, PRIM_ASR, order, 1), 0);
  return against(lowering, ON_INTS[relation], order, 0);
}
