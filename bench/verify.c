/* Measures loading and verifying a .secd file, beside reading it, on ordinary code and on shapes
 * meant to be slow, each at two sizes. Times are processor time, the least of several runs.
 *
 *   verify [INSTRUCTIONS]    the larger size; the smaller is a tenth of it */
#include "machine/binary/secd.h"
#include "machine/text/assemble.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { DEFAULT_INSTRUCTIONS = 2000000, SCALE = 10, RUNS = 7 };

/* ---- Programs of about `size` instructions ---- */

static void write_plain(Compilation *compilation, Text *text, int size) {
  enum { FUNCTION_SIZE = 26 };
  for (int i = 0; i < size / FUNCTION_SIZE; i++) {
    int list = i % 500;
    if (i == list)
      text_printf(compilation, text, "variant l%%%d = Nil%%%d | Cons%%%d (int, l%%%d)\n", i, i, i,
                  i);
    text_printf(compilation, text,
                "function f%%%d (l%%%d, int) : int {\n"
                "access 1; switch Nil%%%d: nil, Cons%%%d: cons\n"
                "nil: pop; access 0; return\n"
                "cons: let 1; access 0.0; const %d; prim lt; branch large\n"
                "access 3; access 0.1; access 1; access 0.0; prim add; tailcall f%%%d\n"
                "large: access 3; const 1; access 0.1; construct Cons%%%d; const 0; call f%%%d\n"
                "access 1; prim mul; endlet 1; return }\n",
                i, list, list, list, list, i, list, i);
  }
  text_add(compilation, text, "main { const 0; halt }");
}

static void write_deep_environment(Compilation *compilation, Text *text, int size) {
  int64_t depth = size / 4;
  text_add(compilation, text, "main {\n");
  for (int i = 0; i < depth; i++) text_add(compilation, text, "const 0; let 1\n");
  for (int64_t i = 0; i < depth; i++)
    text_printf(compilation, text, "access %d; pop\n", (int)(i * 1000003 % depth));
  text_add(compilation, text, "const 0; halt }");
}

static void write_deep_stack(Compilation *compilation, Text *text, int size) {
  text_add(compilation, text, "main { const 0\n");
  for (int i = 1; i < size / 2; i++) text_add(compilation, text, "const 1\n");
  for (int i = 1; i < size / 2; i++) text_add(compilation, text, "prim add\n");
  text_add(compilation, text, "halt }");
}

static void write_wide_switch(Compilation *compilation, Text *text, int size) {
  int width = size / 4;
  text_add(compilation, text, "variant wide =");
  for (int i = 0; i < width; i++) text_printf(compilation, text, "| %%%d (int)\n", i);
  text_add(compilation, text, "main { const 0; construct %0; switch ");
  for (int i = 0; i < width; i++)
    text_printf(compilation, text, "%s%%%d: %%%d", i ? "," : "", i, i);
  for (int i = 0; i < width; i++)
    text_printf(compilation, text, "\n%%%d: field 0; const 1; prim add; jump end", i);
  text_add(compilation, text, "\nend: halt }");
}

/* ---- Measuring ---- */

typedef struct {
  void (*write)(Compilation *, Text *, int);
  int size;
  Program program;
  FILE *file;
  size_t length;
  int32_t instructions;
  double read, load, verify; /* seconds */
} Trial;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void make_file(Compilation *compilation, void *data) {
  Trial *trial = data;
  Text text = {0};
  text_add(compilation, &text, "sasm 1\n");
  trial->write(compilation, &text, trial->size);
  Source source = {.path = "bench.sasm", .text = text.bytes, .length = (int32_t)text.length};
  assemble(compilation, source_add(compilation, source), &trial->program, &(Origin){0});
  Text binary = secd_encode(compilation, &trial->program);
  trial->instructions = trial->program.code->count;
  trial->length = binary.length;
  trial->file = tmpfile();
  if (trial->file == NULL || fwrite(binary.bytes, 1, binary.length, trial->file) < binary.length ||
      fflush(trial->file) != 0)
    refuse(compilation, NOWHERE, "cannot write a temporary file");
}

/* Each run has fresh memory, as a new process would. */
static void time_once(Compilation *compilation, void *data) {
  Trial *trial = data;
  char *bytes = table_reserve(trial->length);
  double start = now();
  if (bytes == NULL ||
      pread(fileno(trial->file), bytes, trial->length, 0) != (ssize_t)trial->length)
    refuse(compilation, NOWHERE, "cannot read the temporary file");
  double after_read = now();
  secd_load(compilation, bytes, trial->length, &trial->program, &(Origin){0});
  double after_load = now();
  verify_or_refuse(compilation, &trial->program, &(Origin){0});
  trial->verify = fmin(trial->verify, now() - after_load);
  trial->load = fmin(trial->load, after_load - after_read);
  trial->read = fmin(trial->read, after_read - start);
  table_release(bytes, trial->length);
}

static void run_or_exit(void (*work)(Compilation *, void *), Trial *trial) {
  Compilation *compilation = compilation_new();
  bool has_memory = compilation != NULL && program_reserve(&trial->program);
  if (!has_memory || !compilation_run(compilation, work, trial)) {
    fprintf(stderr, "bench/verify: %s\n",
            has_memory ? compilation_diagnostics(compilation)->message : "not enough memory");
    exit(EXIT_FAILURE);
  }
  program_release(&trial->program);
  compilation_free(compilation);
}

static void report(const char *name, void (*write)(Compilation *, Text *, int), int size) {
  Trial small = {
      .write = write, .size = size / SCALE, .read = INFINITY, .load = INFINITY, .verify = INFINITY};
  Trial large = small;
  large.size = size;
  run_or_exit(make_file, &small);
  run_or_exit(make_file, &large);
  for (int run = 0; run < RUNS; run++) {
    run_or_exit(time_once, &small);
    run_or_exit(time_once, &large);
  }
  fclose(small.file);
  fclose(large.file);
  double millions = large.instructions / 1e6, total = large.load + large.verify;
  printf("%-17s %12d %6.1f %8.1f %8.1f %10.1f %11.1f %11.1f %9.1f\n", name, large.instructions,
         (double)large.length / 1e6, large.read * 1e3, large.load * 1e3, large.verify * 1e3,
         millions / large.verify, millions / total, total / (small.load + small.verify));
}

int main(int argc, char **argv) {
  long size = argc > 1 ? strtol(argv[1], NULL, 10) : DEFAULT_INSTRUCTIONS;
  if (argc > 2 || size < 1000 || size > 2L * MAX_DEPTH) {
    fprintf(stderr, "usage: %s [INSTRUCTIONS, from 1000 to %d]\n", argv[0], 2 * MAX_DEPTH);
    return EXIT_FAILURE;
  }
  printf("%-17s %12s %6s %8s %8s %10s %11s %11s %9s\n", "code", "instructions", "MB", "read ms",
         "load ms", "verify ms", "verify M/s", "both M/s", "10x cost");
  report("plain", write_plain, (int)size);
  report("deep environment", write_deep_environment, (int)size);
  report("deep stack", write_deep_stack, (int)size);
  report("wide switch", write_wide_switch, (int)size);
  return EXIT_SUCCESS;
}
