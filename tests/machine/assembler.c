/* The typed form of .sasm: what it accepts, what it infers, and how it refuses. */
#include "ir/primitives.h"
#include "tests/support/code_file.h"
#include "tests/support/run.h"
#include "tests/support/samples.h"

static const char PRELUDE[] = "sasm 1; variant option = None | Some (int); global g : int; "
                              "record cell (mutable value: int, fixed: int)\n";

static const char *with_prelude(const char *text) { return formatted("%s%s", PRELUDE, text); }

typedef struct {
  const char *text;
  int32_t pc;
  const char *rule, *reason, *expected, *actual;
} IllTyped;

static const IllTyped ILL_TYPED[] = {
    {"main { const 1; const 2; apply; halt }", 2, "apply", "has int at index 1", "(_, _ -> _, ...)",
     "(int, int)"},
    {"function f (int) : int { access 0; return }; main { closure f; const 1.0; apply; halt }", 4,
     "apply", "has float at index 0, where it needs int", "(int, int -> int, ...)",
     "(float, int -> int)"},
    {"main { const 1; const 2; halt }", 2, "halt", "where it needs nothing", "(_)", "(int, int)"},
    {"main { const 1; return }", 1, "return", "has nothing at index 1", "(_, ?_)", "(int)"},
    {"function f (int) : bool { access 0; return }; main { const 1; halt }", 1, "return",
     "needs bool", "(bool, ?bool)", "(int, ?bool)"},
    {"function f (int) : int { access 0; halt }; main { const 1; halt }", 1, "halt",
     "has ?int at index 1", "(_)", "(int, ?int)"},
    {"function f (int, bool) : int { access 2; const 1; tailcall f }; main { const 1; halt }", 2,
     "tailcall", "needs bool", "(bool, int, [f], ?int)", "(int, [f], ?int)"},
    {"main { access 0; halt }", 0, "access", "no variable 0", NULL, "()"},
    {"main { const 1; let 1; access 0.0; halt }", 2, "access", "int has no fields", NULL, "(int)"},
    {"main { construct None; let 1; access 0.x; halt }", 2, "access", "until a `switch`", NULL,
     "(option)"},
    {"main { const 1; let 1; rec cell (1, 1); access 0.2; halt }", 3, "access",
     "cell has no field 2", NULL, "(cell, int)"},
    {"main { const 1; let 1; try h; access 0; h: halt }", 3, "access",
     "the guard of a `try` takes up", NULL, "(guard L4, int)"},
    {"main { const 1; let 1; const 1.0; assign 0; halt }", 3, "assign", "needs int", "(int, ...)",
     "(float)"},
    {"main { const 1; let 2; halt }", 1, "let", "has nothing at index 1", "(_, _, ...)", "(int)"},
    {"main { let 5000; halt }", 0, "let", "limit of 4096", NULL, "()"},
    {"main { endlet 1; halt }", 0, "endlet", "drops 1", NULL, "()"},
    {"main { pop; halt }", 0, "pop", "has nothing", "(_, ...)", "()"},
    {"main { global g; halt }", 0, "global", "global g, which may not be defined", NULL, NULL},
    {"function f (int) : int { global g; return }; main { closure f; halt }", 2, "closure",
     "global g", NULL, NULL},
    {"main { construct true; branch l; const 1; define g; l: global g; halt }", 4, "global",
     "global g", NULL, NULL},
    {"global h : int; main { const 1; define h; const 1; halt }", 1, "define", "global g", NULL,
     NULL},
    {"function f (int) : int { access 0; define g; const 1; return }; main { const 1; halt }", 1,
     "define", "only the main code", NULL, "(int, ?int)"},
    {"main { const 1.0; construct Some; halt }", 1, "construct", "needs int", "(int, ...)",
     "(float)"},
    {"main { construct None; field 0; halt }", 1, "field", "has option at index 0", "([_], ...)",
     "(option)"},
    {"main { const 1; const 2; construct cell; field other; halt }", 3, "field",
     "cell has no field other", NULL, NULL},
    {"main { const 1; const 2; construct cell; const 3; setfield fixed; halt }", 4, "setfield",
     "not mutable", NULL, "(int, cell)"},
    {"main { const 1; widen; halt }", 1, "widen", "needs [_]", "([_], ...)", "(int)"},
    {"function f (int) : int captures (bool) { access 0; return }; main { const 1; let 1; closure "
     "f (0); halt }",
     4, "closure", "has type bool, but its place has type int", NULL, "(int)"},
    {"main { rec cell (0.0, 0.0); const 1; halt }", 0, "rec", "still being built", NULL, "()"},
    {"main { const 1; branch l; l: const 1; halt }", 1, "branch", "needs bool", "(bool, ...)",
     "(int)"},
    {"main { l: const 1; jump l }", 1, "jump", "on the way to instruction 0 (line 2)", "()",
     "(int)"},
    {"main { construct true; branch l; const 1; let 1; l: const 1; halt }", 3, "let",
     "the environment has int", "()", "(int)"},
    {"main { const 1; assume env () stack (bool); halt }", 0, "const", "needs bool", "(bool)",
     "(int)"},
    {"main { const 1; switch _: l; l: halt }", 1, "switch", "needs any variant",
     "(any variant, ...)", "(int)"},
    {"main { construct None; switch None: l; l: halt }", 1, "switch", "Some has no case", NULL,
     NULL},
    {"main { construct None; switch None: l, None: l; l: halt }", 1, "switch", "None has two cases",
     NULL, NULL},
    {"main { construct None; switch true: l, _: l; l: halt }", 1, "switch",
     "true is no constructor", NULL, NULL},
    {"main { try h; const 1; halt; h: halt }", 2, "halt", "has guard L3", "(_)", "(int, guard L3)"},
    {"main { const 1; endtry; halt }", 1, "endtry", "guard of a `try`", NULL, "()"},
    {"main { const 1; raise int; halt }", 1, "raise", "needs exn", "(exn, ...)", "(int)"},
    {"main { const 1; const 1L; prim add; halt }", 2, "prim", "has int64", "(int, int, ...)",
     "(int64, int)"},
    {"main { const 1; const 1; prim array_get; halt }", 2, "prim", "needs _ array",
     "(int, _ array, ...)", "(int, int)"},
    {"main { construct unit; prim array_empty int; halt }", 1, "prim", "cannot work at type int",
     NULL, "(unit)"},
    {"main { const 1 }", 0, "const", "runs off the end", NULL, "()"},
};

