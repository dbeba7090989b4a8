/* What the commands for the classic machines ask of the front end. Zeroed, it compiles as usual. */
#ifndef CERTES_FRONTEND_OPTIONS_H
#define CERTES_FRONTEND_OPTIONS_H

#include <stdbool.h>

/* What the program gives at `halt`. frontend/syntax/last_value.h says which value is its last. One
 * that has none gives (). */
typedef enum {
  RESULT_UNIT,
  RESULT_LAST_VALUE, /* and there is no handler to report an uncaught exception */
  RESULT_LAST_LINE   /* the string that OCaml's toplevel would print: "- : int list = [1; 2]" */
} ProgramResult;

typedef struct {
  ProgramResult result;
  bool lambda_notation; /* as in ParseOptions */
} FrontendOptions;

#endif
