/* What one look over the whole of verified code tells the translator: where control joins, which
 * variables are assigned, and how each type is used. */
#ifndef CERTES_MACHINE_REGISTERS_SURVEY_H
#define CERTES_MACHINE_REGISTERS_SURVEY_H

#include "ir/program.h"

/* An instruction that control can reach other than from the one before, or after a branch. */
typedef struct {
  int32_t pc;
  bool is_loop; /* some instruction at or after it continues here */
  /* For a loop: how many of the oldest members of each list are expected to stay as they are. */
  int32_t kept_env, kept_stack;
} Join;

typedef struct {
  bool is_compared; /* by `same` */
  /* The rest are for arrows. */
  bool is_given_tuples; /* some application builds its argument on the spot */
  bool does_work;       /* some closure of this type is no wrapper, or reads a mutable field */
  bool has_several;     /* closures of more than one shape */
  int32_t shape;        /* of one of its closures, or NONE */
} TypeUse;

typedef struct {
  VECTOR(Join) joins;
  int32_t *join_numbers; /* for each instruction, one more than its index in `joins`; or 0 */
  TypeUse *uses;         /* of each type */
  bool *calls_itself;    /* for each shape: in tail position */
  uint8_t *definitions;  /* of each global, counted up to 2 */
  Map assigned;
} Survey;

void survey_program(Compilation *compilation, const Program *program, Survey *survey);

/* Whether `function` assigns a variable at the head of the environment list `list`. */
bool survey_is_assigned(const Survey *survey, int32_t function, int32_t list);

/* What remains of a list without its first `count` members, in logarithmic time. */
int32_t survey_list_drop(const Code *code, int32_t list, int32_t count);

/* Whether an instruction reads a mutable field, to push it or to capture it. */
bool survey_reads_mutable(const Program *program, const Instruction *at);

/* A wrapper only builds a closure and returns it, as every `fun` but the last of a curried function
 * does. Gives that closure's member, or NONE for a closure shape that is no wrapper. */
int32_t survey_wrapped(const Program *program, int32_t shape);

#endif
