/* libcertes. The sanitizers' run of these shows that it leaks nothing from malloc. */
#include "driver/certes.h"
#include "tests/support/run.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  char bytes[1 << 16];
  size_t length;
  const char *input;
} Exchange;

static bool collect(void *context, int stream, const char *bytes, size_t length) {
  Exchange *exchange = context;
  if (stream != 1) return true;
  if (length >= sizeof exchange->bytes - exchange->length) return false;
  memcpy(exchange->bytes + exchange->length, bytes, length);
  exchange->length += length;
  return true;
}

static size_t supply(void *context, char *bytes, size_t capacity) {
  Exchange *exchange = context;
  if (capacity == 0 || *exchange->input == '\0') return 0;
  *bytes = *exchange->input++;
  return 1;
}

static certes_program *compiled(const char *text) {
  certes_program *program;
  certes_status status =
      certes_compile(&(certes_source){"guest.ml", text, strlen(text)}, 1, 0, &program);
  cr_assert_eq(status, CERTES_OK, "%s", certes_messages(program));
  return program;
}

Test(embedding, runs_with_callbacks_on_each_engine) {
  certes_program *program =
      compiled("let () = print_int (read_int () * 2); print_string Sys.argv.(1); exit 9");
  for (certes_engine engine = CERTES_FAST; engine <= CERTES_PROVED; engine++) {
    Exchange exchange = {.input = "21\n"};
    certes_options options = {.engine = engine,
                              .write = collect,
                              .read = supply,
                              .context = &exchange,
                              .argument_count = 2,
                              .arguments = (const char *const[]){"guest", "!"}};
    int exit_code = 0;
    cr_assert_eq(certes_run(program, &options, &exit_code), CERTES_OK);
    cr_assert_eq(exit_code, 9);
    cr_assert_str_eq(exchange.bytes, "42!");
  }
  certes_free(program);
}

Test(embedding, returns_messages) {
  certes_program *program;
  cr_assert_eq(certes_compile(&(certes_source){"guest.ml", "1 + true", 8}, 1, 0, &program),
               CERTES_REFUSED);
  assert_contains(certes_messages(program), "guest.ml:1:5: error: ");
  cr_assert_eq(certes_verify(program), CERTES_REFUSED);
  cr_assert_eq(certes_run(program, NULL, NULL), CERTES_REFUSED);
  certes_free(program);

  const char *code = "const 1; const 2; apply; halt";
  cr_assert_eq(certes_load("guest.sasm", code, strlen(code), &program), CERTES_REFUSED);
  assert_contains(certes_messages(program), "apply");
  certes_free(program);
}

Test(embedding, saves_and_loads_both_formats) {
  certes_program *program = compiled("let () = print_string (String.make 2 'z')");
  for (certes_format format = CERTES_SECD; format <= CERTES_SASM; format++) {
    Exchange file = {0}, output = {0};
    certes_program *loaded;
    cr_assert_eq(certes_save(program, format, collect, &file), CERTES_OK);
    cr_assert_eq(certes_load("saved", file.bytes, file.length, &loaded), CERTES_OK);
    cr_assert_eq(certes_verify(loaded), CERTES_OK);
    cr_assert_eq(certes_run(loaded, &(certes_options){.write = collect, .context = &output}, NULL),
                 CERTES_OK);
    cr_assert_str_eq(output.bytes, "zz");
    certes_free(loaded);
  }
  certes_free(program);
}

Test(embedding, stops_at_each_limit) {
  certes_program *program =
      compiled("let l = ref [] let () = while true do print_char 'x'; l := 1 :: !l done");
  for (certes_engine engine = CERTES_FAST; engine <= CERTES_PROVED; engine++) {
    Exchange exchange = {0};
    cr_assert_eq(certes_run(program, &(certes_options){.engine = engine, .fuel = 1000}, NULL),
                 CERTES_OUT_OF_FUEL);
    cr_assert_eq(
        certes_run(program, &(certes_options){.engine = engine, .max_heap = 8 << 20}, NULL),
        CERTES_OUT_OF_MEMORY);
    cr_assert_eq(
        certes_run(program,
                   &(certes_options){.engine = engine, .write = collect, .context = &exchange},
                   NULL),
        CERTES_OUTPUT_FAILED);
  }
  certes_free(program);
}

