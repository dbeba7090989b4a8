#include "frontend/frontend.h"

#include "frontend/lower/lower.h"
#include "frontend/typing/typing.h"

static TypedProgram *analyse(Compilation *compilation, FrontendOptions options) {
  TypedProgram *typed = typing_infer(compilation, options);
  lower_check_matches(compilation, typed);
  return typed;
}

TreeProgram *frontend_compile(Compilation *compilation, FrontendOptions options) {
  return lower_program(compilation, analyse(compilation, options), options);
}

const char *frontend_check(Compilation *compilation) {
  return typing_signature_text(analyse(compilation, (FrontendOptions){0}));
}
