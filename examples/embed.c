/* Runs a stranger's ML program from C, within limits.
 *   cc embed.c $(pkg-config --cflags --libs certes) */
#include <certes.h>
#include <stdio.h>
#include <string.h>

static bool write_out(void *context, int stream, const char *bytes, size_t length) {
  (void)context;
  return fwrite(bytes, 1, length, stream == 2 ? stderr : stdout) == length;
}

static void run(const char *text) {
  certes_source source = {"guest.ml", text, strlen(text)};
  certes_options options = {.fuel = 1000000, .max_heap = 16 << 20, .write = write_out};
  certes_program *program;
  certes_status status = certes_compile(&source, 1, 0, &program);
  fputs(certes_messages(program), stderr);
  if (status == CERTES_OK) status = certes_run(program, &options, NULL);
  printf("[%s]\n", certes_status_text(status));
  certes_free(program);
}

int main(void) {
  run("let () = Printf.printf \"%d\\n\" (List.fold_left ( * ) 1 [1; 2; 3; 4; 5])");
  run("let rec spin n = spin (n + 1) let () = spin 0");
  run("let () = print_int \"six\"");
  return 0;
}
