#include "frontend/lower/match.h"

#include <stdlib.h>

#include "frontend/lower/build.h"
#include "frontend/lower/coverage.h"
#include "frontend/lower/definitions.h"
#include "frontend/lower/exceptions.h"
#include "frontend/lower/expressions.h"
#include "frontend/lower/lazy.h"
#include "frontend/lower/search.h"

enum {
  MAX_COPIED_GUARD = 40, /* nodes in a guard that is written again for each way of reaching it */
  SURELY_SMALL = 12      /* nodes in patterns whose decision tree needs no measuring */
};

/* The name of a part of the subject, until a pattern gives it one. */
static const char PART[] = "part";

/* Where the rows of one case, or the alternatives of one or-pattern, lead. */
typedef struct {
  Exit *exit;                  /* NULL until it is reached */
  VECTOR(TypedValue *) values; /* those that it binds, as the exit's operands */
} Clause;

typedef struct {
  Lowering *lowering;
  TreeType *type;
  const TypedCase *cases;
  int32_t case_count;
  VECTOR(Clause *) clauses; /* the cases come first */
  bool backtracks;
  Place subject;
  /* For a `let`, whose body is lowered already. */
  Variable *const *variables;
  Tree *body;
} Matcher;

static Tree *compile(Matcher *matcher, Rows rows, Exit *failure);

/* ---- Places ---- */

static Tree *read_place(Lowering *lowering, const Place *place) {
  if (place->variable != NULL) return build_use(lowering, place->variable);
  if (place->members != NULL) {
    int32_t count = place->tuple->fields.count;
    Tree **members = NEW_ARRAY(lowering->compilation, Tree *, (size_t)count);
    for (int32_t i = 0; i < count; i++) members[i] = build_use(lowering, place->members[i]);
    return build_construct(lowering, place->tuple, members);
  }
  if (place->source->type->kind == KIND_BLOCK)
    return build_field(lowering, place->source, place->index);
  return build_primitive(
      lowering, PRIM_ARRAY_GET,
      TREES(build_use(lowering, place->source), build_int(lowering, place->index)));
}

static Variable *name_value(Lowering *lowering, Steps *steps, const TypedValue *value, Tree *tree) {
  Variable *variable = steps_name(lowering, steps, value->name, tree);
  if (variable->name == PART) variable->name = value->name;
  return variable;
}

/* Says where the branch's parts are, given the variable that its fields or elements are read
 * from. */
static void locate_parts(const Branch *branch, const Place *whole, Variable *source) {
  const TypedPattern *head = branch->head;
  if (head->kind == TYPED_PATTERN_CONSTRUCT && ground_inline_record(head->constructor) != NULL) {
    branch->parts[0] = (Place){.variable = whole->variable, .block = source};
    return;
  }
  for (int32_t i = 0; i < head->count; i++)
    branch->parts[i] = whole->members != NULL ? (Place){.variable = whole->members[i]}
                                              : (Place){.source = source, .index = i};
}

/* ---- Leaves ---- */

static bool fits_within(const Typed *typed, int32_t *room) {
  if (--*room < 0 || typed->kind == TYPED_FUNCTION || typed->kind == TYPED_LET ||
      typed->kind == TYPED_MATCH || typed->kind == TYPED_TRY || typed->kind == TYPED_RECORD)
    return false;
  for (int32_t i = 0; i < typed->count; i++)
    if (!fits_within(typed->items[i], room)) return false;
  return true;
}

/* A small guard is part of the tree. A large one is part of its case's body, and when it fails the
 * match starts again with the next case. */
static bool has_large_guard(const TypedCase *typed_case) {
  int32_t room = MAX_COPIED_GUARD;
  return typed_case->guard != NULL && !fits_within(typed_case->guard, &room);
}

static int compare_bindings(const void *left, const void *right) {
  return ((const Test *)left)->pattern->value->id - ((const Test *)right)->pattern->value->id;
}

