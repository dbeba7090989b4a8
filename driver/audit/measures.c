#include "driver/audit/measures.h"

#include "passes/codegen/queries.h"

static const struct {
  const char *key, *heading;
} NAMES[MEASURE_COUNT] = {
#define MEASURE(id, key, heading) {key, heading},
#include "driver/audit/measures.def"
#undef MEASURE
};

const char *measure_key(Measure measure) { return NAMES[measure].key; }
const char *measure_heading(Measure measure) { return NAMES[measure].heading; }

Measures measures_unknown(void) {
  Measures measures;
  for (int measure = 0; measure < MEASURE_COUNT; measure++) measures.of[measure] = -1;
  return measures;
}

static bool is_part_of_a_term(int32_t kind) {
  return kind == TERM_PARAMETER || kind == TERM_ARGUMENT || kind == TERM_OPERAND ||
         kind == TERM_LINK || kind == TERM_MEMBER || kind == TERM_ENTER;
}

static void measure_terms(const Skeleton *skeleton, const Terms *terms, int64_t *counts) {
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    Form form = terms->forms[node];
    counts[MEASURE_SIZE] += !is_part_of_a_term(form.kind);
    counts[MEASURE_DIRECT_CALLS] += form.kind == TERM_CALL;
    counts[MEASURE_UNARY_CALLS] += form.kind == TERM_APPLY;
    counts[MEASURE_WRAPPERS] += curried_arity(skeleton, terms, node) > 1;
    counts[MEASURE_CLOSURES] += is_function_kind(form.kind);
  }
  counts[MEASURE_SIZE] += terms->capture_count;
  counts[MEASURE_CAPTURED] = terms->stage >= STAGE_GLOBALIZED ? terms->capture_count : -1;
}

/* The wrappers' shapes follow the functions'. Their own code counts only towards the size. */
static void measure_code(const Pipeline *pipeline, int64_t *counts) {
  const Code *code = pipeline->program.code;
  int32_t first_wrapper = pipeline->types->shape_count + pipeline->terms->function_count;
  counts[MEASURE_SIZE] = code->count;
  for (int32_t pc = 0; pc < code->count; pc++) {
    Instruction at = code->instructions[pc];
    if (at.function >= first_wrapper) continue;
    counts[MEASURE_DIRECT_CALLS] += at.op == OP_CALL || at.op == OP_TAILCALL;
    counts[MEASURE_UNARY_CALLS] += at.op == OP_APPLY || at.op == OP_TAILAPPLY;
    counts[MEASURE_WRAPPERS] += at.op == OP_CLOSURE && code->members[at.a].shape >= first_wrapper;
  }
  for (int32_t shape = pipeline->types->shape_count; shape < first_wrapper; shape++) {
    counts[MEASURE_CLOSURES]++;
    counts[MEASURE_CAPTURED] += pipeline->program.types->shapes[shape].field_count;
  }
}

Measures measure_stage(const Pipeline *pipeline) {
  Measures measures = {.of[MEASURE_ALLOCATED] = -1};
  if (pipeline->stage == STAGE_SECD)
    measure_code(pipeline, measures.of);
  else
    measure_terms(pipeline->skeleton, pipeline->terms, measures.of);
  return measures;
}
