#include "app/preferences/preferences.h"

#include <glib/gi18n-lib.h>

#include "app/dialogs/dialog.h"
#include "app/preferences/groups.h"
#include "model/job-limits.h"
#include "solver/rule/rule.h"

/* The cutter is kept as its lengths in ticks, in the order of cutter_fields. */
enum {
    CUTTER,
    RULE,
    N_KEYS
};
static const char *const keys[N_KEYS] = {"cutter", "rule"};

static const gsize cutter_fields[] = {
    offsetof(OcCutter, cutting_width), offsetof(OcCutter, table_depth),
    offsetof(OcCutter, nearest_gauge), offsetof(OcCutter, clamp_opening),
    offsetof(OcCutter, precision)};

struct _OcPreferences {
    GObject parent_instance;
    OcLibrary *library;
    gboolean unread; /* The store could not be read, so it is tried again when it recovers. */
    OcCutter cutter;
    const OcRule *rule;
    GPtrArray *rules; /* All there have been, since a search may still be using an old one. */
    OcTuner *tuner;
};

G_DEFINE_FINAL_TYPE(OcPreferences, oc_preferences, G_TYPE_OBJECT)

typedef struct {
    char *values[N_KEYS];
    guint key; /* The one to be written. */
} Texts;

static void free_texts(gpointer data)
{
    Texts *texts = data;
    for (guint i = 0; i < N_KEYS; i++)
        g_free(texts->values[i]);
    g_free(texts);
}

static void keep_rule(OcPreferences *self, OcRule *rule)
{
    self->rule = rule;
    if (rule)
        g_ptr_array_add(self->rules, rule);
}

static gboolean read_texts(OcStore *store, gpointer data, GError **error)
{
    Texts *texts = data;
    for (guint i = 0; i < N_KEYS; i++) {
        g_free(texts->values[i]);
        if (!oc_store_get_preference(store, keys[i], &texts->values[i], error))
            return FALSE;
    }
    return TRUE;
}

/* A store that cannot be read is reported by the banner. */
static void on_read(gpointer owner, gpointer data, const GError *error)
{
    OcPreferences *self = owner;
    Texts *texts = data;
    self->unread = error != NULL;
    if (error)
        return;
    char *figures = texts->values[CUTTER];
    for (guint i = 0; i < G_N_ELEMENTS(cutter_fields); i++) {
        OcLength length = figures ? g_ascii_strtoll(figures, &figures, 10) : 0;
        G_STRUCT_MEMBER(OcLength, &self->cutter, cutter_fields[i]) =
            CLAMP(length, 0, OC_MAX_LENGTH);
    }
    keep_rule(self, texts->values[RULE] ? oc_rule_parse(texts->values[RULE], NULL) : NULL);
    g_signal_emit_by_name(self, "changed");
}

static void load(OcPreferences *self)
{
    static const OcLibraryTask task = {
        .work = read_texts, .done = on_read, .free_data = free_texts};
    oc_library_run(self->library, &task, self, g_new0(Texts, 1));
}

static void load_if_unread(OcPreferences *self)
{
    if (self->unread)
        load(self);
}

static gboolean write_text(OcStore *store, gpointer data, GError **error)
{
    Texts *texts = data;
    return oc_store_set_preference(store, keys[texts->key], texts->values[texts->key], error);
}

static void on_written(gpointer owner, gpointer data, const GError *error)
{
    if (error)
        g_signal_emit_by_name(owner, "not-saved", error);
}

/* Takes the value. */
static void save(OcPreferences *self, guint key, char *value)
{
    static const OcLibraryTask task = {
        .work = write_text, .done = on_written, .free_data = free_texts};
    Texts *texts = g_new0(Texts, 1);
    texts->key = key;
    texts->values[key] = value;
    oc_library_run(self->library, &task, self, texts);
    g_signal_emit_by_name(self, "changed");
}

const OcCutter *oc_preferences_get_cutter(OcPreferences *self)
{
    return &self->cutter;
}

void oc_preferences_set_cutter(OcPreferences *self, const OcCutter *cutter)
{
    g_return_if_fail(OC_IS_PREFERENCES(self));
    self->cutter = *cutter;
    GString *figures = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cutter_fields); i++)
        g_string_append_printf(figures, "%s%" G_GINT64_FORMAT, i ? " " : "",
                               G_STRUCT_MEMBER(OcLength, &self->cutter, cutter_fields[i]));
    save(self, CUTTER, g_string_free(figures, FALSE));
}

const OcRule *oc_preferences_get_rule(OcPreferences *self)
{
    return self->rule;
}

void oc_preferences_set_rule(OcPreferences *self, const OcRule *rule)
{
    g_return_if_fail(OC_IS_PREFERENCES(self));
    keep_rule(self, rule ? oc_rule_copy(rule) : NULL);
    save(self, RULE, rule ? oc_rule_to_text(rule) : NULL);
}

/* One line at the top, since a dialog for each key that is pressed would be unbearable. */
static void show_failure(AdwPreferencesGroup *notice, const GError *error)
{
    g_autofree char *markup = g_markup_escape_text(error->message, -1);
    g_object_set(notice, "description", markup, "visible", TRUE, NULL);
}

void oc_preferences_show(OcPreferences *self, GtkWindow *parent, OcUnit unit)
{
    g_return_if_fail(OC_IS_PREFERENCES(self));
    GtkWidget *page = adw_preferences_page_new();
    AdwPreferencesGroup *notice = oc_dialog_add_group(page, _("Changes Are Not Being Saved"));
    g_object_set(notice, "visible", FALSE, "css-classes", (const char *[]){"error", NULL}, NULL);
    g_signal_connect_object(self, "not-saved", G_CALLBACK(show_failure), notice, G_CONNECT_SWAPPED);
    oc_cutter_group_add(page, self, unit);
    oc_tuning_group_add(page, self, self->tuner);

    GtkWidget *window = adw_window_new();
    oc_dialog_set_up(ADW_WINDOW(window), parent, _("Preferences"), 700, page);
    gtk_window_present(GTK_WINDOW(window));
}

static void oc_preferences_finalize(GObject *object)
{
    OcPreferences *self = OC_PREFERENCES(object);
    oc_tuner_stop(self->tuner);
    g_object_unref(self->tuner);
    g_ptr_array_unref(self->rules);
    g_object_unref(self->library);
    G_OBJECT_CLASS(oc_preferences_parent_class)->finalize(object);
}

static void oc_preferences_class_init(OcPreferencesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = oc_preferences_finalize;
    g_signal_new("changed", OC_TYPE_PREFERENCES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("not-saved", OC_TYPE_PREFERENCES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void oc_preferences_init(OcPreferences *self)
{
    self->rules = g_ptr_array_new_with_free_func((GDestroyNotify)oc_rule_free);
}

OcPreferences *oc_preferences_new(OcLibrary *library)
{
    OcPreferences *self = g_object_new(OC_TYPE_PREFERENCES, NULL);
    self->library = g_object_ref(library);
    self->tuner = oc_tuner_new(library);
    g_signal_connect_object(self->tuner, "won", G_CALLBACK(oc_preferences_set_rule), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(library, "restored", G_CALLBACK(load), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(library, "problem-changed", G_CALLBACK(load_if_unread), self,
                            G_CONNECT_SWAPPED);
    load(self);
    return self;
}
