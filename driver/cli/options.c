#include "driver/cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *spelling, *value, *help;
} OPTIONS[OPTION_COUNT] = {
#define OPTION(id, spelling, value, help) {spelling, value, help},
#include "driver/cli/options.def"
#undef OPTION
};

Status usage_error(const Invocation *invocation, const char *format, ...) {
  const char *command = invocation->command;
  va_list arguments;
  va_start(arguments, format);
  fputs("certes: error: ", stderr);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fprintf(stderr, "\nTry `certes %s%s--help`.\n", command ? command : "", command ? " " : "");
  return STATUS_USAGE;
}

void describe_options(FILE *stream, OptionSet options) {
  enum { HELP_COLUMN = 24 };
  for (int i = 0; i < OPTION_COUNT; i++) {
    if ((options >> i & 1) == 0) continue;
    int width =
        fprintf(stream, "  %s %s", OPTIONS[i].spelling, OPTIONS[i].value ? OPTIONS[i].value : "");
    if (width >= HELP_COLUMN) fputc('\n', stream);
    fprintf(stream, "%*s%s\n", HELP_COLUMN - (width < HELP_COLUMN ? width : 0), "",
            OPTIONS[i].help);
  }
}

/* The position of `word` in "a|b|c", or -1. */
static int choice_of(const char *choices, const char *word) {
  for (int position = 0;; position++) {
    size_t length = strcspn(choices, "|");
    if (length == strlen(word) && strncmp(choices, word, length) == 0) return position;
    if (choices[length] == '\0') return -1;
    choices += length + 1;
  }
}

/* A positive number, times 1024 for each step of a K, M, G or T where that is allowed; or 0. */
static int64_t quantity_of(const char *word, bool has_unit) {
  static const char units[] = "KMGT";
  char *rest;
  errno = 0;
  int64_t number = isdigit((unsigned char)word[0]) ? strtoll(word, &rest, 10) : 0;
  if (number == 0 || errno != 0) return 0;
  const char *unit =
      has_unit && *rest != '\0' ? strchr(units, toupper((unsigned char)*rest)) : NULL;
  if (unit != NULL) {
    if (__builtin_mul_overflow(number, (int64_t)1 << (10 * (unit - units + 1)), &number)) return 0;
    rest += rest[1] == 'i' ? 2 : 1;
  }
  if (has_unit && toupper((unsigned char)*rest) == 'B') rest++;
  return *rest == '\0' ? number : 0;
}

static Status set_option(Invocation *invocation, Option option, const char *value) {
  const char *spelling = OPTIONS[option].spelling, *expected = OPTIONS[option].value;
  if (option == OPTION_TEXT && invocation->options[option] != NULL)
    return usage_error(invocation, "-e is given twice");
  invocation->options[option] = value;
  if (option == OPTION_NO_OPTIMIZER) invocation->compile.skips_optimizer = true;
  if (expected != NULL && strchr(expected, '|') != NULL) {
    invocation->choices[option] = choice_of(expected, value);
    if (invocation->choices[option] < 0)
      return usage_error(invocation, "%s takes one of %s, not `%s`", spelling, expected, value);
  }
  if (option == OPTION_FUEL) {
    invocation->limits.fuel = quantity_of(value, false);
    if (invocation->limits.fuel == 0)
      return usage_error(invocation, "--fuel takes a positive whole number, not `%s`", value);
  }
  if (option == OPTION_MAX_HEAP) {
    invocation->limits.max_heap = (size_t)quantity_of(value, true);
    if (invocation->limits.max_heap == 0)
      return usage_error(invocation, "--max-heap takes a size such as 64M or 2G, not `%s`", value);
  }
  return STATUS_OK;
}

static Option option_named(const char *word, size_t length) {
  if (strcmp(word, "-h") == 0) return OPTION_HELP;
  Option option = 0;
  while (option < OPTION_COUNT && (strlen(OPTIONS[option].spelling) != length ||
                                   strncmp(OPTIONS[option].spelling, word, length) != 0))
    option++;
  return option;
}

/* Takes the option at `*position`, and its value: after `=`, or the next word. */
static Status parse_option(Invocation *invocation, OptionSet accepted, char **words, int count,
                           int *position) {
  const char *word = words[*position];
  size_t length = word[1] == '-' ? strcspn(word, "=") : strlen(word);
  Option option = option_named(word, length);
  if (option == OPTION_COUNT) return usage_error(invocation, "unknown option `%s`", word);
  const char *spelling = OPTIONS[option].spelling;
  if ((accepted >> option & 1) == 0)
    return usage_error(invocation, "`%s` has no option %s", invocation->command, spelling);
  if (OPTIONS[option].value == NULL)
    return word[length] == '\0' ? set_option(invocation, option, spelling)
                                : usage_error(invocation, "%s takes no value", spelling);
  if (word[length] == '=') return set_option(invocation, option, word + length + 1);
  if (++*position == count)
    return usage_error(invocation, "%s needs a value: %s", spelling, OPTIONS[option].value);
  return set_option(invocation, option, words[*position]);
}

Status parse_options(Invocation *invocation, OptionSet accepted, char **words, int count) {
  int position = 0;
  for (; position < count && strcmp(words[position], "--") != 0; position++) {
    if (words[position][0] != '-' || words[position][1] == '\0') {
      invocation->files[invocation->file_count++] = words[position];
      continue;
    }
    Status status = parse_option(invocation, accepted, words, count, &position);
    if (status != STATUS_OK) return status;
  }
  invocation->arguments[invocation->argument_count++] =
      invocation->file_count > 0 ? invocation->files[invocation->file_count - 1] : "-e";
  while (++position < count) invocation->arguments[invocation->argument_count++] = words[position];
  return STATUS_OK;
}