/* Every row of a clause binds the same values, but perhaps in another order. */
static Test *sorted_bindings(Compilation *compilation, const Row *row, int32_t *count) {
  *count = 0;
  for (const Test *test = row->bindings; test != NULL; test = test->next) ++*count;
  Test *sorted = NEW_ARRAY(compilation, Test, (size_t)*count);
  Test *end = sorted;
  for (const Test *test = row->bindings; test != NULL; test = test->next) *end++ = *test;
  if (*count > 1) qsort(sorted, (size_t)*count, sizeof *sorted, compare_bindings);
  return sorted;
}

static Tree *jump_to_clause(Matcher *matcher, Clause *clause, const Test *bindings,
                            Tree *const *operands, int32_t count) {
  Lowering *lowering = matcher->lowering;
  if (clause->exit == NULL) {
    clause->exit = exit_new(lowering, matcher->type);
    for (int32_t i = 0; i < count; i++) {
      TypedValue *value = bindings[i].pattern->value;
      PUSH(lowering->compilation, clause->values, value);
      PUSH(lowering->compilation, clause->exit->label->parameters,
           build_local(lowering, value->name, operands[i]->type));
    }
  }
  return exit_jump(lowering, clause->exit, operands);
}

/* The first row has matched. */
static Tree *compile_leaf(Matcher *matcher, Rows rows, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  const Row *row = &rows.items[0];
  int32_t count = 0;
  const Test *bindings = sorted_bindings(lowering->compilation, row, &count);
  Tree **operands = NEW_ARRAY(lowering->compilation, Tree *, (size_t)count);
  for (int32_t i = 0; i < count; i++) operands[i] = read_place(lowering, bindings[i].place);
  Clause *clause = matcher->clauses.items[row->clause];
  if (!row->is_guarded || has_large_guard(&matcher->cases[row->clause]))
    return jump_to_clause(matcher, clause, bindings, operands, count);
  Steps steps = {0};
  for (int32_t i = 0; i < count; i++) {
    const TypedValue *value = bindings[i].pattern->value;
    Variable *variable = name_value(lowering, &steps, value, operands[i]);
    definition_bind_value(lowering, value, variable);
    operands[i] = build_use(lowering, variable);
  }
  Tree *guard = lower_expression(lowering, matcher->cases[row->clause].guard);
  Tree *success = jump_to_clause(matcher, clause, bindings, operands, count);
  Tree *rest = compile(matcher, rows_after_guard(rows), failure);
  return steps_finish(lowering, &steps, build_if(lowering, guard, success, rest));
}

/* What the clause's code knows its value `index` as. */
static Variable *receive(Lowering *lowering, const Clause *clause, int32_t index, Steps *steps) {
  const Exit *exit = clause->exit;
  if (exit->jump_count > 1) return exit->label->parameters.items[index];
  return name_value(lowering, steps, clause->values.items[index],
                    exit->first_jump->operands.items[index]);
}

/* ---- Tests ---- */

static Tree *compile_branch(Matcher *matcher, const Split *split, int32_t index, Variable *source,
                            Exit *failure) {
  const Branch *branch = &split->branches.items[index];
  locate_parts(branch, split->place, source);
  return compile(matcher, branch->rows, failure);
}

static Tree *test_constructors(Matcher *matcher, const Split *split, Exit *others, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  Variable *subject = split->place->variable;
  Tree *match = build_match(lowering, build_use(lowering, subject), matcher->type);
  for (int32_t i = 0; i < split->branches.count; i++) {
    const TypedPattern *head = split->branches.items[i].head;
    const Form *form = ground_form(lowering, head->type, head->constructor);
    TreeShape *shape = form->shape;
    Variable *block = shape->fields.count > 0 ? build_local(lowering, "block", shape->block) : NULL;
    Tree *body = compile_branch(matcher, split, i, block, failure);
    Variable *stamp = exception_stamp(lowering, form);
    if (stamp != NULL) {
      Tree *const *stamps =
          TREES(build_field(lowering, block, form->count), build_use(lowering, stamp));
      body = build_if(lowering, build_primitive(lowering, PRIM_EQ, stamps), body,
                      exit_jump(lowering, others, NULL));
    }
    build_case(lowering, match, shape, block, body);
  }
  if (!split->is_complete) match->b = exit_jump(lowering, others, NULL);
  return match;
}

