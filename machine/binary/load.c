/* Around the proved decoder: its faults as messages, and the names that it leaves in the file. */
#include "machine/binary/decode.h"
#include "machine/binary/secd.h"

#include <inttypes.h>
#include <string.h>

/* From this many bytes on, page faults would take most of the time. */
enum { LARGE_FILE = 1 << 19 };

static const char *const SECTION_TITLES[] = {[SECTION_HEADER] = "header",
                                             [SECTION_NAMES] = "names",
                                             [SECTION_TYPES] = "types",
                                             [SECTION_SHAPES] = "shapes",
                                             [SECTION_WORDS] = "numbers",
                                             [SECTION_STRINGS] = "strings",
                                             [SECTION_GLOBALS] = "globals",
                                             [SECTION_LISTS] = "lists",
                                             [SECTION_TARGETS] = "targets",
                                             [SECTION_MEMBERS] = "members",
                                             [SECTION_INSTRUCTIONS] = "instructions"};

bool secd_recognize(const void *bytes, size_t length) {
  return length >= SECD_VERSION_AT && memcmp(bytes, "SECD", SECD_VERSION_AT) == 0;
}

static const char *fault_rule(Fault fault) {
  switch (fault) {
  case FAULT_MAGIC: return "magic";
  case FAULT_VERSION: return "version";
  case FAULT_SHORT_FILE:
  case FAULT_END: return "truncated";
  case FAULT_CHECKSUM: return "checksum";
  case FAULT_PAST_LIMIT:
  case FAULT_PAST_FILE: return "size";
  case FAULT_CYCLIC: return "cyclic";
  default: return "malformed";
  }
}

static const char *fault_text(Compilation *compilation, Decoding decoding, size_t length) {
  uint64_t found = decoding.found;
  switch ((Fault)decoding.fault) {
  case FAULT_MAGIC: return "this is not a .secd file, which begins with SECD";
  case FAULT_VERSION:
    return format_text(compilation,
                       "unknown version %" PRIu64 " of .secd: this certes reads version %d", found,
                       SECD_VERSION);
  case FAULT_SHORT_FILE:
    return format_text(compilation, "the file is truncated: it has %zu bytes, and needs %" PRIu64,
                       length, found);
  case FAULT_LONG_FILE:
    return format_text(compilation, "the file has %zu bytes, but declares %" PRIu64, length, found);
  case FAULT_CHECKSUM: return "the file is damaged: its checksum does not match";
  case FAULT_END: return "the file is truncated: it ends inside a row";
  case FAULT_PAST_LIMIT:
    return format_text(compilation, "the declared size %" PRIu64 " is past the table's limit",
                       found);
  case FAULT_PAST_FILE:
    return format_text(compilation, "the declared size %" PRIu64 " is more than the file holds",
                       found);
  case FAULT_CYCLIC:
    return format_text(compilation,
                       "the table is cyclic: row %" PRIu64 " must be made of earlier rows", found);
  case FAULT_UNENDED_NAME: return "the last name does not end in a NUL";
  case FAULT_UNUSED_BYTES: return "bytes follow the last instruction";
  default: return "a number is too large for its place";
  }
}

static _Noreturn void refuse_file(Compilation *compilation, Origin *origin, const char *rule,
                                  const char *reason) {
  refuse_code(compilation, origin, NOWHERE, (Refusal){.rule = rule, .pc = NONE, .reason = reason});
}

void secd_load(Compilation *compilation, const void *bytes, size_t length, Program *program,
               Origin *origin) {
  if (length > MAX_SECD_BYTES)
    refuse_file(compilation, origin, "size", "the file is past the 256 MiB limit of a .secd file");
  if (length >= LARGE_FILE) {
    table_expect_large(program->types, sizeof(Types));
    table_expect_large(program->code, sizeof(Code));
  }
  Decoding decoding =
      secd_decode(bytes, (int32_t)length, program->types, program->literals, program->code);
  if (decoding.fault != FAULT_NONE)
    refuse_file(compilation, origin, fault_rule((Fault)decoding.fault),
                format_text(compilation, "%s (at offset %d, in the %s)",
                            fault_text(compilation, decoding, length), decoding.offset,
                            SECTION_TITLES[decoding.section]));
  size_t size = (size_t)(decoding.names_end - decoding.names_start);
  char *names = allocate(compilation, size, 1);
  memcpy(names, (const char *)bytes + decoding.names_start, size);
  for (const char *name = names; name < names + size; name += strlen(name) + 1)
    PUSH(compilation, program->names.texts, name);
}
