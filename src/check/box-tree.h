/* A hierarchy of bounding boxes that can be searched for overlaps and divided along a line, both
 * in time that depends on what is near rather than on what is in it. */
#pragma once

#include "check/geometry.h"

#define OC_NO_BOX (-1)

typedef struct {
    OcExtent extent;
    int children[2]; /* OC_NO_BOX in a leaf. */
    guint first;     /* The least item below; a leaf's own. */
} OcBoxNode;

/* Node i is the leaf of item i. Dividing makes a forest of it, so calls name their root. */
typedef struct {
    OcBoxNode *nodes;
    guint n_items;
    int n_nodes;
    int spare; /* A list of unused nodes, linked through their first child. */
} OcBoxTree;

/* Returns FALSE to end the search. */
typedef gboolean (*OcBoxPairFunc)(guint first, guint second, gpointer data);

/* The side of the line, 0 for behind or 1 for ahead, that an item belongs to. */
typedef int (*OcBoxSideFunc)(guint item, gpointer data);

typedef struct {
    OcLine line;
    double reach; /* Only items that come closer to the line than this are put to side_of. */
    OcBoxSideFunc side_of;
    gpointer data;
} OcBoxDivider;

/* The caller sets the extent of each leaf, and then builds. */
OcBoxTree *oc_box_tree_new(guint n_items);
void oc_box_tree_free(OcBoxTree *tree);

/* Returns the root, which is OC_NO_BOX with no items. */
int oc_box_tree_build(OcBoxTree *tree);

/* Visits each pair of items that are less than reach apart; FALSE if the visitor ended it. */
gboolean oc_box_tree_visit_pairs(const OcBoxTree *tree, int root, double reach, OcBoxPairFunc visit,
                                 gpointer data);

/* Visits each item that overlaps the extent, as the first of a pair whose second is the tag. */
gboolean oc_box_tree_visit_under(const OcBoxTree *tree, int root, const OcExtent *extent, guint tag,
                                 OcBoxPairFunc visit, gpointer data);

/* Takes the tree at root apart into the trees behind and ahead of a line. An item for which side_of
 * gives OC_NO_BOX is dropped. */
void oc_box_tree_divide(OcBoxTree *tree, int root, const OcBoxDivider *divider, int halves[2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcBoxTree, oc_box_tree_free)