static Tree *test_boolean(Matcher *matcher, const Split *split, Exit *others, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  Tree *arms[2] = {NULL, NULL};
  for (int32_t i = 0; i < split->branches.count; i++)
    arms[split->branches.items[i].low] = compile_branch(matcher, split, i, NULL, failure);
  if (!split->is_complete) arms[arms[0] != NULL] = exit_jump(lowering, others, NULL);
  return build_if(lowering, build_use(lowering, split->place->variable), arms[1], arms[0]);
}

static Tree *test_constants(Matcher *matcher, const Split *split, Exit *others, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  Variable *subject = split->place->variable;
  Tree **bodies = NEW_ARRAY(lowering->compilation, Tree *, (size_t)split->branches.count);
  for (int32_t i = 0; i < split->branches.count; i++)
    bodies[i] = compile_branch(matcher, split, i, subject, failure);
  Steps steps = {0};
  if (subject->type->kind == KIND_ARRAY)
    subject = steps_name(
        lowering, &steps, "length",
        build_primitive(lowering, PRIM_ARRAY_LENGTH, TREES(build_use(lowering, subject))));
  return steps_finish(lowering, &steps, search_branches(lowering, subject, split, bodies, others));
}

static Tree *test_variously(Matcher *matcher, const Split *split, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  const TreeType *type = split->place->variable->type;
  Exit *others = exit_new(lowering, matcher->type);
  Tree *tree = type == lowering->program->bool_type ? test_boolean(matcher, split, others, failure)
               : type->kind == KIND_VARIANT ? test_constructors(matcher, split, others, failure)
                                            : test_constants(matcher, split, others, failure);
  if (others->jump_count == 0) return tree;
  return exit_finish(lowering, others, tree, compile(matcher, split->others, failure));
}

static Tree *force_place(Matcher *matcher, const Split *split, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  const Branch *branch = &split->branches.items[0];
  Tree *forced = lazy_force(lowering, ground_of(lowering, branch->head->type),
                            read_place(lowering, split->place));
  Variable *variable = build_local(lowering, PART, forced->type);
  branch->parts[0].variable = variable;
  return build_let(lowering, variable, forced, compile(matcher, branch->rows, failure));
}

static Tree *compile_split(Matcher *matcher, Rows rows, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  int64_t fuel = INT64_MAX;
  const Split *split = rows_split(lowering->compilation, rows, &fuel);
  Place *place = split->place;
  if (split->branches.count == 0) return compile(matcher, split->others, failure);
  if (split->branches.items[0].head->kind == TYPED_PATTERN_LAZY)
    return force_place(matcher, split, failure);
  if (place->members != NULL || place->block != NULL)
    return compile_branch(matcher, split, 0, place->block, failure);
  Steps steps = {0};
  Variable *earlier = place->variable;
  place->variable = steps_name(lowering, &steps, PART, read_place(lowering, place));
  Tree *tree = place->variable->type->kind == KIND_BLOCK
                   ? compile_branch(matcher, split, 0, place->variable, failure)
                   : test_variously(matcher, split, failure);
  place->variable = earlier;
  return steps_finish(lowering, &steps, tree);
}

/* ---- Backtracking ---- */

/* One row, whose first test is an or-pattern: its alternatives share the rest of the row. */
static Tree *compile_alternatives(Matcher *matcher, Row row, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  Compilation *compilation = lowering->compilation;
  const Test *test = row.tests;
  Clause *clause = NEW(compilation, Clause);
  Row blank = {.clause = matcher->clauses.count};
  PUSH(compilation, matcher->clauses, clause);
  Rows alternatives = {0};
  for (int32_t i = 0; i < test->pattern->count; i++)
    PUSH(compilation, alternatives,
         rows_add_test(compilation, blank, test->place, test->pattern->items[i]));
  Tree *tree = compile(matcher, alternatives, failure);
  Steps steps = {0};
  row.tests = test->next;
  for (int32_t i = 0; i < clause->values.count; i++) {
    Place *place = NEW(compilation, Place);
    TypedPattern *name = NEW(compilation, TypedPattern);
    place->variable = receive(lowering, clause, i, &steps);
    *name = (TypedPattern){.kind = TYPED_PATTERN_BIND, .value = clause->values.items[i]};
    row = rows_add_test(compilation, row, place, name);
  }
  Tree *rest = compile(matcher, (Rows){&row, 1, 1}, failure);
  return exit_finish(lowering, clause->exit, tree, steps_finish(lowering, &steps, rest));
}

