/* Runs each row in fresh processes on each GL in turn, keeps the best figures, and prints them as Markdown. */
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conversions.h"
#include "measure.h"
#include "rows.h"
#include "worker.h"

#define ROW_MODE "--worker-row"

/* What a worker is to measure. */
struct order {
    size_t row;
    bool baseline;
};

/* Infinity stands for no figure. */
struct figures {
    double subject, peer, noop;
};

static void row_worker(void)
{
    struct order order;
    if (fread(&order, sizeof order, 1, stdin) != 1 || order.row >= row_count)
        fail("a worker got no order");
    const struct work *work = order.baseline ? &rows[order.row].baseline : &rows[order.row].work;
    double figure = work->run(work);
    fwrite(&figure, sizeof figure, 1, stdout);
}

static void improve(double *best, enum gl gl, struct order order)
{
    double figure = INFINITY;
    double process = run_worker(gl, ROW_MODE, (struct exchange){&order, sizeof order, &figure, sizeof figure});
    *best = least(*best, rows[order.row].unit == PROCESS_TIME ? process : figure);
}

static void run_round(size_t row, struct figures *best)
{
    enum table table = rows[row].table;
    improve(&best->subject, table == OVER_LLVMPIPE ? LAYER : TEXSHIM, (struct order){row, false});
    bool has_baseline = table == AGAINST_BASELINE;
    improve(&best->peer, has_baseline ? TEXSHIM : LLVMPIPE, (struct order){row, has_baseline});
    if (table == AGAINST_MESA)
        improve(&best->noop, NOOP, (struct order){row, false});
}

static void print_figure(double figure, enum unit unit)
{
    static const char *const names[][4] = {{"ns", "µs", "ms", "s"}, {"B", "KiB", "MiB", "GiB"}};
    if (isinf(figure)) {
        printf(" |");
        return;
    }
    int scale = 0;
    for (; figure >= 999.5 && scale < 3; scale++)
        figure /= unit == MEMORY ? 1024 : 1000;
    printf(" %.3g %s |", figure, names[unit == MEMORY][scale]);
}

static bool has_floor(const struct row *row)
{
    return row->table == AGAINST_MESA || row->table == AGAINST_LLVMPIPE;
}

/* Returns false if a figure is missing. */
static bool print_row(const struct row *row, struct figures best)
{
    printf("| %s |", row->title);
    print_figure(best.subject, row->unit);
    print_figure(best.peer, row->unit);
    if (has_floor(row))
        print_figure(best.noop, row->unit);
    if (isinf(best.subject) || isinf(best.peer) || (row->table == AGAINST_MESA && isinf(best.noop))) {
        printf(" | %g | **failed** |\n", row->goal);
        return false;
    }
    double peer = least(best.peer, best.noop);
    double ratio = has_floor(row) ? peer / best.subject : best.subject / peer;
    bool met = has_floor(row) ? ratio >= row->goal : ratio <= row->goal;
    printf(" %.*f | %g | %s |\n", ratio < 10 ? 2 : 1, ratio, row->goal, met ? "met" : "**missed**");
    return true;
}

static bool is_chosen(const char *name, char **filters)
{
    for (char **filter = filters; *filter; filter++)
        if (strstr(name, *filter))
            return true;
    return !*filters;
}

static bool print_table(const char *head, bool floors, const struct figures *best, char **filters)
{
    bool complete = true, empty = true;
    for (size_t row = 0; row < row_count; row++) {
        if (has_floor(&rows[row]) != floors || !is_chosen(rows[row].name, filters))
            continue;
        if (empty)
            puts(head);
        empty = false;
        complete &= print_row(&rows[row], best[row]);
    }
    if (!empty)
        puts("");
    return complete;
}

static bool compare_rows(int rounds, char **filters)
{
    struct figures best[row_count];
    for (size_t row = 0; row < row_count; row++)
        best[row] = (struct figures){INFINITY, INFINITY, INFINITY};
    for (int round = 0; round < rounds; round++)
        for (size_t row = 0; row < row_count; row++)
            if (is_chosen(rows[row].name, filters))
                run_round(row, &best[row]);
    const char *floors = "| Work | texshim | llvmpipe | No-op driver | Times better | Goal, at least | Result |\n"
                         "|---|--:|--:|--:|--:|--:|---|";
    const char *ceilings = "| Work | Cost | Baseline | Ratio | Goal, at most | Result |\n"
                           "|---|--:|--:|--:|--:|---|";
    bool complete = print_table(floors, true, best, filters);
    complete &= print_table(ceilings, false, best, filters);
    fflush(stdout);
    return complete;
}

static int usage(FILE *stream, int status)
{
    fputs("Usage: scripts/bench [--rounds N] [--slowest N] [FILTER...]\n"
          "  --rounds N   keep the best of N rounds (5)\n"
          "  --slowest N  list the N slowest conversions (10)\n"
          "  FILTER       run only the rows whose names contain it:\n", stream);
    for (size_t row = 0; row < row_count; row++)
        fprintf(stream, "    %-20s%s\n", rows[row].name, rows[row].title);
    fprintf(stream, "    %-20s%s\n", "conversions", "Every conversion, against llvmpipe");
    return status;
}

static bool matches_a_row(char *filter)
{
    bool matches = strstr("conversions", filter);
    for (size_t row = 0; row < row_count; row++)
        matches |= strstr(rows[row].name, filter) != NULL;
    return matches;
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
        {"slowest", required_argument, NULL, 's'}, {"help", no_argument, NULL, 'h'}, {0},
    };
    const char *folder = NULL;
    int rounds = 5, slowest = 10;
    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        switch (option) {
        case 't': folder = optarg; break;
        case 'r': rounds = atoi(optarg); break;
        case 's': slowest = atoi(optarg); break;
        case 'h': return usage(stdout, 0);
        default: return usage(stderr, 2);
        }
    }
    char **filters = argv + optind;
    for (char **filter = filters; *filter; filter++)
        if (!matches_a_row(*filter))
            return usage(stderr, 2);
    if (!folder || rounds < 1 || slowest < 1)
        return usage(stderr, 2);
    set_texshim_folder(folder);
    bool complete = compare_rows(rounds, filters);
    if (is_chosen("conversions", filters))
        complete &= compare_conversions(slowest);
    return complete ? 0 : 1;
}
