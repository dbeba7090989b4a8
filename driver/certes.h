/* libcertes: compile, load, verify and run certes programs from C.
 *
 * The library never exits or prints, installs no signal handler and keeps no global state. Any of
 * its functions may be called from any thread, and one program may run in several at once.
 * Link with -lcertes -lm -pthread. */
#ifndef CERTES_H
#define CERTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CERTES_VERSION "0.1.0"

typedef enum {
  CERTES_OK = 0,
  CERTES_REFUSED = 1,   /* a source error, a malformed file, ill-typed code or a size limit */
  CERTES_EXCEPTION = 2, /* an exception met no handler in hand-written code */
  CERTES_OUT_OF_FUEL = 3,
  CERTES_OUT_OF_MEMORY = 4, /* the heap limit, or the system's */
  CERTES_OUTPUT_FAILED = 5, /* the write callback returned false */
  CERTES_INTERNAL_ERROR = 6 /* a checker caught the compiler itself */
} certes_status;

/* ---- Programs ---- */

/* Verified code; or, after a failure, just the messages that say why. */
typedef struct certes_program certes_program;

/* The name appears in messages. Among several files, `a.ml` and `a.mli` make the module A. */
typedef struct {
  const char *name;
  const char *text;
  size_t length;
} certes_source;

enum { CERTES_NO_OPTIMIZER = 1 };

/* Each verifies its result, and keeps no pointer to its input. Whatever the status, free *program
 * afterwards; it is NULL only with CERTES_OUT_OF_MEMORY. `flags` is 0 or CERTES_NO_OPTIMIZER. */
certes_status certes_compile(const certes_source *sources, size_t count, unsigned flags,
                             certes_program **program);
/* Reads the contents of a .secd or .sasm file. */
certes_status certes_load(const char *name, const void *bytes, size_t length,
                          certes_program **program);

/* Runs the verifier on the program again. CERTES_REFUSED for one that did not compile or load. */
certes_status certes_verify(const certes_program *program);

/* The errors and warnings, as the command prints them; empty if there are none. */
const char *certes_messages(const certes_program *program);

/* Takes all the bytes, or returns false. `stream` is 1 for output and 2 for errors. */
typedef bool (*certes_writer)(void *context, int stream, const char *bytes, size_t length);

typedef enum { CERTES_SECD, CERTES_SASM } certes_format;

/* Gives the program's file to `write`, on stream 1. */
certes_status certes_save(const certes_program *program, certes_format format, certes_writer write,
                          void *context);

/* Accepts NULL. */
void certes_free(certes_program *program);

/* ---- Running ---- */

typedef enum { CERTES_FAST, CERTES_PROVED } certes_engine;

/* Zeroed, it means the fast engine, no limits, no input and no output. */
typedef struct {
  certes_engine engine;
  int64_t fuel;    /* units of work; 0 for no limit */
  size_t max_heap; /* bytes of heap and stack; 0 for no limit */
  certes_writer write;
  /* Returns how many bytes it stored, and 0 at the end of input. */
  size_t (*read)(void *context, char *bytes, size_t capacity);
  void *context;
  /* Sys.argv, from the program's name on. */
  int argument_count;
  const char *const *arguments;
} certes_options;

/* Runs the program from its start. CERTES_OK means that it came to an end of its own; an uncaught
 * exception in compiled ML is such an end, with a message on stream 2 and the code 2. *exit_code
 * gets the code that `certes run` would exit with. `options` and `exit_code` may be NULL. */
certes_status certes_run(const certes_program *program, const certes_options *options,
                         int *exit_code);

/* A few words for a message, such as "out of fuel". */
const char *certes_status_text(certes_status status);

#ifdef __cplusplus
}
#endif

#endif
