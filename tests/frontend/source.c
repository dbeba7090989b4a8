#include "frontend/source.h"
#include "ir/characters.h"
#include "tests/frontend/syntax_support.h"
#include "tests/support/run.h"

#define PARSE_BYTES(bytes) PARSE(bytes, sizeof(bytes) - 1)

static const char *decoded(Parsed parsed) {
  cr_assert_gt(source_count(parsed.compilation), 0, "%s", parsed.message);
  return source_at(parsed.compilation, 1)->text;
}

static Parsed parse_utf16(const uint16_t *units, bool is_big_endian) {
  char bytes[256];
  size_t length = 0;
  for (; *units; units++) {
    bytes[length++] = (char)(is_big_endian ? *units >> 8 : *units);
    bytes[length++] = (char)(is_big_endian ? *units : *units >> 8);
  }
  return PARSE(bytes, length);
}

Test(source, line_ends_become_line_feeds) {
  cr_expect_str_eq(decoded(PARSE("a\r\nb\rc\n\r\rd\r\r\ne\r")), "a\nb\nc\n\n\nd\ne\n");
  assert_contains(PARSE("a\r\n\r\n\tb )").message, "3:4:");
  assert_contains(PARSE("a\r\r\tb )").message, "3:4:");
}

Test(source, a_byte_order_mark_takes_no_column) {
  assert_contains(PARSE("\xEF\xBB\xBF)").message, "1:1: syntax error");
  cr_expect(PARSE("\xEF\xBB\xBF#!/usr/bin/env certes\r\nx").accepted);
}

Test(source, utf16_becomes_utf8) {
  for (int is_big_endian = 0; is_big_endian <= 1; is_big_endian++) {
    cr_expect_str_eq(decoded(parse_utf16(u"\uFEFFf \"é€😀\"\r\n", is_big_endian)), "f \"é€😀\"\n");
    cr_expect_str_eq(decoded(parse_utf16(u"(* 一个注释 *) 1", is_big_endian)), "(* 一个注释 *) 1");
    cr_expect_str_eq(decoded(parse_utf16(u"1", is_big_endian)), "1");
    cr_expect_str_eq(decoded(parse_utf16(u"\uFEFF", is_big_endian)), "");
  }
}

Test(source, latin1_stays_as_it_is) {
  cr_expect_str_eq(decoded(PARSE("(* \xE9t\xE9 *) \"\xE0\"")), "(* \xE9t\xE9 *) \"\xE0\"");
}

Test(source, columns_count_characters) {
  assert_contains(PARSE("(* é°€ *) )").message, "1:11:");
  assert_contains(PARSE("(* \xE9 \xB0 *) )").message, "1:11:");
}

Test(source, an_empty_file_has_no_items) {
  Parsed parsed = PARSE("");
  cr_expect(parsed.accepted && parsed.items.count == 0);
}

Test(source, a_string_may_hold_a_nul) {
  cr_expect_str_eq(syntax_show(PARSE_BYTES("print_string \"a\0b\"")), "(print_string \"a\\000b\")");
}

Test(source, what_is_not_text_is_refused) {
  assert_contains(PARSE_BYTES("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0").message,
                  "sample.ml is a binary file");
  assert_contains(PARSE_BYTES("\x89PNG\r\n\x1A\n\0\0\0\rIHDR").message, "binary file");
  assert_contains(PARSE_BYTES("\xFF\xFE\0\0x\0\0\0").message, "UTF-32");
  assert_contains(PARSE_BYTES("\xFF\xFEx\0y").message, "half a character");
  assert_contains(PARSE_BYTES("\xFF\xFEx\0\0\xD8").message, "unpaired surrogate");
  assert_contains(PARSE("", (size_t)MAX_SOURCE_BYTES + 1).message, "limit on the size");
}

Test(source, invalid_utf8_is_read_as_latin1) {
  static const char *const invalid[] = {"\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80"};
  for (size_t i = 0; i < COUNT_OF(invalid); i++) {
    Character character = character_at(invalid[i]);
    cr_expect(character.length == 1 && character.code_point == (uint8_t)invalid[i][0]);
  }
  cr_expect_eq(character_at("😀").code_point, 0x1F600);
}
