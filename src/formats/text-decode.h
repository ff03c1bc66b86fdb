/* Text in whatever encoding it was saved, as UTF-8. */
#pragma once

#include <glib.h>

typedef struct {
    char name[32];    /* As iconv spells it. */
    gboolean guessed; /* Nothing in the file proves it. */
} OcEncoding;

/* Returns valid UTF-8 with no byte-order mark and no NUL inside. The encoding is an iconv name, or
 * NULL to detect it; used may be NULL. */
char *oc_text_decode(const char *data, gsize length, const char *encoding, OcEncoding *used,
                     GError **error);
