#include "app/state/ticket.h"

#include "model/length-text.h"

/* Ends each item of a list of rectangles. */
#define ITEM_END "\t"

/* Reference-counted. An empty field is NULL. */
typedef struct {
    char *text[OC_N_FIELDS];
} Record;

struct OcTicket {
    GPtrArray *lists[OC_N_LISTS];
};

static const char *const list_keys[OC_N_LISTS] = {"job", "stock", "piece"};

static void clear_record(gpointer data)
{
    Record *record = data;
    for (OcField field = 0; field < OC_N_FIELDS; field++)
        g_clear_pointer(&record->text[field], g_ref_string_release);
}

static void release_record(gpointer record)
{
    g_rc_box_release_full(record, clear_record);
}

static gpointer acquire_record(gconstpointer record, gpointer unused)
{
    return g_rc_box_acquire((gpointer)record);
}

OcTicket *oc_ticket_new(OcUnit unit)
{
    OcTicket *ticket = g_new(OcTicket, 1);
    for (OcList list = 0; list < OC_N_LISTS; list++) {
        ticket->lists[list] = g_ptr_array_new_with_free_func(release_record);
        oc_ticket_append(ticket, list);
    }
    oc_ticket_choose(ticket, OC_FIELD_UNIT, 0, unit);
    return ticket;
}

OcTicket *oc_ticket_copy(const OcTicket *ticket)
{
    OcTicket *copy = g_new(OcTicket, 1);
    for (OcList list = 0; list < OC_N_LISTS; list++)
        copy->lists[list] = g_ptr_array_copy(ticket->lists[list], acquire_record, NULL);
    return copy;
}

void oc_ticket_free(OcTicket *ticket)
{
    for (OcList list = 0; list < OC_N_LISTS; list++)
        g_ptr_array_unref(ticket->lists[list]);
    g_free(ticket);
}

const char *oc_ticket_peek(const OcTicket *ticket, OcField field, guint row)
{
    const GPtrArray *records = ticket->lists[oc_field_list(field)];
    const Record *record = row < records->len ? records->pdata[row] : NULL;
    return record && record->text[field] ? record->text[field] : "";
}

static void set_field(OcTicket *ticket, OcField field, guint row, const char *text)
{
    GPtrArray *records = ticket->lists[oc_field_list(field)];
    if (row >= records->len || oc_ticket_is(ticket, field, row, text ? text : ""))
        return;
    Record *old = records->pdata[row];
    Record *record = g_rc_box_new0(Record);
    for (OcField other = 0; other < OC_N_FIELDS; other++)
        if (other != field && old->text[other] != NULL)
            record->text[other] = g_ref_string_acquire(old->text[other]);
    if (text != NULL && *text != '\0')
        record->text[field] = g_ref_string_new(text);
    records->pdata[row] = record;
    release_record(old);
}

void oc_ticket_take(OcTicket *ticket, OcField field, guint row, char *text)
{
    set_field(ticket, field, row, text);
    g_free(text);
}

/* Where an item starts; the end of the text when there are not so many. */
static const char *find_item(const char *items, guint index)
{
    for (; index > 0 && *items != '\0'; items++)
        index -= *items == *ITEM_END;
    return items;
}

static void replace_items(OcTicket *ticket, OcCell first, guint count, const char *items)
{
    const char *old = oc_ticket_peek(ticket, first.field, first.row);
    const char *start = find_item(old, first.item);
    oc_ticket_take(
        ticket, first.field, first.row,
        g_strdup_printf("%.*s%s%s", (int)(start - old), old, items, find_item(start, count)));
}

char *oc_ticket_get(const OcTicket *ticket, OcCell cell)
{
    const char *text = oc_ticket_peek(ticket, cell.field, cell.row);
    if (cell.item < 0)
        return g_strdup(text);
    text = find_item(text, cell.item);
    return g_strndup(text, strcspn(text, ITEM_END));
}

void oc_ticket_set(OcTicket *ticket, OcCell cell, const char *text)
{
    if (cell.item < 0) {
        set_field(ticket, cell.field, cell.row, text);
    } else if ((guint)cell.item / OC_RECT_ITEMS <
               oc_ticket_count_rects(ticket, cell.field, cell.row)) {
        g_autofree char *plain = g_strdelimit(g_strdup(text), ITEM_END, ' ');
        g_autofree char *item = g_strconcat(plain, ITEM_END, NULL);
        replace_items(ticket, cell, 1, item);
    }
}

