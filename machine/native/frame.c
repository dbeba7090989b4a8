#include "machine/native/writer.h"

/* The words that one test of the nursery vouches for, as in embedded/prelude.h. */
enum { NURSERY_MARGIN = 256 };
enum { JOIN = 2 };

static RootSlot *slot_holding(const Writer *writer, Operand operand) {
  if (!is_register(operand) || writer->routine->keeps_all) return NULL;
  int32_t slot = writer->slot_of[operand];
  if (slot >= writer->frame.slots.count) return NULL;
  return writer->frame.slots.items[slot].holder == operand ? &writer->frame.slots.items[slot]
                                                           : NULL;
}

static Frame frame_copy(Writer *writer, const Frame *frame) {
  Frame copy = *frame;
  memset(&copy.slots, 0, sizeof copy.slots);
  for (int32_t i = 0; i < frame->slots.count; i++)
    PUSH(writer->compilation, copy.slots, frame->slots.items[i]);
  return copy;
}

/* A block inherits its state only along a single forward edge. Any number of steps may raise. */
static void count_arrivals(Writer *writer) {
  const Routine *routine = writer->routine;
  writer->arrivals = NEW_ARRAY(writer->compilation, int32_t, (size_t)routine->block_count);
  for (int32_t i = 0; i < routine->block_count; i++) {
    const Block *block = &routine->blocks[i];
    const int32_t *targets = registers_slice(writer->registers, block->targets);
    for (int32_t j = 0; j < block->targets.count; j++)
      writer->arrivals[targets[j]] += targets[j] > i ? 1 : JOIN;
    if (block->handler != NONE) writer->arrivals[block->handler] = JOIN;
  }
}

/* Where the registers' liveness is unknown, every reference lives on the root stack for good. */
static void keep_all(Writer *writer) {
  const Routine *routine = writer->routine;
  writer->kept = 0;
  for (int32_t i = 0; i < routine->register_count; i++)
    if (routine->classes[i] == CLASS_REFERENCE) writer->slot_of[i] = writer->kept++;
  write_line(writer, "memset(frame, 0, %d * sizeof(Value));", writer->kept);
  for (int32_t i = 0; i < routine->blocks[0].parameters.count; i++)
    if (routine->classes[i] == CLASS_REFERENCE)
      write_line(writer, "frame[%d] = r%d;", writer->slot_of[i], i);
}

void frame_begin_routine(Writer *writer) {
  size_t registers = (size_t)writer->routine->register_count;
  writer->entries = NEW_ARRAY(writer->compilation, Frame, (size_t)writer->routine->block_count);
  writer->slot_of = NEW_ARRAY(writer->compilation, int32_t, registers);
  writer->marks = NEW_ARRAY(writer->compilation, int32_t, registers);
  count_arrivals(writer);
  if (writer->routine->keeps_all) keep_all(writer);
}

void frame_begin_block(Writer *writer, int32_t block) {
  writer->block = &writer->routine->blocks[block];
  writer->frame = writer->entries[block];
  for (int32_t i = 0; i < writer->frame.slots.count; i++)
    if (writer->frame.slots.items[i].holder >= 0)
      writer->slot_of[writer->frame.slots.items[i].holder] = i;
}

static bool is_out_of_date(const Writer *writer, Operand operand) {
  const RootSlot *slot = slot_holding(writer, operand);
  return slot != NULL && !slot->is_loaded;
}

static void write_load(Writer *writer, int32_t holder) {
  write_line(writer, "%s = sp[%d];", variable_name(writer, holder), writer->slot_of[holder]);
}

void frame_load(Writer *writer, Slice operands) {
  for (int32_t i = 0; i < operands.count; i++) {
    Operand operand = registers_slice(writer->registers, operands)[i];
    if (!is_out_of_date(writer, operand)) continue;
    write_load(writer, operand);
    slot_holding(writer, operand)->is_loaded = true;
  }
}

void frame_forget(Writer *writer, int32_t changed) {
  RootSlot *slot = slot_holding(writer, changed);
  if (slot != NULL) slot->holder = SLOT_STALE;
  if (changed == writer->frame.array) writer->frame.array_length = 0;
}

static bool is_reference(const Writer *writer, Operand operand) {
  return is_register(operand) && writer->routine->classes[operand] == CLASS_REFERENCE;
}

static void mark_needed(Writer *writer, Slice needed) {
  for (int32_t i = 0; i < needed.count; i++) {
    Operand operand = registers_slice(writer->registers, needed)[i];
    if (is_register(operand)) writer->marks[operand] = writer->mark;
  }
}

