#include "fuzz/chosen-job.h"

#include "model/job-limits.h"

typedef struct {
    const guint8 *next, *end;
    OcLength step; /* All lengths are multiples of it. */
} Choices;

/* From 0 to one below the count; 0 once the input is used up. */
static int choose(Choices *choices, int count)
{
    return choices->next < choices->end ? *choices->next++ % count : 0;
}

static gboolean rarely(Choices *choices)
{
    return choose(choices, 4) == 3;
}

static OcLength choose_length(Choices *choices, int least, int most)
{
    return (least + choose(choices, most - least + 1)) * choices->step;
}

static OcLength choose_margin(Choices *choices)
{
    return rarely(choices) ? choose_length(choices, 1, 3) : 0;
}

static double choose_amount(Choices *choices)
{
    static const double scales[] = {1, 0.01, 1e-9, OC_MAX_AMOUNT / 100};
    double scale = scales[choose(choices, G_N_ELEMENTS(scales))];
    return scale * choose(choices, 101);
}

static void add_stock(Choices *choices, OcJob *job)
{
    OcStock *stock = oc_job_add_stock(job, choose_length(choices, 20, 250), 0);
    stock->height = job->goal == OC_GOAL_ROLL ? 0 : choose_length(choices, 20, 250);
    stock->count = rarely(choices) ? choose(choices, 20) : OC_UNLIMITED;
    stock->has_cost = rarely(choices);
    stock->cost = stock->has_cost ? choose_amount(choices) : 0;
    stock->grain = choose(choices, 3);
    stock->trim.left = choose_margin(choices);
    stock->trim.right = choose_margin(choices);
    stock->trim.top = choose_margin(choices);
    stock->trim.bottom = choose_margin(choices);
    while (rarely(choices)) {
        OcRect defect = {.x = choose_length(choices, 0, 60)};
        defect.y = choose_length(choices, 0, 60);
        defect.width = choose_length(choices, 1, 10);
        defect.height = choose_length(choices, 1, 10);
        g_array_append_val(stock->defects, defect);
    }
}

static void choose_shape(Choices *choices, OcPiece *piece)
{
    int across = (int)(piece->width / choices->step), kind = choose(choices, 8);
    if (kind == 5) {
        piece->shape = OC_SHAPE_TRAPEZOID;
        piece->top = choose_length(choices, 0, across);
        piece->inset = choose_length(choices, 0, across - (int)(piece->top / choices->step));
        piece->mirror = choose(choices, 2);
    } else if (kind == 6) {
        OcLength stem = choose_length(choices, 1, across - 1), foot = choices->step;
        const OcRect rects[] = {{0, 0, stem, piece->height}, {stem, 0, piece->width - stem, foot}};
        piece->shape = OC_SHAPE_OUTLINE;
        g_array_append_vals(piece->rects, rects, G_N_ELEMENTS(rects));
    } else if (kind == 7) {
        piece->split = (OcSplit){.allowed = TRUE, .max_parts = choose(choices, 5)};
        piece->split.min_length = choose_margin(choices);
        piece->split.step = choose_margin(choices);
    }
}

static void add_piece(Choices *choices, OcJob *job)
{
    OcPiece *piece = oc_job_add_piece(job, choose_length(choices, 4, 100), 0);
    piece->height = choose_length(choices, 4, 100);
    piece->min = choose(choices, 6);
    if (job->goal == OC_GOAL_ORDER && rarely(choices))
        piece->min *= OC_MAX_QUANTITY / 5 / (1 + choose(choices, 256));
    piece->max = rarely(choices) ? piece->min + choose(choices, 4) : OC_UNLIMITED;
    piece->has_value = rarely(choices);
    piece->value = piece->has_value ? choose_amount(choices) : 0;
    piece->turns = rarely(choices) ? (OcTurns)choose(choices, 15) + 1 : OC_TURNS_ANY;
    piece->grain = rarely(choices) ? choose(choices, 3) : OC_GRAIN_NONE;
    piece->align = choose(choices, 8) == 7 ? g_strdup("nap") : NULL;
    piece->bleed = choose_margin(choices);
    choose_shape(choices, piece);
}

OcJob *choose_job(const guint8 *bytes, gsize size)
{
    Choices *choices = &(Choices){bytes, bytes + size, 0};
    static const OcLength steps[] = {OC_MM, OC_INCH / 8, OC_MIN_LENGTH, OC_MIN_LENGTH + 1,
                                     OC_MAX_LENGTH / 250};
    OcUnit unit = choose(choices, 4);
    OcJob *job = oc_job_new(unit, choose(choices, 3));
    choices->step = steps[choose(choices, G_N_ELEMENTS(steps))];
    job->cutting.guillotine = !rarely(choices);
    job->cutting.gutter = choose_margin(choices);
    job->cutting.stages = rarely(choices) ? choose(choices, 5) : 0;
    job->cutting.simplicity = rarely(choices) ? choose(choices, 101) : 0;
    job->cutting.setup_cost = rarely(choices) ? choose_amount(choices) : 0;
    do
        add_stock(choices, job);
    while (job->stock->len < 3 && rarely(choices));
    do
        add_piece(choices, job);
    while (job->pieces->len < 8 && choices->next < choices->end);
    return job;
}
