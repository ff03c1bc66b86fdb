/* The short forms in which the command line gives the parts of a job. Each adds to the job, in its
 * unit. An error gives the cause; the caller adds the flag. */
#pragma once

#include "model/job.h"

/* SIZE[:COUNT][@COST], where a roll's size is its width alone. */
gboolean oc_job_add_stock_word(OcJob *job, const char *word, GError **error);

/* [NAME=]SIZE[:MIN[:MAX]], where either quantity may be empty. */
gboolean oc_job_add_piece_word(OcJob *job, const char *word, GError **error);

/* X,Y,WIDTHxHEIGHT or X,Y,WIDTH,HEIGHT, on the first stock. */
gboolean oc_job_add_defect_word(OcJob *job, const char *word, GError **error);

/* One length for all edges, or LEFT,RIGHT,TOP,BOTTOM, on every stock. */
gboolean oc_job_set_trim_word(OcJob *job, const char *word, GError **error);

/* SHEETS, PERCENT% or SHEETS+PERCENT%. */
gboolean oc_job_set_spoilage_word(OcJob *job, const char *word, GError **error);

/* The unit that a stock's word spells out or implies. FALSE when it has none. */
gboolean oc_stock_word_names_unit(const char *word, OcUnit *unit);
