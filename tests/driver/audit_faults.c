/* Each test plays a faulty pass, by damaging its output, and sees the audit blame that pass. */
#include "driver/audit/page.h"
#include "driver/audit/report.h"
#include "ir/primitives.h"
#include "tests/support/audited.h"
#include "tests/support/run.h"

/* clang-format off */
static const char PROGRAM[] =
    /* 1 */ "type colour = Red | Green | Blue\n"
    /* 2 */ "let name c = match c with Red -> \"red\" | Green -> \"green\" | Blue -> \"blue\"\n"
    /* 3 */ "let unknown = Sys.opaque_identity\n"
    /* 4 */ "let line slope base = print_char ' ';\n"
    /* 5 */ "  fun x -> x * slope + base\n"
    /* 6 */ "let () = print_string (name Green)\n"
    /* 7 */ "let minus a b = unknown a - b "
            "let () = let big = 7 in let little = 2 in print_int (minus big little)\n"
    /* 8 */ "let () = print_int (line 3 4 10)\n"
    /* 9 */ "let () = if unknown false then raise Exit\n"
    /* 10 */ "let () = exit 5\n";
/* clang-format on */

/* The first node that comes from just this text, on this line. */
static int32_t node_of(const Pipeline *pipeline, int line, const char *text) {
  for (int32_t node = 0; node < pipeline->skeleton->node_count; node++) {
    Span span = pipeline->spans[node];
    if (span.source == 1 && source_line(pipeline->compilation, 1, span.start) == line &&
        (size_t)(span.end - span.start) == strlen(text) &&
        strncmp(PROGRAM + span.start, text, strlen(text)) == 0)
      return node;
  }
  abort();
}

static Form *form_of(const Pipeline *pipeline, int line, const char *text) {
  return &pipeline->terms->forms[node_of(pipeline, line, text)];
}

static Instruction *instruction_of(const Pipeline *pipeline, int line, const char *text) {
  int32_t pc = pipeline->addresses->start[node_of(pipeline, line, text)];
  return &pipeline->program.code->instructions[pc];
}

/* The optimiser may have copied it. */
static void replace_subtraction(Pipeline *pipeline, PrimitiveId primitive) {
  for (int32_t node = 0; node < pipeline->skeleton->node_count; node++) {
    Form *form = &pipeline->terms->forms[node];
    if (form->kind == TERM_PRIMITIVE && form->value == PRIM_SUB &&
        pipeline->spans[node].source == 1)
      form->value = (int32_t)primitive;
  }
}

#define SWAP(left, right)                                                                          \
  do {                                                                                             \
    __typeof__(left) *first = &(left), *second = &(right), kept = *first;                          \
    *first = *second;                                                                              \
    *second = kept;                                                                                \
  } while (0)

/* The closure that `line` returns. */
static Capture *captures_of_line(const Pipeline *pipeline) {
  Function row =
      pipeline->terms->functions[form_of(pipeline, 5, "fun x -> x * slope + base")->other];
  return &pipeline->terms->captures[row.first_capture];
}

/* ---- The kinds of damage ---- */

static void subtract_floats(Pipeline *pipeline) { replace_subtraction(pipeline, PRIM_FSUB); }
static void add_instead(Pipeline *pipeline) { replace_subtraction(pipeline, PRIM_ADD); }
static void pack_no_such_tag(Pipeline *pipeline) { form_of(pipeline, 6, "Green")->value = 3; }
static void pack_next_tag(Pipeline *pipeline) { form_of(pipeline, 6, "Green")->value++; }
static void pack_true(Pipeline *pipeline) { form_of(pipeline, 9, "false")->value = 1; }

static void leave_constructor(Pipeline *pipeline) {
  form_of(pipeline, 6, "Green")->kind = TERM_CONSTRUCT;
}

static void call_with_wrong_arity(Pipeline *pipeline) {
  form_of(pipeline, 7, "minus")->missing = 1;
}

static void swap_arguments(Pipeline *pipeline) {
  SWAP(*form_of(pipeline, 7, "big"), *form_of(pipeline, 7, "little"));
}

