/* Sizes, lengths, quantities and amounts: what is read is shown as text that reads the same. */
#include "fuzz/fuzz.h"

#include "model/length-text.h"

static void try_size(const char *text, OcUnit unit, OcDecimalMark mark)
{
    g_autoptr(GError) error = NULL;
    OcLength width = 0, height = 0, width_again = 0, height_again = 0;
    gboolean read = oc_size_parse_marked(text, unit, mark, &width, &height, &error);
    expect_result_or_message(read, error);
    if (error)
        return;
    g_autofree char *shown = oc_size_format_editable(width, height, unit);
    oc_size_parse(shown, unit, &width_again, &height_again, &error);
    g_assert_no_error(error);
    g_assert_cmpint(width_again, ==, width);
    g_assert_cmpint(height_again, ==, height);
}

static void try_length(const char *text, OcUnit unit, OcDecimalMark mark)
{
    g_autoptr(GError) error = NULL;
    OcLength length = 0, again = 0;
    gboolean read = oc_length_parse_marked(text, unit, mark, &length, &error);
    expect_result_or_message(read, error);
    if (error)
        return;
    g_autofree char *shown = oc_length_format_editable(length, unit);
    oc_length_parse(shown, unit, &again, &error);
    g_assert_no_error(error);
    g_assert_cmpint(again, ==, length);
}

static void try_numbers(const char *text, OcDecimalMark mark)
{
    g_autoptr(GError) error = NULL;
    gint64 quantity = 0;
    double amount = 0, again = 0;
    gboolean read = oc_quantity_parse(text, &quantity, &error);
    expect_result_or_message(read, error);
    g_assert_cmpint(quantity, >=, 0);
    g_clear_error(&error);
    read = oc_amount_parse_marked(text, mark, &amount, &error);
    expect_result_or_message(read, error);
    g_clear_error(&error);
    g_autofree char *shown = oc_amount_format_editable(amount);
    oc_amount_parse(shown, &again, &error);
    g_assert_no_error(error);
    g_assert_cmpfloat(again, ==, amount);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    OcDecimalMark mark = size % (OC_MARK_COMMA + 1);
    for (OcUnit unit = OC_UNIT_IN; unit < OC_N_UNITS; unit++) {
        try_size(text, unit, mark);
        try_length(text, unit, mark);
    }
    try_numbers(text, mark);
    return 0;
}
