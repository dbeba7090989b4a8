#include "machine/proved/foreign.h"

#include "machine/runtime/numbers.h"
#include "machine/runtime/scalars.h"
#include "machine/runtime/value.h"

#include <string.h>

_Static_assert((int)FOREIGN_TEXT_SIZE >= (int)NUMBER_TEXT_SIZE, "any number must fit");

int64_t foreign_compute(int32_t primitive, int64_t first, int64_t second, int64_t third) {
  int64_t result = 0;
  scalar_apply((PrimitiveId)primitive, (int64_t[MAX_OPERANDS]){first, second, third}, &result);
  return result;
}

ForeignText foreign_format_int(int64_t number) {
  ForeignText text;
  text.length = (int32_t)number_format_int((char *)text.bytes, number);
  return text;
}

ForeignText foreign_format_float(int64_t conversion, int64_t precision, int64_t bits) {
  ForeignText text;
  double number = float_of_value((Value)bits);
  text.length = (int32_t)number_format_float((char *)text.bytes, conversion, precision, number);
  return text;
}

bool foreign_is_float(const uint8_t *bytes, int32_t length) {
  double number;
  return number_parse_float(bytes, (size_t)length, &number);
}

int64_t foreign_parse_float(const uint8_t *bytes, int32_t length) {
  double number;
  number_parse_float(bytes, (size_t)length, &number);
  return (int64_t)value_of_float(number);
}

bool foreign_write(Host *host, int64_t stream, const uint8_t *bytes, int32_t length) {
  return host_write(host, stream, (const char *)bytes, (size_t)length);
}

bool foreign_write_char(Host *host, int64_t stream, int64_t character) {
  return host_write_char(host, stream, character);
}

bool foreign_flush(Host *host, int64_t stream) { return host_flush(host, stream); }

int64_t foreign_read_char(Host *host) { return host_read_char(host); }

int64_t foreign_time(Host *host) { return (int64_t)value_of_float(host_time(host)); }

int32_t foreign_argument_length(const Host *host, int64_t index) {
  if (index < 0 || index >= host->argument_count) return -1;
  return (int32_t)strnlen(host->arguments[index], INT32_MAX);
}

void foreign_copy_argument(const Host *host, int64_t index, uint8_t *bytes, int32_t length) {
  int32_t available = foreign_argument_length(host, index);
  if (available < 0) return;
  memcpy(bytes, host->arguments[index], (size_t)(available < length ? available : length));
}
