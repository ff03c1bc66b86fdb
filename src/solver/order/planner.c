#include "solver/order/planner.h"

#include <math.h>

#include "solver/order/bound.h"
#include "solver/order/pricing.h"

#define MOST_KINDS 1000 /* Beyond this the linear program is too slow to be of use. */
#define MOST_TABLE_WORK 8000000
#define FIRST_COPY_AT 20000000
#define FIRST_PATIENCE 30000000
#define MOST_PATIENCE 4e9
#define PAUSE_AFTER_SUCCESS 1.5 /* As a multiple of what the pass took. */
#define PAUSE_AFTER_FAILURE 8
#define ENGINE_SLICE 15000000
#define SHEET_VALUE 0x1p27 /* Fine enough for the bound, and far from any overflow. */
#define RIPE_SHEETS 0.1    /* What the cost may still fall from one copy to the next, */
#define RIPE_SHARE 4e-4    /* or as a share of it. */
#define LEAST_GAIN 1e-7

/* One pass of the engine over the job's own stocks, at fixed prices. */
struct OcProver {
    double scale, worth;
    double *capacities; /* For each stock: its hurdle, until the engine has been over it. */
    int stock;
    OcSheetEngine *engine;
    guint64 started_at, work; /* The second is that of the engine at hand. */
    gboolean is_last_resort;  /* Quick pricing has given up. */
    gboolean found, all_proved;
};

static void free_prover(OcProver *prover)
{
    g_clear_pointer(&prover->engine, oc_sheet_engine_free);
    g_free(prover->capacities);
    g_free(prover);
}

OcPlanner *oc_planner_new(const OcOrder *order, const OcBatches *start, guint64 seed)
{
    OcPlanner *planner = g_new0(OcPlanner, 1);
    planner->order = order;
    planner->master = oc_master_new(order, start, seed);
    planner->bound = order->is_roll ? 0 : oc_order_area_bound(order);
    planner->patience = FIRST_PATIENCE;
    planner->next_copy_at = FIRST_COPY_AT;
    planner->next_pass_at = FIRST_PATIENCE;
    planner->done = order->n_kinds > MOST_KINDS;
    planner->settled_cost = INFINITY;
    planner->seed = seed;
    return planner;
}

void oc_planner_free(OcPlanner *planner)
{
    g_clear_pointer(&planner->prover, free_prover);
    g_clear_pointer(&planner->settled, oc_master_free);
    oc_master_free(planner->master);
    g_free(planner);
}

void oc_planner_learn(OcPlanner *planner, const OcBatches *batches)
{
    for (guint i = 0; i < batches->len && !planner->done; i++)
        oc_master_add(planner->master, oc_batches_at(batches, i)->column);
}

static void settle(OcPlanner *planner)
{
    g_clear_pointer(&planner->settled, oc_master_free);
    planner->settled = oc_master_copy(planner->master, 0);
    planner->next_copy_at = planner->work * 4 / 3 + FIRST_COPY_AT;
    g_autoptr(GArray) shares = oc_master_shares(planner->master);
    double cost = 0, sheets = 0;
    for (guint i = 0; i < shares->len; i++) {
        const OcShare *share = &g_array_index(shares, OcShare, i);
        cost += share->level * share->column->cost;
        sheets += share->level;
    }
    planner->ripe |= planner->settled_cost - cost < fmax(RIPE_SHEETS / sheets, RIPE_SHARE) * cost;
    planner->settled_cost = cost;
}

static void start_prover(OcPlanner *planner, gboolean is_last_resort)
{
    const OcOrder *order = planner->order;
    const double *prices = oc_master_prices(planner->master);
    OcProver *prover = planner->prover = g_new0(OcProver, 1);
    prover->capacities = g_new(double, order->n_own_stocks);
    prover->all_proved = TRUE;
    prover->is_last_resort = is_last_resort;
    prover->started_at = planner->work;
    double highest = 0;
    for (int s = 0; s < order->n_own_stocks; s++)
        highest = MAX(highest, oc_master_hurdle(planner->master, s));
    for (int kind = 0; kind < order->n_kinds; kind++)
        highest = MAX(highest, prices[kind]);
    prover->scale = SHEET_VALUE / highest;
    for (int s = 0; s < order->n_own_stocks; s++)
        prover->capacities[s] = floor(oc_master_hurdle(planner->master, s) * prover->scale);
    for (int kind = 0; kind < order->n_kinds; kind++)
        prover->worth += floor(prices[kind] * prover->scale) * (double)order->wanted[kind];
    /* The program's cost only falls, so no later pass could prove more than this one at best. */
    if (order->patterns_suffice && oc_order_least_price(order, prover->worth, prover->capacities) <=
                                       planner->bound * (1 + LEAST_GAIN)) {
        planner->done = is_last_resort;
        planner->next_pass_at = G_MAXUINT64;
        g_clear_pointer(&planner->prover, free_prover);
    }
}

