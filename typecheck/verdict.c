#include "typecheck/verdict.h"

#include <stddef.h>

typedef struct {
  const char *name, *place, *demand;
} RuleText;

static const RuleText RULES[RULE_COUNT] = {
    {"none", NULL, "nothing"},
#define RULE(id, name, place, demand) {name, place, demand},
#include "typecheck/rules.def"
#undef RULE
#define INSTRUCTION(id, name, ...) {name, "pc", NULL},
#include "ir/instructions.def"
#undef INSTRUCTION
};

static const char *const INSTRUCTION_DEMANDS[OP_COUNT] = {
    [OP_CONST] = "const pushes a number that fits its type: int, float or int64",
    [OP_STRING] = "string pushes a string literal",
    [OP_ACCESS] = "access pushes a variable that is in scope, or a field of one",
    [OP_ASSIGN] = "assign replaces a variable by a value of its type, and pushes unit",
    [OP_LET] = "let moves values from the stack to the environment",
    [OP_ENDLET] = "endlet drops variables, and no guard",
    [OP_POP] = "pop drops a value",
    [OP_GLOBAL] = "global pushes a global that is ready",
    [OP_DEFINE] = "define sets the next global to a value of its type, in the main code",
    [OP_CONSTRUCT] = "construct takes a value for each field of a shape that is no closure",
    [OP_FIELD] = "field reads a field of a block whose shape is known",
    [OP_SETFIELD] = "setfield stores a value of its type in a mutable field",
    [OP_WIDEN] = "widen gives a block the type of its shape",
    [OP_CLOSURE] = "closure captures values of the right types, once its globals are ready",
    [OP_REC] = "rec builds blocks from values of the right types, and binds them",
    [OP_APPLY] = "apply takes a function and an argument of its type, and pushes its result",
    [OP_TAILAPPLY] = "tailapply takes just a function and its argument, of the awaited result",
    [OP_CALL] = "call takes a closure of its shape and its arguments, and pushes its result",
    [OP_TAILCALL] = "tailcall takes just a closure and its arguments, of the awaited result",
    [OP_RETURN] = "return takes just one value, of the awaited type",
    [OP_JUMP] = "jump goes to an instruction of its function, with the same types",
    [OP_BRANCH] = "branch takes a bool, and both ways go on with the remaining types",
    [OP_SWITCH] = "switch takes a variant, and has a target of the right types for each tag",
    [OP_TRY] = "try opens a guard, and its handler starts with an exception",
    [OP_ENDTRY] = "endtry closes the guard under one value",
    [OP_RAISE] = "raise takes an exception",
    [OP_PRIMITIVE] = "prim takes the operands of its signature, and pushes its result",
    [OP_HALT] = "halt takes just one value, in the main code",
};

const char *rule_name(int32_t rule) { return RULES[rule].name; }

const char *rule_place(int32_t rule) { return RULES[rule].place; }

const char *rule_demand(int32_t rule) {
  return rule >= RULE_OF_OPCODE ? INSTRUCTION_DEMANDS[rule - RULE_OF_OPCODE] : RULES[rule].demand;
}
