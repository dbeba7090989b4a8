#include "machine/native/calls.h"

enum { ALL_CALLS, TAIL_CALLS };

/* Unfolding speeds up a recursion of few steps, and slows down the build. */
enum { UNFOLDED_STEPS = 40, MOST_UNFOLDED = 12 };

typedef struct Node Node;

typedef struct {
  Node *from, *to;
  bool is_tail, is_handled;
} Edge;

struct Node {
  Callee callee;
  VECTOR(Edge) calls, callers;
  int32_t visited[2]; /* its place in each search for cycles, from 1 */
};

struct Calls {
  Compilation *compilation;
  const Registers *registers;
  Node *routines;
  Map dispatches;
  VECTOR(Node *) nodes, stack;
  int32_t visits;
};

bool call_needs_stack_check(const Callee *caller, const Callee *callee) {
  return caller->cycle[ALL_CALLS] == callee->cycle[ALL_CALLS];
}

/* No cycle can only climb, and a dispatch counts as lower than any routine. */
bool tail_call_needs_guard(const Callee *caller, const Callee *callee) {
  return caller->cycle[TAIL_CALLS] == callee->cycle[TAIL_CALLS] &&
         callee->routine <= caller->routine;
}

static Node *find_dispatch(const Calls *calls, int32_t type, int32_t applied) {
  return map_get_pair(&calls->dispatches, (uintptr_t)applied, (uintptr_t)type);
}

static Node *dispatch_node(Calls *calls, int32_t type, int32_t applied) {
  Node *node = find_dispatch(calls, type, applied);
  if (node != NULL) return node;
  node = NEW(calls->compilation, Node);
  node->callee.routine = NONE;
  map_put_pair(calls->compilation, &calls->dispatches, (uintptr_t)applied, (uintptr_t)type, node);
  PUSH(calls->compilation, calls->nodes, node);
  return node;
}

static Node *callee_node(const Calls *calls, const Step *step) {
  if (!step_applies(step)) return &calls->routines[step->number];
  Node *dispatch = find_dispatch(calls, step->type, step->number);
  return dispatch->calls.count == 1 ? dispatch->calls.items[0].to : dispatch;
}

const Callee *calls_callee(const Calls *calls, const Step *step) {
  return &callee_node(calls, step)->callee;
}

const Callee *calls_routine(const Calls *calls, int32_t routine) {
  return &calls->routines[routine].callee;
}

static void add_edge(Calls *calls, Edge edge) {
  PUSH(calls->compilation, edge.from->calls, edge);
  PUSH(calls->compilation, edge.to->callers, edge);
}

static void add_entries(Calls *calls, const Closure *closure) {
  for (int32_t applied = 1; applied <= MAX_APPLIED; applied++) {
    if (closure->entries[applied - 1] == NONE) continue;
    Node *entry = &calls->routines[closure->entries[applied - 1]];
    add_edge(calls, (Edge){dispatch_node(calls, closure->type, applied), entry, .is_tail = true});
  }
}

static void add_step(Calls *calls, Node *node, const Step *step, bool is_handled) {
  bool is_tail = step->kind == STEP_TAIL_CALL || step->kind == STEP_TAIL_APPLY;
  if (step_applies(step)) dispatch_node(calls, step->type, step->number);
  if (is_tail || step->kind == STEP_CALL || step->kind == STEP_APPLY) {
    add_edge(calls, (Edge){node, callee_node(calls, step), is_tail, is_handled});
    return;
  }
  if (step_collects(step)) node->callee.may |= MAY_COLLECT;
  if (step->kind == STEP_RAISE || (step_raises(step) && !is_handled)) node->callee.may |= MAY_RAISE;
}

static void add_routine(Calls *calls, int32_t number) {
  const Routine *routine = &calls->registers->routines.items[number];
  /* Its callers must protect their roots from it, as if it could collect. */
  if (routine->keeps_all) calls->routines[number].callee.may |= MAY_COLLECT;
  for (int32_t i = 0; i < routine->block_count; i++) {
    const Block *block = &routine->blocks[i];
    for (int32_t j = 0; j < block->step_count; j++)
      add_step(calls, &calls->routines[number], &routine->steps[block->first_step + j],
               block->handler != NONE);
  }
}

