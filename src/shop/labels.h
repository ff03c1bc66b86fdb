/* What pieces and paper are called on drawings and in lists. */
#pragma once

#include "model/job.h"

/* The letters that stand for the piece with this index: A to Z, then AA. */
char *oc_piece_key(guint piece);
