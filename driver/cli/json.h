/* Building JSON under compilation_run. Each function refuses when memory is short. */
#ifndef CERTES_DRIVER_CLI_JSON_H
#define CERTES_DRIVER_CLI_JSON_H

#include "ir/collections.h"

#include <jansson.h>

/* Takes the value, which may be the NULL of a failed allocation, and returns it. Without a key,
 * the parent is an array. */
json_t *put(Compilation *compilation, json_t *parent, const char *key, json_t *value);
/* Leaves the key out if the text is NULL. */
void put_text(Compilation *compilation, json_t *object, const char *key, const char *text);
/* Puts "line" and "column", unless the span is nowhere. */
void put_position(Compilation *compilation, json_t *object, Span span);

/* The compilation must have one. */
const Diagnostic *first_error(const Compilation *compilation);

/* With a line end. */
Text json_as_line(Compilation *compilation, const json_t *json);

#endif
