/* Generated programs pass their audits, and one that does not is shrunk. */
#include "ir/primitives.h"
#include "tests/support/audited.h"
#include "tests/support/generator/shrink.h"
#include "tests/support/run.h"

#include <criterion/parameterized.h>

#ifdef __SANITIZE_ADDRESS__
enum { PROGRAMS = 100 };
#else
enum { PROGRAMS = 1000 };
#endif
enum { BATCHES = 4 };

typedef struct {
  AuditOptions options;
  const char *pass; /* that the audit must blame; NULL for any */
} Question;

static bool fails_audit(const char *text, void *context) {
  const Question *question = context;
  Audited *audited = audit_text(text, question->options);
  bool fails = !audited->is_refused && audited->audit.verdict == AUDIT_FAILED &&
               (question->pass == NULL || strcmp(audited->audit.fault.pass, question->pass) == 0);
  audited_free(audited);
  return fails;
}

ParameterizedTestParameters(audit_generated, pass) {
  static int batches[BATCHES] = {0, 1, 2, 3};
  return cr_make_param_array(int, batches, BATCHES);
}

ParameterizedTest(const int *batch, audit_generated, pass) {
  Question question = {.options.limits = SAMPLE_LIMITS};
  for (int seed = *batch; seed < PROGRAMS; seed += BATCHES) {
    Compilation *memory = compilation_new();
    Sample sample = generate_sample(memory, (uint64_t)seed, ORDER_SHOWS);
    Audited *audited = audit_text(sample.text.bytes, question.options);
    const char *problem = audited_problem(audited);
    if (problem != NULL)
      cr_assert_fail("seed %d: %s\n%s", seed, problem,
                     shrink_sample(memory, sample, fails_audit, &question));
    cr_assert_gt(audited->audit.core.replay.output.length, 0, "seed %d prints nothing", seed);
    audited_free(audited);
    compilation_free(memory);
  }
}

Test(audit_generated, a_seed_always_gives_one_program) {
  Compilation *memory = compilation_new();
  const char *text = generate_sample(memory, 1, ORDER_SHOWS).text.bytes;
  cr_assert_str_eq(generate_sample(memory, 1, ORDER_SHOWS).text.bytes, text);
  cr_assert_str_neq(generate_sample(memory, 2, ORDER_SHOWS).text.bytes, text);
  compilation_free(memory);
}

static void multiply_wrongly(Pipeline *pipeline, __attribute__((unused)) void *context) {
  for (int32_t node = 0; node < pipeline->skeleton->node_count; node++) {
    Form *form = &pipeline->terms->forms[node];
    if (pipeline->stage == STAGE_NUMBERED && pipeline->spans[node].source == 1 &&
        form->kind == TERM_PRIMITIVE && form->value == PRIM_MUL)
      form->value = PRIM_ADD;
  }
}

Test(audit_generated, a_planted_fault_is_found_and_shrunk) {
  enum { MOST_SEEDS = 100, SHORT = 500 };
  Question question = {
      {.compile.skips_optimizer = true, .limits = SAMPLE_LIMITS, .tamper = multiply_wrongly},
      "constructor numbering"};
  Compilation *memory = compilation_new();
  uint64_t seed = 0;
  Sample sample;
  do {
    cr_assert_lt(seed, MOST_SEEDS);
    sample = generate_sample(memory, seed++, ORDER_SHOWS);
  } while (!fails_audit(sample.text.bytes, &question));
  size_t length = sample.text.length;
  const char *shrunk = shrink_sample(memory, sample, fails_audit, &question);
  cr_assert(fails_audit(shrunk, &question));
  cr_assert(strlen(shrunk) < SHORT && strlen(shrunk) < length / 5, "%s", shrunk);
  assert_contains(shrunk, " * ");
  compilation_free(memory);
}
