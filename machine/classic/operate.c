#include "machine/classic/operate.h"

#include "machine/runtime/numbers.h"
#include "machine/runtime/scalars.h"

static bool is_boolean(const Pure *value) {
  return pure_is(value, &PURE_TRUE) || pure_is(value, &PURE_FALSE);
}

bool operate_test(Trace *trace, const Pure *site, Pure *value) {
  if (!is_boolean(value)) trace_stuck(trace, site, value, "a boolean");
  return pure_is(value, &PURE_TRUE);
}

static int64_t integer_of(Trace *trace, const Pure *site, Pure *value) {
  if (value->kind != PURE_INT) trace_stuck(trace, site, value, "an integer");
  return value->number;
}

static void expect_tuple(Trace *trace, const Pure *site, Pure *value, int32_t count) {
  if (pure_is(value, &PURE_TUPLE) && value->count == count) return;
  trace_stuck(trace, site, value,
              count == 2 ? "a pair" : format_text(trace->compilation, "a tuple of %d", count));
}

void operate_expect_like(Trace *trace, const Pure *site, Pure *value, const Pure *model) {
  if (model->kind == PURE_INT)
    integer_of(trace, site, value);
  else if (is_boolean(model))
    operate_test(trace, site, value);
  else if (pure_is(model, &PURE_TUPLE))
    expect_tuple(trace, site, value, model->count);
  else if (value->kind != PURE_CONSTRUCT || pure_is(value, &PURE_TUPLE) || is_boolean(value))
    trace_stuck(
        trace, site, value,
        format_text(trace->compilation, "a constructor like `%s`", model->constructor->name));
}

static bool is_function(const Pure *value) {
  return value->kind != PURE_INT && value->kind != PURE_CONSTRUCT;
}

/* As in OCaml, the constructors with no arguments come first. */
static int64_t compare(Trace *trace, const Pure *site, Pure *a, Pure *b) {
  check_depth(trace->compilation, site->span);
  if (is_function(a) && is_function(b))
    trace_raise(trace, "Invalid_argument(\"compare: functional value\")");
  if (is_function(a)) operate_expect_like(trace, site, a, b);
  operate_expect_like(trace, site, b, a);
  if (a->kind == PURE_INT) return number_compare(a->number, b->number);
  int64_t order = number_compare(a->count > 0, b->count > 0);
  if (order == 0 && !pure_is(b, a->constructor))
    order = number_compare(a->constructor->position, b->constructor->position);
  if (order == 0 && a->count > 0) trace_spend(trace);
  for (int32_t i = 0; order == 0 && i < a->count; i++)
    order = compare(trace, site, a->children[i], b->children[i]);
  return order;
}

Pure *operate_on(Trace *trace, const Pure *site, Pure *a, Pure *b) {
  const PureOperatorRow *row = &PURE_OPERATORS[site->operation];
  if (site->operation == OPERATOR_NOT)
    return pure_bool(trace->compilation, !operate_test(trace, site, a), site->span);
  if (site->operation == OPERATOR_FST || site->operation == OPERATOR_SND) {
    expect_tuple(trace, site, a, 2);
    return a->children[site->operation == OPERATOR_SND];
  }
  bool compares = row->precedence == PRECEDENCE_COMPARISON;
  int64_t operands[2] = {compares ? compare(trace, site, a, b) : integer_of(trace, site, a), 0};
  if (!compares && row->arity == 2) operands[1] = integer_of(trace, site, b);
  int64_t result = 0;
  if (scalar_apply(row->primitive, operands, &result) == SCALAR_DIVISION_BY_ZERO)
    trace_raise(trace, "Division_by_zero");
  return compares ? pure_bool(trace->compilation, result != 0, site->span)
                  : pure_int(trace->compilation, result, site->span);
}
