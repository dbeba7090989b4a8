#include "machine/tables/ready.h"

#include "machine/tables/builder.h"
#include "machine/tables/query.h"

#include <stdlib.h>

/* Both halves flood a graph from its sources, strongest first, so each node is set once. */
typedef struct {
  int32_t ready, node;
} Spring;

typedef VECTOR(Spring) Springs;
typedef VECTOR(int32_t) Nodes;

static int compare_springs(const void *left, const void *right) {
  return ((const Spring *)left)->ready - ((const Spring *)right)->ready;
}

static void sort_springs(Springs *springs) {
  if (springs->count > 0)
    qsort(springs->items, (size_t)springs->count, sizeof(Spring), compare_springs);
}

/* By shape. A function needs what it reads, and what the closures that it builds need. */
static const int32_t *needs_of_functions(Compilation *compilation, const Program *program) {
  const Code *code = program->code;
  Nodes *builders = NEW_ARRAY(compilation, Nodes, (size_t)program->types->shape_count);
  Springs reads = {0};
  for (int32_t pc = 0; pc < code->count; pc++) {
    Instruction instruction = code->instructions[pc];
    if (instruction.function == NONE) continue;
    if (instruction.op == OP_GLOBAL)
      PUSH(compilation, reads, (Spring){instruction.a + 1, instruction.function});
    for (int32_t i = 0; i < member_count(instruction); i++)
      PUSH(compilation, builders[code->members[instruction.a + i].shape], instruction.function);
  }
  sort_springs(&reads);

  int32_t *needs = NEW_ARRAY(compilation, int32_t, (size_t)program->types->shape_count);
  Nodes pending = {0};
  while (reads.count > 0) {
    Spring read = reads.items[--reads.count];
    PUSH(compilation, pending, read.node);
    while (pending.count > 0) {
      int32_t function = pending.items[--pending.count];
      if (needs[function] > 0) continue;
      needs[function] = read.ready;
      for (int32_t i = 0; i < builders[function].count; i++)
        PUSH(compilation, pending, builders[function].items[i]);
    }
  }
  return needs;
}

/* By instruction: the least count that reaches it from the start or a `define`, or NONE. */
static const int32_t *offers_of_main(Compilation *compilation, const Code *code) {
  Springs springs = {0};
  PUSH(compilation, springs, (Spring){0, code->main});
  for (int32_t pc = code->main, end = body_end(code, pc); pc < end; pc++)
    if (code->instructions[pc].op == OP_DEFINE)
      PUSH(compilation, springs, (Spring){code->instructions[pc].a + 1, pc + 1});
  sort_springs(&springs);

  int32_t *offers = new_indices(compilation, code->count);
  Nodes pending = {0};
  for (int32_t spring = 0; spring < springs.count; spring++) {
    PUSH(compilation, pending, springs.items[spring].node);
    while (pending.count > 0) {
      int32_t pc = pending.items[--pending.count];
      if (offers[pc] != NONE) continue;
      offers[pc] = springs.items[spring].ready;
      if (code->instructions[pc].op == OP_DEFINE) continue;
      for (int32_t i = 0; i < successor_count(code, pc); i++)
        PUSH(compilation, pending, successor_at(code, pc, i));
    }
  }
  return offers;
}

void infer_ready(Compilation *compilation, Program *program) {
  Code *code = program->code;
  const int32_t *needs = needs_of_functions(compilation, program);
  const int32_t *offers = offers_of_main(compilation, code);
  for (int32_t pc = 0; pc < code->count; pc++) {
    Instruction *instruction = &code->instructions[pc];
    if (instruction->function != NONE) {
      instruction->ready = needs[instruction->function];
      continue;
    }
    instruction->ready = offers[pc] == NONE ? code->global_count : offers[pc];
    if (instruction->op == OP_DEFINE && instruction->ready > instruction->a)
      instruction->ready = instruction->a;
  }
}
