/* Asking the user for a file. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *title;
    const char *save_as; /* The name that is proposed; NULL to open a file. */
    const char *kind;    /* What the patterns stand for; NULL to show all files. */
    const char *const *patterns;
} OcFileQuestion;

typedef void (*OcFileChosen)(GtkWindow *parent, GFile *file, gpointer data);

/* Returns at once. There is no call if the user cancels or the parent is gone; free_data, which may
 * be NULL, is called either way. */
void oc_choose_file(GtkWindow *parent, const OcFileQuestion *question, OcFileChosen chosen,
                    gpointer data, GDestroyNotify free_data);