gboolean oc_ticket_is(const OcTicket *ticket, OcField field, guint row, const char *text)
{
    return g_str_equal(oc_ticket_peek(ticket, field, row), text);
}

gboolean oc_ticket_has(const OcTicket *ticket, OcField field, guint row)
{
    const char *text = oc_ticket_peek(ticket, field, row);
    return text[strspn(text, " " ITEM_END)] != '\0';
}

guint oc_ticket_choice(const OcTicket *ticket, OcField field, guint row)
{
    return oc_field_choice_index(field, oc_ticket_peek(ticket, field, row));
}

void oc_ticket_choose(OcTicket *ticket, OcField field, guint row, guint choice)
{
    set_field(ticket, field, row, oc_field_info(field)->choices[choice].id);
}

OcUnit oc_ticket_unit(const OcTicket *ticket)
{
    return oc_ticket_choice(ticket, OC_FIELD_UNIT, 0);
}

OcGoal oc_ticket_goal(const OcTicket *ticket)
{
    return oc_ticket_choice(ticket, OC_FIELD_GOAL, 0);
}

guint oc_ticket_count(const OcTicket *ticket, OcList list)
{
    return ticket->lists[list]->len;
}

guint oc_ticket_count_in_use(const OcTicket *ticket, OcList list)
{
    gboolean single = list == OC_LIST_STOCK && oc_ticket_goal(ticket) != OC_GOAL_ORDER;
    return single ? 1 : oc_ticket_count(ticket, list);
}

gboolean oc_ticket_row_is_blank(const OcTicket *ticket, OcList list, guint row)
{
    for (OcField field = 0; field < OC_N_FIELDS; field++)
        if (oc_field_list(field) == list && oc_ticket_has(ticket, field, row) &&
            oc_ticket_uses(ticket, field, row))
            return FALSE;
    return TRUE;
}

guint oc_ticket_append(OcTicket *ticket, OcList list)
{
    g_ptr_array_add(ticket->lists[list], g_rc_box_new0(Record));
    return ticket->lists[list]->len - 1;
}

void oc_ticket_remove(OcTicket *ticket, OcList list, guint row)
{
    g_ptr_array_remove_index(ticket->lists[list], row);
    if (oc_ticket_count(ticket, list) == 0)
        oc_ticket_append(ticket, list);
}

guint oc_ticket_count_rects(const OcTicket *ticket, OcField field, guint row)
{
    guint items = 0;
    for (const char *c = oc_ticket_peek(ticket, field, row); *c != '\0'; c++)
        items += *c == *ITEM_END;
    return items / OC_RECT_ITEMS;
}

void oc_ticket_append_rect(OcTicket *ticket, OcField field, guint row, const OcRect *rect)
{
    OcUnit unit = oc_ticket_unit(ticket);
    g_autofree char *x = rect ? oc_length_format_editable(rect->x, unit) : g_strdup("");
    g_autofree char *y = rect ? oc_length_format_editable(rect->y, unit) : g_strdup("");
    g_autofree char *size =
        rect ? oc_size_format_editable(rect->width, rect->height, unit) : g_strdup("");
    oc_ticket_take(ticket, field, row,
                   g_strconcat(oc_ticket_peek(ticket, field, row), x, ITEM_END, y, ITEM_END, size,
                               ITEM_END, NULL));
}

void oc_ticket_remove_rect(OcTicket *ticket, OcField field, guint row, guint index)
{
    replace_items(ticket, (OcCell){field, row, (int)index * OC_RECT_ITEMS}, OC_RECT_ITEMS, "");
}

