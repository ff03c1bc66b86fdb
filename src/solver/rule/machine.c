/* The three lists of the paper on bred rules: pieces available, spaces, and a stack of blocks.
 * No word can make an overlap, pass a maximum or spoil a guillotine cut. A loop ends when a round
 * takes no piece and lays no block, so every rule stops. */
#include "solver/rule/machine.h"

#include <string.h>

#include "solver/rule/leftover.h"
#include "solver/sheet/place.h"

#define MOST_BLOCKS 8
#define WORK_BETWEEN_POLLS 50000

typedef enum {
    NEXT_RICHEST,
    NEXT_SMALLEST,
    NEXT_LARGEST,
} NextSpace;

/* Columns and rows of one tile, at a point of a block or of the sheet. */
typedef struct {
    OcPick pick;
    gint64 x, y;
} Patch;

typedef struct {
    OcExtent size;
    guint first; /* Its patches run from here to the next block's. */
} Block;

typedef struct {
    gint64 x, y;
    OcExtent size;
    double estimate; /* When it was cut. */
} Opening;

struct OcMachine {
    OcJudge judge;
    OcMemo *memo;
    const OcRule *rule;
    OcMeter *meter;
    gboolean paused, full; /* By the meter, and for want of spaces. */
    guint64 moves;

    OcPattern *start;
    GArray *start_openings;
    OcSupply start_supply;
    gint64 start_value;

    GArray *openings; /* Of Opening, without the active one. */
    Opening active;
    OcSettings settings;
    NextSpace next_space;
    GArray *held, *laid; /* Of Patch. */
    Block blocks[MOST_BLOCKS];
    int n_blocks;
    gboolean keep_apart;
    const OcItem *last_item;
};

OcMachine *oc_machine_new(const OcGround *ground, OcMemo *memo)
{
    const OcInstance *instance = ground->instance;
    OcMachine *machine = g_new0(OcMachine, 1);
    machine->memo = memo;
    machine->judge.ground = ground;
    machine->judge.supply = (OcSupply){g_new(int, instance->n_kinds + 1), instance->kinds, 0};
    machine->start_supply = (OcSupply){g_new(int, instance->n_kinds + 1), instance->kinds, 0};
    machine->start = oc_pattern_new();
    machine->start_openings = g_array_new(FALSE, FALSE, sizeof(Opening));
    machine->openings = g_array_new(FALSE, FALSE, sizeof(Opening));
    machine->held = g_array_new(FALSE, FALSE, sizeof(Patch));
    machine->laid = g_array_new(FALSE, FALSE, sizeof(Patch));
    oc_machine_start_from(machine, NULL);
    return machine;
}

void oc_machine_free(OcMachine *machine)
{
    g_free(machine->judge.supply.left);
    g_free(machine->start_supply.left);
    g_array_unref(machine->start);
    g_array_unref(machine->start_openings);
    g_array_unref(machine->openings);
    g_array_unref(machine->held);
    g_array_unref(machine->laid);
    g_free(machine);
}

void oc_machine_start_from(OcMachine *machine, const OcPattern *pattern)
{
    const OcInstance *instance = machine->judge.ground->instance;
    g_array_set_size(machine->start, 0);
    if (pattern)
        g_array_append_vals(machine->start, pattern->data, pattern->len);
    machine->start_value = oc_pattern_value(machine->start, instance->problem);

    machine->start_supply.hash = 0;
    for (int kind = 0; kind < instance->n_kinds; kind++)
        machine->start_supply.left[kind] = instance->kinds[kind].most;
    for (guint i = 0; i < machine->start->len; i++)
        oc_supply_take(&machine->start_supply,
                       &instance->tiles[g_array_index(machine->start, OcSpot, i).tile], 1);

    g_autoptr(GArray) spaces = oc_pattern_leftovers(machine->start, instance);
    g_array_set_size(machine->start_openings, spaces->len);
    for (guint i = 0; i < spaces->len; i++) {
        const OcSpace *space = &g_array_index(spaces, OcSpace, i);
        OcExtent size = {space->width, space->height};
        g_array_index(machine->start_openings, Opening, i) =
            (Opening){space->x, space->y, size, oc_extent_area(size)};
    }
}

