/* A roll is asked to be one step shorter than the best, again and again. A sheet is asked to hold a
 * tally that is worth more than the best; each that fails is struck, until none is left. A no holds
 * for seams between the steps only when it also stands on lenient terms. */
#include "solver/free/prover.h"

#include <math.h>

#include "solver/free/ladder.h"
#include "solver/free/sequence.h"
#include "solver/free/tally.h"

#define NO_VALUE (-1.0)

struct OcProver {
    const OcNest *nest;
    const int *counts;
    gsize memory_budget;
    OcScales *scales;
    OcFindings findings;
    double objective; /* To beat. */

    OcLadder *ladder;
    gboolean lenient;
    gint64 lenient_height;

    OcTallies *tallies;
    int *tally;        /* The one in question. */
    gboolean in_doubt; /* A tally was struck that seams between the steps might let fit. */

    OcLadder *seam_ladder;
    int seams; /* That it is asked to beat. */
};

OcProver *oc_prover_new(const OcNest *nest, const int *counts, gsize memory_budget)
{
    OcProver *prover = g_new0(OcProver, 1);
    prover->nest = nest;
    prover->counts = counts;
    prover->memory_budget = memory_budget;
    prover->scales = oc_scales_new(nest);
    oc_nesting_init(&prover->findings.best);
    if (nest->roll) {
        prover->objective = INFINITY;
        prover->findings.bound =
            oc_nest_roll_length(nest, oc_scales_least_length(prover->scales, counts));
    } else {
        prover->objective = NO_VALUE;
        prover->findings.bound = INFINITY;
        prover->tallies = oc_tallies_new(nest, prover->scales);
    }
    return prover;
}

void oc_prover_free(OcProver *prover)
{
    g_clear_pointer(&prover->ladder, oc_ladder_free);
    g_clear_pointer(&prover->seam_ladder, oc_ladder_free);
    g_clear_pointer(&prover->tallies, oc_tallies_free);
    oc_scales_free(prover->scales);
    oc_nesting_clear(&prover->findings.best);
    g_free(prover->tally);
    g_free(prover);
}

const OcFindings *oc_prover_findings(const OcProver *prover)
{
    return &prover->findings;
}

static void ask_anew(OcProver *prover, const int *counts, gboolean lenient)
{
    OcFitTerms terms = {0, OC_ANY_SEAMS, lenient, prover->memory_budget};
    g_clear_pointer(&prover->ladder, oc_ladder_free);
    prover->ladder = oc_ladder_new(prover->nest, counts, &terms);
    prover->lenient = lenient;
}

static void keep_layout(OcProver *prover, const OcLadder *ladder)
{
    const OcNest *nest = prover->nest;
    OcNesting *best = &prover->findings.best;
    if (!oc_nesting_offer(best, nest, oc_ladder_items(ladder)))
        return;
    g_array_unref(best->sequence);
    best->sequence = oc_sequence_new_after(nest, best->items, prover->counts, &(OcRandom){0});
    prover->objective = oc_nesting_objective(best, nest);
}

/* Each of these steps returns FALSE when the meter has ended. */
static gboolean shorten_roll(OcProver *prover, OcMeter *meter)
{
    const OcNest *nest = prover->nest;
    OcFindings *findings = &prover->findings;
    if (!oc_nest_loss_beats(findings->bound, prover->objective)) {
        findings->exhausted = TRUE;
        return TRUE;
    }
    if (!prover->ladder)
        ask_anew(prover, prover->counts, FALSE);
    gint64 height =
        prover->lenient ? prover->lenient_height : oc_nest_steps_below(nest, prover->objective);
    OcAnswer answer = OC_ANSWER_NO;
    if (oc_nest_roll_length(nest, (double)(height + 1)) > findings->bound)
        answer = oc_ladder_climb(prover->ladder, height, meter);

    if (answer == OC_ANSWER_TOO_BIG) {
        findings->stuck = TRUE;
    } else if (answer == OC_ANSWER_YES && prover->lenient) {
        prover->lenient_height = oc_nest_reach(nest, oc_ladder_items(prover->ladder)) - 1;
    } else if (answer == OC_ANSWER_YES) {
        keep_layout(prover, prover->ladder);
    } else if (answer == OC_ANSWER_NO && nest->rounded && !prover->lenient) {
        ask_anew(prover, prover->counts, TRUE);
        prover->lenient_height = height;
    } else if (answer == OC_ANSWER_NO) {
        findings->bound = fmax(findings->bound, oc_nest_roll_length(nest, (double)(height + 1)));
        findings->exhausted = TRUE;
    }
    return answer != OC_ANSWER_OPEN;
}

