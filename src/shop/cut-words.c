#include "shop/cut-words.h"

#include <glib/gi18n-lib.h>

#include "model/length-text.h"
#include "model/number-text.h"

static char *size_of(const OcCutList *list, OcRect box, OcFormatFlags flags)
{
    return oc_size_format(box.width, box.height, list->job->unit, flags);
}

static char *describe_part(const OcCutList *list, const OcStep *step)
{
    if (step->part == 0 && list->job->goal == OC_GOAL_ROLL)
        return g_strdup(_("The roll, with its free end at the gauge"));
    g_autofree char *size = size_of(list, step->bounds, OC_FORMAT_UNIT);
    guint count = step->copies->len;
    if (step->part == 0)
        /* Translators: a size follows. */
        return g_strdup_printf(_("The sheet: %s"), size);
    if (count == 1)
        /* Translators: a part is paper that was set aside to be cut further. Its size follows. */
        return g_strdup_printf(_("Part %u: %s"), step->part, size);
    /* Translators: a part's number, how many there are of it, and their size. */
    return g_strdup_printf(step->marked ? _("Part %u: %u of %s, stacked")
                                        : _("Part %u: %u of %s, side by side"),
                           step->part, count, size);
}

static char *name_output(const OcCutList *list, const OcOutput *output)
{
    if (output->kind == OC_OUTPUT_PART)
        return g_strdup_printf(_("Part %u"), output->index);
    if (output->kind == OC_OUTPUT_OFFCUT) {
        g_autofree char *size = size_of(list, output->bounds, OC_FORMAT_BARE);
        return g_strdup_printf("%s %s", _("Offcut"), size);
    }
    return oc_split_part_label(list->job, output->index, &output->split);
}

static char *describe_output(const OcCutList *list, const OcStep *step, const OcOutput *output)
{
    if (output->kind == OC_OUTPUT_WASTE)
        return g_strdup(_("Waste"));
    g_autofree char *name = name_output(list, output);
    guint count = oc_step_count_lines(step);
    return count > 1 ? g_strdup_printf("%u × %s", count, name) : g_steal_pointer(&name);
}

static gboolean goes_on_in_front(const OcStep *step)
{
    return step->front.kind == OC_OUTPUT_IN_HAND || step->front.kind == OC_OUTPUT_ROLL;
}

static char *describe_removal(const OcCutList *list, const OcStep *step)
{
    gboolean from_behind = goes_on_in_front(step);
    g_autofree char *what = describe_output(list, step, from_behind ? &step->behind : &step->front);
    if (step->marked) {
        /* Translators: what comes off at a slanted cut, and on which side of it that lies. */
        const char *const formats[] = {_("%s, above the line"), _("%s, right of the line"),
                                       _("%s, below the line"), _("%s, left of the line")};
        return g_strdup_printf(formats[(step->front_side + 2 * from_behind) % 4], what);
    }
    /* Translators: what comes off, when that is not what lies in front of the knife. */
    return from_behind ? g_strdup_printf(_("%s, behind the knife"), what) : g_steal_pointer(&what);
}

static char *describe_marks(const OcCutList *list, const OcStep *step)
{
    OcPoint origin = step->origin, from = step->line.from, to = step->line.to;
    g_autofree char *x1 = oc_display_format(&list->display, MAX(from.x - origin.x, 0));
    g_autofree char *y1 = oc_display_format(&list->display, MAX(from.y - origin.y, 0));
    g_autofree char *x2 = oc_display_format(&list->display, MAX(to.x - origin.x, 0));
    g_autofree char *y2 = oc_display_format(&list->display, MAX(to.y - origin.y, 0));
    /* Translators: the two ends of a slanted cut, each measured across and then down. */
    return g_strdup_printf(_("From (%s; %s) to (%s; %s)"), x1, y1, x2, y2);
}

