/* Each test takes code that is accepted, damages its tables, and expects the rule's name. */
#include "ir/lists.h"
#include "tests/support/code_file.h"
#include "tests/support/run.h"
#include "typecheck/code.h"
#include "typecheck/types.h"

static Program tour(void) {
  return accepted_sasm(read_whole_file("tests/samples/v1/tour.sasm", NULL))->program;
}

static Program assembled(const char *text) {
  return accepted_sasm(formatted("sasm 1\n%s\n", text))->program;
}

static Verdict verdict_on(Program p) { return verify_code(p.types, p.literals, p.code); }

static int32_t pc_of(Program p, Opcode op) {
  for (int32_t pc = 0; pc < p.code->count; pc++)
    if (p.code->instructions[pc].op == (int32_t)op) return pc;
  cr_assert_fail("no instruction has opcode %d", op);
  return NONE;
}

static Instruction *first(Program p, Opcode op) { return &p.code->instructions[pc_of(p, op)]; }

static void assert_broken(Program p, const char *rule, int32_t place) {
  Verdict verdict = verdict_on(p);
  cr_assert_str_eq(rule_name(verdict.rule), rule);
  cr_assert_eq(verdict.place, place, "`%s` is broken at %d, not %d", rule, verdict.place, place);
}

/* Puts `value` in one cell for the time of one verdict. */
static void assert_cell_breaks(Program p, int32_t *cell, int32_t value, const char *rule,
                               int32_t place) {
  int32_t old = *cell;
  *cell = value;
  assert_broken(p, rule, place);
  *cell = old;
  assert_broken(p, "none", NONE);
}

/* Replaces the first `old` instruction, keeping its certificate. */
static void assert_replacement_breaks(Program p, Opcode old, Opcode op, int32_t a, int32_t b) {
  int32_t pc = pc_of(p, old);
  Instruction *at = &p.code->instructions[pc];
  Instruction saved = *at;
  at->op = (int32_t)op;
  at->a = a;
  at->b = b;
  assert_broken(p, rule_name(RULE_OF_OPCODE + (int32_t)op), pc);
  *at = saved;
}

static void assert_operand_breaks(Program p, Opcode op, int32_t a) {
  assert_replacement_breaks(p, op, op, a, first(p, op)->b);
}

static int32_t add_list(Code *code, int32_t kind, int32_t head, int32_t tail) {
  code->lists[code->list_count] = list_on(code, kind, head, tail);
  return code->list_count++;
}

Test(code_rules, every_rule_has_its_own_name_and_a_demand) {
  for (int32_t rule = 0; rule < RULE_COUNT; rule++) {
    cr_assert_not_null(rule_demand(rule), "%s", rule_name(rule));
    for (int32_t other = 0; other < rule; other++)
      cr_assert_str_neq(rule_name(rule), rule_name(other));
  }
}

Test(code_rules, type_table) {
  Program p = tour();
  assert_cell_breaks(p, &p.types->type_count, MAX_TYPES + 1, "type-table", NONE);
  assert_cell_breaks(p, &p.types->field_count, -1, "type-table", NONE);
}

Test(code_rules, predefined) {
  Program p = tour();
  assert_cell_breaks(p, &p.types->types[TYPE_BOOL].right, 1, "predefined", NONE);
  assert_cell_breaks(p, &p.types->shapes[SHAPE_TRUE].field_count, 1, "predefined", NONE);
  Field *message = &p.types->fields[p.types->shapes[SHAPE_INVALID_ARGUMENT].first_field];
  assert_cell_breaks(p, &message->type, TYPE_INT, "predefined", NONE);
}

Test(code_rules, type) {
  Program p = assembled("main { construct unit; prim array_empty int array; halt }");
  int32_t array = first(p, OP_PRIMITIVE)->b;
  assert_cell_breaks(p, &p.types->types[array].left, array, "type", array);
  assert_cell_breaks(p, &p.types->types[array].kind, KIND_INT, "type", array);
  assert_cell_breaks(p, &p.types->types[TYPE_EXN].right, INT32_MAX, "type", TYPE_EXN);
  assert_cell_breaks(p, &p.types->shapes[SHAPE_TRUE].type, TYPE_EXN, "type", TYPE_BOOL);
}