static bool leads_to_one_branch(const TypedPattern *pattern) {
  return pattern != NULL && pattern->kind != TYPED_PATTERN_OR &&
         pattern->kind != TYPED_PATTERN_RANGE;
}

/* Takes only as many rows as can be divided without copying any, and then tries the others. */
static Tree *compile_backtracking(Matcher *matcher, Rows rows, Exit *failure) {
  const Test *test = rows.items[0].tests;
  int32_t count = 1;
  while (count < rows.count && leads_to_one_branch(test->pattern) &&
         leads_to_one_branch(rows_pattern_at(&rows.items[count], test->place)))
    count++;
  Exit *next = count < rows.count ? exit_new(matcher->lowering, matcher->type) : failure;
  Tree *tree = test->pattern->kind == TYPED_PATTERN_OR
                   ? compile_alternatives(matcher, rows.items[0], next)
                   : compile_split(matcher, rows_slice(rows, 0, count), next);
  if (next == failure || next->jump_count == 0) return tree;
  return exit_finish(matcher->lowering, next, tree,
                     compile(matcher, rows_slice(rows, count, rows.count), failure));
}

static Tree *compile(Matcher *matcher, Rows rows, Exit *failure) {
  lowering_step(matcher->lowering);
  if (rows.count == 0) return exit_jump(matcher->lowering, failure, NULL);
  if (rows.items[0].tests == NULL) return compile_leaf(matcher, rows, failure);
  return matcher->backtracks ? compile_backtracking(matcher, rows, failure)
                             : compile_split(matcher, rows, failure);
}

/* ---- Cases ---- */

static Tree *let_body(Matcher *matcher, const Clause *clause) {
  Lowering *lowering = matcher->lowering;
  const Exit *exit = clause->exit;
  Steps steps = {0};
  for (int32_t i = 0; i < clause->values.count; i++) {
    Variable *variable = matcher->variables[definition_position(lowering, clause->values.items[i])];
    if (variable == NULL) continue;
    exit->label->parameters.items[i] = variable;
    if (exit->jump_count == 1)
      steps_add(lowering, &steps, variable, exit->first_jump->operands.items[i]);
  }
  return steps_finish(lowering, &steps, matcher->body);
}

static Tree *case_body(Matcher *matcher, int32_t index, Exit *next_case) {
  Lowering *lowering = matcher->lowering;
  const Clause *clause = matcher->clauses.items[index];
  const TypedCase *typed_case = &matcher->cases[index];
  if (matcher->body != NULL) return let_body(matcher, clause);
  Steps steps = {0};
  for (int32_t i = 0; i < clause->values.count; i++)
    definition_bind_value(lowering, clause->values.items[i], receive(lowering, clause, i, &steps));
  Tree *guard = has_large_guard(typed_case) ? lower_expression(lowering, typed_case->guard) : NULL;
  Tree *body = lower_expression(lowering, typed_case->body);
  if (guard != NULL) body = build_if(lowering, guard, body, exit_jump(lowering, next_case, NULL));
  return steps_finish(lowering, &steps, body);
}

static bool needs_backtracking(Compilation *compilation, const TypedCase *cases, int32_t count) {
  int64_t size = 0;
  for (int32_t i = 0; i < count && size <= SURELY_SMALL; i++)
    size += rows_pattern_size(compilation, cases[i].pattern);
  return size > SURELY_SMALL && !coverage_tree_is_small(compilation, cases, count);
}

