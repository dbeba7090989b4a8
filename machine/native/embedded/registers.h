/* The allocation pointer and the top of the root stack. GCC can keep them in registers, if it is
 * told before any function is defined. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <stdint.h>

#if defined(__x86_64__) && !defined(__clang__)
register uint64_t *hp __asm__("r15");
register uint64_t *sp __asm__("r14");
#else
static uint64_t *hp, *sp;
#endif
