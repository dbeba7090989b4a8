/* Telling a person why code was refused: which instruction, by which rule, and what the rule
 * expected to find there. The assembler and the verifier refuse in the same terms. */
#ifndef CERTES_MACHINE_TEXT_REFUSAL_H
#define CERTES_MACHINE_TEXT_REFUSAL_H

#include "ir/program.h"
#include "typecheck/verdict.h"

typedef struct {
  const char *rule; /* NULL until something is refused by a rule */
  int32_t pc;       /* the instruction, or NONE if the rule is about a table */
  const char *reason;
  const char *subject;           /* "stack" or "environment"; NULL if neither is at fault */
  const char *expected, *actual; /* the types of the subject, newest first */
  const char *hint;              /* how the mistake is usually mended, or NULL */
  bool is_listable;              /* the tables are sound, and `pc` indexes the program's code */
} Refusal;

/* Where a program came from, and what was wrong with it. Zeroed, it stands for the compiler. */
typedef struct {
  const char *path;       /* of a binary file, which has no lines to point at */
  const Span *spans;      /* of each instruction of a text */
  const int32_t *numbers; /* of each instruction of a classic text, in the order written */
  Refusal refusal;
} Origin;

/* Stores the refusal in `origin`, and refuses with all of it as the message. */
_Noreturn void refuse_code(Compilation *compilation, Origin *origin, Span span, Refusal refusal);

/* Calls refuse_code with the explanation of the verifier's refusal of this program. */
_Noreturn void refuse_verdict(Compilation *compilation, const Program *program, Origin *origin,
                              Verdict verdict);

/* Runs the verifier, and calls refuse_verdict unless it accepts. */
void verify_or_refuse(Compilation *compilation, const Program *program, Origin *origin);

#endif
