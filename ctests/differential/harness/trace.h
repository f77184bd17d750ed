/* The calls of the current case, printed if it fails or crashes. */
#ifndef TRACE_H
#define TRACE_H

#include <setjmp.h>
#include <stdio.h>

#include "gl_context.h"

extern jmp_buf case_failed;

void begin_case(unsigned long seed);
void set_recording(bool recording);
unsigned long calls_made(void);

/* Prints the case's calls and the message, and jumps to `case_failed`. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* An enum's name or a number. The text lasts for several calls. */
const char *value_name(long long value);
const char *error_name(GLenum error);

#endif
