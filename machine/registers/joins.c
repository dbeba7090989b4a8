#include "machine/registers/translator.h"

enum {
  CREDIT_PER_INSTRUCTION = 16,
  LONGEST_COPY = 8, /* instructions that a path may translate again rather than join another */
  MOST_COPIES = 4   /* on one path */
};

/* ---- The joins that wait, by least pc: forward edges all arrive before their target starts ---- */

static void wait_at(Translator *t, int32_t pc) {
  PUSH(t->compilation, t->waiting, pc);
  int32_t *heap = t->waiting.items, i = t->waiting.count - 1;
  for (; i > 0 && heap[(i - 1) / 2] > pc; i = (i - 1) / 2) heap[i] = heap[(i - 1) / 2];
  heap[i] = pc;
}

static int32_t next_waiting(Translator *t) {
  int32_t *heap = t->waiting.items, count = --t->waiting.count;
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

static bool afford(Translator *t, int64_t work) {
  t->credit -= work;
  t->has_failed |= t->credit < 0;
  return !t->has_failed;
}

/* Adds to the pool the values of `list` that are parameters among the first `count` cells of
 * `merged`. Below those the two must be one list. */
static void pass_cells(Translator *t, int32_t list, int32_t merged, int32_t count) {
  if (!afford(t, count)) return;
  const Cell *cells = t->cells.items;
  for (int32_t i = 0; i < count; i++, list = cells[list].below, merged = cells[merged].below)
    if (cells[merged].kind == CELL_PARAMETER)
      PUSH(t->compilation, t->registers->pool, cells[list].value);
  t->has_failed |= list != merged;
}

static void close_with_jump(Translator *t) {
  draft_close(t, (Step){.kind = STEP_JUMP}, (Slice){0, 0});
}

static void connect(Translator *t, Edge edge, const Arrival *arrival) {
  if (t->draft.blocks.items[edge.block].first_step == NONE) {
    t->state = edge.state;
    draft_open(t, edge.block);
    close_with_jump(t);
  }
  Block *block = &t->draft.blocks.items[edge.block];
  block->targets = draft_slice(t, &arrival->block, 1);
  if (t->is_plain) return;
  int32_t first = t->registers->pool.count;
  pass_cells(t, edge.state.env, arrival->state.env, arrival->env_merged);
  pass_cells(t, edge.state.stack, arrival->state.stack, arrival->stack_merged);
  t->draft.steps.items[block->first_step + block->step_count - 1].operands =
      (Slice){first, t->registers->pool.count - first};
}

void joins_add_edge(Translator *t, int32_t block, State state, int32_t pc) {
  int32_t number = t->survey.join_numbers[pc] - 1;
  Arrival *arrival = &t->arrivals[number];
  if (arrival->attempt != t->attempt) {
    *arrival = (Arrival){.attempt = t->attempt, .edges = NONE, .block = NONE};
    wait_at(t, pc);
  }
  Edge edge = {state, block, arrival->edges};
  if (arrival->block == NONE) {
    PUSH(t->compilation, t->edges, edge);
    arrival->edges = t->edges.count - 1;
  } else if (t->is_plain || t->survey.joins.items[number].is_loop) {
    connect(t, edge, arrival);
  } else {
    t->has_failed = true;
  }
}

/* ---- Merging the lists of several edges ---- */

/* How many cells lie above the tail that all the lists in t->cursors share. */
static int32_t count_differing(Translator *t) {
  const Cell *cells = t->cells.items;
  int32_t most = 0;
  for (int32_t i = 1; i < t->cursors.count; i++) {
    int32_t count = 0;
    for (int32_t a = t->cursors.items[0], b = t->cursors.items[i]; a != b; count++) {
      a = cells[a].below;
      b = cells[b].below;
    }
    if (!afford(t, count)) return 0;
    if (count > most) most = count;
  }
  return most;
}

/* Whether the cursors are at one value. Moves each to the next cell. */
static bool step_cursors(Translator *t) {
  const Cell *cells = t->cells.items;
  Operand first = cells[t->cursors.items[0]].value;
  bool agree = true;
  for (int32_t i = 0; i < t->cursors.count; i++) {
    agree &= cells[t->cursors.items[i]].value == first;
    t->cursors.items[i] = cells[t->cursors.items[i]].below;
  }
  return agree;
}

/* Makes `count` cells that stand for those of all the lists in t->cursors, which have the type
 * `list`, and adds their parameters to t->operands. */
static int32_t merge_cells(Translator *t, int32_t list, int32_t count, bool is_env, bool is_loop) {
  int32_t first_parameter = t->draft.registers.count;
  t->values.count = 0;
  for (int32_t i = 0; i < count; i++, list = t->code->lists[list].tail) {
    int32_t type = t->code->lists[list].head;
    Operand value = t->cells.items[t->cursors.items[0]].value;
    bool is_variable = is_env && survey_is_assigned(&t->survey, t->function, list);
    bool agree = step_cursors(t);
    if (is_single(t, type)) {
      value = single_value(t, type);
    } else if (!agree || is_loop || is_variable) {
      value = draft_register(t, type);
      t->draft.registers.items[value].is_variable = is_variable;
      PUSH(t->compilation, t->operands, value);
    }
    PUSH(t->compilation, t->values, value);
  }
  int32_t cell = t->cursors.items[0];
  for (int32_t i = count - 1; i >= 0; i--) {
    Operand value = t->values.items[i];
    cell = cell_add(t, value >= first_parameter ? CELL_PARAMETER : CELL_VALUE, value, cell);
  }
  return cell;
}

static void merge_list(Translator *t, const Join *join, Arrival *arrival, bool is_env) {
  const Instruction *at = &t->code->instructions[join->pc];
  int32_t list = is_env ? at->env : at->stack;
  t->cursors.count = 0;
  for (int32_t i = arrival->edges; i != NONE; i = t->edges.items[i].next) {
    State state = t->edges.items[i].state;
    PUSH(t->compilation, t->cursors, is_env ? state.env : state.stack);
  }
  /* A handler reads the cells under its guard, so those must stay as they are. */
  int32_t count = count_differing(t), run = t->code->lists[list].run;
  t->has_failed |= count > run;
  if (join->is_loop) {
    int32_t changing = t->code->lists[list].depth - (is_env ? join->kept_env : join->kept_stack);
    if (changing > count) count = changing < run ? changing : run;
  }
  if (!afford(t, (int64_t)count * t->cursors.count)) return;
  int32_t merged = merge_cells(t, list, count, is_env, join->is_loop);
  *(is_env ? &arrival->state.env : &arrival->state.stack) = merged;
  *(is_env ? &arrival->env_merged : &arrival->stack_merged) = count;
}

/* Opens the block in which a join's code begins. */
static void open_join(Translator *t, const Join *join, Arrival *arrival) {
  Edge first = t->edges.items[arrival->edges];
  t->state = arrival->state = first.state;
  if (first.next == NONE && !join->is_loop && !t->is_plain) {
    arrival->block = first.block;
    if (t->draft.blocks.items[first.block].first_step == NONE) {
      draft_open(t, first.block);
      return;
    }
    if (t->draft.order.items[t->draft.order.count - 1] == first.block) {
      t->draft.steps.count--; /* its jump */
      t->block = first.block;
      return;
    }
  }
  arrival->block = draft_block(t);
  if (!t->is_plain) {
    t->operands.count = 0;
    merge_list(t, join, arrival, true);
    merge_list(t, join, arrival, false);
    t->draft.blocks.items[arrival->block].parameters =
        draft_slice(t, t->operands.items, t->operands.count);
  }
  for (int32_t i = arrival->edges; i != NONE; i = t->edges.items[i].next)
    connect(t, t->edges.items[i], arrival);
  t->state = arrival->state;
  draft_open(t, arrival->block);
}

/* ---- Following control ---- */

/* Whether the code at a join only returns or tests the value that it is given. A path does better
 * to translate such code for itself: so `a && b` as a condition never becomes a value. */
static bool is_worth_copying(const Translator *t, int32_t pc) {
  for (int32_t i = 0; i < LONGEST_COPY; i++) {
    const Instruction *at = &t->code->instructions[pc];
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
static void follow(Translator *t, int32_t pc, bool has_arrived) {
  for (int32_t copies = 0; pc != NONE; has_arrived = false) {
    if (!has_arrived && t->survey.join_numbers[pc] != 0 &&
        (++copies > MOST_COPIES || !is_worth_copying(t, pc))) {
      int32_t block = t->block;
      close_with_jump(t);
      joins_add_edge(t, block, t->state, pc);
      return;
    }
    t->credit += CREDIT_PER_INSTRUCTION;
    pc = instruction_translate(t, pc);
  }
}

void joins_translate(Translator *t, int32_t pc) {
  follow(t, pc, false);
  while (t->waiting.count > 0 && !t->has_failed) {
    pc = next_waiting(t);
    int32_t number = t->survey.join_numbers[pc] - 1;
    open_join(t, &t->survey.joins.items[number], &t->arrivals[number]);
    if (!t->has_failed) follow(t, pc, true);
  }
}
