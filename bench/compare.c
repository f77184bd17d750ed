#include "compare.h"

#include <math.h>

#include "worker.h"

/* What a worker is to measure. */
struct order {
    size_t row;
    bool baseline;
};

void row_worker(void)
{
    struct order order;
    receive_order(&order, sizeof order);
    if (order.row >= row_count)
        fail("a worker got a wrong order");
    const struct work *work = order.baseline ? &rows[order.row].baseline : &rows[order.row].work;
    send_figure(work->run(work));
}

static const struct {
    enum side count;
    enum gl gl[SIDES];
} sides[] = {
    [AGAINST_MESA] = {3, {TEXSHIM, LLVMPIPE, NOOP}},
    [AGAINST_LLVMPIPE] = {2, {TEXSHIM, LLVMPIPE}},
    [AGAINST_BASELINE] = {2, {TEXSHIM, TEXSHIM}},
    [OVER_LLVMPIPE] = {2, {LAYER, LLVMPIPE}},
    [WATCHING_LLVMPIPE] = {2, {WATCHED_LLVMPIPE, LLVMPIPE}},
    [WATCHING_NOOP] = {2, {WATCHED_NOOP, NOOP}},
};

/* One worker runs at a time, a batch each, so that a slow spell of the host falls on all of them. */
static void take_turns(struct worker *workers, enum side count, enum table table)
{
    const int least_turns = 3, most_turns = 16;
    /* A watched batch must be long enough to fill the journal, or it would hide the cost of reading that. */
    const double batch_ns = table == WATCHING_LLVMPIPE || table == WATCHING_NOOP ? 2e7 : 5e5;
    double deadline = now_ns() + 1e8;
    for (int turn = 0; turn < least_turns || (turn < most_turns && now_ns() < deadline); turn++)
        for (enum side side = SUBJECT; side < count; side++)
            give_turn(&workers[side], batch_ns);
}

void run_round(struct result *result)
{
    const struct row *row = result->row;
    enum side count = sides[row->table].count;
    struct worker workers[SIDES];
    for (enum side side = SUBJECT; side < count; side++) {
        struct order order = {.row = row - rows, .baseline = row->table == AGAINST_BASELINE && side == PEER};
        workers[side] = start_worker(sides[row->table].gl[side], ROW_MODE, &order, sizeof order);
    }
    take_turns(workers, count, row->table);
    for (enum side side = SUBJECT; side < count; side++) {
        finish_worker(&workers[side]);
        double figure = workers[side].figure;
        if (isfinite(figure))
            result->best[side] = least(result->best[side], row->unit == PROCESS_TIME ? workers[side].lived_ns : figure);
        else
            result->outcome = isnan(figure) ? SKIPPED : FAILED;
    }
}
