#include "ir/compilation.h"

#include "ir/characters.h"
#include "ir/collections.h"
#include "ir/pages.h"
#include "ir/plain_locale.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
  ALIGNMENT = 8,
  FIRST_CHUNK = 1 << 18,
  LARGEST_CHUNK = 1 << 25,
  STACK_SIZE = 1 << 28,
  SMALLEST_STACK = 1 << 22,
  STACK_MARGIN = 1 << 19 /* for the frames between two calls of check_depth */
};

/* Bounds a compilation that would otherwise take all of the machine's memory. */
#define MAX_MEMORY ((size_t)4 << 30)

typedef struct Chunk {
  struct Chunk *previous;
  size_t size;
} Chunk;

typedef struct {
  uint64_t hash;
  size_t length;
  const char *bytes;
} Interned;

typedef struct {
  Source source;
  VECTOR(int32_t) line_starts;
} SourceLines;

struct Compilation {
  Chunk *chunk;
  char *free_start, *free_end;
  char *expected_end; /* the next compilation_run will probably fill the chunk up to here */
  size_t memory;

  jmp_buf *escape;
  uintptr_t stack_floor;

  Diagnostic *diagnostics, **diagnostics_end;
  Diagnostic exhaustion; /* needs no memory to report */

  Interned *interned;
  size_t interned_count, interned_capacity;
  VECTOR(SourceLines *) sources;
};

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

/* ---- Diagnostics ---- */

static void record(Compilation *compilation, Diagnostic *diagnostic) {
  *compilation->diagnostics_end = diagnostic;
  compilation->diagnostics_end = &diagnostic->next;
}

static void record_exhaustion(Compilation *compilation, const char *message) {
  if (compilation->exhaustion.message != NULL) return;
  compilation->exhaustion = (Diagnostic){SEVERITY_ERROR, NOWHERE, message, NULL};
  record(compilation, &compilation->exhaustion);
}

static _Noreturn void leave(Compilation *compilation) {
  if (compilation->escape == NULL) abort(); /* the caller broke compilation_run's contract */
  longjmp(*compilation->escape, 1);
}

char *format_text_list(Compilation *compilation, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  size_t size = length < 0 ? 1 : (size_t)length + 1;
  char *text = allocate(compilation, size, 1);
  vsnprintf(text, size, format, arguments);
  return text;
}

char *format_text(Compilation *compilation, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_text_list(compilation, format, arguments);
  va_end(arguments);
  return text;
}

static void report(Compilation *compilation, Severity severity, Span span, const char *message) {
  Diagnostic *diagnostic = NEW(compilation, Diagnostic);
  *diagnostic = (Diagnostic){severity, span, message, NULL};
  record(compilation, diagnostic);
}

void refuse(Compilation *compilation, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = format_text_list(compilation, format, arguments);
  va_end(arguments);
  report(compilation, SEVERITY_ERROR, span, message);
  leave(compilation);
}

void warn(Compilation *compilation, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = format_text_list(compilation, format, arguments);
  va_end(arguments);
  report(compilation, SEVERITY_WARNING, span, message);
}

const Diagnostic *compilation_diagnostics(const Compilation *compilation) {
  return compilation->diagnostics;
}

/* ---- The stack ---- */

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
  record_exhaustion(compilation, "not enough memory: the system refused the compiler a stack");
  return false;
}

typedef struct {
  Span span;
  char message[1024];
} Failure;

static void refuse_failure(Compilation *compilation, void *data) {
  const Failure *failure = data;
  refuse(compilation, failure->span, "%s", failure->message);
}

void compilation_fail(Compilation *compilation, Span span, const char *format, ...) {
  Failure failure = {.span = span};
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(failure.message, sizeof failure.message, format, arguments);
  va_end(arguments);
  compilation_try(compilation, refuse_failure, &failure);
}

void check_depth(Compilation *compilation, Span span) {
  if ((uintptr_t)__builtin_frame_address(0) < compilation->stack_floor)
    refuse(compilation, span, "this is nested too deeply: it is past the compiler's nesting limit");
}

/* ---- Memory ---- */

static _Noreturn void run_out(Compilation *compilation, const char *message) {
  record_exhaustion(compilation, message);
  leave(compilation);
}

static void add_chunk(Compilation *compilation, size_t needed) {
  size_t size = compilation->memory < FIRST_CHUNK ? FIRST_CHUNK : compilation->memory;
  if (size > LARGEST_CHUNK) size = LARGEST_CHUNK;
  if (size < needed + sizeof(Chunk)) size = needed + sizeof(Chunk);
  if (size > HUGE_PAGE / 4) size = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
  if (compilation->memory + size > MAX_MEMORY)
    run_out(compilation, "the program is too large: it is past the compiler's 4 GiB memory limit");
  Chunk *chunk = pages_map(size);
  if (chunk == NULL)
    run_out(compilation, "not enough memory to compile this program (see `ulimit -v`)");
  if (size >= HUGE_PAGE) madvise(chunk, size, MADV_HUGEPAGE); /* far fewer page faults */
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
    add_chunk(compilation, bytes);
  void *memory = compilation->free_start;
  compilation->free_start += bytes;
  return memory;
}

