/* Improves the best pattern by solving parts of it anew. */
#pragma once

#include "solver/sheet/record.h"

typedef struct OcRework OcRework;

OcRework *oc_rework_new(OcRecord *record);
void oc_rework_free(OcRework *rework);

/* The record must have a pattern, and the stages must be unlimited. */
void oc_rework_advance(OcRework *rework, OcMeter *meter);
