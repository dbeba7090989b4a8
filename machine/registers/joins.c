#include "machine/registers/translator.h"

enum {
  CREDIT_PER_INSTRUCTION = 16,
  LONGEST_COPY = 8, /* instructions that a path may translate again rather than join another */
  MOST_COPIES = 4   /* on one path */
};

/* ---- The joins that wait, by least pc, so that forward edges all arrive in time ---- */

static void wait_at(Translator *translator, int32_t pc) {
  PUSH(translator->compilation, translator->waiting, pc);
  int32_t *heap = translator->waiting.items, i = translator->waiting.count - 1;
  for (; i > 0 && heap[(i - 1) / 2] > pc; i = (i - 1) / 2) heap[i] = heap[(i - 1) / 2];
  heap[i] = pc;
}

static int32_t next_waiting(Translator *translator) {
  int32_t *heap = translator->waiting.items, count = --translator->waiting.count;
  int32_t first = heap[0], last = heap[count], i = 0;
  for (int32_t child = 1; child < count; i = child, child = 2 * i + 1) {
    child += child + 1 < count && heap[child + 1] < heap[child];
    if (heap[child] >= last) break;
    heap[i] = heap[child];
  }
  heap[i] = last;
  return first;
}

/* ---- Edges ---- */

static bool afford(Translator *translator, int64_t work) {
  translator->credit -= work;
  translator->has_failed |= translator->credit < 0;
  return !translator->has_failed;
}

/* Adds to the pool the values of `list` that are parameters among the first `count` cells of
 * `merged`. Below those the two must be one list. */
static void pass_cells(Translator *translator, int32_t list, int32_t merged, int32_t count) {
  if (!afford(translator, count)) return;
  const Cell *cells = translator->cells.items;
  for (int32_t i = 0; i < count; i++, list = cells[list].below, merged = cells[merged].below)
    if (cells[merged].kind == CELL_PARAMETER)
      PUSH(translator->compilation, translator->registers->pool, cells[list].value);
  translator->has_failed |= list != merged;
}

static void close_with_jump(Translator *translator) {
  draft_close(translator, (Step){.kind = STEP_JUMP}, (Slice){0, 0});
}

static void connect(Translator *translator, Edge edge, const Arrival *arrival) {
  if (translator->draft.blocks.items[edge.block].first_step == NONE) {
    translator->state = edge.state;
    draft_open(translator, edge.block);
    close_with_jump(translator);
  }
  Block *block = &translator->draft.blocks.items[edge.block];
  block->targets = draft_slice(translator, &arrival->block, 1);
  if (translator->is_plain) return;
  int32_t first = translator->registers->pool.count;
  pass_cells(translator, edge.state.env, arrival->state.env, arrival->env_merged);
  pass_cells(translator, edge.state.stack, arrival->state.stack, arrival->stack_merged);
  translator->draft.steps.items[block->first_step + block->step_count - 1].operands =
      (Slice){first, translator->registers->pool.count - first};
}

void joins_add_edge(Translator *translator, int32_t block, State state, int32_t pc) {
  int32_t number = translator->survey.join_numbers[pc] - 1;
  Arrival *arrival = &translator->arrivals[number];
  if (arrival->attempt != translator->attempt) {
    *arrival = (Arrival){.attempt = translator->attempt, .edges = NONE, .block = NONE};
    wait_at(translator, pc);
  }
  Edge edge = {state, block, arrival->edges};
  if (arrival->block == NONE) {
    PUSH(translator->compilation, translator->edges, edge);
    arrival->edges = translator->edges.count - 1;
  } else if (translator->is_plain || translator->survey.joins.items[number].is_loop) {
    connect(translator, edge, arrival);
  } else {
    translator->has_failed = true;
  }
}

/* ---- Merging the lists of several edges ---- */

/* How many cells lie above the tail that all the lists in translator->cursors share. */
static int32_t count_differing(Translator *translator) {
  const Cell *cells = translator->cells.items;
  int32_t most = 0;
  for (int32_t i = 1; i < translator->cursors.count; i++) {
    int32_t count = 0;
    for (int32_t a = translator->cursors.items[0], b = translator->cursors.items[i]; a != b;
         count++) {
      a = cells[a].below;
      b = cells[b].below;
    }
    if (!afford(translator, count)) return 0;
    if (count > most) most = count;
  }
  return most;
}

/* Whether the cursors are at one value. Moves each to the next cell. */
static bool step_cursors(Translator *translator) {
  const Cell *cells = translator->cells.items;
  Operand first = cells[translator->cursors.items[0]].value;
  bool agree = true;
  for (int32_t i = 0; i < translator->cursors.count; i++) {
    agree &= cells[translator->cursors.items[i]].value == first;
    translator->cursors.items[i] = cells[translator->cursors.items[i]].below;
  }
  return agree;
}

/* Makes `count` cells that stand for those of all the lists in translator->cursors, which have the
 * type `list`, and adds their parameters to translator->operands. */
