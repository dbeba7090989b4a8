/* The classic form of .sasm, against the seven typing rules. */
#include "tests/support/code_file.h"
#include "tests/support/run.h"
#include "tests/support/samples.h"

#include <stdio.h>

static const struct {
  const char *text;
  int32_t pc;
  const char *rule, *reason;
} ILL_TYPED[] = {
    {"const 1; const 2; apply; halt", 2, "apply", "not a function"},
    {"const 1; apply; halt", 1, "apply", "too few"},
    {"closure { access 0; access 0; apply; return }; halt", 3, "apply", "contain itself"},
    {"closure { access 0; access 0; tailapply }; halt", 3, "tailapply", "contain itself"},
    {"closure { access 0; return }; const 1; apply; const 2; apply; halt", 6, "apply",
     "not a function"},
    {"closure { access 0; const 1; tailapply }; const 1; apply; halt", 5, "apply",
     "parameter and its argument do not fit"},
    {"closure { access 1; return }; halt", 1, "access", "no variable 1"},
    {"access 0; halt", 0, "access", "no variable 0"},
    {"const 1; return", 1, "return", "no caller"},
    {"closure { access 0; return }; const 1; tailapply", 4, "tailapply", "no caller"},
    {"closure { access 0; halt }; halt", 2, "halt", "only the main code"},
    {"closure { access 0; access 0; return }; halt", 3, "return", "too many"},
    {"const 1; const 2; halt", 2, "halt", "too many"},
    {"halt", 0, "halt", "too few"},
    {"const 1", 0, "const", "without `halt`"},
    {"closure { access 0; return }", 0, "closure", "without `halt`"},
    {"closure { access 0 }; halt", 1, "access", "without `return`"},
    {"const 1; halt; const 2", 1, "halt", "nothing may follow"},
    {"closure { access 0; return\nconst 1; apply; halt", 2, "return", "but `}`"},
    {"const 1; const 2; apply; access 5; halt", 2, "apply", "not a function"},
};

Test(classic_form, counts_instructions_as_written) {
  for (size_t i = 0; i < COUNT_OF(ILL_TYPED); i++) {
    CodeFile *file = load_sasm(ILL_TYPED[i].text);
    Refusal refusal = file->origin.refusal;
    cr_assert_not_null(refusal.rule, "%s", ILL_TYPED[i].text);
    cr_expect(refusal.pc == ILL_TYPED[i].pc && strcmp(refusal.rule, ILL_TYPED[i].rule) == 0 &&
                  strstr(refusal.reason, ILL_TYPED[i].reason) != NULL,
              "%s:\n%s", ILL_TYPED[i].text, file->error);
  }
}

Test(classic_form, shows_the_stack_before_the_bad_instruction) {
  CodeFile *file = load_sasm("closure {\naccess 0; const 1; apply\nconst 2; apply\nreturn }\n"
                             "const 1\napply\nhalt");
  cr_assert_eq(file->line, 6);
  cr_assert_str_eq(file->origin.refusal.expected, "(a, a -> r, ...)");
  cr_assert_str_eq(file->origin.refusal.actual, "(int, (int -> int -> 'a) -> 'a)");
}

Test(classic_form, refuses_what_is_not_classic) {
  assert_contains(load_sasm("")->error, "expected an instruction");
  assert_contains(load_sasm("closure { }; halt")->error, "expected an instruction");
  assert_contains(load_sasm("const 1; pop; halt")->error, "seven classic instructions");
  assert_contains(load_sasm("l: const 1; halt")->error, "no labels");
  assert_contains(load_sasm("const 1.5; halt")->error, "not an integer");
  assert_contains(load_sasm("const 1; halt }")->error, "the end of the file");
  assert_contains(load_sasm("closure { access 0; return")->error, "expected `}`");
}

Test(classic_form, takes_any_layout_and_letter_case) {
  CodeFile *file =
      accepted_sasm("#!/usr/bin/env certes\n\nCLOSURE\n{\tAccess 0 # x\r\n RETURN; };;\n"
                    "Const -4611686018427387904;apply\nHALT");
  cr_assert_eq(file->program.code->count, 6);
  cr_assert_eq(file->program.literals->words[0], ML_MIN_INT);
}

Test(classic_form, captures_only_what_is_used) {
  const char *text =
      to_sasm(accepted_sasm("closure { closure { closure { access 2; return }; return }\n"
                            "return }; halt"))
          .bytes;
  assert_contains(text, "closure %2 (0)");
  assert_contains(text, "closure %3 (1.0)");
  assert_contains(text, "function %3 (int) : int captures (int) {\n  access 1.0\n");
}