Test(code_rules, field_type) {
  Program p = tour();
  int32_t last = p.types->field_count - 1;
  assert_cell_breaks(p, &p.types->fields[last].type, p.types->type_count, "field-type", last);
  assert_cell_breaks(p, &p.types->fields[last].is_mutable, 2, "field-type", last);
}

#define ADDER                                                                                      \
  "function f (n: int) : int captures (c: int) { access 0; access 1.c; prim add; return }\n"       \
  "main { const 1; let 1; closure f (0); const 2; apply; halt }"

Test(code_rules, shape) {
  Program p = assembled(ADDER);
  int32_t k = p.code->members[0].shape;
  Shape *shape = &p.types->shapes[k];
  assert_cell_breaks(p, &p.types->fields[shape->first_field].is_mutable, 1, "shape", k);
  assert_cell_breaks(p, &shape->result, TYPE_FLOAT, "shape", k);
  assert_cell_breaks(p, &shape->first_field, INT32_MAX, "shape", k);
  assert_cell_breaks(p, &shape->type, TYPE_BOOL, "shape", k);
}

Test(code_rules, field_total) {
  Types *types = assembled("main { const 1; halt }").types;
  int32_t first_field = types->field_count;
  types->field_count += MAX_ARITY; /* immutable ints, as the table starts out zeroed */
  for (int32_t total = first_field; total <= MAX_FIELDS; total += MAX_ARITY) {
    cr_assert_eq(check_types(types).rule, RULE_NONE);
    int32_t block = types->type_count++;
    types->types[block] = (Type){KIND_BLOCK, types->shape_count, 0, NONE};
    types->shapes[types->shape_count++] =
        (Shape){block, block, first_field, MAX_ARITY, 0, NONE, NONE, NONE};
  }
  cr_assert_str_eq(rule_name(check_types(types).rule), "field-total");
}

Test(code_rules, literal_tables) {
  Program p = tour();
  assert_cell_breaks(p, &p.literals->word_count, MAX_WORDS + 1, "literal-table", NONE);
  assert_cell_breaks(p, &p.literals->strings[1].start, 0, "string-literal", 1);
  assert_cell_breaks(p, &p.literals->strings[0].length, INT32_MAX, "string-literal", 0);
}

Test(code_rules, code_table) {
  Program p = tour();
  assert_cell_breaks(p, &p.code->list_count, 0, "code-table", NONE);
  assert_cell_breaks(p, &p.code->count, MAX_INSTRUCTIONS + 1, "code-table", NONE);
}

Test(code_rules, list) {
  Program p = tour();
  int32_t l = add_list(p.code, LIST_VALUE, TYPE_INT, first(p, OP_HALT)->stack);
  List *list = &p.code->lists[l];
  assert_cell_breaks(p, &list->tail, l, "list", l);
  assert_cell_breaks(p, &list->head, p.types->type_count, "list", l);
  assert_cell_breaks(p, &list->depth, list->depth + 1, "list", l);
  assert_cell_breaks(p, &list->run, 0, "list", l);
  assert_cell_breaks(p, &list->skip, l, "list", l);
  assert_cell_breaks(p, &list->kind, LIST_EMPTY, "list", l);
}

Test(code_rules, a_list_has_a_greatest_depth) {
  Program p = assembled("main { const 1; halt }");
  int32_t l = EMPTY_LIST;
  for (int32_t depth = 0; depth < MAX_DEPTH; depth++) l = add_list(p.code, LIST_VALUE, TYPE_INT, l);
  assert_broken(p, "none", NONE);
  l = add_list(p.code, LIST_VALUE, TYPE_INT, l);
  assert_broken(p, "list", l);
}

Test(code_rules, side_tables) {
  Program p = tour();
  assert_cell_breaks(p, &p.code->targets[1], p.code->count, "target", 1);
  assert_cell_breaks(p, &p.code->places[1].index, -1, "place", 1);
  assert_cell_breaks(p, &p.code->places[1].field, -2, "place", 1);
  assert_cell_breaks(p, &p.code->members[1].type, TYPE_INT, "member", 1);
  assert_cell_breaks(p, &p.code->members[0].first_place, 1, "member", 0);
  assert_cell_breaks(p, &p.code->globals[1].type, NONE, "global-type", 1);
}

