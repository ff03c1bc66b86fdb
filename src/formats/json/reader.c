#include "formats/json/reader.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "formats/text-decode.h"
#include "model/job-limits.h"
#include "model/length-text.h"

gboolean oc_reader_open(OcJsonReader *reader, const char *data, gssize length)
{
    *reader = (OcJsonReader){0};
    gsize size = length < 0 ? strlen(data) : (gsize)length;
    OcEncoding encoding;
    reader->text = oc_text_decode(data, size, NULL, &encoding, &reader->error);
    /* There is no preview in which to check a guess, so only the safest are taken. */
    if (reader->text && encoding.guessed &&
        !g_strv_contains((const char *[]){"UTF-8", "WINDOWS-1252", NULL}, encoding.name))
        oc_refuse(&reader->error, OC_INPUT_ERROR_AMBIGUOUS,
                  _("The file is in a code page, perhaps %s. Save it as UTF-8."), encoding.name);
    else if (reader->text)
        reader->root = oc_json_parse(reader->text, &reader->error);
    return reader->root != NULL;
}

gboolean oc_reader_close(OcJsonReader *reader, GError **error)
{
    g_free(reader->root);
    g_free(reader->text);
    if (!reader->error)
        return TRUE;
    g_propagate_error(error, reader->error);
    return FALSE;
}

static void name_place(OcJsonReader *reader, const OcJson *value)
{
    g_autofree char *path = oc_json_path(reader->root, value);
    if (*path)
        g_prefix_error(&reader->error, "%s: ", path);
}

void oc_reader_refuse(OcJsonReader *reader, const OcJson *value, OcInputError code,
                      const char *format, ...)
{
    if (reader->error)
        return;
    va_list arguments;
    va_start(arguments, format);
    reader->error = g_error_new_valist(OC_INPUT_ERROR, code, format, arguments);
    va_end(arguments);
    name_place(reader, value);
}

static gboolean refuse_invalid(OcJsonReader *reader, const OcJson *value, const char *cause)
{
    oc_reader_refuse(reader, value, OC_INPUT_ERROR_INVALID, "%s", cause);
    return FALSE;
}

static const char *next_field(const char *field)
{
    field = strchrnul(field, ' ');
    return field + (*field == ' ');
}

static int field_index(const char *fields, const char *key)
{
    gsize length = strlen(key);
    for (int i = 0; *fields; fields = next_field(fields), i++)
        if (*fields == *key && strcspn(fields, "* ") == length && memcmp(fields, key, length) == 0)
            return i;
    return -1;
}

static void refuse_unknown(OcJsonReader *reader, const OcJson *member, const char *fields)
{
    g_autoptr(GString) known = g_string_new(fields);
    g_string_replace(known, "*", "", 0);
    g_string_replace(known, " ", ", ", 0);
    oc_reader_refuse(reader, member, OC_INPUT_ERROR_INVALID,
                     _("This is an unknown field. The fields here are: %s."), known->str);
}

gboolean oc_read_object(OcJsonReader *reader, const OcJson *value, const char *fields)
{
    if (!value || reader->error)
        return FALSE;
    if (value->type != OC_JSON_OBJECT)
        return refuse_invalid(reader, value, _("Fields between { and } were expected."));
    guint32 seen = 0, given = 0;
    OC_JSON_FOREACH (member, value) {
        int index = field_index(fields, member->key);
        if (index < 0) {
            refuse_unknown(reader, member, fields);
            return FALSE;
        }
        if (seen & (1u << index))
            return refuse_invalid(reader, member, _("This field is given twice."));
        seen |= 1u << index;
        given |= (guint32)(member->type != OC_JSON_NULL) << index;
    }
    for (; *fields; fields = next_field(fields), given >>= 1)
        if (!(given & 1) && fields[strcspn(fields, "* ")] == '*') {
            g_autofree char *name = g_strndup(fields, strcspn(fields, "*"));
            oc_reader_refuse(reader, value, OC_INPUT_ERROR_INVALID, _("The field “%s” is missing."),
                             name);
        }
    return !reader->error;
}

const OcJson *oc_read_array(OcJsonReader *reader, const OcJson *value, guint most)
{
    static const OcJson empty = {.type = OC_JSON_ARRAY, .span = 1};
    if (!value || reader->error)
        return &empty;
    if (value->type != OC_JSON_ARRAY) {
        refuse_invalid(reader, value, _("A list between [ and ] was expected."));
    } else if (oc_json_length(value) > most) {
        g_autofree char *limit = oc_quantity_format(most);
        oc_reader_refuse(reader, value, OC_INPUT_ERROR_LIMIT,
                         _("The list has more entries than the limit of %s."), limit);
    }
    return reader->error ? &empty : value;
}

gboolean oc_read_format(OcJsonReader *reader, const OcJson *object, const char *format)
{
    const char *const formats[] = {format, NULL};
    const OcJson *version = oc_json_member(object, "version");
    oc_read_choice(reader, oc_json_member(object, "format"), formats, 0);
    gint64 number = oc_read_count(reader, version, OC_FORMAT_VERSION, G_MAXINT);
    if (number > OC_FORMAT_VERSION)
        oc_reader_refuse(reader, version, OC_INPUT_ERROR_NEWER,
                         _("The file is of version %d, from a newer Offcut. This one reads "
                           "version %d."),
                         (int)number, OC_FORMAT_VERSION);
    else if (number == 0)
        refuse_invalid(reader, version, _("There is no version 0."));
    return !reader->error;
}

