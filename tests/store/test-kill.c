/* A process that saves without pause is killed, over and over, and after each death every job must
 * be whole and no older than the last save that the process reported. Half of the kills come from
 * outside after a random wait. The others come at a chosen write, so that they fall in the midst of
 * a save however fast or busy the machine is. */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "store/backups.h"
#include "store/samples.h"
#include "store/write-hook.h"

#define KILLS 400
#define JOBS 4

/* Shared with the saver: the last version of each job whose save has returned. */
static volatile guint *reported;
static int writes_to_live;

static gboolean die_in_time(void)
{
    if (--writes_to_live == 0)
        raise(SIGKILL);
    return TRUE;
}

/* Every table holds something that depends on the version, and the size goes up and down. */
static OcSavedJob *job_version(guint job, guint version)
{
    g_autofree char *id = g_strdup_printf("job%u", job);
    g_autofree char *name = g_strdup_printf("%u", version);
    OcSavedJob *saved = sample_job(id, name, 1 + version % 5);
    saved->draft = g_strnfill(version * 7919 % 12000, (char)('a' + version % 26));
    return saved;
}

static void save_version(OcStore *store, guint job, guint version)
{
    g_autoptr(OcSavedJob) saved = job_version(job, version);
    g_assert_true(oc_store_save_job(store, saved, NULL));
    reported[job] = version;
}

G_GNUC_NORETURN static void save_for_ever(guint first_job)
{
    OcStore *store = sample_open();
    for (guint turn = first_job;; turn++) {
        g_autofree char *id = g_strdup_printf("job%u", turn % JOBS);
        oc_saved_job_free(oc_store_load_job(store, id, NULL));
        save_version(store, turn % JOBS, reported[turn % JOBS] + 1);
    }
}

static void assert_all_whole(void)
{
    g_autoptr(OcStore) store = sample_open();
    g_autoptr(GPtrArray) entries = oc_store_list_jobs(store, NULL, NULL);
    g_assert_cmpuint(entries->len, ==, JOBS);
    for (guint job = 0; job < JOBS; job++) {
        g_autofree char *id = g_strdup_printf("job%u", job);
        g_autoptr(OcSavedJob) loaded = oc_store_load_job(store, id, NULL);
        g_assert_nonnull(loaded);
        guint version = (guint)g_ascii_strtoull(loaded->name, NULL, 10);
        g_assert_cmpuint(version - reported[job], <=, 1);
        g_autoptr(OcSavedJob) expected = job_version(job, version);
        assert_same_job(loaded, expected);
        reported[job] = version;
    }
    char *aside;
    g_assert_true(oc_store_set_aside(sample_folder(), &aside, NULL));
    g_assert_null(aside);
}

static void kill_saver(pid_t saver, gulong microseconds)
{
    int status;
    if (microseconds) {
        g_usleep(microseconds);
        kill(saver, SIGKILL);
    }
    g_assert_cmpint(waitpid(saver, &status, 0), ==, saver);
    g_assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

static void test_while_saving(void)
{
    reported =
        mmap(NULL, JOBS * sizeof(guint), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    OcStore *store = sample_open();
    for (guint job = 0; job < JOBS; job++)
        save_version(store, job, 0);
    oc_store_close(store);

    g_autofree char *journal = g_strconcat(sample_database(), "-journal", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint in_the_midst = 0;
    for (guint i = 0; i < KILLS; i++) {
        int moment = g_rand_int_range(random, 1, 100);
        pid_t saver = fork();
        g_assert_cmpint(saver, >=, 0);
        if (saver == 0) {
            writes_to_live = moment;
            write_hook_set(i % 2 ? die_in_time : NULL);
            save_for_ever(i / 2);
        }
        kill_saver(saver, i % 2 ? 0 : 50 * (gulong)moment);
        in_the_midst += g_file_test(journal, G_FILE_TEST_EXISTS);
        assert_all_whole();
    }
    g_test_message("%u of %d kills left a save unfinished", in_the_midst, KILLS);
    g_assert_cmpuint(in_the_midst, >=, KILLS / 2);
    g_assert_cmpuint(reported[0], >, 0);
}

/* The very first start, cut off at each write in turn, must not read as damage. */
static void test_while_creating(void)
{
    int moment = 1;
    for (int status = -1; status != 0; moment++) {
        g_autofree char *folder = g_strdup_printf("%s/%d", sample_folder(), moment);
        pid_t creator = fork();
        if (creator == 0) {
            writes_to_live = moment;
            write_hook_set(die_in_time);
            _exit(oc_store_open(folder, NULL) ? 0 : 1);
        }
        waitpid(creator, &status, 0);
        g_assert_true(status == 0 || WIFSIGNALED(status));
        g_autoptr(OcStore) store = oc_store_open(folder, NULL);
        g_assert_nonnull(store);
        assert_names(store, NULL, "");
    }
    g_assert_cmpint(moment, >, 10);
}

int main(int argc, char **argv)
{
    sample_test_init(&argc, &argv);
    g_test_add_func("/kill/while-saving", test_while_saving);
    g_test_add_func("/kill/while-creating", test_while_creating);
    return g_test_run();
}
