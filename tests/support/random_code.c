#include "tests/support/random_code.h"

#include "ir/collections.h"

#include <string.h>

#define COUNT(array) ((int)COUNT_OF(array))

/* HIDDEN is a guard, or a closure of known shape. */
typedef enum { INT, FLOAT, BOOL, UNIT, TREE, PAIR, CELL, ARRAY, F1, F2, F3, HIDDEN } Sort;

static const char *const SORT_NAMES[HIDDEN] = {"int",  "float", "bool", "unit", "tree", "pair",
                                               "cell", "trees", "f1",   "f2",   "f3"};

static const char PRELUDE[] =
    "sasm 1\n"
    "variant tree = Leaf | Stub | One (int) | Two (tree, float, unit, tree)\n"
    "record pair (int, tree)\n"
    "record cell (mutable int, mutable tree, mutable f1)\n"
    "record clock (mutable int)\n"
    "exception Stop (int)\n"
    "type trees = tree array; type f1 = int -> int; type f2 = tree -> f1; type f3 = pair -> f2\n"
    "global ticks : clock\n"
    "function show (int) : unit { const 1; access 0; prim string_of_int; prim write; pop\n"
    "  const 1; const 32; prim write_char; return }\n"
    "function tick (unit) : bool { global ticks; global ticks; field 0; const 1; prim sub\n"
    "  setfield 0; pop; global ticks; field 0; const 0; prim gt; return }\n"
    "function offset (int) : int captures (int) { access 0; access 1.0; prim add; return }\n"
    "function weigh (tree) : int { closure [tick]; construct unit; call tick; branch spent\n"
    "  access 0; switch One: one, Two: two, _: other\n"
    "  one: field 0; return; other: prim tag; return; spent: const 0; return\n"
    "  two: let 1; access 2; access 0.0; call weigh; const 31; prim mul\n"
    "  access 2; access 0.3; call weigh; prim add; return }\n";

/* Ways to make a value: a digit, or `a` for ten, stands for a random value of that Sort. */
typedef struct {
  Sort sort;
  const char *code;
} Recipe;

/* clang-format off */
static const Recipe RECIPES[] = {
    {INT, "$0 $0 prim add;"}, {INT, "$0 $0 prim sub;"}, {INT, "$0 $0 prim mul;"},
    {INT, "$0 const 7; prim div;"}, {INT, "$0 $0 const 7; prim sub; prim mod;"},
    {INT, "$0 $0 prim lxor;"},
    {INT, "$0 $0 prim lsr;"}, {INT, "$1 prim int_of_float;"}, {INT, "$4 prim tag;"},
    {INT, "closure [weigh]; $4 call weigh;"}, {INT, "$5 field 0;"}, {INT, "$6 field 0;"},
    {INT, "$8 $0 apply;"}, {INT, "$9 $4 apply; $0 apply;"}, {INT, "$7 prim array_length;"},
    {INT, "$a $5 apply; $4 apply; $0 apply;"},
    {FLOAT, "$1 $1 prim fadd;"}, {FLOAT, "$1 $1 prim fsub;"}, {FLOAT, "$1 $1 prim fdiv;"},
    {FLOAT, "$0 prim float_of_int;"},
    {BOOL, "$0 $0 prim lt;"}, {BOOL, "$0 $0 prim le;"}, {BOOL, "$0 $0 prim gt;"},
    {BOOL, "$0 $0 prim ne;"}, {BOOL, "$1 $1 prim fge;"}, {BOOL, "$2 prim not;"},
    {BOOL, "$6 $6 prim same;"},
    {UNIT, "closure [show]; $0 call show;"}, {UNIT, "$6 $0 setfield 0;"},
    {UNIT, "closure [show]; closure [weigh]; $4 call weigh; call show;"},
    {UNIT, "$6 $4 setfield 1;"}, {UNIT, "$6 $8 setfield 2;"},
    {UNIT, "$7 $0 const 3; prim land; $4 prim array_set;"},
    {TREE, "$0 construct One;"}, {TREE, "$4 $1 $3 $4 construct Two;"}, {TREE, "$5 field 1;"},
    {TREE, "$6 field 1;"}, {TREE, "$7 $0 const 3; prim land; prim array_get;"},
    {PAIR, "$0 $4 construct pair;"}, {CELL, "$0 $4 $8 construct cell;"},
    {ARRAY, "$0 const 3; prim land; const 3; prim add; $4 prim array_make;"},
    {F1, "$9 $4 apply;"}, {F1, "$6 field 2;"}, {F2, "$a $5 apply;"},
    {F1, "$6 let 1; closure offset (0.0); endlet 1;"},
};

