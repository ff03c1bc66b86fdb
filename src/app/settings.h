/* The user's settings, whether the program is installed or runs from its build folder. */
#pragma once

#include <gio/gio.h>

/* Shared by the whole program; do not free it. */
GSettings *oc_settings_get(void);