gboolean oc_ticket_uses(const OcTicket *ticket, OcField field, guint row)
{
    OcGoal goal = oc_ticket_goal(ticket);
    switch (field) {
    case OC_FIELD_STAGES:
        return !oc_ticket_has(ticket, OC_FIELD_TOOL, 0);
    case OC_FIELD_STAGE_COUNT:
        return !oc_ticket_has(ticket, OC_FIELD_TOOL, 0) &&
               oc_ticket_is(ticket, OC_FIELD_STAGES, 0, "other");
    case OC_FIELD_SIMPLICITY:
        return goal == OC_GOAL_SHEET && !oc_ticket_has(ticket, OC_FIELD_TOOL, 0);
    case OC_FIELD_VALUE:
        return goal == OC_GOAL_SHEET;
    case OC_FIELD_SPOILAGE_FLAT:
    case OC_FIELD_SPOILAGE_PERCENT:
    case OC_FIELD_SETUP_COST:
    case OC_FIELD_SHEET_PRICE:
    case OC_FIELD_COUNT:
        return goal == OC_GOAL_ORDER;
    case OC_FIELD_SHEET_SIZE:
    case OC_FIELD_SHELF_ID:
    case OC_FIELD_MAX:
        return goal != OC_GOAL_ROLL;
    case OC_FIELD_ROLL_WIDTH:
    case OC_FIELD_ROLL_PRICE:
        return goal == OC_GOAL_ROLL;
    case OC_FIELD_TURN_0:
    case OC_FIELD_TURN_90:
    case OC_FIELD_TURN_180:
    case OC_FIELD_TURN_270:
        return oc_ticket_is(ticket, OC_FIELD_TURNS, row, "chosen");
    case OC_FIELD_SPLIT:
        return goal == OC_GOAL_ROLL && !oc_ticket_has(ticket, OC_FIELD_SHAPE, row);
    case OC_FIELD_MAX_PARTS:
    case OC_FIELD_MIN_LENGTH:
    case OC_FIELD_STEP:
        return oc_ticket_uses(ticket, OC_FIELD_SPLIT, row) &&
               oc_ticket_has(ticket, OC_FIELD_SPLIT, row);
    case OC_FIELD_TOP:
    case OC_FIELD_INSET:
        return oc_ticket_is(ticket, OC_FIELD_SHAPE, row, "trapezoid");
    case OC_FIELD_LEFT_ANGLE:
    case OC_FIELD_RIGHT_ANGLE:
        return oc_ticket_is(ticket, OC_FIELD_SHAPE, row, "angles");
    case OC_FIELD_MIRROR:
        return oc_ticket_uses(ticket, OC_FIELD_TOP, row) ||
               oc_ticket_uses(ticket, OC_FIELD_LEFT_ANGLE, row);
    case OC_FIELD_RECTS:
        return oc_ticket_is(ticket, OC_FIELD_SHAPE, row, "outline");
    default:
        return TRUE;
    }
}

static char *group_name(OcList list, guint row)
{
    return g_strdup_printf("%s %u", list_keys[list], row);
}

char *oc_ticket_to_text(const OcTicket *ticket)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    for (OcList list = 0; list < OC_N_LISTS; list++) {
        for (guint row = 0; row < oc_ticket_count(ticket, list); row++) {
            const Record *record = ticket->lists[list]->pdata[row];
            g_autofree char *group = group_name(list, row);
            /* Without a key, a blank row would have no group. */
            g_key_file_set_string(file, group, "name", "");
            for (OcField field = 0; field < OC_N_FIELDS; field++)
                if (record->text[field] != NULL)
                    g_key_file_set_string(file, group, oc_field_info(field)->key,
                                          record->text[field]);
        }
    }
    return g_key_file_to_data(file, NULL, NULL);
}

static gboolean load_record(OcTicket *ticket, GKeyFile *file, OcList list, guint row)
{
    g_autofree char *group = group_name(list, row);
    g_auto(GStrv) keys = g_key_file_get_keys(file, group, NULL, NULL);
    if (keys == NULL)
        return FALSE;
    if (row > 0)
        oc_ticket_append(ticket, list);
    for (OcField field = 0; field < OC_N_FIELDS; field++) {
        const char *key = oc_field_info(field)->key;
        if (oc_field_list(field) == list && g_strv_contains((const char *const *)keys, key))
            oc_ticket_take(ticket, field, row, g_key_file_get_string(file, group, key, NULL));
    }
    return TRUE;
}

OcTicket *oc_ticket_from_text(const char *text)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_data(file, text, -1, G_KEY_FILE_NONE, NULL))
        return NULL;
    g_autoptr(OcTicket) ticket = oc_ticket_new(OC_UNIT_IN);
    for (OcList list = 0; list < OC_N_LISTS; list++) {
        guint rows = 0;
        while (load_record(ticket, file, list, rows))
            rows++;
        if (rows == 0)
            return NULL;
    }
    return g_steal_pointer(&ticket);
}
