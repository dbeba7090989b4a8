/* Every `console` block of README.md and docs/ is run, so that what the manuals show stays true.
 *
 * A line that starts with `$ ` is a command. It goes on past a line that ends in a backslash, and
 * through a here-document that ends in EOF. sh runs it in a scratch folder, one for each document,
 * with `certes` on the PATH, `examples` linked, and `$?` as the command before left it. The lines
 * that follow are what it writes to both streams; a line `...` stands for any number of lines. */
#include "tests/support/run.h"

#include <criterion/parameterized.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
  char path[128];
} Document;

static bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *next_line(const char *line) {
  const char *end = strchrnul(line, '\n');
  return *end == '\n' ? end + 1 : end;
}

static bool matches(const char *expected, const char *actual) {
  if (starts_with(expected, "...\n"))
    return matches(next_line(expected), actual) ||
           (*actual != '\0' && matches(expected, next_line(actual)));
  if (*expected == '\0' || *actual == '\0') return *expected == *actual;
  size_t length = strcspn(expected, "\n");
  return length == strcspn(actual, "\n") && strncmp(expected, actual, length) == 0 &&
         matches(next_line(expected), next_line(actual));
}

static const char *end_of_command(const char *line) {
  const char *end = next_line(line);
  while (*end != '\0' && end[-2] == '\\') end = next_line(end);
  if (memmem(line, (size_t)(end - line), "<<", 2) == NULL) return end;
  const char *last = strstr(end - 1, "\nEOF\n");
  return last != NULL ? next_line(last + 1) : end;
}

static const char *end_of_output(const char *line) {
  while (*line != '\0' && !starts_with(line, "$ ") && !starts_with(line, "```"))
    line = next_line(line);
  return line;
}

static void link_into_scratch(const char *target, const char *name) {
  char absolute[PATH_MAX];
  cr_assert(realpath(target, absolute) != NULL && symlink(absolute, scratch_path(name)) == 0,
            "cannot link %s", target);
}

static void prepare_folder(void) {
  cr_assert(mkdir(scratch_path("bin"), 0700) == 0 && mkdir(scratch_path("work"), 0700) == 0);
  link_into_scratch(certes_path(), "bin/certes");
  link_into_scratch("examples", "work/examples");
}

/* Returns the line after the command's output. */
static const char *check_command(const Document *document, const char *line, int *status) {
  const char *output = end_of_command(line), *end = end_of_output(output);
  const char *command = formatted("%.*s", (int)(output - line - 2), line + 2);
  const char *expected = formatted("%.*s", (int)(end - output), output);
  Run run = SHELL(formatted("cd '%s' && PATH='%s':$PATH && exec 2>&1; (exit %d)\n%s",
                            scratch_path("work"), scratch_path("bin"), *status, command));
  cr_expect(matches(expected, run.out), "%s: $ %sshould print\n%.2000sbut prints\n%.2000s",
            document->path, command, expected, run.out);
  *status = run.status;
  return end;
}

static void free_documents(struct criterion_test_params *documents) { cr_free(documents->params); }

ParameterizedTestParameters(docs, show_what_their_commands_print) {
  glob_t found;
  if (glob("docs/*.md", 0, NULL, &found) != 0) abort(); /* not in the project's root */
  glob("README.md", GLOB_APPEND, NULL, &found);
  size_t count = found.gl_pathc;
  Document *documents = cr_calloc(count, sizeof *documents);
  for (size_t i = 0; i < count; i++)
    snprintf(documents[i].path, sizeof documents->path, "%s", found.gl_pathv[i]);
  globfree(&found);
  return cr_make_param_array(Document, documents, count, free_documents);
}

ParameterizedTest(Document *document, docs, show_what_their_commands_print) {
  const char *line = read_whole_file(document->path, NULL);
  cr_assert_not_null(line, "cannot read %s", document->path);
  prepare_folder();
  int status = 0;
  while (*line != '\0') {
    bool opens_block = starts_with(line, "```console\n");
    line = next_line(line);
    if (!opens_block) continue;
    cr_assert(starts_with(line, "$ "), "%s: a block has no command:\n%.200s", document->path, line);
    while (starts_with(line, "$ ")) line = check_command(document, line, &status);
  }
}

Test(docs, an_ellipsis_skips_lines_and_nothing_else) {
  cr_assert(matches("a\n...\nd\n", "a\nb\nc\nd\n"));
  cr_assert(matches("a\n...\n", "a"));
  cr_assert_not(matches("a\n...\nc\n", "a\nb\nc\nd\n"));
  cr_assert_not(matches("a\n", "ab\n"));
  cr_assert_not(matches("", "a\n"));
}

/* As troff spells it. */
static const char *with_escaped_hyphens(const char *text) {
  const char *hyphen = strchr(text, '-');
  if (hyphen == NULL) return text;
  return formatted("%.*s\\-%s", (int)(hyphen - text), text, with_escaped_hyphens(hyphen + 1));
}

static void assert_has_entry(const char *page, const char *name) {
  const char *spelling = with_escaped_hyphens(name);
  bool is_found = strstr(page, formatted("\n.TP\n.B %s\n", spelling)) != NULL ||
                  strstr(page, formatted("\n.TP\n.BI %s ", spelling)) != NULL ||
                  strstr(page, formatted("\n.TP\n.BR %s ", spelling)) != NULL;
  cr_expect(is_found, "the manual page has no entry for %s", name);
}

Test(docs, the_manual_page_has_every_command_and_option) {
  const char *page = read_whole_file("packaging/certes.1", NULL);
  cr_assert_not_null(page);
#define COMMAND(name, ...) assert_has_entry(page, #name);
#include "driver/cli/commands.def"
#undef COMMAND
#define OPTION(id, spelling, ...) assert_has_entry(page, spelling);
#include "driver/cli/options.def"
#undef OPTION
}