/* The least code for each sort but the functions. */
static const Recipe LEAVES[] = {
    {INT, "const 0;"}, {INT, "const 1;"}, {INT, "const 7;"}, {INT, "const -3;"}, {INT, "const 64;"},
    {INT, "const 4611686018427387903;"}, {FLOAT, "const 0.0;"}, {FLOAT, "const 2.5;"},
    {BOOL, "construct true;"}, {BOOL, "construct false;"}, {UNIT, "construct unit;"},
    {TREE, "construct Leaf;"}, {TREE, "construct Stub;"}, {TREE, "$0 construct One;"},
    {PAIR, "$0 $4 construct pair;"}, {CELL, "$0 $4 $8 construct cell;"},
    {ARRAY, "const 4; $4 prim array_make;"},
};
/* clang-format on */

enum { MOST_CAPTURES = 3, MOST_PARAMETERS = 8, GLOBALS = 4 };

typedef struct {
  VECTOR(const char *) lines;
  VECTOR(Sort) env;
  VECTOR(int) fields; /* for each member of `env`: of a HIDDEN closure, its function; else -1 */
} Body;

typedef struct {
  Sort captures[MOST_CAPTURES], parameters[MOST_PARAMETERS], result;
  int capture_count, arity;
} Function;

typedef struct {
  Compilation *compilation;
  uint64_t state;
  Text text;
  Body *body;
  VECTOR(Function) functions;
  VECTOR(Sort) globals;
  int labels;
  bool shuffles;
} Generator;

static int below(Generator *generator, int bound) {
  generator->state = generator->state * 6364136223846793005U + 1442695040888963407U;
  return (int)((generator->state >> 33) % (uint64_t)bound);
}

static Sort any_sort(Generator *generator) {
  return below(generator, 3) == 0 ? INT : (Sort)below(generator, HIDDEN);
}

#define LINE(generator, ...)                                                                       \
  PUSH((generator)->compilation, (generator)->body->lines,                                         \
       format_text((generator)->compilation, __VA_ARGS__))

static void bind(Generator *generator, Sort sort, int function) {
  PUSH(generator->compilation, generator->body->env, sort);
  PUSH(generator->compilation, generator->body->fields, function);
}

static void unbind(Generator *generator, int count) {
  generator->body->env.count -= count;
  generator->body->fields.count -= count;
}

/* The index of a variable of this sort, or -1. */
static int variable_of(Generator *generator, Sort sort) {
  int count = generator->body->env.count, start = count == 0 ? 0 : below(generator, count);
  for (int i = 0; i < count; i++)
    if (generator->body->env.items[count - 1 - (start + i) % count] == sort)
      return (start + i) % count;
  return -1;
}

static void value(Generator *generator, Sort sort, int size);

static void follow_recipe(Generator *generator, const char *code, int size) {
  while (*code != '\0') {
    size_t length = strcspn(code, " ;");
    if (*code == '$') {
      value(generator, (Sort)(code[1] == 'a' ? 10 : code[1] - '0'), size);
    } else {
      length = strcspn(code, ";");
      LINE(generator, "%.*s", (int)length, code);
    }
    code += length + strspn(code + length, " ;");
  }
}

static bool use_recipe(Generator *generator, const Recipe *recipes, int count, Sort sort,
                       int size) {
  const Recipe *chosen = NULL;
  for (int i = 0, seen = 0; i < count; i++)
    if (recipes[i].sort == sort && below(generator, ++seen) == 0) chosen = &recipes[i];
  if (chosen != NULL) follow_recipe(generator, chosen->code, size);
  return chosen != NULL;
}

static void tick(Generator *generator, int spent) {
  follow_recipe(generator, "closure [tick]; construct unit; call tick;", 0);
  LINE(generator, "branch L%d", spent);
}

/* ---- Functions ---- */

static bool ends_flow(const char *line) {
  return strncmp(line, "jump", 4) == 0 || strncmp(line, "switch", 6) == 0 ||
         strncmp(line, "tail", 4) == 0 || strcmp(line, "return") == 0;
}