static Patch *patch_at(const GArray *patches, guint index)
{
    return &g_array_index(patches, Patch, index);
}

static Block *top_block(OcMachine *machine)
{
    return machine->n_blocks > 0 ? &machine->blocks[machine->n_blocks - 1] : NULL;
}

/* Its pieces go back to the supply. */
static void drop_top_block(OcMachine *machine)
{
    guint first = machine->blocks[--machine->n_blocks].first;
    for (guint i = first; i < machine->held->len; i++) {
        const OcPick *pick = &patch_at(machine->held, i)->pick;
        oc_supply_take(&machine->judge.supply, pick->item->tile, -pick->columns * pick->rows);
    }
    g_array_set_size(machine->held, first);
}

static gboolean can_use(OcMachine *machine, OcExtent room)
{
    const OcGround *ground = machine->judge.ground;
    if (machine->n_blocks > 0 && oc_extent_fits(top_block(machine)->size, room))
        return TRUE;
    for (int i = ground->n_items - 1; i >= 0; i--) {
        machine->judge.work += 2;
        if (oc_supply_offers(&machine->judge.supply, &ground->items[OC_ORDER_DENSEST][i], room))
            return TRUE;
    }
    return FALSE;
}

static double appeal_of(const OcMachine *machine, guint index)
{
    const Opening *opening = &g_array_index(machine->openings, Opening, index);
    double area = oc_extent_area(opening->size);
    return machine->next_space == NEXT_RICHEST    ? opening->estimate
           : machine->next_space == NEXT_SMALLEST ? -area
                                                  : area;
}

/* Spaces in which nothing fits are waste. With none left, the run is over. */
static void open_next_space(OcMachine *machine)
{
    while (machine->openings->len > 0) {
        guint best = 0;
        for (guint i = 1; i < machine->openings->len; i++)
            best = appeal_of(machine, i) > appeal_of(machine, best) ? i : best;
        machine->judge.work += 3 * (guint64)machine->openings->len;
        machine->active = g_array_index(machine->openings, Opening, best);
        g_array_remove_index_fast(machine->openings, best);
        if (can_use(machine, machine->active.size))
            return;
    }
    machine->full = TRUE;
}

static gboolean join_top_blocks(OcMachine *machine, OcAxisName joint)
{
    if (machine->n_blocks < 2)
        return FALSE;
    Block *top = top_block(machine), *under = top - 1;
    OcExtent joined = oc_extent_joined(under->size, top->size, joint);
    if (!oc_extent_fits(joined, machine->active.size))
        return FALSE;
    for (guint i = top->first; i < machine->held->len; i++) {
        patch_at(machine->held, i)->x += joint == OC_ALONG_X ? under->size.width : 0;
        patch_at(machine->held, i)->y += joint == OC_ALONG_Y ? under->size.height : 0;
    }
    under->size = joined;
    machine->n_blocks--;
    machine->moves++;
    return TRUE;
}

static void push_block(OcMachine *machine, OcPick pick)
{
    machine->blocks[machine->n_blocks++] = (Block){oc_pick_size(&pick), machine->held->len};
    g_array_append_vals(machine->held, &(Patch){pick, 0, 0}, 1);
    oc_supply_take(&machine->judge.supply, pick.item->tile, pick.columns * pick.rows);
    machine->last_item = pick.item;
    machine->moves++;
}

static gboolean add(OcMachine *machine)
{
    gboolean joins = machine->n_blocks > 0 && !machine->keep_apart;
    machine->keep_apart = FALSE;
    if (machine->n_blocks == MOST_BLOCKS)
        return FALSE;
    OcPick pick =
        oc_decide_pick(&machine->judge, machine->memo, machine->settings, machine->active.size,
                       joins ? top_block(machine)->size : (OcExtent){0, 0});
    if (!pick.item)
        return FALSE;
    push_block(machine, pick);
    return !joins || join_top_blocks(machine, pick.joint);
}

