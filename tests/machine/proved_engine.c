/* What the proofs leave open: that the steps compute the right thing, and the trusted parts. */
#include "ir/collections.h"
#include "machine/proved/integers.h"
#include "machine/proved/proved.h"
#include "machine/runtime/scalars.h"
#include "tests/support/code_file.h"
#include "tests/support/engine_run.h"
#include "tests/support/run.h"
#include "typecheck/code.h"

enum { SMALL_HEAP = 1 << 20 };

static const Program *tour(void) {
  return &accepted_sasm(read_whole_file("tests/samples/v1/tour.sasm", NULL))->program;
}

static Outcome run_text(const char *text, Limits limits) {
  const Program *program = &accepted_sasm(formatted("sasm 1\n%s\n", text))->program;
  return engine_run(run_proved, program, limits).outcome;
}

static void assert_halts(Outcome outcome, int64_t result) {
  cr_assert_eq(outcome.ending, END_HALTED, "it ended with %d", outcome.ending);
  cr_assert_eq(outcome.result, result, "it gave %ld", (long)outcome.result);
}

static void assert_prints(const char *source, const char *expected) {
  Run run = CERTES("run", "--engine", "proved", "-O0", "-e", source);
  cr_assert_eq(run.status, 0, "%s", run.err);
  cr_assert_str_eq(run.out, expected);
}

Test(proved_engine, runs_every_instruction) {
  EngineRun run = engine_run(run_proved, tour(), (Limits){0});
  cr_assert_eq(run.outcome.ending, END_HALTED);
  cr_assert_str_eq(run.output, read_whole_file("tests/samples/v1/tour.expected", NULL));
}

Test(proved_engine, runs_nothing_that_the_verifier_refuses) {
  const Program *program = tour();
  program->code->instructions[program->code->count - 1].op = OP_RETURN;
  EngineRun run = engine_run(run_proved, program, (Limits){0});
  cr_assert_eq(run.outcome.ending, END_REFUSED);
  cr_assert_eq(run.outcome.steps, 0);
  cr_assert_str_empty(run.output);
}

Test(proved_engine, reports_how_a_run_ends) {
  Outcome outcome = run_text("main { construct true; halt }", (Limits){0});
  assert_halts(outcome, SHAPE_TRUE);
  cr_assert_eq(outcome.result_type, TYPE_BOOL);
  assert_halts(run_text("main { string \"\"; pop; string \"a\"; halt }", (Limits){0}), 0);

  outcome = run_text("main { const 259; prim exit int; halt }", (Limits){0});
  cr_assert_eq(outcome.ending, END_EXITED);
  cr_assert_eq(outcome.exit_code, 3);

  outcome = run_text("main { const 1; const 0; prim mod; halt }", (Limits){0});
  cr_assert_eq(outcome.ending, END_UNCAUGHT);
  cr_assert_eq(outcome.result, SHAPE_DIVISION_BY_ZERO);
}

static bool refuse_output(void *context, int stream, const char *bytes, size_t length) {
  (void)context, (void)stream, (void)bytes, (void)length;
  return false;
}

Test(proved_engine, stops_when_output_fails) {
  CodeFile *file =
      accepted_sasm("sasm 1\nmain { l: const 1; string \"y\"; prim write; pop; jump l }");
  Host host = {.write = refuse_output};
  cr_assert_eq(run_proved(&file->program, &host, (Limits){0}).ending, END_OUTPUT_FAILED);
}

Test(proved_engine, a_step_takes_one_unit_of_fuel) {
  const char *text = "main { const 1; const 2; prim add; halt }";
  Outcome outcome = run_text(text, (Limits){.fuel = 4});
  assert_halts(outcome, 3);
  cr_assert_eq(outcome.steps, 4);
  cr_assert_eq(run_text(text, (Limits){.fuel = 3}).ending, END_OUT_OF_FUEL);
}

Test(proved_engine, a_primitive_pays_before_it_works) {
  Outcome outcome =
      run_text("main { const 100000000; const 0; prim array_make; halt }", (Limits){.fuel = 1000});
  cr_assert_eq(outcome.ending, END_OUT_OF_FUEL);
  cr_assert_eq(outcome.bytes_allocated, 0);
}

Test(proved_engine, a_full_heap_ends_the_run) {
  const char *const texts[] = {
      "record r (int)\nmain { l: const 1; construct r; pop; jump l }",
      "main { l: const 100; const 0; prim string_make; pop; jump l }",
      "main { const 4611686018427387903; const 0; prim array_make; halt }",
  };
  for (size_t i = 0; i < COUNT_OF(texts); i++) {
    Outcome outcome = run_text(texts[i], (Limits){.max_heap = SMALL_HEAP});
    cr_assert_eq(outcome.ending, END_OUT_OF_HEAP);
    cr_assert_leq(outcome.bytes_allocated, SMALL_HEAP);
  }
}

#define COUNT_DOWN(call)                                                                           \
  "function f (n: int) : int {\n"                                                                  \
  "  access 0; const 0; prim eq; branch more; const 7; return\n"                                   \
  "more: access 0; const 1; prim sub; let 1\n" call "}\n"

Test(proved_engine, tail_calls_take_constant_space) {
  const char *start = "main { closure [f]; const 300000; call f; halt }";
  const char *const functions[] = {COUNT_DOWN("access 2; access 0; tailcall f"),
                                   COUNT_DOWN("closure f; access 0; tailapply")};
  for (size_t i = 0; i < 2; i++) {
    Outcome outcome = run_text(formatted("%s%s", functions[i], start), (Limits){.max_heap = 4096});
    assert_halts(outcome, 7);
    cr_assert_eq(outcome.closures_allocated, 0);
  }
}

