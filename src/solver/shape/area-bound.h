/* Bounds from areas and sizes alone, which hold for every layout of any shapes. */
#pragma once

#include "model/job.h"

/* What a piece takes up: its shape with its bleed and half a gutter all round. Rounded down. */
OcArea oc_piece_footprint(const OcPiece *piece, OcLength gutter);

/* For goal sheet: no layout is worth more. Negative when the minimums cannot be met. */
double oc_sheet_area_bound(const OcJob *job);

/* For goal roll: the length, with one gutter, that some whole piece takes whichever way it lies. */
OcLength oc_roll_longest_piece(const OcJob *job);
