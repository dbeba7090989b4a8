/* What formats print and scan is compared with OCaml in tests/programs/library. */
#include "frontend/format.h"

#include <criterion/criterion.h>

#include "tests/frontend/syntax_support.h"
#include "tests/support/run.h"

typedef struct {
  AstItem *item;
  bool may_scan;
} Request;

static void expand_in_place(Compilation *compilation, void *data) {
  Request *request = data;
  request->item->expression =
      format_expand(compilation, request->item->expression, request->may_scan);
}

/* The expansion of a format as OCaml, or else the reason for its refusal. */
static const char *expansion(const char *format, bool may_scan) {
  Parsed parsed = PARSE(formatted("\"%s\"", format));
  cr_assert(parsed.accepted, "%s", parsed.message);
  Request request = {parsed.items.items[0], may_scan};
  if (compilation_run(parsed.compilation, expand_in_place, &request)) return syntax_show(parsed);
  const Diagnostic *refusal = compilation_diagnostics(parsed.compilation);
  cr_assert_eq(refusal->span.end - refusal->span.start, (int32_t)strlen(format) + 2);
  return refusal->message;
}

Test(format, joins_adjacent_text) { assert_contains(expansion("a%%b%,c%@d", false), "\"a%bc@d\""); }

Test(format, a_plain_string_is_passed_on_as_it_is) {
  cr_assert_null(strstr(expansion("<%s>", false), "Certes_convert"));
}

Test(format, scans_only_when_it_may_and_can) {
  assert_contains(expansion("%d %_s %Lx", true), "next_int64");
  cr_assert_null(strstr(expansion("%d %_s %Lx", true), "next_string"));
  assert_contains(expansion("%d", false), "Print_only");
  assert_contains(expansion("%a", true), "Print_only");
  assert_contains(expansion("%*d", true), "Print_only");
}

Test(format, names_the_directive_that_it_refuses) {
  static const char *const cases[][2] = {
      {"100%", "\"%\", at character 4, ends before its conversion"},
      {"%-5.", "\"%-5.\", at character 1, ends before its conversion"},
      {"a %y b", "\"%y\", at character 3, is not a conversion"},
      {"%5-d", "\"%5-\", at character 1, is not a conversion"},
      {"%\\000", "is not a conversion"},
      {"%\\255", "is not a conversion"},
      {"%[abc", "lacks the ] that ends a set"},
      {"%[]", "lacks the ] that ends a set"},
      {"%[a%b]", "has a % alone"},
      {"%[a%", "has a % alone"},
      {"%*c", "\"%*c\", at character 1, cannot take a *"},
      {"%_*d", "cannot take a *"},
      {"%_a", "\"%_a\", at character 1, cannot take a _"},
      {"%nd", "takes a nativeint, which is not supported"},
      {"%r", "\"%r\", at character 1, is not supported"},
      {"%(%d%)", "is not supported"},
      {"%{%d%}", "is not supported"},
      {"%99999999999999999999d", "is past the limit of 1,000,000,000"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    assert_contains(expansion(cases[i][0], true), cases[i][1]);
}