static const char *or_none(const char *text) { return text == NULL ? "none" : text; }

Test(assembler, names_the_instruction_rule_and_types) {
  for (size_t i = 0; i < COUNT_OF(ILL_TYPED); i++) {
    IllTyped row = ILL_TYPED[i];
    CodeFile *file = load_sasm(with_prelude(row.text));
    Refusal refusal = file->origin.refusal;
    cr_assert_not_null(refusal.rule, "%s: %s", row.text, or_none(file->error));
    cr_expect(refusal.pc == row.pc && strcmp(refusal.rule, row.rule) == 0 &&
                  strstr(refusal.reason, row.reason) != NULL &&
                  strcmp(or_none(refusal.expected), or_none(row.expected)) == 0 &&
                  strcmp(or_none(refusal.actual), or_none(row.actual)) == 0 && file->line == 2,
              "%s:\n%s", row.text, file->error);
  }
}

static const char *const MALFORMED[][2] = {
    {"", "`main { ... }`"},
    {"main { }", "expected an instruction"},
    {"main { const 1; halt", "expected `}`"},
    {"main { const 1; halt }; main { const 1; halt }", "already a `main`"},
    {"main { const 1; halt; l: }", "expected an instruction"},
    {"main { const 1; halt; pop }", "unreachable"},
    {"main { const 1 halt }", "`;` or a new line"},
    {"main { push 1 }", "unknown instruction `push`"},
    {"main { prim plus }", "unknown primitive `plus`"},
    {"main { jump l }", "no label named `l`"},
    {"main { l: l: halt }", "already a label named `l`"},
    {"main { const 4611686018427387904 }", "does not fit in 63 bits"},
    {"main { const 9223372036854775808L }", "does not fit in 64 bits"},
    {"main { const 1.5x }", "not a number"},
    {"main { access -1 }", "expected a variable"},
    {"main { access 99999999999 }", "does not fit in 32 bits"},
    {"main { string \"a }", "not closed"},
    {"main { string \"\\300\" }", "unknown escape"},
    {"main { closure { access 0; return } }", "cannot hold another"},
    {"main { rec cell (0) }", "it has 2, and 1 are given"},
    {"main { assume env (int) stack (); halt }", "does not agree with the signature"},
    {"main { const \xe2\x88\x92"
     "1 }",
     "U+2212"},
    {"main { const 1; add }", "`prim add`"},
    {"main { tail_apply }", "tailapply"},
    {"main { const true }", "`construct`"},
    {"main { raise }", "pretends to push"},
    {"main { prim exit }", "the type of the primitive's result"},
    {"main { switch a, b; a: b: halt }", "`Constructor: label`"},
    {"main { switch _: l, None: l; l: halt }", "`_` must be the last"},
    {"main { rec cell (0, 0\nhalt }\nrecord r (int)", "lacks a `)`"},
    {"main { halt) }\nrecord r (int,\nint\n)", "lacks a `(`"},
    {"main { assume env () stack (); assume env () stack (); halt }", "only one `assume`"},
    {"main { halt // end\n}", "a comment starts with `#`"},
    {"(* a *) main { halt }", "a comment starts with `#`"},
    {"variant t = A of int", "like `variant t = A | B (int, t)`, but found `of`"},
    {"type t = t -> int; main { halt }", "`t` is cyclic"},
    {"type t = u array; type u = t; main { halt }", "is cyclic"},
    {"variant option; main { halt }", "already a type named `option`"},
    {"record r (nothing); main { halt }", "no type named `nothing`"},
    {"record \"a\\000\"; main { halt }", "NUL"},
    {"function f () : int { halt }", "at least one parameter"},
    {"function f (mutable int) : int { halt }", "cannot be mutable"},
};