static double value_of(const OcNest *nest, const int *tally)
{
    double value = 0;
    for (guint i = 0; i < nest->n_kinds; i++)
        value += tally[i] * nest->kinds[i].value;
    return value;
}

static gboolean choose_tally(OcProver *prover, OcMeter *meter)
{
    OcFindings *findings = &prover->findings;
    double bound;
    g_free(prover->tally);
    prover->tally = oc_tallies_find(prover->tallies, prover->objective, &bound, meter);
    if (!prover->in_doubt)
        findings->bound = fmin(findings->bound, bound);
    if (prover->tally)
        ask_anew(prover, prover->tally, FALSE);
    findings->exhausted = !prover->tally && !oc_nest_loss_beats(-bound, -prover->objective);
    findings->stuck = !prover->tally && !findings->exhausted;
    return oc_meter_running(meter);
}

static gboolean enrich_sheet(OcProver *prover, OcMeter *meter)
{
    const OcNest *nest = prover->nest;
    if (!prover->tally || !oc_nest_loss_beats(-value_of(nest, prover->tally), -prover->objective))
        return choose_tally(prover, meter);
    OcAnswer answer = oc_ladder_climb(prover->ladder, nest->height, meter);
    if (answer == OC_ANSWER_TOO_BIG) {
        prover->findings.stuck = TRUE;
    } else if (answer == OC_ANSWER_YES && prover->lenient) {
        prover->in_doubt = TRUE;
        oc_tallies_strike(prover->tallies, g_steal_pointer(&prover->tally));
    } else if (answer == OC_ANSWER_YES) {
        keep_layout(prover, prover->ladder);
    } else if (answer == OC_ANSWER_NO && nest->rounded && !prover->lenient && !prover->in_doubt) {
        ask_anew(prover, prover->tally, TRUE);
    } else if (answer == OC_ANSWER_NO) {
        oc_tallies_strike(prover->tallies, oc_ladder_culprits(prover->ladder));
        g_clear_pointer(&prover->tally, g_free);
    }
    return answer != OC_ANSWER_OPEN;
}

static gboolean drop_seam(OcProver *prover, const OcNesting *incumbent, OcMeter *meter)
{
    const OcNest *nest = prover->nest;
    if (oc_nest_score_beats(&prover->findings.best.score, &incumbent->score))
        incumbent = &prover->findings.best;
    OcAnswer answer = OC_ANSWER_NO;
    if (oc_nesting_is_complete(incumbent) && incumbent->score.seams > 0) {
        if (prover->seams != incumbent->score.seams) {
            prover->seams = incumbent->score.seams;
            OcFitTerms terms = {0, prover->seams - 1, FALSE, prover->memory_budget};
            g_autofree int *counts = oc_nest_count(nest, incumbent->items);
            g_clear_pointer(&prover->seam_ladder, oc_ladder_free);
            prover->seam_ladder = oc_ladder_new(nest, counts, &terms);
        }
        gint64 height = nest->roll ? (gint64)incumbent->score.loss : nest->height;
        answer = oc_ladder_climb(prover->seam_ladder, height, meter);
    }
    if (answer == OC_ANSWER_YES)
        keep_layout(prover, prover->seam_ladder);
    prover->findings.fewest_seams = answer == OC_ANSWER_NO;
    prover->findings.stuck = answer == OC_ANSWER_TOO_BIG;
    return answer != OC_ANSWER_OPEN;
}

void oc_prover_run(OcProver *prover, const OcPlan *plan, const OcNesting *incumbent, OcMeter *meter)
{
    OcFindings *findings = &prover->findings;
    gboolean roll = prover->nest->roll;
    if (plan->layouts->len > 0 &&
        (roll ? plan->objective < prover->objective : plan->objective > prover->objective)) {
        prover->objective = plan->objective;
        findings->stuck = FALSE;
    }
    gboolean running = prover->objective != INFINITY;
    while (running && !findings->stuck && !findings->fewest_seams) {
        if (findings->exhausted)
            running = drop_seam(prover, incumbent, meter);
        else
            running = roll ? shorten_roll(prover, meter) : enrich_sheet(prover, meter);
    }
}
