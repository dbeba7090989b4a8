#include "driver/save.h"

#include "machine/binary/secd.h"
#include "machine/tables/canonical.h"
#include "machine/text/print.h"
#include "typecheck/code.h"

static void canonicalize(Compilation *compilation, void *program) {
  program_canonicalize(compilation, program);
}

Status make_canonical(Compilation *compilation, Program *program) {
  if (!compilation_run(compilation, canonicalize, program)) return STATUS_REFUSED;
  Verdict verdict = verify_code(program->types, program->literals, program->code);
  if (verdict.rule == RULE_NONE) return STATUS_OK;
  compilation_fail(compilation, NOWHERE, "the canonical form of this code breaks the rule `%s`: %s",
                   rule_name(verdict.rule), rule_demand(verdict.rule));
  /* Dropping unused rows lowers the work that the verifier allows, which is no fault of ours. */
  return verdict.rule == RULE_WORK ? STATUS_REFUSED : STATUS_COMPILER_FAULT;
}

typedef struct {
  const Program *program;
  Format format;
  Text *file;
} Saving;

static void encode(Compilation *compilation, void *data) {
  const Saving *saving = data;
  if (saving->format == FORMAT_SASM)
    print_program(compilation, saving->file, saving->program);
  else
    *saving->file = secd_encode(compilation, saving->program);
}

Status save_program(Compilation *compilation, const Program *program, Format format, Text *file) {
  *file = (Text){0};
  Saving saving = {program, format, file};
  return compilation_run(compilation, encode, &saving) ? STATUS_OK : STATUS_REFUSED;
}
