/* Trees that the front end would never build, laid out and shown to the term checker. */
#include "ir/flatten/flatten.h"
#include "tests/support/run.h"
#include "typecheck/terms.h"

/* `sound` asks for the nearest well-typed program, so that each refusal is for the stated reason. */
typedef Tree *(*Builder)(TreeProgram *program, bool sound);

typedef struct {
  Builder build;
  bool sound;
  const char *rule;
} Trial;

static void check_built(Compilation *compilation, void *data) {
  Trial *trial = data;
  TreeProgram *program = tree_program_new(compilation);
  program->result = trial->build(program, trial->sound);
  Names names = {0};
  CoreTables tables = {table_reserve(sizeof(Types)),
                       table_reserve(sizeof(Literals)),
                       &names,
                       table_reserve(sizeof(Skeleton)),
                       table_reserve(sizeof(Terms)),
                       table_reserve(MAX_NODES * sizeof(Span))};
  flatten(program, tables);
  trial->rule = term_rule_name(
      check_terms(tables.types, tables.literals, tables.skeleton, tables.terms).rule);
}

static void assert_only_sound_passes(Builder build, const char *rule) {
  for (int sound = 0; sound < 2; sound++) {
    Trial trial = {build, sound, NULL};
    Compilation *compilation = compilation_new();
    cr_assert(compilation_run(compilation, check_built, &trial));
    cr_assert_str_eq(trial.rule, sound ? "none" : rule);
    compilation_free(compilation);
  }
}

#define REFUSES(name, rule)                                                                        \
  static Tree *name(TreeProgram *program, bool sound);                                             \
  Test(term_trees, name) { assert_only_sound_passes(name, rule); }                                 \
  static Tree *name(TreeProgram *program, bool sound)

static Tree *one(TreeProgram *program) { return tree_int(program, 1, NOWHERE); }

static Tree *int_if(TreeProgram *program, bool sound) {
  return sound ? one(program) : tree_string(program, "1", 1, NOWHERE);
}

static Variable *int_variable(TreeProgram *program, VariableKind kind) {
  return tree_new_variable(program, kind, "x", program->int_type);
}

static Tree *assignment(TreeProgram *program, Variable *variable, Tree *value) {
  Tree *tree = tree_new(program, TREE_ASSIGN, program->unit_type, NOWHERE);
  tree->variable = variable;
  tree->a = value;
  return tree;
}

static Tree *joined(TreeProgram *program, Label *label, Tree *body) {
  Tree *tree = tree_new(program, TREE_JOIN, program->int_type, NOWHERE);
  tree->label = label;
  tree->a = body;
  tree->b = one(program);
  return tree;
}

REFUSES(mutable_of_another_type, "mutable") {
  return tree_let(program, int_variable(program, VARIABLE_MUTABLE), int_if(program, sound),
                  one(program), NOWHERE);
}

REFUSES(let_of_another_type, "let") {
  return tree_let(program, int_variable(program, VARIABLE_LOCAL), int_if(program, sound),
                  one(program), NOWHERE);
}

REFUSES(assignment_of_another_type, "assign") {
  Variable *x = int_variable(program, VARIABLE_MUTABLE);
  return tree_let(program, x, one(program), assignment(program, x, int_if(program, sound)),
                  NOWHERE);
}

REFUSES(assignment_to_an_immutable_variable, "assign") {
  Variable *x = int_variable(program, sound ? VARIABLE_MUTABLE : VARIABLE_LOCAL);
  return tree_let(program, x, one(program), assignment(program, x, one(program)), NOWHERE);
}

REFUSES(capture_of_a_mutable_variable, "variable") {
  Variable *x = int_variable(program, sound ? VARIABLE_LOCAL : VARIABLE_MUTABLE);
  Tree *function = tree_fun(program, int_variable(program, VARIABLE_LOCAL),
                            tree_variable(program, x, NOWHERE), NOWHERE);
  return tree_let(program, x, one(program), function, NOWHERE);
}

REFUSES(argument_of_another_type, "apply") {
  Tree *function = tree_fun(program, int_variable(program, VARIABLE_LOCAL), one(program), NOWHERE);
  return tree_apply(program, function, int_if(program, sound), NOWHERE);
}

REFUSES(test_that_is_no_boolean, "if") {
  Tree *test = sound ? tree_bool(program, true, NOWHERE) : one(program);
  return tree_if(program, test, one(program), one(program), NOWHERE);
}

REFUSES(operand_of_another_type, "primitive") {
  return tree_primitive(program, PRIM_ADD, (Tree *[]){one(program), int_if(program, sound)},
                        program->int_type, NOWHERE);
}

REFUSES(result_of_another_type, "primitive") {
  return tree_primitive(program, PRIM_NEG, (Tree *[]){one(program)},
                        sound ? program->int_type : program->float_type, NOWHERE);
}

static TreeShape *box(TreeProgram *program, bool is_mutable) {
  TreeShape *shape = tree_record_type(program, "box")->shape;
  tree_add_field(program, shape, (TreeField){program->int_type, is_mutable, "contents"});
  return shape;
}

REFUSES(field_of_another_type, "construct") {
  return tree_construct(program, box(program, false), (Tree *[]){int_if(program, sound)}, NOWHERE);
}

REFUSES(write_to_an_immutable_field, "setfield") {
  Tree *tree = tree_new(program, TREE_SETFIELD, program->unit_type, NOWHERE);
  tree->a = tree_construct(program, box(program, sound), (Tree *[]){one(program)}, NOWHERE);
  tree->b = one(program);
  return tree;
}

REFUSES(match_with_a_constructor_left_out, "match") {
  Tree *tree = tree_new(program, TREE_MATCH, program->int_type, NOWHERE);
  tree->a = tree_bool(program, false, NOWHERE);
  for (int tag = sound ? 0 : 1; tag < 2; tag++)
    PUSH(program->compilation, tree->cases,
         (Case){program->bool_type->shapes.items[tag], NULL, one(program)});
  return tree;
}

REFUSES(goto_out_of_tail_position, "goto") {
  Label *label = tree_new_label(program);
  Tree *jump = tree_goto(program, label, NULL, program->int_type, NOWHERE);
  return joined(program, label,
                sound ? jump : tree_let(program, NULL, jump, one(program), NOWHERE));
}

REFUSES(goto_with_an_operand_of_another_type, "goto") {
  Label *label = tree_new_label(program);
  PUSH(program->compilation, label->parameters, int_variable(program, VARIABLE_LOCAL));
  return joined(
      program, label,
      tree_goto(program, label, (Tree *[]){int_if(program, sound)}, program->int_type, NOWHERE));
}

REFUSES(global_read_before_it_is_set, "global") {
  Variable *x = int_variable(program, VARIABLE_GLOBAL);
  if (sound) PUSH(program->compilation, program->values, (Binding){x, one(program)});
  PUSH(program->compilation, program->values, (Binding){NULL, tree_variable(program, x, NOWHERE)});
  if (!sound) PUSH(program->compilation, program->values, (Binding){x, one(program)});
  return one(program);
}

REFUSES(join_of_two_types, "join") {
  return joined(program, tree_new_label(program), int_if(program, sound));
}
