#include "trace.h"

#include <signal.h>
#include <stdlib.h>

#include "calls.h"
#include "gl_names.h"
#include "sides.h"

enum { KEPT_CALLS = 4096 };

jmp_buf case_failed;

static struct call calls[KEPT_CALLS];
static unsigned long case_seed, first_of_case, total;
static bool is_recording, in_case;

static void record(const char *name, const char *parameters, ...)
{
    if (!is_recording)
        return;
    va_list arguments;
    va_start(arguments, parameters);
    record_call(&calls[total++ % KEPT_CALLS], name, parameters, arguments);
    va_end(arguments);
}

#define AFTER_COMMA(...) , ##__VA_ARGS__
#define FORWARDER(result, give, name, parameters, arguments) \
    static result forward_##name parameters                  \
    {                                                        \
        record(#name, #parameters AFTER_COMMA arguments);    \
        give functions_of(side)->name arguments;             \
    }
#define PROCEDURE(...) FORWARDER(void, , __VA_ARGS__)
#define FUNCTION(result, ...) FORWARDER(result, return, __VA_ARGS__)
#include "gl_functions.inc"

const struct gl_functions gl = {
#define PROCEDURE(name, ...) .name = forward_##name,
#define FUNCTION(result, name, ...) .name = forward_##name,
#include "gl_functions.inc"
};

static void print_case(void)
{
    unsigned long first = total - first_of_case > KEPT_CALLS ? total - KEPT_CALLS : first_of_case;
    printf("\nThe calls of --seed %lu --count 1:\n", case_seed);
    for (unsigned long i = first; i < total; i++) {
        fputs("    ", stdout);
        print_call(stdout, &calls[i % KEPT_CALLS]);
        puts(";");
    }
}

static void report_crash(int number)
{
    signal(number, SIG_DFL);
    print_case();
    printf("FAILED seed %lu: %s crashed\n", case_seed, side == OURS ? "texshim" : "Mesa");
    fflush(stdout);
    raise(number);
}

void begin_case(unsigned long seed)
{
    case_seed = seed;
    first_of_case = total;
    if (!in_case) {
        signal(SIGSEGV, report_crash);
        signal(SIGABRT, report_crash);
    }
    in_case = true;
}

void set_recording(bool recording)
{
    is_recording = recording;
}

unsigned long calls_made(void)
{
    return total;
}

void fail(const char *format, ...)
{
    print_case();
    printf("FAILED seed %lu: ", case_seed);
    va_list values;
    va_start(values, format);
    vprintf(format, values);
    va_end(values);
    putchar('\n');
    if (!in_case)
        exit(1);
    longjmp(case_failed, 1);
}

const char *value_name(long long value)
{
    static char numbers[8][24];
    static unsigned next;
    const char *name = gl_enum_name(value);
    char *number = numbers[next++ % COUNT(numbers)];
    snprintf(number, sizeof *numbers, "%lld", value);
    return name ? name : number;
}

const char *error_name(GLenum error)
{
    return error ? value_name(error) : "GL_NO_ERROR";
}
