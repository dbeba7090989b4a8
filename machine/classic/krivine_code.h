/* The Krivine machine's code. Push, Grab and Access run the lambda calculus, and the other
 * instructions the rest of the pure fragment. Beside each is the code of a term. */
#ifndef CERTES_MACHINE_CLASSIC_KRIVINE_CODE_H
#define CERTES_MACHINE_CLASSIC_KRIVINE_CODE_H

#include "machine/classic/trace.h"

typedef enum {
  KRIVINE_PUSH,    /* M N            Push l; M; Label l; N. A `let` is a `fun` applied */
  KRIVINE_GRAB,    /* fun x -> M     Grab; M */
  KRIVINE_ACCESS,  /* a variable     Access n */
  KRIVINE_CONST,   /* a constant     Const c */
  KRIVINE_OPERATE, /* M + N          Add l; M; Label l; N. With one operand, Not; M */
  KRIVINE_PAIR,    /* (M, N)         Pair l; M; Label l; N */
  KRIVINE_BRANCH,  /* if M then N else P    Branch l k; M; Label l; N; Label k; P */
  KRIVINE_REC,     /* let rec f = N in M    Rec l; M; Label l; N */
  KRIVINE_LABEL    /* assembling removes it */
} KrivineOp;

typedef struct {
  KrivineOp op;
  Pure *term; /* whose code starts here; NULL for a label */
  int32_t target_count;
  int32_t *targets; /* labels, and addresses once assembled */
} KrivineInstruction;

typedef struct {
  VECTOR(KrivineInstruction) instructions;
  int32_t label_count;
} KrivineCode;

/* The term is closed, and has no constructors but pairs, booleans and (). */
KrivineCode krivine_compile(Compilation *compilation, Pure *term);
KrivineCode krivine_assemble(Compilation *compilation, KrivineCode labelled);

/* `sigil` goes before each target: "L" for labels, "@" for addresses. */
void krivine_add_instruction(Trace *trace, KrivineInstruction instruction, const char *sigil);

/* Writes the labelled code, with the address that each instruction will have. */
void krivine_write_code(Trace *trace, Pure *term);

#endif
