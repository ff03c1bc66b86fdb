#include "print/printer.h"

#include <cups/cups.h>
#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>

#define POINTS_PER_PWG_UNIT (72.0 / 2540)
#define LETTER_WIDTH_MM 216
#define MAX_TITLE_CHARACTERS 60

/* Labels and receipts: too small for a drawing, so the locale's paper is asked for instead. */
#define MIN_PAPER_POINTS 280

struct OcPrinter {
    cups_dest_t *destination;
    char *media; /* The paper's name for CUPS. */
    OcPageSize paper;
};

G_DEFINE_QUARK(oc_print_error, oc_print_error)

static const char *media_for_locale(void)
{
    /* The C library hands this number over in the first bytes of a pointer. */
    union {
        const char *text;
        unsigned number;
    } width = {.text = nl_langinfo(_NL_PAPER_WIDTH)};
    return width.number == LETTER_WIDTH_MM ? CUPS_MEDIA_LETTER : CUPS_MEDIA_A4;
}

static gboolean measure_media(const char *name, OcPageSize *paper)
{
    const pwg_media_t *media = pwgMediaForPWG(name);
    media = media ? media : pwgMediaForLegacy(name);
    media = media ? media : pwgMediaForPPD(name);
    if (!media)
        return FALSE;
    *paper = (OcPageSize){MIN(media->width, media->length) * POINTS_PER_PWG_UNIT,
                          MAX(media->width, media->length) * POINTS_PER_PWG_UNIT};
    return paper->width >= MIN_PAPER_POINTS;
}

OcPageSize oc_paper_for_locale(void)
{
    OcPageSize paper = {0};
    measure_media(media_for_locale(), &paper);
    return paper;
}

static const char *option_of(const OcPrinter *printer, const char *name)
{
    return cupsGetOption(name, printer->destination->num_options, printer->destination->options);
}

static char *ask_default_media(const OcPrinter *printer)
{
    const char *uri = option_of(printer, "printer-uri-supported");
    if (!uri)
        return NULL;
    ipp_t *request = ippNewRequest(IPP_OP_GET_PRINTER_ATTRIBUTES);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", NULL, uri);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", NULL,
                 "media-default");
    ipp_t *response = cupsDoRequest(CUPS_HTTP_DEFAULT, request, "/");
    char *media =
        g_strdup(ippGetString(ippFindAttribute(response, "media-default", IPP_TAG_ZERO), 0, NULL));
    ippDelete(response);
    return media;
}

/* The user's own choice for this printer comes before the queue's. */
static void find_paper(OcPrinter *printer)
{
    const char *chosen = option_of(printer, "PageSize");
    chosen = chosen ? chosen : option_of(printer, CUPS_MEDIA);
    if (chosen && measure_media(chosen, &printer->paper)) {
        printer->media = g_strdup(chosen);
        return;
    }
    printer->media = ask_default_media(printer);
    if (printer->media && measure_media(printer->media, &printer->paper))
        return;
    g_free(printer->media);
    printer->media = g_strdup(media_for_locale());
    printer->paper = oc_paper_for_locale();
}

OcPrinter *oc_printer_find(const char *name, GError **error)
{
    cups_dest_t *destination = cupsGetNamedDest(CUPS_HTTP_DEFAULT, name, NULL);
    if (!destination) {
        if (name)
            g_set_error(error, OC_PRINT_ERROR, OC_PRINT_ERROR_NO_PRINTER,
                        _("There is no printer called “%s”."), name);
        else
            g_set_error_literal(error, OC_PRINT_ERROR, OC_PRINT_ERROR_NO_PRINTER,
                                _("There is no default printer."));
        return NULL;
    }
    OcPrinter *printer = g_new0(OcPrinter, 1);
    printer->destination = destination;
    find_paper(printer);
    return printer;
}

void oc_printer_free(OcPrinter *printer)
{
    cupsFreeDests(1, printer->destination);
    g_free(printer->media);
    g_free(printer);
}

const char *oc_printer_name(const OcPrinter *printer)
{
    return printer->destination->name;
}

OcPageSize oc_printer_paper(const OcPrinter *printer)
{
    return printer->paper;
}

gboolean oc_printer_is_paused(const OcPrinter *printer)
{
    const char *state = option_of(printer, "printer-state");
    return state && g_ascii_strtoll(state, NULL, 10) == IPP_PSTATE_STOPPED;
}

/* A server refuses a job whose title is long or holds control characters. */
static char *job_title(const char *title)
{
    g_autofree char *valid = g_utf8_make_valid(title && *title ? title : "Offcut", -1);
    GString *clean = g_string_new(NULL);
    const char *at = valid;
    for (int i = 0; *at && i < MAX_TITLE_CHARACTERS; i++, at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        g_string_append_unichar(clean, g_unichar_iscntrl(c) ? ' ' : c);
    }
    return g_string_free(clean, FALSE);
}

/* With the options that the user has saved for this printer, such as two-sided printing. */
static int create_job(const OcPrinter *printer, const char *title)
{
    const cups_dest_t *destination = printer->destination;
    cups_option_t *options = NULL;
    int count = 0;
    for (int i = 0; i < destination->num_options; i++) {
        const cups_option_t *option = &destination->options[i];
        if (strcmp(option->name, "PageSize") != 0)
            count = cupsAddOption(option->name, option->value, count, &options);
    }
    count = cupsAddOption(CUPS_MEDIA, printer->media, count, &options);
    int job = cupsCreateJob(CUPS_HTTP_DEFAULT, destination->name, title, count, options);
    cupsFreeOptions(count, options);
    return job;
}

static gboolean send_document(const char *queue, int job, const char *title, GBytes *pdf)
{
    gsize size;
    const char *data = g_bytes_get_data(pdf, &size);
    if (cupsStartDocument(CUPS_HTTP_DEFAULT, queue, job, title, CUPS_FORMAT_PDF, 1) !=
        HTTP_STATUS_CONTINUE)
        return FALSE;
    gboolean written = cupsWriteRequestData(CUPS_HTTP_DEFAULT, data, size) == HTTP_STATUS_CONTINUE;
    return cupsFinishDocument(CUPS_HTTP_DEFAULT, queue) <= IPP_STATUS_OK_CONFLICTING && written;
}

gboolean oc_printer_send(OcPrinter *printer, const char *title, GBytes *pdf, GError **error)
{
    const char *queue = oc_printer_name(printer);
    g_autofree char *clean_title = job_title(title);
    int job = create_job(printer, clean_title);
    if (job > 0 && send_document(queue, job, clean_title, pdf))
        return TRUE;
    const char *said = cupsLastErrorString();
    g_autofree char *cause = g_utf8_make_valid(said ? said : "", -1);
    /* Translators: a printer's name, and the print server's own words. */
    g_set_error(error, OC_PRINT_ERROR, OC_PRINT_ERROR_REFUSED,
                _("The printer “%s” did not take the job: %s"), queue, cause);
    if (job > 0)
        cupsCancelJob2(CUPS_HTTP_DEFAULT, queue, job, 0);
    return FALSE;
}
