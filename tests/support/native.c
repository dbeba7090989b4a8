#include "tests/support/native.h"

const char *native_build(const char *path, const char *compiler, const char *option) {
  const char *executable = scratch_path("native");
  const char *const command[] = {
      "env", formatted("CC=%s", compiler), certes_path(), "build", path, "-o", executable, option,
      NULL};
  Run build = run_program(command, NULL);
  cr_assert_eq(build.status, 0, "%s does not build with %s:\n%.2000s", path, compiler, build.err);
  return executable;
}

void assert_native_agrees(const char *path, const char *compiler) {
  Run engine = CERTES("run", path);
  Run native = run_program((const char *const[]){native_build(path, compiler, NULL), NULL}, NULL);
  cr_assert_eq(native.status, engine.status, "%s: exit code %d, not %d", path, native.status,
               engine.status);
  cr_assert_eq(native.out_length, engine.out_length, "%s: the outputs differ", path);
  cr_assert_arr_eq(native.out, engine.out, engine.out_length, "%s: the outputs differ", path);
  cr_assert_str_eq(native.err, engine.err);
}