/* Cuts the code at random, and prints the pieces after the first in a random order. */
static void print_body(Generator *generator, const Body *body) {
  VECTOR(Text) pieces = {0};
  PUSH(generator->compilation, pieces, (Text){0});
  for (int i = 0; i < body->lines.count; i++) {
    const char *line = body->lines.items[i];
    Text *piece = &pieces.items[pieces.count - 1];
    text_printf(generator->compilation, piece, "  %s\n", line);
    if (!generator->shuffles || i == body->lines.count - 1 || below(generator, 30) != 0) continue;
    Text next = {0};
    if (!ends_flow(line)) {
      text_printf(generator->compilation, piece, "  jump L%d\n", generator->labels);
      text_printf(generator->compilation, &next, "L%d:\n", generator->labels++);
    }
    PUSH(generator->compilation, pieces, next);
  }
  for (int i = 0; i < pieces.count; i++) {
    int other = i == 0 ? 0 : i + below(generator, pieces.count - i);
    text_add(generator->compilation, &generator->text, pieces.items[other].bytes);
    pieces.items[other] = pieces.items[i];
  }
  text_add(generator->compilation, &generator->text, "}\n");
}

static void print_sorts(Generator *generator, const Sort *sorts, int count) {
  for (int i = 0; i < count; i++)
    text_printf(generator->compilation, &generator->text, "%s%s", i == 0 ? "" : ", ",
                SORT_NAMES[sorts[i]]);
}

static void call_known(Generator *generator, int index, int number, const char *instruction,
                       int size) {
  Function callee = generator->functions.items[number];
  LINE(generator, "access %d", index);
  for (int i = 0; i < callee.arity; i++)
    value(generator, callee.parameters[i], size / callee.arity);
  LINE(generator, "%s g%d", instruction, number);
}

static void closure(Generator *generator, Sort sort, int size);

static void function_body(Generator *generator, int number, int size) {
  Function function = generator->functions.items[number];
  if (size == 0 || (function.result >= F1 && below(generator, 2) == 0)) {
    (function.result >= F1 ? closure : value)(generator, function.result,
                                              function.result >= F1 ? size : 0);
    LINE(generator, "return");
    return;
  }
  int spent = generator->labels++;
  tick(generator, spent);
  if (below(generator, 3) == 0) {
    int other = generator->labels++;
    value(generator, BOOL, size / 4);
    LINE(generator, "branch L%d", other);
    call_known(generator, function.arity, number, "tailcall", size / 2);
    LINE(generator, "L%d:", other);
  }
  bool applies = function.result == INT && below(generator, 4) == 0;
  if (applies)
    follow_recipe(generator, "$9 $4 apply; $0", size / 3);
  else
    value(generator, function.result, size);
  LINE(generator, applies ? "tailapply" : "return");
  LINE(generator, "L%d:", spent);
  value(generator, function.result, 0);
  LINE(generator, "return");
}

/* Defines a function that captures some variables, and gives their places. `shift` more are bound
 * by the time that its closure is built. */
static const char *define_function(Generator *generator, Function function, int shift, int size) {
  Text places = {0};
  text_add(generator->compilation, &places, "");
  for (int tries = below(generator, 2 * MOST_CAPTURES); tries > 0; tries--) {
    Sort sort = any_sort(generator);
    int index = variable_of(generator, sort);
    if (index < 0 || function.capture_count == MOST_CAPTURES) continue;
    text_printf(generator->compilation, &places, "%s%d", places.length == 0 ? "" : ", ",
                index + shift);
    function.captures[function.capture_count++] = sort;
  }
  int number = generator->functions.count;
  PUSH(generator->compilation, generator->functions, function);
  Body body = {0}, *outer = generator->body;
  generator->body = &body;
  bind(generator, HIDDEN, number);
  for (int i = 0; i < function.arity; i++) bind(generator, function.parameters[i], -1);
  function_body(generator, number, size);
  generator->body = outer;

  text_printf(generator->compilation, &generator->text, "function g%d (", number);
  print_sorts(generator, function.parameters, function.arity);
  text_printf(generator->compilation, &generator->text, ") : %s captures (",
              SORT_NAMES[function.result]);
  print_sorts(generator, function.captures, function.capture_count);
  text_add(generator->compilation, &generator->text, ") {\n");
  print_body(generator, &body);
  return places.bytes;
}

