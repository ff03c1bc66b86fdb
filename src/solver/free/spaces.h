/* The empty room on the stock, as the list of all its largest empty boxes. */
#pragma once

#include "solver/free/nest.h"

typedef struct {
    OcNestBox *boxes;
    int count;
} OcSpaces;

/* What the lists of one search share. */
typedef struct {
    int capacity;               /* Of a list; beyond it the smallest spaces are forgotten. */
    gint64 narrowest, shortest; /* A smaller space takes no box of any item. */
    OcNestBox *offcuts;         /* Scratch. */
    guint64 work;               /* Counts up the boxes looked at. */
} OcSpaceRules;

void oc_space_rules_init(OcSpaceRules *rules, const OcNest *nest);
void oc_space_rules_clear(OcSpaceRules *rules);

/* Takes a box out of the room. */
void oc_spaces_take(OcSpaces *spaces, OcSpaceRules *rules, const OcNestBox *taken);

/* Finds the topmost place for a pose, and among those the leftmost or rightmost. */
gboolean oc_spaces_find(const OcSpaces *spaces, OcSpaceRules *rules, const OcPose *pose,
                        gboolean from_right, OcPoint *place);