Test(classic_form, nests_deeply) {
  CodeFile *file = accepted_sasm(formatted("%saccess 99999%s; halt", repeated("closure {", 100000),
                                           repeated("; return }", 100000)));
  cr_assert_eq(file->program.code->count, 200002);
}

/* In `id id ... id 5`, the type of the first `id` has 2^200 leaves. */
Test(classic_form, shares_huge_types) {
  const char *identity = "closure { access 0; return }\n";
  const char *chain =
      formatted("%s%sconst 5; apply\n", identity, repeated(formatted("%sapply\n", identity), 200));
  Text text = to_sasm(accepted_sasm(formatted("%shalt", chain)));
  cr_assert_lt(text.length, 100000);
  accepted_sasm(text.bytes);
  cr_assert_lt(strlen(load_sasm(formatted("%sconst 1; apply; halt", chain))->error), 1000);
}

/* ---- Random terms, typed by the textbook algorithm, with an occurs check at every step ---- */

enum { MOST_TYPES = 1024, UNKNOWN = -1, INTEGER = -2 };

typedef struct {
  uint64_t seed;
  struct {
    int left, right, link; /* `left` is UNKNOWN, INTEGER, or an arrow's parameter */
  } types[MOST_TYPES];
  int type_count, variables[16];
  bool is_typed;
  FILE *code;
} Oracle;

static int pick(Oracle *oracle, int count) { return choose_below(&oracle->seed, count); }

static int new_type(Oracle *oracle, int left, int right) {
  int type = oracle->type_count++;
  oracle->types[type].left = left;
  oracle->types[type].right = right;
  return oracle->types[type].link = type;
}

static int follow(const Oracle *oracle, int type) {
  return oracle->types[type].link == type ? type : follow(oracle, oracle->types[type].link);
}

static bool occurs(const Oracle *oracle, int unknown, int type) {
  type = follow(oracle, type);
  if (oracle->types[type].left < 0) return type == unknown;
  return occurs(oracle, unknown, oracle->types[type].left) ||
         occurs(oracle, unknown, oracle->types[type].right);
}

static bool unify(Oracle *oracle, int one, int other) {
  one = follow(oracle, one);
  other = follow(oracle, other);
  int left = oracle->types[one].left, other_left = oracle->types[other].left;
  if (one == other) return true;
  if (left == UNKNOWN) {
    if (occurs(oracle, one, other)) return false;
    oracle->types[one].link = other;
    return true;
  }
  if (other_left == UNKNOWN) return unify(oracle, other, one);
  if (left == INTEGER || other_left == INTEGER) return left == other_left;
  return unify(oracle, left, other_left) &&
         unify(oracle, oracle->types[one].right, oracle->types[other].right);
}

static int emit_term(Oracle *oracle, int fuel, int depth, bool is_tail) {
  int choice = fuel == 0 ? 0 : pick(oracle, 5), type;
  if (choice >= 3) {
    int function = emit_term(oracle, fuel - 1, depth, false);
    int argument = emit_term(oracle, fuel - 1, depth, false);
    type = new_type(oracle, UNKNOWN, 0);
    if (!unify(oracle, function, new_type(oracle, argument, type))) oracle->is_typed = false;
    fputs(is_tail ? "tailapply\n" : "apply\n", oracle->code);
    return type;
  }
  if (choice > 0) {
    int parameter = oracle->variables[depth] = new_type(oracle, UNKNOWN, 0);
    fputs("closure {\n", oracle->code);
    type = new_type(oracle, parameter, emit_term(oracle, fuel - 1, depth + 1, true));
    fputs("}\n", oracle->code);
  } else if (depth > 0 && pick(oracle, 6) > 0) {
    int index = pick(oracle, depth);
    type = oracle->variables[depth - 1 - index];
    fprintf(oracle->code, "access %d\n", index);
  } else {
    type = new_type(oracle, INTEGER, 0);
    fputs("const 7\n", oracle->code);
  }
  if (is_tail) fputs("return\n", oracle->code);
  return type;
}

Test(classic_form, accepts_exactly_the_simply_typed_terms) {
  enum { TERMS = 1000 };
  int typed = 0;
  for (uint64_t seed = 0; seed < TERMS; seed++) {
    char *text;
    size_t size;
    Oracle oracle = {.seed = seed, .is_typed = true, .code = open_memstream(&text, &size)};
    emit_term(&oracle, 6, 0, false);
    fputs("halt", oracle.code);
    fclose(oracle.code);
    CodeFile *file = load_sasm(kept_until_exit(text));
    cr_assert_eq(file->error == NULL, oracle.is_typed, "%s\n%s", text, file->error);
    typed += oracle.is_typed;
    discard_code_file(file);
  }
  cr_assert(typed > TERMS / 10 && typed < TERMS - TERMS / 10, "%d are typed", typed);
}
