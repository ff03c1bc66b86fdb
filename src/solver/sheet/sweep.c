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
#define TICKS_A_BATCH 20000000
#define FEWEST_IN_A_BATCH 16

typedef struct {
    OcEntries fresh;    /* The blocks that need all of this size. */
    OcEntries spans[2]; /* Those that need all of it along one axis, the fresh ones included. */
} Cell;

/* A cell with a block that no join along the line gives. The shorter block of a join can always be
 * taken from those. */
typedef struct {
    gint64 length;
    float merit; /* Of the best such block, rounded up. */
    const Cell *cell;
} WholePart;

/* The cells along one axis. Most joins are ruled out by the merits alone, so those lie together. */
typedef struct {
    const Cell **cells; /* NULL while it has none. */
    float *merits;
    GArray *whole_parts;
} Line;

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
    OcPass pass;
    OcTally *tally;
    const OcAxis *axes;
    Line *lines[2];
    Size *sizes; /* Those that can reach the aim, by diagonal. */
    gsize *diagonal_ends;
    int diagonal;
    gsize next_size;
    guint64 ticks_a_size;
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
            g_clear_pointer(&sweep->lines[axis][line].whole_parts, g_array_unref);
        g_free(sweep->lines[axis]);
    }
    g_clear_pointer(&sweep->sizes, g_free);
    g_clear_pointer(&sweep->diagonal_ends, g_free);
    g_clear_pointer(&sweep->tally, oc_tally_free);
    oc_guide_unref(sweep->pass.priced);
    oc_guide_unref(sweep->pass.plain);
}

void oc_sweep_free(OcSweep *sweep)
{
    end_pass(sweep);
    for (int i = 0; i < sweep->record->options.threads; i++)
        oc_joiner_clear(&sweep->workers[i].joiner);
    g_aligned_free(sweep->workers);
    g_free(sweep);
}

void oc_sweep_start(OcSweep *sweep, const OcPass *pass)
{
    end_pass(sweep);
    sweep->pass = *pass;
    oc_guide_ref(pass->priced);
    oc_guide_ref(pass->plain);
    sweep->tally = oc_tally_new(pass->priced);
    sweep->axes = pass->priced->table->grid->axes;
    for (int axis = 0; axis < 2; axis++)
        sweep->lines[axis] = g_new0(Line, sweep->axes[!axis].count);
    sweep->diagonal = 0;
    sweep->next_size = sweep->ticks_a_size = 0;
    int threads = sweep->record->options.threads;
    for (int i = 0; i < threads; i++) {
        oc_joiner_reset(&sweep->workers[i].joiner, sweep->tally,
                        pass->memory / 8 / MAX(threads, 4));
        sweep->workers[i].best = NULL;
    }
}

static int count_diagonals(const OcSweep *sweep)
{
    return sweep->axes[0].count + sweep->axes[1].count - 1;
}

/* The blocks that need all of this size along an axis, but less of it across. They are read from
 * the size's own line, since other threads are adding to the lines beside it. */
static OcEntries older_span(const OcSweep *sweep, OcAxisName axis, const guint16 *at)
{
    const Line *across = &sweep->lines[!axis][at[axis]];
    const Cell *cell = across->cells ? across->cells[at[!axis] - 1] : NULL;
    return cell ? cell->spans[axis] : (OcEntries){0};
}

static gint32 inner_weight(const OcGuide *guide, int column, int row)
{
    return oc_value_table_inner(guide->table, column, row, guide->instance->sheet.rounds);
}

/* The least merit, under the guide's prices, with which a block can reach the aim. */
static double least_merit(const OcSweep *sweep, const OcGuide *guide, int column, int row,
                          OcRounds need)
{
    return (double)sweep->pass.aim - guide->margin -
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
                if (can_reach_aim(sweep, sweep->pass.priced, column, row) &&
                    can_reach_aim(sweep, sweep->pass.plain, column, row)) {
                    g_array_append_vals(found, &(Size){{(guint16)column, (guint16)row}, FALSE}, 1);
                    ends[column + row + 1]++;
                }
            }
        }
        if (!oc_meter_spend_in_step(meter, 7 * (guint64)columns * OC_LANES))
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
    return TRUE;
}

