#include "driver/pipeline.h"

#include "frontend/frontend.h"
#include "ir/flatten/flatten.h"
#include "passes/closure.h"
#include "passes/codegen.h"
#include "passes/decurry.h"
#include "passes/globalize.h"
#include "passes/number.h"
#include "passes/optimize/optimize.h"
#include "typecheck/code.h"
#include "typecheck/terms.h"

#include <string.h>

#define RESERVE(Table) ((Table *)reserve(pipeline, sizeof(Table)))
#define RELEASE(pointer) (table_release(pointer, sizeof *(pointer)), (pointer) = NULL)
#define SPANS_SIZE (MAX_NODES * sizeof(Span))

static const char NO_MEMORY[] =
    "not enough memory: the compiler's tables need 1.8 GB of address space (see `ulimit -v`)";

/* Huge pages save a large program most of its page faults, and would only slow a small one.
 * Types and literals stay few even then, so their tables do without. */
static void *reserve(const Pipeline *pipeline, size_t size) {
  enum { LARGE_SOURCE = 200000 };
  int64_t length = 0;
  for (int32_t source = 1; source <= source_count(pipeline->compilation); source++)
    length += source_at(pipeline->compilation, source)->length;
  void *table = table_reserve(size);
  if (table != NULL && length > LARGE_SOURCE) table_expect_large(table, size);
  return table;
}

/* ---- The passes. Each returns NULL, or why the program is refused ---- */

static const char *run_numbering(Pipeline *pipeline) {
  number_constructors(pipeline->types, pipeline->skeleton, pipeline->terms, pipeline->spare);
  return NULL;
}

static const char *run_decurrying(Pipeline *pipeline) {
  Arities *arities = RESERVE(Arities);
  if (arities == NULL) return NO_MEMORY;
  decurry(pipeline->skeleton, pipeline->terms, arities, pipeline->spare);
  RELEASE(arities);
  return NULL;
}

static const char *run_globalization(Pipeline *pipeline) {
  if (globalize(pipeline->skeleton, pipeline->terms, pipeline->spare)) return NULL;
  return "the program is too large: it is past the limit of 1,000,000 functions, of 65,535 "
         "variables captured by one, or of 4,000,000 captured by all";
}

static const char *run_closure_construction(Pipeline *pipeline) {
  construct_closures(pipeline->skeleton, pipeline->terms, pipeline->spare);
  return NULL;
}

/* The code generator works without text, so its wrappers get their names here. */
static void name_wrappers(Compilation *compilation, void *data) {
  Pipeline *pipeline = data;
  Program *program = &pipeline->program;
  const char *name = NULL;
  int32_t first = pipeline->types->shape_count + pipeline->terms->function_count;
  for (int32_t shape = program->types->shape_count - 1; shape >= first; shape--) {
    int32_t next = shape + 1 < program->types->shape_count ? program->types->shapes[shape + 1].entry
                                                           : program->code->count;
    Instruction last = program->code->instructions[next - 1];
    if (last.op == OP_TAILCALL) {
      Shape callee = program->types->shapes[last.a];
      const char *function = name_text(&program->names, callee.name);
      name = format_text(compilation, "curry_%d.%s", callee.arity, function ? function : "fun");
    }
    program->types->shapes[shape].name = name_add(compilation, &program->names, name);
  }
}

