/* A program that embeds certes may have chosen a locale with a decimal comma. ML's numbers must
 * not follow it, so a thread that compiles or runs uses the C locale meanwhile. */
#ifndef CERTES_IR_PLAIN_LOCALE_H
#define CERTES_IR_PLAIN_LOCALE_H

#include <locale.h>

/* Returns what leave_plain_locale needs. */
static inline locale_t enter_plain_locale(void) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  return plain == (locale_t)0 ? plain : uselocale(plain);
}

static inline void leave_plain_locale(locale_t outer) {
  if (outer != (locale_t)0) freelocale(uselocale(outer));
}

#endif