static void set_demand(const OcSweep *sweep, int column, int row, OcDemand *demand)
{
    const OcGuide *priced = sweep->pass.priced;
    const OcInstance *instance = priced->instance;
    demand->merit = least_merit(sweep, priced, column, row, (OcRounds){0, 0});
    /* The plain guide has no prices but those from rounding its weights up. */
    const OcGuide *plain = sweep->pass.plain;
    demand->value = least_merit(sweep, plain, column, row, (OcRounds){0, 0}) + plain->refund;
    demand->rounds = instance->sheet.rounds;
    demand->room = (double)instance->sheet.width * (double)instance->sheet.height * (1 + 1e-12) -
                   (double)sweep->axes[OC_ALONG_X].points[column] *
                       (double)sweep->axes[OC_ALONG_Y].points[row];
    demand->aim = (double)sweep->pass.aim - priced->margin;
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
    if (a->fresh.count == 0 && b->fresh.count == 0)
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
                           const Line *line, OcMeter *meter)
{
    if (!line->cells || line->whole_parts->len == 0)
        return TRUE;
    const OcAxis axis = sweep->axes[name];
    const gint64 length = axis.points[point], shorter = axis.points[point - 1];
    const double least = joiner->demand.merit;
    const WholePart *parts = (const WholePart *)(gconstpointer)line->whole_parts->data;
    const WholePart *part = parts, *end = parts + line->whole_parts->len;
    for (; part < end && 2 * part->length <= length; part++) {
        gint64 too_short = MAX(shorter - part->length, part->length - 1);
        for (int rest = oc_axis_floor(&axis, length - part->length); axis.points[rest] > too_short;
             rest--)
            if ((double)part->merit + line->merits[rest] >= least &&
                !join_cells(joiner, part->cell, line->cells[rest], name, part->length, meter))
                return FALSE;
    }
    joiner->ticks += 3 * (guint64)(part - parts);
    return TRUE;
}

static void strike_smaller(const OcSweep *sweep, OcJoiner *joiner, int column, int row)
{
    const OcGuide *guide = sweep->pass.priced;
    const Line *line = &sweep->lines[OC_ALONG_X][row];
    double least = joiner->demand.merit - guide->margin;
    while (line->cells && --column > 0 && inner_weight(guide, column, row) * guide->unit >= least) {
        if (line->merits[column] >= least)
            oc_joiner_strike(joiner, line->cells[column]->spans[OC_ALONG_X]);
        joiner->ticks += 4;
    }
}

static float rounded_up(double merit)
{
    return (float)(merit + fabs(merit) * 1e-6);
}

static void add_to_line(Line *line, const OcAxis *axis, int point, const Cell *cell,
                        OcAxisName name, OcArena *arena)
{
    if (!line->cells) {
        line->cells = oc_arena_alloc(arena, (gsize)axis->count * sizeof(Cell *));
        line->merits = oc_arena_alloc(arena, (gsize)axis->count * sizeof(float));
        line->whole_parts = g_array_new(FALSE, FALSE, sizeof(WholePart));
        for (int i = 0; i < axis->count; i++) {
            line->cells[i] = NULL;
            line->merits[i] = -INFINITY;
        }
    }
    line->cells[point] = cell;
    OcEntries span = cell->spans[name];
    if (span.count)
        line->merits[point] = rounded_up(span.at[0].merit);
    for (int i = 0; i < span.count; i++) {
        if (!span.at[i].joined[name]) {
            WholePart part = {axis->points[point], rounded_up(span.at[i].merit), cell};
            g_array_append_val(line->whole_parts, part);
            break;
        }
    }
}

