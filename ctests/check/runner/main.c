#define _GNU_SOURCE
#include <errno.h>
#include <fnmatch.h>
#include <getopt.h>
#include <libgen.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "runner.h"

enum { EXIT_CHECKS_FAILED = 1, EXIT_CANNOT_RUN = 2 };

static const char usage[] =
    "Usage: texshim-check [OPTION]... [PATTERN]...\n"
    "Checks a GL's textures against the specification. With patterns, runs only the checks\n"
    "whose names contain one; a pattern may hold * and ?.\n"
    "\n"
    "  --gl KIND          texshim (the default), or the system's driver through egl or glx\n"
    "  --library PATH     check this library; its kind is detected unless --gl gives it, and\n"
    "                     is none if its functions need no context\n"
    "  --profile PROFILE  ask for \"4.5 core\", \"3.3 compat\", \"2.1\", \"es 3.0\" and so on\n"
    "  --exclude PATTERN  leave out the checks whose names contain this\n"
    "  --known FILE       expect the failures that this file lists, and no others\n"
    "  --tap FILE         write TAP; - is standard output\n"
    "  --junit FILE       write JUnit XML; - is standard output\n"
    "  --timeout SECONDS  give up on a check after this long (default 20)\n"
    "  --list             print the checks' names and sections\n"
    "  --verbose          print every check and every failure\n"
    "  --version, --help\n"
    "\n"
    "Exit status: 0 if the GL passed, 1 if it failed, 2 if it could not be checked.\n";

static struct {
    struct gl_request request;
    struct known_differences *known;
    const char *tap, *junit;
    double timeout;
    bool list, verbose;
    char **included, **excluded; /* each ends with null */
} options = {.timeout = 20};

static struct run run;

