#include "tests/frontend/syntax_support.h"
#include "tests/support/run.h"
#include "tests/support/samples.h"

/* `start`, then `opening` many times, `middle`, and `closing` as many times. */
static Parsed parse_repeated(const char *start, const char *opening, const char *middle,
                             const char *closing, int times) {
  return PARSE(
      formatted("%s%s%s%s", start, repeated(opening, times), middle, repeated(closing, times)));
}

Test(syntax_limits, deep_nesting_parses) {
  cr_expect(parse_repeated("", "(", "1", ")", 100000).accepted);
  cr_expect(parse_repeated("", "let x = 1 in ", "x", "", 100000).accepted);
  cr_expect(parse_repeated("", "if a then b else ", "c", "", 100000).accepted);
  cr_expect(parse_repeated("", "1 :: ", "[]", "", 100000).accepted);
  cr_expect(parse_repeated("", "(*", "", "*)", 100000).accepted);
}

Test(syntax_limits, long_lists_stay_flat) {
  cr_expect_eq(parse_repeated("[", "1;", "]", "", 100000).items.items[0]->expression->items.count,
               100000);
  cr_expect_eq(parse_repeated("", "a;", "", "", 100000).items.items[0]->expression->items.count,
               100000);
  cr_expect_eq(parse_repeated("", "let x = 1\n", "", "", 100000).items.count, 100000);
}

Test(syntax_limits, endless_nesting_names_the_limit) {
  assert_contains(parse_repeated("let x = ", "(", "", "", 5000000).message, "nesting limit");
}

/* Explaining an error scans the text again, which must cope with any prefix of a program. */
Test(syntax_limits, every_prefix_is_parsed_or_explained) {
  const char *program = "module M = struct (* \"c\" *) type 'a t = A of {x : 'a} [@@a]\n"
                        "let rec f ?(y = 0x1.p2) = function A _ when \"\\u{41}\" > {q|é|q} ->\n"
                        "for i = 1 to 2 do if a.(i) then [|'\\n'|] done end";
  cr_assert(PARSE(program).accepted);
  for (size_t length = strlen("module"); length < strlen(program); length++) {
    Parsed parsed = PARSE(program, length);
    cr_expect(!parsed.accepted && parsed.message[0] != '\0', "%.*s", (int)length, program);
  }
}
