#include "tests/support/generator/generator.h"

#include <string.h>

typedef enum {
  PRELUDE,
  DEFINITION,
  FIRST_USE,
  STATEMENT,
  LAST,
  PRINTER,
  LITERAL,
  NOISE,
  PURE,
  EFFECT,
  POLYMORPHIC
} RuleKind;

#define KIND(kind) (1U << (kind))

typedef struct {
  RuleKind kind;
  uint32_t weight;
  const char *sort, *text;
} Rule;

static const Rule RULES[] = {
#define RULE(kind, weight, sort, text) {kind, weight, sort, text},
#include "tests/support/generator/rules.def"
#undef RULE
};

enum {
  RULE_COUNT = COUNT_OF(RULES),
  NAMES_PER_RULE = 10,
  FAVOURITE_SORTS = 4,
  LONGEST_SORT = 7,
  PHRASES = 7,
  PHRASE_SIZE = 14
};

typedef struct Name {
  int number;
  Sort sort;
  const struct Name *outer;
} Name;

/* What a hole may hold. */
typedef struct {
  const Name *names;
  uint32_t size; /* about how many rules it may use */
  bool is_calm;  /* no effects */
} Context;

typedef struct {
  Compilation *memory;
  uint64_t state;
  Order order;
  bool is_simplest; /* every choice is the first */
  Sort favourites[FAVOURITE_SORTS];
  int name_count;
  Sample sample;
} Generator;

/* One use of a rule. */
typedef struct {
  const Rule *rule;
  Context context;
  Bindings bindings;
  int first_name;
} Use;

#define PUT(generator, ...) text_printf((generator)->memory, &(generator)->sample.text, __VA_ARGS__)

static void add_expression(Generator *generator, Sort sort, Context context);

/* ---- Choices ---- */

/* SplitMix64. */
static uint32_t below(Generator *generator, uint32_t bound) {
  if (generator->is_simplest) return 0;
  uint64_t bits = generator->state += 0x9e3779b97f4a7c15U;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
  return (uint32_t)((bits ^ bits >> 31) % bound);
}

static bool chance(Generator *generator, uint32_t percent) {
  return below(generator, 100) < percent;
}

static Sort fresh_sort(Generator *generator, int depth) {
  static const char simple[] = "iiiiibsfuvr", compound[] = "LLOTRRAPPFFFF";
  Compilation *memory = generator->memory;
  if (depth == 0 || chance(generator, 25))
    return intern(memory, &simple[below(generator, sizeof simple - 1)], 1);
  char head = compound[below(generator, sizeof compound - 1)];
  Sort first = fresh_sort(generator, depth - 1);
  Sort second = head == 'P' || head == 'F' ? fresh_sort(generator, depth - 1) : "";
  return intern_text(memory, format_text(memory, "%c%s%s", head, first, second));
}

/* A program keeps to a few types, so that its variables find uses. */
static Sort some_sort(Generator *generator, bool must_compare) {
  Sort sort = chance(generator, 55) ? generator->favourites[below(generator, FAVOURITE_SORTS)]
                                    : fresh_sort(generator, 0);
  return must_compare && !sort_is_comparable(sort) ? fresh_sort(generator, 0) : sort;
}

/* Of the variables whose types match, inner ones more often. NULL if there is none. */
static const Name *some_name(Generator *generator, const Name *names, const char *pattern,
                             Bindings bindings) {
  const Name *found = NULL;
  for (const Name *name = names; name != NULL; name = name->outer) {
    Bindings trial = bindings;
    if (!sort_matches(generator->memory, pattern, name->sort, &trial)) continue;
    found = name;
    if (chance(generator, 40)) break;
  }
  return found;
}

/* `sort` is NULL for a phrase. */
static Use choose_rule(Generator *generator, unsigned kinds, Sort sort, Context context) {
  Use use = {.context = context, .first_name = generator->name_count};
  generator->name_count += NAMES_PER_RULE;
  uint32_t total = 0;
  for (const Rule *rule = RULES; rule < RULES + RULE_COUNT; rule++) {
    Bindings bindings = {0};
    if ((KIND(rule->kind) & kinds) == 0 ||
        (sort != NULL && !sort_matches(generator->memory, rule->sort, sort, &bindings)))
      continue;
    total += rule->weight;
    if (below(generator, total) < total - rule->weight) continue;
    use.rule = rule;
    use.bindings = bindings;
  }
  return use;
}

