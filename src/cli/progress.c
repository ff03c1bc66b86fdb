#include "cli/progress.h"

#include <pthread.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "cli/command.h"

#define WIPE_LINE "\r\033[K"
#define REDRAW_NANOSECONDS 100000000L

/* POSIX locks, because ThreadSanitizer cannot see GLib's. */
struct OcCliProgress {
    gboolean shown;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    gboolean ended;
    char *text;
};

static glong terminal_columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

static void draw(const char *text)
{
    g_autofree char *line = g_strdup_printf("%5.1f s  %s", oc_cli_elapsed(), text);
    /* A line that wraps cannot be wiped. */
    glong length = MIN(g_utf8_strlen(line, -1), terminal_columns() - 1);
    g_autofree char *clipped = g_utf8_substring(line, 0, length);
    g_printerr(WIPE_LINE "%s", clipped);
}

static void *keep_drawing(void *data)
{
    OcCliProgress *progress = data;
    pthread_mutex_lock(&progress->lock);
    while (!progress->ended) {
        draw(progress->text);
        struct timespec next;
        clock_gettime(CLOCK_REALTIME, &next);
        next.tv_nsec += REDRAW_NANOSECONDS;
        next.tv_sec += next.tv_nsec / 1000000000L;
        next.tv_nsec %= 1000000000L;
        pthread_cond_timedwait(&progress->wake, &progress->lock, &next);
    }
    pthread_mutex_unlock(&progress->lock);
    g_printerr(WIPE_LINE);
    return NULL;
}

OcCliProgress *oc_cli_progress_new(const char *text)
{
    OcCliProgress *progress = g_new0(OcCliProgress, 1);
    progress->text = g_strdup(text);
    pthread_mutex_init(&progress->lock, NULL);
    pthread_cond_init(&progress->wake, NULL);
    progress->shown = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0 &&
                      pthread_create(&progress->thread, NULL, keep_drawing, progress) == 0;
    return progress;
}

gboolean oc_cli_progress_is_shown(const OcCliProgress *progress)
{
    return progress->shown;
}

void oc_cli_progress_set(OcCliProgress *progress, const char *text)
{
    pthread_mutex_lock(&progress->lock);
    g_free(progress->text);
    progress->text = g_strdup(text);
    pthread_mutex_unlock(&progress->lock);
}

void oc_cli_progress_free(OcCliProgress *progress)
{
    pthread_mutex_lock(&progress->lock);
    progress->ended = TRUE;
    pthread_cond_signal(&progress->wake);
    pthread_mutex_unlock(&progress->lock);
    if (progress->shown)
        pthread_join(progress->thread, NULL);
    pthread_cond_destroy(&progress->wake);
    pthread_mutex_destroy(&progress->lock);
    g_free(progress->text);
    g_free(progress);
}
