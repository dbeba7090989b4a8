/* Fusing: doing the work of several instructions with one dispatch.
 *
 * It only changes the first one's code, to that of an operation of fusions.def which performs them
 * all. The others stay where they are, so a jump or a retry can still begin at any of them. A fused
 * operation follows jumps and direct tail calls, goes on once a call has returned, and leaves early
 * when a test succeeds.
 *
 * It also keeps the last three values that it wrote in the processor's registers, since reading one
 * back from the frame takes longer than most operations do. */
#ifndef CERTES_MACHINE_FAST_FUSION_H
#define CERTES_MACHINE_FAST_FUSION_H

#include "machine/fast/threaded.h"

/* A hexadecimal digit for each operand, from the lowest: for B, C and A, or for those in a list. It
 * is 0 to read the slot, or n to take the value written n writes ago. */
typedef uint32_t Sources;
enum { MOST_REMEMBERED = 3 };

static inline int sources_digit(Sources sources, int position) {
  return (int)(sources >> 4 * position & 0xf);
}

/* A way through code that is not yet linked. */
typedef struct {
  const FastInstruction *at;
  int32_t written[MOST_REMEMBERED]; /* slots, newest first; or NONE */
} FusionPath;

static inline FusionPath fusion_path(const FastInstruction *start) {
  return (FusionPath){start, {NONE, NONE, NONE}};
}

/* All that the instruction could take from the values written so far. */
Sources fusion_sources(const FusionPath *path);
/* Moves past an instruction, and gives how many values it writes. The path is at an instruction
 * again unless that one never goes on. */
int fusion_advance(FusionPath *path);

/* A hash table of the fused operations, by their two parts. Zero it, then call fusions_index. */
enum { FUSION_PLACES = 4096 };
typedef struct {
  uint16_t places[FUSION_PLACES];
  bool is_extended[FAST_COUNT];
} Fusions;

void fusions_index(Fusions *fusions);
/* The operation that does the most from `start` on. */
FastOperation fusions_choose(const Fusions *fusions, const FastInstruction *start);

#endif
