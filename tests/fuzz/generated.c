/* Puts generated programs to one check, and shrinks any that fails it. mk/audit.mk runs this. */
#include "machine/fast/fast.h"
#include "tests/support/audited.h"
#include "tests/support/generator/shrink.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const char USAGE[] =
    "usage: generated CHECK FIRST COUNT, for the programs of the seeds from FIRST on\n"
    "  audit    audits each\n"
    "  stress   also runs it with a collection at every allocation\n"
    "  native   also builds it with $CERTES, with and without -O0\n"
    "  ocaml    also runs it with OCaml; these programs do not show the order of evaluation\n"
    "  print    prints it\n";

/* Each check runs in a process of its own, so that a crash can be shrunk too. These are its exit
 * codes; the sanitizers' is 1. */
typedef enum { AGREES = 0, CRASHES = 1, DISAGREES = 10, REFUSED, INCONCLUSIVE } Finding;

enum { MOST_SECONDS = 60, MOST_FAILURES = 5, BATCH = 50, PROGRESS_EVERY = 200 * BATCH };

typedef struct {
  const char *name;
  Order order;
  /* Of a program that has passed its audit: why it fails this further check, or NULL. */
  const char *(*compare)(const char *text, Audited *audited);
} Check;

/* ---- Other ways to run a program ---- */

static bool wrote(const Behaviour *core, const char *bytes, size_t length) {
  const Tape *output = &core->replay.output;
  return length == output->length && (length == 0 || memcmp(bytes, output->bytes, length) == 0);
}

static const char *compare_stressed(__attribute__((unused)) const char *text, Audited *audited) {
  Audit *audit = &audited->audit;
  Replay *replay = &audit->latest.replay;
  replay_release(replay);
  replay_start(replay, &audit->recording);
  Outcome outcome = run_fast_stressed(&audit->pipeline.program, &replay->host, (Limits){0});
  const Outcome *expected = &audit->core.evaluation.outcome;
  bool is_same = wrote(&audit->core, replay->output.bytes, replay->output.length) &&
                 outcome.ending == expected->ending && outcome.exit_code == expected->exit_code;
  return is_same ? NULL : "it behaves otherwise with a collection at every allocation";
}

static int status_of(pid_t child) {
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0 || !WIFEXITED(status)) return -1;
  return WEXITSTATUS(status);
}

/* Its standard output goes to the file `output`. */
static int run_command(const char *const *words) {
  pid_t child = fork();
  if (child == 0) {
    dup2(open("output", O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR), STDOUT_FILENO);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    execvp(words[0], (char *const *)words);
    _exit(EXIT_FAILURE);
  }
  return status_of(child);
}

#define RUN(...) run_command((const char *const[]){__VA_ARGS__, NULL})

static bool ran_as_core(Audited *audited, int exit_code) {
  const Behaviour *core = &audited->audit.core;
  size_t capacity = core->replay.output.length + 1;
  char *bytes = allocate(audited->compilation, capacity, 1);
  FILE *file = fopen("output", "r");
  if (file == NULL) return false;
  size_t length = fread(bytes, 1, capacity, file);
  fclose(file);
  return exit_code == core->exit_code && wrote(core, bytes, length);
}

static void save(const char *text) {
  FILE *file = fopen("sample.ml", "w");
  if (file == NULL || fputs(text, file) < 0 || fclose(file) != 0) abort();
}

static const char *compare_native(const char *text, Audited *audited) {
  const char *certes = getenv("CERTES");
  if (certes == NULL) certes = "certes";
  save(text);
  if (RUN(certes, "build", "sample.ml", "-o", "sample") != 0 ||
      !ran_as_core(audited, RUN("./sample")))
    return "its native executable behaves otherwise";
  if (RUN(certes, "build", "-O0", "sample.ml", "-o", "sample") != 0 ||
      !ran_as_core(audited, RUN("./sample")))
    return "its native executable behaves otherwise at -O0";
  return NULL;
}

static const char *compare_ocaml(const char *text, Audited *audited) {
  save(text);
  return ran_as_core(audited, RUN("ocaml", "-w", "-a", "sample.ml")) ? NULL
                                                                     : "OCaml behaves otherwise";
}

static const Check CHECKS[] = {{"audit", ORDER_SHOWS, NULL},
                               {"stress", ORDER_SHOWS, compare_stressed},
                               {"native", ORDER_SHOWS, compare_native},
                               {"ocaml", ORDER_HIDDEN, compare_ocaml}};

/* ---- One program ---- */

static Finding examine(const Check *check, const char *text, bool explains) {
  Audited *audited = audit_text(text, (AuditOptions){.limits = SAMPLE_LIMITS});
  const char *problem = audited_problem(audited);
  if (problem == NULL && check->compare != NULL) problem = check->compare(text, audited);
  if (problem != NULL && explains) fprintf(stderr, "%s\n", problem);
  Finding finding = audited->audit.verdict == AUDIT_INCONCLUSIVE ? INCONCLUSIVE : DISAGREES;
  if (audited->is_refused) finding = REFUSED;
  audited_free(audited);
  return problem == NULL ? AGREES : finding;
}

