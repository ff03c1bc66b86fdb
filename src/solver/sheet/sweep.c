/* Blocks are joined side by side or one above the other (Wang 1983), and one is kept only if the
 * outer tables and the free area let it reach the aim (Viswanathan and Bagchi 1993). In place of a
 * queue, the sizes of the grid are swept from small to large. Then each size joins just the lists
 * that make it up, in order of merit and no further than the aim allows, and all the sizes on one
 * diagonal can be done at once. With no aim, this is the table with a value for each vector of
 * counts. */
#include "solver/sheet/sweep.h"

#include <math.h>
#include <omp.h>

#include "solver/sheet/joiner.h"

#define TICKS_FOR_THREADS 40000
#define TICKS_BETWEEN_POLLS 200000

typedef struct {
    OcEntries fresh;    /* The blocks that need all of this size. */
    OcEntries spans[2]; /* Those that need all of it along one axis, the fresh ones included. */
} Cell;

typedef struct {
    guint16 at[2];
    gboolean done;
} Size;

typedef struct {
    _Alignas(64) OcJoiner joiner;
    const OcBlock *best;
    gsize best_at; /* Among equals the first size wins, whichever thread had it. */
} Worker;

struct OcSweep {
    OcRecord *record;
    OcSweepTask task;
    OcTally *tally;
    const OcAxis *axes;
    Cell **cells;
    /* For each line along an axis, the points whose cell has a block that no join along that axis
     * gives. The shorter block of a join can always be taken from those. */
    GArray **whole_parts[2];
    Size *sizes; /* Those that can reach the aim, by diagonal. */
    gsize *diagonal_ends;
    int diagonal;
    guint64 last_ticks;
    Worker *workers;
};

OcSweep *oc_sweep_new(OcRecord *record)
{
    OcSweep *sweep = g_new0(OcSweep, 1);
    sweep->record = record;
    sweep->workers = g_aligned_alloc0((gsize)record->options.threads, sizeof(Worker), 64);
    return sweep;
}

static void end_pass(OcSweep *sweep)
{
    if (!sweep->tally)
        return;
    for (int axis = 0; axis < 2; axis++) {
        for (int line = 0; line < sweep->axes[!axis].count; line++)
            g_clear_pointer(&sweep->whole_parts[axis][line], g_array_unref);
        g_free(sweep->whole_parts[axis]);
    }
    g_clear_pointer(&sweep->cells, g_free);
    g_clear_pointer(&sweep->sizes, g_free);
    g_clear_pointer(&sweep->diagonal_ends, g_free);
    g_clear_pointer(&sweep->tally, oc_tally_free);
    oc_guide_unref(sweep->task.priced);
    oc_guide_unref(sweep->task.plain);
}

void oc_sweep_free(OcSweep *sweep)
{
    end_pass(sweep);
    for (int i = 0; i < sweep->record->options.threads; i++)
        oc_joiner_clear(&sweep->workers[i].joiner);
    g_aligned_free(sweep->workers);
    g_free(sweep);
}

void oc_sweep_start(OcSweep *sweep, const OcSweepTask *task)
{
    end_pass(sweep);
    sweep->task = *task;
    oc_guide_ref(task->priced);
    oc_guide_ref(task->plain);
    sweep->tally = oc_tally_new(task->priced);
    sweep->axes = task->priced->table->grid->axes;
    for (int axis = 0; axis < 2; axis++)
        sweep->whole_parts[axis] = g_new0(GArray *, sweep->axes[!axis].count);
    sweep->diagonal = 0;
    sweep->last_ticks = 0;
    int threads = sweep->record->options.threads;
    for (int i = 0; i < threads; i++) {
        oc_joiner_reset(&sweep->workers[i].joiner, sweep->tally,
                        task->memory / 8 / MAX(threads, 4));
        sweep->workers[i].best = NULL;
    }
}

static int count_diagonals(const OcSweep *sweep)
{
    return sweep->axes[0].count + sweep->axes[1].count - 1;
}

static Cell **cell_at(const OcSweep *sweep, OcAxisName axis, int point, int line)
{
    int column = axis == OC_ALONG_X ? point : line, row = axis == OC_ALONG_X ? line : point;
    return &sweep->cells[(gsize)row * (gsize)sweep->axes[OC_ALONG_X].count + (gsize)column];
}