static void closure(Generator *generator, Sort sort, int size) {
  static const Sort PARAMETERS[] = {[F1] = INT, [F2] = TREE, [F3] = PAIR};
  Function function = {
      .parameters = {PARAMETERS[sort]}, .arity = 1, .result = sort == F1 ? INT : sort - 1};
  int number = generator->functions.count;
  LINE(generator, "closure g%d (%s)", number, define_function(generator, function, 0, size));
}

/* ---- Forms that can have any sort ---- */

static void let_form(Generator *generator, Sort sort, int size) {
  Sort bound = any_sort(generator);
  value(generator, bound, size / 3);
  LINE(generator, "let 1");
  bind(generator, bound, -1);
  value(generator, sort, size * 2 / 3);
  unbind(generator, 1);
  LINE(generator, "endlet 1");
}

static void rec_form(Generator *generator, Sort sort, int size) {
  Function function = {.arity = 1 + below(generator, MOST_PARAMETERS), .result = sort};
  for (int i = 0; i < function.arity; i++) function.parameters[i] = any_sort(generator);
  int number = generator->functions.count;
  LINE(generator, "rec [g%d] (%s)", number, define_function(generator, function, 1, size / 2));
  bind(generator, HIDDEN, number);
  call_known(generator, 0, number, "call", size / 2);
  unbind(generator, 1);
  LINE(generator, "endlet 1");
}

static void assign_form(Generator *generator, Sort sort, int size) {
  Sort assigned = any_sort(generator);
  int index = variable_of(generator, assigned);
  bool is_first = below(generator, 2) == 0;
  if (!is_first) value(generator, sort, size / 2);
  value(generator, index < 0 ? UNIT : assigned, size / 2);
  if (index >= 0) LINE(generator, "assign %d", index);
  LINE(generator, "pop");
  if (is_first) value(generator, sort, size / 2);
}

static void effect_form(Generator *generator, Sort sort, int size) {
  use_recipe(generator, RECIPES, COUNT(RECIPES), UNIT, size / 4);
  LINE(generator, "pop");
  value(generator, sort, size * 2 / 3);
}

/* The last case of a form whose others have jumped to label `first`. */
static void last_case(Generator *generator, int first, int label, const char *start, Sort sort,
                      int size) {
  LINE(generator, "jump L%d", first);
  LINE(generator, "L%d:", label);
  follow_recipe(generator, start, 0);
  value(generator, sort, size);
}

static void if_form(Generator *generator, Sort sort, int size) {
  int end = generator->labels++, other = generator->labels++;
  value(generator, BOOL, size / 3);
  LINE(generator, "branch L%d", other);
  value(generator, sort, size / 3);
  last_case(generator, end, other, "", sort, size / 3);
  LINE(generator, "L%d:", end);
}

static void switch_form(Generator *generator, Sort sort, int size) {
  int end = generator->labels++, first = generator->labels++, other = generator->labels++;
  bool reads = below(generator, 2) == 0;
  value(generator, TREE, size / 3);
  LINE(generator, "switch %s: L%d, _: L%d", reads ? "Two" : "Stub", first, other);
  LINE(generator, "L%d:", first);
  follow_recipe(generator, reads ? "field 3; let 1;" : "widen; let 1;", 0);
  bind(generator, TREE, -1);
  value(generator, sort, size / 3);
  unbind(generator, 1);
  LINE(generator, "endlet 1");
  last_case(generator, end, other, "pop;", sort, size / 3);
  LINE(generator, "L%d:", end);
}

static void try_form(Generator *generator, Sort sort, int size) {
  int end = generator->labels++, handler = generator->labels++;
  LINE(generator, "try L%d", handler);
  bind(generator, HIDDEN, -1);
  value(generator, sort, size * 2 / 3);
  unbind(generator, 1);
  LINE(generator, "endtry");
  last_case(generator, end, handler,
            "prim tag; let 1; closure [show]; access 0; call show; pop; endlet 1;", sort, size / 3);
  LINE(generator, "L%d:", end);
}

