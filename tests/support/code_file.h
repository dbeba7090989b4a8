/* Loading code in a test, from .sasm text or the bytes of a .secd file. */
#ifndef CERTES_TESTS_SUPPORT_CODE_FILE_H
#define CERTES_TESTS_SUPPORT_CODE_FILE_H

#include "machine/text/refusal.h"

typedef struct {
  Compilation *compilation;
  Program program;
  Origin origin;
  const char *error; /* NULL if the code was loaded and verified */
  int32_t line;      /* of the error, or 0 */
} CodeFile;

CodeFile *load_sasm(const char *text);
CodeFile *load_secd(const void *bytes, size_t length);
/* Fails the test unless the text is accepted. */
CodeFile *accepted_sasm(const char *text);
/* For a test that loads so many that their address space would run out. */
void discard_code_file(CodeFile *file);

/* Verifies again, after a test has changed the tables. */
void verify_again(CodeFile *file);

/* The file for the tables as they are. */
Text raw_secd(CodeFile *file);
/* These two make the program canonical first. */
Text to_secd(CodeFile *file);
Text to_sasm(CodeFile *file);

#endif
