/* TRUSTED: the primitives' work that needs the C library, floating point or the host.
 *
 * These contracts are assumed, not proved. None of the functions sees the machine's state: they
 * take numbers and whole strings, and give back numbers and text. */
#ifndef CERTES_MACHINE_PROVED_FOREIGN_H
#define CERTES_MACHINE_PROVED_FOREIGN_H

#include "machine/runtime/host.h"

enum { FOREIGN_TEXT_SIZE = 1500 };

typedef struct {
  int32_t length;
  uint8_t bytes[FOREIGN_TEXT_SIZE];
} ForeignText;

/* A primitive from numbers to a number or, as 0 or 1, to a bool. It must be no division. */
/*@ assigns \nothing; */
int64_t foreign_compute(int32_t primitive, int64_t first, int64_t second, int64_t third);

/*@ assigns \nothing;
    ensures 0 <= \result.length <= FOREIGN_TEXT_SIZE; */
ForeignText foreign_format_int(int64_t number);

/*@ assigns \nothing;
    ensures 0 <= \result.length <= FOREIGN_TEXT_SIZE; */
ForeignText foreign_format_float(int64_t conversion, int64_t precision, int64_t bits);

/*@ requires 0 <= length && \valid_read(bytes + (0 .. length - 1));
    assigns \nothing; */
bool foreign_is_float(const uint8_t *bytes, int32_t length);

/*@ requires 0 <= length && \valid_read(bytes + (0 .. length - 1));
    assigns \nothing; */
int64_t foreign_parse_float(const uint8_t *bytes, int32_t length);

/* These three are false once the host has refused some output. */

/*@ requires 0 <= length && \valid_read(bytes + (0 .. length - 1));
    assigns *host; */
bool foreign_write(Host *host, int64_t stream, const uint8_t *bytes, int32_t length);

/*@ assigns *host; */
bool foreign_write_char(Host *host, int64_t stream, int64_t character);

/*@ assigns *host; */
bool foreign_flush(Host *host, int64_t stream);

/*@ assigns *host; */
int64_t foreign_read_char(Host *host);

/*@ assigns *host; */
int64_t foreign_time(Host *host);

/* Negative if there is no such argument. */
/*@ requires \valid_read(host);
    assigns \nothing; */
int32_t foreign_argument_length(const Host *host, int64_t index);

/* Copies at most `length` bytes of an argument, and none if there is no such argument. */
/*@ requires \valid_read(host) && 0 <= length && \valid(bytes + (0 .. length - 1));
    assigns bytes[0 .. length - 1]; */
void foreign_copy_argument(const Host *host, int64_t index, uint8_t *bytes, int32_t length);

#endif
