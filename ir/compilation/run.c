/* Running work so that it can be abandoned, on a stack that suits deep recursion. */
#include "ir/compilation/state.h"
#include "ir/pages.h"
#include "ir/plain_locale.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
  STACK_SIZE = 1 << 28,
  SMALLEST_STACK = 1 << 22,
  STACK_MARGIN = 1 << 19 /* for the frames between two calls of check_depth */
};

typedef struct {
  Compilation *compilation;
  void (*work)(Compilation *, void *);
  void *data;
  size_t stack_size;
  bool finished;
  atomic_bool has_ended;
} Job;

static void attempt(Job *job) {
  jmp_buf escape;
  jmp_buf *outer = job->compilation->escape;
  job->compilation->escape = &escape;
  if (setjmp(escape) == 0) {
    job->work(job->compilation, job->data);
    job->finished = true;
  }
  job->compilation->escape = outer;
}

static void *start_job(void *data) {
  Job *job = data;
  uintptr_t top = (uintptr_t)__builtin_frame_address(0);
  job->compilation->stack_floor = top - job->stack_size + STACK_MARGIN;
  locale_t outer = enter_plain_locale();
  attempt(job);
  leave_plain_locale(outer);
  job->compilation->stack_floor = 0;
  atomic_store(&job->has_ended, true);
  return NULL;
}

/* Page faults are much of a long program's compile time, so the caller takes them while it waits. */
static void touch_ahead(const Job *job, char *start, const char *end) {
  for (; start + HUGE_PAGE <= end && !atomic_load(&job->has_ended); start += HUGE_PAGE)
    if (!pages_touch(start, HUGE_PAGE)) return;
}

/* A thread is the portable way to get a stack of a chosen size. */
static bool run_on_new_stack(Job *job) {
  char *expected = (char *)job->compilation->chunk;
  const char *expected_end = job->compilation->expected_end;
  job->compilation->expected_end = NULL;
  pthread_attr_t attributes;
  pthread_t thread;
  if (pthread_attr_init(&attributes) != 0) return false;
  bool started = pthread_attr_setstacksize(&attributes, job->stack_size) == 0 &&
                 pthread_create(&thread, &attributes, start_job, job) == 0;
  pthread_attr_destroy(&attributes);
  if (started && expected_end != NULL) touch_ahead(job, expected, expected_end);
  if (started) pthread_join(thread, NULL);
  return started;
}

bool compilation_try(Compilation *compilation, void (*work)(Compilation *, void *), void *data) {
  Job job = {compilation, work, data, 0, false, false};
  attempt(&job);
  return job.finished;
}

bool compilation_run(Compilation *compilation, void (*work)(Compilation *, void *), void *data) {
  if (compilation->stack_floor != 0) return compilation_try(compilation, work, data);
  Job job = {compilation, work, data, STACK_SIZE, false, false};
  for (; job.stack_size >= SMALLEST_STACK; job.stack_size /= 4)
    if (run_on_new_stack(&job)) return job.finished;
  compilation_report_exhaustion(compilation,
                                "not enough memory: the system refused the compiler a stack");
  return false;
}

void check_depth(Compilation *compilation, Span span) {
  if ((uintptr_t)__builtin_frame_address(0) < compilation->stack_floor)
    refuse(compilation, span, "this is nested too deeply: it is past the compiler's nesting limit");
}

void compilation_leave(Compilation *compilation) {
  if (compilation->escape == NULL) abort(); /* the caller broke compilation_run's contract */
  longjmp(*compilation->escape, 1);
}