static void drop_unmarked(Writer *writer) {
  for (int32_t i = 0; i < writer->frame.slots.count; i++) {
    RootSlot *slot = &writer->frame.slots.items[i];
    if (slot->holder >= 0 && writer->marks[slot->holder] != writer->mark) slot->holder = SLOT_STALE;
  }
}

/* Each reference that has no slot takes the lowest that is free. */
static void store_needed(Writer *writer, Slice needed) {
  Frame *frame = &writer->frame;
  for (int32_t i = 0, slot = 0; i < needed.count; i++) {
    Operand operand = registers_slice(writer->registers, needed)[i];
    if (!is_reference(writer, operand) || slot_holding(writer, operand) != NULL) continue;
    while (slot < frame->slots.count && frame->slots.items[slot].holder >= 0) slot++;
    if (slot == frame->slots.count) PUSH(writer->compilation, frame->slots, (RootSlot){0});
    frame->slots.items[slot] = (RootSlot){operand, .is_loaded = true};
    writer->slot_of[operand] = slot;
    write_line(writer, "sp[%d] = %s;", slot, variable_name(writer, operand));
  }
}

/* A stale root would keep its object alive, as the head of a stream keeps all of it. */
static int32_t clear_stale(Writer *writer) {
  Frame *frame = &writer->frame;
  while (frame->slots.count > 0 && frame->slots.items[frame->slots.count - 1].holder < 0)
    frame->slots.count--;
  for (int32_t i = 0; i < frame->slots.count; i++) {
    if (frame->slots.items[i].holder != SLOT_STALE) continue;
    frame->slots.items[i].holder = SLOT_CLEAR;
    write_line(writer, "sp[%d] = 0;", i);
  }
  return frame->slots.count;
}

int32_t frame_save(Writer *writer, const Step *step) {
  writer->frame.room = 0;
  if (writer->routine->keeps_all) return writer->kept;
  writer->mark++;
  mark_needed(writer, step->live);
  drop_unmarked(writer);
  store_needed(writer, step->live);
  for (int32_t i = 0; i < writer->frame.slots.count; i++)
    writer->frame.slots.items[i].is_loaded = false;
  return clear_stale(writer);
}

/* The slow path must end in the state of the fast one. So its own roots go above the slots in use,
 * and it loads again whatever was loaded. */
static void write_collection(Writer *writer, const Step *step, int32_t extra) {
  writer->mark++;
  mark_needed(writer, step->live);
  mark_needed(writer, step->operands);
  drop_unmarked(writer);
  Frame *frame = &writer->frame;
  Frame fast = frame_copy(writer, frame);
  store_needed(writer, step->live);
  store_needed(writer, step->operands);
  write_line(writer, "collect(%d, %d);", clear_stale(writer), extra);
  for (int32_t i = 0; i < frame->slots.count; i++)
    if (frame->slots.items[i].holder >= 0 && frame->slots.items[i].is_loaded)
      write_load(writer, frame->slots.items[i].holder);

  /* The collector has not seen the slots above, and may have used those that were clear. */
  while (fast.slots.count > 0 && fast.slots.items[fast.slots.count - 1].holder < 0)
    fast.slots.count--;
  for (int32_t i = 0; i < fast.slots.count; i++)
    if (fast.slots.items[i].holder == SLOT_CLEAR) fast.slots.items[i].holder = SLOT_STALE;
  *frame = fast;
}

void frame_make_room(Writer *writer, const Step *step) {
  int32_t words = 1 + step->operands.count;
  if (writer->frame.room < words) {
    int32_t extra = words > NURSERY_MARGIN ? words : 0;
    write_line(writer, "if (nursery_lacks(%d)) {", extra);
    if (writer->routine->keeps_all)
      write_line(writer, "collect(%d, %d);", writer->kept, extra);
    else
      write_collection(writer, step, extra);
    write_line(writer, "}");
    writer->frame.room = NURSERY_MARGIN + extra;
  }
  writer->frame.room -= words;
}

bool frame_has_work_for(const Writer *writer, int32_t block) {
  Slice live = writer->routine->blocks[block].live;
  for (int32_t i = 0; i < live.count && writer->arrivals[block] > 1; i++)
    if (is_out_of_date(writer, registers_slice(writer->registers, live)[i])) return true;
  return false;
}

void frame_leave_for(Writer *writer, int32_t block) {
  if (writer->arrivals[block] == 1) {
    writer->entries[block] = frame_copy(writer, &writer->frame);
    return;
  }
  Slice live = writer->routine->blocks[block].live;
  for (int32_t i = 0; i < live.count; i++) {
    int32_t needed = registers_slice(writer->registers, live)[i];
    if (is_out_of_date(writer, needed)) write_load(writer, needed);
  }
}
