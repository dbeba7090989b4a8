/* The search for the next redex goes on from the last one, in the context that it has kept. A part
 * that is found to have no redex is noted as idle, so a shared part is searched once. */
#include "machine/classic/reduce.h"

#include "machine/classic/redex.h"

typedef struct {
  Trace *trace;
  Strategy strategy;
  Rules rules;
  PureContext context;
  VECTOR(Demand) demands; /* on the node of each hole */
  Pure *focus;
  Demand demand;
} Reducer;

typedef enum { FOUND_NOTHING, FOUND_REDEX, MOVED_IN } Finding;

/* ---- Moving the focus ---- */

static void move_in(Reducer *reducer, int32_t child, Demand demand) {
  Pure *node = reducer->focus;
  if (node->kind == PURE_CELL) node->cell->hole = reducer->context.count;
  PUSH(reducer->trace->compilation, reducer->context, (PureHole){node, child});
  PUSH(reducer->trace->compilation, reducer->demands, reducer->demand);
  reducer->focus = node->kind == PURE_CELL ? node->cell->value : node->children[child];
  reducer->demand = demand;
}

static void move_out(Reducer *reducer) {
  PureHole hole = reducer->context.items[--reducer->context.count];
  Pure *node = hole.node;
  if (node->kind == PURE_CELL) {
    node->cell->value = reducer->focus;
    node->cell->hole = NONE;
  } else if (node->children[hole.child] != reducer->focus) {
    node = pure_with_child(reducer->trace->compilation, node, hole.child, reducer->focus);
  }
  reducer->focus = node;
  reducer->demand = reducer->demands.items[--reducer->demands.count];
}

/* Moves into the child, unless it is idle. */
static bool visit(Reducer *reducer, int32_t child, Demand demand) {
  if (redex_is_idle(reducer->focus->children[child], demand)) return false;
  move_in(reducer, child, demand);
  return true;
}

static Finding visit_each(Reducer *reducer, Demand demand) {
  for (int32_t i = 0; i < reducer->focus->count; i++)
    if (visit(reducer, i, demand)) return MOVED_IN;
  return FOUND_NOTHING;
}

/* ---- The strategies ---- */

/* The focus is a redex once its first child is a value. */
static Finding examine_subject(Reducer *reducer) {
  if (visit(reducer, 0, DEMAND_HEAD)) return MOVED_IN;
  return redex_is_blocked(reducer->focus->children[0]) ? FOUND_NOTHING : FOUND_REDEX;
}

/* In normal order, a redex inside a blocked operand comes before any in the next. */
static Finding examine_operands(Reducer *reducer) {
  Finding finding = FOUND_REDEX;
  for (int32_t i = 0; i < reducer->focus->count; i++) {
    if (visit(reducer, i, DEMAND_HEAD)) return MOVED_IN;
    if (!redex_is_blocked(reducer->focus->children[i])) continue;
    finding = FOUND_NOTHING;
    if (reducer->strategy == STRATEGY_NORMAL) break;
  }
  return finding;
}

static Finding examine_match(Reducer *reducer) {
  if (visit(reducer, 0, DEMAND_HEAD)) return MOVED_IN;
  Fit fit = redex_choose(&reducer->rules, reducer->focus);
  if (fit != FIT_NEEDS_PART) return fit == FIT_BLOCKED ? FOUND_NOTHING : FOUND_REDEX;
  move_in(reducer, 0, DEMAND_NOTHING);
  for (int32_t i = reducer->rules.route.count - 1; i >= 0; i--)
    move_in(reducer, reducer->rules.route.items[i], i == 0 ? DEMAND_HEAD : DEMAND_NOTHING);
  return MOVED_IN;
}

/* A function keeps its name until it is called. */
static Finding examine_cell(Reducer *reducer) {
  const PureCell *cell = reducer->focus->cell;
  if (cell->value->kind == PURE_FUN) return FOUND_NOTHING;
  if (!reducer->rules.shares || cell->value->kind == PURE_CONSTRUCT ||
      redex_is_idle(cell->value, DEMAND_HEAD))
    return FOUND_REDEX;
  if (cell->hole != NONE)
    trace_fail(reducer->trace, END_OUT_OF_FUEL, reducer->focus->span,
               "no fuel would be enough: the value of `%s` depends on itself", cell->name);
  move_in(reducer, 0, DEMAND_HEAD);
  return MOVED_IN;
}

static Finding examine_head(Reducer *reducer) {
  bool is_strict = reducer->strategy == STRATEGY_STRICT;
  switch (reducer->focus->kind) {
  case PURE_APPLY:
    return is_strict && visit(reducer, 1, DEMAND_HEAD) ? MOVED_IN : examine_subject(reducer);
  case PURE_LET: return is_strict && visit(reducer, 0, DEMAND_HEAD) ? MOVED_IN : FOUND_REDEX;
  case PURE_REC: return FOUND_REDEX;
  case PURE_IF: return examine_subject(reducer);
  case PURE_OPERATE: return examine_operands(reducer);
  case PURE_CONSTRUCT: return is_strict ? visit_each(reducer, DEMAND_HEAD) : FOUND_NOTHING;
  case PURE_MATCH: return examine_match(reducer);
  case PURE_CELL: return examine_cell(reducer);
  default: return FOUND_NOTHING;
  }
}

static Finding examine(Reducer *reducer) {
  if (redex_is_idle(reducer->focus, reducer->demand)) return FOUND_NOTHING;
  Finding finding = examine_head(reducer);
  if (finding != FOUND_NOTHING || reducer->demand == DEMAND_HEAD) return finding;
  if (reducer->focus->kind == PURE_CELL) return FOUND_REDEX;
  bool has_parts = reducer->strategy == STRATEGY_NORMAL || reducer->focus->kind == PURE_CONSTRUCT;
  return has_parts ? visit_each(reducer, DEMAND_ALL) : FOUND_NOTHING;
}

/* Leaves the focus on the next redex; or, if there is none, on the whole term. */
static bool find_redex(Reducer *reducer) {
  for (;;) {
    Finding finding = examine(reducer);
    if (finding == FOUND_REDEX) return true;
    if (finding == MOVED_IN) continue;
    reducer->focus->idle |= (uint8_t)reducer->demand;
    if (reducer->context.count == 0) return false;
    move_out(reducer);
  }
}

void reduce_term(Trace *trace, Pure *term, Strategy strategy) {
  Reducer reducer = {.trace = trace,
                     .strategy = strategy,
                     .rules = {.substituter.trace = trace, .shares = strategy == STRATEGY_NEED},
                     .focus = term,
                     .demand = strategy == STRATEGY_STRICT ? DEMAND_HEAD : DEMAND_ALL};
  while (find_redex(&reducer)) {
    /* Cells are printed in front, so moving the outermost definition to one changes no text. */
    bool is_unseen = reducer.context.count == 0 && redex_sets_aside(&reducer.rules, reducer.focus);
    if (!is_unseen && !trace->is_quiet)
      trace_write_term(trace, (PureView){.context = &reducer.context,
                                         .focus = reducer.focus,
                                         .limit = TRACE_STEP_NODES,
                                         .marks_focus = trace->has_colour});
    if (!is_unseen) trace_spend(trace);
    reducer.focus = redex_contract(&reducer.rules, reducer.focus);
  }
  trace_write_term(trace, (PureView){.focus = reducer.focus, .limit = TRACE_RESULT_NODES});
}
