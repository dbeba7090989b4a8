/* How a native executable starts and ends. This follows the program, which defines `f0_main`,
 * `globals`, `uncaught_texts`, STACK_MARGIN and FRAME_WORDS. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

enum { EXIT_OUTPUT_FAILED = 1, EXIT_UNCAUGHT = 2, EXIT_OUT_OF_MEMORY = 3 };

enum { PROMISED_DEPTH = 11000000, LINK_WORDS = 8, SMALLEST_STACK = 8 << 20, STACK_PAGE = 2 << 20 };
#define GIB ((size_t)1 << 30)

static Value *roots_start;

SHARED_CODE _Noreturn void fail_for_output(void) {
  if (errno != EPIPE)
    fprintf(stderr, "%s: cannot write the output: %s\n", host.arguments[0], strerror(errno));
  exit(EXIT_OUTPUT_FAILED);
}

SHARED_CODE _Noreturn void finish(int exit_code) {
  if (!host_flush_all(&host)) fail_for_output();
  exit(exit_code);
}

static void write_text(int stream, const char *text) {
  if (!host_write(&host, stream, text, strlen(text))) fail_for_output();
}

SHARED_CODE _Noreturn void fail_for_memory(void) {
  write_text(STREAM_ERROR, host.arguments[0]);
  write_text(STREAM_ERROR, ": out of heap: the system has no more memory\n");
  finish(EXIT_OUT_OF_MEMORY);
}

SHARED_CODE _Noreturn void halt_with_text(const char *text) {
  write_text(STREAM_OUTPUT, text);
  finish(EXIT_SUCCESS);
}

SHARED_CODE _Noreturn void halt_with_integer(int64_t number, const char *suffix) {
  char text[NUMBER_TEXT_SIZE];
  host_write(&host, STREAM_OUTPUT, text, number_format_int(text, number));
  write_text(STREAM_OUTPUT, suffix);
  halt_with_text("\n");
}

SHARED_CODE _Noreturn void halt_with_float(double number) {
  char text[NUMBER_TEXT_SIZE];
  host_write(&host, STREAM_OUTPUT, text, number_spell_float(text, number));
  halt_with_text("\n");
}

/* The collector sizes its nursery by the number of roots, so reading all of them each time costs a
 * constant for each word allocated, however deep the recursion. */
static void visit_roots(Heap *visited, void *context, bool all) {
  (void)context;
  (void)all;
  heap_visit(visited, globals, sizeof globals / sizeof *globals);
  heap_visit(visited, roots_start, (size_t)(roots_end - roots_start));
}

/* The main code returns only to raise. */
static void run_main(void) {
  sp = roots_start;
  hp = NULL;
  f0_main();
  write_text(STREAM_ERROR, uncaught_texts[variant_tag(thrown)]);
  finish(EXIT_UNCAUGHT);
}

/* For the C stack and the root stack together. The heap keeps half of any limit on addresses. */
static size_t stack_size(void) {
  size_t size = (size_t)PROMISED_DEPTH * (LINK_WORDS + FRAME_WORDS) * sizeof(Value);
  if (size < GIB) size = GIB;
  if (size > 4 * GIB) size = 4 * GIB;
  struct rlimit limit;
  return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 2 < size ? limit.rlim_cur / 2 : size;
}

static stack_t map_stack(void) {
  for (size_t size = stack_size(); size >= SMALLEST_STACK; size /= 2) {
    size_t bytes = (size + STACK_MARGIN) / STACK_PAGE * STACK_PAGE;
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    char *stack = mmap(NULL, bytes, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (stack == MAP_FAILED) continue;
    /* Only deep recursion pays for huge pages. */
    madvise(stack + STACK_PAGE, bytes - 2 * STACK_PAGE, MADV_HUGEPAGE);
    return (stack_t){.ss_sp = stack, .ss_size = bytes};
  }
  fail_for_memory();
}

int main(int count, char **arguments) {
  static const char *const NO_ARGUMENTS[] = {""};
  host.argument_count = count > 0 ? count : 1;
  host.arguments = count > 0 ? (const char *const *)arguments : NO_ARGUMENTS;
  heap.roots = visit_roots;
  heap.stress = IS_STRESSED;
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);

  ucontext_t context;
  getcontext(&context);
  context.uc_stack = map_stack();
  roots_start = context.uc_stack.ss_sp;
  window_end = (uintptr_t)roots_start + context.uc_stack.ss_size - TAIL_WINDOW;
  makecontext(&context, run_main, 0);
  setcontext(&context);
  fail_for_memory();
}
