#include "ir/collections.h"
#include "tests/support/run.h"

static void within_compilation(void (*work)(Compilation *, void *)) {
  Compilation *compilation = compilation_new();
  cr_assert(compilation_run(compilation, work, NULL));
  compilation_free(compilation);
}

static void fill_map(Compilation *compilation, void *unused) {
  (void)unused;
  Map map = {0};
  for (uintptr_t i = 0; i < 5000; i++) map_put_pair(compilation, &map, i, i % 7, (void *)(i + 1));
  map_put_pair(compilation, &map, 3, 3, NULL);
  size_t right = 0;
  for (uintptr_t i = 0; i < 5000; i++)
    right += map_get_pair(&map, i, i % 7) == (i == 3 ? NULL : (void *)(i + 1)) &&
             map_get_pair(&map, i, 7) == NULL;
  cr_expect_eq(right, 5000);
}

Test(collections, map_keeps_its_entries_as_it_grows) { within_compilation(fill_map); }

static void write_text(Compilation *compilation, void *unused) {
  (void)unused;
  Text text = {0};
  text_printf(compilation, &text, "%100d", 7);
  text_add_quoted(compilation, &text, "a\"\n\0\xff", 5);
  cr_expect_str_eq(text.bytes + 99, "7\"a\\\"\\n\\000\\255\"");
  cr_expect_eq(intern(compilation, "ab\0c", 2), intern_text(compilation, "ab"));
  cr_expect_neq(intern(compilation, "ab\0c", 4), intern_text(compilation, "ab"));
}

Test(collections, text_is_quoted_as_ocaml_does) { within_compilation(write_text); }

static void descend(Compilation *compilation, void *above) {
  volatile char frame[256] = {0};
  check_depth(compilation, NOWHERE);
  if (above != (void *)frame) descend(compilation, (void *)frame);
  frame[0] = 1;
}

Test(compilation, refuses_endless_recursion) {
  Compilation *compilation = compilation_new();
  cr_assert_not(compilation_run(compilation, descend, NULL));
  assert_contains(compilation_diagnostics(compilation)->message, "nesting limit");
  compilation_free(compilation);
}

static void ask_for_too_much(Compilation *compilation, void *unused) {
  (void)unused;
  allocate(compilation, SIZE_MAX / 2, 4);
}

Test(compilation, refuses_a_size_that_overflows) {
  Compilation *compilation = compilation_new();
  cr_assert_not(compilation_run(compilation, ask_for_too_much, NULL));
  assert_contains(compilation_diagnostics(compilation)->message, "memory limit");
  compilation_free(compilation);
}
