#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "formats/expect.h"
#include "formats/file-io.h"
#include "formats/file-limits.h"

static char *path_of(const char *name)
{
    g_mkdir_with_parents(g_get_user_data_dir(), 0700);
    return g_build_filename(g_get_user_data_dir(), name, NULL);
}

static void expect_contents(const char *path, const char *text)
{
    g_autoptr(GBytes) bytes = oc_file_read(path, NULL);
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), text, strlen(text));
}

static void test_a_write_that_fails_midway_leaves_the_old_file(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = path_of("job"), *longer = g_strnfill(2 * OC_MEGABYTE, 'x');
    g_assert_true(oc_file_write(path, "old", -1, NULL));
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){OC_MEGABYTE, usual.rlim_max});
    gboolean written = oc_file_write(path, longer, -1, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_false(written);
    expect_matches(error->message, "“*/job” could not be written: *");
    expect_contents(path, "old");
    g_autoptr(GDir) folder = g_dir_open(g_get_user_data_dir(), 0, NULL);
    g_assert_cmpstr(g_dir_read_name(folder), ==, "job");
    g_assert_null(g_dir_read_name(folder));
}

static void test_a_link_and_the_permissions_stay(void)
{
    g_autofree char *path = path_of("job"), *link = path_of("link");
    GStatBuf status;
    g_assert_true(oc_file_write(path, "old", -1, NULL));
    g_assert_no_errno(g_chmod(path, 0640));
    g_assert_no_errno(symlink("job", link));
    g_assert_true(oc_file_write(link, "new", -1, NULL));
    expect_contents(path, "new");
    g_assert_no_errno(g_stat(path, &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
}

static void test_reading_names_the_file(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = path_of("list.csv");
    g_assert_null(oc_file_read(path, &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
    expect_matches(error->message, "“*/list.csv” could not be read: *");
    g_clear_error(&error);
    g_assert_true(oc_file_write(path, "", -1, NULL));
    g_assert_no_errno(truncate(path, OC_MAX_FILE_BYTES + 1));
    g_assert_null(oc_file_read(path, &error));
    expect_error(error, OC_INPUT_ERROR_LIMIT, "*/list.csv: *64 MB.");
}

static void test_a_title_stays_in_its_folder(void)
{
    static const char *const cases[][2] = {{"../x", "x.pdf"},    {"a/../b", "a_.._b.pdf"},
                                           {"..", "Layout.pdf"}, {NULL, "Layout.pdf"},
                                           {"-rf\n", "rf_.pdf"}, {"名刺 =1+1", "名刺 =1+1.pdf"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *name = oc_file_name_for(cases[i][0], "pdf");
        g_assert_cmpstr(name, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/file/whole-or-nothing", test_a_write_that_fails_midway_leaves_the_old_file);
    g_test_add_func("/file/link", test_a_link_and_the_permissions_stay);
    g_test_add_func("/file/reading", test_reading_names_the_file);
    g_test_add_func("/file/names", test_a_title_stays_in_its_folder);
    return g_test_run();
}