Test(code_rules, instruction) {
  Program p = tour();
  int32_t pc = pc_of(p, OP_POP);
  Instruction *pop = first(p, OP_POP);
  assert_cell_breaks(p, &pop->op, OP_COUNT, "instruction", pc);
  assert_cell_breaks(p, &pop->a, 1, "instruction", pc);
  assert_cell_breaks(p, &pop->stack, p.code->list_count, "instruction", pc);
  assert_cell_breaks(p, &pop->ready, p.code->global_count + 1, "instruction", pc);
  assert_cell_breaks(p, &pop->function, SHAPE_TRUE, "instruction", pc);
}

Test(code_rules, functions) {
  Program p = assembled(ADDER);
  int32_t k = p.code->members[0].shape;
  int32_t pc = pc_of(p, OP_PRIMITIVE);
  Instruction *entry = &p.code->instructions[p.types->shapes[k].entry];
  assert_cell_breaks(p, &p.code->instructions[pc].function, NONE, "layout", pc);
  assert_cell_breaks(p, &p.code->instructions[pc].stack, first(p, OP_HALT)->stack, "bottom", pc);
  assert_cell_breaks(p, &p.code->instructions[pc].env, entry->stack, "bottom", pc);
  assert_cell_breaks(p, &entry->env, first(p, OP_CLOSURE)->env, "entry", k);
  assert_cell_breaks(p, &p.types->shapes[k].entry, NONE, "entry", k);
  assert_cell_breaks(p, &p.code->main, p.code->main + 1, "main", NONE);
}

Test(code_rules, work) {
  Program p = assembled("main { const 1; halt }");
  Code *code = p.code;
  int32_t deep = EMPTY_LIST;
  for (int32_t i = 0; i < MAX_ARITY; i++) deep = add_list(code, LIST_VALUE, TYPE_INT, deep);
  /* Unreachable pairs of instructions, which all move the same long list. */
  for (int32_t pairs = 0; pairs < 1000; pairs++) {
    if (pairs == 100) assert_broken(p, "none", NONE);
    int32_t pc = code->count;
    code->instructions[pc] = (Instruction){OP_LET, MAX_ARITY, 0, EMPTY_LIST, deep, 0, NONE};
    code->instructions[pc + 1] = (Instruction){OP_JUMP, pc + 1, 0, deep, EMPTY_LIST, 0, NONE};
    code->count += 2;
  }
  cr_assert_str_eq(rule_name(verdict_on(p).rule), "work");
}

Test(code_rules, const) {
  Program p = assembled("main { const 1; halt }");
  assert_operand_breaks(p, OP_CONST, TYPE_FLOAT);
  assert_replacement_breaks(p, OP_CONST, OP_CONST, TYPE_INT, p.literals->word_count);
  p.literals->words[0] = ML_MAX_INT + 1;
  assert_broken(p, "const", 0);
  assert_replacement_breaks(assembled("main { string \"\"; const 1; pop; halt }"), OP_STRING,
                            OP_CONST, TYPE_STRING, 0);
}

Test(code_rules, string) {
  Program p = tour();
  assert_operand_breaks(p, OP_STRING, p.literals->string_count);
}

#define GUARDED "main { const 1; let 1; try h; access 1; endtry; halt\nh: halt }"

Test(code_rules, access) {
  Program p = assembled(GUARDED);
  assert_operand_breaks(p, OP_ACCESS, 0); /* the guard */
  assert_operand_breaks(p, OP_ACCESS, 2);
  assert_operand_breaks(p, OP_ACCESS, -1);
  assert_replacement_breaks(p, OP_ACCESS, OP_ACCESS, 1, 0); /* an int has no fields */
}

Test(code_rules, assign) {
  assert_operand_breaks(assembled("main { const 1.5; const 1; let 2; const 2; assign 0; halt }"),
                        OP_ASSIGN, 1);
}

Test(code_rules, let) {
  Program p = assembled("main { const 1; const 2; let 1; halt }");
  assert_operand_breaks(p, OP_LET, 2);
  assert_operand_breaks(p, OP_LET, -1);
}

Test(code_rules, endlet) {
  Program p = assembled(GUARDED);
  Instruction *access = first(p, OP_ACCESS);
  access[1].env = p.code->lists[access->env].tail;
  access[1].stack = access->stack;
  assert_replacement_breaks(p, OP_ACCESS, OP_ENDLET, 1, 0); /* it would drop the guard */
}

Test(code_rules, pop) {
  Program p = assembled(GUARDED);
  Instruction *access = first(p, OP_ACCESS);
  access[1].stack = EMPTY_LIST;
  assert_replacement_breaks(p, OP_ACCESS, OP_POP, 0, 0); /* it would drop the guard */
}