/* One more of the last piece, on the side of the top block that loses less. */
static gboolean add_same(OcMachine *machine)
{
    const OcItem *item = machine->last_item;
    if (machine->n_blocks == 0 || machine->n_blocks == MOST_BLOCKS ||
        !oc_supply_offers(&machine->judge.supply, item, machine->active.size))
        return FALSE;
    OcExtent wide = oc_extent_joined(top_block(machine)->size, item->size, OC_ALONG_X);
    OcExtent tall = oc_extent_joined(top_block(machine)->size, item->size, OC_ALONG_Y);
    gboolean wide_fits = oc_extent_fits(wide, machine->active.size);
    gboolean tall_fits = oc_extent_fits(tall, machine->active.size);
    if (!wide_fits && !tall_fits)
        return FALSE;
    gboolean beside = wide_fits && (!tall_fits || oc_extent_area(wide) <= oc_extent_area(tall));
    push_block(machine, (OcPick){item, 1, 1, OC_ALONG_X});
    return join_top_blocks(machine, beside ? OC_ALONG_X : OC_ALONG_Y);
}

static void keep_opening(OcMachine *machine, Opening opening)
{
    if (oc_extent_fits(machine->judge.ground->instance->least, opening.size))
        g_array_append_val(machine->openings, opening);
}

static gboolean cut(OcMachine *machine)
{
    if (machine->n_blocks == 0)
        return FALSE;
    Block block = machine->blocks[--machine->n_blocks];
    Opening space = machine->active;
    for (guint i = block.first; i < machine->held->len; i++) {
        const Patch *patch = patch_at(machine->held, i);
        g_array_append_vals(machine->laid,
                            &(Patch){patch->pick, space.x + patch->x, space.y + patch->y}, 1);
    }
    g_array_set_size(machine->held, block.first);
    machine->moves++;

    OcVerdict way =
        oc_decide_cut(&machine->judge, machine->memo, machine->settings, space.size, block.size);
    keep_opening(machine, (Opening){space.x + block.size.width, space.y,
                                    oc_room_beside(space.size, block.size, way.first), way.beside});
    keep_opening(machine, (Opening){space.x, space.y + block.size.height,
                                    oc_room_below(space.size, block.size, way.first), way.below});
    open_next_space(machine);
    while (machine->n_blocks > 0 && !oc_extent_fits(top_block(machine)->size, machine->active.size))
        drop_top_block(machine);
    return TRUE;
}

static void change_setting(OcMachine *machine, OcWord word)
{
    OcSettings *settings = &machine->settings;
    if (word >= OC_WORD_SINGLE_PIECES)
        settings->arrays = word == OC_WORD_WHOLE_ARRAYS;
    else if (word >= OC_WORD_DISCOUNT_NONE)
        settings->discount = word - OC_WORD_DISCOUNT_NONE;
    else if (word >= OC_WORD_RICHEST_SPACE)
        machine->next_space = word - OC_WORD_RICHEST_SPACE;
    else if (word >= OC_WORD_DENSEST_FIRST)
        settings->order = word - OC_WORD_DENSEST_FIRST;
    else
        settings->estimator = word - OC_WORD_ESTIMATE_AREA;
}

static gboolean act(OcMachine *machine, OcWord word)
{
    switch (word) {
    case OC_WORD_ADD:
        return add(machine);
    case OC_WORD_CUT:
        return cut(machine);
    case OC_WORD_ADD_SAME:
        return add_same(machine);
    case OC_WORD_JOIN_BESIDE:
        return join_top_blocks(machine, OC_ALONG_X);
    case OC_WORD_JOIN_BELOW:
        return join_top_blocks(machine, OC_ALONG_Y);
    case OC_WORD_KEEP_APART:
        machine->keep_apart = TRUE;
        return TRUE;
    default:
        change_setting(machine, word);
        return TRUE;
    }
}

static void charge(OcMachine *machine)
{
    machine->paused = !oc_meter_spend(machine->meter, machine->judge.work);
    machine->judge.work = 0;
}

