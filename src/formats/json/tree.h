/* JSON as one flat array of values. A plan can hold over a million, for which JSON-GLib's tree
 * takes several times the time and memory, with no way to set a limit on either. */
#pragma once

#include <glib.h>

typedef enum {
    OC_JSON_NULL,
    OC_JSON_BOOLEAN,
    OC_JSON_NUMBER,
    OC_JSON_STRING,
    OC_JSON_ARRAY,
    OC_JSON_OBJECT,
} OcJsonType;

/* The contents of an array or object follow it directly. */
typedef struct {
    const char *key; /* NULL unless it is a member of an object. */
    union {
        double number; /* Also 0 or 1 for a boolean. */
        const char *text;
    };
    OcJsonType type;
    guint span; /* Counts itself and all within it. */
} OcJson;

#define OC_JSON_FOREACH(child, parent)                                                             \
    for (const OcJson *(child) = (parent) + 1; (child) < (parent) + (parent)->span;                \
         (child) += (child)->span)

/* Returns the root; free it with g_free(). Its strings lie in the text, which must be UTF-8 and is
 * changed. Errors give the line and column. */
OcJson *oc_json_parse(char *text, GError **error);

/* NULL when the object is NULL or no object, and when the member is absent or null. */
const OcJson *oc_json_member(const OcJson *object, const char *key);

guint oc_json_length(const OcJson *array);

/* "pieces[1].width"; empty for the root. */
char *oc_json_path(const OcJson *root, const OcJson *value);