Test(assembler, refuses_malformed_text_with_its_line) {
  for (size_t i = 0; i < COUNT_OF(MALFORMED); i++) {
    CodeFile *file = load_sasm(with_prelude(MALFORMED[i][0]));
    cr_expect(strstr(or_none(file->error), MALFORMED[i][1]) != NULL && file->line == 2,
              "%s:\nline %d: %s", MALFORMED[i][0], file->line, or_none(file->error));
  }
}

Test(assembler, hints_at_the_two_types_of_a_block) {
  static const char functions[] = "function f (int) : int { access 0; return }\n"
                                  "function two (int, int) : int { access 0; return }\n";
  static const char *const mistakes[][2] = {
      {"const 1; call f; halt", "needs `closure [f]`"},
      {"closure f; const 1; call f; halt", "needs `closure [f]`"},
      {"closure [f]; const 1; apply; halt", "`widen` turns"},
      {"closure two; const 1; apply; halt", "several parameters"},
      {"construct None; field 0; halt", "`switch`"},
      {"construct None; switch None: a, Some: b; a: jump c; b: jump c; c: halt", "on each path"},
      {"construct None; switch None: a, Some: b; a: prim tag; b: halt", "`widen` turns"},
      {"closure [f]; const 1.0; call f; halt", "none"}};
  for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
    CodeFile *file = load_sasm(with_prelude(formatted("%smain { %s }", functions, mistakes[i][0])));
    cr_assert_not_null(file->origin.refusal.rule, "%s", mistakes[i][0]);
    assert_contains(or_none(file->origin.refusal.hint), mistakes[i][1]);
  }
}

