/* Gives a fuzz target each file of a folder: its seeds, and all that once broke it. */
#include "fuzz/fuzz.h"

static void replay(gconstpointer path)
{
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    LLVMFuzzerTestOneInput((const uint8_t *)data, size);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, >, 1);
    for (int i = 1; i < argc; i++) {
        g_autoptr(GDir) folder = g_dir_open(argv[i], 0, NULL);
        g_assert_nonnull(folder);
        for (const char *name; (name = g_dir_read_name(folder));) {
            g_autofree char *test = g_strdup_printf("/replay/%d/%s", i, name);
            g_test_add_data_func_full(test, g_build_filename(argv[i], name, NULL), replay, g_free);
        }
    }
    return g_test_run();
}
