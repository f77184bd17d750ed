#include "report.h"

#include <math.h>
#include <stdio.h>

static void print_figure(double figure, enum unit unit)
{
    static const char *const names[][4] = {{"ns", "µs", "ms", "s"}, {"B", "KiB", "MiB", "GiB"}};
    if (!isfinite(figure)) {
        printf(" |");
        return;
    }
    if (unit == CALLS) {
        printf(" %.3g |", figure);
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

static double times_better(const struct result *result)
{
    return least(result->best[PEER], result->best[SECOND_PEER]) / result->best[SUBJECT];
}

static const char *verdict(bool met)
{
    return met ? "met" : "**missed**";
}

static void print_row(const struct result *result)
{
    const struct row *row = result->row;
    printf("| %s%s |", row->title, row->everyday ? " †" : "");
    for (enum side side = SUBJECT; side <= (has_floor(row) ? SECOND_PEER : PEER); side++)
        print_figure(result->best[side], row->unit);
    if (result->outcome != MEASURED) {
        printf(" | %g | **%s** |\n", row->goal, result->outcome == SKIPPED ? "skipped" : "failed");
    } else if (row->unit == CALLS) {
        puts(" | | |");
    } else {
        double ratio = has_floor(row) ? times_better(result) : 1 / times_better(result);
        printf(" %.*f |", ratio < 10 ? 2 : 1, ratio);
        if (row->goal)
            printf(" %g | %s |\n", row->goal, verdict(has_floor(row) ? ratio >= row->goal : ratio <= row->goal));
        else
            puts(" | |");
    }
}

static void print_table(const char *head, bool floors, const struct result *results, size_t count)
{
    bool empty = true;
    for (const struct result *result = results; result < results + count; result++) {
        if (has_floor(result->row) != floors)
            continue;
        if (empty)
            puts(head);
        empty = false;
        print_row(result);
    }
    if (!empty)
        puts("");
}

/* By bisection, since libm would add to the start of every process. */
static double root(double product, int degree)
{
    double low = 0, high = 1 + product;
    for (int step = 0; step < 2000; step++) {
        double middle = (low + high) / 2, power = 1;
        for (int i = 0; i < degree; i++)
            power *= middle;
        *(power < product ? &low : &high) = middle;
    }
    return low;
}

static void print_summary(const struct result *results, size_t count)
{
    const double goal = 4;
    const struct result *worst = NULL;
    double product = 1;
    int everyday = 0;
    for (const struct result *result = results; result < results + count; result++) {
        if (!has_floor(result->row) || result->outcome != MEASURED)
            continue;
        if (!worst || times_better(result) < times_better(worst))
            worst = result;
        product *= result->row->everyday ? times_better(result) : 1;
        everyday += result->row->everyday;
    }
    if (everyday < 2)
        return;
    double mean = root(product, everyday);
    printf("The geometric mean of the %d everyday rows (†) is %.2f times better (goal: %g; %s).\n"
           "The worst row of all is \"%s\", at %.2f.\n\n",
           everyday, mean, goal, verdict(mean >= goal), worst->row->title, times_better(worst));
}

void print_results(const struct result *results, size_t count)
{
    print_table("| Work | texshim | llvmpipe | No-op driver | Times better | Goal, at least | Result |\n"
                "|---|--:|--:|--:|--:|--:|---|", true, results, count);
    print_summary(results, count);
    print_table("| Work | Cost | Baseline | Ratio | Goal, at most | Result |\n"
                "|---|--:|--:|--:|--:|---|", false, results, count);
    fflush(stdout);
}
