/* The shelf: the papers that the shop has, and what cutting a job takes from them. */
#pragma once

#include "model/job.h"
#include "store/store.h"

/* Each value is the number of sheets that the price is for. */
typedef enum {
    OC_PRICE_BY_SHEET = 1,
    OC_PRICE_BY_REAM = 500,
    OC_PRICE_BY_THOUSAND = 1000,
} OcPriceBasis;

typedef struct {
    gint64 id;  /* 0 until it is saved. */
    char *name; /* May be NULL. */
    OcLength width, height;
    OcGrain grain;
    double weight;      /* Grams a square metre; 0 when unknown. */
    OcLength thickness; /* 0 when unknown. */
    gboolean has_price;
    double price;
    OcPriceBasis basis;
    gint64 count; /* OC_UNLIMITED when the sheets are not counted. */
    gboolean offcut;
} OcPaper;

OcPaper *oc_paper_new(void);
OcPaper *oc_paper_copy(const OcPaper *paper);
void oc_paper_free(OcPaper *paper);

/* The name, or the size when there is none. */
char *oc_paper_title(const OcPaper *paper, OcUnit unit);

/* A job's own copy of the paper, which later changes to the shelf leave alone. */
OcStock *oc_paper_to_stock(const OcPaper *paper);

/* Either way round. */
gboolean oc_paper_has_size_of(const OcPaper *paper, const OcStock *stock);

/* An array of OcPaper: whole sheets, then the offcuts of which some are left. */
GPtrArray *oc_store_list_papers(OcStore *store, GError **error);

/* Adds the paper and gives it an id, or replaces the one with its id. */
gboolean oc_store_save_paper(OcStore *store, OcPaper *paper, GError **error);

gboolean oc_store_set_paper_deleted(OcStore *store, gint64 id, gboolean deleted, GError **error);

typedef struct {
    gint64 paper, sheets;
} OcPull;

/* Takes sheets (an array of OcPull) off the shelf, puts offcuts (of OcPaper) on it and marks the
 * job as cut: all or nothing. Returns a number for oc_store_undo_cut(), or 0 on failure. */
gint64 oc_store_mark_cut(OcStore *store, const char *job_id, const GArray *pulls,
                         const GPtrArray *offcuts, GError **error);

/* Sets cut to the number of the job's latest cut, or to 0 when it has none. */
gboolean oc_store_last_cut(OcStore *store, const char *job_id, gint64 *cut, GError **error);

/* Refused when the cut's offcuts have been used since. */
gboolean oc_store_undo_cut(OcStore *store, gint64 cut, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcPaper, oc_paper_free)