static const char *run_code_generation(Pipeline *pipeline) {
  static const char *const refusals[] = {
      [CODEGEN_TOO_MANY_FUNCTIONS] = "the program is too large: it is past the limit of 1,000,000 "
                                     "functions and constructors, or of 4,000,000 fields",
      [CODEGEN_TOO_MUCH_CODE] =
          "the program is too large: it is past the limit of 8,000,000 instructions, or of the "
          "values, targets and places that they may deal with",
      [CODEGEN_TOO_DEEP] = "the program is too large: a function is past the limit of 1,000,000 "
                           "variables, or pending operands, at once",
      [CODEGEN_TOO_MANY_PARAMETERS] =
          "the program is too large: a function is past the limit of 4,096 parameters",
      [CODEGEN_CLOSURE_IN_SOURCE] = "the source's types already have a closure's shape"};
  RELEASE(pipeline->spare);
  Program *program = &pipeline->program;
  Plan *plan = RESERVE(Plan);
  Stacks *stacks = RESERVE(Stacks);
  pipeline->addresses = RESERVE(Addresses);
  program->types = table_reserve(sizeof(Types));
  program->code = RESERVE(Code);
  const char *refusal = NO_MEMORY;
  if (plan && stacks && pipeline->addresses && program->types && program->code)
    refusal = refusals[generate_code(pipeline->types, pipeline->skeleton, pipeline->terms, plan,
                                     pipeline->addresses, stacks, program->types, program->code)];
  RELEASE(plan);
  RELEASE(stacks);
  if (refusal != NULL) return refusal;
  return compilation_try(pipeline->compilation, name_wrappers, pipeline) ? NULL : NO_MEMORY;
}

static const struct {
  const char *name, *maker;
  const char *(*run)(Pipeline *);
} STAGES[STAGE_COUNT] = {
    [STAGE_CORE] = {"core", "the front end", NULL},
    [STAGE_NUMBERED] = {"numbered", "constructor numbering", run_numbering},
    [STAGE_DECURRIED] = {"decurried", "decurrying", run_decurrying},
    [STAGE_GLOBALIZED] = {"globalized", "globalization", run_globalization},
    [STAGE_CLOSED] = {"closed", "closure construction", run_closure_construction},
    [STAGE_SECD] = {"secd", "code generation", run_code_generation}};

const char *stage_name(Stage stage) { return STAGES[stage].name; }

const char *stage_maker(const Pipeline *pipeline, Stage stage) {
  if (stage == STAGE_CORE && !pipeline->options.skips_optimizer)
    return "the optimiser, or the front end before it";
  return STAGES[stage].maker;
}

/* ---- Walking the stages ---- */

typedef struct {
  const Names *from;
  Names *to;
} Naming;

static void keep_names(Compilation *compilation, void *data) {
  const Naming *naming = data;
  for (int32_t name = 0; name < naming->from->texts.count; name++)
    name_add(compilation, naming->to, name_text(naming->from, name));
}

/* The trees take most of the compiler's memory, so they live apart, and go once Core is laid out. */
static void build_core(Compilation *scratch, void *data) {
  Pipeline *pipeline = data;
  TreeProgram *tree = frontend_compile(scratch, pipeline->options.frontend);
  if (!pipeline->options.skips_optimizer) optimize_program(tree);
  pipeline->types = table_reserve(sizeof(Types));
  pipeline->skeleton = RESERVE(Skeleton);
  pipeline->terms = RESERVE(Terms);
  pipeline->spare = RESERVE(Terms);
  pipeline->spans = reserve(pipeline, SPANS_SIZE);
  pipeline->program.literals = table_reserve(sizeof(Literals));
  if (!pipeline->types || !pipeline->skeleton || !pipeline->terms || !pipeline->spare ||
      !pipeline->spans || !pipeline->program.literals)
    refuse(scratch, NOWHERE, "%s", NO_MEMORY);
  Names names = {0};
  flatten(tree, (CoreTables){pipeline->types, pipeline->program.literals, &names,
                             pipeline->skeleton, pipeline->terms, pipeline->spans});
  Naming naming = {&names, &pipeline->program.names};
  if (!compilation_try(pipeline->compilation, keep_names, &naming))
    refuse(scratch, NOWHERE, "%s", NO_MEMORY);
}

Status pipeline_start(Pipeline *pipeline, Compilation *compilation, CompileOptions options) {
  *pipeline = (Pipeline){.compilation = compilation, .options = options, .stage = STAGE_CORE};
  return compilation_run_apart(compilation, build_core, pipeline) ? STATUS_OK : STATUS_REFUSED;
}

