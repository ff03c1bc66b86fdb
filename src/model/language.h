/* The user's locale and Offcut's translations. */
#pragma once

#include "model/length.h"

/* Call first in main(). A program run from its build folder finds the translations built there. */
void oc_language_init(void);

/* Inches where the locale measures in them, and millimetres elsewhere. */
OcUnit oc_unit_for_locale(void);
