/* What the parsers of lengths, quantities and amounts share. */
#pragma once

#include "model/number-text.h"

/* The text trimmed, in lower case and with plain ASCII for all the ways to write digits, spaces,
 * fractions, dashes, primes and the multiplication sign. NULL when it is too long for a figure. */
char *oc_fold_figure(const char *text);

/* The value is digits × 10^exponent. */
typedef struct {
    guint64 digits;
    int exponent;
    gboolean whole; /* Written with no decimal mark or exponent. */
    char doubtful;  /* In 1,200 or 1.200, the mark: taken as decimal, it may part thousands. */
} OcNumeral;

/* Reads an unsigned number from folded text and moves past it. */
gboolean oc_numeral_scan(const char **text, OcNumeral *numeral);

/* The mark that is known or thought to be the decimal one, or 0. */
char oc_decimal_mark_char(OcDecimalMark mark);

/* Refuses a doubtful numeral with both of its readings. */
gboolean oc_numeral_refuse_doubt(const OcNumeral *numeral, GError **error);