static void take_pattern(const OcPattern *pattern, gint64 value, gpointer data)
{
    OcPlanner *planner = data;
    const OcOrder *order = planner->order;
    OcProver *prover = planner->prover;
    if ((double)value <= prover->capacities[prover->stock] * (1 + LEAST_GAIN))
        return;
    for (int s = 0; s < order->n_stocks; s++) {
        if ((int)order->stock[s].stock != prover->stock)
            continue;
        g_autoptr(OcColumn) column =
            oc_column_new(order, s, g_array_copy((GArray *)pattern), order->wanted);
        prover->found |= oc_master_add(planner->master, column);
    }
}

static void end_pass(OcPlanner *planner)
{
    const OcProver *prover = planner->prover;
    double before = planner->bound;
    if (planner->order->patterns_suffice)
        planner->bound = fmax(planner->bound, oc_order_least_price(planner->order, prover->worth,
                                                                   prover->capacities));
    gboolean has_paid = prover->all_proved && (planner->ripe || planner->bound > before);
    double pause = has_paid ? PAUSE_AFTER_SUCCESS : PAUSE_AFTER_FAILURE;
    planner->next_pass_at =
        planner->work + (guint64)(pause * (double)(planner->work - prover->started_at));
    if (!prover->all_proved)
        planner->patience += prover->is_last_resort && !prover->found ? 2 * planner->patience
                                                                      : planner->patience / 4;
    planner->done = (prover->is_last_resort && !prover->found && prover->all_proved) ||
                    planner->patience > MOST_PATIENCE;
    g_clear_pointer(&planner->prover, free_prover);
}

static void prove(OcPlanner *planner, OcMeter *meter)
{
    OcProver *prover = planner->prover;
    double *capacity = &prover->capacities[prover->stock];
    if (!prover->engine) {
        OcRandom random = {planner->seed + planner->work};
        OcPricing pricing = {planner->order, oc_master_prices(planner->master),
                             planner->order->wanted, .random = &random};
        prover->engine = oc_pricing_engine(&pricing, prover->stock, prover->scale);
        oc_sheet_engine_set_floor(prover->engine, (gint64)*capacity);
        prover->work = 0;
    }
    OcMeter slice;
    oc_meter_start_part(&slice, meter, MAX(ENGINE_SLICE, planner->patience / 2));
    gboolean proved = oc_sheet_engine_run(
        prover->engine, &slice, &(OcSheetListener){.pattern = take_pattern, .data = planner});
    prover->work += slice.work;
    if (!proved && prover->work < planner->patience)
        return;
    *capacity = fmax(*capacity, (double)oc_sheet_engine_bound(prover->engine));
    prover->all_proved &= proved;
    g_clear_pointer(&prover->engine, oc_sheet_engine_free);
    if (++prover->stock == planner->order->n_own_stocks)
        end_pass(planner);
}

static void generate(OcPlanner *planner, OcMeter *meter)
{
    if (!oc_master_solve(planner->master, meter)) {
        planner->done = oc_meter_running(meter);
        return;
    }
    if (planner->work >= planner->next_copy_at)
        settle(planner);
    gboolean has_given_up = !oc_master_extend(planner->master, MOST_TABLE_WORK, meter);
    if (has_given_up) {
        settle(planner);
        planner->ripe = TRUE;
    }
    if (planner->order->is_roll)
        planner->done = has_given_up;
    else if (has_given_up || planner->work >= planner->next_pass_at)
        start_prover(planner, has_given_up);
}

void oc_planner_step(OcPlanner *planner, OcMeter *meter)
{
    guint64 before = meter->work;
    if (planner->prover)
        prove(planner, meter);
    else
        generate(planner, meter);
    planner->work += meter->work - before;
}