static void exit_with_another_number(Pipeline *pipeline) {
  *form_of(pipeline, 10, "5") = *form_of(pipeline, 7, "7");
}

static void forget_a_free_variable(Pipeline *pipeline) {
  captures_of_line(pipeline)[1] = captures_of_line(pipeline)[0];
}

static void swap_free_variables(Pipeline *pipeline) {
  SWAP(*form_of(pipeline, 5, "slope"), *form_of(pipeline, 5, "base"));
}

static void read_past_the_block(Pipeline *pipeline) { form_of(pipeline, 5, "base")->value = 2; }

static void construct_a_boolean(Pipeline *pipeline) {
  instruction_of(pipeline, 6, "Green")->a = SHAPE_TRUE;
}

static void construct_next_shape(Pipeline *pipeline) { instruction_of(pipeline, 6, "Green")->a++; }

static void swap_places(Pipeline *pipeline) {
  Code *code = pipeline->program.code;
  Member member = code->members[instruction_of(pipeline, 5, "fun x -> x * slope + base")->a];
  SWAP(code->places[member.first_place], code->places[member.first_place + 1]);
}

/* ---- Auditing with damage ---- */

typedef struct {
  Stage stage;
  void (*damage)(Pipeline *);
  bool is_optimised;
  const char *pass, *rule;
  int line;
  const char *detail; /* part of the message, for a well-typed fault */
} Sabotage;

static void tamper(Pipeline *pipeline, void *context) {
  const Sabotage *test = context;
  if (pipeline->stage == test->stage) test->damage(pipeline);
}

typedef struct {
  const Audit *audit;
  Text text, page;
} Reports;

static void write_reports(__attribute__((unused)) Compilation *compilation, void *data) {
  Reports *reports = data;
  report_text(reports->audit, &reports->text);
  page_write(reports->audit, &reports->page);
}

static void assert_reported(const Audited *audited, const char *pass) {
  Reports reports = {.audit = &audited->audit};
  cr_assert(compilation_run(audited->compilation, write_reports, &reports));
  assert_contains(strstr(reports.text.bytes, "audit failed: "), pass);
  assert_contains(reports.page.bytes, "<header id=verdict class=failed>");
}

static void assert_blamed(Sabotage test) {
  Audited *audited =
      audit_text(PROGRAM, (AuditOptions){.compile.skips_optimizer = !test.is_optimised,
                                         .keeps_listings = true,
                                         .tamper = tamper,
                                         .context = &test});
  const Audit *audit = &audited->audit;
  const Fault *fault = &audit->fault;
  cr_assert_eq(audit->verdict, AUDIT_FAILED);
  cr_assert_str_eq(fault->pass, test.pass);
  cr_assert_eq(fault->stage, test.stage);
  cr_assert_str_eq(fault->rule, test.rule, "%s", fault->message);
  cr_assert_neq(fault->node, NONE);
  cr_assert_eq(fault->span.source, 1);
  cr_assert_eq(source_line(audited->compilation, 1, fault->span.start), test.line, "%s",
               fault->message);
  cr_assert_eq(audit->stages[test.stage].well_typed, test.detail != NULL ? ANSWER_YES : ANSWER_NO);
  if (test.detail != NULL) assert_contains(fault->message, test.detail);
  for (Stage stage = STAGE_CORE; stage < STAGE_COUNT; stage++)
    if (stage != test.stage)
      cr_assert_eq(audit->stages[stage].trial.same_result,
                   stage < test.stage ? ANSWER_YES : ANSWER_UNASKED);
  assert_reported(audited, test.pass);
  audited_free(audited);
}

#define BLAMES(name, ...)                                                                          \
  Test(audit_faults, name) { assert_blamed((Sabotage){__VA_ARGS__}); }

BLAMES(front_end_ill_typed, STAGE_CORE, subtract_floats, false, "the front end", "primitive", 7,
       NULL)
