/* Turns a fuzzer's bytes into arguments that are often valid and sometimes extreme. */
#ifndef FUZZ_INPUT_H
#define FUZZ_INPUT_H

#include <stdbool.h>

#include "legacy.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(array) ((array)[any_below(COUNT(array))])

struct command {
    const char *name;
    void (*call)(void);
};

/* Written by commands.awk. The commands of texshim.h come first. */
extern const struct command commands[];
extern const size_t command_count, texture_command_count;
extern const GLenum all_enums[];
extern const size_t all_enum_count;

/* Once, with a context current that has every format and parameter. */
void input_learn_enums(void);

void input_start(const uint8_t *bytes, size_t count);
bool input_left(void);
size_t any_below(size_t count);

GLenum any_enum(const char *parameter_name);
GLint any_int(void);
GLint any_value(void);
GLintptr any_offset(void);
GLfloat any_float(void);
GLbitfield any_bits(void);
void *any_pointer(void);
const GLchar *const *any_strings(void);
GLDEBUGPROC any_callback(void);

#endif