static pid_t fork_with_time_limit(void) {
  pid_t child = fork();
  if (child == 0) setrlimit(RLIMIT_CPU, &(struct rlimit){MOST_SECONDS, MOST_SECONDS});
  return child;
}

static Finding examine_apart(const Check *check, const char *text, bool explains) {
  pid_t child = fork_with_time_limit();
  if (child == 0) _exit((int)examine(check, text, explains));
  int status = status_of(child);
  return status == AGREES || status >= DISAGREES ? (Finding)status : CRASHES;
}

typedef struct {
  const Check *check;
  Finding finding;
} Failure;

static bool fails_alike(const char *text, void *context) {
  const Failure *failure = context;
  return examine_apart(failure->check, text, false) == failure->finding;
}

/* A refusal is shown as it is: any program can be shrunk to one that is refused. */
static Finding try_seed(const Check *check, uint64_t seed) {
  Compilation *memory = compilation_new();
  Sample sample = generate_sample(memory, seed, check->order);
  Failure failure = {check, examine_apart(check, sample.text.bytes, false)};
  if (failure.finding != AGREES) {
    fprintf(stderr, "%s, seed %ju: %s", check->name, (uintmax_t)seed,
            failure.finding == CRASHES ? "certes crashes or hangs\n" : "");
    const char *text = sample.text.bytes;
    if (failure.finding == CRASHES || failure.finding == DISAGREES)
      text = shrink_sample(memory, sample, fails_alike, &failure);
    examine_apart(check, text, true);
    if (failure.finding != INCONCLUSIVE) fputs(text, stderr);
  }
  compilation_free(memory);
  return failure.finding;
}

/* ---- Many ---- */

/* One process for many programs is quicker, so they are tried apart only if this fails. */
static bool all_agree(const Check *check, uint64_t first, uint64_t count) {
  pid_t child = fork_with_time_limit();
  if (child != 0) return status_of(child) == AGREES;
  Finding finding = AGREES;
  for (uint64_t i = 0; i < count && finding == AGREES; i++) {
    Compilation *memory = compilation_new();
    finding = examine(check, generate_sample(memory, first + i, check->order).text.bytes, false);
    compilation_free(memory);
  }
  _exit((int)finding);
}

/* A program may do too much for its fuel, but a pass that made many do so would be at fault. */
static bool try_seeds(const Check *check, uint64_t first, uint64_t count) {
  enum { RARE = 1000 };
  uint64_t done = 0, failures = 0, inconclusive = 0;
  while (done < count && failures < MOST_FAILURES) {
    uint64_t end = count - done < BATCH ? count : done + BATCH, before = inconclusive + failures;
    bool agree = all_agree(check, first + done, end - done);
    if (agree) done = end;
    while (done < end && failures < MOST_FAILURES) {
      Finding finding = try_seed(check, first + done++);
      inconclusive += finding == INCONCLUSIVE;
      failures += finding != AGREES && finding != INCONCLUSIVE;
    }
    if (!agree && inconclusive + failures == before) {
      fprintf(stderr, "%s: the seeds just below %ju fail in one process, but not apart\n",
              check->name, (uintmax_t)(first + done));
      failures++;
    }
    if (done % PROGRESS_EVERY == 0 || done == count || failures == MOST_FAILURES)
      fprintf(stderr, "%s: %ju programs, %ju failed, %ju inconclusive\n", check->name,
              (uintmax_t)done, (uintmax_t)failures, (uintmax_t)inconclusive);
  }
  return failures == 0 && inconclusive <= count / RARE;
}

static bool try_seeds_in_scratch(const Check *check, uint64_t first, uint64_t count) {
  char folder[] = "/tmp/certes-generated-XXXXXX";
  if (mkdtemp(folder) == NULL || chdir(folder) != 0) {
    perror(folder);
    return false;
  }
  bool has_passed = try_seeds(check, first, count);
  remove("sample.ml");
  remove("sample");
  remove("output");
  remove(folder);
  return has_passed;
}

static void print_seeds(uint64_t first, uint64_t count) {
  for (uint64_t seed = first; seed - first < count; seed++) {
    Compilation *memory = compilation_new();
    fputs(generate_sample(memory, seed, ORDER_SHOWS).text.bytes, stdout);
    compilation_free(memory);
  }
}

static bool read_number(const char *word, uint64_t *number) {
  char *end;
  *number = strtoull(word, &end, 10);
  return end != word && *end == '\0';
}

int main(int count, char **words) {
  uint64_t first = 0, seeds = 0;
  bool has_seeds = count == 4 && read_number(words[2], &first) && read_number(words[3], &seeds);
  if (has_seeds && strcmp(words[1], "print") == 0) {
    print_seeds(first, seeds);
    return EXIT_SUCCESS;
  }
  for (size_t i = 0; has_seeds && i < COUNT_OF(CHECKS); i++)
    if (strcmp(words[1], CHECKS[i].name) == 0)
      return try_seeds_in_scratch(&CHECKS[i], first, seeds) ? EXIT_SUCCESS : EXIT_FAILURE;
  fputs(USAGE, stderr);
  return STATUS_USAGE;
}
