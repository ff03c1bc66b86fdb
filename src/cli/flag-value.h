/* The values of flags. An absent flag, whose text is NULL, leaves the value alone. Errors start
 * with the flag's name. */
#pragma once

#include "model/length.h"

#define OC_MOST_THREADS 1024

/* Puts the flag and what was given for it before the error's message, and returns FALSE. */
gboolean oc_flag_blame(const char *flag, const char *text, GError **error);

gboolean oc_flag_count(const char *flag, const char *text, gint64 least, gint64 most, gint64 *value,
                       GError **error);
gboolean oc_flag_amount(const char *flag, const char *text, double *value, GError **error);
gboolean oc_flag_length(const char *flag, const char *text, OcUnit unit, OcLength *value,
                        GError **error);

gboolean oc_flag_unit(const char *flag, const char *text, OcUnit *value, GError **error);

/* The text's index in the words, which end in NULL. */
gboolean oc_flag_choice(const char *flag, const char *text, const char *const *words, int *value,
                        GError **error);