/* ---- Templates ---- */

/* Chooses the types of any variables that are still unbound: if it can, to suit a name in scope. */
static Sort instantiate(Generator *generator, Use *use, const char *pattern) {
  Compilation *memory = generator->memory;
  const Name *name = some_name(generator, use->context.names, pattern, use->bindings);
  if (name != NULL && strlen(name->sort) <= LONGEST_SORT && chance(generator, 50))
    sort_matches(memory, pattern, name->sort, &use->bindings);
  Text text = {0};
  for (const char *end = sort_end(pattern); pattern < end; pattern++) {
    int variable = sort_variable(*pattern);
    if (variable >= 0 && use->bindings.of[variable] == NULL)
      use->bindings.of[variable] = some_sort(generator, *pattern == 'e');
    if (variable >= 0)
      text_add(memory, &text, use->bindings.of[variable]);
    else
      text_add_bytes(memory, &text, pattern, 1);
  }
  return intern_text(memory, text.bytes);
}

static const Name *with_name(Generator *generator, const Name *names, int number, Sort sort) {
  Name *name = NEW(generator->memory, Name);
  *name = (Name){number, sort, names};
  return name;
}

static const Name *without_functions(Generator *generator, const Name *names) {
  if (names == NULL) return NULL;
  const Name *outer = without_functions(generator, names->outer);
  if (strchr(names->sort, 'F') != NULL) return outer;
  return with_name(generator, outer, names->number, names->sort);
}

/* A share of what is left, for one of so many holes. */
static uint32_t share(Generator *generator, uint32_t size, uint32_t holes) {
  return size == 0 ? 0 : below(generator, 2 * (size - 1) / holes + 1) % size;
}

static uint32_t count_holes(const char *text) {
  uint32_t quotes = 0;
  for (; *text != '\0'; text++) quotes += *text == '`' && text[1] != '?' && text[1] != '0';
  return quotes < 2 ? 1 : quotes / 2;
}

static void expand(Generator *generator, Use *use);

/* From just after its opening quote. Returns its closing one. */
static const char *add_hole(Generator *generator, Use *use, const char *hole) {
  Context context = use->context;
  context.size = share(generator, context.size, count_holes(use->rule->text));
  bool is_printer = false;
  for (; strchr("~^!0?", *hole) != NULL; hole++) {
    if (*hole == '~') context.is_calm |= generator->order == ORDER_HIDDEN;
    if (*hole == '^') context.is_calm = false;
    if (*hole == '!') context.names = without_functions(generator, context.names);
    if (*hole == '0') context.size = 0;
    is_printer |= *hole == '?';
  }
  Sort sort = instantiate(generator, use, hole);
  for (hole = sort_end(hole); *hole == ' '; hole = sort_end(hole + 2))
    context.names = with_name(generator, context.names, use->first_name + hole[1] - '0',
                              instantiate(generator, use, hole + 2));
  if (is_printer) {
    Use printer = choose_rule(generator, KIND(PRINTER), sort, context);
    expand(generator, &printer);
  } else {
    add_expression(generator, sort, context);
  }
  return hole;
}

static void add_insertion(Generator *generator, Use *use, const char *letter) {
  if (*letter == 'n')
    PUT(generator, "%u", below(generator, 10));
  else if (sort_variable(*letter) >= 0)
    text_add_sort(generator->memory, &generator->sample.text, instantiate(generator, use, letter));
  else
    PUT(generator, "v%d", use->first_name + *letter - '0');
}

static void expand(Generator *generator, Use *use) {
  for (const char *text = use->rule->text; *text != '\0'; text++)
    if (*text == '`')
      text = add_hole(generator, use, text + 1);
    else if (*text == '$')
      add_insertion(generator, use, ++text);
    else
      text_add_bytes(generator->memory, &generator->sample.text, text, 1);
}

/* ---- Expressions ---- */

static const char *result_of(const char *function) { return sort_end(function + 1); }

