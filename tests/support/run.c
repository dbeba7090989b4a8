#include "tests/support/run.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CPU_SECONDS = 60, OPEN_FOLDERS = 16 };

/* Keeps what tests are handed reachable, so that LeakSanitizer reports only the product's leaks. */
typedef struct Kept {
  struct Kept *previous;
  char bytes[];
} Kept;

static Kept *volatile kept;
static const char *scratch_folder;

static char *keep(size_t size) {
  Kept *block = calloc(1, sizeof *block + size);
  if (block == NULL) abort();
  block->previous = kept;
  kept = block;
  return block->bytes;
}

void *kept_until_exit(void *memory) {
  memcpy(keep(sizeof memory), &memory, sizeof memory);
  return memory;
}

const char *formatted(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
  va_end(arguments);
  char *text = keep(size);
  va_start(arguments, format);
  vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return text;
}

const char *certes_path(void) {
  const char *path = getenv("CERTES");
  return path != NULL ? path : "build/certes";
}

const char *read_whole_file(const char *path, size_t *length) {
  struct stat status;
  if (stat(path, &status) != 0) return NULL;
  FILE *file = fopen(path, "rb");
  if (file == NULL) return NULL;
  char *bytes = keep((size_t)status.st_size + 1);
  size_t count = fread(bytes, 1, (size_t)status.st_size, file);
  fclose(file);
  if (length != NULL) *length = count;
  return bytes;
}

static int remove_entry(const char *path, const struct stat *status, int flag, struct FTW *walk) {
  (void)status, (void)flag, (void)walk;
  return remove(path);
}

static void remove_scratch(void) {
  nftw(scratch_folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
  if (scratch_folder == NULL) {
    const char *parent = getenv("TMPDIR");
    scratch_folder = mkdtemp((char *)formatted("%s/certes-test-XXXXXX", parent ? parent : "/tmp"));
    cr_assert_not_null(scratch_folder, "cannot make a scratch folder");
    atexit(remove_scratch);
  }
  return formatted("%s/%s", scratch_folder, name);
}

const char *scratch_bytes(const char *name, const void *bytes, size_t length) {
  const char *path = scratch_path(name);
  FILE *file = fopen(path, "wb");
  cr_assert_not_null(file, "cannot write %s", path);
  size_t written = fwrite(bytes, 1, length, file);
  cr_assert(fclose(file) == 0 && written == length, "cannot write %s", path);
  return path;
}

const char *scratch_file(const char *name, const char *text) {
  return scratch_bytes(name, text, strlen(text));
}

static void redirect(int descriptor, const char *path, int flags) {
  int opened = open(path, flags, 0600);
  if (opened < 0 || dup2(opened, descriptor) < 0) _exit(126);
  close(opened);
}

Run run_program(const char *const *arguments, const char *input) {
  const char *in = input != NULL ? scratch_file(".in", input) : "/dev/null";
  const char *out = scratch_path(".out"), *err = scratch_path(".err");
  pid_t child = fork();
  if (child == 0) {
    redirect(STDIN_FILENO, in, O_RDONLY);
    redirect(STDOUT_FILENO, out, O_WRONLY | O_CREAT | O_TRUNC);
    redirect(STDERR_FILENO, err, O_WRONLY | O_CREAT | O_TRUNC);
    setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS});
    unsetenv("BXFI_MAP"); /* Criterion's, and meant for this process alone */
    execvp(arguments[0], (char *const *)arguments);
    _exit(127);
  }
  int status = 0;
  cr_assert(child > 0 && waitpid(child, &status, 0) == child, "cannot run %s", arguments[0]);
  Run run = {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status)};
  run.out = read_whole_file(out, &run.out_length);
  run.err = read_whole_file(err, NULL);
  return run;
}
