/* Beam search with greedy completion (Araya and Riff 2014). A node is a list of spaces and the
 * copies that are left. Its children are the moves that the table likes best for its last space,
 * and each child is judged by the layout that always taking the table's first choice leads to. */
#include "solver/sheet/beam.h"

#include <math.h>
#include <string.h>

#include "solver/sheet/arena.h"
#include "solver/sheet/moves.h"
#include "solver/sheet/place.h"

#define MOST_CHILDREN 24
#define NARROW_RIM 0.01
#define WIDE_RIM 0.04
#define BATCH 512 /* Completions between two chances to stop. */
#define TICKS_FOR_THREADS 40000
#define TICKS_BETWEEN_POLLS 1000000

typedef struct Laid Laid;
struct Laid {
    const Laid *before;
    OcMove move;
    gint64 x, y;
};

typedef struct {
    OcSpace *spaces;
    int n_spaces, room;
    int *left;
    gint64 value;
    const Laid *laid;
} Node;

typedef struct {
    int parent;
    OcMove move;
    double score; /* The value of its completion, less a penalty for missing minimums. */
    guint64 counts_hash;
} Child;

struct OcBeam {
    OcRecord *record;
    const OcInstance *instance;
    OcMoves *moves[2]; /* Passes take turns with a narrow rim and a wide one. */
    int pass, width, branching;
    GArray *nodes, *children;
    guint judged;
    guint64 ticks_a_child;
    OcArena history;
    double penalty; /* For a unit of area that is missing. */
};

static void clear_node(gpointer data)
{
    Node *node = data;
    g_free(node->spaces);
    g_free(node->left);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Node, clear_node)

static GArray *new_nodes(void)
{
    GArray *nodes = g_array_new(FALSE, TRUE, sizeof(Node));
    g_array_set_clear_func(nodes, clear_node);
    return nodes;
}

OcBeam *oc_beam_new(OcRecord *record)
{
    OcBeam *beam = g_new0(OcBeam, 1);
    beam->record = record;
    beam->instance = record->instance;
    beam->nodes = new_nodes();
    beam->children = g_array_new(FALSE, FALSE, sizeof(Child));
    const OcKindFacts *densest = &beam->instance->kinds[beam->instance->by_density[0]];
    beam->penalty = densest->value > 0 ? 2 * (double)densest->value / densest->area : 1;
    beam->pass = -1;
    return beam;
}

void oc_beam_free(OcBeam *beam)
{
    g_clear_pointer(&beam->moves[0], oc_moves_free);
    g_clear_pointer(&beam->moves[1], oc_moves_free);
    g_array_unref(beam->nodes);
    g_array_unref(beam->children);
    oc_arena_clear(&beam->history);
    g_free(beam);
}

static OcMoves *moves_of(const OcBeam *beam)
{
    return beam->moves[beam->pass % 2];
}

static void make_room(Node *node, int n_spaces)
{
    if (node->room < n_spaces) {
        node->room = n_spaces + n_spaces / 2;
        node->spaces = g_renew(OcSpace, node->spaces, node->room);
    }
}

static void copy_node(const OcBeam *beam, const Node *from, Node *to)
{
    make_room(to, from->n_spaces);
    if (!to->left)
        to->left = g_new(int, beam->instance->n_kinds);
    memcpy(to->spaces, from->spaces, (gsize)from->n_spaces * sizeof(OcSpace));
    memcpy(to->left, from->left, (gsize)beam->instance->n_kinds * sizeof(int));
    to->n_spaces = from->n_spaces;
    to->value = from->value;
    to->laid = from->laid;
}

static double area_of(const OcSpace *space)
{
    return (double)space->width * (double)space->height;
}

/* The smaller of the new spaces has fewer choices, so it goes last and is filled first. With a
 * history, the move is written down. */
static void play(const OcBeam *beam, Node *node, const OcMove *move, OcArena *history)
{
    OcSpace space = node->spaces[--node->n_spaces], rest[2];
    int count = oc_moves_split(moves_of(beam), &space, move, rest);
    make_room(node, node->n_spaces + count);
    int swap = count == 2 && area_of(&rest[0]) < area_of(&rest[1]);
    for (int i = 0; i < count; i++)
        node->spaces[node->n_spaces++] = rest[i ^ swap];
    if (move->tile == OC_JUST_CUT)
        return;
    const OcTile *tile = &beam->instance->tiles[move->tile];
    for (int u = 0; u < tile->n_uses; u++)
        node->left[tile->uses[u].kind] -= move->columns * move->rows * tile->uses[u].count;
    node->value += beam->instance->tile_values[move->tile] * move->columns * move->rows;
    if (history) {
        Laid *laid = oc_arena_alloc(history, sizeof *laid);
        *laid = (Laid){node->laid, *move, space.x, space.y};
        node->laid = laid;
    }
}

