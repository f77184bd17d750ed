/* The command line of the benchmark. */
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conversions.h"
#include "report.h"
#include "worker.h"

static const char *const gl_names[GLS] = {"texshim", "llvmpipe", "noop", "layer", "watched", "watched-noop"};

static int usage(FILE *stream, int status)
{
    fputs("Usage: scripts/bench [--rounds N] [--slowest N] [FILTER...]\n"
          "       scripts/bench --repeat N [--on GL] ROW\n"
          "  --rounds N   keep the best of N rounds (4)\n"
          "  --slowest N  list the N slowest conversions (10)\n"
          "  --repeat N   do one row's work N times in one process, for a profiler\n"
          "  --on GL      texshim, llvmpipe, noop, layer, watched or watched-noop; without it, the GL that is loaded\n"
          "  FILTER       run only the rows whose names contain it:\n", stream);
    for (size_t row = 0; row < row_count; row++)
        fprintf(stream, "    %-28s%s\n", rows[row].name, rows[row].title);
    fprintf(stream, "    %-28s%s\n", "conversions", "Every conversion, against llvmpipe");
    return status;
}

static bool is_chosen(const char *name, char **filters)
{
    for (char **filter = filters; *filter; filter++)
        if (strstr(name, *filter))
            return true;
    return !*filters;
}

static bool matches_a_row(char *filter)
{
    bool matches = strstr("conversions", filter);
    for (size_t row = 0; row < row_count; row++)
        matches |= strstr(rows[row].name, filter) != NULL;
    return matches;
}

/* Returns false if a worker failed. */
static bool compare_rows(int rounds, char **filters)
{
    struct result results[row_count], *end = results;
    for (size_t row = 0; row < row_count; row++)
        if (is_chosen(rows[row].name, filters))
            *end++ = (struct result){&rows[row], {INFINITY, INFINITY, INFINITY}, MEASURED};
    bool complete = true;
    for (int round = 0; round < rounds; round++)
        for (struct result *result = results; result < end; result++) {
            if (result->outcome == MEASURED)
                run_round(result);
            complete &= result->outcome != FAILED;
        }
    print_results(results, end - results);
    return complete;
}

static int repeat_here(char *count, const char *name)
{
    for (const struct row *row = rows; row < rows + row_count; row++)
        if (strcmp(row->name, name) == 0 && atol(count) > 0) {
            set_fixed_count(atol(count));
            const char *unit = row->unit == MEMORY ? "bytes" : row->unit == CALLS ? "calls" : "ns";
            printf("%s: %.2f %s\n", name, row->work.run(&row->work), unit);
            return 0;
        }
    return usage(stderr, 2);
}

static int repeat_on(const char *gl_name, char *count, char *name)
{
    for (enum gl gl = TEXSHIM; gl < GLS; gl++)
        if (strcmp(gl_names[gl], gl_name) == 0)
            restart_on(gl, (char *[]){"--repeat", count, name, NULL});
    return usage(stderr, 2);
}

static bool run_as_worker(const char *mode)
{
    static const struct {
        const char *mode;
        void (*run)(void);
    } workers[] = {{ROW_MODE, row_worker}, {FORMATS_MODE, formats_worker}, {CONVERSIONS_MODE, conversions_worker}};
    for (size_t i = 0; i < COUNT(workers); i++)
        if (strcmp(mode, workers[i].mode) == 0) {
            workers[i].run();
            return true;
        }
    return false;
}

int main(int argc, char **argv)
{
    if (argc == 2 && run_as_worker(argv[1]))
        return 0;
    static const struct option options[] = {
        {"texshim", required_argument, NULL, 't'}, {"rounds", required_argument, NULL, 'r'},
        {"slowest", required_argument, NULL, 's'}, {"repeat", required_argument, NULL, 'n'},
        {"on", required_argument, NULL, 'g'},      {"help", no_argument, NULL, 'h'}, {0},
    };
    char *folder = NULL, *count = NULL, *gl_name = NULL;
    int rounds = 4, slowest = 10;
    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        switch (option) {
        case 't': folder = optarg; break;
        case 'r': rounds = atoi(optarg); break;
        case 's': slowest = atoi(optarg); break;
        case 'n': count = optarg; break;
        case 'g': gl_name = optarg; break;
        case 'h': return usage(stdout, 0);
        default: return usage(stderr, 2);
        }
    }
    char **filters = argv + optind;
    if (count ? argc - optind != 1 : gl_name != NULL)
        return usage(stderr, 2);
    if (count && !gl_name)
        return repeat_here(count, *filters);
    for (char **filter = filters; *filter; filter++)
        if (!matches_a_row(*filter))
            return usage(stderr, 2);
    if (!folder || rounds < 1 || slowest < 1)
        return usage(stderr, 2);
    set_texshim_folder(folder);
    if (count)
        return repeat_on(gl_name, count, *filters);
    bool complete = compare_rows(rounds, filters);
    if (is_chosen("conversions", filters))
        complete &= compare_conversions(slowest);
    return complete ? 0 : 1;
}
