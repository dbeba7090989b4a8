/* The call graph of a program, and what each call in it must be ready for.
 *
 * An application may reach any closure of its type, so each pair of a type and a number of
 * arguments is a callee too: a dispatch, which tail-calls the entries of all those closures. */
#ifndef CERTES_MACHINE_NATIVE_CALLS_H
#define CERTES_MACHINE_NATIVE_CALLS_H

#include "machine/registers/registers.h"

typedef enum {
  MAY_COLLECT = 1,
  MAY_RAISE = 2,
  MAY_BOUNCE = 4 /* return to the caller with a tail call still to be made */
} Behaviour;

typedef struct Callee {
  int32_t routine;  /* NONE for a dispatch */
  unsigned may;     /* a set of Behaviour */
  bool is_entry;    /* a dispatch reaches it */
  bool is_bounced;  /* a guarded tail call names it */
  bool is_nested;   /* it is in a cycle, and makes a call within it that is no tail call */
  bool is_unfolded; /* the C compiler is asked to inline it into itself */
  int32_t cycle[2]; /* its strongly connected component: among all calls, and among tail calls */
} Callee;

typedef struct Calls Calls;

Calls *calls_analyse(Compilation *compilation, const Registers *registers);

const Callee *calls_routine(const Calls *calls, int32_t routine);

/* For a step that calls or applies. An application that can reach only one routine gives that. */
const Callee *calls_callee(const Calls *calls, const Step *step);

/* Every cycle of calls that can grow the stack has a call for which one of these holds: the first
 * if it has any that is no tail call, and otherwise the second. */
bool call_needs_stack_check(const Callee *caller, const Callee *callee);
bool tail_call_needs_guard(const Callee *caller, const Callee *callee);

#endif