static char *describe_limit(const OcCutList *list, const OcStep *step)
{
    const OcCutter *cutter = &list->cutter;
    const OcLength limits[] = {[OC_LIMIT_CUTTING_WIDTH] = cutter->cutting_width,
                               [OC_LIMIT_TABLE_DEPTH] = cutter->table_depth,
                               [OC_LIMIT_NEAREST_GAUGE] = cutter->nearest_gauge};
    OcUnit unit = list->display.unit;
    g_autofree char *limit = oc_length_format(limits[step->limit], unit, OC_FORMAT_UNIT);
    if (step->limit == OC_LIMIT_TABLE_DEPTH)
        return g_strdup_printf(_("Not on this cutter: its gauge goes back only to %s."), limit);
    if (step->limit == OC_LIMIT_NEAREST_GAUGE)
        return g_strdup_printf(_("Not on this cutter: its gauge comes no nearer than %s."), limit);
    g_autofree char *length = oc_length_format(oc_cut_length(step->line), unit, OC_FORMAT_UNIT);
    return g_strdup_printf(_("Not on this cutter: the cut is %s long, and its knife %s."), length,
                           limit);
}

static char *describe_batches(const OcCutList *list, guint index)
{
    const OcStep *step = oc_cut_list_step(list, index);
    guint before = step->takes ? step->copies->len : oc_cut_list_step(list, index - 1)->at_once;
    if (step->at_once == before)
        return NULL;
    /* Translators: how many equal parts go under the knife together. */
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Cut %u at a time.", "Cut %u at a time.", step->at_once),
        step->at_once);
}

static const char *turn_word(int turn)
{
    /* Translators: a quarter turn clockwise, a half turn, and a quarter turn anticlockwise. */
    const char *const words[] = {"", _("¼ right"), _("½ turn"), _("¼ left")};
    return words[turn / 90];
}

static const char *side_sentence(OcSide side)
{
    const char *const words[] = {_("Top edge at the gauge"), _("Right edge at the gauge"),
                                 _("Bottom edge at the gauge"), _("Left edge at the gauge")};
    return words[side];
}

static const char *side_word(OcSide side)
{
    const char *const words[] = {C_("edge", "top"), C_("edge", "right"), C_("edge", "bottom"),
                                 C_("edge", "left")};
    return words[side];
}

OcStepWords oc_step_words(const OcCutList *list, guint index)
{
    const OcStep *step = oc_cut_list_step(list, index);
    OcStepWords words = {
        .part = describe_part(list, step),
        .turn = g_strdup(turn_word(step->turn)),
        /* Translators: in place of a gauge position, for a cut along a line marked by hand. */
        .gauge =
            step->marked ? g_strdup(_("mark")) : oc_display_format(&list->display, step->position),
        .side =
            step->marked ? describe_marks(list, step) : g_strdup(side_sentence(step->gauge_side)),
        .comes_off = describe_removal(list, step),
        .batches = describe_batches(list, index),
        .warning = step->limit ? describe_limit(list, step) : NULL,
    };
    if (step->times > 1) {
        words.batches =
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Push up to the gauge and cut, %u time.",
                                        "Push up to the gauge and cut, %u times.", step->times),
                            step->times);
    } else if (!goes_on_in_front(step) && step->behind.kind != OC_OUTPUT_IN_HAND) {
        g_autofree char *behind = describe_output(list, step, &step->behind);
        /* Translators: what lies behind the knife after the last cut through a part. */
        words.left_over = g_strdup_printf(_("That leaves %s"), behind);
    }
    return words;
}

void oc_step_words_clear(OcStepWords *words)
{
    g_free(words->part);
    g_free(words->turn);
    g_free(words->gauge);
    g_free(words->side);
    g_free(words->comes_off);
    g_free(words->left_over);
    g_free(words->batches);
    g_free(words->warning);
}

char *oc_cut_list_summary(const OcCutList *list)
{
    if (list->steps->len == 0)
        return g_strdup(_("No cut is needed."));
    g_autofree char *strokes = oc_count_words(
        g_dngettext(GETTEXT_PACKAGE, "%s stroke", "%s strokes", list->strokes), list->strokes);
    g_autofree char *turns = oc_count_words(
        g_dngettext(GETTEXT_PACKAGE, "%s turn", "%s turns", list->turns), list->turns);
    g_autofree char *lifts = oc_count_words(
        /* Translators: a lift is the stack of sheets that is cut at once. */
        g_dngettext(GETTEXT_PACKAGE, "%s lift", "%s lifts", list->lifts), list->lifts);
    GString *text = g_string_new(NULL);
    if (list->lifts == 1) {
        g_string_printf(text, "%s, %s, %s.", strokes, turns, lifts);
    } else {
        g_autofree char *sheets = oc_sheets_words(list->lift_sheets);
        /* Translators: "14 strokes and 5 turns for each of 3 lifts of up to 700 sheets." */
        g_string_printf(text, _("%s and %s for each of %s of up to %s."), strokes, turns, lifts,
                        sheets);
    }
    if (list->n_impossible > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text,
                               g_dngettext(GETTEXT_PACKAGE, "This cutter cannot do %u step.",
                                           "This cutter cannot do %u steps.", list->n_impossible),
                               list->n_impossible);
    }
    return g_string_free(text, FALSE);
}

