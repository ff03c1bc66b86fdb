/* What the list of jobs knows of each without reading it: words to search, and sizes to show. */
#pragma once

#include "model/job.h"

/* Text as it is searched: no case, no accents, and "8,5 × 11" as "8.5x11". It may be NULL. */
char *oc_index_fold(const char *text);

/* The folded words of a search, and whether each of them occurs in one of two folded texts. */
GStrv oc_index_split(const char *search);
gboolean oc_index_holds_all(const char *first, const char *second, char **words);

/* Each takes NULL for a job that has never been valid. */
char *oc_index_words(const OcJob *job);
char *oc_index_sizes(const OcJob *job);
