#include "solver/sheet/moves.h"

#include <omp.h>
#include <string.h>

#include "solver/core/random.h"
#include "solver/sheet/arena.h"

#define MOST_MOVES 40
#define MOST_CUTS 10
#define FIRST_BUCKETS 256
#define SHORT_ROW 6 /* Rows of up to so many tiles are all tried; of longer ones, the longest. */

struct OcMoves {
    OcGuide *guide;
    const OcInstance *instance;
    const OcAxis *axes;
    OcMoveList *_Atomic *buckets;
    gsize n_buckets, most_lists;
    atomic_size_t n_lists;
    OcArena *arenas;
    int threads;
    double *tile_scores;
};

typedef struct {
    OcMove moves[MOST_MOVES];
    double scores[MOST_MOVES];
    int count, room;
    guint64 ticks;
} Ranking;

OcMoves *oc_moves_new(OcGuide *guide, int threads, gsize memory)
{
    const OcInstance *instance = guide->instance;
    OcMoves *moves = g_new0(OcMoves, 1);
    moves->guide = oc_guide_ref(guide);
    moves->instance = instance;
    moves->axes = guide->table->grid->axes;
    moves->n_buckets = FIRST_BUCKETS;
    moves->buckets = g_malloc0_n(FIRST_BUCKETS, sizeof *moves->buckets);
    moves->most_lists = memory / (sizeof(OcMoveList) + MOST_MOVES * sizeof(OcMove));
    moves->arenas = g_new0(OcArena, threads);
    moves->threads = threads;
    /* Among moves that the table holds equal, the one that makes sure of more value goes first. */
    moves->tile_scores = g_new(double, instance->n_tiles);
    for (int t = 0; t < instance->n_tiles; t++)
        moves->tile_scores[t] =
            guide->weights[t] + (g_getenv("EPS") ? g_ascii_strtod(g_getenv("EPS"), NULL) : 1e-2) *
                                    (double)instance->tile_values[t] / guide->unit;
    return moves;
}

void oc_moves_free(OcMoves *moves)
{
    for (int i = 0; i < moves->threads; i++)
        oc_arena_clear(&moves->arenas[i]);
    g_free(moves->arenas);
    g_free((gpointer)moves->buckets);
    g_free(moves->tile_scores);
    oc_guide_unref(moves->guide);
    g_free(moves);
}

const OcGuide *oc_moves_guide(const OcMoves *moves)
{
    return moves->guide;
}

void oc_moves_draw_in(const OcMoves *moves, OcSpace *space)
{
    if (!moves->guide->table->grid->exact)
        return;
    space->width = moves->axes[0].points[oc_axis_floor(&moves->axes[0], space->width)];
    space->height = moves->axes[1].points[oc_axis_floor(&moves->axes[1], space->height)];
}

/* On the exact grid nothing is lost when blocks grow and spaces shrink to its points, and far
 * fewer sizes of space arise. */
int oc_moves_split(const OcMoves *moves, const OcSpace *space, const OcMove *move, OcSpace rest[2])
{
    gboolean exact = moves->guide->table->grid->exact;
    int count = 2;
    if (move->tile == OC_JUST_CUT) {
        oc_space_cut(space, move->axis, moves->axes[move->axis].points[move->columns], &rest[1],
                     &rest[0]);
    } else {
        const OcTile *tile = &moves->instance->tiles[move->tile];
        OcExtent block = {move->columns * tile->width, move->rows * tile->height};
        if (exact) {
            block.width = moves->axes[0].points[oc_axis_ceil(&moves->axes[0], block.width)];
            block.height = moves->axes[1].points[oc_axis_ceil(&moves->axes[1], block.height)];
        }
        count = oc_space_take(space, block, oc_rounds_of_array(move->columns, move->rows),
                              move->axis, moves->instance->least, rest);
    }
    for (int i = 0; i < count; i++)
        oc_moves_draw_in(moves, &rest[i]);
    return count;
}

