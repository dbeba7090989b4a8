/* The classic models against each other, on seeded random terms. */
#include "driver/classic/fragment.h"
#include "tests/driver/classic_support.h"

/* ---- Well-typed terms that terminate ---- */

/* A type is written in prefix form: i, b, `*` and two types, or `>` and two types. */
static const char *const DATA_TYPES[] = {"i", "i", "b", "*ib", "*i*bi"};
static const char *const ANY_TYPES[] = {"i", "i", "b", "*ib", ">ii", ">i>ii", ">>iii", "*>ibi"};
/* Few, so that they often shadow each other. */
static const char *const NAMES[] = {"x", "y", "f", "g", "x'"};

#define PICK(seed, array) (array)[choose_below(seed, sizeof(array) / sizeof *(array))]
enum { NAME_COUNT = COUNT_OF(NAMES) };

typedef struct {
  uint64_t *seed;
  const char *types[NAME_COUNT]; /* of each name in scope, or NULL */
  int depth;
} Context;

static const char *term(Context context, const char *type);

static const char *after(const char *type) {
  return *type == '*' || *type == '>' ? after(after(type + 1)) : type + 1;
}

static const char *left_of(const char *type) {
  return formatted("%.*s", (int)(after(type + 1) - type - 1), type + 1);
}

static const char *right_of(const char *type) { return after(type + 1); }

static Context with(Context context, int name, const char *type) {
  context.types[name] = type;
  return context;
}

/* The order of a call's arguments is open, so each choice is made in a statement of its own. */
static const char *join(const char *between, Context context, const char *first,
                        const char *second) {
  const char *a = term(context, first), *b = term(context, second);
  return formatted("(%s %s %s)", a, between, b);
}

static const char *literal(Context context, const char *type) {
  if (*type == 'i') return formatted("(%d)", choose_below(context.seed, 9) - 2);
  if (*type == 'b') return choose_below(context.seed, 2) ? "true" : "false";
  if (*type == '*') return join(",", context, left_of(type), right_of(type));
  int name = choose_below(context.seed, NAME_COUNT);
  return formatted("(fun %s -> %s)", NAMES[name],
                   term(with(context, name, left_of(type)), right_of(type)));
}

static const char *leaf(Context context, const char *type) {
  int start = choose_below(context.seed, NAME_COUNT);
  for (int i = 0; i < NAME_COUNT; i++) {
    int name = (start + i) % NAME_COUNT;
    const char *known = context.types[name];
    if (known != NULL && strcmp(known, type) == 0) return NAMES[name];
    if (known != NULL && *known == '>' && strcmp(right_of(known), type) == 0 && context.depth >= -1)
      return formatted("(%s %s)", NAMES[name], term(context, left_of(known)));
  }
  return literal(context, type);
}

static const char *operation(Context context, const char *type) {
  static const char *const ARITHMETIC[] = {"+", "-", "*", "lxor", "/ 2 +", "mod 3 -"};
  static const char *const ORDERS[] = {"=", "<>", "<", "<=", ">", ">="};
  if (*type == 'i') return join(PICK(context.seed, ARITHMETIC), context, "i", "i");
  if (strcmp(type, ">ii") == 0) return formatted("((+) %s)", term(context, "i"));
  if (*type != 'b') return literal(context, type);
  const char *compared = PICK(context.seed, DATA_TYPES);
  switch (choose_below(context.seed, 4)) {
  case 0: return join("&& not", context, "b", "b");
  case 1: return join("||", context, "b", "b");
  default: return join(PICK(context.seed, ORDERS), context, compared, compared);
  }
}

/* Total on every integer: it calls the other function only on a smaller one, from 1 to 3. */
static const char *recursive(Context context, const char *result, int other, int counter) {
  context = with(context, counter, "i");
  const char *n = NAMES[counter], *base = term(context, result);
  return formatted("fun %s -> if %s <= 0 || %s > 3 then %s else let %s = %s (%s - 1) in %s", n, n,
                   n, base, NAMES[other], NAMES[other], n,
                   term(with(context, other, result), result));
}