/* Tarjan's algorithm. Returns the earliest place that `node` reaches among those still open. */
static int32_t find_cycles(Calls *calls, Node *node, int graph) {
  check_depth(calls->compilation, NOWHERE);
  int32_t earliest = node->visited[graph] = ++calls->visits;
  PUSH(calls->compilation, calls->stack, node);
  for (int32_t i = 0; i < node->calls.count; i++) {
    Edge edge = node->calls.items[i];
    if ((graph == TAIL_CALLS && !edge.is_tail) || edge.to->callee.cycle[graph] != 0) continue;
    int32_t reached = edge.to->visited[graph];
    if (reached == 0) reached = find_cycles(calls, edge.to, graph);
    if (reached < earliest) earliest = reached;
  }
  if (earliest == node->visited[graph])
    while (node->callee.cycle[graph] == 0)
      calls->stack.items[--calls->stack.count]->callee.cycle[graph] = earliest;
  return earliest;
}

static void add_checks(Node *node) {
  Callee *caller = &node->callee;
  for (int32_t i = 0; i < node->calls.count; i++) {
    Edge edge = node->calls.items[i];
    if (caller->routine == NONE && node->callers.count > 0) edge.to->callee.is_entry = true;
    if (edge.is_tail && tail_call_needs_guard(caller, &edge.to->callee)) {
      caller->may |= MAY_BOUNCE;
      edge.to->callee.is_bounced = true;
    } else if (!edge.is_tail && call_needs_stack_check(caller, &edge.to->callee)) {
      caller->is_nested = true;
      if (!edge.is_handled) caller->may |= MAY_RAISE;
    }
  }
}

/* A node is passed on again only when its set has grown, so at most four times. */
static void pass_to_callers(Calls *calls) {
  for (int32_t i = 0; i < calls->nodes.count; i++)
    PUSH(calls->compilation, calls->stack, calls->nodes.items[i]);
  while (calls->stack.count > 0) {
    const Node *node = calls->stack.items[--calls->stack.count];
    for (int32_t i = 0; i < node->callers.count; i++) {
      Edge edge = node->callers.items[i];
      unsigned stopped = (edge.is_handled ? MAY_RAISE : 0) | (edge.is_tail ? 0 : MAY_BOUNCE);
      unsigned gained = node->callee.may & ~stopped & ~edge.from->callee.may;
      edge.from->callee.may |= gained;
      if (gained != 0) PUSH(calls->compilation, calls->stack, edge.from);
    }
  }
}

static void choose_unfolded(Calls *calls) {
  for (int32_t i = 0, chosen = 0; i < calls->registers->routines.count && chosen < MOST_UNFOLDED;
       i++) {
    Callee *callee = &calls->routines[i].callee;
    callee->is_unfolded =
        callee->is_nested && calls->registers->routines.items[i].step_count <= UNFOLDED_STEPS;
    chosen += callee->is_unfolded;
  }
}

Calls *calls_analyse(Compilation *compilation, const Registers *registers) {
  Calls *calls = NEW(compilation, Calls);
  calls->compilation = compilation;
  calls->registers = registers;
  calls->routines = NEW_ARRAY(compilation, Node, (size_t)registers->routines.count);
  for (int32_t i = 0; i < registers->routines.count; i++) {
    calls->routines[i].callee.routine = i;
    PUSH(compilation, calls->nodes, &calls->routines[i]);
  }
  for (int32_t i = 0; i < registers->closures.count; i++)
    add_entries(calls, &registers->closures.items[i]);
  for (int32_t i = 0; i < registers->routines.count; i++) add_routine(calls, i);

  for (int graph = ALL_CALLS; graph <= TAIL_CALLS; graph++)
    for (int32_t i = 0; i < calls->nodes.count; i++)
      if (calls->nodes.items[i]->visited[graph] == 0)
        find_cycles(calls, calls->nodes.items[i], graph);
  for (int32_t i = 0; i < calls->nodes.count; i++) add_checks(calls->nodes.items[i]);
  pass_to_callers(calls);
  choose_unfolded(calls);
  return calls;
}
