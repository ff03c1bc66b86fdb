/* The flags that steer the solver. */
#pragma once

#include "solver/rule/rule.h"

/* As typed; NULL where a flag is absent. */
typedef struct {
    char *time_limit, *work, *threads, *seed, *memory, *engine, *rule;
} OcSearchFlags;

typedef struct {
    OcSolverOptions options;
    double seconds; /* For the whole process; 0 for no limit. */
    guint64 work;
    OcRule *rule; /* The one in the options, or NULL; the caller frees it. */
} OcSearchSettings;

void oc_search_flags_register(OcSearchFlags *flags, GOptionContext *context);
void oc_search_flags_clear(OcSearchFlags *flags);

/* Given a job, it refuses an engine that does not suit it. */
gboolean oc_search_flags_read(const OcSearchFlags *flags, const OcJob *job,
                              OcSearchSettings *settings, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OcSearchFlags, oc_search_flags_clear)
