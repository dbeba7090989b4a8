/* The whole program: its items, how it ends, and what an uncaught exception does. */
#include "frontend/lower/lower.h"

#include "frontend/lower/definitions.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/exceptions.h"
#include "frontend/lower/expressions.h"
#include "frontend/lower/sparse.h"

enum { STANDARD_OUTPUT = 1, STANDARD_ERROR = 2, EXIT_UNCAUGHT = 2 };

/* The values that each of a list of items yields. */
typedef VECTOR(Steps) Yields;

static Steps *yield_of(Lowering *lowering, Yields *yields, int32_t item) {
  while (yields->count <= item) PUSH(lowering->compilation, *yields, (Steps){0});
  return &yields->items[item];
}

static bool has_one_file(const Compilation *compilation) {
  int32_t count = 0;
  for (int32_t i = 1; i <= source_count(compilation); i++)
    count += !source_at(compilation, i)->is_library;
  return count == 1;
}

/* The value goes to a new global, and what is returned describes that. */
static Tree *describe_value(Lowering *lowering, const Typed *expression, Binding *evaluation) {
  evaluation->variable = build_global(lowering, "it", evaluation->value->type);
  return derive_toplevel_line(lowering, lowering->typed->last_name, expression->type,
                              build_use(lowering, evaluation->variable));
}

/* An item uses only earlier ones, so from the last to the first each knows all that is demanded of
 * it. */
static void lower_user_items(Lowering *lowering, Yields *yields, ProgramResult result) {
  for (int32_t i = lowering->typed->items.count - 1; i >= 0; i--) {
    TypedItem item = lowering->typed->items.items[i];
    Steps *values = yield_of(lowering, yields, i);
    if (item.definition != NULL) definition_lower_top(lowering, item.definition, values);
    if (item.expression == NULL) continue;
    lowering->culprit = "this expression";
    lowering->span = lowering->culprit_span = item.expression->span;
    Binding evaluation = {NULL, lower_expression(lowering, item.expression)};
    bool is_last = item.expression == lowering->typed->last_value;
    if (is_last && result == RESULT_LAST_VALUE) {
      lowering->program->result = evaluation.value;
      continue;
    }
    if (is_last) lowering->program->result = describe_value(lowering, item.expression, &evaluation);
    PUSH(lowering->compilation, *values, evaluation);
  }
}

/* The library and derived code call each other, so this takes several rounds. */
static void lower_support(Lowering *lowering, Yields *yields) {
  do {
    for (int32_t i = lowering->typed->library.count - 1; i >= 0; i--) {
      const TypedDefinition *definition = lowering->typed->library.items[i].definition;
      if (definition != NULL)
        definition_lower_top(lowering, definition, yield_of(lowering, yields, i));
    }
    lowering->has_new_demand = false;
    derive_pending(lowering);
  } while (lowering->has_new_demand);
}

static Tree *run_exit_hook(Lowering *lowering) {
  return build_call(lowering, build_field(lowering, lowering->exit_hook, 0),
                    TREES(build_unit(lowering)));
}

static Tree *on_stream(Lowering *lowering, PrimitiveId primitive, int32_t stream, Tree *operand) {
  return build_primitive(lowering, primitive, TREES(build_int(lowering, stream), operand));
}

static Tree *report_and_exit(Lowering *lowering, Tree *text) {
  TreeProgram *program = lowering->program;
  Steps steps = {0};
  if (lowering->exit_hook != NULL) {
    Binding on_value = {build_local(lowering, "_", program->unit_type), build_unit(lowering)};
    Binding on_exception = {build_local(lowering, "_", program->exn_type), build_unit(lowering)};
    steps_add(lowering, &steps, NULL,
              build_try(lowering, run_exit_hook(lowering), on_value, on_exception));
  }
  Tree *const writes[] = {
      on_stream(lowering, PRIM_FLUSH, STANDARD_OUTPUT, NULL),
      on_stream(lowering, PRIM_WRITE, STANDARD_ERROR,
                build_text(lowering, "Fatal error: exception ")),
      on_stream(lowering, PRIM_WRITE, STANDARD_ERROR, text),
      on_stream(lowering, PRIM_WRITE, STANDARD_ERROR, build_text(lowering, "\n")),
      tree_primitive(program, PRIM_EXIT, TREES(build_int(lowering, EXIT_UNCAUGHT)),
                     program->result->type, NOWHERE)};
  return steps_finish(lowering, &steps, lower_in_sequence(lowering, writes, COUNT_OF(writes)));
}

/* As in OCaml, Printexc writes the report if the program has it, and otherwise the runtime does. */
static void add_handler(Lowering *lowering, Yields *library) {
  TreeProgram *program = lowering->program;
  program->uncaught = build_local(lowering, "exn", program->exn_type);
  Tree *text = NULL;
  lowering->span = NOWHERE;
  if (lowering->uses_printexc) {
    text = definition_call_library(lowering, "Printexc.to_string", NULL,
                                   TREES(build_use(lowering, program->uncaught)));
    lower_support(lowering, library);
    lowering->span = NOWHERE;
  }
  program->handler = report_and_exit(
      lowering, text != NULL ? text : derive_uncaught_text(lowering, program->uncaught));
}

/* Functions were lowered from the last to the first, and read better the other way. */
static void reverse_functions(TreeProgram *program) {
  Binding *functions = program->functions.items;
  for (int32_t i = 0, j = program->functions.count - 1; i < j; i++, j--) {
    Binding first = functions[i];
    functions[i] = functions[j];
    functions[j] = first;
  }
}

TreeProgram *lower_program(Compilation *compilation, TypedProgram *typed, FrontendOptions options) {
  TreeProgram *program = tree_program_new(compilation);
  Lowering *lowering = NEW(compilation, Lowering);
  *lowering = (Lowering){.compilation = compilation,
                         .typed = typed,
                         .program = program,
                         .has_one_file = has_one_file(compilation),
                         .culprit = "the program"};
  exception_start(lowering);
  Yields user = {0};
  Yields library = {0};
  lower_user_items(lowering, &user, options.result);
  lower_support(lowering, &library);
  if (options.result != RESULT_LAST_VALUE) add_handler(lowering, &library);

  for (int32_t i = 0; i < library.count; i++)
    for (int32_t j = 0; j < library.items[i].count; j++)
      PUSH(compilation, program->early, library.items[i].items[j]);
  for (int32_t i = 0; i < user.count; i++)
    for (int32_t j = 0; j < user.items[i].count; j++)
      PUSH(compilation, program->values, user.items[i].items[j]);
  if (lowering->exit_hook != NULL)
    PUSH(compilation, program->values, (Binding){NULL, run_exit_hook(lowering)});
  sparse_shrink_matches(lowering);
  reverse_functions(program);
  return program;
}