static const char *let_rec(Context context, const char *type) {
  int f = choose_below(context.seed, NAME_COUNT), g = (f + 1) % NAME_COUNT,
      n = (f + 2) % NAME_COUNT;
  const char *result = PICK(context.seed, DATA_TYPES), *function = formatted(">i%s", result);
  Context inside = with(with(context, f, NULL), g, NULL);
  inside.depth--;
  const char *first = recursive(inside, result, g, n), *second = recursive(inside, result, f, n);
  return formatted("(let rec %s = %s and %s = %s in %s)", NAMES[f], first, NAMES[g], second,
                   term(with(with(context, f, function), g, function), type));
}

static const char *term(Context context, const char *type) {
  if (--context.depth < 0) return leaf(context, type);
  const char *other = PICK(context.seed, ANY_TYPES), *first = NULL;
  int name = choose_below(context.seed, NAME_COUNT), next = (name + 1) % NAME_COUNT;
  switch (choose_below(context.seed, 10)) {
  case 0:
    first = term(context, other);
    return formatted("(let %s = %s in %s)", NAMES[name], first,
                     term(with(context, name, other), type));
  case 1:
    first = term(context, formatted("*i%s", other));
    return formatted("(let (%s, %s) = %s in %s)", NAMES[name], NAMES[next], first,
                     term(with(with(context, name, "i"), next, other), type));
  case 2:
  case 3: return join("", context, formatted(">%s%s", other, type), other);
  case 4: {
    const char *test = term(context, "b"), *yes = term(context, type);
    return formatted("(if %s then %s else %s)", test, yes, term(context, type));
  }
  case 5:
    return name % 2 ? formatted("(fst %s)", term(context, formatted("*%s%s", type, other)))
                    : formatted("(snd %s)", term(context, formatted("*%s%s", other, type)));
  case 6: return let_rec(context, type);
  default: return operation(context, type);
  }
}

static const char *typed_term(uint64_t seed, int depth) {
  return term((Context){.seed = &seed, .depth = depth}, PICK(&seed, DATA_TYPES));
}

/* Several terms go in one nest of pairs, since starting a run costs more than these terms do. */
Test(classic_random, every_model_agrees_on_a_thousand_terms) {
  enum { TERMS = 1000, AT_ONCE = 25 };
  for (uint64_t first = 0; first < TERMS; first += AT_ONCE) {
    const char *source = "()", *expected = NULL;
    for (uint64_t seed = first; seed < first + AT_ONCE; seed++)
      source = formatted("(%s,\n%s)", typed_term(seed, 4), source);
    for (Model model = 0; model < MODEL_COUNT; model++) {
      const char *result =
          result_of(source, (ModelOptions){.model = model, .fuel = 5000000, .is_quiet = true});
      if (expected == NULL) expected = result;
      cr_assert_null(strstr(result, "..."));
      cr_assert_str_eq(result, expected, "from seed %d, %s gives\n%s\nand not\n%s", (int)first,
                       MODEL_NAMES[model], result, expected);
    }
  }
}

Test(classic_random, every_printed_term_parses_back_and_keeps_its_value) {
  static const Model PRINTERS[] = {MODEL_STRICT, MODEL_LAZY, MODEL_NEED, MODEL_KRIVINE};
  int checked = 0;
  for (uint64_t seed = 0; seed < 200; seed++) {
    const char *source = typed_term(seed, 3), *check = "true";
    ModelOptions options = {.model = PRINTERS[seed % 4], .fuel = 30, .reads_back = true};
    const char *lines = run_model(source, options).out;
    for (const char *line; (line = take_line(&lines)) != NULL;) {
      if (strstr(line, "...") != NULL) continue;
      check = formatted("%s && (%s) = original", check, line);
      checked++;
    }
    options = (ModelOptions){.model = MODEL_NEED, .fuel = 1000000, .is_quiet = true};
    cr_assert_str_eq(result_of(formatted("let original = %s in %s", source, check), options),
                     "true", "%s", source);
  }
  cr_assert_gt(checked, 2000);
}