/* ---- Interning ---- */

static uint64_t hash_bytes(const char *bytes, size_t length) {
  uint64_t hash = 0xcbf29ce484222325U; /* FNV-1a */
  for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001b3U;
  return hash ^ (hash >> 32);
}

static Interned *interned_slot(const Compilation *compilation, Interned key) {
  size_t mask = compilation->interned_capacity - 1;
  for (size_t i = key.hash & mask;; i = (i + 1) & mask) {
    Interned *slot = &compilation->interned[i];
    if (slot->bytes == NULL) return slot;
    if (slot->hash == key.hash && slot->length == key.length &&
        (key.length == 0 || memcmp(slot->bytes, key.bytes, key.length) == 0))
      return slot;
  }
}

static void grow_interned(Compilation *compilation) {
  const Interned *old = compilation->interned;
  size_t old_capacity = compilation->interned_capacity;
  size_t capacity = old_capacity == 0 ? 2048 : 4 * old_capacity;
  compilation->interned = NEW_ARRAY(compilation, Interned, capacity);
  compilation->interned_capacity = capacity;
  for (size_t i = 0; i < old_capacity; i++)
    if (old[i].bytes != NULL) *interned_slot(compilation, old[i]) = old[i];
}

const char *intern(Compilation *compilation, const char *bytes, size_t length) {
  if (2 * compilation->interned_count >= compilation->interned_capacity) grow_interned(compilation);
  Interned key = {hash_bytes(bytes, length), length, bytes};
  Interned *slot = interned_slot(compilation, key);
  if (slot->bytes == NULL) {
    char *copy = allocate(compilation, length + 1, 1);
    if (length > 0) memcpy(copy, bytes, length);
    *slot = (Interned){key.hash, length, copy};
    compilation->interned_count++;
  }
  return slot->bytes;
}

const char *intern_text(Compilation *compilation, const char *text) {
  return intern(compilation, text, strlen(text));
}

/* ---- Sources ---- */

int32_t source_add(Compilation *compilation, Source source) {
  SourceLines *lines = NEW(compilation, SourceLines);
  lines->source = source;
  const char *end = source.text + source.length;
  for (const char *line = source.text; line != NULL;) {
    PUSH(compilation, lines->line_starts, (int32_t)(line - source.text));
    line = memchr(line, '\n', (size_t)(end - line));
    if (line != NULL) line++;
  }
  PUSH(compilation, compilation->sources, lines);
  return compilation->sources.count;
}

int32_t source_count(const Compilation *compilation) { return compilation->sources.count; }

const Source *source_at(const Compilation *compilation, int32_t number) {
  return &compilation->sources.items[number - 1]->source;
}

int32_t source_line(const Compilation *compilation, int32_t number, int32_t offset) {
  const SourceLines *lines = compilation->sources.items[number - 1];
  int32_t low = 0, high = lines->line_starts.count;
  while (high - low > 1) {
    int32_t middle = low + (high - low) / 2;
    *(lines->line_starts.items[middle] <= offset ? &low : &high) = middle;
  }
  return low + 1;
}

Position source_position(const Compilation *compilation, int32_t number, int32_t offset) {
  const SourceLines *lines = compilation->sources.items[number - 1];
  int32_t line = source_line(compilation, number, offset);
  Position position = {line, 1, lines->line_starts.items[line - 1]};
  for (int32_t i = position.line_start; i < offset && i < lines->source.length; position.column++)
    i += character_at(lines->source.text + i).length;
  return position;
}

/* ---- Scratch compilations ---- */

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
  add_chunk(scratch, size < MOST_EXPECTED ? size : MOST_EXPECTED);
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
    report(outer, next->severity, next->span, format_text(outer, "%s", next->message));
}

bool compilation_run_apart(Compilation *compilation, void (*work)(Compilation *, void *),
                           void *data) {
  Apart apart = {compilation, compilation_new(), work, data};
  if (apart.scratch == NULL) {
    record_exhaustion(compilation, "not enough memory to start compiling");
    return false;
  }
  bool finished = compilation_try(apart.scratch, expect_memory, &apart) &&
                  compilation_run(apart.scratch, work_apart, &apart);
  bool is_kept = compilation_try(compilation, keep_results, &apart);
  compilation_free(apart.scratch);
  return finished && is_kept;
}
