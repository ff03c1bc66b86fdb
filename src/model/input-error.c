#include "model/input-error.h"

#define EXCERPT_CHARACTERS 40

G_DEFINE_QUARK(oc_input_error, oc_input_error)

gboolean oc_refuse(GError **error, OcInputError code, const char *format, ...)
{
    if (!error)
        return FALSE;
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(OC_INPUT_ERROR, code, format, arguments));
    va_end(arguments);
    return FALSE;
}

char *oc_excerpt(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, strnlen(text, 8 * EXCERPT_CHARACTERS));
    GString *excerpt = g_string_new(NULL);
    const char *next = valid;
    for (int i = 0; *next && i < EXCERPT_CHARACTERS; i++, next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);
        g_string_append_unichar(excerpt, g_unichar_iscntrl(character) ? ' ' : character);
    }
    if (*next)
        g_string_append(excerpt, "…");
    return g_string_free(excerpt, FALSE);
}
