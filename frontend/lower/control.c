/* Sequences and loops. */
#include "frontend/lower/build.h"
#include "frontend/lower/definitions.h"
#include "frontend/lower/expressions.h"

enum { MAX_RUN = 256 }; /* a longer sequence is a sequence of runs */

Tree *lower_in_sequence(Lowering *lowering, Tree *const *trees, int32_t count) {
  int32_t run = 1;
  while (count / run > MAX_RUN) run *= MAX_RUN;
  Tree *rest = NULL;
  for (int32_t end = count; end > 0; end -= run) {
    int32_t start = end > run ? end - run : 0;
    Tree *tree = run == 1 ? trees[start] : lower_in_sequence(lowering, trees + start, end - start);
    rest = rest == NULL ? tree : build_then(lowering, tree, rest);
  }
  return rest;
}

Tree *lower_while(Lowering *lowering, const Typed *typed) {
  TreeType *unit = lowering->program->unit_type;
  Label *loop = tree_new_label(lowering->program);
  Tree **items = lower_items(lowering, typed);
  Tree *again = build_then(lowering, items[1], build_goto(lowering, loop, NULL, unit));
  return build_join(lowering, build_goto(lowering, loop, NULL, unit), loop,
                    build_if(lowering, items[0], again, build_unit(lowering)));
}

/* The counter is the label's parameter, so each turn has its own for closures to capture. It is
 * compared with the bound before it moves, so it cannot wrap around. */
Tree *lower_for(Lowering *lowering, const Typed *typed) {
  TreeType *unit = lowering->program->unit_type;
  bool is_downward = typed->loop.is_downward;
  Steps steps = {0};
  Variable *first =
      steps_name(lowering, &steps, "first", lower_expression(lowering, typed->items[0]));
  Variable *last =
      steps_name(lowering, &steps, "last", lower_expression(lowering, typed->items[1]));
  Variable *counter = build_local(lowering, typed->loop.counter->name, first->type);
  Label *loop = tree_new_label(lowering->program);
  PUSH(lowering->compilation, loop->parameters, counter);
  definition_bind_value(lowering, typed->loop.counter, counter);
  Tree *body = lower_expression(lowering, typed->items[2]);

  Tree *runs = build_primitive(lowering, is_downward ? PRIM_GE : PRIM_LE,
                               TREES(build_use(lowering, first), build_use(lowering, last)));
  Tree *start = build_goto(lowering, loop, TREES(build_use(lowering, first)), unit);
  Tree *has_more = build_primitive(lowering, is_downward ? PRIM_GT : PRIM_LT,
                                   TREES(build_use(lowering, counter), build_use(lowering, last)));
  Tree *next = build_primitive(lowering, is_downward ? PRIM_SUB : PRIM_ADD,
                               TREES(build_use(lowering, counter), build_int(lowering, 1)));
  Tree *again = build_if(lowering, has_more, build_goto(lowering, loop, TREES(next), unit),
                         build_unit(lowering));
  Tree *join = build_join(lowering, start, loop, build_then(lowering, body, again));
  return steps_finish(lowering, &steps, build_if(lowering, runs, join, build_unit(lowering)));
}
