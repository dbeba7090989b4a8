/* certes compile */
#include "driver/cli/output.h"
#include "driver/save.h"

#include <string.h>
#include <unistd.h>

static Status check_output(const Invocation *invocation, const char *path) {
  if (path == NULL)
    return usage_error(invocation, "name the output with -o OUT.secd or -o OUT.sasm");
  if (format_of_path(path) == FORMAT_ML)
    return usage_error(invocation, "%s is named as ML source: end it in .secd or .sasm", path);
  if (strcmp(path, "-") == 0 && isatty(STDOUT_FILENO))
    return usage_error(invocation,
                       "binary code is not for a terminal: `dump --stage secd` prints text");
  return STATUS_OK;
}

int command_compile(Invocation *invocation) {
  const char *path = invocation->options[OPTION_OUTPUT];
  Status status = check_output(invocation, path);
  if (status != STATUS_OK) return (int)status;

  Compilation *compilation = invocation->compilation;
  Program program;
  Origin origin;
  Text file = {0};
  status = read_program(invocation, FORMAT_ML, &program, &origin);
  if (status == STATUS_OK) status = make_canonical(compilation, &program);
  if (status == STATUS_OK)
    status = save_program(compilation, &program, format_of_path(path), &file);
  program_release(&program);
  if (status != STATUS_OK) return (int)status;
  show_diagnostics(invocation);
  return (int)write_file(invocation, path, file.bytes, file.length, false);
}
