/* Lowers the bound, pass by pass, until it meets the best pattern. */
#pragma once

#include "solver/sheet/tables.h"

typedef struct OcProof OcProof;

OcProof *oc_proof_new(OcRecord *record);
void oc_proof_free(OcProof *proof);

/* The tables must be ripe. FALSE once the memory allows no more. */
gboolean oc_proof_advance(OcProof *proof, const OcTables *tables, OcMeter *meter);

/* About how many more ticks it takes to reach the best pattern. */
double oc_proof_outlook(const OcProof *proof);