/* The best moves for the last space that has any; spaces after it are dropped. */
static int find_moves(const OcBeam *beam, Node *node, OcMove *found, int most, guint64 *ticks)
{
    for (; node->n_spaces > 0; node->n_spaces--) {
        int count = oc_moves_choose(moves_of(beam), &node->spaces[node->n_spaces - 1], node->left,
                                    found, most, ticks);
        if (count > 0)
            return count;
    }
    return 0;
}

/* FALSE when the run ends first. */
static gboolean complete(const OcBeam *beam, Node *node, OcArena *history, OcMeter *meter,
                         guint64 *ticks)
{
    OcMove move;
    while (find_moves(beam, node, &move, 1, ticks)) {
        play(beam, node, &move, history);
        if (*ticks > TICKS_BETWEEN_POLLS) {
            guint64 spent = *ticks;
            *ticks = 0;
            if (!oc_meter_spend_in_step(meter, spent))
                return FALSE;
        }
    }
    return TRUE;
}

static void score_child(const OcBeam *beam, const Node *full, Child *child)
{
    child->score = (double)full->value;
    child->counts_hash = 0;
    for (int k = 0; k < beam->instance->n_kinds; k++) {
        const OcKindFacts *kind = &beam->instance->kinds[k];
        int missing = kind->min - (kind->most - full->left[k]);
        if (missing > 0)
            child->score -= beam->penalty * missing * kind->area + (double)kind->value;
        child->counts_hash = child->counts_hash * 31 + (guint64)full->left[k];
    }
}

static gboolean judge_batch(OcBeam *beam, guint end, OcMeter *meter)
{
    guint start = beam->judged;
    guint64 before = meter->work;
    atomic_bool stopped = FALSE;
#pragma omp parallel num_threads(                                                                  \
    beam->record->options.threads) if (beam->ticks_a_child * (end - start) > TICKS_FOR_THREADS)
    {
        g_auto(Node) node = {0};
        guint64 ticks = 0;
#pragma omp for schedule(dynamic, 2) nowait
        for (guint i = start; i < end; i++) {
            Child *child = &g_array_index(beam->children, Child, i);
            if (stopped)
                continue;
            copy_node(beam, &g_array_index(beam->nodes, Node, child->parent), &node);
            play(beam, &node, &child->move, NULL);
            if (!complete(beam, &node, NULL, meter, &ticks))
                stopped = TRUE;
            score_child(beam, &node, child);
            ticks += 50 + 2 * (guint64)beam->instance->n_kinds;
        }
        oc_meter_spend(meter, ticks);
    }
    beam->ticks_a_child = (meter->work - before) / (end - start);
    return !stopped;
}

static void offer_completion(OcBeam *beam, const Child *child, OcMeter *meter)
{
    g_auto(Node) node = {0};
    guint64 ticks = 0;
    copy_node(beam, &g_array_index(beam->nodes, Node, child->parent), &node);
    play(beam, &node, &child->move, &beam->history);
    complete(beam, &node, &beam->history, meter, &ticks);
    oc_meter_spend(meter, ticks);
    OcPattern *pattern = oc_pattern_new();
    for (const Laid *laid = node.laid; laid; laid = laid->before)
        oc_pattern_add_array(pattern, beam->instance, laid->move.tile, laid->x, laid->y,
                             laid->move.columns, laid->move.rows);
    oc_record_offer(beam->record, pattern);
}

static void list_children(OcBeam *beam, OcMeter *meter)
{
    g_array_set_size(beam->children, 0);
    beam->judged = 0;
    guint64 ticks = 0;
    /* While the beam is not yet full, each node may have more children. */
    int most = MIN(beam->branching * beam->width / (int)MAX(beam->nodes->len, 1), MOST_CHILDREN);
    for (guint n = 0; n < beam->nodes->len; n++) {
        OcMove found[MOST_CHILDREN];
        int count = find_moves(beam, &g_array_index(beam->nodes, Node, n), found, most, &ticks);
        for (int i = 0; i < count; i++)
            g_array_append_vals(beam->children, &(Child){.parent = (int)n, .move = found[i]}, 1);
    }
    oc_meter_spend(meter, ticks + 200);
}

