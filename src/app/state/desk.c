#include "app/state/desk.h"

#include <glib/gi18n-lib.h>

#include "app/state/likeness.h"
#include "app/state/signals.h"
#include "app/state/writing.h"
#include "model/language.h"
#include "model/length-text.h"

/* From the first unsaved change, not from the last, so that steady typing is saved too. */
#define SAVE_DELAY_MS 500

struct _OcDesk {
    GObject parent;
    OcLibrary *library;
    GSettings *settings;
    OcEditor *editor;
    OcSearch *search;
    OcSelection *lit_piece;

    char *id;
    OcUnit unit;
    gboolean worth_saving; /* A blank form is not, until it is typed in. */
    guint save_source;
    gboolean syncing;

    guint loads;     /* Asked of the library, and not answered yet. */
    gboolean wanted; /* The user has not gone on to something else since the last was asked. */
    enum {
        LOAD_CHOSEN,
        LOAD_LAST,
        LOAD_NEWEST,
    } load;
};

G_DEFINE_FINAL_TYPE(OcDesk, oc_desk, G_TYPE_OBJECT)

enum {
    CHANGED,
    REPLACED,
    FAILED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static OcUnit unit_of_new_jobs(GSettings *settings)
{
    g_autofree char *id = g_settings_get_string(settings, "unit");
    OcUnit unit;
    return oc_unit_parse(id, &unit) ? unit : oc_unit_for_locale();
}

static void remember_as_last(OcDesk *self)
{
    g_autofree char *last = g_settings_get_string(self->settings, "last-job");
    if (!g_str_equal(last, self->id))
        g_settings_set_string(self->settings, "last-job", self->id);
}

void oc_desk_save(OcDesk *self)
{
    if (self->save_source == 0)
        return;
    g_clear_handle_id(&self->save_source, g_source_remove);
    const OcTicket *ticket = oc_editor_get_ticket(self->editor);
    const OcHistory *history = oc_search_get_history(self->search);
    g_autoptr(OcSavedJob) saved = oc_saved_job_new(self->id);
    saved->draft = oc_ticket_to_text(ticket);
    if (oc_ticket_has(ticket, OC_FIELD_JOB_NAME, 0))
        saved->name = g_strstrip(oc_ticket_get(ticket, oc_cell(OC_FIELD_JOB_NAME, 0)));
    if (history != NULL) {
        saved->job = oc_job_ref(history->job);
        g_ptr_array_extend_and_steal(saved->plans, oc_history_copy_plans(history));
        saved->shown = history->shown;
    }
    oc_library_save(self->library, saved);
    remember_as_last(self);
}

static gboolean on_save_due(gpointer self)
{
    oc_desk_save(self);
    return G_SOURCE_REMOVE;
}

static void save_soon(OcDesk *self)
{
    if (self->worth_saving && self->save_source == 0)
        self->save_source = g_timeout_add(SAVE_DELAY_MS, on_save_due, self);
}

static void on_edited(OcDesk *self)
{
    OcUnit unit = oc_ticket_unit(oc_editor_get_ticket(self->editor));
    if (unit != self->unit)
        g_settings_set_string(self->settings, "unit", oc_unit_id(unit));
    self->unit = unit;
    self->wanted = FALSE;
    self->worth_saving = TRUE;
    save_soon(self);
}

static void on_editor_changed(OcDesk *self)
{
    self->syncing = TRUE;
    oc_search_set_job(self->search, oc_editor_get_reading(self->editor)->job);
    self->syncing = FALSE;
    g_signal_emit(self, signals[CHANGED], 0);
}

static void on_search_changed(OcDesk *self)
{
    if (self->syncing)
        return;
    save_soon(self);
    g_signal_emit(self, signals[CHANGED], 0);
}

/* Takes the ticket and the history. With a NULL id it is a new job. */
static void replace(OcDesk *self, const char *id, OcTicket *ticket, OcHistory *history)
{
    oc_desk_save(self);
    g_free(self->id);
    self->id = id ? g_strdup(id) : oc_saved_job_new_id();
    self->unit = oc_ticket_unit(ticket);
    self->wanted = FALSE;
    self->worth_saving = !oc_ticket_row_is_blank(ticket, OC_LIST_STOCK, 0) || id != NULL;
    oc_selection_set(self->lit_piece, -1);
    oc_search_restore(self->search, history);
    oc_editor_load(self->editor, ticket);
    if (id == NULL)
        save_soon(self);
    else
        remember_as_last(self);
    g_signal_emit(self, signals[REPLACED], 0);
}

static OcHistory *history_of(const OcJob *job, const GPtrArray *plans, guint shown)
{
    OcHistory *history = oc_history_new(job);
    for (guint i = 0; i < plans->len; i++) {
        const OcPlan *plan = plans->pdata[i];
        /* One that says nothing would only keep the quick look from starting. */
        if (plan->status == OC_STATUS_UNKNOWN || !oc_jobs_ask_the_same(plan->job, job))
            continue;
        if (i <= shown)
            history->shown = history->plans->len;
        g_ptr_array_add(history->plans, oc_plan_for_job(plan, job));
    }
    return history;
}

static void show_saved(OcDesk *self, const OcSavedJob *saved)
{
    OcTicket *ticket = saved->draft ? oc_ticket_from_text(saved->draft) : NULL;
    if (ticket == NULL)
        ticket = saved->job ? oc_ticket_from_job(saved->job) : oc_ticket_new(self->unit);
    oc_ticket_set(ticket, oc_cell(OC_FIELD_JOB_NAME, 0), saved->name);
    replace(self, saved->id, ticket,
            saved->job ? history_of(saved->job, saved->plans, saved->shown) : NULL);
}

static void on_loaded(gpointer owner, const OcSavedJob *saved, const GError *error);

static void request(OcDesk *self, const char *id, int load)
{
    self->loads++;
    self->wanted = TRUE;
    self->load = load;
    oc_library_load(self->library, id, on_loaded, self);
}

static void on_loaded(gpointer owner, const OcSavedJob *saved, const GError *error)
{
    OcDesk *self = owner;
    if (--self->loads > 0 || !self->wanted)
        return;
    if (saved != NULL) {
        show_saved(self, saved);
    } else if (self->load == LOAD_LAST) {
        request(self, NULL, LOAD_NEWEST);
    } else if (self->load == LOAD_NEWEST) {
        replace(self, NULL, oc_ticket_new_example(unit_of_new_jobs(self->settings)), NULL);
    } else {
        self->wanted = FALSE;
        g_signal_emit(self, signals[CHANGED], 0);
        g_signal_emit(self, signals[FAILED], 0, error->message);
    }
}

void oc_desk_open(OcDesk *self, const char *id)
{
    oc_desk_save(self);
    request(self, id, LOAD_CHOSEN);
}

void oc_desk_resume(OcDesk *self)
{
    g_autofree char *last = g_settings_get_string(self->settings, "last-job");
    request(self, *last ? last : NULL, *last ? LOAD_LAST : LOAD_NEWEST);
}

void oc_desk_start_blank(OcDesk *self)
{
    replace(self, NULL, oc_ticket_new(unit_of_new_jobs(self->settings)), NULL);
}

void oc_desk_start_copy(OcDesk *self)
{
    OcTicket *ticket = oc_ticket_copy(oc_editor_get_ticket(self->editor));
    const OcHistory *history = oc_search_get_history(self->search);
    if (oc_ticket_has(ticket, OC_FIELD_JOB_NAME, 0))
        oc_ticket_take(
            ticket, OC_FIELD_JOB_NAME, 0,
            /* Translators: the name of a duplicated job. */
            g_strdup_printf(_("%s (copy)"), oc_ticket_peek(ticket, OC_FIELD_JOB_NAME, 0)));
    replace(self, NULL, ticket,
            history ? history_of(history->job, history->plans, history->shown) : NULL);
}

void oc_desk_adopt(OcDesk *self, const OcJob *job, const OcPlan *plan)
{
    g_autoptr(GPtrArray) plans = g_ptr_array_new();
    if (plan != NULL)
        g_ptr_array_add(plans, (gpointer)plan);
    replace(self, NULL, oc_ticket_from_job(job), history_of(job, plans, 0));
}

static void on_job_renamed(OcDesk *self, const char *id, const char *name)
{
    if (!g_str_equal(id, self->id))
        return;
    oc_editor_rename(self->editor, name);
    save_soon(self);
}

/* Saving the job on screen once more would undo what the user has just asked for. */
static void let_go_and_resume(OcDesk *self)
{
    g_clear_handle_id(&self->save_source, g_source_remove);
    oc_desk_start_blank(self);
    oc_desk_resume(self);
}

static void on_job_deleted(OcDesk *self, const char *id)
{
    if (!g_str_equal(id, self->id))
        return;
    g_clear_handle_id(&self->save_source, g_source_remove);
    oc_desk_start_blank(self);
}

static void oc_desk_dispose(GObject *object)
{
    OcDesk *self = OC_DESK(object);
    oc_desk_save(self);
    g_clear_object(&self->search);
    g_clear_object(&self->editor);
    g_clear_object(&self->lit_piece);
    g_clear_object(&self->library);
    g_clear_object(&self->settings);
    g_clear_pointer(&self->id, g_free);
    G_OBJECT_CLASS(oc_desk_parent_class)->dispose(object);
}

static void oc_desk_class_init(OcDeskClass *class)
{
    G_OBJECT_CLASS(class)->dispose = oc_desk_dispose;
    signals[CHANGED] = oc_signal_new(class, "changed");
    signals[REPLACED] = oc_signal_new(class, "replaced");
    signals[FAILED] = g_signal_new("failed", OC_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void oc_desk_init(OcDesk *self)
{
    self->id = oc_saved_job_new_id();
    self->search = oc_search_new();
    self->lit_piece = oc_selection_new(-1);
}

OcDesk *oc_desk_new(OcLibrary *library, GSettings *settings)
{
    OcDesk *self = g_object_new(OC_TYPE_DESK, NULL);
    self->library = g_object_ref(library);
    self->settings = g_object_ref(settings);
    self->unit = unit_of_new_jobs(settings);
    self->editor = oc_editor_new(self->unit);
    oc_listen(self->editor, "edited", G_CALLBACK(on_edited), self);
    oc_listen(self->editor, "changed", G_CALLBACK(on_editor_changed), self);
    oc_listen(self->search, "changed", G_CALLBACK(on_search_changed), self);
    oc_listen(library, "job-renamed", G_CALLBACK(on_job_renamed), self);
    oc_listen(library, "job-deleted", G_CALLBACK(on_job_deleted), self);
    oc_listen(library, "restored", G_CALLBACK(let_go_and_resume), self);
    return self;
}

OcEditor *oc_desk_get_editor(OcDesk *self)
{
    return self->editor;
}

OcSearch *oc_desk_get_search(OcDesk *self)
{
    return self->search;
}

OcSelection *oc_desk_get_lit_piece(OcDesk *self)
{
    return self->lit_piece;
}

const char *oc_desk_get_id(OcDesk *self)
{
    return self->id;
}

gboolean oc_desk_is_loading(OcDesk *self)
{
    return self->loads > 0 && self->wanted;
}

const OcPlan *oc_desk_get_usable_plan(OcDesk *self)
{
    const OcPlan *plan = oc_search_get_plan(self->search);
    return plan != NULL && plan->layouts->len > 0 ? plan : NULL;
}
