#include "frontend/source.h"

#include "ir/characters.h"

#include <string.h>

typedef struct {
  const uint8_t *bytes;
  size_t length;
} Bytes;

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

/* How much of a file is read to guess what it is. */
enum { SAMPLE_BYTES = 4096 };

static size_t sample_length(Bytes file) {
  return file.length < SAMPLE_BYTES ? file.length : SAMPLE_BYTES;
}

static bool skip_mark(Bytes *file, const char *mark, size_t length) {
  if (file->length < length || memcmp(file->bytes, mark, length) != 0) return false;
  *file = (Bytes){file->bytes + length, file->length - length};
  return true;
}

static bool is_control(uint32_t code) { return code < '\t' || (code > '\r' && code < ' '); }

static uint32_t unit_at(Bytes file, size_t offset, Encoding encoding) {
  uint32_t first = file.bytes[offset];
  uint32_t second = file.bytes[offset + 1];
  return encoding == ENCODING_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

/* Much of any program is ASCII, which UTF-16 pads with zero bytes on one side. */
static bool looks_like_utf16(Bytes file, Encoding encoding) {
  size_t units = sample_length(file) / 2;
  size_t ascii = 0;
  for (size_t i = 0; i < units; i++) {
    uint32_t unit = unit_at(file, 2 * i, encoding);
    if (is_control(unit)) return false;
    ascii += unit < 0x80;
  }
  return ascii > units / 8;
}

/* Also drops the byte-order mark. */
static Encoding detect_encoding(Compilation *compilation, const char *path, Bytes *file) {
  if (skip_mark(file, "\xFF\xFE\0\0", 4) || skip_mark(file, "\0\0\xFE\xFF", 4))
    refuse(compilation, NOWHERE, "%s is in UTF-32, which is not supported: save it as UTF-8", path);
  if (skip_mark(file, "\xEF\xBB\xBF", 3)) return ENCODING_BYTES;
  if (skip_mark(file, "\xFF\xFE", 2)) return ENCODING_UTF16_LITTLE;
  if (skip_mark(file, "\xFE\xFF", 2)) return ENCODING_UTF16_BIG;
  if (looks_like_utf16(*file, ENCODING_UTF16_LITTLE)) return ENCODING_UTF16_LITTLE;
  return looks_like_utf16(*file, ENCODING_UTF16_BIG) ? ENCODING_UTF16_BIG : ENCODING_BYTES;
}

static Bytes utf16_to_utf8(Compilation *compilation, const char *path, Bytes file,
                           Encoding encoding) {
  Text text = {0};
  for (size_t at = 0; at < file.length; at += 2) {
    if (at + 1 == file.length)
      refuse(compilation, NOWHERE, "%s is not valid UTF-16: it ends in half a character", path);
    uint32_t code_point = unit_at(file, at, encoding);
    if ((code_point & 0xFC00) == 0xD800 && at + 3 < file.length &&
        (unit_at(file, at + 2, encoding) & 0xFC00) == 0xDC00) {
      at += 2;
      code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (unit_at(file, at, encoding) & 0x3FF));
    }
    if (!character_is_scalar(code_point))
      refuse(compilation, NOWHERE, "%s is not valid UTF-16: it has an unpaired surrogate", path);
    character_add(compilation, &text, code_point);
  }
  return (Bytes){(const uint8_t *)text.bytes, text.length};
}

/* OCaml allows any byte in a string or a comment, so a few control characters prove nothing.
 * Even compressed data has one in every ten bytes. */
static bool looks_binary(Bytes file) {
  const uint8_t escape = 0x1B; /* starts a terminal's colour codes */
  size_t length = sample_length(file);
  size_t controls = 0;
  for (size_t i = 0; i < length; i++)
    controls += is_control(file.bytes[i]) && file.bytes[i] != escape;
  return controls > 1 + length / 32;
}

/* CRs before an LF belong to that line end; any other CR is one itself. Returns the length. */
static size_t copy_with_line_feeds(char *text, Bytes file) {
  size_t length = 0;
  for (size_t at = 0; at < file.length;) {
    const uint8_t *next_return = memchr(file.bytes + at, '\r', file.length - at);
    size_t plain = next_return ? (size_t)(next_return - file.bytes) - at : file.length - at;
    memcpy(text + length, file.bytes + at, plain);
    length += plain;
    size_t returns = 0;
    for (at += plain; at < file.length && file.bytes[at] == '\r'; at++) returns++;
    if (at < file.length && file.bytes[at] == '\n') continue;
    memset(text + length, '\n', returns);
    length += returns;
  }
  return length;
}

int32_t source_decode(Compilation *compilation, const char *path, const void *bytes,
                      size_t length) {
  if (length > MAX_SOURCE_BYTES)
    refuse(compilation, NOWHERE, "%s is past the limit on the size of a source file, %d MiB", path,
           MAX_SOURCE_BYTES >> 20);
  Bytes file = {bytes, length};
  Encoding encoding = detect_encoding(compilation, path, &file);
  if (encoding != ENCODING_BYTES) file = utf16_to_utf8(compilation, path, file, encoding);
  if (looks_binary(file))
    refuse(compilation, NOWHERE, "%s is a binary file, not source text", path);
  char *text = NEW_ARRAY(compilation, char, file.length + 1);
  return source_add(compilation, (Source){.path = intern_text(compilation, path),
                                          .text = text,
                                          .length = (int32_t)copy_with_line_feeds(text, file)});
}