/* The cases from `first` on. One tree serves those up to the first with a large guard. */
static Tree *compile_cases(Matcher *matcher, int32_t first, Exit *failure) {
  Lowering *lowering = matcher->lowering;
  Compilation *compilation = lowering->compilation;
  int32_t end = first + 1;
  while (end < matcher->case_count && !has_large_guard(&matcher->cases[end - 1])) end++;
  Exit *next = end < matcher->case_count ? exit_new(lowering, matcher->type) : failure;
  matcher->backtracks = needs_backtracking(compilation, matcher->cases + first, end - first);
  Rows rows = rows_of_cases(compilation, &matcher->subject, matcher->cases, first, end - first);
  Tree *tree = compile(matcher, rows, next);
  for (int32_t i = first; i < end; i++) {
    Exit *exit = matcher->clauses.items[i]->exit;
    if (exit != NULL) tree = exit_finish(lowering, exit, tree, case_body(matcher, i, next));
  }
  if (next == failure || next->jump_count == 0) return tree;
  return exit_finish(lowering, next, tree, compile_cases(matcher, end, failure));
}

static Tree *compile_match(Matcher *matcher, Variable *caught) {
  Lowering *lowering = matcher->lowering;
  for (int32_t i = 0; i < matcher->case_count; i++)
    PUSH(lowering->compilation, matcher->clauses, NEW(lowering->compilation, Clause));
  Exit *failure = exit_new(lowering, matcher->type);
  Tree *tree = compile_cases(matcher, 0, failure);
  if (failure->jump_count == 0) return tree;
  Tree *raise = caught != NULL
                    ? build_raise(lowering, build_use(lowering, caught), matcher->type)
                    : exception_raise_located(lowering, EXCEPTION_MATCH_FAILURE, matcher->type);
  return exit_finish(lowering, failure, tree, raise);
}

static Tree *evaluate_and_match(Matcher *matcher, const Typed *subject) {
  Lowering *lowering = matcher->lowering;
  Place *place = &matcher->subject;
  Steps steps = {0};
  if (subject->kind == TYPED_TUPLE) {
    place->tuple = ground_form(lowering, subject->type, NULL)->shape;
    place->members = NEW_ARRAY(lowering->compilation, Variable *, (size_t)subject->count);
    for (int32_t i = 0; i < subject->count; i++)
      place->members[i] =
          steps_name(lowering, &steps, PART, lower_expression(lowering, subject->items[i]));
  } else {
    place->variable = steps_name(lowering, &steps, PART, lower_expression(lowering, subject));
  }
  return steps_finish(lowering, &steps, compile_match(matcher, NULL));
}

static Matcher new_matcher(Lowering *lowering, const TypedCases *cases, TreeType *result,
                           Variable *subject) {
  return (Matcher){.lowering = lowering,
                   .type = result,
                   .cases = cases->items,
                   .case_count = cases->count,
                   .subject = {.variable = subject}};
}

Tree *match_expression(Lowering *lowering, const Typed *subject, const TypedCases *cases,
                       TreeType *result) {
  Matcher matcher = new_matcher(lowering, cases, result, NULL);
  return evaluate_and_match(&matcher, subject);
}

Tree *match_variable(Lowering *lowering, Variable *subject, const TypedCases *cases,
                     TreeType *result) {
  Matcher matcher = new_matcher(lowering, cases, result, subject);
  return compile_match(&matcher, NULL);
}

Tree *match_exception(Lowering *lowering, Variable *caught, const TypedCases *cases,
                      TreeType *result) {
  Matcher matcher = new_matcher(lowering, cases, result, caught);
  return compile_match(&matcher, caught);
}

Tree *match_binding(Lowering *lowering, const TypedBinding *binding, Variable *const *variables,
                    Tree *body) {
  TypedCase only = {.pattern = binding->pattern};
  Matcher matcher = new_matcher(lowering, &(TypedCases){&only, 1, 1}, body->type, NULL);
  matcher.variables = variables;
  matcher.body = body;
  return evaluate_and_match(&matcher, binding->body);
}
