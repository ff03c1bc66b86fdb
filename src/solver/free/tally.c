/* Branch and bound on the knapsack of areas (Martello and Toth 1990), with the scales and the
 * struck tallies as further constraints. */
#include "solver/free/tally.h"

#include <math.h>

#include "solver/free/nesting.h"

#define MOST_TICKS_FOR_A_SEARCH 15000000

struct OcTallies {
    const OcNest *nest;
    const OcScales *scales;
    GArray *order; /* The kinds with optional copies of some value, the densest first. */
    GPtrArray *struck;

    int *counts, *top;
    double top_value;
    guint64 work;
};

static const OcNestKind *kind_at(const OcTallies *tallies, guint rank)
{
    return &tallies->nest->kinds[g_array_index(tallies->order, int, rank)];
}

static int compare_densities(gconstpointer left, gconstpointer right, gpointer data)
{
    const OcNestKind *kinds = data, *a = &kinds[*(const int *)left],
                     *b = &kinds[*(const int *)right];
    double first = a->value / (double)a->area, second = b->value / (double)b->area;
    return (first < second) - (first > second);
}

OcTallies *oc_tallies_new(const OcNest *nest, const OcScales *scales)
{
    OcTallies *tallies = g_new(OcTallies, 1);
    *tallies = (OcTallies){
        .nest = nest,
        .scales = scales,
        .order = g_array_new(FALSE, FALSE, sizeof(int)),
        .struck = g_ptr_array_new_with_free_func(g_free),
        .counts = g_new(int, nest->n_kinds),
    };
    for (int i = 0; i < (int)nest->n_kinds; i++) {
        if (nest->kinds[i].max > nest->kinds[i].min && nest->kinds[i].value > 0)
            g_array_append_val(tallies->order, i);
    }
    g_array_sort_with_data(tallies->order, compare_densities, nest->kinds);
    return tallies;
}

void oc_tallies_free(OcTallies *tallies)
{
    g_array_unref(tallies->order);
    g_ptr_array_unref(tallies->struck);
    g_free(tallies->counts);
    g_free(tallies);
}

void oc_tallies_strike(OcTallies *tallies, int *counts)
{
    g_ptr_array_add(tallies->struck, counts);
}

static gboolean is_ruled_out(OcTallies *tallies)
{
    guint n_kinds = tallies->nest->n_kinds;
    tallies->work += oc_scales_work(tallies->scales) + 4 * tallies->struck->len + 20;
    for (guint s = 0; s < tallies->struck->len; s++) {
        const int *struck = g_ptr_array_index(tallies->struck, s);
        guint i = 0;
        while (i < n_kinds && tallies->counts[i] >= struck[i])
            i++;
        if (i == n_kinds)
            return TRUE;
    }
    return oc_scales_rule_out(tallies->scales, tallies->counts);
}

/* What the room would be worth if the kinds from this rank on could be poured. */
static double pour(OcTallies *tallies, guint rank, OcArea room)
{
    double value = 0;
    for (; rank < tallies->order->len && room > 0; rank++) {
        const OcNestKind *kind = kind_at(tallies, rank);
        value += kind->value * fmin(kind->max - kind->min, (double)room / (double)kind->area);
        room -= kind->area * (kind->max - kind->min);
        tallies->work += 20;
    }
    return value;
}

static gboolean beats_top(const OcTallies *tallies, double value)
{
    return oc_nest_loss_beats(-value, -tallies->top_value);
}

/* The counts are not ruled out. FALSE when the search takes too long. */
static gboolean branch(OcTallies *tallies, guint rank, OcArea room, double value)
{
    if (beats_top(tallies, value)) {
        tallies->top_value = value;
        g_free(tallies->top);
        tallies->top = g_memdup2(tallies->counts, tallies->nest->n_kinds * sizeof(int));
    }
    if (rank == tallies->order->len)
        return TRUE;
    const OcNestKind *kind = kind_at(tallies, rank);
    int *count = &tallies->counts[kind - tallies->nest->kinds];
    gboolean open = FALSE;
    for (int extra = (int)MIN(kind->max - kind->min, room / kind->area); extra >= 0; extra--) {
        OcArea left = room - kind->area * extra;
        double got = value + kind->value * extra;
        if (!beats_top(tallies, got + pour(tallies, rank + 1, left)))
            break;
        *count = kind->min + extra;
        open = open || extra == 0 || !is_ruled_out(tallies);
        if (tallies->work > MOST_TICKS_FOR_A_SEARCH ||
            (open && !branch(tallies, rank + 1, left, got)))
            return FALSE;
    }
    *count = kind->min;
    return TRUE;
}

static void drop_spare_copies(OcTallies *tallies, double value)
{
    double worth = tallies->top_value;
    for (guint rank = tallies->order->len; rank-- > 0;) {
        const OcNestKind *kind = kind_at(tallies, rank);
        int *count = &tallies->top[kind - tallies->nest->kinds];
        for (; *count > kind->min && oc_nest_loss_beats(kind->value - worth, -value); --*count)
            worth -= kind->value;
    }
}

int *oc_tallies_find(OcTallies *tallies, double value, double *bound, OcMeter *meter)
{
    const OcNest *nest = tallies->nest;
    OcArea room = (OcArea)nest->width * nest->height;
    double owed = 0;
    for (guint i = 0; i < nest->n_kinds; i++) {
        tallies->counts[i] = nest->kinds[i].min;
        room -= nest->kinds[i].area * nest->kinds[i].min;
        owed += nest->kinds[i].value * nest->kinds[i].min;
    }
    tallies->work = 0;
    tallies->top_value = value;
    gboolean finished = room < 0 || is_ruled_out(tallies) || branch(tallies, 0, room, owed);
    *bound = finished ? tallies->top_value : owed + pour(tallies, 0, room);
    oc_meter_spend(meter, tallies->work);
    if (tallies->top)
        drop_spare_copies(tallies, value);
    return g_steal_pointer(&tallies->top);
}