static gboolean evaluate(OcMachine *machine, int at);

/* True when the body ran at all. */
static gboolean repeat(OcMachine *machine, int condition, int body)
{
    gboolean ran = FALSE;
    for (guint64 before = G_MAXUINT64; before != machine->moves; ran = TRUE) {
        before = machine->moves;
        if (!evaluate(machine, condition))
            break;
        evaluate(machine, body);
    }
    return ran;
}

static gboolean evaluate(OcMachine *machine, int at)
{
    machine->judge.work += 10;
    if (machine->judge.work >= WORK_BETWEEN_POLLS)
        charge(machine);
    if (machine->paused || machine->full)
        return FALSE;
    OcWord word = machine->rule->words[at];
    if (word >= OC_FIRST_LEAF)
        return act(machine, word);
    if (word == OC_WORD_NOT)
        return !evaluate(machine, at + 1);

    int first = at + 1, second = oc_rule_branch_end(machine->rule, first);
    if (word == OC_WORD_WHILE)
        return repeat(machine, first, second);
    if (word >= OC_WORD_IF_REPEATED) {
        gboolean holds =
            oc_decide_sensor(&machine->judge, machine->memo, machine->active.size, word);
        return evaluate(machine, holds ? first : second);
    }
    gboolean truth = evaluate(machine, first);
    switch (word) {
    case OC_WORD_IF:
        if (truth)
            evaluate(machine, second);
        return truth;
    case OC_WORD_AND:
        return truth && evaluate(machine, second);
    case OC_WORD_OR:
        return truth || evaluate(machine, second);
    case OC_WORD_EQUAL:
        return truth == evaluate(machine, second);
    default:
        return evaluate(machine, second);
    }
}

static void reset(OcMachine *machine)
{
    OcJudge *judge = &machine->judge;
    machine->settings = (OcSettings){0};
    judge->supply.hash = machine->start_supply.hash;
    memcpy(judge->supply.left, machine->start_supply.left,
           judge->ground->instance->n_kinds * sizeof(int));
    machine->full = machine->keep_apart = FALSE;
    machine->next_space = NEXT_RICHEST;
    g_array_set_size(machine->laid, 0);
    g_array_set_size(machine->openings, 0);
    g_array_append_vals(machine->openings, machine->start_openings->data,
                        machine->start_openings->len);
    open_next_space(machine);
}

static int tile_of(const OcMachine *machine, const OcPick *pick)
{
    return (int)(pick->item->tile - machine->judge.ground->instance->tiles);
}

gint64 oc_machine_run(OcMachine *machine, const OcRule *rule, OcMeter *meter)
{
    reset(machine);
    return oc_machine_run_on(machine, rule, meter);
}

gint64 oc_machine_run_on(OcMachine *machine, const OcRule *rule, OcMeter *meter)
{
    machine->rule = rule;
    machine->meter = meter;
    machine->paused = FALSE;
    evaluate(machine, 0);
    charge(machine);
    while (machine->n_blocks > 0)
        drop_top_block(machine);

    const OcInstance *instance = machine->judge.ground->instance;
    for (int kind = 0; kind < instance->n_kinds && instance->has_minimums; kind++) {
        if (oc_supply_owed(&machine->judge.supply, kind) > 0)
            return -1;
    }
    gint64 value = machine->start_value;
    for (guint i = 0; i < machine->laid->len; i++) {
        const OcPick *pick = &patch_at(machine->laid, i)->pick;
        value += instance->tile_values[tile_of(machine, pick)] * pick->columns * pick->rows;
    }
    return value;
}

OcPattern *oc_machine_pattern(const OcMachine *machine)
{
    OcPattern *pattern = g_array_copy(machine->start);
    for (guint i = 0; i < machine->laid->len; i++) {
        const Patch *patch = patch_at(machine->laid, i);
        oc_pattern_add_array(pattern, machine->judge.ground->instance,
                             tile_of(machine, &patch->pick), patch->x, patch->y,
                             patch->pick.columns, patch->pick.rows);
    }
    return pattern;
}