__attribute__((noreturn, format(printf, 1, 2))) static void give_up(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs("texshim-check: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    exit(EXIT_CANNOT_RUN);
}

static enum gl_platform parse_platform(const char *text)
{
    static const char *const names[] = {
        [PLATFORM_TEXSHIM] = "texshim", [PLATFORM_EGL] = "egl", [PLATFORM_GLX] = "glx", [PLATFORM_NONE] = "none",
    };
    for (enum gl_platform platform = PLATFORM_TEXSHIM; platform <= PLATFORM_NONE; platform++)
        if (!strcasecmp(text, names[platform]))
            return platform;
    give_up("--gl must be texshim, egl, glx or none, not \"%s\"", text);
}

static double parse_seconds(const char *text)
{
    char *end;
    double seconds = strtod(text, &end);
    if (*end || !(seconds > 0))
        give_up("--timeout must be a number of seconds above 0, not \"%s\"", text);
    return seconds;
}

static void parse_options(int argc, char **argv)
{
    static const struct option long_options[] = {
        {"gl", required_argument, NULL, 'g'},      {"library", required_argument, NULL, 'L'},
        {"profile", required_argument, NULL, 'p'}, {"exclude", required_argument, NULL, 'x'},
        {"known", required_argument, NULL, 'k'},   {"tap", required_argument, NULL, 't'},
        {"junit", required_argument, NULL, 'j'},   {"timeout", required_argument, NULL, 'T'},
        {"list", no_argument, NULL, 'l'},          {"verbose", no_argument, NULL, 'v'},
        {"version", no_argument, NULL, 'V'},       {"help", no_argument, NULL, 'h'},
        {NULL, 0, NULL, 0},
    };
    char **next_excluded = options.excluded = calloc((size_t)argc + 1, sizeof *options.excluded);
    for (int option; (option = getopt_long(argc, argv, "hv", long_options, NULL)) != -1;) {
        switch (option) {
        case 'g': options.request.platform = parse_platform(optarg); break;
        case 'L': options.request.library = optarg; break;
        case 'p': options.request.profile = optarg; break;
        case 'x': *next_excluded++ = optarg; break;
        case 't': options.tap = optarg; break;
        case 'j': options.junit = optarg; break;
        case 'T': options.timeout = parse_seconds(optarg); break;
        case 'l': options.list = true; break;
        case 'v': options.verbose = true; break;
        case 'k':
            if (!load_known_differences(optarg, &options.known))
                exit(EXIT_CANNOT_RUN);
            break;
        case 'V': puts("texshim-check " TEXSHIM_CHECK_VERSION); exit(EXIT_SUCCESS);
        case 'h': fputs(usage, stdout); exit(EXIT_SUCCESS);
        default: give_up("--help lists the options");
        }
    }
    options.included = argv + optind;
    if (options.request.platform == PLATFORM_NONE && !options.request.library)
        give_up("--gl none needs --library");
}

/* Prefers the texshim that was installed or built with this program to one that the loader would find. */
static const char *own_texshim(void)
{
    static char program[PATH_MAX], path[2 * PATH_MAX];
    static const char *const candidates[] = {TEXSHIM_INSTALLED_LIBRARY, TEXSHIM_BUILT_LIBRARY};
    if (!realpath("/proc/self/exe", program))
        return NULL;
    const char *folder = dirname(program);
    EACH(candidate, candidates) {
        snprintf(path, sizeof path, "%s/%s", folder, *candidate);
        if (access(path, R_OK) == 0)
            return path;
    }
    return NULL;
}

/* dlopen does not look for a bare name in the current folder, where a user would expect it to. */
static const char *locate_library(struct gl_request request)
{
    static char path[PATH_MAX];
    if (request.library)
        return !strchr(request.library, '/') && realpath(request.library, path) ? path : request.library;
    return request.platform <= PLATFORM_TEXSHIM ? own_texshim() : NULL;
}

static bool matches(const char *pattern, const char *name)
{
    char anywhere[256];
    snprintf(anywhere, sizeof anywhere, "*%s*", pattern);
    return fnmatch(anywhere, name, FNM_CASEFOLD) == 0;
}

static bool matches_any(char **patterns, const char *name)
{
    while (*patterns && !matches(*patterns, name))
        patterns++;
    return *patterns;
}

static void select_checks(void)
{
    size_t count;
    const struct check *checks = all_checks(&count);
    for (char **pattern = options.included; *pattern; pattern++) {
        size_t i = 0;
        while (i < count && !matches(*pattern, checks[i].name))
            i++;
        if (i == count)
            give_up("no check's name contains \"%s\"; --list prints the names", *pattern);
    }
    run.results = calloc(count, sizeof *run.results);
    for (const struct check *check = checks; check < checks + count; check++)
        if ((!*options.included || matches_any(options.included, check->name))
            && !matches_any(options.excluded, check->name))
            run.results[run.count++].check = check;
    if (!run.count)
        give_up("--exclude leaves no check to run");
}

static bool is_stdout(const char *path)
{
    return path && !strcmp(path, "-");
}

static void write_report(const char *path, void (*write)(FILE *, const struct run *))
{
    if (!path)
        return;
    FILE *out = is_stdout(path) ? stdout : fopen(path, "w");
    if (out)
        write(out, &run);
    if (!out || fflush(out) || ferror(out) || (out != stdout && fclose(out)))
        give_up("cannot write %s: %s", path, strerror(errno));
}

int main(int argc, char **argv)
{
    parse_options(argc, argv);
    select_checks();
    if (options.list) {
        for (size_t i = 0; i < run.count; i++) {
            printf("%-48s", run.results[i].check->name);
            print_section(stdout, run.results[i].check->section);
            putchar('\n');
        }
        return EXIT_SUCCESS;
    }
    options.request.library = locate_library(options.request);
    if (!run_checks(&run, &options.request, options.timeout))
        return EXIT_CANNOT_RUN;
    apply_known_differences(options.known, &run);
    write_text(is_stdout(options.tap) || is_stdout(options.junit) ? stderr : stdout, &run, options.verbose);
    write_report(options.tap, write_tap);
    write_report(options.junit, write_junit);
    if (count_verdict(&run, SKIPPED) == run.count)
        give_up("none of the chosen checks applies to this GL");
    return count_verdict(&run, FAILED) ? EXIT_CHECKS_FAILED : EXIT_SUCCESS;
}
