#include "formats/list/columns.h"

#include <glib/gi18n-lib.h>

const char *oc_columns_heading(const OcColumns *columns, const OcGrid *grid, int column)
{
    if (columns->header < 0)
        return "";
    const char *text = oc_grid_cell(grid, (guint)columns->header, column).text;
    return *text || !columns->two_tiers
               ? text
               : oc_grid_cell(grid, (guint)columns->header - 1, column).text;
}

OcRole oc_columns_role(const OcColumns *columns, int column)
{
    for (OcRole role = OC_ROLE_NAME; role < OC_N_ROLES; role++)
        if (columns->of[role] == column)
            return role;
    return OC_ROLE_NONE;
}

void oc_columns_assign(OcColumns *columns, int column, OcRole role)
{
    columns->of[oc_columns_role(columns, column)] = -1;
    if (role == OC_ROLE_NONE)
        return;
    columns->of[role] = column;
    columns->height_first &= role != OC_ROLE_SIZE;
    if (role == OC_ROLE_SIZE)
        columns->of[OC_ROLE_WIDTH] = columns->of[OC_ROLE_HEIGHT] = -1;
    else if (role == OC_ROLE_WIDTH || role == OC_ROLE_HEIGHT)
        columns->of[OC_ROLE_SIZE] = -1;
}

gboolean oc_role_suits(OcRole role, OcListKind kind)
{
    if (role == OC_ROLE_X || role == OC_ROLE_Y)
        return kind == OC_LIST_DEFECTS;
    return kind == OC_LIST_PIECES || role == OC_ROLE_NONE || role == OC_ROLE_SIZE ||
           role == OC_ROLE_WIDTH || role == OC_ROLE_HEIGHT || role == OC_ROLE_LENGTH ||
           role == OC_ROLE_UNIT;
}

gboolean oc_columns_suffice(const OcColumns *columns)
{
    const int *of = columns->of;
    gboolean sized = of[OC_ROLE_SIZE] >= 0 || (of[OC_ROLE_WIDTH] >= 0 && of[OC_ROLE_HEIGHT] >= 0);
    return sized && (columns->kind == OC_LIST_PIECES || (of[OC_ROLE_X] >= 0 && of[OC_ROLE_Y] >= 0));
}

gboolean oc_columns_are_headed(const OcColumns *columns)
{
    return oc_columns_suffice(columns) && columns->header >= 0 && !columns->by_position;
}

const char *oc_role_title(OcRole role)
{
    static const char *const titles[OC_N_ROLES] = {
        [OC_ROLE_NONE] = NC_("column", "Not Used"),   [OC_ROLE_NAME] = NC_("column", "Name"),
        [OC_ROLE_SIZE] = NC_("column", "Size"),       [OC_ROLE_X] = NC_("column", "From Left"),
        [OC_ROLE_Y] = NC_("column", "From Top"),      [OC_ROLE_WIDTH] = NC_("column", "Width"),
        [OC_ROLE_HEIGHT] = NC_("column", "Height"),   [OC_ROLE_MIN] = NC_("column", "Quantity"),
        [OC_ROLE_MAX] = NC_("column", "At Most"),     [OC_ROLE_VALUE] = NC_("column", "Value"),
        [OC_ROLE_BLEED] = NC_("column", "Bleed"),     [OC_ROLE_GRAIN] = NC_("column", "Grain"),
        [OC_ROLE_ROTATE] = NC_("column", "May Turn"), [OC_ROLE_UNIT] = NC_("column", "Unit"),
        [OC_ROLE_ENABLED] = NC_("column", "Wanted"),  [OC_ROLE_MATERIAL] = NC_("column", "Paper"),
        [OC_ROLE_LENGTH] = NC_("column", "Length"),
    };
    return g_dpgettext2(GETTEXT_PACKAGE, "column", titles[role]);
}