#define ONE_GLOBAL "global g : int\nmain { const 1; define g; global g; halt }"

Test(code_rules, global) {
  assert_replacement_breaks(assembled(ONE_GLOBAL), OP_CONST, OP_GLOBAL, 0, 0); /* not ready */
}

Test(code_rules, define) {
  Program p = assembled(ONE_GLOBAL);
  assert_operand_breaks(p, OP_DEFINE, 1);
  assert_cell_breaks(p, &p.code->globals[0].type, TYPE_STRING, "define", pc_of(p, OP_DEFINE));
}

Test(code_rules, a_successor_gains_no_globals) {
  Program p = assembled(ONE_GLOBAL);
  assert_cell_breaks(p, &first(p, OP_DEFINE)->ready, 1, "const", 0);
}

#define RECORD                                                                                     \
  "record r (mutable x: int, y: int)\n"                                                            \
  "main { const 1; const 2; construct r; let 1; access 0; const 3; setfield x; pop\n"              \
  "access 0; field y; halt }"

Test(code_rules, construct) {
  Program p = assembled(RECORD);
  Shape shape = p.types->shapes[first(p, OP_CONSTRUCT)->a];
  assert_cell_breaks(p, &p.types->fields[shape.first_field].type, TYPE_STRING, "construct", 2);
  assert_operand_breaks(p, OP_CONSTRUCT, p.types->shape_count);
  p = assembled("function f (n: int) : int { access 0; return }\nmain { closure f; halt }");
  assert_replacement_breaks(p, OP_CLOSURE, OP_CONSTRUCT, p.code->members[0].shape, 0);
}

Test(code_rules, field) { assert_operand_breaks(assembled(RECORD), OP_FIELD, 2); }

Test(code_rules, setfield) { assert_operand_breaks(assembled(RECORD), OP_SETFIELD, 1); }

Test(code_rules, widen) {
  assert_replacement_breaks(assembled("main { const 1; prim neg; halt }"), OP_PRIMITIVE, OP_WIDEN,
                            0, 0);
}

Test(code_rules, closure) {
  Program p = assembled(ADDER);
  assert_cell_breaks(p, &p.code->places[0].index, 1, "closure", pc_of(p, OP_CLOSURE));
  p = assembled("global g : int\nfunction f (n: int) : int { global g; return }\n"
                "main { const 1; define g; closure f; halt }");
  first(p, OP_HALT)->ready = 0;
  assert_cell_breaks(p, &first(p, OP_CLOSURE)->ready, 0, "closure", pc_of(p, OP_CLOSURE));
}

Test(code_rules, rec) {
  Program p = assembled("record r (n: int, next: r)\n"
                        "main { const 1; let 1; rec r (1, 0); access 0.n; halt }");
  assert_cell_breaks(p, &p.code->places[0].index, 0, "rec", 2);
  assert_cell_breaks(p, &p.code->places[1].field, 1, "rec", 2); /* of the right type, but unset */
  assert_cell_breaks(p, &first(p, OP_REC)->b, INT32_MAX, "rec", 2);
}

Test(code_rules, apply) {
  assert_replacement_breaks(assembled("main { const 1; const 2; prim add; halt }"), OP_PRIMITIVE,
                            OP_APPLY, 0, 0);
}

Test(code_rules, tailapply) {
  assert_replacement_breaks(assembled(ADDER), OP_APPLY, OP_TAILAPPLY, 0, 0);
}

#define CALLS                                                                                      \
  "function f (n: int) : int { access 0; return }\n"                                               \
  "function g (n: int) : int { access 1; access 0; try h; const 1; endtry; pop; tailcall g\n"      \
  "h: raise int; pop; tailcall g }\n"                                                              \
  "main { closure [f]; const 1; call f; halt }"

Test(code_rules, call) {
  Program p = assembled(CALLS);
  assert_operand_breaks(p, OP_CALL, first(p, OP_TAILCALL)->a); /* another shape, of the same type */
  assert_operand_breaks(p, OP_CALL, SHAPE_UNIT);
}

Test(code_rules, tailcall) {
  Program p = assembled(CALLS);
  assert_replacement_breaks(p, OP_CALL, OP_TAILCALL, first(p, OP_CALL)->a, 0);
}

