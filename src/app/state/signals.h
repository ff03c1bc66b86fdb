/* Signals that carry no arguments: the receiver reads what it needs from the sender. */
#pragma once

#include <glib-object.h>

static inline guint oc_signal_new(gpointer class, const char *name)
{
    return g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, 0);
}

/* Calls handler(receiver, arguments...) on each such signal, while both objects live. */
static inline void oc_listen(gpointer sender, const char *signal, GCallback handler,
                             gpointer receiver)
{
    g_signal_connect_object(sender, signal, handler, receiver, G_CONNECT_SWAPPED);
}

/* Calls refresh(receiver) now and on each "changed" of the sender, while both live. */
static inline void oc_follow(gpointer sender, GCallback refresh, gpointer receiver)
{
    oc_listen(sender, "changed", refresh, receiver);
    ((void (*)(gpointer))refresh)(receiver);
}