/* ---- Reading the Krivine machine back, against a plain reducer ---- */

static const char *lambda_term(uint64_t *seed, int depth, int bound) {
  int choice = depth <= 0 ? 0 : choose_below(seed, 6);
  if (bound > 0 && choice == 0) return NAMES[choose_below(seed, bound)];
  if (choice <= 2) {
    int name = choose_below(seed, bound < NAME_COUNT ? bound + 1 : bound);
    return formatted("(λ%s. %s)", NAMES[name],
                     lambda_term(seed, depth - 1, bound + (name == bound)));
  }
  const char *function = lambda_term(seed, depth - 1, bound);
  return formatted("(%s %s)", function, lambda_term(seed, depth - 1, bound));
}

static bool are_alike(const Pure *a, const Pure *b) {
  if (a->kind != b->kind || (a->kind == PURE_VARIABLE && a->index != b->index)) return false;
  for (int32_t i = 0; i < a->count; i++)
    if (!are_alike(a->children[i], b->children[i])) return false;
  return true;
}

/* `value` is closed. */
static Pure *replace(Compilation *compilation, Pure *body, int32_t index, Pure *value) {
  if (body->kind == PURE_VARIABLE) return body->index == index ? value : body;
  if (body->kind == PURE_FUN)
    return pure_fun(compilation, "x", replace(compilation, body->children[0], index + 1, value),
                    NOWHERE);
  return pure_apply(compilation, replace(compilation, body->children[0], index, value),
                    replace(compilation, body->children[1], index, value), NOWHERE);
}

/* Contracts the head redex of a closed application. */
static Pure *head_reduct(Compilation *compilation, const Pure *application) {
  Pure *function = application->children[0], *argument = application->children[1];
  return function->kind == PURE_FUN
             ? replace(compilation, function->children[0], 0, argument)
             : pure_apply(compilation, head_reduct(compilation, function), argument, NOWHERE);
}

static Pure *parsed(Compilation *compilation, const char *text) {
  Source source = {.path = "t.ml", .text = text, .length = (int32_t)strlen(text)};
  return fragment_read(compilation, source_add(compilation, source), FRAGMENT_MACHINES);
}

typedef struct {
  const char *source;
  int reductions;
} Reading;

static void check_states(Compilation *compilation, void *data) {
  Reading *reading = data;
  ModelOptions options = {.model = MODEL_KRIVINE, .fuel = 60, .reads_back = true};
  const char *lines = run_model(reading->source, options).out;
  const Pure *previous = parsed(compilation, reading->source);
  for (const char *line; (line = take_line(&lines)) != NULL && strstr(line, "...") == NULL;) {
    const Pure *state = parsed(compilation, line);
    if (are_alike(state, previous)) continue;
    if (previous->kind != PURE_APPLY || !are_alike(state, head_reduct(compilation, previous)))
      refuse(compilation, NOWHERE, "%s is no reduct of the state before", line);
    reading->reductions++;
    previous = state;
  }
}

Test(classic_random, a_krivine_state_reads_back_as_the_last_or_its_reduct) {
  Reading reading = {0};
  for (uint64_t seed = 1; seed <= 500; seed++) {
    uint64_t state = seed;
    const char *function = lambda_term(&state, 4, 0);
    reading.source = formatted("%s %s", function, lambda_term(&state, 4, 0));
    Compilation *compilation = compilation_new();
    if (!compilation_run(compilation, check_states, &reading))
      cr_assert_fail("%s: %s", reading.source, compilation_diagnostics(compilation)->message);
    compilation_free(compilation);
  }
  cr_assert_gt(reading.reductions, 1500);
}