static gint32 inner_weight(const OcGuide *guide, int column, int row)
{
    return oc_value_table_inner(guide->table, column, row, guide->instance->sheet.rounds);
}

/* The least merit, under the guide's prices, with which a block can reach the aim. */
static double least_merit(const OcSweep *sweep, const OcGuide *guide, int column, int row,
                          OcRounds need)
{
    return (double)sweep->task.aim - guide->margin -
           oc_guide_worth(guide, oc_value_table_outer(guide->table, column, row, need));
}

static gboolean can_reach_aim(const OcSweep *sweep, const OcGuide *guide, int column, int row)
{
    return inner_weight(guide, column, row) * guide->unit >=
           least_merit(sweep, guide, column, row, (OcRounds){0, 0});
}

static gboolean list_sizes(OcSweep *sweep, OcMeter *meter)
{
    int columns = sweep->axes[OC_ALONG_X].count, rows = sweep->axes[OC_ALONG_Y].count;
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Size));
    g_autofree gsize *ends = g_new0(gsize, count_diagonals(sweep) + 1);
    for (int band = 0; band < rows; band += OC_LANES) {
        for (int column = 1; column < columns; column++) {
            for (int row = MAX(band, 1); row < MIN(band + OC_LANES, rows); row++) {
                if (can_reach_aim(sweep, sweep->task.priced, column, row) &&
                    can_reach_aim(sweep, sweep->task.plain, column, row)) {
                    g_array_append_vals(found, &(Size){{(guint16)column, (guint16)row}, FALSE}, 1);
                    ends[column + row + 1]++;
                }
            }
        }
        if (!oc_meter_spend_in_step(meter, 4 * (guint64)columns * OC_LANES))
            return FALSE;
    }
    for (int diagonal = 0; diagonal < count_diagonals(sweep); diagonal++)
        ends[diagonal + 1] += ends[diagonal];
    sweep->sizes = g_new(Size, found->len);
    for (guint i = 0; i < found->len; i++) {
        Size size = g_array_index(found, Size, i);
        sweep->sizes[ends[size.at[0] + size.at[1]]++] = size;
    }
    sweep->diagonal_ends = g_steal_pointer(&ends);
    sweep->cells = g_new0(Cell *, (gsize)columns * (gsize)rows);
    return TRUE;
}

static void set_demand(const OcSweep *sweep, int column, int row, OcDemand *demand)
{
    const OcGuide *priced = sweep->task.priced;
    const OcInstance *instance = priced->instance;
    demand->merit = least_merit(sweep, priced, column, row, (OcRounds){0, 0});
    /* The plain guide has no prices but those from rounding its weights up. */
    const OcGuide *plain = sweep->task.plain;
    demand->value = least_merit(sweep, plain, column, row, (OcRounds){0, 0}) + plain->refund;
    demand->rounds = instance->sheet.rounds;
    demand->room = (double)instance->sheet.width * (double)instance->sheet.height * (1 + 1e-12) -
                   (double)sweep->axes[OC_ALONG_X].points[column] *
                       (double)sweep->axes[OC_ALONG_Y].points[row];
    demand->aim = (double)sweep->task.aim - priced->margin;
    for (gint16 n = 1; instance->staged && n < OC_JOINER_ROUNDS && n <= demand->rounds.x; n++) {
        demand->merit_by_rounds[OC_ALONG_X][n] =
            least_merit(sweep, priced, column, row, (OcRounds){n, (gint16)(n + 1)});
        demand->merit_by_rounds[OC_ALONG_Y][n] =
            least_merit(sweep, priced, column, row, (OcRounds){(gint16)(n + 1), n});
    }
}

static gboolean poll(OcJoiner *joiner, OcMeter *meter)
{
    guint64 ticks = joiner->ticks;
    if (ticks < TICKS_BETWEEN_POLLS)
        return TRUE;
    joiner->ticks = 0;
    return oc_meter_spend_in_step(meter, ticks);
}

static gboolean is_fresh(const Cell *cell, const OcEntry *entry)
{
    return cell->fresh.count && entry->merit >= cell->fresh.at[cell->fresh.count - 1].merit &&
           (guintptr)entry->block >= (guintptr)cell->fresh.at[0].block &&
           (guintptr)entry->block <= (guintptr)cell->fresh.at[cell->fresh.count - 1].block;
}