static void raise_form(Generator *generator, Sort sort, int size) {
  int other = generator->labels++;
  follow_recipe(generator, "$0 const 7; prim eq;", size / 4);
  LINE(generator, "branch L%d", other);
  follow_recipe(generator, "$0 construct Stop; raise int; pop;", 0);
  LINE(generator, "L%d:", other);
  value(generator, sort, size / 2);
}

/* States that go to each other at random. Each replaces two variables and a value on the stack. */
static void loop_form(Generator *generator, Sort sort, int size) {
  int count = 1 + below(generator, 3), end = generator->labels++, first = generator->labels;
  generator->labels += count;
  Sort held = any_sort(generator);
  value(generator, sort, 0);
  for (int i = 0; i < 2; i++) value(generator, held, 0);
  LINE(generator, "let 2");
  for (int i = 0; i < 2; i++) bind(generator, held, -1);
  for (int state = 0; state < count; state++) {
    value(generator, BOOL, 1);
    LINE(generator, "branch L%d", first + below(generator, count));
    LINE(generator, "L%d:", first + state);
    tick(generator, end);
    value(generator, BOOL, 2);
    LINE(generator, "branch L%d", end);
    LINE(generator, "pop");
    value(generator, sort, size / count / 2);
    for (int i = 0; i < 2; i++) value(generator, held, below(generator, 2) * size / count / 2);
    follow_recipe(generator, "endlet 2; let 2;", 0);
  }
  LINE(generator, "jump L%d", first + below(generator, count));
  LINE(generator, "L%d:", end);
  unbind(generator, 2);
  LINE(generator, "endlet 2");
}

static bool read_capture(Generator *generator, Sort sort) {
  int number = generator->body->fields.count == 0 ? -1 : generator->body->fields.items[0];
  for (int i = 0; number >= 0 && i < generator->functions.items[number].capture_count; i++) {
    if (generator->functions.items[number].captures[i] != sort) continue;
    LINE(generator, "access %d.%d", generator->body->env.count - 1, i);
    return true;
  }
  return false;
}

static void leaf(Generator *generator, Sort sort) {
  int index = variable_of(generator, sort), global = below(generator, 3 * GLOBALS);
  if (below(generator, 2) == 0 && read_capture(generator, sort)) return;
  if (global < generator->globals.count && generator->globals.items[global] == sort)
    LINE(generator, "global v%d", global);
  else if (index >= 0 && below(generator, 5) != 0)
    LINE(generator, "access %d", index);
  else if (!use_recipe(generator, LEAVES, COUNT(LEAVES), sort, 0))
    closure(generator, sort, 0);
}

static void value(Generator *generator, Sort sort, int size) {
  static void (*const FORMS[])(Generator *, Sort, int) = {
      let_form, let_form,    let_form, assign_form, assign_form, effect_form, effect_form,
      if_form,  switch_form, try_form, raise_form,  loop_form,   rec_form};
  if (size == 0)
    leaf(generator, sort);
  else if (size > 2 && below(generator, 3) != 0)
    FORMS[below(generator, COUNT(FORMS))](generator, sort, size - 1);
  else if ((sort >= F1 && below(generator, 2) == 0) ||
           !use_recipe(generator, RECIPES, COUNT(RECIPES), sort, size / 2))
    closure(generator, sort, size - 1);
}

const char *random_code(Compilation *compilation, uint64_t seed) {
  Body main = {0};
  Generator generator = {
      .compilation = compilation, .state = seed, .body = &main, .shuffles = seed % 4 == 0};
  text_add(compilation, &generator.text, PRELUDE);
  follow_recipe(&generator, "const 2000; construct clock; define ticks;", 0);
  for (int i = 0; i < GLOBALS; i++) {
    Sort sort = any_sort(&generator);
    value(&generator, sort, 0);
    LINE(&generator, "define v%d", i);
    text_printf(compilation, &generator.text, "global v%d : %s\n", i, SORT_NAMES[sort]);
    PUSH(compilation, generator.globals, sort);
  }
  for (int i = 0; i < 4; i++) {
    Sort sort = any_sort(&generator);
    try_form(&generator, sort, 40);
    LINE(&generator, "let 1");
    bind(&generator, sort, -1);
  }
  try_form(&generator, INT, 60);
  LINE(&generator, "halt");
  text_add(compilation, &generator.text, "main {\n");
  print_body(&generator, &main);
  return generator.text.bytes;
}