/* Gives a function in scope any number of arguments. A result of another type gets a name. */
static void add_call(Generator *generator, const Name *function, Sort sort, Context context) {
  Compilation *memory = generator->memory;
  uint32_t count = 1;
  const char *result = result_of(function->sort);
  for (; *result == 'F' && chance(generator, strcmp(result, sort) == 0 ? 20 : 75); count++)
    result = result_of(result);
  bool is_named = strcmp(result, sort) != 0;
  int number = generator->name_count++;
  if (is_named) PUT(generator, "(let v%d = ", number);
  PUT(generator, "(v%d", function->number);
  for (const char *rest = function->sort; rest != result; rest = result_of(rest)) {
    bool is_calm = generator->order == ORDER_HIDDEN && rest != function->sort;
    PUT(generator, " ");
    add_expression(generator, sort_at(memory, rest + 1),
                   (Context){context.names, share(generator, context.size, count + 1), is_calm});
  }
  PUT(generator, ")");
  if (!is_named) return;
  context.names = with_name(generator, context.names, number, sort_at(memory, result));
  context.size /= 2;
  PUT(generator, " in ");
  add_expression(generator, sort, context);
  PUT(generator, ")");
}

static unsigned kinds_for(Generator *generator, Context context) {
  if (context.size == 0) return KIND(LITERAL) | (context.is_calm ? 0 : KIND(NOISE));
  if (context.is_calm) return KIND(PURE);
  bool is_inside_polymorphic = some_name(generator, context.names, "q", (Bindings){0}) != NULL;
  return KIND(PURE) | KIND(EFFECT) | (is_inside_polymorphic ? 0 : KIND(POLYMORPHIC));
}

static int32_t open_piece(Generator *generator, Sort sort) {
  Sample *sample = &generator->sample;
  PUSH(generator->memory, sample->pieces, (Piece){sample->text.length, 0, sort});
  return sample->pieces.count - 1;
}

static void close_piece(Generator *generator, int32_t piece) {
  generator->sample.pieces.items[piece].end = generator->sample.text.length;
}

static void add_expression(Generator *generator, Sort sort, Context context) {
  int32_t piece = open_piece(generator, sort);
  const Name *variable = some_name(generator, context.names, sort, (Bindings){0});
  const Name *function = some_name(generator, context.names, "Fxy", (Bindings){0});
  bool has_literal = strcmp(sort, "q") != 0;
  if (variable != NULL && context.size == 0 && (!has_literal || chance(generator, 75))) {
    PUT(generator, "v%d", variable->number);
  } else if (function != NULL && context.size > 0 && !context.is_calm && chance(generator, 22)) {
    add_call(generator, function, sort, context);
  } else {
    Use use = choose_rule(generator, kinds_for(generator, context), sort, context);
    expand(generator, &use);
  }
  close_piece(generator, piece);
}

const char *simplest_expression(Compilation *memory, Sort sort) {
  if (strchr(sort, 'q') != NULL) return NULL;
  Generator generator = {.memory = memory, .is_simplest = true};
  add_expression(&generator, sort, (Context){0});
  return generator.sample.text.bytes;
}

/* ---- Programs ---- */

static void add_phrase(Generator *generator, Use *use) {
  int32_t piece = open_piece(generator, NULL);
  expand(generator, use);
  PUT(generator, "\n");
  close_piece(generator, piece);
}

/* Returns the names in scope after it. A new definition is put to use at once. */
static const Name *add_some_phrase(Generator *generator, RuleKind kind, const Name *names) {
  Use use = choose_rule(generator, KIND(kind), NULL, (Context){names, PHRASE_SIZE, false});
  add_phrase(generator, &use);
  if (kind != DEFINITION) return names;
  Sort sort = instantiate(generator, &use, use.rule->sort);
  names = with_name(generator, names, use.first_name + 1, sort);
  Use test = choose_rule(generator, KIND(FIRST_USE), NULL, (Context){names, 0, false});
  test.first_name = use.first_name;
  sort_matches(generator->memory, "x", sort, &test.bindings);
  add_phrase(generator, &test);
  return names;
}

Sample generate_sample(Compilation *memory, uint64_t seed, Order order) {
  Generator generator = {.memory = memory, .state = seed, .order = order};
  for (int i = 0; i < FAVOURITE_SORTS; i++) generator.favourites[i] = fresh_sort(&generator, 2);
  for (const Rule *rule = RULES; rule->kind == PRELUDE; rule++)
    add_phrase(&generator, &(Use){.rule = rule});
  const Name *names = NULL;
  for (int i = 0; i < PHRASES; i++)
    names = add_some_phrase(&generator, chance(&generator, 50) ? DEFINITION : STATEMENT, names);
  add_some_phrase(&generator, LAST, names);
  return generator.sample;
}