static int32_t merge_cells(Translator *translator, int32_t list, int32_t count, bool is_env,
                           bool is_loop) {
  int32_t first_parameter = translator->draft.registers.count;
  translator->values.count = 0;
  for (int32_t i = 0; i < count; i++, list = translator->code->lists[list].tail) {
    int32_t type = translator->code->lists[list].head;
    Operand value = translator->cells.items[translator->cursors.items[0]].value;
    bool is_variable =
        is_env && survey_is_assigned(&translator->survey, translator->function, list);
    bool agree = step_cursors(translator);
    if (is_single(translator, type)) {
      value = single_value(translator, type);
    } else if (!agree || is_loop || is_variable) {
      value = draft_register(translator, type);
      translator->draft.registers.items[value].is_variable = is_variable;
      PUSH(translator->compilation, translator->operands, value);
    }
    PUSH(translator->compilation, translator->values, value);
  }
  int32_t cell = translator->cursors.items[0];
  for (int32_t i = count - 1; i >= 0; i--) {
    Operand value = translator->values.items[i];
    cell =
        cell_add(translator, value >= first_parameter ? CELL_PARAMETER : CELL_VALUE, value, cell);
  }
  return cell;
}

static void merge_list(Translator *translator, const Join *join, Arrival *arrival, bool is_env) {
  const Instruction *at = &translator->code->instructions[join->pc];
  int32_t list = is_env ? at->env : at->stack;
  translator->cursors.count = 0;
  for (int32_t i = arrival->edges; i != NONE; i = translator->edges.items[i].next) {
    State state = translator->edges.items[i].state;
    PUSH(translator->compilation, translator->cursors, is_env ? state.env : state.stack);
  }
  /* A handler reads the cells under its guard, so those must stay as they are. */
  int32_t count = count_differing(translator), run = translator->code->lists[list].run;
  translator->has_failed |= count > run;
  if (join->is_loop) {
    int32_t changing =
        translator->code->lists[list].depth - (is_env ? join->kept_env : join->kept_stack);
    if (changing > count) count = changing < run ? changing : run;
  }
  if (!afford(translator, (int64_t)count * translator->cursors.count)) return;
  int32_t merged = merge_cells(translator, list, count, is_env, join->is_loop);
  *(is_env ? &arrival->state.env : &arrival->state.stack) = merged;
  *(is_env ? &arrival->env_merged : &arrival->stack_merged) = count;
}

/* Opens the block in which a join's code begins. */
static void open_join(Translator *translator, const Join *join, Arrival *arrival) {
  Edge first = translator->edges.items[arrival->edges];
  translator->state = arrival->state = first.state;
  if (first.next == NONE && !join->is_loop && !translator->is_plain) {
    arrival->block = first.block;
    if (translator->draft.blocks.items[first.block].first_step == NONE) {
      draft_open(translator, first.block);
      return;
    }
    if (translator->draft.order.items[translator->draft.order.count - 1] == first.block) {
      translator->draft.steps.count--; /* its jump */
      translator->block = first.block;
      return;
    }
  }
  arrival->block = draft_block(translator);
  if (!translator->is_plain) {
    translator->operands.count = 0;
    merge_list(translator, join, arrival, true);
    merge_list(translator, join, arrival, false);
    translator->draft.blocks.items[arrival->block].parameters =
        draft_slice(translator, translator->operands.items, translator->operands.count);
  }
  for (int32_t i = arrival->edges; i != NONE; i = translator->edges.items[i].next)
    connect(translator, translator->edges.items[i], arrival);
  translator->state = arrival->state;
  draft_open(translator, arrival->block);
}

/* ---- Following control ---- */

/* Whether the code at a join only returns or tests the value that it is given. A path does better
 * to translate such code for itself: so `a && b` as a condition never becomes a value. */
static bool is_worth_copying(const Translator *translator, int32_t pc) {
  for (int32_t i = 0; i < LONGEST_COPY; i++) {
    const Instruction *at = &translator->code->instructions[pc];
    if (at->op == OP_RETURN) return true;
    if (at->op == OP_BRANCH) return at->a > pc;
    bool is_free = at->op == OP_ENDLET || at->op == OP_POP || at->op == OP_WIDEN ||
                   (at->op == OP_PRIMITIVE && at->a == PRIM_NOT) ||
                   (at->op == OP_CONSTRUCT && at->a == SHAPE_UNIT);
    if (!is_free && (at->op != OP_JUMP || at->a <= pc)) return false;
    pc = is_free ? pc + 1 : at->a;
  }
  return false;
}

/* Translates from `pc` until the open block ends. Unless `has_arrived`, it first treats a join at
 * `pc` like any other. */
static void follow(Translator *translator, int32_t pc, bool has_arrived) {
  for (int32_t copies = 0; pc != NONE; has_arrived = false) {
    if (!has_arrived && translator->survey.join_numbers[pc] != 0 &&
        (++copies > MOST_COPIES || !is_worth_copying(translator, pc))) {
      int32_t block = translator->block;
      close_with_jump(translator);
      joins_add_edge(translator, block, translator->state, pc);
      return;
    }
    translator->credit += CREDIT_PER_INSTRUCTION;
    pc = instruction_translate(translator, pc);
  }
}

void joins_translate(Translator *translator, int32_t pc) {
  follow(translator, pc, false);
  while (translator->waiting.count > 0 && !translator->has_failed) {
    pc = next_waiting(translator);
    int32_t number = translator->survey.join_numbers[pc] - 1;
    open_join(translator, &translator->survey.joins.items[number], &translator->arrivals[number]);
    if (!translator->has_failed) follow(translator, pc, true);
  }
}
