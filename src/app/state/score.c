#include "app/state/score.h"

#include "app/state/signals.h"
#include "model/wording.h"

struct _OcScore {
    GObject parent;
    OcSearch *search;
    OcPlan *plan;
    gint64 *counts;
};

G_DEFINE_FINAL_TYPE(OcScore, oc_score, G_TYPE_OBJECT)

static guint changed_signal;

static void forget(OcScore *self)
{
    g_clear_pointer(&self->plan, oc_plan_unref);
    g_clear_pointer(&self->counts, g_free);
}

static void refresh(OcScore *self)
{
    const OcPlan *plan = oc_search_get_plan(self->search);
    if (plan != self->plan) {
        forget(self);
        self->plan = plan ? oc_plan_ref(plan) : NULL;
        self->counts = plan && plan->layouts->len > 0 ? oc_plan_count_pieces(plan) : NULL;
    }
    g_signal_emit(self, changed_signal, 0);
}

static void oc_score_finalize(GObject *object)
{
    forget(OC_SCORE(object));
    G_OBJECT_CLASS(oc_score_parent_class)->finalize(object);
}

static void oc_score_class_init(OcScoreClass *class)
{
    G_OBJECT_CLASS(class)->finalize = oc_score_finalize;
    changed_signal = oc_signal_new(class, "changed");
}

static void oc_score_init(OcScore *self)
{
}

OcScore *oc_score_new(OcDesk *desk)
{
    OcScore *self = g_object_new(OC_TYPE_SCORE, NULL);
    self->search = oc_desk_get_search(desk);
    oc_follow(desk, G_CALLBACK(refresh), self);
    return self;
}

gint64 oc_score_count(OcScore *self, int piece)
{
    return self->counts && (guint)piece < self->plan->job->pieces->len ? self->counts[piece] : -1;
}

char *oc_score_explain(OcScore *self, int piece)
{
    for (guint i = 0; self->plan != NULL && i < self->plan->reasons->len; i++) {
        const OcReason *reason = &g_array_index(self->plan->reasons, OcReason, i);
        if (reason->kind != OC_REASON_STOCK_SHORT && (int)reason->piece == piece)
            return oc_reason_describe(reason, self->plan->job);
    }
    return NULL;
}