static void keep_cell(OcSweep *sweep, OcJoiner *joiner, const guint16 *at, const Cell *cell)
{
    Cell *kept = oc_arena_alloc(&joiner->arena, sizeof *kept);
    *kept = *cell;
    for (int axis = 0; axis < 2; axis++)
        add_to_line(&sweep->lines[axis][at[!axis]], &sweep->axes[axis], at[axis], kept, axis,
                    &joiner->arena);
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
    const OcGrid *grid = sweep->pass.priced->table->grid;
    if (!poll(joiner, meter))
        return FALSE;
    set_demand(sweep, at[0], at[1], &joiner->demand);
    oc_joiner_begin(joiner);
    for (int s = grid->first_seed[at[0]]; s < grid->first_seed[at[0] + 1]; s++)
        if (grid->seeds[s].row == at[1])
            oc_joiner_add_tile(joiner, grid->seeds[s].tile, 0, 0);
    for (int axis = 0; axis < 2; axis++)
        if (!join_along(sweep, joiner, axis, at[axis], &sweep->lines[axis][at[!axis]], meter))
            return FALSE;

    Cell cell;
    for (int axis = 0; axis < 2; axis++)
        cell.spans[axis] = oc_entries_above(older_span(sweep, axis, at), joiner->demand.merit);
    if (joiner->n_candidates) {
        oc_joiner_strike(joiner, cell.spans[OC_ALONG_X]);
        strike_smaller(sweep, joiner, at[0], at[1]);
    }
    cell.fresh = oc_joiner_finish(joiner);
    for (int axis = 0; axis < 2; axis++)
        cell.spans[axis] = oc_joiner_merge(joiner, cell.fresh, cell.spans[axis]);
    if (cell.spans[OC_ALONG_X].count || cell.spans[OC_ALONG_Y].count)
        keep_cell(sweep, joiner, at, &cell);
    note_best(sweep, worker, cell.fresh, size_index);
    joiner->ticks += 250;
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

/* The next sizes of one diagonal: all that are left, unless they would take long. */
static gsize end_of_batch(OcSweep *sweep)
{
    while (sweep->diagonal_ends[sweep->diagonal] == sweep->next_size)
        sweep->diagonal++;
    gsize most = MAX(TICKS_A_BATCH / (sweep->ticks_a_size + 1), FEWEST_IN_A_BATCH);
    return MIN(sweep->diagonal_ends[sweep->diagonal], sweep->next_size + most);
}

/* FALSE when the clock or a cancel stops it. */
static gboolean fill_batch(OcSweep *sweep, OcMeter *meter, guint64 *ticks)
{
    gsize start = sweep->next_size, end = end_of_batch(sweep);
    gboolean worth_threads = sweep->ticks_a_size * (end - start) > TICKS_FOR_THREADS;
    guint64 before = meter->work;
    atomic_bool stopped = FALSE;
    sweep->pass.aim = MAX(sweep->pass.aim, sweep->record->to_beat + 1);
#pragma omp parallel num_threads(sweep->record->options.threads) if (worth_threads)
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
    offer_best(sweep);
    if (stopped)
        return FALSE;
    *ticks += meter->work - before;
    sweep->ticks_a_size = (meter->work - before) / (end - start);
    sweep->next_size = end;
    return TRUE;
}

static gboolean has_room(const OcSweep *sweep)
{
    gsize bytes = 0;
    for (int i = 0; i < sweep->record->options.threads; i++)
        bytes += sweep->workers[i].joiner.arena.bytes;
    return bytes < sweep->pass.memory / 4 * 3;
}

OcPassState oc_sweep_advance(OcSweep *sweep, OcMeter *meter, guint64 *ticks)
{
    int threads = sweep->record->options.threads;
    if (!oc_value_table_fill(sweep->pass.priced->table, OC_TABLE_BOTH, threads, meter) ||
        !oc_value_table_fill(sweep->pass.plain->table, OC_TABLE_BOTH, threads, meter) ||
        (!sweep->diagonal_ends && !list_sizes(sweep, meter)))
        return OC_PASS_RUNNING;
    gsize n_sizes = sweep->diagonal_ends[count_diagonals(sweep) - 1];
    gboolean overflowed = FALSE;
    while (sweep->next_size < n_sizes && has_room(sweep)) {
        if (!oc_meter_running(meter) || !fill_batch(sweep, meter, ticks))
            return OC_PASS_RUNNING;
    }
    for (int i = 0; i < threads; i++)
        overflowed |= sweep->workers[i].joiner.overflowed;
    end_pass(sweep);
    return overflowed || sweep->next_size < n_sizes ? OC_PASS_PARTIAL : OC_PASS_COMPLETE;
}