static int point_of(const OcMoves *moves, OcAxisName axis, gint64 length)
{
    return oc_axis_floor(&moves->axes[axis], length);
}

static void rank(const OcMoves *moves, const OcSpace *space, OcMove move, Ranking *ranking)
{
    OcSpace rest[2];
    double score =
        move.tile == OC_JUST_CUT ? 0 : moves->tile_scores[move.tile] * move.columns * move.rows;
    for (int i = oc_moves_split(moves, space, &move, rest); i-- > 0;)
        score +=
            oc_value_table_inner(moves->guide->table, point_of(moves, OC_ALONG_X, rest[i].width),
                                 point_of(moves, OC_ALONG_Y, rest[i].height), rest[i].rounds);
    ranking->ticks += 25;
    if (ranking->count == ranking->room && score <= ranking->scores[ranking->room - 1])
        return;
    int at = ranking->count < ranking->room ? ranking->count++ : ranking->room - 1;
    for (; at > 0 && ranking->scores[at - 1] < score; at--) {
        ranking->scores[at] = ranking->scores[at - 1];
        ranking->moves[at] = ranking->moves[at - 1];
    }
    ranking->scores[at] = score;
    ranking->moves[at] = move;
}

static void rank_array(const OcMoves *moves, const OcSpace *space, int tile, int columns, int rows,
                       Ranking *ranking)
{
    if (!oc_rounds_allow(space->rounds, oc_rounds_of_array(columns, rows)))
        return;
    const OcInstance *instance = moves->instance;
    gboolean beside = space->width - columns * instance->tiles[tile].width >= instance->least.width;
    gboolean below = space->height - rows * instance->tiles[tile].height >= instance->least.height;
    rank(moves, space, (OcMove){tile, columns, rows, beside ? OC_ALONG_X : OC_ALONG_Y}, ranking);
    if (beside && below)
        rank(moves, space, (OcMove){tile, columns, rows, OC_ALONG_Y}, ranking);
}

static void rank_tile(const OcMoves *moves, const OcSpace *space, int tile, Ranking *ranking)
{
    const OcTile *size = &moves->instance->tiles[tile];
    int most = moves->instance->tile_most[tile];
    if (most == 0 || size->width > space->width || size->height > space->height)
        return;
    int across = (int)MIN(space->width / size->width, most);
    int down = (int)MIN(space->height / size->height, most);
    for (int columns = 1; columns <= across;
         columns = columns == SHORT_ROW ? MAX(across, columns + 1) : columns + 1) {
        rank_array(moves, space, tile, columns, 1, ranking);
        if (columns > 1 && MIN(down, most / columns) > 1)
            rank_array(moves, space, tile, columns, MIN(down, most / columns), ranking);
    }
    for (int rows = 2; rows <= down; rows = rows == SHORT_ROW ? MAX(down, rows + 1) : rows + 1) {
        rank_array(moves, space, tile, 1, rows, ranking);
        int columns = MIN(across, most / rows);
        if (columns > 1 && rows != MIN(down, most / columns))
            rank_array(moves, space, tile, columns, rows, ranking);
    }
}

static void rank_cuts(const OcMoves *moves, const OcSpace *space, OcAxisName axis, Ranking *ranking)
{
    const OcLayer *layer = oc_value_table_layer(moves->guide->table, axis, space->rounds);
    if (!oc_rounds_can_cut(space->rounds, axis) || !layer->cuts[axis])
        return;
    gint64 length = axis == OC_ALONG_X ? space->width : space->height;
    int band = point_of(moves, !axis, axis == OC_ALONG_X ? space->height : space->width) / OC_LANES;
    const guint16 *parts = oc_view_whole_parts(&layer->views[axis], band);
    for (int i = 0; i < layer->views[axis].n_whole_parts[band] &&
                    2 * moves->axes[axis].points[parts[i]] <= length;
         i++)
        rank(moves, space, (OcMove){OC_JUST_CUT, parts[i], 0, axis}, ranking);
}

