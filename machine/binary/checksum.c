#include "machine/binary/format.h"

/* A run is short enough for the sums to stay within 64 bits between reductions. */
enum { MODULUS = 65521, RUN = 1 << 20 };

uint32_t secd_checksum(const uint8_t *file, int32_t length) {
  uint64_t low = 1, high = 0;
  /*@ loop invariant SECD_HEADER_BYTES <= at <= length;
      loop assigns at, low, high;
      loop variant length - at; */
  for (int32_t at = SECD_HEADER_BYTES; at < length;) {
    int32_t end = length - at > RUN ? at + RUN : length;
    /*@ loop invariant \at(at, LoopEntry) <= at <= end;
        loop assigns at, low, high;
        loop variant end - at; */
    for (; at < end; at++) {
      low += file[at];
      high += low;
    }
    low %= MODULUS;
    high %= MODULUS;
  }
  return (uint32_t)(high << 16 | low);
}
