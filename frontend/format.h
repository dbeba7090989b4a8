/* Format strings, as ordinary values.
 *
 * Where a string literal is expected to have the type Stdlib.format6, the type checker infers its
 * expansion instead. The expansion is a syntactic value of the type Certes_format.format6, which
 * `format6`, `format4` and `format` abbreviate. "%5d: %s\n" becomes
 *
 *   Format ("%5d: %s\n",
 *           (fun k x1 x2 -> k (Text (pad_left 5 (int x1), Text (": ", Text (x2, ...))))),
 *           Scan (fun tokens receiver -> receiver (next_int tokens) (next_string tokens)))
 *
 * The second part gathers the arguments and passes what is to be printed to a continuation, so
 * nothing is printed until the last one is given. The third hands scanned values to a receiver.
 * The expansion names only modules of the library whose names start with "Certes_". */
#ifndef CERTES_FRONTEND_FORMAT_H
#define CERTES_FRONTEND_FORMAT_H

#include "frontend/syntax/ast.h"

/* The expansion of the string constant `literal`; each node has its span. Refuses a bad format.
 *
 * Pass false for `may_scan` when the format's channel (the second parameter of format6) is known to
 * be a type other than Scanf's (the type named `scanbuf`): the third part is then Print_only. */
AstExpr *format_expand(Compilation *compilation, const AstExpr *literal, bool may_scan);

#endif