Test(proved_engine, ten_million_calls_can_nest) {
  assert_halts(
      run_text(COUNT_DOWN("access 2; access 0; call f; return") "main { closure [f]; const "
                                                                "10000000; call f; halt }",
               (Limits){0}),
      7);
}

Test(proved_engine, endless_recursion_can_be_caught) {
  assert_halts(run_text("function f (n: int) : exn { access 1; access 0; call f; return }\n"
                        "main { try h; closure [f]; const 0; call f; endtry\nh: halt }",
                        (Limits){.max_heap = SMALL_HEAP}),
               SHAPE_STACK_OVERFLOW);
}

Test(proved_engine, counts_the_closures_that_capture) {
  Outcome outcome = run_text("function f (n: int) : int captures (c: int) { access 0; return }\n"
                             "main { const 1; let 1; closure f (0); pop; rec f (2), f (2)\n"
                             "const 0; halt }",
                             (Limits){0});
  cr_assert_eq(outcome.closures_allocated, 3);
}

Test(proved_engine, checks_each_bound) {
  assert_prints("let test f = print_char (try ignore (f ()); '.' with Invalid_argument _ -> 'x')\n"
                "let a = Array.make 3 0 and b = Bytes.make 3 'a'\n"
                "let () = List.iter (fun i ->\n"
                "  test (fun () -> a.(i)); test (fun () -> a.(i) <- 1);\n"
                "  test (fun () -> Bytes.get b i); test (fun () -> Bytes.set b i 'b');\n"
                "  print_char ' ') [min_int; -1; 0; 2; 3; max_int]",
                "xxxx xxxx .... .... xxxx xxxx ");
}

Test(proved_engine, copies_overlapping_ranges) {
  assert_prints("let a = [|1; 2; 3; 4|] and b = Bytes.of_string \"abcd\"\n"
                "let () = Array.blit a 0 a 1 3; Array.iter print_int a;\n"
                "  Array.blit a 1 a 0 3; Array.iter print_int a;\n"
                "  Bytes.blit b 0 b 1 3; print_bytes b; Bytes.blit b 1 b 0 3; print_bytes b",
                "11231233aabcabcc");
}

#ifndef __SANITIZE_ADDRESS__ /* which needs terabytes of address space */
Test(proved_engine, shrinks_to_fit_the_address_space) {
  Run run = SHELL(formatted("ulimit -v 2000000; %s run --engine proved tests/samples/v1/tour.sasm",
                            certes_path()));
  cr_assert_eq(run.status, 0, "%s", run.err);
}
#endif

Test(proved_engine, can_be_followed_step_by_step) {
  Program program =
      accepted_sasm("sasm 1\nmain { const 4; let 1; access 0; const 5; prim mul; halt }")->program;
  const int64_t tops[] = {4, 0, 4, 5, 20};
  Host host = {0};
  Secd *secd = secd_open((Limits){0});
  cr_assert_eq(secd_start(program.types, program.literals, program.code, secd), SECD_RUNNING);
  for (int32_t pc = 1; pc <= 5; pc++) {
    cr_assert_eq(secd_step(program.types, program.literals, program.code, secd, &host),
                 SECD_RUNNING);
    cr_assert_eq(secd->pc, pc);
    int32_t depth = program.code->lists[program.code->instructions[pc].stack].depth;
    cr_assert_eq(secd->memory.stack_size, depth + 1);
    if (depth > 0) cr_assert_eq(secd->memory.regions.stack[depth], tops[pc - 1]);
  }
  cr_assert_eq(secd_step(program.types, program.literals, program.code, secd, &host), SECD_HALTED);
  assert_halts(secd_outcome(&program, secd, SECD_HALTED), 20);
  secd_close(secd);
}

/* Whatever is accepted must run, and the sanitizers watch the trusted parts as it does. */
Test(proved_engine, damaged_operands_are_refused_or_harmless) {
  const Program *program = tour();
  int accepted = 0;
  for (int32_t cell = 0; cell < 2 * program->code->count; cell++) {
    Instruction *at = &program->code->instructions[cell / 2];
    int32_t *operand = cell % 2 == 0 ? &at->a : &at->b;
    (*operand)++;
    bool is_accepted =
        verify_code(program->types, program->literals, program->code).rule == RULE_NONE;
    Limits limits = {.fuel = 10000, .max_heap = SMALL_HEAP};
    cr_assert_eq(engine_run(run_proved, program, limits).outcome.ending != END_REFUSED,
                 is_accepted);
    accepted += is_accepted;
    (*operand)--;
  }
  cr_assert_gt(accepted, 20);
}

Test(proved_engine, computes_on_integers_as_the_runtime_does) {
  const int64_t samples[] = {0, 1, -1, 2, -7, 63, 64, 1000000007, ML_MAX_INT, ML_MIN_INT};
  enum { SAMPLES = COUNT_OF(samples) };
  for (PrimitiveId primitive = 0; primitive < PRIM_COUNT; primitive++) {
    for (int pair = 0; pair < SAMPLES * SAMPLES; pair++) {
      int64_t words[MAX_OPERANDS] = {samples[pair / SAMPLES], samples[pair % SAMPLES]};
      int64_t expected;
      ScalarStatus status = scalar_apply(primitive, words, &expected);
      cr_assert_eq(status == SCALAR_DIVISION_BY_ZERO,
                   secd_divides((int32_t)primitive) && words[1] == 0);
      if (status == SCALAR_DONE)
        cr_assert_eq(secd_compute((int32_t)primitive, words[0], words[1], 0), expected, "%s",
                     PRIMITIVES[primitive].name);
    }
  }
}