Test(assembler, takes_captures_on_a_line_of_their_own) {
  accepted_sasm("sasm 1\nfunction f (int) : int\n  captures (c: int)\n{ access 1.c; return }\n"
                "main { const 1; halt }");
}

/* Each line takes 4,096 values off one shared stack. The last is ill typed, so a refusal by `work`
 * shows that the assembler stopped early. */
Test(assembler, stops_once_the_work_is_past_the_limit) {
  const char *start =
      formatted("sasm 1; main { const 1; halt; list l = (%sint)\n", repeated("int, ", 4095));
  const char *line = "assume env () stack (int | l); let 4096; halt\n";
  accepted_sasm(formatted("%s%s}", start, repeated(line, 245)));
  CodeFile *file =
      load_sasm(formatted("%s%sassume env () stack (); halt }", start, repeated(line, 1000)));
  cr_assert_str_eq(file->origin.refusal.rule, "work");
}

Test(assembler, the_manual_lists_every_primitive) {
  const char *manual = strstr(read_whole_file("docs/formats.md", NULL), "### Primitives");
  for (int32_t i = 0; i < PRIM_COUNT; i++)
    assert_contains(manual, formatted("`%s`", PRIMITIVES[i].name));
}

Test(assembler, demands_a_known_version) {
  assert_contains(load_sasm("sasm 2\nmain { const 1; halt }")->error, "unknown version 2");
  assert_contains(load_sasm("main { const 1; halt }")->error, "begin with the line `sasm 1`");
}

Test(assembler, types_code_that_is_reached_only_backwards) {
  CodeFile *file = accepted_sasm("sasm 1; main { jump b; a: halt; b: const 1; jump a }");
  const Code *code = file->program.code;
  cr_assert_eq(code->lists[code->instructions[1].stack].head, TYPE_INT);
  cr_assert_eq(code->lists[code->instructions[1].stack].depth, 1);
}

Test(assembler, infers_the_globals_that_a_function_needs) {
  CodeFile *file = accepted_sasm("sasm 1; global a : int; global b : int\n"
                                 "function inner (int) : int { global a; return }\n"
                                 "function outer (int) : int -> int { closure inner; return }\n"
                                 "function free (int) : int { access 0; return }\n"
                                 "main { const 1; define a; closure outer; halt }");
  const int32_t ready[] = {1, 1, 1, 1, 0, 0, 0, 0, 1, 1};
  for (size_t pc = 0; pc < COUNT_OF(ready); pc++)
    cr_assert_eq(file->program.code->instructions[pc].ready, ready[pc], "at %zu", pc);
}

Test(assembler, widens_cases_that_share_a_label) {
  accepted_sasm(with_prelude("main { construct None; switch None: l, Some: l\n"
                             "l: assume env () stack (option); halt }"));
}

Test(assembler, refuses_endless_nesting_by_name) {
  const char *text = formatted("sasm 1; type t = %s", repeated("(", 5000000));
  assert_contains(load_sasm(text)->error, "nesting limit");
}

/* The verifier, not the assembler, meets a certificate that is wrong. */
Test(assembler, explains_a_false_certificate) {
  CodeFile *file = accepted_sasm("sasm 1\nmain {\nconst 1.5\npop\nconst 1\nhalt\n}");
  file->program.code->instructions[0].a = TYPE_INT64;
  verify_again(file);
  cr_assert_eq(file->line, 3);
  cr_assert_str_eq(file->origin.refusal.rule, "const");
  cr_assert_str_eq(file->origin.refusal.expected, "(float)");
  cr_assert_str_eq(file->origin.refusal.actual, "(int64)");
}
