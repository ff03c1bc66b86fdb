/* Telling the user how a request to the library went. All texts are plain, never markup. */
#pragma once

#include <adwaita.h>

#include "app/library/library.h"

/* With an Undo button that runs the task, with the overlay for its owner. Takes the data. */
void oc_notice_offer_undo(AdwToastOverlay *toasts, const char *text, OcLibrary *library,
                          const OcLibraryTask *undo, gpointer data);

/* In a dialog over the widget's window, where it cannot be cut short or missed. */
void oc_notice_error(GtkWidget *widget, const char *heading, const GError *error);

/* A task's done, for a widget as its owner: reports a failure, and is silent on success. */
void oc_notice_failure(gpointer widget, gpointer data, const GError *error);
