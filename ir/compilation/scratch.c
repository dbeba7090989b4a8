/* Work whose memory is released as soon as it ends. */
#include "ir/compilation/state.h"
#include "ir/pages.h"

#include <string.h>

typedef struct {
  Compilation *outer, *scratch;
  void (*work)(Compilation *, void *);
  void *data;
} Apart;

static void work_apart(Compilation *scratch, void *data) {
  const Apart *apart = data;
  for (int32_t i = 0; i < apart->outer->sources.count; i++)
    PUSH(scratch, scratch->sources, apart->outer->sources.items[i]);
  apart->work(scratch, apart->data);
}

static void expect_memory(Compilation *scratch, void *data) {
  enum { BYTES_A_SOURCE_BYTE = 112, MOST_EXPECTED = 1 << 28 };
  const Compilation *outer = ((const Apart *)data)->outer;
  size_t size = 0;
  for (int32_t i = 0; i < outer->sources.count; i++)
    size += (size_t)outer->sources.items[i]->source.length * BYTES_A_SOURCE_BYTE;
  if (size < (size_t)4 * HUGE_PAGE) return;
  compilation_add_chunk(scratch, size < MOST_EXPECTED ? size : MOST_EXPECTED);
  scratch->expected_end = scratch->free_end;
}

static void keep_results(Compilation *outer, void *data) {
  const Compilation *scratch = ((const Apart *)data)->scratch;
  for (int32_t i = outer->sources.count; i < scratch->sources.count; i++) {
    Source source = scratch->sources.items[i]->source;
    source.path = intern_text(outer, source.path);
    source.text =
        memcpy(allocate(outer, (size_t)source.length + 1, 1), source.text, (size_t)source.length);
    source_add(outer, source);
  }
  for (const Diagnostic *next = scratch->diagnostics; next != NULL; next = next->next)
    compilation_report(outer, next->severity, next->span, format_text(outer, "%s", next->message));
}

bool compilation_run_apart(Compilation *compilation, void (*work)(Compilation *, void *),
                           void *data) {
  Apart apart = {compilation, compilation_new(), work, data};
  if (apart.scratch == NULL) {
    compilation_report_exhaustion(compilation, "not enough memory to start compiling");
    return false;
  }
  bool finished = compilation_try(apart.scratch, expect_memory, &apart) &&
                  compilation_run(apart.scratch, work_apart, &apart);
  bool is_kept = compilation_try(compilation, keep_results, &apart);
  compilation_free(apart.scratch);
  return finished && is_kept;
}
