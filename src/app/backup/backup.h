/* Backing up and restoring from the menu, and telling the user when storage fails. */
#pragma once

#include <adwaita.h>

#include "app/library/library.h"

/* Each asks for a file, does the work off the main loop, and reports in a toast. */
void oc_backup_save(AdwToastOverlay *toasts, OcLibrary *library);
void oc_backup_restore(AdwToastOverlay *toasts, OcLibrary *library);

/* Keeps a backup a day for as long as the overlay lives, and says so there when it cannot. */
void oc_backup_daily(AdwToastOverlay *toasts, OcLibrary *library);

/* A bar for the top of the window, hidden while all is well. It says why jobs are not being saved,
 * with a button for the action that exports the job on screen. It also offers the newest backup
 * when the database turns out to be damaged, and has the window, which must already hold the
 * overlay, ask before it closes on unsaved jobs. */
GtkWidget *oc_storage_banner_new(AdwToastOverlay *toasts, OcLibrary *library,
                                 const char *export_action);
