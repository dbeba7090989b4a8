/* The currying wrappers that code generation adds. */
#include "tests/support/run.h"

/* The later function is curried first. */
static const char TWO_WRAPPERS[] = "let two a b = a - b let three a b c = a * b - c "
                                   "let () = print_int (Sys.opaque_identity (three 5) 4 3); "
                                   "print_int (Sys.opaque_identity (two 9) 1)";

Test(wrappers, pass_their_arguments_in_order) {
  cr_assert_str_eq(CERTES("run", "-O0", "--engine", "proved", "-e", TWO_WRAPPERS).out, "178");
}

Test(wrappers, are_named_after_their_own_functions) {
  Run run = CERTES("dump", "-O0", "--stage", "secd", "-e", TWO_WRAPPERS);
  assert_contains(run.out, "function curry_2.two (a: int)");
  assert_contains(run.out, "function curry_3.three (a: int)");
}
