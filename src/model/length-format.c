#include "model/length-text.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>

/* Enough for 1/16 in as 1.5875 mm. */
#define MAX_ROUND_DECIMALS 4
/* A tick is about 1e-7 in, and other programs add many of our figures up. */
#define MAX_DECIMALS 12

const char *oc_unit_id(OcUnit unit)
{
    static const char *const ids[] = {"in", "mm", "cm", "pt"};
    return ids[unit];
}

const char *oc_unit_symbol(OcUnit unit)
{
    static const char *const symbols[] = {NC_("unit", "in"), NC_("unit", "mm"), NC_("unit", "cm"),
                                          NC_("unit", "pt")};
    return g_dpgettext2(GETTEXT_PACKAGE, "unit", symbols[unit]);
}

static gint64 power_of_ten(int exponent)
{
    gint64 power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

/* Rounded to so many decimals, with no zeros at the end. */
static void append_decimal(GString *text, OcLength length, OcUnit unit, int decimals,
                           const char *mark)
{
    OcLength ticks = oc_unit_ticks(unit);
    gint64 scale = power_of_ten(decimals), whole = length / ticks;
    gint64 part = (gint64)(((guint64)(length % ticks) * scale + ticks / 2) / ticks);
    if (part == scale) {
        whole++;
        part = 0;
    }
    oc_count_append_plain(text, whole, 1);
    if (part == 0)
        return;
    for (; part % 10 == 0; part /= 10)
        decimals--;
    g_string_append(text, mark);
    oc_count_append_plain(text, part, decimals);
}

static gboolean is_round_decimal(OcLength length, OcUnit unit)
{
    OcLength ticks = oc_unit_ticks(unit);
    return length % ticks * power_of_ten(MAX_ROUND_DECIMALS) % ticks == 0;
}

/* The denominator of the fraction of an inch that a rule shows, or 0. */
static int inch_denominator(OcLength length, OcUnit unit)
{
    static const int denominators[] = {2, 3, 4, 6, 8, 12, 16, 32, 64};
    OcLength part = length % OC_INCH;
    for (gsize i = 0; unit == OC_UNIT_IN && part && i < G_N_ELEMENTS(denominators); i++)
        if (part % (OC_INCH / denominators[i]) == 0)
            return denominators[i];
    return 0;
}

static gboolean is_round(OcLength length, OcUnit unit)
{
    return inch_denominator(length, unit) || is_round_decimal(length, unit);
}

static void append_fraction(GString *text, OcLength length, int denominator)
{
    if (length >= OC_INCH)
        g_string_append_printf(text, "%" G_GINT64_FORMAT " ", length / OC_INCH);
    g_string_append_printf(text, "%d/%d", (int)(length % OC_INCH * denominator / OC_INCH),
                           denominator);
}

static OcLength append_sign(GString *text, OcLength length)
{
    if (length < 0)
        g_string_append_c(text, '-');
    return ABS(length);
}

static void append_for_reading(GString *text, OcLength length, OcUnit unit, OcFormatFlags flags)
{
    length = append_sign(text, length);
    int denominator = flags & OC_FORMAT_DECIMAL ? 0 : inch_denominator(length, unit);
    int decimals = MAX_ROUND_DECIMALS;
    if (denominator) {
        append_fraction(text, length, denominator);
        return;
    }
    if (!is_round_decimal(length, unit)) {
        g_string_append(text, "≈");
        /* As a cutter's display reads, but a sliver must not read as nothing. */
        decimals = unit == OC_UNIT_IN || unit == OC_UNIT_CM ? 3 : 2;
        while (length < oc_unit_ticks(unit) / power_of_ten(decimals))
            decimals++;
    }
    append_decimal(text, length, unit, decimals, nl_langinfo(RADIXCHAR));
}

static char *finish_for_reading(GString *text, OcUnit unit, OcFormatFlags flags)
{
    if (flags & OC_FORMAT_UNIT)
        g_string_append_printf(text, " %s", oc_unit_symbol(unit));
    return g_string_free(text, FALSE);
}

char *oc_length_format(OcLength length, OcUnit unit, OcFormatFlags flags)
{
    GString *text = g_string_new(NULL);
    append_for_reading(text, length, unit, flags);
    return finish_for_reading(text, unit, flags);
}

char *oc_size_format(OcLength width, OcLength height, OcUnit unit, OcFormatFlags flags)
{
    GString *text = g_string_new(NULL);
    append_for_reading(text, width, unit, flags);
    g_string_append(text, " × ");
    append_for_reading(text, height, unit, flags);
    return finish_for_reading(text, unit, flags);
}

static OcUnit roundest_unit(OcLength length, OcUnit unit)
{
    const OcUnit units[] = {unit, OC_UNIT_MM, OC_UNIT_IN, OC_UNIT_PT};
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
        if (is_round(length, units[i]))
            return units[i];
    return unit;
}

static void append_editable(GString *text, OcLength length, OcUnit unit, gboolean spell_unit)
{
    /* Rounding here moves a length by less than half a tick. */
    const int decimals_of_a_tick = 7;
    if (is_round(length, unit))
        append_for_reading(text, length, unit, OC_FORMAT_BARE);
    else
        append_decimal(text, append_sign(text, length), unit, decimals_of_a_tick,
                       nl_langinfo(RADIXCHAR));
    if (spell_unit)
        g_string_append_printf(text, " %s", oc_unit_id(unit));
}

char *oc_length_format_editable(OcLength length, OcUnit unit)
{
    GString *text = g_string_new(NULL);
    OcUnit own = roundest_unit(length, unit);
    append_editable(text, length, own, own != unit);
    return g_string_free(text, FALSE);
}

char *oc_size_format_editable(OcLength width, OcLength height, OcUnit unit)
{
    GString *text = g_string_new(NULL);
    OcUnit first = roundest_unit(width, unit), second = roundest_unit(height, first);
    if (is_round(width, second))
        first = second;
    append_editable(text, width, first, first != second);
    g_string_append(text, " × ");
    append_editable(text, height, second, first != second || second != unit);
    return g_string_free(text, FALSE);
}

void oc_length_append_plain(GString *text, OcLength length, OcUnit unit)
{
    append_decimal(text, append_sign(text, length), unit, MAX_DECIMALS, ".");
}
