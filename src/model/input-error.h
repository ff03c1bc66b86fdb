/* The error for anything that a person typed or a file held. Its message is translated. */
#pragma once

#include <glib.h>

#define OC_INPUT_ERROR (oc_input_error_quark())

typedef enum {
    OC_INPUT_ERROR_INVALID,
    OC_INPUT_ERROR_AMBIGUOUS,   /* It can be read in two ways. */
    OC_INPUT_ERROR_LIMIT,       /* It passes a limit of docs/limits.md. */
    OC_INPUT_ERROR_UNSUPPORTED, /* A feature, a mix of features or a kind of file. */
    OC_INPUT_ERROR_NEWER,       /* A newer Offcut wrote it. */
} OcInputError;

GQuark oc_input_error_quark(void);

/* Sets the error and returns FALSE. */
gboolean oc_refuse(GError **error, OcInputError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The start of someone's text, as one short line that is safe to put in a message. */
char *oc_excerpt(const char *text);
