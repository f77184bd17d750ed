/* A list of the failures that a GL is known to have. Each line is "check | needs | failure", where the first and
 * last are shell patterns. */
#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>

#include "runner.h"

struct known_differences {
    char *check, *needs, *failure;
    const char *path;
    int line;
    struct known_differences *next;
};

static char *trim(char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    for (char *end = text + strlen(text); end > text && isspace((unsigned char)end[-1]);)
        *--end = '\0';
    return text;
}

static bool names_a_check(const char *pattern)
{
    size_t count;
    const struct check *checks = all_checks(&count);
    while (count && fnmatch(pattern, checks[count - 1].name, 0))
        count--;
    return count > 0;
}

/* Returns what is wrong with the line, or null. */
static const char *parse_line(char *text, struct known_differences *entry)
{
    char *check = strsep(&text, "|"), *needs = strsep(&text, "|");
    if (!text || !*(needs = trim(needs)) || !*(text = trim(text)))
        return "a line must be \"check | needs | failure\"";
    if (!names_a_check(check = trim(check)))
        return "no check has this name; --list prints the names";
    entry->check = strdup(check);
    entry->needs = strdup(needs);
    return asprintf(&entry->failure, "%s*", text) < 0 ? "out of memory" : NULL;
}

bool load_known_differences(const char *path, struct known_differences **list)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    FILE *file = fopen(path, "r");
    char *buffer = NULL;
    size_t size = 0;
    const char *problem = NULL;
    int line = 0;
    while (file && !problem && getline(&buffer, &size, file) >= 0) {
        char *text = trim(buffer + (strncmp(buffer, byte_order_mark, 3) ? 0 : 3));
        line++;
        if (!*text || *text == '#')
            continue;
        struct known_differences *entry = malloc(sizeof *entry);
        *entry = (struct known_differences){.path = path, .line = line, .next = *list};
        *list = entry;
        problem = parse_line(text, entry);
    }
    bool unreadable = !file || ferror(file);
    if (unreadable)
        fprintf(stderr, "texshim-check: cannot read %s: %s\n", path, strerror(errno));
    else if (problem)
        fprintf(stderr, "texshim-check: %s:%d: %s\n", path, line, problem);
    free(buffer);
    if (file)
        fclose(file);
    return !unreadable && !problem;
}

static void apply_entry(const struct known_differences *entry, struct result *result)
{
    bool seen = false;
    for (struct failure *failure = result->failures; failure; failure = failure->next)
        if (!fnmatch(entry->failure, failure->message, 0))
            seen = failure->known = true;
    if (!seen) {
        char message[1024];
        snprintf(message, sizeof message, "unexpected pass: the known difference at %s:%d did not occur", entry->path,
                 entry->line);
        add_failure(result, message);
    }
}

void apply_known_differences(const struct known_differences *list, struct run *run)
{
    for (struct result *result = run->results; result < run->results + run->count; result++) {
        for (const struct known_differences *entry = list; entry && result->verdict != SKIPPED; entry = entry->next)
            if (!fnmatch(entry->check, result->check->name, 0) && gl_meets(&run->gl, entry->needs))
                apply_entry(entry, result);
        const struct failure *unknown = result->failures;
        while (unknown && unknown->known)
            unknown = unknown->next;
        if (result->failures && !unknown)
            result->verdict = KNOWN;
    }
}
