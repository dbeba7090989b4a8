/* A compilation's memory: chunks that grow, and are released together. */
#include "ir/compilation/state.h"
#include "ir/pages.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { ALIGNMENT = 8, FIRST_CHUNK = 1 << 18, LARGEST_CHUNK = 1 << 25 };

/* Bounds a compilation that would otherwise take all of the machine's memory. */
#define MAX_MEMORY ((size_t)4 << 30)

typedef struct Chunk {
  struct Chunk *previous;
  size_t size;
} Chunk;

Compilation *compilation_new(void) {
  Compilation *compilation = calloc(1, sizeof *compilation);
  if (compilation != NULL) compilation->diagnostics_end = &compilation->diagnostics;
  return compilation;
}

void compilation_free(Compilation *compilation) {
  if (compilation == NULL) return;
  for (Chunk *chunk = compilation->chunk; chunk != NULL;) {
    Chunk *previous = chunk->previous;
    munmap(chunk, chunk->size);
    chunk = previous;
  }
  free(compilation);
}

static _Noreturn void run_out(Compilation *compilation, const char *message) {
  compilation_report_exhaustion(compilation, message);
  compilation_leave(compilation);
}

void compilation_add_chunk(Compilation *compilation, size_t needed) {
  size_t size = compilation->memory < FIRST_CHUNK ? FIRST_CHUNK : compilation->memory;
  if (size > LARGEST_CHUNK) size = LARGEST_CHUNK;
  if (size < needed + sizeof(Chunk)) size = needed + sizeof(Chunk);
  if (size > HUGE_PAGE / 4) size = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
  if (compilation->memory + size > MAX_MEMORY)
    run_out(compilation, "the program is too large: it is past the compiler's 4 GiB memory limit");
  Chunk *chunk = pages_map(size);
  if (chunk == NULL)
    run_out(compilation, "not enough memory to compile this program (see `ulimit -v`)");
  /* Either spares most page faults. A compilation that has filled one chunk tends to fill more. */
  if (size >= HUGE_PAGE)
    madvise(chunk, size, MADV_HUGEPAGE);
  else if (compilation->chunk != NULL)
    pages_touch(chunk, size);
  *chunk = (Chunk){compilation->chunk, size};
  compilation->chunk = chunk;
  compilation->memory += size;
  compilation->free_start = (char *)(chunk + 1);
  compilation->free_end = (char *)chunk + size;
}

void *allocate(Compilation *compilation, size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > MAX_MEMORY) bytes = MAX_MEMORY;
  bytes = (bytes + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
  if (bytes >= (size_t)(compilation->free_end - compilation->free_start))
    compilation_add_chunk(compilation, bytes);
  void *memory = compilation->free_start;
  compilation->free_start += bytes;
  return memory;
}