Test(embedding, leaves_signal_handlers_alone) {
  struct sigaction before[NSIG] = {0}, after = {0};
  for (int number = 1; number < SIGRTMIN - 2; number++) sigaction(number, NULL, &before[number]);
  certes_program *program =
      compiled("let rec f n = 1 + f n let () = try exit (f 0) with Stack_overflow -> exit 5");
  int exit_code = 0;
  cr_assert_eq(certes_run(program, NULL, &exit_code), CERTES_OK);
  cr_assert_eq(exit_code, 5);
  certes_free(program);
  for (int number = 1; number < SIGRTMIN - 2; number++) {
    sigaction(number, NULL, &after);
    cr_assert_eq(after.sa_handler, before[number].sa_handler, "signal %d", number);
  }
}

static void *sum_in_thread(void *context) {
  const char *text = "let n = read_int ()\n"
                     "let () = print_int (List.fold_left (+) 0 (List.init n (fun i -> i + 1)))";
  certes_program *program;
  if (certes_compile(&(certes_source){"sum.ml", text, strlen(text)}, 1, 0, &program) == CERTES_OK)
    certes_run(program, &(certes_options){.write = collect, .read = supply, .context = context},
               NULL);
  certes_free(program);
  return NULL;
}

Test(embedding, works_in_two_threads) {
  static Exchange first = {.input = "1000000\n"}, second = {.input = "2000000\n"};
  pthread_t thread;
  cr_assert_eq(pthread_create(&thread, NULL, sum_in_thread, &first), 0);
  sum_in_thread(&second);
  pthread_join(thread, NULL);
  cr_assert_str_eq(first.bytes, "500000500000");
  cr_assert_str_eq(second.bytes, "2000001000000");
}

static void compile_run_and_refuse(void) {
  certes_program *program = compiled("let () = ignore (List.init 100000 string_of_int)");
  for (certes_engine engine = CERTES_FAST; engine <= CERTES_PROVED; engine++) {
    cr_assert_eq(certes_run(program, &(certes_options){.engine = engine}, NULL), CERTES_OK);
    certes_run(program, &(certes_options){.engine = engine, .fuel = 100}, NULL);
  }
  certes_free(program);
  certes_compile(&(certes_source){"guest.ml", "1 + true", 8}, 1, 0, &program);
  certes_free(program);
  certes_load("guest.sasm", "apply", 5, &program);
  certes_free(program);
}

/* Tables, heaps and stacks are mapped, where LeakSanitizer cannot see them. The sanitizers map
 * memory of their own as they go. */
#ifndef __SANITIZE_ADDRESS__
static long mapped_pages(void) {
  FILE *sizes = fopen("/proc/self/statm", "r");
  char line[128] = "";
  cr_assert(sizes != NULL && fgets(line, sizeof line, sizes) != NULL);
  fclose(sizes);
  return strtol(line, NULL, 10);
}

Test(embedding, leaks_no_mapping) {
  compile_run_and_refuse();
  compile_run_and_refuse();
  long before = mapped_pages();
  for (int i = 0; i < 10; i++) compile_run_and_refuse();
  cr_assert_leq(mapped_pages(), before);
}
#else
Test(embedding, leaks_no_block) { compile_run_and_refuse(); }
#endif

static const char *built(const char *name) {
  const char *command = certes_path();
  return formatted("%.*s%s", (int)(strlen(command) - strlen("certes")), command, name);
}

Test(embedding, example_runs) {
  Run run = run_program((const char *const[]){built("examples/embed"), NULL}, NULL);
  cr_assert_str_eq(run.out, "120\n[success]\n[out of fuel]\n[refused]\n");
  assert_contains(run.err, "guest.ml:1:20: error: ");
}

Test(embedding, library_exports_only_its_own_names) {
  Run run = SHELL(
      formatted("nm -g --defined-only %s | awk 'NF == 3 { print substr($3, 1, 7) }' | sort -u",
                built("libcertes.a")));
  cr_assert_str_eq(run.out, "certes_\n");
}
