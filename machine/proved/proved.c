#include "machine/proved/proved.h"

#include <stdlib.h>
#include <unistd.h>

#define LARGEST_BUDGET ((size_t)8 << 30)

/* Of the stacks' memory: a frame for every four slots of the stack and of the environment. */
enum { SLOTS_PER_FRAME = 4, SMALLEST_BUDGET = 1 << 20 };

static int32_t at_most(size_t count, int32_t limit) {
  return count < (size_t)limit ? (int32_t)count : limit;
}

static size_t size_of(int32_t count, size_t item) { return (size_t)count * item; }

static void release_regions(SecdRegions *regions) {
  table_release(regions->stack, size_of(regions->slot_capacity, sizeof *regions->stack));
  table_release(regions->env, size_of(regions->slot_capacity, sizeof *regions->env));
  table_release(regions->dump, size_of(regions->frame_capacity, sizeof *regions->dump));
  table_release(regions->objects, size_of(regions->object_capacity, sizeof *regions->objects));
  table_release(regions->words, size_of(regions->word_capacity, sizeof *regions->words));
  table_release(regions->bytes, size_of(regions->byte_capacity, sizeof *regions->bytes));
}

/* Half the budget is for the stacks. Objects, words and bytes may each take the whole other half,
 * and the engine keeps their sum within it. */
static bool reserve_regions(Secd *secd, size_t budget) {
  size_t half = budget / 2;
  size_t frames = half / (sizeof(SecdFrame) + 2 * sizeof(int64_t) * SLOTS_PER_FRAME) + 2;
  SecdRegions regions = {.slot_capacity =
                             at_most(frames * SLOTS_PER_FRAME + SECD_CALL_SLOTS, SECD_MAX_SLOTS),
                         .frame_capacity = at_most(frames, SECD_MAX_FRAMES),
                         .object_capacity = at_most(half / SECD_WORD_SIZE + 1, SECD_MAX_OBJECTS),
                         .word_capacity = at_most(half / SECD_WORD_SIZE + 1, SECD_MAX_WORDS),
                         .byte_capacity = at_most(half + 1, SECD_MAX_BYTES)};
  regions.stack = table_reserve(size_of(regions.slot_capacity, sizeof *regions.stack));
  regions.env = table_reserve(size_of(regions.slot_capacity, sizeof *regions.env));
  regions.dump = table_reserve(size_of(regions.frame_capacity, sizeof *regions.dump));
  regions.objects = table_reserve(size_of(regions.object_capacity, sizeof *regions.objects));
  regions.words = table_reserve(size_of(regions.word_capacity, sizeof *regions.words));
  regions.bytes = table_reserve(size_of(regions.byte_capacity, sizeof *regions.bytes));
  if (regions.stack == NULL || regions.env == NULL || regions.dump == NULL ||
      regions.objects == NULL || regions.words == NULL || regions.bytes == NULL) {
    release_regions(&regions);
    return false;
  }
  secd->memory.regions = regions;
  secd->max_heap = half;
  return true;
}

/* Nothing is collected, so a run that allocates for ever should end before the system swaps. */
static size_t largest_budget(size_t max_heap) {
  size_t budget = LARGEST_BUDGET;
  long pages = sysconf(_SC_PHYS_PAGES);
  size_t physical = (size_t)pages * (size_t)sysconf(_SC_PAGESIZE);
  if (pages > 0 && physical < budget) budget = physical;
  return max_heap != 0 && max_heap < budget ? max_heap : budget;
}

Secd *secd_open(Limits limits) {
  Secd *secd = table_reserve(sizeof *secd);
  if (secd == NULL) return NULL;
  secd->fuel = limits.fuel > 0 ? (uint64_t)limits.fuel : UINT64_MAX;
  for (size_t budget = largest_budget(limits.max_heap); !reserve_regions(secd, budget);
       budget -= budget / 4) {
    if (budget < SMALLEST_BUDGET) {
      table_release(secd, sizeof *secd);
      return NULL;
    }
  }
  return secd;
}

void secd_close(Secd *secd) {
  release_regions(&secd->memory.regions);
  table_release(secd, sizeof *secd);
}

static Ending ending_of(SecdStatus status) {
  switch (status) {
  case SECD_HALTED: return END_HALTED;
  case SECD_EXITED: return END_EXITED;
  case SECD_UNCAUGHT: return END_UNCAUGHT;
  case SECD_OUT_OF_FUEL: return END_OUT_OF_FUEL;
  case SECD_OUT_OF_HEAP: return END_OUT_OF_HEAP;
  case SECD_OUTPUT_FAILED: return END_OUTPUT_FAILED;
  case SECD_REFUSED: return END_REFUSED;
  default: abort(); /* excluded by never_stuck */
  }
}

Outcome secd_outcome(const Program *program, const Secd *secd, SecdStatus status) {
  int64_t words = (int64_t)secd->memory.object_count + secd->memory.word_count;
  Outcome outcome = {.ending = ending_of(status),
                     .steps = (int64_t)secd->steps,
                     .closures_allocated = (int64_t)secd->counts.closures,
                     .bytes_allocated = SECD_WORD_SIZE * words + secd->counts.bytes,
                     .minor_collections = -1,
                     .major_collections = -1};
  if (status == SECD_EXITED) outcome.exit_code = (uint8_t)secd->result;
  if (status == SECD_HALTED || status == SECD_UNCAUGHT) outcome.result = secd->result;
  if (status == SECD_HALTED)
    outcome.result_type = program->code->lists[program->code->instructions[secd->pc].stack].head;
  return outcome;
}

Outcome run_proved(const Program *program, Host *host, Limits limits) {
  Secd *secd = secd_open(limits);
  if (secd == NULL) return (Outcome){.ending = END_OUT_OF_HEAP};
  SecdStatus status = secd_run(program->types, program->literals, program->code, secd, host);
  Outcome outcome = secd_outcome(program, secd, status);
  secd_close(secd);
  if (!host_flush_all(host)) outcome.ending = END_OUTPUT_FAILED;
  return outcome;
}
