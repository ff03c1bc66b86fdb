/* Typed values from a JSON document. The first fault is kept, with its path, and each later call
 * gives its fallback, so a caller reads on and asks once at the end. A NULL value is an absent
 * one, and gives the fallback too. */
#pragma once

#include "formats/json/tree.h"
#include "model/input-error.h"
#include "model/length.h"

/* Of job and plan files. */
#define OC_FORMAT_VERSION 1

typedef struct {
    char *text;
    OcJson *root;
    OcUnit unit; /* Of bare lengths. */
    GError *error;
} OcJsonReader;

/* A length of -1 is for text that ends in a NUL. Close the reader whatever this returns. */
gboolean oc_reader_open(OcJsonReader *reader, const char *data, gssize length);

/* Hands the fault over, if there was one. */
gboolean oc_reader_close(OcJsonReader *reader, GError **error);

void oc_reader_refuse(OcJsonReader *reader, const OcJson *value, OcInputError code,
                      const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Whether the value is an object of these fields and no others. They are parted by spaces, and a
 * star follows each that must be there. */
gboolean oc_read_object(OcJsonReader *reader, const OcJson *value, const char *fields);

/* Never NULL: an absent or faulty array is an empty one. */
const OcJson *oc_read_array(OcJsonReader *reader, const OcJson *value, guint most);

/* Checks "format" and "version", before anything that a newer version may have changed. */
gboolean oc_read_format(OcJsonReader *reader, const OcJson *object, const char *format);

OcLength oc_read_length(OcJsonReader *reader, const OcJson *value, OcLength fallback);
gint64 oc_read_count(OcJsonReader *reader, const OcJson *value, gint64 fallback, gint64 most);
double oc_read_amount(OcJsonReader *reader, const OcJson *value, double fallback);
gboolean oc_read_boolean(OcJsonReader *reader, const OcJson *value, gboolean fallback);

/* 0, 90, 180 or 270. */
int oc_read_turn(OcJsonReader *reader, const OcJson *value);

/* The members x, y, width and height of an object. */
OcRect oc_read_rect(OcJsonReader *reader, const OcJson *object);

/* The index among names that end with NULL. */
int oc_read_choice(OcJsonReader *reader, const OcJson *value, const char *const *names,
                   int fallback);

/* A copy; NULL for none. */
char *oc_read_name(OcJsonReader *reader, const OcJson *value);
