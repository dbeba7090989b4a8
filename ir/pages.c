#include "ir/pages.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

void *pages_map(size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE), slack = size >= HUGE_PAGE ? HUGE_PAGE : 0;
  size = (size + page - 1) / page * page;
  char *start = mmap(NULL, size + slack, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED) return NULL;
  size_t before = slack == 0 ? 0 : -(uintptr_t)start % HUGE_PAGE;
  if (before > 0) munmap(start, before);
  if (before < slack) munmap(start + before + size, slack - before);
  return start + before;
}

bool pages_touch(void *start, size_t size) {
#ifdef MADV_POPULATE_WRITE
  return madvise(start, size, MADV_POPULATE_WRITE) == 0;
#else
  (void)start, (void)size;
  return false;
#endif
}
