/* What the fuzz targets share. Each is linked with libFuzzer, or with replay.c for the tests. */
#pragma once

#include <stdint.h>

#include "model/plan.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A reader gives a result or a message fit to show, and never both. */
void expect_result_or_message(gboolean has_result, const GError *error);

/* Reads the bytes as a list of pieces and of defects, and checks that each row is accounted for. */
void expect_sound_list(GBytes *bytes);

/* Writing and reading again changes nothing. */
void expect_job_round_trip(const OcJob *job);

/* The same for a verified plan, which every export must then take. */
void expect_plan_goes_out(const OcPlan *plan);
