/* The files that are made from a plan: drawings, and data for other programs. */
#pragma once

#include "cli/command.h"
#include "formats/export.h"
#include "render/plot.h"

/* By the name's ending: .csv for the placements, .cuts.csv for the cut list, .dxf or .xjdf. */
gboolean oc_cli_export_format_from_name(const char *path, OcExportFormat *format, GError **error);

/* Each says on standard error what went wrong. */
OcExit oc_cli_write_plot(const OcPlan *plan, const char *path, const OcPageSetup *setup);

/* A NULL path is standard output. */
OcExit oc_cli_write_export(const OcPlan *plan, OcExportFormat format, const OcCutter *cutter,
                           const char *path);
