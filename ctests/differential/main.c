#include <getopt.h>
#include <stdlib.h>

#include "differences.h"
#include "random.h"
#include "tests.h"
#include "textures.h"

enum { MOST_FAILURES = 5 };

static const struct test {
    const char *name;
    void (*run_case)(const struct internal *format);
    unsigned long usual_count;
    bool needs_mesa;
    void (*run_without_model)(unsigned long seed);
} tests[] = {
    {"sweep", sweep_case, 100000, true, NULL},
    {"conversions", conversions_case, 240, true, NULL},
    {"sequences", sequence_case, 210, true, NULL},
    {"round-trips", round_trip_case, 60000, false, NULL},
    {"acceptance", NULL, 2400, true, acceptance_case},
};

static int usage(void)
{
    fputs("usage: differential sweep|conversions|sequences|round-trips|acceptance [--profile \"4.5 core\"]\n"
          "                    [--seed FIRST] [--count CASES] [--library libtexshim.so] [--keep-going]\n", stderr);
    return 2;
}

static bool passes(const struct test *test, unsigned long seed)
{
    seed_random(seed);
    begin_case(seed);
    forget_expectations();
    if (setjmp(case_failed))
        return false;
    delete_textures();
    test->run_case ? test->run_case(format_in_turn(seed)) : test->run_without_model(seed);
    return true;
}

int main(int argc, char **argv)
{
    static const struct option options[] = {
        {"profile", required_argument, NULL, 'p'}, {"seed", required_argument, NULL, 's'},
        {"count", required_argument, NULL, 'c'},   {"library", required_argument, NULL, 'l'},
        {"keep-going", no_argument, NULL, 'k'},    {0},
    };
    const char *profile = "4.5 core", *library = TEXSHIM_BUILT_LIBRARY;
    unsigned long first = 1, count = 0, failures = 0, cases = 0;
    bool keep_going = false;
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        switch (option) {
        case 'p': profile = optarg; break;
        case 'l': library = optarg; break;
        case 's': first = strtoul(optarg, NULL, 0); break;
        case 'c': count = strtoul(optarg, NULL, 0); break;
        case 'k': keep_going = true; break;
        default: return usage();
        }
    }
    const struct test *test = NULL;
    EACH(candidate, tests)
        if (optind == argc - 1 && !strcmp(argv[optind], candidate->name))
            test = candidate;
    if (!test)
        return usage();
    count = count ? count : test->usual_count;

    open_sides(library, profile, test->needs_mesa);
    if (test->run_case)
        build_catalogue();
    for (; cases < count && (keep_going || failures < MOST_FAILURES); cases++) {
        if (passes(test, first + cases))
            continue;
        failures++;
        /* A failure leaves bindings and pixel-store state behind. */
        reopen_sides();
        forget_textures();
    }
    print_differences();
    printf("%s on %s: %lu of %lu cases failed; %lu calls\n", test->name, profile, failures, cases, calls_made());
    /* A short run, such as the replay of one seed, cannot cover everything. */
    bool covered = cases < test->usual_count || !test->run_case || report_coverage();
    return failures || !covered;
}
