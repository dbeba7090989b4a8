/* Signatures as `ocamlc -i` prints them. */
#ifndef CERTES_FRONTEND_TYPING_SIGNATURE_TEXT_H
#define CERTES_FRONTEND_TYPING_SIGNATURE_TEXT_H

#include "frontend/typing/modules.h"

/* Each member of a file's module, followed by a newline. */
const char *signature_file_text(Typer *typer, const Module *module);

/* One member on one line, for a message. */
const char *signature_entry_text(Typer *typer, const Entry *entry);

#endif
