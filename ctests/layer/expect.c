#include "expect.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Not exit: some tests fail inside an exit handler. */
void expect_equal(const char *file, int line, const char *what, long long actual, long long expected)
{
    if (actual != expected) {
        fprintf(stderr, "%s:%d: %s is %lld (%#llx), not %lld (%#llx)\n%s", file, line, what, actual, actual, expected,
                expected, read_log());
        _exit(1);
    }
}

const char *read_log(void)
{
    static char text[1 << 16];
    static long position;
    const char *path = getenv("TEXSHIM_LOG");
    FILE *log = path ? fopen(path, "r") : NULL;
    text[0] = '\0';
    if (log) {
        fseek(log, position, SEEK_SET);
        text[fread(text, 1, sizeof text - 1, log)] = '\0';
        position = ftell(log);
        fclose(log);
    }
    return text;
}

void expect_logged(const char *file, int line, const char *text)
{
    const char *lines = read_log();
    if (text ? !strstr(lines, text) || strchr(lines, '\n') != strrchr(lines, '\n') : *lines) {
        fprintf(stderr, "%s:%d: the log should have %s\nbut has %s\n", file, line, text ? text : "nothing", lines);
        _exit(1);
    }
}

bool is_in_texshim(void (*function)(void))
{
    Dl_info origin;
    return dladdr((void *)function, &origin) && strstr(origin.dli_fname, "libtexshim.so");
}

int run_named_case(const char *name, const struct test_case *cases, size_t count)
{
    for (size_t i = 0; name && i < count; i++) {
        if (!strcmp(name, cases[i].name)) {
            cases[i].run();
            return 0;
        }
    }
    fprintf(stderr, "no such case\n");
    return 2;
}
