/* Malformed .secd files. The bytes here are written from docs/formats.md. */
#include "machine/binary/format.h"
#include "machine/binary/secd.h"
#include "tests/support/code_file.h"
#include "tests/support/run.h"

#define HEADER "SECD............"
#define BODY(bytes) sealed(HEADER bytes, sizeof(HEADER bytes) - 1)

static CodeFile *sealed(const void *bytes, size_t length) {
  static uint8_t file[1 << 12];
  cr_assert_leq(length, sizeof file);
  memcpy(file, bytes, length);
  secd_seal(file, (int32_t)length);
  return load_secd(file, length);
}

static void assert_refused(const CodeFile *file, const char *rule, const char *cause) {
  cr_assert_not_null(file->error);
  cr_assert_str_eq(file->origin.refusal.rule, rule, "%s", file->error);
  assert_contains(file->error, cause);
}

static Text sample(const char *name) {
  const char *source = read_whole_file(formatted("tests/samples/v1/%s.sasm", name), NULL);
  return to_secd(accepted_sasm(source));
}

Test(binary_format, the_checksum_is_adler_32) {
  cr_assert_eq(secd_checksum((const uint8_t *)HEADER "Wikipedia", 25), 0x11E60398);
}

Test(binary_format, every_truncation_is_named) {
  Text file = sample("classic");
  for (size_t length = 0; length < file.length; length++) {
    assert_refused(load_secd(file.bytes, length), "truncated",
                   formatted("it has %zu bytes", length));
    if (length >= SECD_HEADER_BYTES) cr_assert_not_null(sealed(file.bytes, length)->error);
  }
}

Test(binary_format, the_header_is_checked) {
  Text file = sample("classic");
  assert_refused(load_secd(file.bytes, file.length + 1), "malformed", "but declares");
  assert_refused(sealed(file.bytes, file.length + 1), "malformed", "bytes follow");
  file.bytes[file.length - 1] ^= 1;
  assert_refused(load_secd(file.bytes, file.length), "checksum", "offset 12");
  assert_refused(load_secd("SECD\2\0\0\0", 8), "version", "unknown version 2");
  assert_refused(load_secd("\177ELF\1\0\0\0", 8), "magic", "not a .secd file");
}

Test(binary_format, huge_sizes_are_refused) {
  assert_refused(BODY("\0\xff\xff\xff\xff\x0f"), "size",
                 "size 4294967295 is past the table's limit (at offset 17, in the types)");
  assert_refused(BODY("\0\xc0\x84\x3d"), "size", "size 1000000 is more than the file holds");
  assert_refused(BODY("\0\0\0\0\1\x80\x80\x80\x40"), "size", "in the strings");
  assert_refused(BODY("\0\0\0\0\0\0\0\0\0\0\x80\x80\x80\x04"), "size", "in the instructions");
  assert_refused(BODY("\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\1"), "malformed", "too large");
}

Test(binary_format, cyclic_tables_are_refused) {
  assert_refused(BODY("\0\2\0\5\0\1"), "cyclic",
                 "row 1 must be made of earlier rows (at offset 21");
  assert_refused(BODY("\0\2\4\1\4\0"), "cyclic", "in the types");
  assert_refused(BODY("\0\0\0\0\0\0\1\2\1"), "cyclic", "in the lists");
}

Test(binary_format, names_and_opcodes_are_checked) {
  assert_refused(BODY("\1a"), "malformed", "does not end in a NUL");
  assert_refused(BODY("\0\1\6\0\0\1"), "malformed", "too large for its place (at offset 21");
  assert_refused(BODY("\0\0\0\0\0\0\0\0\0\0\1\x7c\0"), "malformed", "in the instructions");
}

Test(binary_format, the_checksum_catches_each_single_bit) {
  Text file = sample("classic");
  for (size_t bit = 0; bit < 8 * file.length; bit++) {
    ((uint8_t *)file.bytes)[bit / 8] ^= (uint8_t)(1U << bit % 8);
    CodeFile *damaged = load_secd(file.bytes, file.length);
    cr_assert_not_null(damaged->error, "bit %zu", bit);
    discard_code_file(damaged);
    ((uint8_t *)file.bytes)[bit / 8] ^= (uint8_t)(1U << bit % 8);
  }
}
