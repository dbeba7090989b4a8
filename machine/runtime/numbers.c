#include "machine/runtime/numbers.h"

#include "machine/runtime/value.h"

#include <float.h>
#include <inttypes.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PRECISION = 1100, MAX_INT_DIGITS = 20 };

/* A program that embeds the library may have chosen a locale with a decimal comma. */
static locale_t enter_c_locale(void) { return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0)); }

static void leave_c_locale(locale_t before) {
  locale_t own = uselocale(before);
  if (own != before) freelocale(own);
}

size_t number_format_int(char *text, int64_t number) {
  char digits[MAX_INT_DIGITS];
  size_t start = sizeof digits;
  uint64_t rest = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
  do {
    digits[--start] = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest > 0);
  if (number < 0) digits[--start] = '-';
  memcpy(text, digits + start, sizeof digits - start);
  return sizeof digits - start;
}

size_t number_format_float(char *text, int64_t conversion, int64_t precision, double number) {
  int digits = precision > MAX_PRECISION ? MAX_PRECISION : (int)(precision < 0 ? 0 : precision);
  locale_t before = enter_c_locale();
  int length;
  if (conversion == 'e')
    length = snprintf(text, NUMBER_TEXT_SIZE, "%.*e", digits, number);
  else if (conversion == 'f')
    length = snprintf(text, NUMBER_TEXT_SIZE, "%.*f", digits, number);
  else
    length = snprintf(text, NUMBER_TEXT_SIZE, "%.*g", digits, number);
  leave_c_locale(before);
  return length < 0 ? 0 : (size_t)length;
}

size_t number_spell_float(char *text, double number) {
  if (!isfinite(number))
    return (size_t)snprintf(text, NUMBER_TEXT_SIZE, "float_bits 0x%016" PRIx64,
                            value_of_float(number));
  size_t length = 0;
  double read = NAN;
  for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG && read != number; digits++) {
    length = number_format_float(text, 'g', digits, number);
    number_parse_float(text, length, &read);
  }
  if (strpbrk(text, ".e") != NULL) return length;
  return length + (size_t)snprintf(text + length, NUMBER_TEXT_SIZE - length, ".0");
}

bool number_parse_float(const void *bytes, size_t length, double *number) {
  char short_text[NUMBER_TEXT_SIZE];
  *number = NAN;
  if (length == 0) return false;
  char *text = length < sizeof short_text ? short_text : malloc(length + 1);
  if (text == NULL) return false;
  memcpy(text, bytes, length);
  text[length] = '\0';

  char *end;
  locale_t before = enter_c_locale();
  double parsed = strtod(text, &end);
  leave_c_locale(before);
  bool is_whole = end == text + length;
  if (is_whole) *number = parsed;
  if (text != short_text) free(text);
  return is_whole;
}
