#include "app/application.h"
#include "model/language.h"

int main(int argc, char **argv)
{
    oc_language_init();
    g_set_application_name("Offcut");
    g_autoptr(OcApplication) application = oc_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