static int compare_children(gconstpointer a, gconstpointer b)
{
    const Child *p = a, *q = b;
    if (p->score != q->score)
        return p->score < q->score ? 1 : -1;
    return (p->counts_hash > q->counts_hash) - (p->counts_hash < q->counts_hash);
}

/* Children that complete to the same pieces are mostly one layout in another order. */
static void keep_best_children(OcBeam *beam, OcMeter *meter)
{
    g_array_sort(beam->children, compare_children);
    GArray *nodes = new_nodes();
    for (guint i = 0; i < beam->children->len && (int)nodes->len < beam->width; i++) {
        const Child *child = &g_array_index(beam->children, Child, i);
        if (i > 0 && compare_children(child, child - 1) == 0)
            continue;
        g_array_set_size(nodes, nodes->len + 1);
        Node *node = &g_array_index(nodes, Node, nodes->len - 1);
        copy_node(beam, &g_array_index(beam->nodes, Node, child->parent), node);
        play(beam, node, &child->move, &beam->history);
    }
    oc_meter_spend(meter, 100 * (guint64)beam->children->len + 200 * (guint64)nodes->len);
    g_array_unref(beam->nodes);
    beam->nodes = nodes;
}

static int compare_areas(gconstpointer a, gconstpointer b)
{
    return (area_of(a) < area_of(b)) - (area_of(a) > area_of(b));
}

/* A flawed sheet has many ways to be cut into clean spaces, and each is a root. */
static void add_root(OcBeam *beam, OcRandom *random)
{
    const OcInstance *instance = beam->instance;
    GArray *spaces = oc_place_clean_spaces(instance, random);
    g_array_sort(spaces, compare_areas);
    Node root = {.n_spaces = (int)spaces->len, .room = (int)spaces->len};
    root.spaces = (OcSpace *)(gpointer)g_array_free(spaces, FALSE);
    for (int i = 0; i < root.n_spaces; i++)
        oc_moves_draw_in(moves_of(beam), &root.spaces[i]);
    root.left = g_new(int, instance->n_kinds);
    for (int k = 0; k < instance->n_kinds; k++)
        root.left[k] = instance->kinds[k].most;
    g_array_append_val(beam->nodes, root);
}

static void start_pass(OcBeam *beam, const OcTables *tables)
{
    const OcSolverOptions *options = &beam->record->options;
    beam->pass++;
    OcGuide *guide = oc_tables_priced(tables);
    OcMoves **moves = &beam->moves[beam->pass % 2];
    if (!*moves || oc_moves_guide(*moves) != guide) {
        g_clear_pointer(moves, oc_moves_free);
        *moves = oc_moves_new(guide, beam->pass % 2 ? WIDE_RIM : NARROW_RIM, options);
    }
    double effort = exp2(MIN(beam->pass / 2, 40) + 1);
    gsize node_bytes = 4096 + 2 * sizeof(int) * (gsize)beam->instance->n_kinds;
    beam->branching = (int)MIN(sqrt(effort) + 1, MOST_CHILDREN / 2);
    beam->width = (int)CLAMP(effort / beam->branching, 1,
                             (double)(options->memory_budget / 40 / node_bytes + 1));

    oc_arena_reset(&beam->history);
    g_array_set_size(beam->nodes, 0);
    OcRandom random = {options->seed + (guint64)beam->pass};
    for (int i = 0; i < (beam->instance->problem->flaws->len ? beam->width : 1); i++)
        add_root(beam, &random);
}

void oc_beam_advance(OcBeam *beam, const OcTables *tables, OcMeter *meter)
{
    do {
        if (beam->children->len == 0) {
            start_pass(beam, tables);
            list_children(beam, meter);
            continue;
        }
        guint batch =
            (guint)CLAMP(20 * (guint64)TICKS_BETWEEN_POLLS / (beam->ticks_a_child + 1), 2, BATCH);
        guint end = MIN(beam->judged + (beam->ticks_a_child ? batch : 2), beam->children->len);
        if (!judge_batch(beam, end, meter))
            return;
        const Child *best = &g_array_index(beam->children, Child, beam->judged);
        for (; beam->judged < end; beam->judged++)
            if (g_array_index(beam->children, Child, beam->judged).score > best->score)
                best = &g_array_index(beam->children, Child, beam->judged);
        if (best->score > (double)beam->record->best_value ||
            (!beam->record->best && best->score >= 0))
            offer_completion(beam, best, meter);
        oc_moves_tend(moves_of(beam));
        if (beam->judged == beam->children->len) {
            keep_best_children(beam, meter);
            list_children(beam, meter);
        }
    } while (oc_meter_running(meter) && !oc_record_is_proved(beam->record));
}
