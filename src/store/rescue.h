/* Taking what can still be read out of a damaged database. */
#pragma once

#include "store/store.h"

/* Takes each job that is whole there and missing or older here, and the shelf and the preferences
 * where their tables are sound and not empty. It fails only when this store does. */
gboolean oc_store_rescue(OcStore *store, const char *path, GError **error);
