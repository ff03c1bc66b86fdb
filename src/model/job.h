/* A job: the stock, the pieces wanted from it, and how they are cut. */
#pragma once

#include "model/length.h"

/* For a piece's max and a stock's count. */
#define OC_UNLIMITED G_MAXINT64

typedef enum {
    OC_GOAL_SHEET,
    OC_GOAL_ORDER,
    OC_GOAL_ROLL,
} OcGoal;

typedef enum {
    OC_GRAIN_NONE,
    OC_GRAIN_WIDTH,
    OC_GRAIN_HEIGHT,
} OcGrain;

typedef enum {
    OC_SHAPE_RECTANGLE,
    OC_SHAPE_TRAPEZOID,
    OC_SHAPE_OUTLINE,
} OcShape;

/* A set of clockwise turns. */
typedef guint OcTurns;
#define OC_TURN(degrees) (1u << ((degrees) / 90))
#define OC_TURNS_UPRIGHT (OC_TURN(0) | OC_TURN(180))
#define OC_TURNS_SIDEWAYS (OC_TURN(90) | OC_TURN(270))
#define OC_TURNS_ANY (OC_TURNS_UPRIGHT | OC_TURNS_SIDEWAYS)

typedef struct {
    OcLength left, right, top, bottom;
} OcTrim;

typedef struct {
    char *name;             /* May be NULL. */
    OcLength width, height; /* A roll's height is 0. */
    gint64 count;
    gboolean has_cost;
    double cost; /* Of one sheet; for a roll, of one job unit of its length. */
    OcGrain grain;
    OcTrim trim;
    GArray *defects;    /* Of OcRect; never NULL. */
    double weight;      /* Grams a square metre; 0 when unknown. */
    OcLength thickness; /* 0 when unknown. */
    gint64 shelf_id;    /* The shelf entry that this is a copy of, or 0. */
} OcStock;

typedef struct {
    gboolean allowed;
    int max_parts;       /* 0 for any number. */
    OcLength min_length; /* 0 for any length. */
    OcLength step;       /* 0 to divide anywhere. */
} OcSplit;

typedef struct {
    char *name; /* May be NULL. */
    OcLength width, height;
    gint64 min, max;
    gboolean has_value;
    double value;
    OcTurns turns;
    OcGrain grain;
    char *align; /* A group's name, or NULL. */
    OcLength bleed;
    OcShape shape;
    OcLength top, inset; /* Of a trapezoid. */
    gboolean mirror;
    GArray *rects; /* Of OcRect, making up an outline; never NULL. */
    OcSplit split;
} OcPiece;

typedef struct {
    gboolean guillotine;
    OcLength gutter;
    int stages;        /* 0 for no limit. */
    double simplicity; /* Per cent of the best value that an easier layout may give up. */
    double setup_cost; /* What one more distinct layout costs an order. */
} OcCutting;

/* Extra sheets to pull for set-up and mishaps; no part of the objective. */
typedef struct {
    gint64 flat;
    double percent;
} OcSpoilage;

/* Reference-counted. A job that a plan or a solver holds is never changed: edit a copy. */
typedef struct {
    char *name; /* May be NULL. */
    OcUnit unit;
    OcGoal goal;
    GPtrArray *stock;  /* Of OcStock. */
    GPtrArray *pieces; /* Of OcPiece. */
    OcCutting cutting;
    OcSpoilage spoilage;
} OcJob;

OcJob *oc_job_new(OcUnit unit, OcGoal goal);
OcJob *oc_job_copy(const OcJob *job);
OcJob *oc_job_ref(const OcJob *job);
void oc_job_unref(OcJob *job);

/* Each appends an entry with the default settings, which the job owns. */
OcStock *oc_job_add_stock(OcJob *job, OcLength width, OcLength height);
OcPiece *oc_job_add_piece(OcJob *job, OcLength width, OcLength height);

OcStock *oc_stock_new(OcLength width, OcLength height);
OcStock *oc_stock_copy(const OcStock *stock);
void oc_stock_free(OcStock *stock);

OcPiece *oc_piece_new(OcLength width, OcLength height);
OcPiece *oc_piece_copy(const OcPiece *piece);
void oc_piece_free(OcPiece *piece);

static inline OcStock *oc_job_stock(const OcJob *job, guint index)
{
    return g_ptr_array_index(job->stock, index);
}

static inline OcPiece *oc_job_piece(const OcJob *job, guint index)
{
    return g_ptr_array_index(job->pieces, index);
}

/* The turns that the piece's own setting and the two grains leave. */
OcTurns oc_piece_turns_on(const OcPiece *piece, const OcStock *stock);

/* The area of the finished shape, without bleed. */
OcArea oc_piece_area(const OcPiece *piece);

/* Value and cost, which default to the area in the job's unit. */
double oc_piece_worth(const OcPiece *piece, OcUnit unit);
double oc_stock_price(const OcStock *stock, OcUnit unit);

/* Whether any piece has a value, or any stock a cost, of its own. */
gboolean oc_job_has_values(const OcJob *job);
gboolean oc_job_has_costs(const OcJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcJob, oc_job_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcStock, oc_stock_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcPiece, oc_piece_free)
