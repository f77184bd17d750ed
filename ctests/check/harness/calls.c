#define _GNU_SOURCE
#include "calls.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "gl_names.h"

enum kind { KIND_INT, KIND_UNSIGNED, KIND_ENUM, KIND_SIZE, KIND_REAL, KIND_POINTER };

struct parameter {
    enum kind kind;
    const char *name;
    int name_length;
};

/* Reads the parameter after the bracket or comma at `*cursor`. */
static bool next_parameter(const char **cursor, struct parameter *parameter)
{
    static const struct { const char *text; enum kind kind; } clues[] = {
        {"*", KIND_POINTER},    {"PROC", KIND_POINTER},  {"GLenum", KIND_ENUM},   {"internal", KIND_ENUM},
        {" param", KIND_ENUM},  {"ptr", KIND_SIZE},      {"GLuint", KIND_UNSIGNED},
    };
    if (**cursor == ')' || !strcmp(*cursor, "(void)"))
        return false;
    const char *start = *cursor + 1;
    size_t length = strcspn(start, ",)");
    *cursor = start + length;
    parameter->name = (const char *)memrchr(start, ' ', length) + 1;
    parameter->name += *parameter->name == '*';
    parameter->name_length = (int)(*cursor - parameter->name);

    parameter->kind = KIND_INT;
    for (size_t i = 0; i < sizeof clues / sizeof *clues && parameter->kind == KIND_INT; i++)
        if (memmem(start, length, clues[i].text, strlen(clues[i].text)))
            parameter->kind = clues[i].kind;
    if (parameter->kind != KIND_POINTER && (memmem(start, length, "float", 5) || memmem(start, length, "double", 6)))
        parameter->kind = KIND_REAL;
    return true;
}

void record_call(struct call *call, const char *name, const char *parameters, va_list arguments)
{
    call->name = name;
    call->parameters = parameters;
    struct parameter parameter;
    for (int i = 0; next_parameter(&parameters, &parameter); i++) {
        if (parameter.kind == KIND_REAL)
            call->arguments[i].real = va_arg(arguments, double);
        else if (parameter.kind == KIND_POINTER)
            call->arguments[i].integer = (intptr_t)va_arg(arguments, void *);
        else if (parameter.kind == KIND_SIZE)
            call->arguments[i].integer = va_arg(arguments, intptr_t);
        else
            call->arguments[i].integer = va_arg(arguments, int);
    }
}

void print_value(FILE *out, long long value)
{
    const char *name = gl_enum_name(value);
    if (name)
        fputs(name, out);
    else
        fprintf(out, "%lld", value);
}

void print_call(FILE *out, const struct call *call)
{
    enum { LARGEST_OFFSET = 0xFFFF }; /* a smaller pointer is an offset into a buffer object */
    const char *cursor = call->parameters;
    struct parameter parameter;
    fprintf(out, "gl%s(", call->name);
    for (int i = 0; next_parameter(&cursor, &parameter); i++) {
        long long value = call->arguments[i].integer;
        fputs(i ? ", " : "", out);
        if (parameter.kind == KIND_REAL)
            fprintf(out, "%g", call->arguments[i].real);
        else if (parameter.kind == KIND_ENUM)
            print_value(out, value);
        else if (parameter.kind == KIND_POINTER && (unsigned long long)value > LARGEST_OFFSET)
            fprintf(out, "%.*s", parameter.name_length, parameter.name);
        else if (parameter.kind == KIND_POINTER && !value)
            fputs("NULL", out);
        else
            fprintf(out, "%lld", parameter.kind == KIND_UNSIGNED ? (unsigned)value : value);
    }
    fputc(')', out);
}