Test(code_rules, return ) {
  Program p = assembled(CALLS);
  assert_replacement_breaks(p, OP_ENDTRY, OP_RETURN, 0, 0);
  assert_replacement_breaks(p, OP_HALT, OP_RETURN, 0, 0);
}

Test(code_rules, jump) {
  Program p = tour();
  assert_operand_breaks(p, OP_JUMP, p.code->count);
  assert_operand_breaks(p, OP_JUMP, first(p, OP_JUMP)->a + 1);
  p = assembled("function f (n: int) : int { l: jump l }\nfunction g (n: int) : int { l: jump l }\n"
                "main { const 1; halt }");
  assert_operand_breaks(p, OP_JUMP, pc_of(p, OP_JUMP) + 1);
}

Test(code_rules, branch) {
  Program p = assembled("main { const 1; pop; construct true; branch l\nl: const 2; halt }");
  assert_replacement_breaks(p, OP_POP, OP_BRANCH, 2, 0);
  assert_operand_breaks(p, OP_BRANCH, 1);
}

Test(code_rules, switch) {
  Program p = tour();
  Instruction at = *first(p, OP_SWITCH);
  int32_t pc = pc_of(p, OP_SWITCH);
  assert_replacement_breaks(p, OP_SWITCH, OP_SWITCH, at.a, at.b - 1);
  assert_cell_breaks(p, &p.code->targets[at.a], p.code->targets[at.a + 1], "switch", pc);
  assert_operand_breaks(p, OP_SWITCH, p.code->target_count - 1);
}

Test(code_rules, try) {
  Program p = assembled(GUARDED);
  Instruction *handler = &p.code->instructions[first(p, OP_TRY)->a];
  assert_cell_breaks(p, &handler->stack, first(p, OP_HALT)->stack, "try", pc_of(p, OP_TRY));
}

Test(code_rules, endtry) {
  assert_replacement_breaks(assembled("main { const 1; prim neg; halt }"), OP_PRIMITIVE, OP_ENDTRY,
                            0, 0);
}

Test(code_rules, raise) {
  assert_replacement_breaks(assembled("main { const 1; prim neg; halt }"), OP_PRIMITIVE, OP_RAISE,
                            TYPE_INT, 0);
}

Test(code_rules, prim) {
  Program p = assembled("main { const 1; const 2; prim add; halt }");
  assert_operand_breaks(p, OP_PRIMITIVE, PRIM_FADD);
  assert_operand_breaks(p, OP_PRIMITIVE, PRIM_NEG);
  assert_operand_breaks(p, OP_PRIMITIVE, PRIM_EQ);
  assert_operand_breaks(p, OP_PRIMITIVE, PRIM_ARRAY_GET);
  assert_operand_breaks(p, OP_PRIMITIVE, PRIM_COUNT);
  assert_replacement_breaks(p, OP_PRIMITIVE, OP_PRIMITIVE, PRIM_ADD, TYPE_FLOAT);
}

Test(code_rules, halt) {
  assert_replacement_breaks(assembled(CALLS), OP_RETURN, OP_HALT, 0, 0);
  assert_replacement_breaks(assembled(GUARDED), OP_ENDTRY, OP_HALT, 0, 0);
}

Test(code_rules, nothing_runs_off_the_end) {
  Program p = assembled("main { const 1; halt }");
  assert_replacement_breaks(p, OP_HALT, OP_POP, 0, 0);
}

/* A linear walk for each access would take 10^11 steps. */
Test(code_rules, deep_variables_are_found_by_skips) {
  enum { DEPTH = 500000, ACCESSES = 200000 };
  Program p = assembled("main { const 1; halt }");
  Code *code = p.code;
  int32_t env = add_list(code, LIST_VALUE, TYPE_STRING, EMPTY_LIST);
  int32_t string = env;
  for (int32_t i = 1; i < DEPTH; i++) env = add_list(code, LIST_VALUE, TYPE_INT, env);
  for (int32_t i = 0; i < ACCESSES; i++) {
    code->instructions[code->count++] =
        (Instruction){OP_ACCESS, DEPTH - 1, NONE, env, EMPTY_LIST, 0, NONE};
    code->instructions[code->count++] = (Instruction){OP_HALT, 0, 0, env, string, 0, NONE};
  }
  assert_broken(p, "none", NONE);
  assert_operand_breaks(p, OP_ACCESS, DEPTH - 2);
}