BLAMES(optimiser_ill_typed, STAGE_CORE, subtract_floats, true, "the optimiser", "primitive", 7,
       NULL)
BLAMES(optimiser_wrong_operation, STAGE_CORE, add_instead, true, "the optimiser", "output", 7,
       "after 5 bytes of standard output, it writes \"9 34\" in place of \"5 34\"")

BLAMES(numbering_ill_typed, STAGE_NUMBERED, pack_no_such_tag, false, "constructor numbering",
       "pack", 6, NULL)
BLAMES(numbering_outside_grammar, STAGE_NUMBERED, leave_constructor, false, "constructor numbering",
       "grammar", 6, NULL)
BLAMES(numbering_wrong_tag, STAGE_NUMBERED, pack_next_tag, false, "constructor numbering", "output",
       6, "gives Blue in place of Green")
BLAMES(numbering_wrong_exception, STAGE_NUMBERED, pack_true, false, "constructor numbering",
       "exception", 9, "Exit in place of no exception")

BLAMES(decurrying_ill_typed, STAGE_DECURRIED, call_with_wrong_arity, false, "decurrying", "global",
       7, NULL)
BLAMES(decurrying_swapped_arguments, STAGE_DECURRIED, swap_arguments, false, "decurrying", "output",
       7, "gives 2 in place of 7")
BLAMES(decurrying_wrong_exit_code, STAGE_DECURRIED, exit_with_another_number, false, "decurrying",
       "exit-code", 10, "code 7 in place of 5")

BLAMES(globalization_ill_typed, STAGE_GLOBALIZED, forget_a_free_variable, false, "globalization",
       "variable", 5, NULL)
BLAMES(globalization_exchanged_variables, STAGE_GLOBALIZED, swap_free_variables, false,
       "globalization", "output", 5, "gives 4 in place of 3")

BLAMES(closures_ill_typed, STAGE_CLOSED, read_past_the_block, false, "closure construction",
       "capture", 5, NULL)
BLAMES(closures_exchanged_captures, STAGE_CLOSED, swap_free_variables, false,
       "closure construction", "output", 5, "gives 4 in place of 3")

BLAMES(code_ill_typed, STAGE_SECD, construct_a_boolean, false, "code generation", "construct", 6,
       NULL)
BLAMES(code_wrong_tag, STAGE_SECD, construct_next_shape, false, "code generation", "output", 6,
       "gives Blue in place of Green")
BLAMES(code_exchanged_captures, STAGE_SECD, swap_places, false, "code generation", "output", 5,
       "gives 4 in place of 3")

Test(audit_faults, fast_engine_wrong_result) {
  Sabotage test = {.stage = STAGE_SECD, .damage = swap_places};
  Audited *audited = audit_text(PROGRAM, (AuditOptions){.compile.skips_optimizer = true,
                                                        .keeps_listings = true,
                                                        .tamper_late = tamper,
                                                        .context = &test});
  const Audit *audit = &audited->audit;
  cr_assert_eq(audit->verdict, AUDIT_FAILED);
  cr_assert_str_eq(audit->fault.pass, "the fast engine");
  cr_assert_eq(source_line(audited->compilation, 1, audit->fault.span.start), 5);
  assert_contains(audit->fault.message, "in library code that runs just after this place");
  assert_contains(audit->fault.message, "it writes \"43\" in place of \"34\"");
  cr_assert_eq(audit->stages[STAGE_SECD].trial.same_result, ANSWER_YES);
  cr_assert_eq(audit->fast_engine.same_result, ANSWER_NO);
  assert_reported(audited, "the fast engine");
  audited_free(audited);
}

Test(audit_faults, the_program_passes_undamaged) {
  Audited *audited = audit_text(PROGRAM, (AuditOptions){0});
  cr_assert_null(audited_problem(audited));
  const Tape *output = &audited->audit.core.replay.output;
  cr_assert_str_eq(formatted("%.*s", (int)output->length, output->bytes), "green5 34");
  cr_assert_eq(audited->audit.core.exit_code, 5);
  audited_free(audited);
}
