#include "app/form/size-menu.h"

#include <glib/gi18n-lib.h>

#include "app/state/field.h"
#include "app/widgets.h"
#include "model/length-text.h"
#include "model/named-size.h"

static GMenu *new_family_menu(OcSizeFamily family, guint row)
{
    GMenu *menu = g_menu_new();
    guint count;
    const OcNamedSize *sizes = oc_named_sizes(&count);
    for (guint i = 0; i < count; i++) {
        if (sizes[i].family != family)
            continue;
        g_autofree char *figures =
            oc_size_format(sizes[i].width, sizes[i].height, sizes[i].unit, OC_FORMAT_UNIT);
        g_autofree char *label =
            sizes[i].name ? g_strconcat(sizes[i].name, " · ", figures, NULL) : g_strdup(figures);
        g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
        g_menu_item_set_action_and_target(item, "form.standard-size", "(uu)", row, i);
        g_menu_append_item(menu, item);
    }
    return menu;
}

static void make_menu(GtkMenuButton *button, gpointer row)
{
    if (gtk_menu_button_get_popover(button) != NULL)
        return;
    g_autoptr(GMenu) menu = g_menu_new();
    for (OcSizeFamily family = 0; family < OC_FAMILY_FINISHED; family++) {
        g_autoptr(GMenu) sizes = new_family_menu(family, GPOINTER_TO_UINT(row));
        g_menu_append_submenu(menu, oc_size_family_title(family), G_MENU_MODEL(sizes));
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

GtkWidget *oc_size_menu_button_new(guint row)
{
    GtkWidget *button = gtk_menu_button_new();
    g_autofree char *name = oc_row_name(_("Standard Sizes"), OC_LIST_STOCK, row);
    oc_widget_name(button, name);
    gtk_widget_set_tooltip_text(button, _("Standard Sizes"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_menu, GUINT_TO_POINTER(row),
                                          NULL);
    return button;
}