static OcMoveList *_Atomic *bucket_of(const OcMoves *moves, OcExtent size, OcRounds rounds)
{
    guint64 key = (guint64)size.width * 0x9e3779b97f4a7c15u + ((guint64)size.height << 8) +
                  (guint64)(rounds.x + 2 * rounds.y);
    return &moves->buckets[oc_hash_mix(key) & (moves->n_buckets - 1)];
}

static OcMoveList *find_list(OcMoveList *list, OcExtent size, OcRounds rounds)
{
    while (list && (list->size.width != size.width || list->size.height != size.height ||
                    list->rounds.x != rounds.x || list->rounds.y != rounds.y))
        list = list->next;
    return list;
}

const OcMoveList *oc_moves_for(OcMoves *moves, const OcSpace *space, guint64 *ticks)
{
    OcExtent size = {space->width, space->height};
    OcMoveList *_Atomic *bucket = bucket_of(moves, size, space->rounds);
    OcMoveList *head = *bucket, *list = find_list(head, size, space->rounds);
    if (list)
        return list;

    Ranking ranking;
    ranking.count = 0;
    ranking.room = MOST_CUTS;
    ranking.ticks = 200;
    rank_cuts(moves, space, OC_ALONG_X, &ranking);
    rank_cuts(moves, space, OC_ALONG_Y, &ranking);
    ranking.room = MOST_MOVES;
    for (int t = 0; t < moves->instance->n_tiles; t++)
        rank_tile(moves, space, t, &ranking);
    gsize bytes = (gsize)ranking.count * sizeof(OcMove);
    list = oc_arena_alloc(&moves->arenas[omp_get_thread_num()], sizeof *list + bytes);
    *list = (OcMoveList){head, size, space->rounds, ranking.count};
    memcpy(list->moves, ranking.moves, bytes);
    while (!atomic_compare_exchange_weak(bucket, &list->next, list))
        if (find_list(list->next, size, space->rounds))
            return list;
    moves->n_lists++;
    *ticks += ranking.ticks + (guint64)moves->instance->n_tiles;
    return list;
}

gboolean oc_moves_find_single(const OcMoves *moves, const OcSpace *space, const int *left,
                              OcMove *move, guint64 *ticks)
{
    Ranking ranking;
    ranking.count = 0;
    ranking.room = 1;
    ranking.ticks = (guint64)moves->instance->n_tiles;
    for (int t = 0; t < moves->instance->n_tiles; t++) {
        const OcTile *tile = &moves->instance->tiles[t];
        if (tile->width <= space->width && tile->height <= space->height &&
            oc_tile_is_left(tile, 1, left))
            rank_array(moves, space, t, 1, 1, &ranking);
    }
    *ticks += ranking.ticks;
    if (ranking.count)
        *move = ranking.moves[0];
    return ranking.count > 0;
}

void oc_moves_tend(OcMoves *moves)
{
    if (moves->n_lists > moves->most_lists) {
        memset((gpointer)moves->buckets, 0, moves->n_buckets * sizeof *moves->buckets);
        for (int i = 0; i < moves->threads; i++)
            oc_arena_reset(&moves->arenas[i]);
        moves->n_lists = 0;
    }
    if (moves->n_lists <= moves->n_buckets / 2)
        return;
    OcMoveList *_Atomic *old = moves->buckets;
    gsize n_old = moves->n_buckets;
    moves->n_buckets = (gsize)4 << g_bit_storage(moves->n_lists);
    moves->buckets = g_malloc0_n(moves->n_buckets, sizeof *moves->buckets);
    for (gsize i = 0; i < n_old; i++) {
        for (OcMoveList *list = old[i], *next; list; list = next) {
            next = list->next;
            OcMoveList *_Atomic *bucket = bucket_of(moves, list->size, list->rounds);
            list->next = atomic_load_explicit(bucket, memory_order_relaxed);
            atomic_store_explicit(bucket, list, memory_order_relaxed);
        }
    }
    g_free((gpointer)old);
}