/* Whether there is a string to parse, or a number from 0 up. */
static gboolean is_figure(OcJsonReader *reader, const OcJson *value)
{
    if (!value || reader->error)
        return FALSE;
    if (value->type == OC_JSON_STRING)
        return TRUE;
    if (value->type != OC_JSON_NUMBER)
        return refuse_invalid(reader, value, _("A number was expected."));
    return value->number >= 0 || refuse_invalid(reader, value, _("It cannot be negative."));
}

OcLength oc_read_length(OcJsonReader *reader, const OcJson *value, OcLength fallback)
{
    if (!is_figure(reader, value))
        return fallback;
    if (value->type == OC_JSON_STRING) {
        if (!oc_length_parse_marked(value->text, reader->unit, OC_MARK_NEUTRAL, &fallback,
                                    &reader->error))
            name_place(reader, value);
        return fallback;
    }
    double ticks = value->number * (double)oc_unit_ticks(reader->unit);
    if (ticks <= (double)OC_MAX_ROLL_LENGTH)
        return llround(ticks);
    oc_reader_refuse(reader, value, OC_INPUT_ERROR_LIMIT, _("This length is far too large."));
    return fallback;
}

gint64 oc_read_count(OcJsonReader *reader, const OcJson *value, gint64 fallback, gint64 most)
{
    if (!is_figure(reader, value))
        return fallback;
    gint64 count = 0;
    if (value->type == OC_JSON_STRING) {
        if (!oc_quantity_parse(value->text, &count, &reader->error))
            name_place(reader, value);
    } else if (value->number != floor(value->number)) {
        refuse_invalid(reader, value, _("A whole number was expected."));
    } else {
        count = value->number < (double)G_MAXINT64 ? (gint64)value->number : G_MAXINT64;
    }
    if (count > most) {
        g_autofree char *limit = oc_quantity_format(most);
        oc_reader_refuse(reader, value, OC_INPUT_ERROR_LIMIT, _("It can be at most %s."), limit);
    }
    return reader->error ? fallback : count;
}

double oc_read_amount(OcJsonReader *reader, const OcJson *value, double fallback)
{
    if (!is_figure(reader, value))
        return fallback;
    if (value->type == OC_JSON_STRING) {
        if (!oc_amount_parse_marked(value->text, OC_MARK_NEUTRAL, &fallback, &reader->error))
            name_place(reader, value);
        return fallback;
    }
    if (isfinite(value->number))
        return fabs(value->number); /* Not -0. */
    oc_reader_refuse(reader, value, OC_INPUT_ERROR_LIMIT, _("This number is far too large."));
    return fallback;
}

gboolean oc_read_boolean(OcJsonReader *reader, const OcJson *value, gboolean fallback)
{
    static const char *const names[] = {"false", "true", NULL};
    if (value && (value->type == OC_JSON_BOOLEAN ||
                  (value->type == OC_JSON_NUMBER && (value->number == 0 || value->number == 1))))
        return value->number == 1;
    return oc_read_choice(reader, value, names, fallback);
}

int oc_read_turn(OcJsonReader *reader, const OcJson *value)
{
    gint64 turn = oc_read_count(reader, value, 0, G_MAXINT64);
    if (turn % 90 == 0 && turn < 360)
        return (int)turn;
    refuse_invalid(reader, value, _("A turn is 0, 90, 180 or 270."));
    return 0;
}

OcRect oc_read_rect(OcJsonReader *reader, const OcJson *object)
{
    OcRect rect;
    rect.x = oc_read_length(reader, oc_json_member(object, "x"), 0);
    rect.y = oc_read_length(reader, oc_json_member(object, "y"), 0);
    rect.width = oc_read_length(reader, oc_json_member(object, "width"), 0);
    rect.height = oc_read_length(reader, oc_json_member(object, "height"), 0);
    return rect;
}

int oc_read_choice(OcJsonReader *reader, const OcJson *value, const char *const *names,
                   int fallback)
{
    if (!value || reader->error)
        return fallback;
    g_autofree char *given = value->type == OC_JSON_STRING ? oc_excerpt(value->text) : NULL;
    for (int i = 0; given && names[i]; i++)
        if (g_ascii_strcasecmp(g_strstrip(given), names[i]) == 0)
            return i;
    g_autofree char *known = g_strjoinv(", ", (char **)names);
    if (given)
        oc_reader_refuse(reader, value, OC_INPUT_ERROR_INVALID,
                         _("“%s” is not known here. Use one of: %s."), given, known);
    else
        oc_reader_refuse(reader, value, OC_INPUT_ERROR_INVALID, _("Use one of: %s."), known);
    return fallback;
}

char *oc_read_name(OcJsonReader *reader, const OcJson *value)
{
    if (!value || reader->error)
        return NULL;
    if (value->type == OC_JSON_STRING)
        return g_strdup(value->text);
    if (value->type != OC_JSON_NUMBER) {
        refuse_invalid(reader, value, _("Text in quotation marks was expected."));
        return NULL;
    }
    GString *name = g_string_new(NULL);
    oc_amount_append_plain(name, value->number);
    return g_string_free(name, FALSE);
}
