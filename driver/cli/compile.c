/* certes compile */
#include "driver/cli/output.h"
#include "machine/binary/secd.h"
#include "machine/text/print.h"

#include <string.h>
#include <unistd.h>

typedef struct {
  Program program;
  Format format;
  Text file;
} Product;

static void render(Compilation *compilation, void *data) {
  Product *product = data;
  if (product->format == FORMAT_SASM)
    print_program(compilation, &product->file, &product->program);
  else
    product->file = secd_encode(compilation, &product->program);
}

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

  Product product = {.format = format_of_path(path)};
  Origin origin;
  status = read_program(invocation, FORMAT_ML, &product.program, &origin);
  if (status == STATUS_OK) status = make_canonical(invocation->compilation, &product.program);
  if (status == STATUS_OK && !compilation_run(invocation->compilation, render, &product))
    status = STATUS_REFUSED;
  program_release(&product.program);
  if (status != STATUS_OK) return (int)status;
  show_diagnostics(invocation);
  return (int)write_file(invocation, path, product.file.bytes, product.file.length, false);
}
