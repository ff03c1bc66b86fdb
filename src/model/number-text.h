/* Quantities and amounts as text. Returned strings belong to the caller. */
#pragma once

#include <glib.h>

/* A whole number from 0 up: 1000, 1,000, 1.000, 1 000, 12.0 or "500 pcs". */
gboolean oc_quantity_parse(const char *text, gint64 *quantity, GError **error);

/* A price, value, weight, angle or percentage from 0 up, with either decimal mark and perhaps a
 * currency or per cent sign. */
gboolean oc_amount_parse(const char *text, double *amount, GError **error);

/* With the locale's thousands separator. */
char *oc_quantity_format(gint64 quantity);

/* With the locale's marks and just so many decimals. */
char *oc_amount_format(double amount, int decimals);

/* For an entry: the shortest text that parses back to the same amount. */
char *oc_amount_format_editable(double amount);

/* For machines: the shortest decimal, with a point, that reads back to the same amount. */
void oc_amount_append_plain(GString *text, double amount);

/* "96.4 %" for a share of 0.964. Only the whole reads as 100 %, and only nothing as 0 %. */
char *oc_share_format(double share);