/* One of the two must be fresh, or the join would have been made for a smaller size. */
static gboolean join_cells(OcJoiner *joiner, const Cell *a, const Cell *b, OcAxisName axis,
                           gint64 at, OcMeter *meter)
{
    if (!b || b->spans[axis].count == 0 || (a->fresh.count == 0 && b->fresh.count == 0))
        return TRUE;
    OcEntries firsts = b->fresh.count ? a->spans[axis] : a->fresh;
    double least = joiner->demand.merit - b->spans[axis].at[0].merit;
    for (const OcEntry *first = firsts.at;
         first < firsts.at + firsts.count && first->merit >= least; first++) {
        if (!first->joined[axis])
            oc_joiner_join(joiner, first, is_fresh(a, first) ? b->spans[axis] : b->fresh, axis, at);
        joiner->ticks += 2;
        if (!poll(joiner, meter))
            return FALSE;
    }
    return TRUE;
}

static gboolean join_along(const OcSweep *sweep, OcJoiner *joiner, OcAxisName name, int point,
                           int line, OcMeter *meter)
{
    const OcAxis *axis = &sweep->axes[name];
    const GArray *parts = sweep->whole_parts[name][line];
    for (guint i = 0; parts && i < parts->len; i++) {
        int part = g_array_index(parts, guint16, i);
        gint64 at = axis->points[part];
        if (2 * at > axis->points[point])
            break;
        int shortest = MAX(part, oc_axis_floor(axis, axis->points[point - 1] - at) + 1);
        for (int rest = oc_axis_floor(axis, axis->points[point] - at); rest >= shortest; rest--)
            if (!join_cells(joiner, *cell_at(sweep, name, part, line),
                            *cell_at(sweep, name, rest, line), name, at, meter))
                return FALSE;
        joiner->ticks += 6;
    }
    return TRUE;
}

/* The blocks that need all of this size along an axis, but less of it across. */
static OcEntries older_span(const OcSweep *sweep, OcAxisName axis, const guint16 *at, double merit)
{
    const Cell *cell = *cell_at(sweep, axis, at[axis], at[!axis] - 1);
    return cell ? oc_entries_above(cell->spans[axis], merit) : (OcEntries){0};
}

static void strike_smaller(const OcSweep *sweep, OcJoiner *joiner, int column, int row)
{
    const OcGuide *guide = sweep->task.priced;
    double least = joiner->demand.merit - guide->margin;
    while (--column > 0 && inner_weight(guide, column, row) * guide->unit >= least) {
        const Cell *cell = *cell_at(sweep, OC_ALONG_X, column, row);
        if (cell)
            oc_joiner_strike(joiner, cell->spans[OC_ALONG_X]);
        joiner->ticks += 3;
    }
}

static void keep_cell(OcSweep *sweep, OcJoiner *joiner, const guint16 *at, const Cell *cell)
{
    Cell *kept = oc_arena_alloc(&joiner->arena, sizeof *kept);
    *kept = *cell;
    *cell_at(sweep, OC_ALONG_X, at[0], at[1]) = kept;
    for (int axis = 0; axis < 2; axis++) {
        int whole = 0;
        while (whole < cell->spans[axis].count && cell->spans[axis].at[whole].joined[axis])
            whole++;
        if (whole == cell->spans[axis].count)
            continue;
        GArray **parts = &sweep->whole_parts[axis][at[!axis]];
        if (!*parts)
            *parts = g_array_new(FALSE, FALSE, sizeof(guint16));
        g_array_append_val(*parts, at[axis]);
    }
}

static void note_best(const OcSweep *sweep, Worker *worker, OcEntries fresh, gsize size_index)
{
    for (int i = 0; i < fresh.count; i++) {
        const OcBlock *block = fresh.at[i].block;
        if (block->value > (worker->best ? worker->best->value : sweep->record->best_value) &&
            oc_tally_meets_minimums(sweep->tally, block->counts)) {
            worker->best = block;
            worker->best_at = size_index;
        }
    }
}

