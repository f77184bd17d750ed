/* A record of GL calls, cheap to take and turned into text only for a failure. */
#ifndef CALLS_H
#define CALLS_H

#include <stdarg.h>
#include <stdio.h>

enum { MAX_ARGUMENTS = 16 };

struct call {
    const char *name;       /* without "gl" */
    const char *parameters; /* the C declaration: "(GLenum target, GLint level)" */
    union { long long integer; double real; } arguments[MAX_ARGUMENTS];
};

void record_call(struct call *call, const char *name, const char *parameters, va_list arguments);
void print_call(FILE *out, const struct call *call);

/* Prints an enum's name, or else the number. */
void print_value(FILE *out, long long value);

#endif