char *oc_cut_list_legend(const OcCutList *list)
{
    gboolean roll = list->job->goal == OC_GOAL_ROLL, parts = FALSE, marks = FALSE, stacks = FALSE;
    for (guint i = 0; i < list->steps->len; i++) {
        const OcStep *step = oc_cut_list_step(list, i);
        parts = parts || step->part > 0;
        marks = marks || step->marked;
        stacks = stacks || (step->marked && step->copies->len > 1);
    }
    g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();
    if (!roll)
        g_strv_builder_add(sentences, _("Start with the sheet as drawn, top edge at the gauge."));
    g_strv_builder_add(sentences, _("Turn first, then cut; right is clockwise."));
    if (parts)
        g_strv_builder_add(sentences, _("Set parts aside just as they lie."));
    if (marks && roll)
        g_strv_builder_add(sentences, _("Mark slanted cuts on a part when you take it, measuring "
                                        "(across; down) from its top-left corner as drawn."));
    else if (marks)
        g_strv_builder_add(sentences, _("Mark slanted cuts on the top sheet before you start, "
                                        "measuring (across; down) from its top-left corner."));
    if (stacks)
        g_strv_builder_add(sentences, _("Stack equal parts with the marked one on top."));
    if (list->lifts_guessed)
        g_strv_builder_add(sentences, _("Lifts are a guess until the paper’s thickness and the "
                                        "clamp opening are given."));
    g_auto(GStrv) all = g_strv_builder_end(sentences);
    return g_strjoinv(" ", all);
}

static void add_step_rows(OcTable *table, const OcCutList *list, guint index)
{
    const OcStep *step = oc_cut_list_step(list, index);
    g_auto(OcStepWords) words = oc_step_words(list, index);
    g_autofree char *number = g_strdup_printf("%u", index + 1);
    if (step->takes)
        oc_table_add(table, OC_ROW_HEADING, words.part, NULL);
    oc_table_add(table, OC_ROW_CELLS, number, words.turn,
                 step->marked ? "" : side_word(step->gauge_side), words.gauge, words.comes_off,
                 NULL);
    if (step->marked)
        oc_table_add(table, OC_ROW_NOTE, words.side, NULL);
    if (words.batches)
        oc_table_add(table, OC_ROW_NOTE, words.batches, NULL);
    if (words.warning)
        oc_table_add(table, OC_ROW_WARNING, words.warning, NULL);
    if (words.left_over)
        oc_table_add(table, OC_ROW_NOTE, words.left_over, NULL);
}

OcTable *oc_cut_list_table(const OcCutList *list)
{
    OcTable *table = oc_table_new("nttNt");
    /* Translators: a column's title, with a unit: the position of a guillotine's back gauge. */
    g_autofree char *gauge = g_strdup_printf(_("Gauge, %s"), oc_unit_symbol(list->display.unit));
    /* Translators: short titles of columns. The edge is the one that goes to the gauge. */
    oc_table_add(table, OC_ROW_TITLES, C_("cut list", "No."), C_("cut list", "Turn"),
                 C_("cut list", "Edge"), gauge, _("Comes off"), NULL);
    for (guint i = 0; i < list->steps->len; i++)
        add_step_rows(table, list, i);
    return table;
}

char *oc_cut_list_to_text(const OcCutList *list)
{
    g_autofree char *summary = oc_cut_list_summary(list);
    if (list->steps->len == 0)
        return g_strconcat(summary, "\n", NULL);
    g_autofree char *legend = oc_cut_list_legend(list);
    g_autoptr(OcTable) table = oc_cut_list_table(list);
    g_autofree char *rows = oc_table_to_text(table);
    return g_strconcat(summary, "\n", legend, "\n\n", rows, NULL);
}