static gboolean fill_cell(OcSweep *sweep, Worker *worker, gsize size_index, OcMeter *meter)
{
    OcJoiner *joiner = &worker->joiner;
    const guint16 *at = sweep->sizes[size_index].at;
    const OcGrid *grid = sweep->task.priced->table->grid;
    if (!poll(joiner, meter))
        return FALSE;
    set_demand(sweep, at[0], at[1], &joiner->demand);
    oc_joiner_begin(joiner);
    for (int s = grid->first_seed[at[0]]; s < grid->first_seed[at[0] + 1]; s++)
        if (grid->seeds[s].row == at[1])
            oc_joiner_add_tile(joiner, grid->seeds[s].tile, 0, 0);
    for (int axis = 0; axis < 2; axis++)
        if (!join_along(sweep, joiner, axis, at[axis], at[!axis], meter))
            return FALSE;

    Cell cell;
    for (int axis = 0; axis < 2; axis++)
        cell.spans[axis] = older_span(sweep, axis, at, joiner->demand.merit);
    if (joiner->n_candidates) {
        oc_joiner_strike(joiner, cell.spans[OC_ALONG_X]);
        strike_smaller(sweep, joiner, at[0], at[1]);
    }
    cell.fresh = oc_joiner_finish(joiner, sweep->task.most_blocks);
    for (int axis = 0; axis < 2; axis++)
        cell.spans[axis] =
            oc_joiner_merge(joiner, cell.fresh, cell.spans[axis], sweep->task.most_blocks);
    if (cell.spans[OC_ALONG_X].count || cell.spans[OC_ALONG_Y].count)
        keep_cell(sweep, joiner, at, &cell);
    note_best(sweep, worker, cell.fresh, size_index);
    joiner->ticks += 100;
    return TRUE;
}

static void offer_best(OcSweep *sweep)
{
    Worker best = {0};
    for (int i = 0; i < sweep->record->options.threads; i++) {
        Worker *worker = &sweep->workers[i];
        if (worker->best &&
            (!best.best || worker->best->value > best.best->value ||
             (worker->best->value == best.best->value && worker->best_at < best.best_at)))
            best = *worker;
        worker->best = NULL;
    }
    if (best.best) {
        OcPattern *pattern = oc_pattern_new();
        oc_block_lay(best.best, 0, 0, pattern);
        oc_record_offer(sweep->record, pattern);
    }
}

static gboolean fill_diagonal(OcSweep *sweep, OcMeter *meter)
{
    gsize start = sweep->diagonal ? sweep->diagonal_ends[sweep->diagonal - 1] : 0;
    gsize end = sweep->diagonal_ends[sweep->diagonal];
    if (start == end)
        return TRUE;
    guint64 before = meter->work;
    atomic_bool stopped = FALSE;
    sweep->task.aim = MAX(sweep->task.aim, sweep->record->to_beat + 1);
#pragma omp parallel num_threads(sweep->record->options.threads) if (sweep->last_ticks >           \
                                                                     TICKS_FOR_THREADS)
    {
        Worker *worker = &sweep->workers[omp_get_thread_num()];
#pragma omp for schedule(monotonic : dynamic) nowait
        for (gsize i = start; i < end; i++) {
            if (stopped || sweep->sizes[i].done)
                continue;
            sweep->sizes[i].done = fill_cell(sweep, worker, i, meter);
            if (!sweep->sizes[i].done)
                stopped = TRUE;
        }
        oc_meter_spend(meter, worker->joiner.ticks);
        worker->joiner.ticks = 0;
    }
    sweep->last_ticks = meter->work - before;
    offer_best(sweep);
    return !stopped;
}

OcPassState oc_sweep_advance(OcSweep *sweep, OcMeter *meter)
{
    if (!sweep->cells && !list_sizes(sweep, meter))
        return OC_PASS_RUNNING;
    gboolean partial = FALSE;
    while (sweep->diagonal < count_diagonals(sweep)) {
        if (!fill_diagonal(sweep, meter))
            return OC_PASS_RUNNING;
        sweep->diagonal++;
        gsize bytes = 0;
        for (int i = 0; i < sweep->record->options.threads; i++) {
            bytes += sweep->workers[i].joiner.arena.bytes;
            partial |= sweep->workers[i].joiner.overflowed;
        }
        if (bytes > sweep->task.memory / 4 * 3 || oc_record_is_proved(sweep->record)) {
            partial = TRUE;
            break;
        }
        if (sweep->diagonal < count_diagonals(sweep) && !oc_meter_running(meter))
            return OC_PASS_RUNNING;
    }
    end_pass(sweep);
    return partial ? OC_PASS_PARTIAL : OC_PASS_COMPLETE;
}
