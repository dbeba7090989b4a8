/* What must precede everything else in the C of a program. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <stdint.h>

/* The file can be compiled whole. To use several processors, it can also be compiled once for each
 * CERTES_UNIT from 0 to CERTES_UNITS - 1, which share out its numbered sections. Every unit then
 * defines the data, and the linker keeps one copy. */
#ifdef CERTES_UNITS
#define IS_HERE(section) ((section) % CERTES_UNITS == CERTES_UNIT)
#define SHARED_DATA __attribute__((weak))
#define SHARED_CODE extern
#else
#define IS_HERE(section) 1
#define SHARED_DATA static
#define SHARED_CODE static
#endif

/* The allocation pointer and the top of the root stack, in registers where that can be asked. */
#if defined(__x86_64__) && !defined(__clang__)
register uint64_t *hp __asm__("r15");
register uint64_t *sp __asm__("r14");
#else
SHARED_DATA uint64_t *hp, *sp;
#endif