Status pipeline_advance(Pipeline *pipeline) {
  const char *refusal = STAGES[pipeline->stage + 1].run(pipeline);
  if (refusal != NULL) {
    compilation_fail(pipeline->compilation, NOWHERE, "%s", refusal);
    return STATUS_REFUSED;
  }
  if (++pipeline->stage != STAGE_SECD) {
    Terms *written = pipeline->spare;
    pipeline->spare = pipeline->terms;
    pipeline->terms = written;
  }
  return STATUS_OK;
}

/* NONE for one of the currying wrappers, which come after the code of every node. */
static int32_t node_of_instruction(const Pipeline *pipeline, int32_t pc) {
  for (int32_t node = 0; node < pipeline->skeleton->node_count; node++)
    if (pc < pipeline->addresses->start[node + 1]) return node;
  return NONE;
}

static bool is_same_table(const char *table, const char *other) {
  return table != NULL && strcmp(table, other) == 0;
}

static Breach code_breach(const Pipeline *pipeline) {
  const Program *program = &pipeline->program;
  Verdict verdict = verify_code(program->types, program->literals, program->code);
  if (verdict.rule == RULE_NONE) return (Breach){0};
  Breach breach = {rule_name(verdict.rule), rule_place(verdict.rule), verdict.place, NONE};
  if (is_same_table(breach.table, rule_place(RULE_OF_OPCODE)))
    breach.node = node_of_instruction(pipeline, verdict.place);
  return breach;
}

static Breach term_breach(const Pipeline *pipeline) {
  Verdict verdict =
      check_terms(pipeline->types, pipeline->program.literals, pipeline->skeleton, pipeline->terms);
  if (verdict.rule == TERM_RULE_NONE) return (Breach){0};
  Breach breach = {term_rule_name(verdict.rule), term_rule_place(verdict.rule), verdict.place,
                   NONE};
  if (is_same_table(breach.table, term_rule_place(TERM_RULE_OF_KIND))) breach.node = verdict.place;
  return breach;
}

Breach pipeline_find_breach(const Pipeline *pipeline) {
  return pipeline->stage == STAGE_SECD ? code_breach(pipeline) : term_breach(pipeline);
}

Span pipeline_span(const Pipeline *pipeline, int32_t node) {
  return node == NONE ? NOWHERE : pipeline->spans[node];
}

Status pipeline_check(Pipeline *pipeline) {
  Breach breach = pipeline_find_breach(pipeline);
  if (breach.rule == NULL) return STATUS_OK;
  compilation_fail(pipeline->compilation, pipeline_span(pipeline, breach.node),
                   "internal error: the output of %s breaks the rule `%s`, at %s %d\n"
                   "This is a fault in certes, not in your program.",
                   stage_maker(pipeline, pipeline->stage), breach.rule,
                   breach.table != NULL ? breach.table : "row", breach.place);
  return STATUS_COMPILER_FAULT;
}

Status pipeline_reach(Pipeline *pipeline, Stage stage) {
  Status status = pipeline_check(pipeline);
  if (pipeline->stage == stage) return status;
  while (status == STATUS_OK && pipeline->stage < stage) status = pipeline_advance(pipeline);
  return status == STATUS_OK ? pipeline_check(pipeline) : status;
}

TermView pipeline_view(const Pipeline *pipeline) {
  return (TermView){pipeline->types, pipeline->program.literals, &pipeline->program.names,
                    pipeline->skeleton, pipeline->terms};
}

Program pipeline_take_program(Pipeline *pipeline) {
  Program program = pipeline->program;
  pipeline->program = (Program){0};
  pipeline_release(pipeline);
  return program;
}

void pipeline_release(Pipeline *pipeline) {
  RELEASE(pipeline->types);
  RELEASE(pipeline->skeleton);
  RELEASE(pipeline->terms);
  RELEASE(pipeline->spare);
  RELEASE(pipeline->addresses);
  table_release(pipeline->spans, SPANS_SIZE);
  pipeline->spans = NULL;
  program_release(&pipeline->program);
}
